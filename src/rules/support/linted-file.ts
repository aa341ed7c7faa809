/** The linted file as the rules share it. Each judgement is made once, so that one fault gets one report. */
import { Lines } from '../../ir/lines';
import type { Edit, Writer } from '../../fixes/writer';
import type { Analysis } from '../../hooks/hook-index';
import { cached } from '../../util/collections';
import { componentLeaks, type Leak } from '../../checks/leaks/components';
import { type Defect, defectOf } from '../../checks/malformed-calls';
import { type Pairing, pairingOf } from '../../checks/removals/pairs';
import type { RemovalMismatch, Registration } from '../../checks/removals/mismatch';
import { diagnoseRemoval } from '../../checks/removals/diagnose';
import type { HookCall } from '../../hooks/hook-calls';
import type { Call, Span, FileIR } from '../../ir/nodes';
import { numberOf, stringOf, type Value } from '../../evaluation/values';
import type { Opened } from './open';
import { code, plain, quoted } from './wording';

const linesByUnit = new WeakMap<FileIR, Lines>();

export function linesOf(unit: FileIR): Lines {
  return cached(linesByUnit, unit, () => new Lines(unit.text));
}

export class LintedFile {
  readonly analysis: Analysis;
  readonly ir: FileIR;
  readonly writer: Writer;
  readonly defects = new Map<HookCall, Defect>();
  /** The adds and removals that are well formed. */
  readonly adds: HookCall[] = [];
  readonly removals: HookCall[] = [];
  private readonly misses = new Map<HookCall, RemovalMismatch | null>();
  private readonly pairings = new Map<HookCall, Pairing | null>();
  private ownAdds?: HookCall[];
  private foundLeaks?: Leak[];
  private fixes?: Map<HookCall, Edit[]>;

  constructor(
    opened: Opened,
    /** The names of our rules that are switched on for this file. */
    readonly enabled: ReadonlySet<string>,
  ) {
    ({ analysis: this.analysis, unit: this.ir, writer: this.writer } = opened);
    for (const call of this.analysis.callsIn(this.ir)) {
      const defect = defectOf(this.analysis, call);
      if (defect) this.defects.set(call, defect);
      else if (call.operation === 'add') this.adds.push(call);
      else if (call.operation === 'remove') this.removals.push(call);
    }
  }

  /** The well-formed adds, in any file, whose callback is written in this one. */
  get registrations(): HookCall[] {
    return (this.ownAdds ??= this.analysis
      .registrationsIn(this.ir)
      .filter((add) => !defectOf(this.analysis, add)));
  }

  get leaks(): Leak[] {
    return (this.foundLeaks ??= componentLeaks(this.analysis, this.ir));
  }

  miss(removal: HookCall): RemovalMismatch | undefined {
    return cached(this.misses, removal, () => diagnoseRemoval(this.analysis, removal) ?? null) ?? undefined;
  }

  pairing(removal: HookCall): Pairing | undefined {
    return (
      cached(this.pairings, removal, () => pairingOf(this.analysis, removal, this.miss(removal)) ?? null) ??
      undefined
    );
  }

  /** The rewrite of a removal and its add to a handle, where one is safe. */
  handleFix(removal: HookCall): Edit[] | undefined {
    if (!this.pairing(removal)?.isOnly) return undefined;
    this.fixes ??= this.writer.useHandles?.(
      this.removals.flatMap((each) => {
        const pairing = this.pairing(each);
        return pairing?.isOnly ? [{ add: pairing.add, removal: each }] : [];
      }),
    );
    return this.fixes?.get(removal);
  }

  /** `src/titles.ts:14` */
  place({ start }: Span, unit: FileIR): string {
    const { line } = linesOf(unit).position(start);
    return `${plain(this.analysis.project.display(unit), Infinity)}:${line}`;
  }

  where(call: Call): string {
    return this.place(call, call.fn.file);
  }

  origin({ add }: Registration): string {
    return add ? this.where(add.call) : `by WordPress ${this.analysis.project.core().version}`;
  }

  /** A hook's name, or the code that computes it. */
  hook(
    call: HookCall,
    name: Value | undefined = call.hooks.length === 1 ? call.hooks[0] : undefined,
  ): string {
    const text = stringOf(name);
    return text === undefined ? this.argument(call, call.slots.hook) : quoted(text);
  }

  /** An argument as it is written. */
  argument({ call }: HookCall, slot: Span | undefined): string {
    return code(slot ? call.fn.file.text.slice(slot.start, slot.end) : '');
  }

  callback(call: HookCall): string {
    const { callback, slots } = call;
    const name = callback?.name ?? (callback?.fresh ? callback.target?.fn?.name : undefined);
    if (name !== undefined) return code(name);
    if (!slots.callback) return `the callback tagged ${this.argument(call, slots.tag)}`;
    return slots.callback.value.kind === 'function'
      ? 'the anonymous callback'
      : this.argument(call, slots.callback);
  }

  priority(value: Value | undefined): string {
    const number = numberOf(value);
    return number === undefined ? 'an unknown priority' : this.writer.number(number);
  }
}
