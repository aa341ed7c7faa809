// Lists a platform's functions, classes and methods.
import { givesNothing } from '../../../dist/evaluation/returns.js';
import { waysThrough } from '../../../dist/ir/control-flow.js';
import { requiredArguments } from '../../../dist/ir/nodes.js';
import { commentBefore, tagged, versionIn } from './program.mjs';

/** These end the request through a handler, which their source does not show. */
const ENDS_REQUEST = ['exit', 'wp_die'];

/** The methods that other code can call, with those of the class's traits, by lower-case name. */
export function methodsOf(program, owner) {
  const methods = new Map();
  for (const { members } of [...traitsOf(program, owner).filter(Boolean), owner]) {
    for (const [key, { values, visibility }] of members) {
      if (key.endsWith('()') && visibility !== 'private') methods.set(key.slice(0, -'()'.length), values[0]);
    }
  }
  return methods;
}

/** A trait that is not defined is listed as `undefined`. */
function traitsOf(program, owner) {
  return owner.traits.flatMap((trait) => {
    const found = program.evaluator.known(trait).class;
    return found ? [...traitsOf(program, found), found] : [undefined];
  });
}

function endlessFunctions(program, inherited) {
  const names = new Set([...ENDS_REQUEST, ...inherited]);
  const isEnd = (step) => step.kind === 'call' && step.callee.kind !== 'member' && names.has(step.name);
  for (let known = 0; known < names.size;) {
    known = names.size;
    for (const fn of program.functions.filter(({ calls }) => calls.some(isEnd))) {
      const { completes, exits } = waysThrough(fn, isEnd);
      if (!completes && exits.every(({ how }) => how === 'throw')) names.add(fn.name);
    }
  }
  return names;
}

function returnedClass(program, fn, comment) {
  const head = fn.file.text.slice(fn.start, fn.end).split(/[{;]/, 1)[0];
  const declared = /\)\s*:\s*([?\w\\|]+)\s*$/.exec(head)?.[1];
  let type = declared ?? tagged(comment, 'return')[0];
  // `get_post( $id, ARRAY_A )` gives an array only when asked to.
  if (fn.parameters.some(({ variable }) => variable.name === 'output')) type = type?.replace('|array', '');
  return program.classesIn(type, fn.owner)[0];
}

function deprecationOf(program, fn, comment) {
  const notice = fn.calls.find(
    ({ name = '', block }) => name.endsWith('_deprecated_function') && block === fn.body,
  );
  const [tag] = tagged(comment, 'deprecated');
  if (!notice && tag === undefined) return undefined;
  const replacement = notice && program.text(notice, 2)?.replace(/\(\)$/, '');
  return {
    since: versionIn(notice && program.text(notice, 1)) ?? versionIn(tag),
    replacement: /^[\w\\]+(?:(?:::|->)\w+)?$/.test(replacement ?? '') ? replacement : undefined,
  };
}

function describe(program, fn, more) {
  if (fn.kind !== 'function') return 0;
  const comment = commentBefore(fn.file, fn.start);
  const facts = {
    returns: returnedClass(program, fn, comment),
    deprecated: deprecationOf(program, fn, comment),
    ...more,
  };
  const required = requiredArguments(fn);
  return Object.values(facts).some(Boolean) ? { required, ...facts } : required;
}

/** `endless` names the functions of WordPress that never return. */
export function readFunctions(program, endless) {
  const neverReturning = endlessFunctions(program, endless);
  return Object.fromEntries(
    program.functions.map((fn) => {
      const neverReturns = neverReturning.has(fn.name) || undefined;
      const nothing = (!neverReturns && givesNothing(program.analysis.returns.of(fn))) || undefined;
      return [fn.name.toLowerCase(), describe(program, fn, { givesNothing: nothing, neverReturns })];
    }),
  );
}

export function readClasses(program) {
  return Object.fromEntries(
    program.classes.map((owner) => [
      owner.name.toLowerCase(),
      {
        name: owner.name,
        parent: owner.parent?.name?.toLowerCase(),
        open: owner.unread || traitsOf(program, owner).includes(undefined) || undefined,
        methods: Object.fromEntries(
          [...methodsOf(program, owner)].map(([name, fn]) => [name, describe(program, fn)]),
        ),
      },
    ]),
  );
}
