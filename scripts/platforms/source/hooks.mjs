// Lists every place where a platform fires a hook. `merge/hooks.mjs` makes one entry of each hook's places.
import { isNullish, itemsOf, optionsOf, partsOf, stringOf } from '../../../dist/evaluation/values.js';
import { dispatchedArguments, storeInUse } from '../../../dist/hooks/hook-calls.js';
import { patternOfParts } from '../../../dist/platforms/patterns.js';
import { commentBefore, tagged, versionIn } from './program.mjs';

function patternsOf(value) {
  return optionsOf(value).map((option) => patternOfParts(partsOf(option).map(stringOf)));
}

/** Some sources put advice where the replacement's name belongs. */
function deprecation(since, replacement) {
  const name = replacement?.replace(/\{[^}]*\}/g, '*');
  return { since: versionIn(since), replacement: /^[\w/=*-]+$/.test(name ?? '') ? name : undefined };
}

function classesOf(program, { call }, passed, comment) {
  const documented = tagged(comment.replace(/@type.*/g, ''), 'param');
  return passed.map((value, index) => {
    const classes =
      documented.length === passed.length ? program.classesIn(documented[index], call.fn.owner) : [];
    const known = program.evaluator.resolve(value);
    return classes.length > 0 ? classes : known.kind === 'instance' && known.name ? [known.name] : [];
  });
}

function dispatchSites(program) {
  return program.hookCalls('dispatch').flatMap((dispatch) => {
    const { call, method, store } = dispatch;
    const passed = dispatchedArguments(program.evaluator, dispatch);
    const comment = commentBefore(call.fn.file, call.start);
    const site = {
      store: storeInUse(dispatch),
      args: passed?.length ?? null,
      startsNull: store === 'filter' && passed?.[0] !== undefined && isNullish(passed[0]),
      classes: passed ? classesOf(program, dispatch, passed, comment) : [],
      // WordPress lists the usual values of a computed name as " - `single_template`".
      examples: [...comment.matchAll(/^\s*\* +- `([\w/-]+)`/gm)].map(([, name]) => name),
      deprecated: method.endsWith('_deprecated')
        ? deprecation(program.text(call, 2), program.text(call, 3))
        : undefined,
    };
    return dispatch.hooks.flatMap(patternsOf).map((name) => ({ name, ...site }));
  });
}

/** `_deprecated_hook( $hook, $version, $replacement )`, beside an ordinary dispatch or with none. */
function notices(program) {
  return program.callsNamed(/_deprecated_hook$/).flatMap((call) => {
    const name = program.text(call, 0);
    return name ? { name, notice: deprecation(program.text(call, 1), program.text(call, 2)) } : [];
  });
}

/** `wc_do_deprecated_action( $hook, $args, $version, $replacement )` */
function deprecatedActions(program) {
  return program.callsNamed(/_do_deprecated_action$/).flatMap((call) => {
    const name = program.text(call, 0);
    if (!name) return [];
    const args = itemsOf(program.evaluator.known(call.args[1].value))?.length ?? null;
    return {
      name,
      store: 'action',
      args,
      deprecated: deprecation(program.text(call, 2), program.text(call, 3)),
    };
  });
}

/** `acf_add_deprecated_filter( $hook, $version, $replacement )`: it is fired from inside its replacement. */
function deprecatedAliases(program) {
  return program.callsNamed(/_add_deprecated_(?:filter|action)$/).flatMap((call) => {
    const [name, since, replacement] = [0, 1, 2].map((index) => program.text(call, index));
    return name && replacement
      ? { name, like: replacement, deprecated: deprecation(since, replacement) }
      : [];
  });
}

/** Classes with `$deprecated_hooks`, from each new name to the old ones, and `$deprecated_version`. */
function deprecationTables(program) {
  return program.classes.flatMap(({ name: owner, members }) => {
    const [hooks, versions] = ['$deprecated_hooks', '$deprecated_version'].map((key) => {
      const table = members.get(key)?.values[0];
      return (table && program.evaluator.known(table).entries) ?? new Map();
    });
    const store = /filter/i.test(owner) ? 'filter' : 'action';
    return [...hooks].flatMap(([replacement, old]) =>
      (itemsOf(old()) ?? [old()]).map(stringOf).map((name) => ({
        name,
        store,
        args: null,
        deprecated: deprecation(stringOf(versions.get(name)?.()), replacement),
      })),
    );
  });
}

/** `acf_add_filter_variations( 'acf/load_value', [ 'type', 'name' ] )` also fires `acf/load_value/name=*`. */
function variations(program) {
  return program.callsNamed(/_add_(?:filter|action)_variations$/).flatMap((call) => {
    const like = program.text(call, 0);
    const keys = (like && itemsOf(program.evaluator.known(call.args[1].value))) || [];
    return keys.map((key) => ({ name: `${like}/${stringOf(key)}=*`, like }));
  });
}

export function readHookSites(program) {
  return [
    dispatchSites,
    notices,
    deprecatedActions,
    deprecatedAliases,
    deprecationTables,
    variations,
  ].flatMap((read) => read(program));
}
