/** The rewrite to handles, which three rules share. */
import { pairingOf } from '../../checks/removals/pairs';
import type { Edit } from '../../fixes/writer';
import type { HookCall } from '../../hooks/hook-calls';
import { memoize } from '../../util/collections';
import type { LintedFile } from './linted-file';

const fixesIn = memoize(
  ({ analysis, removals, writer }: LintedFile) =>
    writer.useHandles?.(
      removals.flatMap((removal) => {
        const pairing = pairingOf(analysis, removal);
        return pairing?.isOnly ? [{ add: pairing.add, removal }] : [];
      }),
    ) ?? new Map<HookCall, Edit[]>(),
);

/** The rewrite of a removal and its add to a handle, where one is safe. */
export function handleFix(file: LintedFile, removal: HookCall): Edit[] | undefined {
  return pairingOf(file.analysis, removal)?.isOnly ? fixesIn(file).get(removal) : undefined;
}
