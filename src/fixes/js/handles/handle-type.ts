/** Names the handle's type where the compiler checks the file, and imports it where the file does not yet. */
import type { TSESTree } from '@typescript-eslint/utils';
import { RUNTIME_MODULE } from '../../../dialects/hookwise';
import type { OtherFiles } from '../../../evaluation/project-view';
import { type Edit, insertAt, type Writer } from '../../writer';
import { isTypeScript, type Node } from '../../../languages/js/reader';
import type { Tree } from '../tree';
import { isChecked } from './checked';
import type { Layout } from './layout';

export class HandleType {
  readonly style: 'typescript' | 'jsdoc' | 'none';
  readonly name: string;
  /** The import that must change for `name` to be known. */
  readonly anchor?: TSESTree.ImportDeclaration;

  constructor(
    private readonly writer: Writer,
    private readonly tree: Tree,
    private readonly layout: Layout,
    path: string,
    disk: OtherFiles,
  ) {
    this.style = isTypeScript(path) ? 'typescript' : isChecked(tree, path, disk) ? 'jsdoc' : 'none';
    const imports = tree.code.ast.body.filter((node) => node.type === 'ImportDeclaration');
    const ours = imports.flatMap(({ source, specifiers }) =>
      source.value === RUNTIME_MODULE ? specifiers : [],
    );
    const declared = tree.code
      .scopeManager!.scopes.flatMap(({ variables }) => variables)
      .filter(({ defs }) => defs.length > 0);
    const declarations = (name: string): number => declared.filter((each) => each.name === name).length;
    const visible = ours.filter(({ local }) => declarations(local.name) === 1);
    const existing = visible.find(
      (each) => 'imported' in each && 'name' in each.imported && each.imported.name === 'Handle',
    );
    const whole = visible.find(({ type }) => type === 'ImportNamespaceSpecifier');
    if (existing) this.name = existing.local.name;
    else if (whole) this.name = `${whole.local.name}.Handle`;
    // An import would turn a script into a module.
    else if (imports.length === 0 || this.style !== 'typescript')
      this.name = `import('${RUNTIME_MODULE}').Handle`;
    else {
      const isTaken = tree.code.ast.tokens.some(({ value }) => value === 'Handle');
      this.name = isTaken ? writer.freeName('HookHandle') : 'Handle';
      const list = ours.findLast(({ type }) => type === 'ImportSpecifier')?.parent;
      const uncommented = imports.find((each) => tree.code.getCommentsBefore(each).length === 0);
      this.anchor = list?.type === 'ImportDeclaration' ? list : (uncommented ?? imports.at(-1));
    }
  }

  /** Imports the type. Where it takes the place of a name that is to be dropped, it takes that out of `dropped`. */
  import(dropped: Set<Node>): Edit[] {
    const { writer, tree, anchor } = this;
    if (!anchor) return [];
    const specifier = this.name === 'Handle' ? 'Handle' : `Handle as ${this.name}`;
    const named = anchor.specifiers.filter(({ type }) => type === 'ImportSpecifier');
    const last = named.at(-1);
    if (anchor.source.value !== RUNTIME_MODULE || !last) {
      const quote = anchor.source.raw[0];

      const statement = `import type { ${specifier} } from ${quote}${RUNTIME_MODULE}${quote}`;
      return [this.layout.before(anchor, [{ code: statement }])];
    }
    const text = anchor.importKind === 'type' ? specifier : `type ${specifier}`;
    const spare = named.findLast((each) => dropped.has(each));
    if (spare && dropped.delete(spare)) return [{ start: spare.range[0], end: spare.range[1], text }];
    const gap = writer.separatorAt(last.range[0]);
    const comma = tree.code.getTokenAfter(last)!;
    if (comma.value !== ',') return [insertAt(last.range[1], `,${gap}${text}`)];
    const remark = tree.code
      .getCommentsAfter(comma)
      .findLast(({ loc }) => loc.start.line === comma.loc.end.line);
    return [insertAt((gap === ' ' ? comma : (remark ?? comma)).range[1], `${gap}${text},`)];
  }
}
