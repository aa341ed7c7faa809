/** Writes PHP for suggestions. */
import { PHP_CONSTANTS } from '../../evaluation/globals';
import type { Call, Fn } from '../../ir/nodes';
import { methodKey } from '../../languages/member-keys';
import { Writer } from '../writer';

const NEAR_A_LIMIT = 1e6;

export class PhpWriter extends Writer {
  string(value: string): string {
    return `'${value.replace(/'|\\(?=[\\']|$)/g, '\\$&')}'`;
  }

  number(value: number): string {
    return spellNumber(value);
  }

  protected declare(name: string, code: string): { statement: string; reference: string } {
    return { statement: `$${name} = ${code};`, reference: `$${name}` };
  }

  protected defer(call: Call): string {
    const { callee, args } = call;
    // A name, unlike a closure, can still be removed.
    return callee.kind === 'name' && !callee.fallback && args.length === 0
      ? this.string(callee.name)
      : `fn() => ${this.source(call)}`;
  }

  override relativeCallback(word: string, method: string, from: Fn): string | undefined {
    return from.owner && `array( ${word}::class, ${this.string(method)} )`;
  }

  override methodCallback(method: Fn, from: Fn): string | undefined {
    const isStatic = (fn: Fn): boolean =>
      Boolean(fn.owner?.members.get(methodKey('php', fn.name ?? ''))?.static);
    if (!method.owner || method.owner !== from.owner || (isStatic(from) && !isStatic(method)))
      return undefined;
    return `array( ${isStatic(method) ? '__CLASS__' : '$this'}, ${this.string(method.name ?? '')} )`;
  }
}

/** A number as its author wrote it, where the model holds a stand-in for `PHP_INT_MAX`. */
function spellNumber(value: number): string {
  for (const [name, limit] of PHP_CONSTANTS) {
    const offset = value - Number(limit.value);
    if (Math.abs(offset) < NEAR_A_LIMIT)
      return offset === 0 ? name : `${name} ${offset < 0 ? '-' : '+'} ${Math.abs(offset)}`;
  }
  return String(value);
}
