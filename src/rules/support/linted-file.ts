/** The linted file as the rules share it. */
import type { Analysis } from '../../checks/analysis';
import { defectOf } from '../../checks/malformed-calls';
import type { Edit, Writer } from '../../fixes/writer';
import type { HookCall } from '../../hooks/hook-calls';
import { contains, type FileIR } from '../../ir/nodes';
import { Describer } from './describer';
import type { Opened } from './open';

export class LintedFile {
  readonly analysis: Analysis;
  readonly ir: FileIR;
  readonly writer: Writer;
  readonly describe: Describer;
  /** Every hook call that is written here. */
  readonly calls: HookCall[];
  /** The adds and removals that are well formed. The others get one report, from `valid-hook-call`. */
  readonly adds: HookCall[];
  readonly removals: HookCall[];
  private ownAdds?: HookCall[];

  constructor(
    opened: Opened,
    /** The names of our rules that are switched on for this file. */
    readonly enabled: ReadonlySet<string>,
  ) {
    ({ analysis: this.analysis, ir: this.ir, writer: this.writer } = opened);
    this.describe = new Describer(this.analysis, this.writer);
    this.calls = this.analysis.hooks.callsIn(this.ir);
    const wellFormed = this.calls.filter((call) => !defectOf(this.analysis, call));
    this.adds = wellFormed.filter(({ operation }) => operation === 'add');
    this.removals = wellFormed.filter(({ operation }) => operation === 'remove');
  }

  /** A wrapper's arguments are not the API's, so an edit in its call may only put one value in another's place. */
  canTake(edits: Edit[]): boolean {
    const fits = (edit: Edit, { slots }: HookCall): boolean =>
      Object.values(slots).some(
        (slot) =>
          edit.start < edit.end && contains(slot, edit) && (!slot.isPart || /^'\w+'$/.test(edit.text)),
      );
    return edits.every((edit) =>
      this.calls.every(
        (each) => !each.via || edit.end <= each.call.start || edit.start >= each.call.end || fits(edit, each),
      ),
    );
  }

  /** The well-formed adds, in any file, whose callback is written in this one. */
  get registrations(): HookCall[] {
    return (this.ownAdds ??= this.analysis.hooks
      .registrationsIn(this.ir)
      .filter((add) => !defectOf(this.analysis, add)));
  }
}
