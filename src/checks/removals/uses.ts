/** Everything that a project does with one callback: its adds and removals on any hook, and where it is handed on. */
import { itemsOf, partsOf, stringOf } from '../../evaluation/values';
import { type Callback, typedOf } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import { canSpell, compareHooks, identityKey, removes, VAGUE } from '../../hooks/matching';
import { type Call, type Expr, type FileIR, shortName } from '../../ir/nodes';
import { indexBy } from '../../util/collections';
import { type Analysis, judgement } from '../analysis';
import { stepsOf } from '../../ir/control-flow';

/** Functions that are given a name only to ask about it, or to print it. */
const ONLY_INSPECTS = /^(?:(?:function|method)_exists|is_callable)$|deprecated|doing_it_wrong/i;
const NAME = /^[\w$\\:/.\-\u0080-\uffff]+$/;

const callsByIdentity = judgement(({ hooks }: Analysis, file: FileIR) =>
  indexBy(hooks.callsIn(file), (call) => [identityKey(call)]),
);

/** The calls with an identity, in the files that can have one. A module may import a function by any name. */
function callsWith(analysis: Analysis, like: HookCall, identity: string, word?: string): HookCall[] {
  const { project } = analysis;
  const files =
    like.dialect.language === 'js' ? project.withHookCalls() : word ? project.mentioning(word) : [];
  return [...new Set([like.call.fn.file, ...files])]
    .flatMap((file) => callsByIdentity(analysis, file).get(identity) ?? [])
    .filter(({ dialect }) => dialect === like.dialect);
}

function namedLike(analysis: Analysis, call: HookCall): HookCall[] {
  const identity = identityKey(call);
  return identity === VAGUE ? [] : callsWith(analysis, call, identity, identity);
}

/** The adds, on any hook, whose callback or tag has the same name as this call's. */
export function addsNamedLike(analysis: Analysis, call: HookCall): HookCall[] {
  return namedLike(analysis, call).filter(({ operation }) => operation === 'add');
}

/** The removals that name an add's hook or callback, and may take it away. */
export function removalsOf(analysis: Analysis, add: HookCall): HookCall[] {
  const ofAnyCallback = add.hooks
    .flatMap((hook) => callsWith(analysis, add, VAGUE, stringOf(hook)))
    .filter((removal) => compareHooks(removal, add) === 'same');
  return [...namedLike(analysis, add), ...ofAnyCallback].filter(
    (each) =>
      (each.operation === 'remove' || each.operation === 'clear') &&
      removes(analysis.evaluator, each, add) !== 'different',
  );
}

function wordOf(text: string): string {
  return shortName(text).replace(/^\$/, '').toLowerCase();
}

/** `get_option( 'shop_banner' )` and `add_settings_field( 'shop_banner', … )` name no callback, whatever a function is called. */
function takesIdFirst({ platform }: Analysis, { callee, name = '' }: Call): boolean {
  const facts =
    callee.kind === 'name' && callee.language === 'php' ? platform.function(name.toLowerCase()) : undefined;
  return facts !== undefined && !facts.builtIn;
}

/** The names that a file passes, stores or returns, other than straight to an add, a removal or a question. */
const handedOnIn = judgement((analysis: Analysis, file: FileIR): Set<string> => {
  const words = new Set<string>();
  const visit = (expr: Expr | undefined): void => {
    if (expr?.kind === 'operation') expr.operands.forEach(visit);
    else if (expr?.kind === 'collection')
      expr.entries.flatMap(({ key, value }) => [key, value]).forEach(visit);
    else if (expr?.kind === 'literal' && typeof expr.value === 'string' && NAME.test(expr.value))
      words.add(wordOf(expr.value));
    else if (expr?.kind === 'member' && file.language === 'js') visit(expr.key);
    else if (expr?.kind === 'import') words.add(wordOf(expr.name));
    else if (expr?.kind === 'variable') {
      for (const value of expr.values) {
        if (value.kind === 'import') visit(value);
        else if (value.kind === 'function') words.add(wordOf(value.name ?? expr.name));
      }
    }
  };
  const direct = new Set(
    analysis.hooks.callsIn(file).flatMap(({ call, operation }) => (operation === 'dispatch' ? [] : call)),
  );
  for (const fn of file.functions) {
    for (const { fallback } of fn.parameters) visit(fallback);
    for (const step of stepsOf(fn).keys()) {
      if (step.kind === 'assign' || step.kind === 'exit') visit(step.value);
      else if (step.kind === 'call' && !direct.has(step) && !ONLY_INSPECTS.test(step.name ?? ''))
        for (const { value } of step.args.slice(takesIdFirst(analysis, step) ? 1 : 0)) visit(value);
    }
  }
  for (const { members, statics } of file.classes)
    for (const { values } of [...members.values(), ...statics.values()]) values.forEach(visit);
  if (file.language === 'php') for (const values of file.definitions.values()) values.forEach(visit);
  return words;
});

/** Whether some file hands on all of these names, or cannot be read, so that code which cannot be followed may hook them. */
export function isHandedOn(analysis: Analysis, ...names: string[]): boolean {
  const { project } = analysis;
  const words = names.map(wordOf);
  return (
    project.mayHide(...words) ||
    project.mentioning(...words).some((file) => words.every((word) => handedOnIn(analysis, file).has(word)))
  );
}

/** Whether an add computes its callback's name so that it may come out as this one: `[ $this, "on_$event" ]`. */
export function maySpell({ evaluator }: Analysis, add: HookCall, callback: Callback): boolean {
  const { value } = add.callback ?? {};
  if (!value || callback.name === undefined) return false;
  const [holder, method] = itemsOf(value)?.map((item) => evaluator.resolve(item)) ?? [];
  if (!method !== !callback.holder) return false;
  const pattern = partsOf(method ?? value).map(stringOf);
  if (pattern.some(Boolean)) return canSpell(pattern, callback.name);
  const className = stringOf(holder);
  const theirs = (className === undefined ? typedOf(holder) : evaluator.globals.class(className))?.class;
  const mine = typedOf(callback.holder)?.class;
  return Boolean(mine && theirs && evaluator.classes.inherits(mine, theirs));
}

/** Whether an add whose callback is not known may be given this one. Its name must come from somewhere. */
export function mayBeGiven(analysis: Analysis, add: HookCall, callback: Callback): boolean {
  const name = callback.name ?? callback.target?.fn?.name;
  return name === undefined || maySpell(analysis, add, callback) || isHandedOn(analysis, name);
}

/** The adds whose callback is not known, and whose hook may be this removal's. */
export function unnamedAdds({ hooks }: Analysis, removal: HookCall): HookCall[] {
  return hooks.addsLike(removal).filter((add) => identityKey(add) === VAGUE);
}
