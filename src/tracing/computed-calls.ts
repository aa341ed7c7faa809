/** What a PHP call runs where its source spells out no function: a method whose name is put together, or a template. */
import path from 'node:path';
import type { Evaluator } from '../evaluation/evaluator';
import { memberOf } from '../evaluation/members';
import {
  type FunctionValue,
  holderOf,
  itemsOf,
  literal,
  partsOf,
  type Scope,
  stringOf,
  type Value,
} from '../evaluation/values';
import { typedOf } from '../hooks/callbacks';
import { canSpell } from '../hooks/matching';
import type { Call, FileIR } from '../ir/nodes';
import { MAX_FITTING_METHODS } from '../util/limits';

const RUNS_ONCE = /(?:include|require)_once/iy;

export interface FittingMethod {
  target: FunctionValue;
  /** Where the name has one unknown part: that part, and the text that it is for this method. */
  hole?: { part: Value; text: string };
}

/** The object and the name in `$this->$name()` and in `call_user_func( [ $this, $name ] )`. */
function objectAndName(callee: Value): readonly Value[] {
  const holder = holderOf(callee);
  const key = holder && callee.kind === 'unknown' ? callee.operands[1] : undefined;
  if (key?.kind === 'unknown' && key.from === 'method') return [holder!, key.operands[0]!];
  return itemsOf(callee) ?? [];
}

/** The methods that `$this->{"save_$type"}()` may be. */
export function methodsFitting(evaluator: Evaluator, call: Call, scope: Scope | undefined): FittingMethod[] {
  if (call.name !== undefined || call.constructs || call.fn.file.language !== 'php') return [];
  const [object, name] = objectAndName(evaluator.evaluate(call.callee, evaluator.at(call, scope)));
  const parts = name ? partsOf(name) : [];
  const pattern = parts.map((part) => stringOf(part)?.toLowerCase());
  const holder = parts.length > 1 && pattern.some(Boolean) ? typedOf(evaluator.resolve(object!)) : undefined;
  if (!holder?.class) return [];
  const keys = evaluator.classes
    .ancestors(holder.class)
    .classes.flatMap(({ members }) => [...members.keys()]);
  const names = [...new Set(keys)].flatMap((key) => /^(\w+)\(\)$/.exec(key)?.[1] ?? []);
  const fitting = names.filter((each) => canSpell(pattern, each));
  const at = pattern.indexOf(undefined);
  const [before, after] = [pattern.slice(0, at).join('').length, pattern.slice(at + 1).join('').length];
  return (fitting.length > MAX_FITTING_METHODS ? [] : fitting).flatMap((each) => {
    const target = memberOf(evaluator, holder, literal(`${each}()`));
    const hole = { part: parts[at]!, text: each.slice(before, each.length - after) };
    if (target.kind !== 'function') return [];
    return { target, hole: pattern.lastIndexOf(undefined) === at ? hole : undefined };
  });
}

/** `get_template_part( 'parts/card', 'book' )` looks in the theme's folder, which is one around the caller. */
function templatePart({ project }: Evaluator, from: FileIR, names: string[]): FileIR | undefined {
  for (let folder = path.dirname(from.path); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const [file] = names.flatMap((name) => project.fileAt(path.join(folder, `${name}.php`)) ?? []);
    if (file || folder === project.root) return file;
  }
  return undefined;
}

/** The top-level code of the file that a call runs each time that it is made. */
export function templateOf(
  evaluator: Evaluator,
  call: Call,
  scope: Scope | undefined,
): FunctionValue | undefined {
  if (!call.includes && (call.name !== 'get_template_part' || call.callee.kind !== 'name')) return undefined;
  const { file: from } = call.fn;
  RUNS_ONCE.lastIndex = call.start;
  if (RUNS_ONCE.test(from.text)) return undefined;
  const texts = call.args.slice(0, 2).map(({ value }) => evaluator.known(value, evaluator.at(call, scope)));
  const [first, second] = texts.map(stringOf);
  if (first === undefined || texts.some(({ kind }) => kind !== 'literal')) return undefined;
  const file = call.includes
    ? evaluator.project.fileAt(path.resolve(path.dirname(from.path), first))
    : templatePart(evaluator, from, second ? [`${first}-${second}`, first] : [first]);
  return file && { kind: 'function', id: `f${file.main.id}`, fn: file.main };
}
