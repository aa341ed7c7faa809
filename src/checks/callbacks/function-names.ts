/** Judges a PHP callback that names a function. One that is simply unknown is taken for another plugin's. */
import type { HookCall } from '../../hooks/hook-calls';
import { testsAround } from '../../ir/control-flow';
import { type Class, definitionKey, type Fn, shortName } from '../../ir/nodes';
import { methodKey } from '../../languages/member-keys';
import { meantBy } from '../../util/spelling';
import type { Analysis } from '../analysis';
import { hasFunction } from '../lookups';
import type { BrokenName } from './broken-name';
import { existenceTests } from './existence-tests';
import { goneFunction } from './gone-functions';
import { preferPaired } from './paired-names';
import { renamedFunction } from './renamed-functions';

function enclosingClass(fn: Fn | undefined): Class | undefined {
  return fn && (fn.owner ?? enclosingClass(fn.parent));
}

function methodOf({ evaluator }: Analysis, owner: Class | undefined, name: string): Fn | undefined {
  const [method] = (owner && evaluator.classes.find(owner, methodKey('php', name), false))?.values ?? [];
  return method?.kind === 'function' ? method : undefined;
}

/** `__NAMESPACE__ . 'f'` lacks the backslash between the two, and `__NAMESPACE__ . '\__return_false'` has no use for either. */
function checkNamespace(analysis: Analysis, { call, operation }: HookCall, name: string): string | undefined {
  const { namespaces, definitions } = call.fn.file;
  const unjoined = namespaces
    .filter((namespace) => name.startsWith(namespace))
    .map((namespace) => `${namespace}\\${name.slice(namespace.length)}`)
    .find((each) => definitions.has(definitionKey('function', each)));
  const short = shortName(name);
  const isGlobal =
    namespaces.some((namespace) => name === `${namespace}\\${short}`) && hasFunction(analysis, short);
  return unjoined ?? (isGlobal && operation === 'add' ? short : undefined);
}

function checkSpelling(analysis: Analysis, call: HookCall, name: string): string | undefined {
  const short = shortName(name);
  const namespace = name.slice(0, name.length - short.length);
  const slips = [analysis.project.functionNames(), ...(namespace ? [] : [analysis.platform.functionNames])]
    .flatMap((names) => meantBy(short.toLowerCase(), names))
    .map((known) => namespace + known)
    .filter((known) => hasFunction(analysis, known));
  return preferPaired(analysis, call, slips);
}

export function checkFunction(
  analysis: Analysis,
  hookCall: HookCall,
  spelled: string,
): BrokenName | undefined {
  const name = spelled.replace(/^\\/, '');
  if (hasFunction(analysis, name) || analysis.project.mayHide(shortName(name))) return undefined;
  const { call, operation } = hookCall;
  const { file } = call.fn;
  const isAdd = operation === 'add';
  const lower = name.toLowerCase();
  const short = shortName(lower);
  const namesakes = analysis.project
    .declaring(short)
    .flatMap(({ functions }) => functions.filter((fn) => shortName(fn.name ?? '').toLowerCase() === short));
  const namespaced = namesakes.filter((fn) => !fn.owner && fn.name?.toLowerCase().endsWith(`\\${lower}`));
  const local = namespaced.find((fn) => fn.file === file);

  if (existenceTests(analysis, hookCall, name).length > 0) {
    // `if ( ! function_exists( 'f' ) ) { function f() {} }` in a namespace guards the declaration, not the add.
    if (!local || testsAround(call.block).length > 0) return undefined;
  }
  const qualified = (local ?? (isAdd ? namespaced[0] : undefined))?.name;
  if (qualified) return { kind: 'namespace', meant: qualified };
  const method =
    methodOf(analysis, enclosingClass(call.fn), short) ??
    namesakes.find((fn) => fn.owner && fn.file === file);
  if (isAdd && method) return { kind: 'method', method };
  // `remove_action( 'a', 'shop_gifts' ); add_action( 'b', 'shop_gifts' );` moves another plugin's callback.
  const isOwn = isAdd && analysis.hooks.namesakes(hookCall).every((each) => each.operation !== 'remove');
  const meant =
    checkNamespace(analysis, hookCall, name) ??
    checkSpelling(analysis, hookCall, name) ??
    (isOwn ? renamedFunction(analysis, hookCall, lower) : undefined);
  if (meant) return { kind: 'nearMiss', meant };
  return isOwn ? goneFunction(analysis, hookCall, lower) : undefined;
}
