/** Finds the callbacks that are given by a name which cannot be called. */
import type { Analysis } from '../analysis';
import { hasFunction } from '../lookups';
import { type Callback, typedOf } from '../../hooks/callbacks';
import { cached } from '../../util/collections';
import type { HookCall } from '../../hooks/hook-calls';
import { type Class, definitionKey, type Fn, methodKey, shortName, type FileIR } from '../../ir/nodes';
import { stringOf, type Typed } from '../../evaluation/values';
import { isSlipOf, meantBy } from '../../util/spelling';

export type BrokenName =
  | { kind: 'callSyntax' | 'space' | 'nearMiss' | 'namespace'; meant: string }
  | { kind: 'illegal' | 'notGlobal' }
  | { kind: 'method'; method: Fn }
  | { kind: 'classNamespace'; meant: string }
  | { kind: 'missingMethod'; owner: string; meant?: string }
  | { kind: 'hidden'; visibility: string; owner: string }
  | { kind: 'notStatic'; owner: string };

const NAME = /^[\w$\\\u0080-\uffff]+$/;

const ASKS_FOR = /\b(?:function_exists|is_callable)\s*\(\s*['"]([^'"]+)/gi;

const askedByUnit = new WeakMap<FileIR, Set<string | undefined>>();

/** The functions whose existence a file asks about. */
function askedFor(file: FileIR): Set<string | undefined> {
  return cached(
    askedByUnit,
    file,
    () => new Set(Array.from(file.text.matchAll(ASKS_FOR), ([, name]) => name?.toLowerCase())),
  );
}

function checkText(text: string): BrokenName | undefined {
  const trimmed = text.trim();
  const called = /^([\w\\:]+)\s*\(.*\)\s*;?$/s.exec(trimmed)?.[1];
  if (called) return { kind: 'callSyntax', meant: called };
  if (trimmed !== text && trimmed) return { kind: 'space', meant: trimmed };
  return text.split('::').every((part) => NAME.test(part)) ? undefined : { kind: 'illegal' };
}

function methodOf(analysis: Analysis, owner: Class | undefined, name: string): Fn | undefined {
  const [method] =
    (owner && analysis.evaluator.classes.find(owner, methodKey('php', name), false))?.values ?? [];
  return method?.kind === 'function' ? method : undefined;
}

function enclosingClass(fn: Fn | undefined): Class | undefined {
  return fn && (fn.owner ?? enclosingClass(fn.parent));
}

function declaresNamespace({ text }: FileIR, namespace: string): boolean {
  return [';', ' {', '{'].some((end) => text.includes(`namespace ${namespace}${end}`));
}

function checkFunction(
  analysis: Analysis,
  { call, operation }: HookCall,
  spelled: string,
): BrokenName | undefined {
  const { project } = analysis;
  const name = spelled.replace(/^\\/, '');
  const lower = name.toLowerCase();

  if (hasFunction(analysis, lower)) return undefined;
  const { file } = call.fn;
  // The author knows that it comes from elsewhere.
  if (askedFor(file).has(lower)) return undefined;

  const short = shortName(lower);
  const namesakes = project
    .declaring(short)
    .flatMap(({ functions }) => functions.filter((fn) => shortName(fn.name ?? '').toLowerCase() === short));
  const namespaced = namesakes.filter((fn) => !fn.owner && fn.name?.toLowerCase().endsWith(`\\${lower}`));
  const meant = (
    namespaced.find((fn) => fn.file === file) ?? (operation === 'add' ? namespaced[0] : undefined)
  )?.name;
  if (meant) return { kind: 'namespace', meant };
  // `__NAMESPACE__ . 'f'` lacks the backslash between the two.
  const joined = Array.from(short, (_, at) => name.length - short.length + at).map(
    (at) => `${name.slice(0, at)}\\${name.slice(at)}`,
  );
  const unjoined = joined.find((each) => file.definitions.has(definitionKey('function', each)));
  if (unjoined) return { kind: 'nearMiss', meant: unjoined };
  if (operation === 'add') {
    const method =
      methodOf(analysis, enclosingClass(call.fn), short) ??
      namesakes.find((fn) => fn.owner && fn.file === file);
    if (method) return { kind: 'method', method };
    const global = short !== lower && hasFunction(analysis, short) ? short : undefined;
    if (global && declaresNamespace(file, name.slice(0, -short.length - 1)))
      return { kind: 'nearMiss', meant: global };
  }

  const prefix = name.slice(0, name.length - short.length);
  const near = [project.functionNames(), ...(prefix ? [] : [analysis.platform.functionNames])]
    .flatMap((names) => meantBy(short, names))
    .find((known) => hasFunction(analysis, prefix + known));
  return near === undefined ? undefined : { kind: 'nearMiss', meant: prefix + near };
}

function checkClass(analysis: Analysis, { call }: HookCall, holder: Typed): BrokenName | undefined {
  const suffix = `\\${holder.name.toLowerCase()}`;
  if (
    holder.kind !== 'class' ||
    analysis.project.definitions('class', holder.name.replace(/^\\/, '')).length > 0
  )
    return undefined;
  const { file } = call.fn;
  const isInReach = ({ name }: Class): boolean =>
    file.text.includes(`use ${name};`) || declaresNamespace(file, name.slice(0, -suffix.length));
  const meant = analysis.project
    .declaring(holder.name)
    .flatMap(({ classes }) => classes)
    .find((each) => each.name.toLowerCase().endsWith(suffix) && isInReach(each));
  return meant && { kind: 'classNamespace', meant: meant.name };
}

function checkMethod(
  analysis: Analysis,
  hookCall: HookCall,
  holder: Typed,
  name: string,
): BrokenName | undefined {
  const { classes } = analysis.evaluator;
  const owner = holder.class;
  if (!owner) return checkClass(analysis, hookCall, holder);
  const key = methodKey('php', name);
  const family = holder.orSubclass ? [owner, ...classes.descendants(owner)] : [owner];
  const magic = methodKey('php', holder.kind === 'class' ? '__callStatic' : '__call');
  if (family.some((each) => classes.find(each, magic, false))) return undefined;
  const found = family.flatMap((each) => classes.find(each, key, false) ?? []);
  const { classes: ancestors, unseen } = classes.ancestors(owner);
  const label = shortName(owner.name);

  if (found.length === 0) {
    const meant = ancestors
      .flatMap(({ members }) => [...members.values()].flatMap(({ values }) => values))
      .find(
        (fn): fn is Fn =>
          fn.kind === 'function' && isSlipOf(name.toLowerCase(), fn.name?.toLowerCase() ?? ''),
      )?.name;
    const mayHaveMore =
      unseen.length > 0 ||
      holder.annotated ||
      (holder.orSubclass && owner.open) ||
      ancestors.some((each) => each.unread);
    return meant || !mayHaveMore ? { kind: 'missingMethod', owner: label, meant } : undefined;
  }
  if (hookCall.operation !== 'add' || unseen.length > 0) return undefined;
  const visibility = found[0]?.visibility;
  // A protected method of a class that is made to be extended may be public in the subclass.
  if (
    visibility &&
    found.every((each) => each.visibility) &&
    !(owner.open && family.length === 1 && visibility === 'protected')
  ) {
    return { kind: 'hidden', visibility, owner: label };
  }
  const needsObject = found.every(
    ({ static: isStatic, values: [fn] }) => !isStatic && fn?.kind === 'function',
  );
  return holder.kind === 'class' && needsObject ? { kind: 'notStatic', owner: label } : undefined;
}

/** Whether a name that is looked up on `window` means a function that is not there. */
function isLocalOnly({ call }: HookCall, name: string): boolean {
  const { file } = call.fn;
  const declared = file.functions.filter((fn) => fn.name === name);
  const isPublished = new RegExp(
    String.raw`(?:window|globalThis|self)\W{1,3}${name.replaceAll('$', '\\$')}\b|Object\.assign\(\s*window`,
  );
  return (
    declared.length > 0 &&
    declared.every((fn) => file.isModule || fn.parent !== file.main) &&
    !isPublished.test(file.text)
  );
}

export function brokenName(analysis: Analysis, call: HookCall, callback: Callback): BrokenName | undefined {
  const { name } = callback;
  if (name === undefined) return undefined;
  const textual = checkText(stringOf(callback.value) ?? name);
  if (textual) return textual;
  if (call.dialect.strings === 'window') return isLocalOnly(call, name) ? { kind: 'notGlobal' } : undefined;
  if (!callback.holder) return checkFunction(analysis, call, name);
  const holder = typedOf(callback.holder);
  return holder && !name.includes('::') ? checkMethod(analysis, call, holder, name) : undefined;
}
