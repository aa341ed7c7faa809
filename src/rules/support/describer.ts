/** Names the parts of a hook call for a message. */
import type { Analysis } from '../../checks/analysis';
import type { Registration } from '../../checks/removals/mismatch';
import { numberOf, stringOf, type Value } from '../../evaluation/values';
import type { Writer } from '../../fixes/writer';
import type { HookCall } from '../../hooks/hook-calls';
import { linesOf } from '../../ir/lines';
import type { Call, FileIR, Span } from '../../ir/nodes';
import { code, plain, quoted } from './wording';

export class Describer {
  constructor(
    private readonly analysis: Analysis,
    private readonly writer: Writer,
  ) {}

  /** `src/titles.ts:14` */
  place({ start }: Span, file: FileIR): string {
    const { line } = linesOf(file).position(start);
    return `${plain(this.analysis.project.display(file), Infinity)}:${line}`;
  }

  where(call: Call): string {
    return this.place(call, call.fn.file);
  }

  origin({ add, by }: Registration): string {
    return add ? this.where(add.call) : `by ${by}`;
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
