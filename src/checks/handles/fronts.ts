/** Finds objects that stand in for a registry. Behind one, two different receivers can reach one registration. */

import type { Call, Expr } from '../../ir/nodes';
import { memoize } from '../../util/collections';
import type { ProofContext } from './context';
import { nameOf } from './uses';

const ADDS = ['addAction', 'addFilter'];
/** The calls that put a scope or a Proxy in front of an object. */
const MAKES_FRONT = ['createScope', 'Proxy', 'reactive', 'readonly', 'observable'];

/** Whether the project has a scope, a Proxy, a copy of a registry, or an object of its own with an add method. */
export const hasFronts = memoize(({ uses, evaluator }: ProofContext): boolean => {
  const isRegistry = (expr: Expr): boolean => evaluator.known(expr).kind === 'registry';
  const makesFront = ({ callee, args, name }: Call): boolean =>
    name === 'assign' || name === 'create'
      ? args.some(({ value }) => isRegistry(value))
      : MAKES_FRONT.includes(nameOf(callee) ?? '');
  return uses
    .mentioning(...MAKES_FRONT, 'createHooks', 'hooks', ...ADDS)
    .some(
      ({ file, calls, entries }) =>
        calls.some(makesFront) ||
        entries.some(({ key, value }) => (key === undefined ? isRegistry(value) : ADDS.includes(key))) ||
        file.classes.some(({ members }) => ADDS.some((name) => members.has(name))),
    );
});
