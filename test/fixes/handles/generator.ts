// Generates programs in which objects add and remove callbacks in a random order.
import fc from 'fast-check';
import { RUNTIME } from './support';

/** How a shape spells its two calls, given the registry and the callback as it can reach them. */
interface Calls {
  /** A function literal that logs. */
  made: string;
  add(registry: string, callback: string): string;
  remove(registry: string, callback: string): string;
}

type Shape = (calls: Calls, registry: string, callback: string) => string;

/** Each is the body of `(given, passed) => ({ start(work, n), stop(n) })`. */
const CLOSURES: Record<string, Shape> = {
  methods: ({ made, add, remove }, r, c) =>
    `const own = ${made}; return { start() { ${add(r, c)}; }, stop() { return ${remove(r, c)}; } };`,
  hoisted: ({ made, add, remove }, r, c) =>
    `const own = ${made}; return { start, stop }; function stop() { return ${remove(r, c)}; } function start() { ${add(r, c)}; }`,
  toggle: ({ made, add, remove }, r, c) =>
    `const own = ${made}; const set = (on) => { if (on) ${add(r, c)}; else return ${remove(r, c)}; };
     return { start() { set(true); }, stop: () => set(false) };`,
  effect: ({ made, add, remove }, r, c) =>
    `const undo = []; return { stop: (n) => undo[n % undo.length]?.(),
       start() { const own = ${made}; ${add(r, c)}; undo.push(() => ${remove(r, c)}); } };`,
  guarded: ({ made, add, remove }, r, c) =>
    `return { stop() {}, start(work) { const own = ${made}; ${add(r, c)}; try { work(); } finally { log(${remove(r, c)}); } } };`,
  'inside a try': ({ made, add, remove }, r, c) =>
    `return { stop() {}, start(work) { const own = ${made}; try { work(); ${add(r, c)}; work(); } finally { log(${remove(r, c)}); } } };`,
  'early return': ({ made, add, remove }, r, c) =>
    `return { stop() {}, start(work, n) { const own = ${made}; ${add(r, c)}; work(); if (n % 2) return; log(${remove(r, c)}); } };`,
  paused: ({ made, add, remove }, r, c) =>
    `const runs = []; function* during() { const own = ${made}; ${add(r, c)}; yield; log(${remove(r, c)}); }
     return { start() { runs.push(during()); runs.at(-1).next(); }, stop: (n) => void runs[n % runs.length]?.next() };`,
};

/** The ways for a class to have a callback `own`: its member, and its line in the constructor. */
const MEMBERS = {
  field: (made: string) => [`own = ${made};`, ''],
  constructor: (made: string) => ['', `this.own = ${made};`],
  bound: (made: string) => [`own() { (${made})(); }`, 'this.own = this.own.bind(this);'],
  method: (made: string) => [`own() { (${made})(); }`, ''],
};

const unit = fc.record({
  shape: fc.constantFrom(...Object.keys(CLOSURES), 'module', 'module', ...Object.keys(MEMBERS)),
  registry: fc.constantFrom('hooks', 'hooks', 'given', 'default', 'destructured'),
  callback: fc.constantFrom('own', 'own', 'shared', 'passed', 'look-alike'),
  priorities: fc.constantFrom(
    ['', ''],
    [', 5', ', 5'],
    [', 20', ''],
    [', { priority: 3 }', ', 4'],
    [', { once: true }', ''],
  ),
  parent: fc.constantFrom('', 'Quiet', 'Eager'),
});
type Unit = typeof unit extends fc.Arbitrary<infer Value> ? Value : never;

const { step } = fc.letrec((tie) => ({
  step: fc.record({
    does: fc.constantFrom('start', 'start', 'start', 'stop', 'stop', 'clear', 'throw'),
    target: fc.nat(11),
    n: fc.nat(3),
    during: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('step'), { maxLength: 3 })),
  }),
}));

export const scripts = fc.record({
  units: fc.array(unit, { minLength: 1, maxLength: 3 }),
  steps: fc.array(step, { minLength: 12, maxLength: 40 }),
});

/** Writes one unit as `make<index>`. With `asMeant`, its removal has the add's priority and very callback. */
function writeUnit({ shape, registry, callback, priorities, parent }: Unit, index: number, asMeant: boolean) {
  const made = `() => log('own ${index}')`;
  const [added, removed] = priorities;
  const priority = asMeant ? (/\d+/.exec(added)?.[0].replace(/^/, ', ') ?? '') : removed;
  const call = (method: string, last: string) => (r: string, c: string) =>
    `${r}${method}('h${index}', ${c}${last})`;
  const calls = { made, add: call('addAction', added), remove: call('removeAction', priority) };
  const isClass = shape in MEMBERS;
  const isModule = shape === 'module';
  const self = isClass ? 'this.' : '';
  const r = {
    hooks: 'hooks.',
    given: isModule ? 'hooks.' : `${self}given.`,
    default: 'runtime.',
    destructured: '',
  }[registry];
  const isAlike = callback === 'look-alike';
  const c =
    isAlike && !asMeant
      ? made
      : callback === 'shared'
        ? 'shared'
        : `${self}${isAlike || isModule ? 'own' : callback}`;
  if (isModule) {
    const name = c.replace(/^own$/, `own${index}`);
    return `const own${index} = ${made};
      const make${index} = () => ({ start: start${index}, stop: stop${index} });
      function start${index}() { ${calls.add(r, name)}; }
      function stop${index}() { return ${calls.remove(r, name)}; }`;
  }
  if (!isClass) return `function make${index}(given: Hooks, passed) { ${CLOSURES[shape](calls, r, c)} }`;
  const [member, setUp] = MEMBERS[isAlike ? 'field' : shape](made);
  // A parent's constructor can only start what needs none of the class's own fields.
  const isMethod = callback === 'own' && (shape === 'bound' || shape === 'method');
  const startsEarly = registry !== 'given' && (isMethod || callback === 'shared');
  return `class Unit${index} ${parent && `extends ${parent}`} {
      ${member}
      constructor(private given: Hooks, private passed) { ${parent && 'super();'} ${setUp} }
      early() { ${startsEarly ? 'this.start();' : ''} }
      start() { ${calls.add(r, c)}; }
      stop() { return ${calls.remove(r, c)}; }
    }
    const make${index} = (given, passed) => new Unit${index}(given, passed);`;
}

/** `meant` says, for each unit, whether to write it as its author meant it. */
export function writeProgram({ units, steps }, meant: (index: number) => boolean) {
  return `import * as runtime from '${RUNTIME}';
    import { createHooks, type Hooks } from '${RUNTIME}';
    const hooks = createHooks(), second = createHooks();
    const { addAction, removeAction } = hooks;
    const shared = () => log('shared');
    class Quiet {}
    class Eager { constructor() { this.early(); } }
    ${units.map((each, index) => writeUnit(each, index, meant(index))).join('\n')}
    const passed = () => log('passed');
    const objects = [${units.map((_, index) => `make${index}`)}].flatMap((make) =>
      [hooks, hooks, second].map((given) => make(given, passed)));
    function play(steps) {
      for (const { does, target, n, during } of steps) {
        const object = objects[target % objects.length];
        if (does === 'throw' && steps !== all) throw new Error();
        try { if (does === 'start') object.start(() => play(during), n); } catch { log('threw'); }
        if (does === 'stop') log(object.stop(n));
        for (const registry of [hooks, second, runtime]) {
          if (does === 'clear') registry['removeAll' + 'Actions']('h' + n);
          log(registry.inspect().map(({ hook, priority }) => hook + priority).join());
          if (n === 0) for (const name of ['h0', 'h1', 'h2']) registry.doAction(name);
        }
      }
    }
    const all = ${JSON.stringify(steps)};
    play(all);`;
}
