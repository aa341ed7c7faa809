/** Tells whether a project holds a hook's name as data, from where code that is not followed may fire it. */
import { operandsOf } from '../../ir/expressions';
import type { Expr, FileIR } from '../../ir/nodes';
import { cached, memoize } from '../../util/collections';
import type { Analysis } from '../analysis';
import { listens } from './listeners';
import { inputsIn } from './result-uses';

/** `passed` to a function or returned by one, or only `stored` in a constant, a member or an export. */
export type Holding = 'passed' | 'stored';

function findStrings({ hooks }: Analysis, file: FileIR): Map<string, Holding> {
  const strings = new Map<string, Holding>();
  const listeners = hooks.callsIn(file).filter(listens);
  const calls = new Set<unknown>(listeners.map(({ call }) => call));
  // A table's row is no call, so its hook and its method's name are left out one by one.
  const seen = new Set<Expr>(
    listeners.flatMap(({ slots: { hook } }) => (hook?.value.kind === 'literal' ? hook.value : [])),
  );
  const callbackStarts = new Set(listeners.map(({ slots }) => slots.callback?.start));
  const note = (start: Expr, holding: Holding): void => {
    const pending = [start];
    for (let expr; (expr = pending.pop());) {
      if (seen.has(expr)) continue;
      seen.add(expr);
      for (const entry of expr.kind === 'collection' ? expr.entries : [])
        if (entry.value.kind === 'literal' && callbackStarts.has(entry.start)) seen.add(entry.value);
      if (expr.kind === 'literal' && typeof expr.value === 'string')
        cached(strings, expr.value, () => holding);
      const inner =
        expr.kind === 'variable'
          ? [...expr.values, ...[...(expr.fields?.values() ?? [])].flat()]
          : operandsOf(expr);
      for (const each of inner) pending.push(each);
    }
  };
  const stored: Expr[] = [...file.definitions.values()].flat();
  for (const fn of file.functions) {
    for (const [step, input] of inputsIn(fn)) {
      if (step.kind === 'exit' || (step.kind === 'call' && !calls.has(step))) note(input, 'passed');
      else if (step.kind === 'assign' && step.target.kind !== 'variable') stored.push(step.target, input);
    }
    for (const { fallback } of fn.parameters) if (fallback) stored.push(fallback);
  }
  const members = file.classes.flatMap(({ members: own, statics }) => [...own.values(), ...statics.values()]);
  for (const expr of [...stored, ...members.flatMap(({ values }) => values)]) note(expr, 'stored');
  return strings;
}

const stringsOf = memoize((analysis: Analysis) => memoize((file: FileIR) => findStrings(analysis, file)));

/** How the project holds this text, other than as the hook of an add, a removal or a test. */
export function holdingOf(analysis: Analysis, text: string): Holding | undefined {
  const holdings = analysis.project.mentioning(text).map((file) => stringsOf(analysis)(file).get(text));
  return holdings.includes('passed') ? 'passed' : holdings.find(Boolean);
}
