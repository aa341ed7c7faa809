/** Finds a `new` that is made to borrow a method, although its constructor hooks the object once more. */
import { isTestFile } from '../../evaluation/file-roles';
import { partsOf, stringOf } from '../../evaluation/values';
import { typedOf } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import type { Call, Expr, FileIR, Fn } from '../../ir/nodes';
import { timelinesOf } from '../../tracing/timing/order';
import { scheduleOf } from '../../tracing/timing/schedule';
import { endsRequest, testsBefore } from '../../tracing/timing/steps';
import { type Way, waysTo } from '../../tracing/timing/ways';
import type { Analysis } from '../analysis';
import { constructionsOf } from '../removals/constructions';
import { diagnoseRemoval } from '../removals/diagnose';
import { removalsOf } from '../removals/uses';
import { sourcesOf } from '../removals/walk';
import { canFollow, stepsOf } from '../../ir/control-flow';
import { fires, helperOf, START_UP_HOOK } from './changes';

export interface SecondObject {
  made: Call;
  /** The `new` of the object that the project keeps. */
  first: Call;
  add: HookCall;
  /** A second run of the callback shows, and its hook is likely to fire in the request that makes the object. */
  isPlain: boolean;
}

/** Calls that somebody notices when they are made twice. */
const NOTICED_TWICE = /^(?:wp_mail|wp_insert_\w+|add_\w+_meta|wp_(?:safe_)?remote_post)$/;
/** The code of requests that print no page, and often do not make the first object. */
const BACKGROUND =
  /(?:\b|_)(?:[Rr]est|REST|[Aa]jax|AJAX|[Cc]ron|cli|CLI|[Ww]ebhook|[Uu]ninstall|[Uu]pgrade)s?(?![a-z])/;
const SHOWS_A_POST = /^the_(?:content|title|excerpt)$/;
const OWN_REQUEST = /^(?:wp_ajax|admin_post|admin_action|wc_ajax)_/;

function isOwnRequest({ hooks }: HookCall): boolean {
  return hooks.every((hook) => OWN_REQUEST.test(stringOf(partsOf(hook)[0]) ?? ''));
}

/** A hook that has had its turn by the time that a function borrows an object, or that is some other request's own. */
function isOver(add: HookCall): boolean {
  return isOwnRequest(add) || add.hooks.every((hook) => START_UP_HOOK.test(stringOf(hook)!));
}

function sends({ callback }: HookCall): boolean {
  return callback?.target?.fn?.calls.some(({ name = '' }) => NOTICED_TWICE.test(name)) ?? false;
}

/** Whether running a callback twice differs from running it once: it prints, sends, or appends to its value. */
function showsTwice(add: HookCall): boolean {
  const fn = add.callback?.target?.fn;
  const last = fn && [...stepsOf(fn).keys()].at(-1);
  // One that answers a request of its own ends it, before the second can run.
  if (!fn || (last?.kind === 'exit' && last.how === 'throw')) return false;
  const value = fn.parameters[0]?.variable;
  const appends = [...sourcesOf(fn.returns.flatMap((exit) => exit.value ?? []))].some(
    (each) => each.kind === 'operation' && each.operator === 'concat' && each.operands.includes(value!),
  );
  return (add.store === 'action' ? Boolean(fn.prints) : appends) || sends(add);
}

/** The adds that each run of a constructor makes anew for its own object, also in the methods that it calls. */
function addsPerObject(analysis: Analysis, constructor: Fn): HookCall[] {
  const always = (call: Call): boolean => !call.block.parent && testsBefore(call).length === 0;
  const fns = new Set([constructor]);
  for (const fn of fns) {
    for (const call of fn.calls.filter(always)) {
      const isOwn =
        call.callee.kind === 'member' && (call.callee.object.kind === 'self' || call.name === '__construct');
      const helper = isOwn && helperOf(analysis, call);
      if (helper) fns.add(helper);
    }
  }
  const isPerObject = ({ slots, callback }: HookCall): boolean => {
    const value = slots.callback?.value;
    const holder = value?.kind === 'collection' ? value.entries[0]?.value : undefined;
    return holder ? holder.kind === 'self' && !holder.static : Boolean(callback?.fresh);
  };
  return [...fns]
    .flatMap((fn) => analysis.hooks.callsOf(fn))
    .filter((add) => add.operation === 'add' && always(add.call) && !add.keyed && isPerObject(add))
    .filter(
      (add) => add.hooks.every((hook) => stringOf(hook) !== undefined) && !add.registry.madeBy?.fn.parent,
    );
}

/** Whether an object is only asked for something and then dropped: `( new Prices() )->format( $cents )`. */
function isBorrowed(made: Call): boolean {
  const { fn } = made;
  const next = made.block.steps[made.index + 1];
  const held = next?.kind === 'assign' && next.value === made ? next.target : made;
  const isOnIt = (callee: Expr): boolean => callee.kind === 'member' && callee.object === held;
  const uses = fn.calls.filter(({ callee }) => isOnIt(callee)).length;
  if (!fn.parent || uses === 0) return false;
  return (
    held === made || (held.kind === 'variable' && held.owner === fn && !held.lasting && held.reads === uses)
  );
}

/** Whether an object is made for good as its file loads, or is stored. */
function isKept(made: Call): boolean {
  const isStored = [...stepsOf(made.fn).keys()].some(
    (step) =>
      step.kind === 'assign' &&
      step.value === made &&
      (step.target.kind !== 'variable' || step.target.lasting),
  );
  return !made.fn.parent || Boolean(made.dropped) || isStored;
}

/** Whether a call is made in the code of requests that print no page, or just before the request ends. */
function isInBackground({ project }: Analysis, made: Call): boolean {
  return BACKGROUND.test(`${project.display(made.fn.file)} ${made.fn.name}`) || endsRequest(made);
}

/**
 * Whether an add's hook is fired next, or is one that any page fires and that the request may still come to.
 * A form's or a list table's own hook seldom fires in that request. A platform's counts where a second run sends.
 */
function isStillToFire(analysis: Analysis, made: Call, add: HookCall): boolean {
  const hook = stringOf(add.hooks[0])!;
  if (add.dialect.language !== 'php') return true;
  const isFixed = scheduleOf(analysis.platform).isFixed(hook);
  const isCommon = SHOWS_A_POST.test(hook) || (sends(add) && analysis.platform.hook(hook)?.exact);
  if (!isFixed && !isCommon)
    return made.fn.calls.some((call) => canFollow(made, call) && fires(analysis, call, add));
  const comesToIt = (way: Way): boolean => {
    const entry = way.links[0]!.add;
    if (entry?.signature.pseudo?.kind === 'activation' || (entry && isOwnRequest(entry))) return false;
    return (
      !isFixed ||
      timelinesOf(analysis, way, hook).some((each) => each.reached(hook, way.moment!) === undefined)
    );
  };
  const ways = [...waysTo(analysis, { call: made })].filter((way) => typeof way !== 'string');
  return ways.length === 0 || ways.some(comesToIt);
}

export function secondObjects(analysis: Analysis, file: FileIR): SecondObject[] {
  if (isTestFile(analysis.project, file)) return [];
  const candidates = file.functions.flatMap(({ calls }) =>
    calls.filter((call) => call.constructs && call.args.length === 0),
  );
  return candidates.filter(isBorrowed).flatMap((made) => {
    const constructor = helperOf(analysis, made);
    const owner = typedOf(analysis.evaluator.known(made.callee))?.class;
    const adds = constructor ? addsPerObject(analysis, constructor) : [];
    const first = owner && adds.length > 0 ? constructionsOf(analysis, owner).find(isKept) : undefined;
    const lasting = first
      ? adds.filter(
          (add) => !isOver(add) && removalsOf(analysis, add).every((each) => diagnoseRemoval(analysis, each)),
        )
      : [];
    const shown = lasting.find((each) => showsTwice(each) && isStillToFire(analysis, made, each));
    const add = shown ?? lasting[0];
    return first && add
      ? [{ made, first, add, isPlain: Boolean(shown) && !isInBackground(analysis, made) }]
      : [];
  });
}
