/** Reads `eslint-disable` comments. Several pairs can share one fix, which must leave a silenced removal alone. */
import type { TSESTree } from '@typescript-eslint/utils';
import type { SourceCode } from '../tree';

interface Directive {
  type: 'disable' | 'enable' | 'disable-line' | 'disable-next-line';
  node: TSESTree.Comment;
  /** The rules' names, or nothing for all. */
  value: string;
}

/** Returns a test of whether a rule is switched off at an offset. */
export function silenced(code: SourceCode, rule: string): (offset: number) => boolean {
  const { directives } = (
    code as unknown as { getDisableDirectives(): { directives: Directive[] } }
  ).getDisableDirectives();
  const lines = new Set<number>();
  const switches: Directive[] = [];
  for (const directive of directives) {
    const { type, node, value } = directive;
    if (value.trim() && !value.includes(`/${rule}`)) continue;
    if (type === 'disable-line') lines.add(node.loc.start.line);
    else if (type === 'disable-next-line') lines.add(node.loc.end.line + 1);
    else switches.push(directive);
  }
  return (offset) =>
    lines.has(code.getLocFromIndex(offset).line) ||
    switches.findLast(({ node }) => node.range[0] < offset)?.type === 'disable';
}
