/** Traces one callback, and notes each place where it comes round to itself. */
import { operate, TRUE } from '../../evaluation/operators';
import { freshUnknown, numberOf, stringOf, type Value } from '../../evaluation/values';
import { dispatchedArguments, type HookCall, isScoped } from '../../hooks/hook-calls';
import type { Call } from '../../ir/nodes';
import { CONTENT_FILTER, holdsCurrentContent, RENDERERS, UNREGISTERS } from '../../platforms/content';
import { CoreCall, startsAlike } from '../../platforms/dispatches';
import type { Passed, PlatformInvocation } from '../../platforms/invocations';
import { PassedArguments } from '../../platforms/passed-arguments';
import type { PlatformDispatch } from '../../platforms/platform';
import { subjectOf } from '../../platforms/stored-objects';
import type { Listener, Route, Visit } from '../../tracing/calls';
import { Changes } from '../../tracing/changes';
import { Conditions } from '../../tracing/conditions';
import type { NestedDispatch } from '../../tracing/second-round';
import { fork, since } from '../../tracing/trace-state';
import { Tracer } from '../../tracing/tracer';
import { wayFinderOf } from '../../tracing/ways';
import type { Analysis } from '../analysis';
import { isTemporary } from '../temporary-adds';
import type { Loop } from './loop';
import { isCatchAll, isFor, isSameCallback, lacksCoreCallback, stopsItself } from './registrations';
import { MAX_DISPATCH_ARGUMENTS, MAX_TRACE_STEPS, MAX_VISITS_PER_CALLBACK } from '../../util/limits';

/** A callback on one of its hooks, with the unknown arguments that it is given. */
export interface Subject {
  add: HookCall;
  hook: Value;
  parameters: readonly Value[];
}

/** One callback on the call stack. */
interface Link {
  add: HookCall;
  hook: Value;
  /** The call that fired `hook`; missing for the first link. */
  firedBy?: Call;
}

/** A place where the callback is run again. */
export interface Arrival extends Pick<Visit, 'state' | 'chain'>, Pick<NestedDispatch, 'assumed'> {
  links: readonly Link[];
  /** What it is then given at each position. Missing where it is given nothing. */
  passed: (index: number) => Passed | undefined;
  how: Loop['how'];
  /** The id of the stored object that it is about, unless that is known to be the callback's own. */
  other?: Value;
  /** It stops once a value is stored. */
  settles?: boolean;
}

function asPassed(args: readonly Value[] | undefined): Arrival['passed'] {
  return (index) => (args ? args[index] && { value: args[index] } : { value: freshUnknown() });
}

export class Search implements Listener {
  private readonly tracer: Tracer;
  private readonly links: Link[];
  /** The objects that a platform has saved and passed to another hook's callbacks, with their new fields. */
  private readonly saved = new Map<Value, Passed['field']>();
  private readonly visits = new Map<HookCall, number>();

  constructor(
    private readonly analysis: Analysis,
    private readonly subject: Subject,
    private readonly route: Route,
    /** Whether to follow other hooks into their callbacks. */
    private readonly crosses: boolean,
    /** Answers whether the search is over. */
    private readonly onArrival: (arrival: Arrival) => boolean,
  ) {
    this.links = [subject];
    this.tracer = new Tracer(analysis, this, MAX_TRACE_STEPS + route.detourSteps, route);
  }

  run(): void {
    const { add, parameters } = this.subject;
    this.tracer.run(add.callback!.target!, parameters, { store: new Map(), paused: false });
  }

  private arrive({ state, chain }: Visit, passed: Arrival['passed'], more: Partial<Arrival> = {}): void {
    if (this.onArrival({ state, chain, links: this.links, passed, how: 'fires', ...more }))
      this.tracer.stop();
  }

  hookCall(call: HookCall, visit: Visit): Value | undefined {
    const { add, hook, parameters } = this.subject;
    const isOwn = isFor(call, add, hook);
    const hearsAll = isCatchAll(add, hook);
    if (call.operation === 'current')
      return hearsAll ? (parameters[0] ?? freshUnknown()) : this.links.at(-1)?.hook;
    // Inside its own callback, a hook is always running and always has a callback.
    const asksOfHook =
      call.operation === 'doing' || (call.operation === 'has' && call.call.args.length === 1);
    if (asksOfHook) return isOwn ? TRUE : undefined;
    if (call.operation === 'add' && isOwn) this.checkReadd(call, visit);
    if (call.operation !== 'dispatch' || (visit.state.paused && !call.signature.async)) return undefined;
    const args = dispatchedArguments(this.analysis.evaluator, call, visit.scope);
    if (hearsAll) this.arrive(visit, asPassed([call.hooks[0]!, ...(args ?? parameters.map(freshUnknown))]));
    else if (isOwn) this.arrive(visit, (index) => this.savedAgain(args, index) ?? asPassed(args)(index));
    else if (add.signature.pseudo) {
      if (stringOf(call.hooks[0]) === CONTENT_FILTER) this.checkContent(args?.[0], visit);
    } else if (call.hooks.length === 1) this.cross(call, () => args, visit);
    return undefined;
  }

  /** `do_action( 'book_saved', $id, $post )` in a `save_post` callback, for the post that the subject has saved again. */
  private savedAgain(args: readonly Value[] | undefined, index: number): Passed | undefined {
    const { parameters } = this.subject;
    const subjects = args?.map((arg) => subjectOf(this.analysis.platform, arg).id) ?? [];
    const isOwn = parameters.some(({ id }, at) => id === subjects[at] && id === subjects[index]);
    const saved = isOwn
      ? args!.find((arg, at) => subjects[at] === subjects[index] && this.saved.has(arg))
      : undefined;
    return saved && parameters[index] && { value: parameters[index], field: this.saved.get(saved) };
  }

  coreCall(call: PlatformInvocation, visit: Visit): void {
    const { analysis } = this;
    const { add, hook, parameters } = this.subject;
    const { pseudo } = add.signature;
    if (pseudo && call.name === CONTENT_FILTER) return this.checkContent('current', visit);
    if (pseudo)
      return call.name === RENDERERS[pseudo.kind] ? this.checkContent(call.args?.[0], visit) : undefined;
    if (call.facts.fires.length === 0) return;
    const core = new CoreCall(analysis.evaluator, analysis.platform, call);
    const passedTo = (dispatch: PlatformDispatch, length: number): Value[] =>
      Array.from({ length }, (_, index) => {
        const { value, field } = new PassedArguments(core.args).passedOnAt(dispatch, parameters, index);
        if (field) this.saved.set(value, field);
        return value;
      });
    const isSure = (dispatch: PlatformDispatch): boolean =>
      core.isSwitchedOn(dispatch) && !core.settles(dispatch);
    const actions = this.crosses ? wayFinderOf(analysis).actionsOf(call.facts) : [];
    // A trace that takes no detours has not seen the constructor that keeps the id.
    const mayBeOwn = this.route.detourSteps === 0 && !this.crosses;
    let sharper: CoreCall | undefined;
    // Weighing the tests on the way costs much, so it waits for a dispatch that may be the hook's.
    const narrowed = (dispatch: PlatformDispatch): CoreCall => {
      if (sharper || !startsAlike(dispatch, hook)) return sharper ?? core;
      const conditions = new Conditions(since(visit.state.conditions));
      const args = call.args?.map((arg) => conditions.narrow(arg));
      return (sharper = new CoreCall(analysis.evaluator, analysis.platform, { ...call, args }));
    };
    for (const dispatch of core.dispatches) {
      if (isCatchAll(add, hook)) {
        if (isSure(dispatch))
          this.arrive(visit, asPassed([core.nameOf(dispatch), ...passedTo(dispatch, parameters.length)]));
      } else if (narrowed(dispatch).fires(dispatch, hook, parameters, mayBeOwn)) {
        this.arriveBy(narrowed(dispatch), dispatch, visit);
      } else if (actions.some((action) => stringOf(action) === dispatch.hook) && isSure(dispatch)) {
        this.cross(
          { ...add, hooks: [core.nameOf(dispatch)] },
          () => passedTo(dispatch, MAX_DISPATCH_ARGUMENTS),
          visit,
        );
      }
    }
  }

  private arriveBy(core: CoreCall, dispatch: PlatformDispatch, visit: Visit): void {
    const { hook, parameters } = this.subject;
    if (!core.isSwitchedOn(dispatch) || lacksCoreCallback(this.analysis, core, hook, visit.state)) return;
    // `wp_update_post( [ 'ID' => wp_get_post_parent_id( $id ) ] )` ends where the parents do.
    const other = core.otherSubject(dispatch, parameters);
    const state = other ? fork(visit.state, operate('other', [other])) : visit.state;
    const more = { state, other, settles: core.settles(dispatch), assumed: core.assumed };
    const passed = new PassedArguments(core.args);
    this.arrive(visit, (index) => passed.passedAt(dispatch, parameters, index), more);
  }

  /** A shortcode or block is met again, with the same attributes, where the current post's content is rendered. */
  private checkContent(text: Value | 'current' | undefined, visit: Visit): void {
    const { analysis } = this;
    if (text !== 'current' && !holdsCurrentContent(analysis.platform, text)) return;
    const changes = new Changes(analysis, visit.state);
    const takesOff = ({ operation, hooks }: HookCall): boolean =>
      (operation === 'remove' || operation === 'clear') && stringOf(hooks[0]) === CONTENT_FILTER;
    if (changes.switchesPost || changes.hasCalled(UNREGISTERS) || changes.hookCalls.some(takesOff)) return;
    this.arrive(visit, asPassed(this.subject.parameters), { how: 'renders' });
  }

  private checkReadd(call: HookCall, visit: Visit): void {
    const { add, hook, parameters } = this.subject;
    if (!call.dialect.runsLateAdds || visit.state.paused || !isSameCallback(call, add, hook)) return;
    const [running, next] = [numberOf(add.priority), numberOf(call.priority)];
    const runsAgain =
      running === undefined || next === undefined ? add.priority?.id === call.priority?.id : next >= running;
    if (!runsAgain || this.links.length > 1) return;
    const args = parameters.map((each, index) =>
      index === 0 && add.store === 'filter' ? freshUnknown() : each,
    );
    this.arrive(visit, asPassed(args), { how: 'readds' });
  }

  /** Follows the dispatch of another hook into that hook's callbacks. */
  private cross(dispatch: HookCall, passed: () => Value[] | undefined, { state, chain }: Visit): void {
    const { analysis, links, tracer } = this;
    const hook = dispatch.hooks[0]!;
    if (!this.crosses || links.some((link) => link.hook.id === hook.id && isFor(dispatch, link.add, hook)))
      return;
    for (const add of analysis.hooks.sharingHook('add', dispatch)) {
      const target = add.callback?.target;
      if (tracer.isSpent) break;
      if (!target?.fn || !this.route.ways.has(target.fn) || !isFor(add, dispatch, hook)) continue;
      if (stopsItself(add) || isScoped(add) || isTemporary(analysis, add, 'function')) continue;
      const visits = this.visits.get(add) ?? 0;
      if (visits >= MAX_VISITS_PER_CALLBACK) continue;
      this.visits.set(add, visits + 1);
      links.push({ add, hook, firedBy: chain.at(-1) });
      tracer.run(target, passed()?.slice(0, numberOf(add.acceptedArgs)), fork(state));
      links.pop();
      tracer.focus(state);
    }
  }
}
