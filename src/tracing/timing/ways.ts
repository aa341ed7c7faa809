/** When a call runs: walks back from it to the loading of a file, or to a hook whose place in a request is known. */
import { isTestFile } from '../../evaluation/file-roles';
import path from 'node:path';
import { numberOf, partsOf, stringOf, type Value } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import type { Class, FileIR } from '../../ir/nodes';
import {
  type Landmark,
  landmarkOfHook,
  landmarkOfTemplate,
  PRINTS_HEAD,
  PSEUDO_HOOKS,
} from '../../platforms/landmarks';
import type { Moment, RequestKind } from '../../platforms/platform';
import { cached, memoize } from '../../util/collections';
import { noteLimit } from '../../util/debug';
import type { TraceContext } from '../context';
import { type Entrance, entrancesOf, mayBeOf } from './entrances';
import { hasHiddenEntrance } from './hidden-entrances';
import { stagesOf, themeStageOf } from './loading';
import { scheduleOf } from './schedule';
import { followsAwait, isInLoop, isLatched, runsBefore } from './steps';
import { MAX_WALKED_CALLS, MAX_WAY_LINKS } from '../../util/limits';

export interface Link extends Entrance {
  /** The class of the object that the call's own function runs on. */
  runsOn?: Class;
  /** It registers a callback whose moment is known without it, so its own function is not on the way. */
  isAside?: boolean;
}

/** One way for a request to come to a call. */
export interface Way {
  /** Outermost first, and ending with the call itself. The first is top-level code, or registers a callback. */
  links: Link[];
  /** The file whose loading it starts with. */
  file?: FileIR;
  /** Missing in JavaScript, which has no timeline. */
  moment?: Moment;
  /** The kinds of request that it is limited to, besides by its moment. */
  requests?: readonly RequestKind[];
  label?: string;
  /** It is only known to come no earlier than that, and may be taken any number of times. */
  orLater: boolean;
}

/** `again` is a way that starts in what the call's own function has set going, and so is never the first. */
export type Finding = Way | 'unknown' | 'again';

function findOwnDispatches(context: TraceContext, call: HookCall, hook: Value): HookCall[] {
  const { hooks, evaluator } = context;
  const name = stringOf(hook);
  if (name === undefined) return [];
  const isReal = (each: HookCall): boolean =>
    !each.isTemplate && !isTestFile(context.evaluator.project, each.call.fn.file);
  const found = hooks
    .named('dispatch', hook)
    .filter((each) => each.registry.id === call.registry.id && isReal(each))
    .filter(({ store }) => call.dialect.sharedStore || store === call.store);
  if (found.length === 0 || evaluator.project.mayHide(name)) return [];
  const facts = call.dialect.language === 'php' ? context.platform.hook(name) : undefined;
  const mayBeComputed = hooks
    .vaguelyNamed('dispatch', hook)
    .some((each) => isReal(each) && each.hooks.some((its) => partsOf(its).some(stringOf)));
  return mayBeComputed || (facts && !facts.weak) ? [] : found;
}

const dispatchesOf = memoize<TraceContext, Map<string, HookCall[]>>(() => new Map());

/** The project's dispatches of a hook that nothing else is known to fire. */
export function ownDispatches(context: TraceContext, call: HookCall, hook: Value): HookCall[] {
  return cached(dispatchesOf(context), `${call.registry.id} ${call.store} ${hook.id}`, () =>
    findOwnDispatches(context, call, hook),
  );
}

function setAside([first, ...rest]: Link[]): Link[] {
  return [{ ...first!, isAside: true }, ...rest];
}

function isContested(links: Link[], entrances: Entrance[]): boolean {
  const isMadeOnce = ({ call }: Entrance): boolean => Boolean(call.constructs || call.includes);
  return (
    entrances.length > 1 &&
    ([...links, ...entrances].some(isMadeOnce) || links.some(({ call }) => isLatched(call)))
  );
}

/** Each makes a walk give up on some ways, which then count as unknown. */
export interface WalkOptions {
  /** Those that could only end in `orLater`. */
  exactOnly?: boolean;
  /**
   * Those that vie with others for a file, a constructor or code behind a flag. Only the first `require_once` runs
   * the file, and a second object is made for some job, with no need of what its constructor adds.
   */
  uncontestedOnly?: boolean;
}

class Walk {
  private walked = 0;

  constructor(
    private readonly context: TraceContext,
    private readonly options: WalkOptions,
  ) {}

  /** The ways to the first of these links. */
  *to(links: Link[], orLater: boolean): Generator<Finding> {
    const { call, runsOn } = links[0]!;
    const { fn } = call;
    orLater ||= followsAwait(call);
    if (orLater && this.options.exactOnly) return yield 'unknown';
    if (++this.walked > MAX_WALKED_CALLS || links.length > MAX_WAY_LINKS) {
      noteLimit(links.length > MAX_WAY_LINKS ? 'MAX_WAY_LINKS' : 'MAX_WALKED_CALLS', fn.file.path);
      return yield 'unknown';
    }
    if (fn === fn.file.main && fn.file.language === 'js') return yield { links, file: fn.file, orLater };
    const starts = fn === fn.file.main ? this.loadings(links, orLater) : [];
    yield* starts;
    const entrances = entrancesOf(this.context, fn).filter(
      ({ receiver }) => !receiver || !runsOn || mayBeOf(this.context, receiver, runsOn),
    );
    if (
      starts.length + entrances.length === 0 ||
      (this.options.uncontestedOnly && isContested(links, entrances))
    )
      return yield 'unknown';
    for (const entrance of entrances) {
      yield* this.through([{ ...entrance, runsOn: this.classAt(entrance, runsOn) }, ...links], orLater);
      if (this.walked > MAX_WALKED_CALLS) return;
    }
  }

  /** A parent's constructor that calls `$this->hooks()` leads to one subclass's method only for that subclass. */
  private classAt({ call, isOnSelf }: Entrance, runsOn: Class | undefined): Class | undefined {
    const { owner } = call.fn;
    return isOnSelf && runsOn && owner && this.context.evaluator.classes.inherits(runsOn, owner)
      ? runsOn
      : owner;
  }

  private loadings(links: Link[], orLater: boolean): Way[] {
    const { project } = this.context.evaluator;
    const { call } = links[0]!;
    const { file, calls } = call.fn;
    const stages = stagesOf(project, file);
    if (stages.length > 0) return stages.map((hook) => ({ links, file, moment: { hook }, orLater }));
    const hasHead = calls.some((each) => PRINTS_HEAD.has(each.name ?? '') && runsBefore(each, call));
    const template = landmarkOfTemplate(path.basename(file.path), hasHead);
    return template && themeStageOf(project, file) ? [{ ...template, links, file, orLater: true }] : [];
  }

  private *through(links: Link[], orLater: boolean): Generator<Finding> {
    const { add, landmark, isPassed } = links[0]!;
    const pseudo = add?.signature.pseudo;
    const fixed: Landmark | undefined = landmark ?? (pseudo && PSEUDO_HOOKS[pseudo.kind]);
    if (fixed) yield { ...fixed, links: setAside(links), orLater: true };
    else if (!add) yield* this.back(links, orLater || Boolean(isPassed));
    else for (const hook of add.hooks) yield* this.onHook(add, hook, links, orLater);
  }

  private *onHook(add: HookCall, hook: Value, links: Link[], orLater: boolean): Generator<Finding> {
    if (add.dialect.language === 'php') {
      const [name, start] = [stringOf(hook), stringOf(partsOf(hook)[0])];
      if (name !== undefined && scheduleOf(this.context.platform).isFixed(name))
        return yield {
          links: setAside(links),
          moment: { hook: name, priority: numberOf(add.priority) },
          orLater,
        };
      const landmark = start === undefined ? undefined : landmarkOfHook(start);
      if (landmark) return yield { ...landmark, links: setAside(links), orLater: true };
    }
    const dispatches = ownDispatches(this.context, add, hook);
    // Whenever any other hook fires, its callback cannot run before it has been added.
    if (dispatches.length === 0) yield* this.back(links, true);
    for (const { call } of dispatches)
      yield* this.back([{ call, runsOn: call.fn.owner }, ...setAside(links)], orLater);
  }

  private *back(links: Link[], orLater: boolean): Generator<Finding> {
    const [first, ...rest] = links as [Link, ...Link[]];
    const isOnTheWay = ({ call, isAside }: Link): boolean => call.fn === first.call.fn && !isAside;
    if (!rest.some(isOnTheWay)) yield* this.to(links, orLater);
    else if (!rest.some(({ call }) => isLatched(call))) yield 'again';
  }
}

/** The ways to a call, found one at a time. `areAllKnown` tells whether there may be more. */
export function waysTo(
  context: TraceContext,
  { call, trigger }: Pick<HookCall, 'call' | 'trigger'>,
  options: WalkOptions = {},
): Iterable<Finding> {
  const start = trigger ?? call;
  return new Walk(context, options).to([{ call: start, runsOn: start.fn.owner }], false);
}

/** The links whose functions run on a way. */
export function runningLinks({ links }: Way): Link[] {
  return links.filter(({ isAside }) => !isAside);
}

/** Whether nothing hints at a way besides these. This reads every file that names a function on them. */
export function areAllKnown(context: TraceContext, ways: Way[]): boolean {
  return ways.flatMap(runningLinks).every(({ call, runsOn }) => !hasHiddenEntrance(context, call.fn, runsOn));
}

/** Every way to a call, if each has an exact moment. `areAllKnown` is still to be asked. */
export function exactWaysTo(context: TraceContext, call: HookCall): Way[] | undefined {
  const ways: Way[] = [];
  for (const way of waysTo(context, call, { exactOnly: true })) {
    if (typeof way === 'string' || way.orLater) return undefined;
    ways.push(way);
  }
  return ways.length > 0 ? ways : undefined;
}

export function runsOnce(context: TraceContext, call: HookCall): boolean {
  const ways = exactWaysTo(context, call);
  return (
    ways?.length === 1 && !ways[0]!.links.some((link) => isInLoop(link.call)) && areAllKnown(context, ways)
  );
}
