// Decides what each function fires again. What the running site showed wins over what was read.
import { withoutTrailingNulls } from './hooks.mjs';

/** `{0}` alone could be any hook. A long number is the id of one of the probe's objects, and a last `_` an empty key. */
function isGeneral(hook) {
  return /[a-z]/.test(hook) && !/\d{8}|_$/.test(hook);
}

function published({ hook, args = [], value, when, onlyIf }) {
  return { hook, args: withoutTrailingNulls(args), value, when, onlyIf };
}

/** `tried` gives, by hook, whether one guessed call loops. A hook that the call did not reach is missing. */
function corrected(read = [], tried = {}) {
  const kept = read.flatMap((dispatch) => {
    const trial = tried[dispatch.hook];
    if (!trial) return dispatch.unsure ? [] : dispatch;
    const args = trial.args.map((arg, index) =>
      arg === null || arg.is !== undefined ? (dispatch.args[index] ?? null) : arg,
    );
    return trial.loops ? { ...dispatch, args, onlyIf: dispatch.onlyIf ?? trial.onlyIf } : [];
  });
  const unread = Object.keys(tried).filter(
    (hook) => tried[hook].loops && !read.some((each) => each.hook === hook),
  );
  return [...kept, ...unread.map((hook) => ({ hook, ...tried[hook] }))];
}

/** How the reading fares where the running site could check it. */
export function checkReading(read, tried) {
  const trials = Object.entries(read).flatMap(([name, list]) =>
    list.flatMap(({ hook, unsure }) => (!unsure && tried[name]?.[hook]) || []),
  );
  return { tried: trials.length, loop: trials.filter(({ loops }) => loops).length };
}

export function mergeDispatches({ read, tried, probed, classes }) {
  const lists = new Map();
  for (const name of new Set([read, tried, probed].flatMap(Object.keys))) {
    const list = (probed[name] ?? corrected(read[name], tried[name])).filter(({ hook }) => isGeneral(hook));
    lists.set(
      name,
      list.map(published).sort((a, b) => (a.hook < b.hook ? -1 : 1)),
    );
  }
  const inherited = (owner, method) => {
    const { parent, methods } = classes[owner] ?? {};
    if (!parent || Object.hasOwn(methods, method)) return [];
    return lists.get(`${parent}::${method}`) ?? inherited(parent, method);
  };
  return Object.fromEntries(
    [...lists].filter(
      ([name, list]) => JSON.stringify(list) !== JSON.stringify(inherited(...name.split('::'))),
    ),
  );
}
