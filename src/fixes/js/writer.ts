/** Writes JavaScript and TypeScript for fixes and suggestions. */
import type { HookCall } from '../../hooks/hook-calls';
import type { Call, Fn, Span } from '../../ir/nodes';
import { type Edit, insertAt, replace, Writer } from '../writer';
import { Tree, type SourceCode } from './tree';

export class JsWriter extends Writer {
  readonly tree: Tree;

  constructor(
    sourceCode: SourceCode,
    readonly path: string,
  ) {
    super(sourceCode.text);
    this.tree = new Tree(sourceCode);
  }

  string(value: string): string {
    return `'${JSON.stringify(value).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
  }

  number(value: number): string {
    return String(value);
  }

  protected declare(name: string, code: string): { statement: string; reference: string } {
    return { statement: `const ${name} = ${code};`, reference: name };
  }

  protected defer(call: Call): string {
    const isPlain = call.args.length === 0 && call.callee.kind === 'variable';
    return isPlain ? this.text.slice(call.start, call.nameEnd) : `() => ${this.source(call)}`;
  }

  override cleanUp(add: HookCall, effect: Fn): Edit[] | undefined {
    const { call, slots, dialect, method } = add;
    if (effect.returns.length > 0 || call.block !== effect.body || !call.dropped) return undefined;
    if (dialect.handles) {
      const name = this.freeName('handle');
      const last = this.appendTo(effect, `return () => { ${name}.remove(); };`);
      return last && [insertAt(call.start, `const ${name} = `), last];
    }
    const remover = method.replace('add', 'remove');
    const callee = this.text.slice(call.start, call.nameEnd);
    const isInReach = callee.endsWith(`.${method}`) || this.reference(remover, call) !== undefined;
    if (!isInReach || !dialect.nameCharacters || !slots.hook || !slots.tag) return undefined;
    const removal = `${callee.replace(/\w+$/, remover)}(${this.source(slots.hook)}, ${this.source(slots.tag)})`;
    const last = this.appendTo(effect, `return () => { ${removal}; };`);
    return last && [last];
  }

  override reference(name: string, at: Span): string | undefined {
    const node = this.tree.nodeAt(at);
    const [definition] = (node && this.tree.binding(node, name))?.defs ?? [];
    if (definition?.node.type !== 'VariableDeclarator') return definition && name;
    const { init, range } = definition.node;
    const isReady =
      range[1] <= at.start || this.tree.functionOf(node!) !== this.tree.functionOf(definition.node);
    return isReady && init && !['Literal', 'ObjectExpression', 'TemplateLiteral'].includes(init.type)
      ? name
      : undefined;
  }

  override setOption(add: HookCall, name: string, code: string): Edit[] | undefined {
    const slot = add.slots.options;
    const entry = `${name}: ${code}`;
    if (!slot) return this.setArgument(add, 'options', `{ ${entry} }`);
    if (slot.known.kind === 'literal') return [replace(slot, `{ priority: ${this.source(slot)}, ${entry} }`)];
    const node = this.tree.nodeAt(slot);
    if (node?.type !== 'ObjectExpression') return undefined;
    const existing = node.properties.find(
      (each) => each.type === 'Property' && 'name' in each.key && each.key.name === name,
    );
    if (existing) return [{ start: existing.range[0], end: existing.range[1], text: entry }];
    const last = node.properties.at(-1);
    return [last ? insertAt(last.range[1], `, ${entry}`) : insertAt(slot.start + 1, ` ${entry} `)];
  }
}
