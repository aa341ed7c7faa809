/** Finds the callbacks that are given by a name which cannot be called. */
import { stringOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { removes } from '../../hooks/matching';
import { canFollow } from '../../ir/control-flow';
import type { Expr } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { diagnoseRemoval } from '../removals/diagnose';
import { testedBefore } from '../removals/walk';
import type { BrokenName } from './broken-name';
import { checkFunction } from './function-names';
import { checkMethod } from './method-names';
import { isLocalOnly } from './window-names';

const NAME = /^[\w$\\\u0080-\uffff]+$/;
const IS_ABSENT = new Set<BrokenName['kind']>(['missingMethod', 'function', 'gone']);

function checkText(text: string): BrokenName | undefined {
  const trimmed = text.trim();
  const called = /^([\w\\:]+)\s*\(.*\)\s*;?$/s.exec(trimmed)?.[1];
  if (called) return { kind: 'callSyntax', meant: called };
  if (trimmed !== text && trimmed) return { kind: 'space', meant: trimmed };
  return text.split('::').every((part) => NAME.test(part)) ? undefined : { kind: 'illegal' };
}

function checkName(analysis: Analysis, call: HookCall): BrokenName | undefined {
  const { name, holder, value } = call.callback ?? {};
  if (name === undefined) return undefined;
  const textual = checkText(stringOf(value) ?? name);
  if (textual) return textual;
  if (call.dialect.strings === 'window') return isLocalOnly(call, name) ? { kind: 'notGlobal' } : undefined;
  return holder ? checkMethod(analysis, call, holder, name) : checkFunction(analysis, call, name);
}

/** Whether another rule says why a removal misses, or it does remove an add that is as broken as itself. */
function isExplained(analysis: Analysis, removal: HookCall, all: boolean): boolean {
  const isRemoved = (add: HookCall): boolean =>
    removes(analysis.evaluator, removal, add) === 'same' && !canFollow(removal.call, add.call);
  const miss = diagnoseRemoval(analysis, removal);
  const isReported = miss !== undefined && (all || miss.kind !== 'neverAdded' || miss.isPlain);
  return isReported || analysis.hooks.addsLike(removal).some(isRemoved);
}

/** `foreach ( $mailers as $name ) if ( is_set_up( $name ) ) add_filter( … )` may never come to a row that has no callback. */
function mayBeSkipped({ via, trigger, isDoubtful }: HookCall): boolean {
  const isItem = (expr: Expr): boolean => expr.kind === 'operation' && expr.operator === 'element';
  return Boolean(via && trigger && isDoubtful && testedBefore(via).some(isItem));
}

/** What is wrong with the name in an add or a removal, in an API that looks names up. */
export function brokenName(analysis: Analysis, call: HookCall, all: boolean): BrokenName | undefined {
  // The one row of a table makes its template's name known too, and the row gets the report.
  const broken = call.isTemplate ? undefined : checkName(analysis, call);
  if (broken && IS_ABSENT.has(broken.kind) && mayBeSkipped(call)) return undefined;
  return broken && call.operation === 'remove' && isExplained(analysis, call, all) ? undefined : broken;
}
