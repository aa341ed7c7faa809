// The faults that are planted. Each kind picks places where the change surely is a fault, going by the text alone.

const squeeze = (piece) => piece?.text.replace(/\s/g, '').replaceAll('"', "'");
const isAdd = ({ name }) => /^add/i.test(name);
const isRemoval = ({ name }) => /^remove/i.test(name);
const callbackOf = (call) => call.args[call.isPhp ? 1 : 2];

/** The last name in a PHP callback's strings, or a JavaScript callback's identifier. */
function nameOf(call) {
  const pattern = call.isPhp ? /^(?!function|fn|static).*?(\w+)['"]\s*[\])]?$/s : /^(\w+)$/;
  return pattern.exec(callbackOf(call)?.text ?? '')?.[1];
}

function change(piece, file, text) {
  return { file, start: piece.start, end: piece.end, text };
}

export function mutantsOf({ calls, functions }, random) {
  const adds = calls.filter((call) => isAdd(call) && callbackOf(call));
  const removals = calls.filter((call) => isRemoval(call) && call.args.length > 1);
  const actions = new Set(calls.filter(({ name }) => /^do/i.test(name)).map(({ args }) => squeeze(args[0])));
  const byName = new Map();
  for (const fn of functions) byName.set(fn.name, [...(byName.get(fn.name) ?? []), fn]);

  /** An add's function: written in place, or the only one of its name in the file, or in the folder. */
  const functionOf = (add) => {
    const { start, text } = callbackOf(add);
    if (/^(?:static\s+)?function|=>\s*\{/.test(text))
      return functions.find((fn) => fn.file === add.file && fn.start === start);
    const isMethod = add.isPhp && /^(?:array|\[)|::/.test(text);
    const named = (byName.get(nameOf(add) ?? '') ?? []).filter(
      (fn) => fn.isMethod === isMethod && fn.file.endsWith('.php') === add.isPhp,
    );
    const here = named.filter(({ file }) => file === add.file);
    const candidates = here.length > 0 || !add.isPhp ? here : named;
    return candidates.length === 1 ? candidates[0] : undefined;
  };
  const identity = (call) =>
    `${squeeze(call.args[0])} ${call.isPhp ? (nameOf(call) ?? squeeze(call.args[1])) : squeeze(call.args[1])}`;
  const addsFor = (removal) => adds.filter((add) => identity(add) === identity(removal));
  const isLater = (add, removal) =>
    add.file === removal.file && add.fn === removal.fn && add.start > removal.start;
  const paired = removals.filter((removal) => addsFor(removal).some((add) => !isLater(add, removal)));
  const php = (list) => list.filter(({ isPhp }) => isPhp);
  const js = (list) =>
    list.filter(({ isPhp, args }) => !isPhp && /^['"][\w.-]+\/[\w./-]+['"]$/.test(args[1].text));

  const slip = (name) => {
    const at = 1 + Math.floor(random() * (name.length - 2));
    const swapped = name.slice(0, at) + name[at + 1] + name[at] + name.slice(at + 2);
    const slips = [
      name.slice(0, at) + name.slice(at + 1),
      name.slice(0, at) + name[at] + name.slice(at),
      swapped,
    ];
    return slips[Math.floor(random() * (swapped === name ? 2 : 3))];
  };

  return {
    'change a removal’s priority': {
      rule: 'no-priority-mismatch',
      mutants: php(paired).map(({ file, args }) =>
        change({ start: args[1].end, end: args.at(-1).end }, file, ', 4711'),
      ),
    },
    'delete a guard': {
      rule: 'no-reentrant-dispatch',
      // A callback that unhooks itself, does some work, and hooks itself again.
      mutants: php(removals)
        .filter(
          (removal) =>
            removal.fn?.name &&
            [nameOf(removal), /__FUNCTION__/.test(removal.text) && removal.fn.name].includes(removal.fn.name),
        )
        .filter((removal) => addsFor(removal).some((add) => isLater(add, removal)))
        .map((removal) => change(removal, removal.file, removal.text.endsWith(';') ? ';' : 'null')),
    },
    'fire a callback’s own hook': {
      rule: 'no-reentrant-dispatch',
      mutants: [...php(adds), ...js(adds)].flatMap((add) => {
        const fn = /^['"][^$]*$/.test(add.args[0].text) && functionOf(add);
        const isFilter = /filter/i.test(add.name);
        const dispatcher = add.isPhp
          ? 'do_action'
          : `window.wp.hooks.${isFilter ? 'applyFilters' : 'doAction'}`;
        return fn
          ? [
              change(
                { start: fn.bodyStart, end: fn.bodyStart },
                fn.file,
                ` ${dispatcher}( ${add.args[0].text} );`,
              ),
            ]
          : [];
      }),
    },
    'drop a return': {
      rule: 'require-filter-return',
      mutants: [
        ...new Set(
          adds
            .filter(({ name, args }) => /filter/i.test(name) && !actions.has(squeeze(args[0])))
            .map(functionOf),
        ),
      ]
        .filter((fn) => fn?.lastReturn)
        .map((fn) => change(fn.lastReturn, fn.file, '')),
    },
    'drop an argument count': {
      rule: 'valid-accepted-args',
      mutants: php(adds)
        .filter((add) => add.args.length === 4 && functionOf(add)?.required > 1)
        .map(({ file, args }) => change({ start: args[2].end, end: args[3].end }, file, '')),
    },
    'misspell a callback': {
      rule: 'no-string-callback',
      mutants: php(adds)
        .filter((add) => nameOf(add)?.length > 2 && byName.has(nameOf(add)))
        .map((add) => {
          const [name, { start, text }] = [nameOf(add), callbackOf(add)];
          const at = start + text.lastIndexOf(name);
          return change({ start: at, end: at + name.length }, add.file, slip(name));
        }),
    },
    'remove with a closure': {
      rule: 'no-unremovable-callback',
      mutants: php(paired).map(({ file, args }) => change(args[1], file, 'function () {}')),
    },
    'return before a removal': {
      rule: 'no-leaked-registration',
      mutants: php(paired)
        .filter(
          (removal) =>
            removal.fn && addsFor(removal).some((add) => add.fn === removal.fn && add.start < removal.start),
        )
        .map((removal) =>
          change({ start: removal.start, end: removal.start }, removal.file, 'if ( $planted ) { return; } '),
        ),
    },
    'misspell a removal’s namespace': {
      rule: 'no-mismatched-removal',
      mutants: js(paired).map(({ file, args }) =>
        change(args[1], file, `'${slip(args[1].text.slice(1, -1))}'`),
      ),
    },
    'drop a namespace': {
      rule: 'valid-hook-call',
      mutants: js(adds).map(({ file, args }) =>
        change({ start: args[1].start, end: args[2].start }, file, ''),
      ),
    },
  };
}
