/** The rewrite to handles, which three rules share: a fix where it is proven safe, and else a suggestion. */
import { type HandlePlan, provenPlan, suggestedPlan } from '../../checks/handles/homes';
import { diagnoseRemoval } from '../../checks/removals/diagnose';
import { pairingOf } from '../../checks/removals/pairs';
import { groupBy } from '../../fixes/js/handles/batches';
import { silenced } from '../../fixes/js/handles/disabled';
import { HandleRewriter } from '../../fixes/js/handles/rewrite';
import { JsWriter } from '../../fixes/js/writer';
import type { Edit } from '../../fixes/writer';
import type { HookCall } from '../../hooks/hook-calls';
import { cached, memoize } from '../../util/collections';
import type { LintedFile } from './linted-file';

export const KEEP_HANDLE = 'Keep the handle that the add returns, and call its `remove()` here.';

const DEFAULT_RULE = 'prefer-handle-removal';
/** The rules that report a removal which misses. */
const RULE_BY_MISS: Record<string, string> = {
  priority: 'no-priority-mismatch',
  fresh: 'no-unremovable-callback',
  indirect: 'no-unremovable-callback',
};

/** The rule that reports a paired removal, and so carries its fix. */
export function ruleFor({ analysis, enabled }: LintedFile, removal: HookCall): string {
  const rule = RULE_BY_MISS[diagnoseRemoval(analysis, removal)?.kind ?? ''];
  return rule && enabled.has(rule) ? rule : DEFAULT_RULE;
}

class HandleFixes {
  private readonly rewriter: HandleRewriter;
  /** The removals of each add, but for those that nothing reports. */
  private readonly pairs: Map<HookCall | undefined, HookCall[]>;
  readonly fixes: Map<HookCall, Edit[]>;

  constructor(
    private readonly file: LintedFile,
    writer: JsWriter,
  ) {
    const tests = new Map<string, (offset: number) => boolean>();
    const isReported = (removal: HookCall): boolean => {
      const rule = ruleFor(file, removal);
      return (
        file.enabled.has(rule) &&
        !cached(tests, rule, () => silenced(writer.tree.code, rule))(removal.call.start)
      );
    };
    this.rewriter = new HandleRewriter(writer, file.analysis.project.disk);
    this.pairs = groupBy(file.removals.filter(isReported), (removal) => addFor(file, removal));
    const plans = [...this.pairs].flatMap(([add, removals]) =>
      add ? provenPlan(file.analysis, add, removals) : [],
    );
    // `--fix --quiet` applies the fixes of errors alone, so pairs of different rules share none.
    const rulesOf = ({ removals }: HandlePlan): string =>
      [...new Set(removals.map((each) => ruleFor(file, each)))].sort().join();
    this.fixes = this.rewriter.rewrite(plans, rulesOf);
  }

  suggestion(add: HookCall, removal: HookCall): Edit[] | undefined {
    if (this.fixes.has(removal)) return undefined;
    const plan = suggestedPlan(this.file.analysis, add, this.pairs.get(add) ?? [removal]);
    return this.rewriter.rewrite([plan]).get(removal);
  }
}

function addFor({ analysis }: LintedFile, removal: HookCall): HookCall | undefined {
  const pairing = pairingOf(analysis, removal);
  return pairing?.isOnly ? pairing.add : undefined;
}

const fixesIn = memoize(
  (file: LintedFile) => file.writer instanceof JsWriter && new HandleFixes(file, file.writer),
);

/** The rewrite of a removal and its add to a handle, where it is proven to change nothing else. */
export function handleFix(file: LintedFile, removal: HookCall): Edit[] | undefined {
  const fixes = addFor(file, removal) && fixesIn(file);
  return fixes ? fixes.fixes.get(removal) : undefined;
}

/** The same rewrite for a person to judge, where there is no fix. Its message is `KEEP_HANDLE`. */
export function handleSuggestion(file: LintedFile, removal: HookCall): Edit[] | undefined {
  const add = addFor(file, removal);
  const fixes = add && fixesIn(file);
  return fixes ? fixes.suggestion(add, removal) : undefined;
}
