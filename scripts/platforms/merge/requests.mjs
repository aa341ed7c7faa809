// Finds what the recorded requests agree on: the order of the hooks, and when each callback is added.
import { LOADING, REQUEST_KINDS } from '../../../dist/platforms/platform.js';
import { indexBy } from '../../../dist/util/collections.js';

const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** A request's first firing of each hook, by name. */
function firingsOf({ events }) {
  return new Map(
    events.flatMap((event, place) => (event.type === 'fire' ? [[event.hook, { ...event, place }]] : [])),
  );
}

function innermost({ type, hook, stack }, hooks) {
  // A hook that ends the request with `exit` stays on WordPress's stack.
  if (type === 'fire' && hook === 'shutdown') return undefined;
  return stack.findLast((running) => hooks.has(running.hook));
}

/** The hook that is out of order with the most others in some request, or is not always inside the same one. */
function mostUnsteady(hooks, runs) {
  const names = [...hooks];
  const scores = names.map((hook) => {
    const having = runs.filter((run) => run.has(hook));
    const [first] = having.map((run) => innermost(run.get(hook), hooks));
    if (!having.every((run) => same(innermost(run.get(hook), hooks), first))) return Infinity;
    const isBefore = (run, other) => run.has(other) && run.get(hook).place < run.get(other).place;
    const isAfter = (run, other) => run.has(other) && run.get(hook).place > run.get(other).place;
    return names.filter(
      (other) => having.some((run) => isBefore(run, other)) && having.some((run) => isAfter(run, other)),
    ).length;
  });
  const worst = Math.max(...scores);
  return worst > 0 ? names[scores.indexOf(worst)] : undefined;
}

function timelineOf(kind, requests, steps) {
  const own = requests.filter((request) => request.kind === kind);
  const runs = own.map(firingsOf);
  const fullest = runs[own.findIndex(({ withPlugins }) => withPlugins)];
  const isAlwaysOnce = ({ hook, source }) =>
    own.every(({ counts, withPlugins }) => counts[hook] === 1 || (source !== 'wordpress' && !withPlugins));
  const candidates = [...fullest.values()].filter(
    (firing) => firing.source && firing.isStep && steps.has(firing.hook) && isAlwaysOnce(firing),
  );
  const hooks = new Set(candidates.map(({ hook }) => hook));
  for (let hook; (hook = mostUnsteady(hooks, runs));) hooks.delete(hook);
  return [...hooks].map((hook) => ({
    hook,
    source: fullest.get(hook).source,
    within: innermost(fullest.get(hook), hooks),
    repeats: requests.some(({ counts }) => counts[hook] > 1) || undefined,
  }));
}

/**
 * A hook can be a step of a request if the source spells its name, and none of the plugins' probed calls fires it.
 * `findings` has WordPress's first.
 */
export function mergeTimelines(requests, findings) {
  const steps = new Set([
    ...Object.values(LOADING),
    ...findings.flatMap(({ source }) => source.sites.map(({ name }) => name)),
  ]);
  for (const { name } of findings.slice(1).flatMap(({ probed }) => probed.sites)) steps.delete(name);
  return Object.fromEntries(REQUEST_KINDS.map((kind) => [kind, timelineOf(kind, requests, steps)]));
}

/** A request's adds and removals, each with its moment on the timeline. */
function changesIn({ kind, events }, timeline, run) {
  const hooks = new Set(timeline.map(({ hook }) => hook));
  const places = new Map(timeline.map(({ hook }, place) => [hook, place]));
  let last = LOADING.core;
  return events.flatMap((event) => {
    const within = innermost(event, hooks);
    if (event.type !== 'fire') {
      const moment = within ?? { hook: last, after: true };
      return {
        ...event,
        kind,
        run,
        moment,
        rank: [places.get(moment.hook), within ? (within.priority ?? 0) : Infinity],
      };
    }
    if (!within && hooks.has(event.hook)) last = event.hook;
    return [];
  });
}

/** WordPress's own adds are taken from the site without plugins. Where requests differ, the earliest moment counts. */
export function seenRegistrations(source, requests, timelines) {
  const own = requests.filter(({ withPlugins }) => withPlugins === (source !== 'wordpress'));
  const changes = own.flatMap((request, run) => changesIn(request, timelines[request.kind], run));
  const byRegistration = indexBy(changes, ({ hook, callback, priority }) => [
    `${hook} ${callback} ${priority}`,
  ]);
  return [...byRegistration.values()].flatMap((list) => {
    const adds = list.filter((change) => change.type === 'add' && change.source === source);
    if (adds.length === 0) return [];
    adds.sort(({ rank: a }, { rank: b }) => a[0] - b[0] || (a[1] === b[1] ? 0 : a[1] - b[1]));
    const isAlwaysAdded = (kind) =>
      own.every((request, run) => request.kind !== kind || adds.some((add) => add.run === run));
    const added = REQUEST_KINDS.filter(isAlwaysAdded).map((kind) => [
      kind,
      adds.find((add) => add.kind === kind).moment,
    ]);
    const lastChanges = new Map(list.map(({ run, type }) => [run, type]));
    const removed = adds.some(({ run }) => lastChanges.get(run) === 'remove') || undefined;
    const [{ hook, callback, priority, acceptedArgs }] = adds;
    return { hook, callback, priority, acceptedArgs, added: Object.fromEntries(added), removed };
  });
}
