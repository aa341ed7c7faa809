/** Which of two ways a request takes first. */
import path from 'node:path';
import { numberOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import type { FileIR } from '../../ir/nodes';
import { LOADING, type Moment } from '../../platforms/platform';
import { noteLimit } from '../../util/debug';
import type { TraceContext } from '../context';
import { pluginPathsOf } from './loading';
import { loadsBefore } from './modules';
import { scheduleOf, type Timeline } from './schedule';
import { isInLoop, runsBefore } from './steps';
import { areAllKnown, exactWaysTo, type Link, type Way } from './ways';
import { MAX_TIE_DEPTH } from '../../util/limits';

/** These run the function that they are given only once the running script has ended. */
const DEFERS = new Set([
  'setTimeout',
  'setInterval',
  'requestAnimationFrame',
  'requestIdleCallback',
  'queueMicrotask',
  'addEventListener',
  'then',
]);

/** The timelines of the requests that can take a way, and have these hooks. */
export function timelinesOf({ platform }: TraceContext, way: Way, ...hooks: string[]): Timeline[] {
  return way.moment ? scheduleOf(platform).having([way.moment.hook, ...hooks], way.requests) : [];
}

/** Whether a plugin's main file loads before that at any of these paths. */
export function sortsBefore(file: FileIR, paths: string[]): boolean {
  return pluginPathsOf(file).every((own) => paths.every((other) => own < other));
}

function isFileBefore(context: TraceContext, { file: a, moment }: Way, b: FileIR): boolean {
  if (!moment) return loadsBefore(context, a!, b);
  // Only plugins that are laid out as on a site are known to keep their folders' names.
  const areSiblings = path.dirname(path.dirname(a!.path)) === path.dirname(path.dirname(b.path));
  const isPlugin = moment.hook === LOADING.plugins || moment.hook === LOADING.muPlugins;
  return isPlugin && areSiblings && sortsBefore(a!, pluginPathsOf(b));
}

/** For two ways from one start: by the place where they part. */
function isBranchBefore(context: TraceContext, first: Link[], second: Link[], depth: number): boolean {
  if (second.some(({ call, isPassed }) => isPassed && DEFERS.has(call.name ?? ''))) return true;
  const at = first.findIndex(({ call }, index) => call !== second[index]?.call);
  const [a, b] = [first[at], second[at]];
  if (!a || !b || first.slice(0, at).some(({ call }) => isInLoop(call))) return false;
  if (!a.isAside || !b.isAside) return runsBefore(a.call, b.call);
  // Two callbacks of one dispatch run by priority, and then in the order of their adds.
  const [x, y] = [numberOf(a.add?.priority), numberOf(b.add?.priority)];
  return (
    x !== undefined &&
    y !== undefined &&
    (x < y || (x === y && isCalledBefore(context, a.add!, b.add!, depth + 1)))
  );
}

function isSameMoment(a: Moment | undefined, b: Moment | undefined): boolean {
  return a?.hook === b?.hook && a?.priority === b?.priority && a?.after === b?.after;
}

export function haveSameStart(a: Way, b: Way): boolean {
  return a.file === b.file && isSameMoment(a.moment, b.moment);
}

/** Whether no request takes both ways. */
export function areApart(context: TraceContext, a: Way, b: Way): boolean {
  const others = timelinesOf(context, b);
  return a.moment !== undefined && !timelinesOf(context, a).some((each) => others.includes(each));
}

/** Whether `a` surely comes before `b`, in every request that takes both. */
export function isBefore(context: TraceContext, a: Way, b: Way, depth = 0): boolean {
  if (a.orLater || areApart(context, a, b)) return false;
  if (haveSameStart(a, b)) return isBranchBefore(context, a.links, b.links, depth);
  if (isSameMoment(a.moment, b.moment)) return Boolean(a.file && b.file) && isFileBefore(context, a, b.file!);
  const others = timelinesOf(context, b);
  return timelinesOf(context, a).every(
    (each) => !others.includes(each) || each.compare(a.moment!, b.moment!) < 0,
  );
}

/** Whether one hook call surely runs before another, whichever ways lead to them. */
export function isCalledBefore(context: TraceContext, a: HookCall, b: HookCall, depth = 0): boolean {
  if (runsBefore(a.call, b.call)) return true;
  if (depth > MAX_TIE_DEPTH) {
    noteLimit('MAX_TIE_DEPTH', a.call.fn.file.path);
    return false;
  }
  const [first, second] = [exactWaysTo(context, a), exactWaysTo(context, b)];
  if (!first || !second || !first.every((x) => second.every((y) => isBefore(context, x, y, depth))))
    return false;
  return areAllKnown(context, [...first, ...second]);
}
