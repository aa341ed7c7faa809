/** Finds code that reaches an object from anywhere, as `Shop::instance()->cart` does. */
import type { Analysis } from '../../../checks/analysis';
import { enter } from '../../../evaluation/call-results';
import { memberOf } from '../../../evaluation/members';
import { literal, stringOf, type Typed, type Value } from '../../../evaluation/values';
import {
  type Call,
  type Class,
  type Expr,
  type FileIR,
  type Fn,
  requiredArguments,
  shortName,
} from '../../../ir/nodes';
import { append, memoize } from '../../../util/collections';
import { exactly, provided, spell, type Spelling, stringCode } from './code';

/** How many properties and getters may follow a singleton, a function or a global. */
const MAX_PATH_STEPS = 2;
/** How many functions may pass a kept value on. */
const MAX_ACCESSOR_DEPTH = 4;
const CONTAINER_METHODS = ['get', 'make'];

interface Path {
  spelling: Spelling;
  object: Typed;
  steps: number;
}

function globalCode(name: string): string {
  return `$GLOBALS[${stringCode('php', name)}]`;
}

/** A variable at the top of a file is a global only if no function includes the file. */
function globalOf(name: string, file: FileIR, display: string): Spelling {
  const isBare = file.main.body.steps.some(
    (step) => step.kind === 'assign' && step.target.kind === 'variable' && step.target.name === name,
  );
  const isLoadedByWordPress = file.header || /(?:^|\/)functions\.php$/.test(display);
  const spelling = exactly(globalCode(name));
  return isBare && !isLoadedByWordPress
    ? provided(spelling, `${display} must be loaded outside any function, or \`$${name}\` is no global.`)
    : spelling;
}

export class PhpObjects {
  /** The shortest paths come first. */
  private paths?: Map<Class, Path[]>;

  constructor(private readonly analysis: Analysis) {}

  /** The places that make an object of this very class by name. */
  constructions(model: Class): Call[] {
    const { project, evaluator } = this.analysis;
    const makes = (made: Value): boolean => made.kind === 'class' && made.class === model;
    return project
      .callsNamed(shortName(model.name))
      .filter((call) => call.constructs && makes(evaluator.known(call.callee)));
  }

  /** Code for an object. For `$this`, that is an object of the class or of a subclass. */
  reach(object: Typed): Spelling | undefined {
    if (!object.class) return undefined;
    const paths = (this.paths ??= this.findPaths());
    const family = [
      object.class,
      ...(object.orSubclass ? this.analysis.evaluator.classes.descendants(object.class) : []),
    ];
    const found = family
      .flatMap((model) => paths.get(model) ?? [])
      .find((path) => !object.madeBy || path.object.madeBy === object.madeBy);
    if (!found) return undefined;
    const made = family.flatMap((model) => this.constructions(model));
    const hasOthers = made.length > 1 || family.filter((model) => paths.has(model)).length > 1;
    return hasOthers && !object.madeBy
      ? provided(
          found.spelling,
          `The project makes more than one ${shortName(object.name)}, and this removes only that one's callback.`,
        )
      : found.spelling;
  }

  /** An expression that means the same in any function, if this one can be written so. */
  spell(expr: Expr): Spelling | undefined {
    const { evaluator, project } = this.analysis;
    switch (expr.kind) {
      case 'literal':
        return typeof expr.value === 'string' ? exactly(stringCode('php', expr.value)) : undefined;
      case 'variable': {
        const { file } = expr.owner;
        if (expr.owner === file.main)
          return expr.values.length > 1 ? undefined : globalOf(expr.name, file, project.display(file));
        return expr.values.length === 1 && !expr.lasting && expr.values[0]!.kind !== 'variable'
          ? this.spell(expr.values[0]!)
          : undefined;
      }
      case 'name': {
        if (expr.space === 'global') return exactly(globalCode(expr.name));
        const isGlobal = expr.fallback && project.definitions(expr.space, expr.name).length === 0;
        return exactly(`\\${isGlobal ? expr.fallback : expr.name}`);
      }
      case 'class':
        return exactly(`\\${expr.name}`);
      case 'self':
        return expr.static ? this.spell(expr.owner) : this.reach(evaluator.known(expr) as Typed);
      case 'member':
        return this.spellMember(expr.object, expr.key);
      case 'call': {
        const callee = evaluator.known(expr.callee);
        const isService = CONTAINER_METHODS.includes(expr.name ?? '') && expr.args.length === 1;
        if (
          expr.constructs ||
          (!isService && callee.kind === 'function' && callee.fn && !this.keeps(callee.fn))
        )
          return undefined;
        const target =
          expr.callee.kind === 'member'
            ? this.spellMember(expr.callee.object, expr.callee.key, expr.name)
            : this.spell(expr.callee);
        const args = expr.args.map(({ value }) => stringOf(evaluator.known(value)));
        if (!target || args.includes(undefined)) return undefined;
        const list = args.map((arg) => stringCode('php', arg!)).join(', ');
        const call = spell`${target}(${list && ` ${list} `})`;
        return isService || callee.kind !== 'function'
          ? provided(call, `\`${call.code}\` must return the same object each time.`)
          : call;
      }
      default:
        return undefined;
    }
  }

  private spellMember(object: Expr, keyExpr: Expr, method?: string): Spelling | undefined {
    const { evaluator } = this.analysis;
    const key = keyExpr.kind === 'literal' ? stringOf(literal(keyExpr.value)) : undefined;
    const holder = evaluator.known(object);
    const model = holder.kind === 'class' || holder.kind === 'instance' ? holder.class : undefined;
    if (
      key === undefined ||
      (model && evaluator.classes.find(model, key, holder.kind === 'class')?.visibility)
    )
      return undefined;
    const start = this.spell(object);
    if (!start) return undefined;
    if (holder.kind === 'class') return spell`${start}::${method ?? key}`;
    return method || key.startsWith('$')
      ? spell`${start}->${method ?? key.slice(1)}`
      : spell`${start}[${stringCode('php', key)}]`;
  }

  /** Whether all that a function returns was stored somewhere, so that each call gives the same. */
  private keeps(fn: Fn, depth = 0): boolean {
    const isKept = (expr: Expr | undefined, seen: Expr[] = []): boolean => {
      switch (expr?.kind) {
        case 'member':
        case 'self':
        case 'name':
        case 'literal':
          return true;
        case 'variable':
          return (
            !!expr.lasting ||
            seen.includes(expr) ||
            expr.values.every((value) => isKept(value, [...seen, expr]))
          );
        case 'operation':
          // `self::$instance ?? ( self::$instance = new self() )`, and the same with `?:`, whose first operand is a test.
          return expr.operands
            .slice(expr.operator === '?:' ? 1 : 0)
            .every((operand) => isKept(operand, seen));
        case 'call': {
          const callee =
            expr.constructs || depth >= MAX_ACCESSOR_DEPTH
              ? undefined
              : this.analysis.evaluator.known(expr.callee);
          return callee?.kind === 'function' && !!callee.fn && this.keeps(callee.fn, depth + 1);
        }
        default:
          return false;
      }
    };
    return fn.returns.length > 0 && fn.returns.every(({ value }) => isKept(value));
  }

  /** The object that a function with no required argument gives each time. */
  private keptBy(accessor: Value): Value | undefined {
    const { evaluator } = this.analysis;
    if (accessor.kind !== 'function' || !accessor.fn) return undefined;
    const { fn, self } = accessor;
    if (requiredArguments(fn) > 0 || !this.keeps(fn)) return undefined;
    const scope = enter(evaluator, accessor, `kept by ${accessor.id} ${self?.id}`, []);
    // `self::$instances[ static::class ] = new static()` is known only by what it constructs.
    const made = self?.kind === 'class' ? fn.calls.filter(({ constructs }) => constructs) : [];
    const results = fn.returns.map(({ value }) => evaluator.known(value!, scope));
    const own = made
      .map((call) => evaluator.known(call, scope))
      .filter((each) => each.kind === 'instance' && self?.kind === 'class' && each.class === self.class);
    return [...own, ...results].find(({ kind }) => kind === 'instance');
  }

  /** What the public properties and getters of a class, or of an object, hold. */
  private *members(holder: Typed): Generator<[string, Value | undefined]> {
    const { evaluator } = this.analysis;
    const isStatic = holder.kind === 'class';
    const keys = evaluator.classes
      .ancestors(holder.class!)
      .classes.flatMap(({ members }) => [...members.keys()]);
    for (const key of new Set(keys)) {
      const member = evaluator.classes.find(holder.class!, key, isStatic);
      if (!member || member.visibility || !!member.static !== isStatic) continue;
      const value = evaluator.resolve(memberOf(evaluator, holder, literal(key)));
      if (key.startsWith('$')) yield [isStatic ? `::${key}` : `->${key.slice(1)}`, value];
      else if (value.kind === 'function')
        yield [`${isStatic ? '::' : '->'}${value.fn?.name}()`, this.keptBy(value)];
    }
  }

  /** Where paths start, the most dependable first: singletons, functions, globals, then containers. */
  private *roots(): Generator<[Spelling | undefined, Value | undefined]> {
    const { evaluator, project } = this.analysis;
    const files = project.files();
    for (const model of files.flatMap(({ classes }) => classes)) {
      if (model.open || model.name.includes('@')) continue;
      for (const [access, value] of this.members(evaluator.evaluate(model) as Typed))
        yield [exactly(`\\${model.name}${access}`), value];
    }
    for (const fn of project.functions())
      yield [exactly(`\\${fn.name}()`), this.keptBy(evaluator.evaluate(fn))];
    for (const file of files) {
      for (const [key, [value, other]] of file.definitions) {
        if (!key.startsWith('global:') || !value || other) continue;
        const global = globalOf(key.slice('global:'.length), file, project.display(file));
        // A template's `$menu = $shop->menu` is only a local name for an object that is kept elsewhere.
        if (global.provisos.length === 0 || (value.kind === 'call' && value.constructs))
          yield [global, evaluator.known(value)];
      }
    }
    for (const call of CONTAINER_METHODS.flatMap((name) => project.callsNamed(name))) {
      const service = call.args.length === 1 ? evaluator.known(call) : undefined;
      if (service?.kind === 'instance') yield [this.spell(call), service];
    }
  }

  private findPaths(): Map<Class, Path[]> {
    // Spelling a container's call may ask for a path, and gets those that are known by then.
    const paths = (this.paths = new Map<Class, Path[]>());
    const queue: Path[] = [];
    const note = (spelling: Spelling | undefined, object: Value | undefined, steps: number): void => {
      if (!spelling || object?.kind !== 'instance' || !object.class) return;
      if (paths.get(object.class)?.some((known) => known.object.madeBy === object.madeBy)) return;
      append(paths, object.class, { spelling, object, steps });
      queue.push({ spelling, object, steps });
    };
    for (const [spelling, value] of this.roots()) note(spelling, value, 0);
    for (const { spelling, object, steps } of queue) {
      if (steps === MAX_PATH_STEPS) continue;
      for (const [access, value] of this.members(object)) note(spell`${spelling}${access}`, value, steps + 1);
    }
    return paths;
  }
}

export const phpObjectsOf = memoize((analysis: Analysis) => new PhpObjects(analysis));
