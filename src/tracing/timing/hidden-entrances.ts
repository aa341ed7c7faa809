/** Whether a function may also be run in a way that `entrancesOf` does not list. */
import { isTestFile } from '../../evaluation/file-roles';
import path from 'node:path';
import { targetOf } from '../../evaluation/callers';
import { callbackKey, typedOf } from '../../hooks/callbacks';
import { type Call, type Class, contains, type FileIR, type Fn, shortName } from '../../ir/nodes';
import { methodKey } from '../../languages/member-keys';
import { cached, memoize } from '../../util/collections';
import type { TraceContext } from '../context';
import { mayBeComputed } from './computed-names';
import { entrancesOf, isConstructor, mayBeOf, receiverOf } from './entrances';
import { computedIncludesOf } from './loading';
import { type Mention, mentionsIn } from './mentions';

/** Functions that take a name and run nothing. */
const ONLY_ASKS =
  /_exists$|^is_|^_deprecated_|^_doing_it_wrong$|^(?:esc_\w+)?_(?:_|e|x|ex|nx?)$|_textdomain$/i;

function filesNaming(context: TraceContext, name: string): FileIR[] {
  return context.evaluator.project
    .mentioning(name)
    .filter((file) => !isTestFile(context.evaluator.project, file));
}

/** Leaves out those in hook calls, which are read as such, and those in the known entrances. */
function looseMentions(context: TraceContext, name: string, fn?: Fn): Mention[] {
  const entrances = new Set(fn && entrancesOf(context, fn).map(({ call }) => call));
  const isExplained = ({ call, span, fn: home }: Mention): boolean =>
    (call !== undefined && (entrances.has(call) || ONLY_ASKS.test(call.name ?? ''))) ||
    (span !== undefined && context.hooks.callsOf(home).some((each) => contains(each.call, span)));
  return filesNaming(context, name)
    .flatMap((file) => mentionsIn(file).get(name.toLowerCase()) ?? [])
    .filter((mention) => !isExplained(mention));
}

/** `$services = array( Menus::class );` lets any code make a `Menus`, or call its static methods. */
function isNamedInString(context: TraceContext, owner: Class): boolean {
  const isNamed = ({ name, file }: Class): boolean =>
    looseMentions(context, shortName(name)).some(
      ({ text, isHolder }) => !isHolder && text.endsWith(shortName(name)),
    ) ||
    (file.language === 'php' && mayBeComputed(context, 'class', name));
  return [owner, ...context.evaluator.classes.descendants(owner)].some(isNamed);
}

/** `WP_Widget` calls its subclass's `form()`. */
function mayOverrideUnseen({ evaluator, platform }: TraceContext, owner: Class, name: string): boolean {
  return evaluator.classes
    .ancestors(owner)
    .unseen.some((parent) => platform.class(parent)?.methods.includes(name.toLowerCase()) ?? true);
}

function hasUnresolvedAdd(context: TraceContext, fn: Fn, name: string): boolean {
  const listed = new Set(entrancesOf(context, fn).map(({ add }) => add?.call));
  return filesNaming(context, name)
    .flatMap((file) => context.hooks.callsIn(file))
    .some(({ operation, callback, call }) => {
      if (operation !== 'add' || !callback || listed.has(call)) return false;
      if (callbackKey(callback) !== name.toLowerCase() || !callback.holder !== !fn.owner) return false;
      const holder = typedOf(callback.holder);
      return holder && fn.owner ? mayBeOf(context, holder, fn.owner) : !callback.target;
    });
}

function isMethodHidden(context: TraceContext, fn: Fn, name: string, owner: Class): boolean {
  const { evaluator } = context;
  const key = methodKey(fn.file.language, name);
  const { visibility, static: isStatic } = fn.owner!.members.get(key) ?? {};
  if (name.startsWith('__') || (visibility !== 'private' && mayOverrideUnseen(context, owner, name)))
    return true;
  const canSee = (from: Fn): boolean => visibility !== 'private' || from.file === fn.file;
  const isCalledBlindly = evaluator.project
    .methodCallsNamed(name)
    .filter(({ fn: from }) => canSee(from) && !isTestFile(evaluator.project, from.file))
    .some((call) => !receiverOf(context, call) && !targetOf(evaluator, call));
  const isMeant = ({ text, holder, fn: from }: Mention): boolean => {
    const [className, method] = text.split('::');
    const type = method
      ? evaluator.globals.class(className!, from.file)
      : typedOf(holder && evaluator.known(holder));
    return canSee(from) && (!type || mayBeOf(context, type, owner));
  };
  if (isCalledBlindly && (!isStatic || isNamedInString(context, owner))) return true;
  return looseMentions(context, name, fn).some(isMeant);
}

function isFileHidden(context: TraceContext, file: FileIR): boolean {
  const includes = entrancesOf(context, file.main).map(({ call }) => call);
  if (includes.length === 0) return false;
  const mayMeanIt = ({ text, fn }: Mention): boolean =>
    !includes.some((call) => call.fn.file === fn.file) && file.path.endsWith(path.normalize(`/${text}`));
  const isAnother = (call: Call): boolean =>
    !includes.includes(call) && !isTestFile(context.evaluator.project, call.fn.file);
  return (
    looseMentions(context, path.basename(file.path)).some(mayMeanIt) ||
    computedIncludesOf(context.evaluator, file).some(isAnother)
  );
}

function isFunctionHidden(context: TraceContext, fn: Fn, name: string): boolean {
  const { evaluator } = context;
  const isUnresolved = evaluator.project
    .callsNamed(name)
    .some((call) => call.callee.kind === 'name' && !targetOf(evaluator, call));
  const isMeant = ({ text, holder, isHolder }: Mention): boolean =>
    fn.file.language === 'js' || (!holder && !isHolder && `\\${fn.name}`.endsWith(text));
  return isUnresolved || looseMentions(context, name, fn).some(isMeant);
}

function isHidden(context: TraceContext, fn: Fn, owner: Class | undefined): boolean {
  const { evaluator } = context;
  const { project } = evaluator;
  if (fn === fn.file.main) return fn.file.language === 'php' && isFileHidden(context, fn.file);
  if (!fn.name) return false;
  const name = shortName(fn.name);
  if (owner && isConstructor(fn))
    return project.mayHide(shortName(owner.name)) || isNamedInString(context, owner);
  if (project.mayHide(name) || hasUnresolvedAdd(context, fn, name)) return true;
  if (owner ? isMethodHidden(context, fn, name, owner) : isFunctionHidden(context, fn, name)) return true;
  return fn.file.language === 'php' && mayBeComputed(context, owner ? 'method' : 'function', fn.name);
}

const known = memoize<TraceContext, Map<string, boolean>>(() => new Map());

/** `runsOn` is the class of the object, where that is known better than by the method's own. */
export function hasHiddenEntrance(context: TraceContext, fn: Fn, runsOn?: Class): boolean {
  const owner = fn.owner && (runsOn ?? fn.owner);
  return cached(known(context), `${fn.id} ${owner?.id}`, () => isHidden(context, fn, owner));
}
