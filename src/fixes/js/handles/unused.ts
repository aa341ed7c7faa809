/** Finds the names that only the rewritten removals used, and drops their declarations. */
import type { TSESTree } from '@typescript-eslint/utils';
import { RUNTIME_MODULE } from '../../../dialects/hookwise';
import { append } from '../../../util/collections';
import type { Edit } from '../../writer';
import type { Node } from '../../../languages/js/reader';
import {
  ancestors,
  type Binding,
  calleeName,
  keyName,
  lastName,
  ownerOfThis,
  statementsOf,
  type Tree,
  unwrap,
} from '../tree';
import type { Layout } from './layout';

/** A name in a list: of an import, or of a pattern. */
type Entry = TSESTree.ImportSpecifier | TSESTree.Property;

function siblingsOf(entry: Entry): Node[] {
  if (entry.type === 'Property') return entry.parent.properties;
  return (entry.parent as TSESTree.ImportDeclaration).specifiers.filter(
    ({ type }) => type === 'ImportSpecifier',
  );
}

/** Whether a name may go unread: it is exported, or is how a function or a class refers to itself. */
function isKept({ scope, defs: [definition] }: Binding): boolean {
  const { node, parent } = definition!;
  return (
    /^(?:class|function-expression-name)$/.test(scope.type) ||
    Boolean((parent ?? node).parent?.type.startsWith('Export'))
  );
}

function isWithin(code: ReadonlySet<Node>, node: Node): boolean {
  return code.has(node) || [...ancestors(node)].some((outer) => code.has(outer));
}

/** Whether an expression only reads names and members. */
function onlyReads(expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === 'MemberExpression') return keyName(node) !== undefined && onlyReads(node.object);
  return /^(?:Literal|Identifier|ThisExpression)$/.test(node.type) || calleeName(node) === 'require';
}

function isPrivate(name: string, owner: Node | undefined): boolean {
  const body = owner && 'superClass' in owner ? owner.body : owner;
  const members = body?.type === 'ClassBody' ? body.body : [];
  const parameters = members.flatMap((each) => (each.type === 'MethodDefinition' ? each.value.params : []));
  const declares = (node: Node): boolean =>
    node.type === 'TSParameterProperty'
      ? lastName('left' in node.parameter ? node.parameter.left : node.parameter) === name
      : keyName(node) === name;
  return (
    name.startsWith('#') ||
    [...members, ...parameters].some(
      (each) => 'accessibility' in each && each.accessibility === 'private' && declares(each),
    )
  );
}

export class Unused {
  private memberReads?: Map<string, Node[]>;

  constructor(
    private readonly tree: Tree,
    private readonly layout: Layout,
  ) {}

  /** The variables that nothing reads once this code is gone. */
  orphans(code: Iterable<Node>): Binding[] {
    return [...this.tree.namesIn(code)].flatMap(([binding, count]) =>
      count === this.tree.readsOf(binding).size && !isKept(binding) ? binding : [],
    );
  }

  /** The private members of `this` that nothing reads once this code is gone, which the compiler may refuse. */
  orphanMembers(dropped: Node[]): string[] {
    const code = new Set(dropped);
    this.memberReads ??= this.readsOnThis([this.tree.code.ast]);
    return [...this.readsOnThis(dropped)].flatMap(([name, [first]]) =>
      isPrivate(name, ownerOfThis(first!)) &&
      this.memberReads!.get(name)!.every((read) => isWithin(code, read))
        ? name
        : [],
    );
  }

  private readsOnThis(code: Node[]): Map<string, Node[]> {
    const reads = new Map<string, Node[]>();
    for (const root of code) {
      this.tree.walk(root, (node) => {
        if (node.type !== 'MemberExpression' || node.object.type !== 'ThisExpression') return;
        const isWritten = node.parent.type === 'AssignmentExpression' && node.parent.left === node;
        if (!isWritten) append(reads, keyName(node) ?? '', node);
      });
    }
    return reads;
  }

  /** The entry or the statement that declares a variable, if dropping it changes nothing else. */
  declarationOf({ identifiers: [name], references }: Binding): Node | undefined {
    const parent = name?.parent;
    if (parent?.type === 'ImportSpecifier') return parent;
    if (references.some((each) => each.isWrite() && !each.init)) return undefined;
    if (parent?.type === 'Property') {
      return siblingsOf(parent).every(({ type }) => type === 'Property') ? parent : undefined;
    }
    return parent?.type === 'VariableDeclarator' ? this.inertStatement(parent) : undefined;
  }

  private inertStatement({ init, parent }: TSESTree.VariableDeclarator): Node | undefined {
    // Any other module may do something when it loads.
    const loadsOther =
      calleeName(init ?? undefined) === 'require' && !this.tree.code.getText(init!).includes(RUNTIME_MODULE);
    const isInert = init && !loadsOther && onlyReads(init) && this.orphans([init]).length === 0;
    // A semicolon on a later line is there for the statement that follows.
    const isSingle = parent.declarations.length === 1 && parent.loc.end.line === init?.loc.end.line;
    return isInert && isSingle && statementsOf(parent.parent) ? parent : undefined;
  }

  drop(declarations: Node[]): Edit[] {
    const dropped = new Set(declarations);
    return declarations.flatMap((node) =>
      node.type === 'VariableDeclaration'
        ? this.layout.cut(...node.range)
        : this.dropEntry(node as Entry, dropped),
    );
  }

  private dropEntry(entry: Entry, dropped: ReadonlySet<Node>): Edit[] {
    const { code } = this.tree;
    const siblings = siblingsOf(entry);
    const whole = siblings.every((each) => dropped.has(each)) ? this.dropList(entry) : undefined;
    if (whole) return entry === siblings[0] ? [whole] : [];
    const next = code.getTokenAfter(entry)!;
    const isTail = siblings.slice(siblings.indexOf(entry)).every((each) => dropped.has(each));
    const hasTrailingComma = code.getTokenAfter(siblings.at(-1)!)?.value === ',';
    if (!isTail || hasTrailingComma) return [this.layout.cut(entry.range[0], next.range[1])];
    const comma = code.getTokenBefore(entry)!;
    const start = comma.value === ',' ? comma.range[0] : entry.range[0];
    const { text } = this.layout.cut(start, entry.range[1]);
    return [{ start, end: entry.range[1], text: text && ` ${text.replace(/ $/, '')}` }];
  }

  private dropList(entry: Entry): Edit | undefined {
    if (entry.type === 'Property') {
      const declarator = entry.parent.parent;
      const statement =
        declarator.type === 'VariableDeclarator' ? this.inertStatement(declarator) : undefined;
      return statement && this.layout.cut(...statement.range);
    }
    const { range, source, specifiers, importKind } = entry.parent as TSESTree.ImportDeclaration;
    const [first] = specifiers;
    if (first?.type === 'ImportDefaultSpecifier') {
      const end = this.tree.code.getTokenBefore(source, 1)!.range[1];
      return { ...this.layout.cut(first.range[1], end), end };
    }
    const isInert = source.value === RUNTIME_MODULE || importKind === 'type';
    return isInert
      ? this.layout.cut(...range)
      : this.layout.cut(this.tree.code.getTokenBefore(first!)!.range[0], source.range[0]);
  }
}
