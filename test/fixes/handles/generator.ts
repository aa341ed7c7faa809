// Generates programs whose objects add and remove a callback, and plays random steps on them.
import fc from 'fast-check';
import { RUNTIME } from './support';

/** What a shape is written from: its two calls, a function literal that logs, and a way to give a name a type. */
interface Pieces {
  add: string;
  remove: string;
  made: string;
  typed(name: string, type: string): string;
}

/** Each is the body of `(given, passed) => ({ start(work, n), stop(n) })`. */
const CLOSURES: Record<string, (pieces: Pieces) => string> = {
  methods: ({ made, add, remove }) =>
    `const own = ${made}; return { start() { ${add}; }, stop() { return ${remove}; } };`,
  hoisted: ({ made, add, remove }) =>
    `const own = ${made}; return { start, stop }; function stop() { return ${remove}; } function start() { ${add}; }`,
  toggle: ({ made, add, remove, typed }) =>
    `const own = ${made}; const set = (${typed('on', 'boolean')}) => { if (on) ${add}; else return ${remove}; };
     return { start() { set(true); }, stop: () => set(false) };`,
  effect: ({ made, add, remove, typed }) =>
    `const ${typed('undo', '(() => boolean)[]')} = []; return { stop: (n) => undo[n % undo.length]?.(),
       start() { const own = ${made}; ${add}; undo.push(() => ${remove}); } };`,
  guarded: ({ made, add, remove }) =>
    `return { stop() {}, start(work) { const own = ${made}; ${add}; try { work(); } finally { log(${remove}); } } };`,
  unguarded: ({ made, add, remove }) =>
    `return { stop() {}, start(work) { const own = ${made}; ${add}; work(); log(${remove}); } };`,
  'inside a try': ({ made, add, remove }) =>
    `return { stop() {}, start(work) { const own = ${made}; try { work(); ${add}; work(); } finally { log(${remove}); } } };`,
  'early return': ({ made, add, remove }) =>
    `return { stop() {}, start(work, n) { const own = ${made}; ${add}; work(); if (n % 2) return; log(${remove}); } };`,
  paused: ({ made, add, remove, typed }) =>
    `const ${typed('runs', 'Generator[]')} = []; function* during() { const own = ${made}; ${add}; yield; log(${remove}); }
     return { start() { runs.push(during()); runs.at(-1)?.next(); }, stop: (n) => void runs[n % runs.length]?.next() };`,
};

/** The ways for a class to have a callback `own`: its member, and its line in the constructor. */
const MEMBERS: Record<string, (made: string) => [string, string]> = {
  field: (made) => [`own = ${made};`, ''],
  bound: (made) => [`own() { (${made})(); }`, 'this.own = this.own.bind(this);'],
  method: (made) => [`own() { (${made})(); }`, ''],
};

const ON_THIS = [...Object.keys(MEMBERS), 'static', 'literal'];

const { step } = fc.letrec((tie) => ({
  step: fc.record({
    does: fc.constantFrom('start', 'start', 'start', 'stop', 'stop', 'stop', 'meddle', 'clear', 'throw'),
    target: fc.nat(11),
    n: fc.nat(3),
    during: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('step'), { maxLength: 3 })),
  }),
}));

export const scripts = fc.record({
  language: fc.constantFrom('ts', 'ts', 'js'),
  shape: fc.constantFrom(...Object.keys(CLOSURES), 'module', 'module', ...ON_THIS, ...ON_THIS, 'field'),
  registry: fc.constantFrom('hooks', 'hooks', 'given', 'given', 'default', 'destructured'),
  callback: fc.constantFrom('own', 'own', 'own', 'shared', 'shared', 'passed', 'look-alike'),
  /** Whether the hook's name is `this.event`, which each kind of object varies in its own way. */
  isNamedByMember: fc.boolean(),
  priorities: fc.constantFrom(
    ['', ''],
    [', 5', ', 5'],
    [', 20', ''],
    [', { priority: 3 }', ', 4'],
    [', { once: true }', ''],
  ),
  parent: fc.constantFrom('', '', 'Quiet', 'Eager'),
  twist: fc.constantFrom(
    '',
    '',
    '',
    'proxy',
    'frozen',
    'copied registry',
    'scope',
    'untyped add',
    'assigned later',
  ),
  steps: fc.array(step, { minLength: 30, maxLength: 50 }),
});
export type Script = typeof scripts extends fc.Arbitrary<infer Value> ? Value : never;

export function misses({ callback, priorities: [added, removed] }: Script) {
  return callback === 'look-alike' || /\d+/.exec(added)?.[0] !== /\d+/.exec(removed)?.[0];
}

function piecesOf(script: Script, asMeant: boolean) {
  const { shape, registry, callback, priorities, language, isNamedByMember } = script;
  const made = `() => log('own')`;
  const self = ON_THIS.includes(shape) ? 'this.' : '';
  const given = shape === 'module' ? 'hooks.' : `${self}given.`;
  const receiver = { hooks: 'hooks.', given, default: 'runtime.', destructured: '' }[registry];
  const own = `${self}own`;
  const value = { own, shared: 'shared', passed: `${self}passed`, 'look-alike': asMeant ? 'shared' : made }[
    callback
  ];
  const hook = self && isNamedByMember ? 'this.event' : "'a'";
  const priority = asMeant ? (/\d+/.exec(priorities[0])?.[0].replace(/^/, ', ') ?? '') : priorities[1];
  const typed = (name: string, type: string) =>
    language === 'ts' ? `${name}: ${type}` : `/** @type {${type}} */ ${name}`;
  return {
    made,
    typed,
    add: `${receiver}addAction(${hook}, ${value}${priorities[0]})`,
    remove: `${receiver}removeAction(${hook}, ${value}${priority})`,
  };
}

/** The declarations, and the body of a function of `given`, `passed` and `index` that makes one object. */
function writeShape(script: Script, pieces: Pieces): [string, string] {
  const { shape, parent, callback, registry, isNamedByMember } = script;
  const { add, remove, made, typed } = pieces;
  const methods = (prefix = '', comma = '') =>
    `${prefix}start() { ${add}; }${comma} ${prefix}stop() { return ${remove}; }`;
  if (shape in CLOSURES) return ['', CLOSURES[shape](pieces)];
  if (shape === 'module')
    return [
      `const own = ${made}; function start() { ${add}; } function stop() { return ${remove}; }`,
      'return { start, stop };',
    ];
  if (shape === 'literal') {
    return [
      `export const base = { event: 'a', given: hooks, passed, own: ${made}, ${methods('', ',')} };`,
      `const copy = { ...base, given, event: index ? 'b' : 'a' }; return index ? copy : base;`,
    ];
  }
  if (shape === 'static') {
    return [
      `export class Unit { static event = 'a'; static given = hooks; static passed = passed; static own = ${made}; ${methods('static ')} }
       export class Heir extends Unit { static event = 'b'; } export class Other extends Unit { static given = second; }`,
      'return [Unit, Heir, Other][index];',
    ];
  }
  const [member, setUp] = MEMBERS[callback === 'look-alike' ? 'field' : shape](made);
  // A parent's constructor can only start what needs none of the class's own fields.
  const startsEarly =
    registry !== 'given' &&
    !isNamedByMember &&
    (callback === 'shared' || (callback === 'own' && shape !== 'field'));
  const parameters = [typed('given', 'Hooks'), typed('passed', '() => void'), typed('options', 'object')];
  return [
    `export const Unit = class ${parent && `extends ${parent}`} {
       event = 'a'; ${script.language === 'ts' ? 'given: Hooks; passed: () => void;' : ''} ${member}
       constructor(${parameters}) {
         ${parent && 'super();'} this.given = given; this.passed = passed; ${setUp}
         ${isNamedByMember ? 'Object.assign(this, options);' : ''}
       }
       early() { ${startsEarly ? 'this.start();' : ''} }
       ${methods()}
     };
     export class Heir extends Unit { event = 'b'; }
     export const ${typed('stub', 'InstanceType<typeof Unit>')} =
       { event: '', given: hooks, passed, own() {}, early() {}, start() {}, stop: () => false };`,
    `return new (index === 1 ? Heir : Unit)(given, passed, index === 2 ? { event: 'b' } : {});`,
  ];
}

/** With `asMeant`, the removal has the add's priority and very callback. */
export function writeProgram(script: Script, asMeant = false) {
  const { twist, language, callback, shape } = script;
  const pieces = piecesOf(script, asMeant);
  const { typed } = pieces;
  const [declarations, body] = writeShape(script, pieces);
  const any = (name: string) => typed(name, 'any');
  const unit = '{ start(work: () => void, n: number): unknown; stop(n: number): unknown }';
  const theirs =
    callback === 'own' && ON_THIS.includes(shape)
      ? 'object.own'
      : callback === 'passed'
        ? 'passed'
        : 'shared';
  const meddling = {
    'untyped add': `for (const each of registries) each.addAction('a', ${theirs}${script.priorities[0]});`,
    'assigned later': `object.event = 'b'; object.given = second;`,
  };
  const fronts = { 'copied registry': '{ ...hooks }', scope: 'runtime.createScope(hooks)' };
  const views = {
    proxy: '[object, deep(object)]',
    frozen: '[Object.freeze(object)]',
  };
  return `${language === 'js' ? `// @ts-check\n/** @import { Hooks } from '${RUNTIME}' */` : `import type { Hooks } from '${RUNTIME}';`}
    import * as runtime from '${RUNTIME}';
    export const hooks = runtime.createHooks(), second = runtime.createHooks();
    export const { addAction, removeAction } = hooks;
    const shared = () => log('shared'), passed = () => log('passed');
    export class Quiet {}
    export class Eager { constructor() { this.early(); } early() {} }
    ${twist === 'proxy' ? `const ${any('deep')} = (${any('target')}) => new Proxy(target, { get: (inner, key) => (typeof inner[key] === 'object' ? deep(inner[key]) : inner[key]) });` : ''}
    ${declarations}
    const ${typed('make', `(given: Hooks, passed: () => void, index: number) => ${unit}`)} =
      (${typed('given', 'Hooks')}, passed, index) => { ${body} };
    export const registries = [hooks, second, runtime];
    export const objects = [hooks, ${fronts[twist] ?? 'hooks'}, second]
      .map((given, index) => make(given, passed, index))
      .flatMap((${any('object')}) => ${views[twist] ?? '[object]'});
    export function meddle(${any('object')}, ${any('registries')}) { ${meddling[twist] ?? ''} }
    `;
}

/** Plays the steps on a loaded program. Returns how many callbacks each hook has after each, and logs the rest. */
export function play({ steps }: Script, { objects, registries, meddle }, log: (value: unknown) => void) {
  const counts: number[] = [];
  const playAll = (list: Script['steps']) => {
    for (const { does, target, n, during } of list) {
      const object = objects[target % objects.length];
      if (does === 'throw' && list !== steps) throw new Error('thrown by a step');
      try {
        if (does === 'start') object.start(() => playAll(during), n);
      } catch (error) {
        log(error.message);
      }
      if (does === 'stop') log(object.stop(n));
      if (does === 'meddle') meddle(object, registries);
      log(Object.keys(object).join());
      for (const registry of registries) {
        if (does === 'clear') registry.removeAllActions('a');
        for (const name of ['a', 'b']) {
          counts.push(registry.inspect(name).length);
          if (n === 0) registry.doAction(name);
        }
      }
    }
  };
  playAll(steps);
  return counts;
}
