/** Finds a removal whose callback or object is made for it, and so was never given to an add. */
import { typedOf } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import type { Call, Expr, Variable } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { constructionsOf } from './constructions';
import type { RemovalMismatch } from './mismatch';

/** The object of `[ $object, 'method' ]`, or an invokable object itself. */
function objectOf({ slots }: HookCall): Expr | undefined {
  const value = slots.callback?.value;
  return value?.kind === 'collection' ? value.entries[0]?.value : value;
}

function madeBy(variable: Variable): Call | undefined {
  const [only, other] = variable.values;
  return only?.kind === 'call' && only.constructs && !other && !variable.lasting ? only : undefined;
}

/** `$links = new Links(); remove_filter( 'home_url', [ $links, 'tag' ] );`, with no other use of `$links`. */
export function checkSecondObject(analysis: Analysis, removal: HookCall): RemovalMismatch | undefined {
  const object = objectOf(removal);
  const made = object?.kind === 'variable' ? madeBy(object) : undefined;
  const owner = typedOf(removal.callback?.holder)?.class;
  if (object?.kind !== 'variable' || !made || !owner) return undefined;
  const uses = analysis.hooks
    .callsOf(made.fn)
    .filter((each) => each.operation === 'remove' && objectOf(each) === object);
  if (object.reads > uses.length || !uses.includes(removal)) return undefined;
  // The only object of a class may be made just to run without one of its constructor's hooks.
  const first = constructionsOf(analysis, owner).find((each) => each !== made);
  return first && { kind: 'secondObject', made, first };
}
