/** Keeps the imports in step with a rewrite: drops the names that it leaves unused, and names the handle's type. */
import type { TSESTree } from '@typescript-eslint/utils';
import { RUNTIME_MODULE } from '../../../dialects/hookwise';
import { type Edit, insertAt, type Writer } from '../../writer';
import type { Node } from '../reader';
import { type Binding, isInside, type Tree } from '../tree';

type Listed = TSESTree.ImportSpecifier | TSESTree.Property;

/** The type for a file that imports nothing from the runtime, where a new import could make a script a module. */
const HANDLE_SHAPE = '{ remove(): boolean }';

/** The imported or destructured names that some code uses. */
export function listedNamesIn(tree: Tree, code: Node): Binding[] {
  const found: Binding[] = [];
  tree.walk(code, (node) => {
    const binding = node.type === 'Identifier' ? tree.binding(node, node.name) : undefined;
    if (binding && entryOf(binding) && binding.references.some(({ identifier }) => identifier === node))
      found.push(binding);
  });
  return found;
}

function entryOf({ identifiers: [name] }: Binding): Listed | undefined {
  const entry = name?.parent;
  if (entry?.type === 'ImportSpecifier') return entry;
  const declarator = entry?.type === 'Property' ? entry.parent.parent : undefined;
  const isPrivate =
    declarator?.type === 'VariableDeclarator' && declarator.parent.parent.type !== 'ExportNamedDeclaration';
  return isPrivate && siblingsOf(entry as Listed).every(({ type }) => type === 'Property')
    ? (entry as Listed)
    : undefined;
}

function siblingsOf(entry: Listed): Node[] {
  if (entry.type === 'Property') return entry.parent.properties;
  return (entry.parent as TSESTree.ImportDeclaration).specifiers.filter(
    ({ type }) => type === 'ImportSpecifier',
  );
}

export function isOnlyUsedIn({ references }: Binding, calls: readonly Node[]): boolean {
  return references.every(
    (reference) => reference.init || calls.some((call) => isInside(call, reference.identifier)),
  );
}

/** Takes out a stretch of code, but for the comments in it, and its line too if nothing else is on it. */
function cut(writer: Writer, tree: Tree, start: number, end: number): Edit {
  const comments = tree.code.getAllComments().filter(({ range }) => start <= range[0] && range[1] <= end);
  const kept = comments
    .map((comment) => tree.code.getText(comment) + (comment.type === 'Line' ? writer.newline : ' '))
    .join('');
  const [indent, after] = [
    writer.indentAt(start),
    /^[ \t]*(\r?\n)?/.exec(writer.text.slice(end, end + 200))!,
  ];
  if (kept || indent === undefined || !after[1])
    return { start, end: end + (after[1] ? 0 : after[0].length), text: kept };
  return { start: start - indent.length, end: end + after[0].length, text: '' };
}

function dropAll(writer: Writer, tree: Tree, entry: Listed): Edit[] {
  if (entry.type === 'Property') {
    const declarator = entry.parent.parent as TSESTree.VariableDeclarator;
    const { init, parent } = declarator;
    const isInert = init && (init.type === 'Identifier' || tree.code.getText(init).includes(RUNTIME_MODULE));
    return isInert && parent.declarations.length === 1 ? [cut(writer, tree, ...parent.range)] : [];
  }
  const { range, source, specifiers } = entry.parent as TSESTree.ImportDeclaration;
  const [first] = specifiers;
  if (first?.type === 'ImportDefaultSpecifier') {
    return [
      {
        ...cut(writer, tree, first.range[1], tree.code.getTokenBefore(source, 1)!.range[1]),
        end: tree.code.getTokenBefore(source, 1)!.range[1],
      },
    ];
  }
  // Any other module may do something when it loads.
  return [
    source.value === RUNTIME_MODULE
      ? cut(writer, tree, ...range)
      : cut(writer, tree, range[0] + 'import '.length, source.range[0]),
  ];
}

/** Drops these names from their lists. `kept` is a list that must stay, because something is being added to it. */
export function dropNames(writer: Writer, tree: Tree, unused: readonly Binding[], kept?: Node): Edit[] {
  const entries = new Set<Node>(unused.flatMap((binding) => entryOf(binding) ?? []));
  return ([...entries] as Listed[]).flatMap((entry) => {
    const siblings = siblingsOf(entry);
    if (siblings.every((each) => entries.has(each)) && entry.parent !== kept) {
      return entry === siblings[0] ? dropAll(writer, tree, entry) : [];
    }
    const next = tree.code.getTokenAfter(entry)!;
    const isTail = siblings.slice(siblings.indexOf(entry)).every((each) => entries.has(each));
    const hasTrailingComma = tree.code.getTokenAfter(siblings.at(-1)!)?.value === ',';
    if (!isTail || hasTrailingComma) return [cut(writer, tree, entry.range[0], next.range[1])];
    const comma = tree.code.getTokenBefore(entry)!;
    const start = comma.value === ',' ? comma.range[0] : entry.range[0];
    return [{ ...cut(writer, tree, start, entry.range[1]), start, end: entry.range[1] }];
  });
}

/** How to spell the handle's type in this file, and the edit that imports it, if one is needed. */
export function handleType(writer: Writer, tree: Tree, at: Node): { type: string; edit?: Edit; list?: Node } {
  const specifiers = tree.code.ast.body.flatMap((node) =>
    node.type === 'ImportDeclaration' && node.source.value === RUNTIME_MODULE ? node.specifiers : [],
  );
  const isVisible = ({ local }: TSESTree.ImportClause): boolean =>
    tree.binding(at, local.name) === tree.binding(local, local.name);
  const named = specifiers.filter((each) => each.type === 'ImportSpecifier');
  const existing = named.find(
    (each) => 'name' in each.imported && each.imported.name === 'Handle' && isVisible(each),
  );
  if (existing) return { type: existing.local.name };
  const whole = specifiers.find((each) => each.type === 'ImportNamespaceSpecifier' && isVisible(each));
  if (whole) return { type: `${whole.local.name}.Handle` };
  const last = named.at(-1);
  const isTaken = tree.code.ast.tokens?.some(({ value }) => value === 'Handle');
  if (!last || isTaken) return { type: HANDLE_SHAPE };
  const { parent } = last;
  const text = 'importKind' in parent && parent.importKind === 'type' ? 'Handle' : 'type Handle';
  const gap = writer.separatorAt(last.range[0]);
  const comma = tree.code.getTokenAfter(last)!;
  const edit =
    comma.value === ','
      ? insertAt(tree.code.getFirstToken(parent, ({ value }) => value === '{')!.range[1], `${gap}${text},`)
      : insertAt(last.range[1], `,${gap}${text}`);
  return { type: 'Handle', edit, list: parent };
}
