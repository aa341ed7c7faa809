/** Tells which members keep their value, going by every write in the project that may reach them. */
import { typedOf } from '../../hooks/callbacks';
import type { Evaluator } from '../../evaluation/evaluator';
import { optionsOf, type Value } from '../../evaluation/values';
import { member } from '../../ir/expressions';
import type { Class, Expr, FileIR, Member, Variable } from '../../ir/nodes';
import { cached } from '../../util/collections';
import { isConstructor, nameOf, type ProjectUses, unaliased, usesIn, type Write } from './uses';

function isEmpty(value: Expr): boolean {
  return value.kind === 'literal' && (value.value ?? null) === null;
}

function startsAtSelf(expr: Expr): boolean {
  return expr.kind === 'member' ? startsAtSelf(expr.object) : expr.kind === 'self';
}

/** Whether a member changes with no assignment, as `queue[0]` and `location.hash` do. */
function changesUnseen(object: Expr, key: string): boolean {
  if (/^(?:\d+|length|size)$/.test(key)) return true;
  if (object.kind === 'member') return changesUnseen(unaliased(object.object), '');
  return object.kind === 'name' && object.name !== 'console';
}

function constructs({ object, fn }: Write): boolean {
  return object.kind === 'self' && isConstructor(fn);
}

export class Members {
  private readonly passed = new Map<string, boolean>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly uses: ProjectUses,
  ) {}

  /** Whether an expression of some file may be our object. `ifUnknown` is the answer where nothing tells. */
  mayBe(theirs: Expr, ours: Expr, ifUnknown: boolean): boolean {
    const { classes } = this.evaluator;
    const mine = this.evaluator.known(ours);
    const isLike = (value: Value): boolean => {
      if (value.id === mine.id) return true;
      const [a, b] = [typedOf(value), typedOf(mine)];
      if (a?.class && b?.class)
        return classes.inherits(a.class, b.class) || classes.inherits(b.class, a.class);
      // What is known only by its type, or not at all, may be any object.
      const isVague = (each: Value): boolean =>
        each.kind === 'unknown' ||
        Boolean(typedOf(each)?.annotated) ||
        (each.kind === 'collection' && Boolean(each.rest));
      return ifUnknown && (isVague(value) || isVague(mine));
    };
    return unaliased(theirs) === unaliased(ours) || optionsOf(this.evaluator.known(theirs)).some(isLike);
  }

  /** Whether code that picks a member of `theirs` by a computed key may pick one of ours. */
  mayReach(file: FileIR, theirs: Expr, ours: Expr): boolean {
    if (this.mayBe(theirs, ours, false)) return true;
    return file === this.uses.file && this.mayBe(theirs, ours, true) && this.isPassed(ours);
  }

  /** Whether an object is given to other code, as to `configure(plugin)`, or comes from there. */
  private isPassed(object: Expr): boolean {
    const value = this.evaluator.known(object);
    const typed = typedOf(value);
    if (!typed?.class || typed.annotated) return true;
    return cached(this.passed, value.id, () =>
      this.uses
        .mentioning(typed.name)
        .some(({ passes }) =>
          passes.some((pass) => pass.to?.kind !== 'variable' && this.mayBe(pass.value, object, false)),
        ),
    );
  }

  private writesTo(object: Expr, key: string): Write[] {
    const owner = typedOf(this.evaluator.known(object))?.class;
    const family = owner ? this.familyOf(owner) : [];
    const words = [key, ...family.flatMap(({ name }) => name || [])];
    return this.uses.mentioning(...words).flatMap(({ file, writes }) =>
      writes.filter((write) => {
        if (write.key !== undefined) return write.key === key && this.mayBe(write.object, object, true);
        return !key.startsWith('#') && this.mayReach(file, write.object, object);
      }),
    );
  }

  private familyOf(owner: Class): Class[] {
    const { classes } = this.evaluator;
    const here = this.uses.file.classes.filter((each) => classes.inherits(each, owner));
    return [...new Set([...classes.ancestors(owner).classes, ...classes.descendants(owner), ...here])];
  }

  private declarations(owner: Class, key: string): Member[] {
    return this.familyOf(owner).flatMap(({ members }) => members.get(key) ?? []);
  }

  /** Whether reading a member of this name may run code. */
  mayBeGetter(key: string): boolean {
    const isAccessor = (declared: Member | undefined): boolean =>
      declared?.values.some(({ kind }) => kind === 'unknown') ?? false;
    return this.uses
      .mentioning(key)
      .some(
        ({ file, entries }) =>
          entries.some((entry) => entry.key === key && entry.value.kind === 'unknown') ||
          file.classes.some(
            ({ members, statics }) => isAccessor(members.get(key)) || isAccessor(statics.get(key)),
          ),
      );
  }

  /** Whether the project assigns to a global of this name, or to a member such as `window.name`. */
  isAssigned(name: string): boolean {
    return this.uses
      .mentioning(name)
      .some(({ writes }) => writes.some(({ key, object }) => key === name && object.kind !== 'self'));
  }

  /** Whether `object.key` has one value for as long as it is in use. */
  isSteady(object: Expr, key: string): boolean {
    const writes = this.writesTo(object, key);
    // `exports.save = () => {}`, once and at the top level, is a declaration.
    if (nameOf(object) === 'exports' && writes.length === 1 && !writes[0]!.fn.parent) return true;
    if (!writes.every(constructs) || changesUnseen(object, key)) return false;
    const owner = typedOf(this.evaluator.known(object))?.class;
    const name = owner?.name ?? (object.kind === 'name' ? undefined : nameOf(object));
    if (name && this.evaluator.project.mayHide(name, key)) return false;
    if (!owner) return true;
    const values = this.declarations(owner, key).flatMap((each) => each.values);
    // A parent that is out of sight may set its own members at any time, as React does `props`.
    if (values.length === 0 && this.evaluator.classes.ancestors(owner).unseen.length > 0) return false;
    const changes =
      values.filter((value) => !isEmpty(value)).length + writes.filter((each) => !each.key).length;
    return changes < 2 || !this.familyOf(owner).some((each) => this.isUsedEarly(each));
  }

  /** The `this.hooks` in which a constructor keeps its parameter `hooks`, and nothing else. */
  fieldFor(parameter: Variable): Expr | undefined {
    const { owner: fn } = parameter;
    if (!isConstructor(fn) || parameter.position === undefined) return undefined;
    const write = usesIn(fn.file).writes.find((each) => each.value === parameter && constructs(each));
    if (!write?.key || write.block !== fn.body || this.writesTo(write.object, write.key).length > 1)
      return undefined;
    const values = this.declarations(fn.owner!, write.key).flatMap((each) => each.values);
    return values.every((value) => value === parameter || isEmpty(value))
      ? member(write.object, write.key)
      : undefined;
  }

  /** Whether a constructor uses its object, which its later lines and its subclasses may still change. */
  private isUsedEarly({ members }: Class): boolean {
    const [constructor] = members.get('constructor')?.values ?? [];
    return (
      constructor?.kind === 'function' &&
      constructor.calls.some(({ callee, args, name }) =>
        [callee, ...args.map(({ value }) => value)].some((each) => name !== 'assign' && startsAtSelf(each)),
      )
    );
  }

  /** Whether each object has a value of its own in `this[key]`, given a test for values that are made anew. */
  isOwn(self: Expr & { kind: 'self' }, key: string, isNew: (value: Expr) => boolean): boolean {
    const found = self.static ? undefined : this.evaluator.classes.find(self.owner, key, false);
    if (found?.fixed !== false || !found.values.some(isNew)) return false;
    const writes = this.writesTo(self, key);
    // Until `this.f = this.f.bind(this)` has run, all objects share the method.
    const mayBeMethod =
      writes.length > 0 && found.values.some((value) => value.kind === 'function' && value.owner);
    const isReplaced = writes.some(
      (write) => constructs(write) && write.block === write.fn.body && isNew(write.value),
    );
    return (
      (!mayBeMethod || isReplaced) &&
      writes.every((write) => write.object.kind === 'self' && write.key) &&
      this.declarations(self.owner, key).every(({ values }) =>
        values.every((each) => isEmpty(each) || isNew(each)),
      )
    );
  }
}
