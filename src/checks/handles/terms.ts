/** What an expression's value depends on. Unlike the evaluator's guesses, what is said here holds on every run. */
import type { Evaluator } from '../../evaluation/evaluator';
import { variableId } from '../../evaluation/variables';
import { literal, type Value } from '../../evaluation/values';
import { contains, type Expr, type Fn, type Step, type Variable } from '../../ir/nodes';
import { noteLimit } from '../../util/debug';
import { digest } from '../../util/digest';
import { stepsOf } from '../../ir/control-flow';
import type { Members } from './members';
import { keyOf, unaliased, usesIn } from './uses';
import { MAX_TERM_DEPTH } from '../../util/limits';

/** `this`: in a class, or the variable that stands for it in an object literal or a plain function. */
export type Self = (Expr & { kind: 'self' }) | Variable;

export interface Term {
  /** Two steady terms with one id are equal, given the same run of their variables and the same `this`. */
  id: string;
  /** What can differ from one run to the next. None for what is the same throughout the program. */
  inputs: Self[];
  /** It keeps its value within one run, or one object. */
  isSteady: boolean;
  /** The input that the value is made anew for, so that no other run or object has it. */
  madeFor?: Self;
  /** What it always is, where that is a literal, a function or a registry. */
  value?: Value;
}

export function isThis(input: Self): boolean {
  return input.kind === 'self' || input.name === 'this';
}

export function isFixed(term: Term | undefined): boolean {
  return term !== undefined && term.isSteady && term.inputs.length === 0;
}

function fixed(id: string): Term {
  return { id, inputs: [], isSteady: true };
}

/** `SAVE` and `'save'` are one term, and so are a function's two names. */
function withValue(term: Term, value: Value): Term {
  const isSure = isFixed(term) && ['literal', 'function', 'registry'].includes(value.kind);
  return isSure ? { ...term, id: value.id, value } : term;
}

function joined(label: string, parts: (Term | undefined)[]): Term | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  return {
    id: digest(`${label}(${parts.map(({ id }) => id).join()})`),
    inputs: [...new Set(parts.flatMap(({ inputs }) => inputs))],
    isSteady: parts.every(({ isSteady }) => isSteady),
  };
}

/** Whether the evaluator sees a variable that is assigned again, such as another module's `export let`. */
function isReassigned(value: Value): boolean {
  return value.kind === 'unknown' && value.path === undefined && !value.from;
}

function partsOf(node: Expr | Step): (Expr | undefined)[] {
  switch (node.kind) {
    case 'operation':
      return node.operands;
    case 'member':
      return [node.object, node.key];
    case 'wrapper':
      return [node.target, node.self];
    case 'collection':
      return node.entries.flatMap(({ key, value }) => [key, value]);
    case 'call':
      return [node.callee, ...node.args.map(({ value }) => value)];
    case 'assign':
      return [node.target, node.value];
    case 'if':
    case 'loop':
      return [node.test];
    case 'exit':
      return [node.value];
    default:
      return [];
  }
}

export class Terms {
  private readonly terms = new Map<Expr, Term | undefined>();
  private depth = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly members: Members,
  ) {}

  /** Nothing where evaluating the expression may run code. */
  of(expr: Expr): Term | undefined {
    if (this.terms.has(expr)) return this.terms.get(expr);
    if (this.depth >= MAX_TERM_DEPTH) return void noteLimit('MAX_TERM_DEPTH');
    this.depth++;
    const term = this.read(expr);
    this.depth--;
    this.terms.set(expr, term);
    return term;
  }

  private read(expr: Expr): Term | undefined {
    switch (expr.kind) {
      case 'literal':
        return withValue(fixed(''), literal(expr.value));
      case 'self':
        return { id: `this${expr.owner.id}${expr.static}`, inputs: [expr], isSteady: true };
      case 'variable':
        return this.variable(expr);
      case 'member':
        return this.member(expr);
      case 'name':
        return { ...fixed(`global ${expr.name}`), isSteady: !this.members.isAssigned(expr.name) };
      case 'import': {
        const value = this.evaluator.evaluate(expr);
        return withValue({ ...fixed(`${expr.source} ${expr.name}`), isSteady: !isReassigned(value) }, value);
      }
      case 'operation': {
        const operands = expr.operands.map((operand) => this.of(operand));
        const term = ['element', 'markup'].includes(expr.operator)
          ? undefined
          : joined(expr.operator, operands);
        return term && operands.every((each) => each?.value)
          ? withValue(term, this.evaluator.evaluate(expr))
          : term;
      }
      default:
        return undefined;
    }
  }

  private variable(variable: Variable): Term {
    const { values, owner } = variable;
    const [value] = values;
    const isSteady = values.length <= 1;
    const isLocal = owner !== owner.file.main || usesIn(owner.file).loops.has(variable) || isThis(variable);
    const own: Term = { id: variableId(variable), inputs: isLocal ? [variable] : [], isSteady };
    if (!isSteady || !value) return own;
    if (this.isNew(value)) return withValue({ ...own, madeFor: variable }, this.evaluator.evaluate(variable));

    this.terms.set(variable, own);
    // A name for something steady is that thing: `const { hooks } = this`, or the `hooks` of `this.hooks = hooks`.
    const source = this.of(this.members.fieldFor(variable) ?? value);
    const isCopy =
      source?.isSteady && !source.inputs.some((input) => input.kind === 'variable' && isThis(input));
    // An import is no copy: it changes with the other module's variable.
    return source && (isCopy || value.kind === 'import') ? source : own;
  }

  private member(expr: Expr & { kind: 'member' }): Term | undefined {
    const { members, evaluator } = this;
    const [holder, key, object] = [this.of(expr.object), keyOf(expr.key), unaliased(expr.object)];
    if (!holder || key === undefined || members.mayBeGetter(key)) return undefined;
    const isLive = evaluator.evaluate(object).kind === 'module' && isReassigned(evaluator.evaluate(expr));
    const isOwn = object.kind === 'self' && members.isOwn(object, key, (value) => this.isNew(value));
    const term = {
      id: `${holder.id}.${key}`,
      inputs: holder.inputs,
      isSteady: holder.isSteady && !isLive && members.isSteady(object, key),
      madeFor: isOwn ? object : undefined,
    };
    // The evaluator only guesses what is in `Object.freeze({ … })` and in a static field.
    const [made] = object.kind === 'variable' ? object.values : [];
    const isWritten = made?.kind === 'class' || (made?.kind === 'call' && made.name === 'freeze');
    return withValue(term, isWritten ? evaluator.known(expr) : evaluator.evaluate(expr));
  }

  /** Whether each evaluation gives a function or a registry that nothing else has. */
  isNew(expr: Expr, seen = new Set<Expr>()): boolean {
    if (expr.kind !== 'call') return expr.kind === 'function' || expr.kind === 'wrapper';
    const callee = this.evaluator.known(expr.callee);
    if (callee.kind === 'api') return callee.name === 'createHooks' || callee.signature.operation === 'carry';
    const factory = this.evaluator.evaluate(expr.callee);
    const returns = factory.kind === 'function' && !seen.has(expr) ? (factory.fn?.returns ?? []) : [];
    return returns.length > 0 && returns.every(({ value }) => value && this.isNew(value, seen.add(expr)));
  }

  /** The term of a callback that is made on the spot. Its inputs are what it captures. */
  ofLookAlike(expr: Expr): Term | undefined {
    switch (expr.kind) {
      case 'function':
        return joined('function', this.captures(expr));
      case 'wrapper':
        // What `f.bind(this, id)` carries is not kept, so it may be anything.
        return expr.carries
          ? undefined
          : joined('bind', [this.of(expr.target), expr.self ? this.of(expr.self) : fixed('')]);
      case 'collection':
      case 'call':
        return joined(
          expr.kind,
          partsOf(expr).flatMap((part) => (part ? [this.ofLookAlike(part)] : [])),
        );
      default:
        return this.of(expr);
    }
  }

  private captures(fn: Fn): Term[] {
    const [captured, seen] = [[] as Term[], new Set<Expr | Step>()];
    const visit = (node: Expr | Step | undefined): void => {
      if (!node || seen.has(node)) return;
      seen.add(node);
      if (node.kind === 'function') [...stepsOf(node).keys()].forEach(visit);
      // A closure sees the variable itself, whatever is assigned to it.
      else if (node.kind === 'self' || (node.kind === 'variable' && !contains(fn, node.owner)))
        captured.push({ ...this.of(node)!, isSteady: true });
      else partsOf(node).forEach(visit);
    };
    visit(fn);
    return captured;
  }
}
