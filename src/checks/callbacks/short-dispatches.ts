/** Finds a dispatch that passes fewer arguments than the hook's callbacks may count on. */
import { isTestFile } from '../../evaluation/file-roles';
import { numberOf, stringOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import type { FactSource } from '../../platforms/platform';
import type { Analysis } from '../analysis';
import { defectOf } from '../malformed-calls';
import { isTemporary } from '../temporary-adds';
import { makesAssertions } from './assertions';
import { missingArguments, requiredBy } from './missing-arguments';
import { amountOf } from './offers';

export interface ShortDispatch {
  given: number;
  expected: number;
  /** The platform that always passes more, or else the add whose callback requires more. */
  source?: FactSource;
  add?: HookCall;
  /** Few callbacks require what is left out. */
  isMinor?: boolean;
}

export function shortDispatch(analysis: Analysis, dispatch: HookCall): ShortDispatch | undefined {
  const [name, other] = dispatch.hooks.map(stringOf);
  if (!dispatch.dialect.countsArguments || name === undefined || other) return undefined;
  const given = amountOf(analysis, dispatch);
  if (given === undefined || defectOf(analysis, dispatch)) return undefined;
  // A test chooses for itself which callbacks are added.
  if (makesAssertions(dispatch.call.fn)) return undefined;
  // Where every dispatch is short, the add gets the report.
  const add = analysis.hooks.sharingHook('add', dispatch).find(
    (each) =>
      (numberOf(each.acceptedArgs) ?? 0) > given &&
      requiredBy(analysis, each) > given &&
      // It may be there only for the dispatches that pass enough.
      !isTemporary(analysis, each, 'file') &&
      !missingArguments(analysis, each),
  );
  if (add) {
    const expected = requiredBy(analysis, add);
    // One callback against many short dispatches is one fault.
    const first = analysis.hooks
      .sharingHook('dispatch', dispatch)
      .find((each) => (amountOf(analysis, each) ?? expected) < expected && !makesAssertions(each.call.fn));
    if (first?.call === dispatch.call) return { given, expected, add };
  }
  const known = analysis.platform.hook(name);
  if (!known?.exact) return undefined;
  const { call, via } = dispatch;
  const isBare = call.args.length === 1 && !via;
  if (known.fewestArgs === 1 && isBare && !isTestFile(analysis.project, call.fn.file)) {
    // The '' that stands in will do for a page's name, as on 'admin_enqueue_scripts', but not for an order or its id.
    const isMinor = known.source.id === 'wordpress' && !known.classes[0];
    return { given: 0, expected: 1, source: known.source, isMinor };
  }
  if (given >= known.fewestArgs) return undefined;
  const expected = known.fewestArgs;
  // The last of three or more tends to be a late addition.
  const lacksOnlyLast = given > 1 && given === expected - 1;
  // `apply_filters( 'https_ssl_verify', true )` reads a setting, whose callbacks mostly return a constant.
  const value = dispatch.slots.value?.value;
  const readsSetting = value?.kind === 'literal' && typeof value.value !== 'string';
  return {
    given: isBare ? 0 : given,
    expected,
    source: known.source,
    isMinor: lacksOnlyLast || readsSetting,
  };
}
