/** Finds code that reaches an object from anywhere, as `Shop::instance()->cart` does. */
import type { Analysis } from '../../../checks/analysis';
import { stepsOf } from '../../../ir/control-flow';
import { stringOf, type Typed, type Value } from '../../../evaluation/values';
import { type Call, type Class, type Expr, type FileIR, shortName } from '../../../ir/nodes';
import { functionsIn } from '../../../ir/outline';
import { append, memoize } from '../../../util/collections';
import { keeps, keptBy, publicMembers } from './accessors';
import { exactly, provided, spell, type Spelling, stringCode } from './code';
import { MAX_PATH_STEPS } from '../../../util/limits';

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
  const isBare = [...stepsOf(file.main).keys()].some(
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
  /** The variables that are being spelled, so that `$a = $a->next` ends. */
  private readonly following = new Set<Expr>();

  constructor(private readonly analysis: Analysis) {}

  /** The places that make an object of this very class by name. */
  constructions(model: Class): Call[] {
    const { project, evaluator } = this.analysis;
    const makes = (made: Value): boolean => made.kind === 'class' && made.class === model;
    return project
      .constructing(model.name)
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
    const kept = family.flatMap((model) => paths.get(model) ?? []).map((path) => path.object.madeBy);
    const makers = new Set(
      [...kept, ...family.flatMap((model) => this.constructions(model))].filter(Boolean),
    );
    const hasOthers = makers.size > 1 || family.filter((model) => paths.has(model)).length > 1;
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
        const {
          owner,
          name,
          values: [value, other],
          lasting,
        } = expr;
        // A loop's variable, or one that is set twice, may hold something else by the time of the removal.
        if (other || lasting || value?.kind === 'operation' || value?.kind === 'variable') return undefined;
        if (owner === owner.file.main) return globalOf(name, owner.file, project.display(owner.file));
        if (!value || this.following.has(expr)) return undefined;
        this.following.add(expr);
        const spelling = this.spell(value);
        this.following.delete(expr);
        return spelling;
      }
      case 'name': {
        if (expr.space === 'global') return exactly(globalCode(expr.name));
        const isGlobal = expr.fallback && project.definitions(expr.space, expr.name).length === 0;
        return exactly(`\\${isGlobal ? expr.fallback : expr.name}`);
      }
      case 'class':
        return exactly(`\\${expr.name}`);
      case 'self':
        if (expr.static) return expr.owner.open ? undefined : this.spell(expr.owner);
        return this.reach(evaluator.known(expr) as Typed);
      case 'member':
        return this.spellMember(expr.object, expr.key);
      case 'call': {
        const callee = evaluator.known(expr.callee);
        const isService = CONTAINER_METHODS.includes(expr.name ?? '') && expr.args.length === 1;
        if (
          expr.constructs ||
          (!isService && callee.kind === 'function' && callee.fn && !keeps(evaluator, callee.fn))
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
    const key = keyExpr.kind === 'literal' ? keyExpr.value : undefined;
    const holder = evaluator.known(object);
    const model = holder.kind === 'class' || holder.kind === 'instance' ? holder.class : undefined;
    if (
      typeof key !== 'string' ||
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

  /** Where paths start, the most dependable first: singletons, functions, globals, then containers. */
  private *roots(): Generator<[Spelling | undefined, Value | undefined]> {
    const { evaluator, project } = this.analysis;
    const files = project.files();
    for (const model of files.flatMap(({ classes }) => classes)) {
      if (model.open || model.name.includes('@')) continue;
      for (const [access, value] of publicMembers(evaluator, evaluator.evaluate(model) as Typed))
        yield [exactly(`\\${model.name}${access}`), value];
    }
    for (const fn of files.flatMap(functionsIn))
      yield [exactly(`\\${fn.name}()`), keptBy(evaluator, evaluator.evaluate(fn))];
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
      for (const [access, value] of publicMembers(this.analysis.evaluator, object))
        note(spell`${spelling}${access}`, value, steps + 1);
    }
    return paths;
  }
}

export const phpObjectsOf = memoize((analysis: Analysis) => new PhpObjects(analysis));
