/** What a variable holds: at one point of its function, or whenever it is set. */
import { ANY_KEY, type Block, type Call, type Fn, NONE, type Point, type Variable } from '../ir/nodes';
import { reachingDefinition } from '../ir/reaching-definitions';
import { append, cached, memoize } from '../util/collections';
import { type Evaluator, scopeOf } from './evaluator';
import { truthOf } from './operators';
import { handedIn } from './parameters';
import { derived, literal, type Scope, type Unknown, type Value, withGuess } from './values';
import { MAX_MERGED_BRANCHES } from '../util/limits';

/** Whether a variable is set once, so that its value does not depend on when it is read. */
export function isConstant(variable: Variable): boolean {
  const [only, other] = variable.values;
  if (!only || other || variable.lasting) return false;
  // In JavaScript a second name for an object stays that object, whatever is written into it.
  const isAlias = ['variable', 'import', 'member', 'self'].includes(only.kind);
  return !variable.fields || (isAlias && variable.owner.file.language === 'js');
}

export function variableId(variable: Variable): string {
  return `v${variable.id}`;
}

function unknownVariable(variable: Variable, likely?: Unknown['likely']): Unknown {
  return { kind: 'unknown', id: variableId(variable), operands: NONE, source: 'variable', variable, likely };
}

/** The calls that each variable of a function is passed to. */
const callsTaking = memoize((fn: Fn): Map<Variable, Call[]> => {
  const calls = new Map<Variable, Call[]>();
  for (const call of fn.calls) {
    for (const { value } of call.args) if (value.kind === 'variable') append(calls, value, call);
  }
  return calls;
});

export class Variables {
  /** The values of variables outside any particular run of their function. */
  readonly constants: Scope['bindings'] = new Map();
  private readonly lent = new Map<Variable, boolean>();
  private branches = 0;
  private merging = 0;

  constructor(private readonly evaluator: Evaluator) {}

  valueOf(variable: Variable, scope: Scope | undefined): Value {
    const traced = scope?.read?.(variableId(variable));
    if (traced) return traced;
    const home = variable.lasting ? undefined : scopeOf(variable.owner, scope);
    const reaching =
      scope?.at && variable.values.length > 1 ? this.reaching(variable, scope.at, home) : undefined;
    const value = reaching ? this.typed(variable, reaching) : this.anywhere(variable, home);
    const isData = value.kind === 'literal' || value.kind === 'collection';
    return isData && this.isLent(variable) ? unknownVariable(variable) : value;
  }

  /** Whether it is passed by reference: `function bump( &$priority )`, and `bump( $priority )`. */
  private isLent(variable: Variable): boolean {
    if (variable.owner.file.language !== 'php') return false;
    const takesReference = ({ callee, args }: Call): boolean => {
      const isResolvable =
        callee.kind === 'name' || (callee.kind === 'member' && callee.object.kind !== 'call');
      const target = isResolvable ? this.evaluator.known(callee) : undefined;
      const parameters = target?.kind === 'function' ? target.fn?.parameters : undefined;
      return args.some(({ value }, index) => value === variable && parameters?.[index]?.byReference);
    };
    return cached(this.lent, variable, () => {
      this.lent.set(variable, false);
      return callsTaking(variable.owner).get(variable)?.some(takesReference) ?? false;
    });
  }

  private reaching(variable: Variable, point: Point, home: Scope | undefined): Value | undefined {
    const { evaluator } = this;
    const definition = reachingDefinition(variable, point);
    if (definition === 'initial') {
      return variable.position === undefined
        ? undefined
        : (home?.arguments?.get(variable) ?? unknownVariable(variable));
    }
    if (definition?.kind === 'assign') {
      if (definition.value.kind === 'unknown') return undefined;
      return cached(home?.bindings ?? this.constants, definition, () =>
        evaluator.evaluate(definition.value, evaluator.at(definition, home)),
      );
    }
    if (this.merging === 0) this.branches = 0;
    if (!definition || ++this.branches > MAX_MERGED_BRANCHES) return undefined;
    this.merging++;
    const { test, then, otherwise } = definition;
    // Only a run with known arguments can decide the test.
    const truth =
      home &&
      truthOf(evaluator.evaluate(test, evaluator.at({ block: then.parent!, index: then.index }, home)));
    const isTaken = (block: Block): boolean =>
      truth !== (block !== then) && block.steps.at(-1)?.kind !== 'exit';
    const [first, ...others] = [then, otherwise]
      .filter(isTaken)
      .map((block) => this.reaching(variable, { block, index: block.steps.length }, home));
    this.merging--;
    return others.every((other) => other?.id === first?.id) ? first : undefined;
  }

  private anywhere(variable: Variable, home: Scope | undefined): Value {
    const { evaluator } = this;
    const memo = home?.bindings ?? this.constants;
    const present = memo.get(variable);
    if (present) return present;
    const placeholder = unknownVariable(variable);
    memo.set(variable, placeholder);
    const only = isConstant(variable) ? variable.values[0] : undefined;
    const [assignment] = variable.assignments ?? [];
    const held: Value = !only
      ? unknownVariable(variable, () => this.assigned(variable, home))
      : only.kind === 'unknown'
        ? placeholder
        : evaluator.evaluate(only, assignment ? evaluator.at(assignment, home) : home);
    const value = this.typed(variable, held);
    if (evaluator.isExhausted) memo.delete(variable);
    else memo.set(variable, value);
    return value;
  }

  /** Falls back on what a variable's type, or a parameter's callers, say of an unknown. */
  private typed(variable: Variable, held: Value): Value {
    if (held.kind !== 'unknown' || (!held.likely && !variable.type && variable.position === undefined))
      return held;
    const guess = (): Value | undefined => {
      const found = held.likely?.();
      if (!variable.type && variable.position === undefined) return found;
      const resolved = found && this.evaluator.resolve(found);
      return resolved && resolved.kind !== 'unknown'
        ? resolved
        : (handedIn(this.evaluator, variable) ?? resolved);
    };
    return { ...held, likely: this.evaluator.guess(guess) };
  }

  /** What a variable that is assigned more than once, or whose members are, still always holds. */
  private assigned(variable: Variable, scope: Scope | undefined): Value | undefined {
    const { evaluator } = this;
    const initial = scope?.arguments?.get(variable);
    const valueAt = (index: number): Value =>
      (index === 0 && initial) || evaluator.evaluate(variable.values[index]!, scope);
    const held = evaluator.join(variable.values.map((_, index) => valueAt(index)));
    if (held?.kind === 'unknown' && held.source === 'fresh') return undefined;
    if (held?.kind !== 'collection' || !variable.fields) return held;
    if (variable.fields.has(ANY_KEY)) return undefined;
    const entries = new Map(held.entries);
    for (const [key, values] of variable.fields) {
      const first = held.entries.get(key);
      const all = (): Value[] => [
        ...(first ? [first()] : []),
        ...values.map((value) => evaluator.evaluate(value, scope)),
      ];
      const field = derived('member', [held, literal(key)]);
      entries.set(key, () => withGuess(field, () => evaluator.join(all())));
    }
    return { ...held, sealed: false, entries };
  }
}
