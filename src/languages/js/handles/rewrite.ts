/** Rewrites an add to keep its handle, and its removals to call `remove()` on it. */
import type { TSESTree } from '@typescript-eslint/utils';
import { append } from '../../../model/collections';
import type { HookCall } from '../../../model/hook-calls';
import { stringOf } from '../../../model/values';
import { type Edit, insertAt, type Pair, replace, type Writer } from '../../writer';
import { type Node, spanOf } from '../reader';
import { type Binding, isInside, statementsOf, type Tree, unwrap, wrapped } from '../tree';
import { dropNames, handleType, isOnlyUsedIn, listedNamesIn } from './imports';
import { InputFinder, type Inputs } from './inputs';
import { type Place, Placer, type Sites } from './placement';

interface Plan extends Sites {
  pairs: Pair[];
  place: Place;
}

/** The places where an expression needs no parentheses, whatever its operator. */
const TAKES_ANY_EXPRESSION =
  /^(?:ReturnStatement|VariableDeclarator|IfStatement|ArrowFunctionExpression|Property|ArrayExpression)$/;

function isSameSet<T>(a: Set<T>, b: Set<T>): boolean {
  return a.size === b.size && [...a].every((item) => b.has(item));
}

function isSameInputs(a: Inputs, b: Inputs | undefined): boolean {
  return b !== undefined && isSameSet(a.locals, b.locals) && isSameSet(a.members, b.members);
}

function isOptional(call: Node): boolean {
  return call.parent?.type === 'ChainExpression';
}

class Rewriter {
  private readonly finder: InputFinder;
  private readonly placer: Placer;
  private readonly names = new Set<string>();

  constructor(
    private readonly writer: Writer,
    private readonly tree: Tree,
    private readonly isTypeScript: boolean,
  ) {
    this.finder = new InputFinder(tree);
    this.placer = new Placer(tree, this.finder);
  }

  plan(pairs: Pair[]): Plan | undefined {
    const { add: added, removal: first } = pairs[0]!;
    const add = this.tree.callAt(added.call);
    const removals = pairs.flatMap(({ removal }) => this.tree.callAt(removal.call) ?? []);
    // A list's handle removes from every hook, and a key's may be that of another callback.
    const isPlain = added.slots.hook?.known.kind !== 'collection' && !added.keyed;
    const lookAlike = Boolean(first.callback?.fresh);
    const inputs =
      add && isPlain && removals.length === pairs.length ? this.finder.of(added, add, lookAlike) : undefined;
    if (!add || !inputs) return undefined;
    if (
      !pairs.every(({ removal }, index) =>
        isSameInputs(inputs, this.finder.of(removal, removals[index]!, lookAlike)),
      )
    )
      return undefined;
    const sites = { add, removals, inputs, lookAlike };
    const place = this.placer.place(sites);
    // With a signal that has fired, the add gives a dead handle although an earlier registration may be live.
    return place && !(added.signal && place.kind !== 'const') ? { ...sites, pairs, place } : undefined;
  }

  private nameFor({ add, pairs }: Plan): string {
    const callback = unwrap(add.arguments[1]!);
    const spelled = /^(?:Identifier|MemberExpression)$/.test(callback.type)
      ? this.tree.code.getText(callback).split('.').at(-1)
      : undefined;
    const words = (spelled ?? stringOf(pairs[0]!.add.hooks[0]) ?? '').match(/[a-z][a-z\d]*/gi) ?? [];
    const joined = [...words.slice(-3), 'handle']
      .map((word) => word[0]!.toUpperCase() + word.slice(1))
      .join('');
    const name = this.writer.freeName(joined[0]!.toLowerCase() + joined.slice(1), this.names);
    this.names.add(name);
    return name;
  }

  /** Where a new statement goes so that the comments above an old one stay with it. */
  private above(node: Node): number {
    let top: Node | TSESTree.Comment = node;
    for (const comment of this.tree.code.getCommentsBefore(node).toReversed()) {
      const isFileWide = /^#!|@ts-(?:no)?check|@jsx|@flow|^\/\/\/|eslint-disable(?!-)/.test(
        this.tree.code.getText(comment),
      );
      const isAttached: boolean =
        comment.loc.end.line >= top.loc.start.line - 1 &&
        this.writer.indentAt(comment.range[0]) !== undefined;
      if (!isAttached || isFileWide) break;
      top = comment;
    }
    return top.range[0];
  }

  /** The statement before which a `let` must stand, so that nothing can run the add or a removal ahead of it. */
  private firstUser(holder: Node, { add, removals }: Plan): Node {
    const statements = statementsOf(holder)!;
    const declared = (node: Node): Node =>
      'declaration' in node && node.declaration ? node.declaration : node;
    const users = new Set(
      statements.filter((node) => [add, ...removals].some((call) => isInside(node, call))),
    );
    for (const user of users) {
      if (declared(user).type !== 'FunctionDeclaration') continue;
      for (const { identifier } of this.tree.code.getDeclaredVariables(declared(user))[0]?.references ?? []) {
        const caller = statements.find((node) => isInside(node, identifier));
        if (caller) users.add(caller);
      }
    }
    let index = statements.findIndex((node) => users.has(node));
    // An overloaded function's signatures must stay beside it.
    while (index > 0 && declared(statements[index - 1]!).type === 'TSDeclareFunction') index--;
    return statements[index]!;
  }

  private declaration(node: Node, code: string, plan: Plan): Edit {
    const at = this.above(node);
    const separator = this.writer.separatorAt(at);
    const statement = wrapped(plan.add).parent;
    const omitsSemicolons =
      statement?.type === 'ExpressionStatement' && !this.tree.code.getText(statement).endsWith(';');
    const canOmit = omitsSemicolons && separator !== ' ' && /^[\w#]/.test(this.tree.code.getText(node));
    const isSpaced =
      /\n\s*\n[ \t]*$/.test(this.writer.text.slice(Math.max(0, at - 80), at)) &&
      node.loc.start.line < node.loc.end.line;
    return insertAt(at, code + (canOmit ? '' : ';') + (isSpaced ? this.writer.newline : '') + separator);
  }

  /** Declares the handle. Returns how to refer to it. */
  private declare(plan: Plan, edits: Edit[], typed: (template: (type: string) => string) => string): string {
    const { place, add, removals } = plan;
    if (place.kind === 'const' && place.name) return place.name;
    const name = this.nameFor(plan);
    if (place.kind === 'const') {
      // A callback that returns its own handle's result would make the handle's type depend on itself.
      const isCircular = removals.some(
        (removal) => isInside(add, removal) && wrapped(removal).parent?.type !== 'ExpressionStatement',
      );
      edits.push(
        insertAt(
          place.statement.range[0],
          `const ${name}${isCircular ? typed((type) => `: ${type}`) : ''} = `,
        ),
      );
      return name;
    }
    let reference = name;
    if (place.kind === 'let') {
      edits.push(
        this.declaration(
          this.firstUser(place.holder, plan),
          `let ${name}${typed((type) => `: ${type} | undefined`)}`,
          plan,
        ),
      );
    } else {
      // A parent's constructor may call the method before this class's own fields exist.
      const isDerived = Boolean(place.owner.parent.superClass);
      const field = isDerived
        ? typed((type) => `declare private ${name}?: ${type}`)
        : `#${name}${typed((type) => `: ${type} | undefined`)}`;
      if (field) edits.push(this.declaration(place.owner.body[0]!, field, plan));
      reference = `this.${isDerived ? '' : '#'}${name}`;
    }
    const outer = isOptional(add) ? add.parent : add;
    const isStatement = outer.parent?.type === 'ExpressionStatement';
    edits.push(insertAt(outer.range[0], `${isStatement ? '' : '('}${reference} = `));
    if (!isStatement) edits.push(insertAt(outer.range[1], ')'));
    return reference;
  }

  private removal(call: TSESTree.CallExpression, handle: string, mayBeUnset: boolean): Edit {
    const { code } = this.tree;
    const comments = code
      .getCommentsInside(call)
      .map(
        (comment) =>
          code.getText(comment) +
          (comment.type === 'Line'
            ? this.writer.newline + (/^[ \t]*/.exec(code.lines[call.loc.start.line - 1]!)?.[0] ?? '')
            : ''),
      );
    const removed = `${handle}${mayBeUnset ? '?.' : '.'}remove(${comments.join('')})`;
    const parent = call.parent.type === 'ChainExpression' ? call.parent.parent : call.parent;
    const isDropped = parent.type === 'ExpressionStatement';
    if (!mayBeUnset || isDropped) return replace(spanOf(call), removed);
    const isArgument = parent.type === 'CallExpression' && parent.callee !== call;
    if (isArgument || TAKES_ANY_EXPRESSION.test(parent.type))
      return replace(spanOf(call), `${removed} ?? false`);
    // A statement that starts with `(` would join the line above it.
    return replace(spanOf(call), parent.type === 'MemberExpression' ? `Boolean(${removed})` : `!!${removed}`);
  }

  edits(plan: Plan): Edit[] {
    const { writer, tree } = this;
    const edits: Edit[] = [];
    let importList: Node | undefined;
    const typed = (template: (type: string) => string): string => {
      if (!this.isTypeScript) return '';
      const { type, edit, list } = handleType(writer, tree, plan.add);
      if (edit) edits.push(edit);
      importList = list;
      return template(type);
    };
    const handle = this.declare(plan, edits, typed);
    const mayBeUnset = plan.place.kind !== 'const' || isOptional(plan.add);
    edits.push(...plan.removals.map((call) => this.removal(call, handle, mayBeUnset)));
    const unused = this.listedNames(plan).filter((binding) => isOnlyUsedIn(binding, plan.removals));
    return [...dropNames(writer, tree, unused, importList), ...edits].sort(
      (a, b) => a.start - b.start || a.end - b.end,
    );
  }

  listedNames({ removals }: Plan): Binding[] {
    return [...new Set(removals.flatMap((call) => listedNamesIn(this.tree, call)))];
  }
}

export function rewriteToHandles(
  writer: Writer,
  tree: Tree,
  pairs: Pair[],
  isTypeScript: boolean,
): Map<HookCall, Edit[]> {
  const rewriter = new Rewriter(writer, tree, isTypeScript);
  const byAdd = new Map<HookCall, Pair[]>();
  for (const pair of pairs) append(byAdd, pair.add, pair);
  const fixes = [...byAdd.values()]
    .flatMap((group) => rewriter.plan(group) ?? [])
    .map((plan) => ({ plan, edits: rewriter.edits(plan) }))
    .sort((a, b) => a.edits[0]!.start - b.edits[0]!.start);

  // If every user of an import were fixed in one pass, none would know that it was the last. So the last one
  // is made to touch the one before, which ESLint takes for a conflict and leaves for its next pass.
  const users = new Map<Binding, typeof fixes>();
  for (const fix of fixes) for (const binding of rewriter.listedNames(fix.plan)) append(users, binding, fix);
  for (const sharing of users.values()) {
    const [before, last] = sharing.slice(-2);
    const touch = before?.edits.at(-1)?.end ?? Infinity;
    if (last && touch < last.edits[0]!.start) last.edits.unshift(insertAt(touch, ''));
  }
  return new Map(fixes.flatMap(({ plan, edits }) => plan.pairs.map(({ removal }) => [removal, edits])));
}
