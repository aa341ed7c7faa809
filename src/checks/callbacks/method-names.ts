/** Judges a PHP callback that names a method: `[ $object, 'm' ]`, `[ 'K', 'm' ]` or `'K::m'`. */
import type { Found } from '../../evaluation/classes';
import type { Typed, Value } from '../../evaluation/values';
import { typedOf } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import { type Class, shortName } from '../../ir/nodes';
import { methodKey } from '../../languages/member-keys';
import { isSlipOf } from '../../util/spelling';
import type { Analysis } from '../analysis';
import { hasFunction } from '../lookups';
import type { BrokenName } from './broken-name';
import { existenceTests } from './existence-tests';
import { lacksThis } from './missing-this';
import { preferPaired } from './paired-names';

/** WordPress makes the call, so to PHP these mean `WP_Hook`. */
const RELATIVE_CLASS = /^(?:self|static|parent)$/i;

/** `'Cart'` where the file means `Shop\Cart`. */
function checkClass(
  { project, platform }: Analysis,
  { call }: HookCall,
  holder: Typed,
): BrokenName | undefined {
  if (holder.kind !== 'class' || platform.class(holder.name) || project.mayHide(holder.name))
    return undefined;
  const suffix = `\\${holder.name.toLowerCase()}`;
  const { uses, namespaces } = call.fn.file;
  const isInReach = ({ name }: Class): boolean =>
    uses.includes(name) || namespaces.includes(name.slice(0, -suffix.length));
  const meant = project
    .declaring(holder.name)
    .flatMap(({ classes }) => classes)
    .find((each) => each.name.toLowerCase().endsWith(suffix) && isInReach(each));
  return meant && { kind: 'classNamespace', meant: meant.name };
}

function hasUnknownAncestor({ evaluator, platform }: Analysis, owner: Class): boolean {
  return evaluator.classes.ancestors(owner).unseen.some((name) => platform.class(name)?.open ?? true);
}

function checkMissing(
  analysis: Analysis,
  call: HookCall,
  holder: Typed,
  owner: Class,
  name: string,
): BrokenName | undefined {
  const maySubclassHide = holder.orSubclass && analysis.project.mayHide(shortName(owner.name), name);
  if (maySubclassHide || existenceTests(analysis, call, name).length > 0) return undefined;
  const { classes: ancestors, unseen } = analysis.evaluator.classes.ancestors(owner);
  const inherited = unseen.flatMap((each) => analysis.platform.class(each)?.methods ?? []);
  const lower = name.toLowerCase();
  if (inherited.includes(lower)) return undefined;
  const mayHaveMore =
    hasUnknownAncestor(analysis, owner) ||
    holder.annotated ||
    (holder.orSubclass && owner.open) ||
    ancestors.some((each) => each.unread);
  if (hasFunction(analysis, lower) && (!mayHaveMore || lower.startsWith('__return_')))
    return { kind: 'function' };
  // A parent that is out of sight may well have `get_item` beside the child's `get_items`.
  const isPlural = (other: string): boolean => other === `${lower}s` || lower === `${other}s`;
  const slips = ancestors
    .flatMap(({ members }) => [...members.values()].flatMap(({ values }) => values))
    .flatMap((fn) => (fn.kind === 'function' && fn.name) || [])
    .concat(inherited)
    .filter(
      (other) => isSlipOf(lower, other.toLowerCase()) && !(mayHaveMore && isPlural(other.toLowerCase())),
    );
  const meant = preferPaired(analysis, call, slips);
  return meant || !mayHaveMore ? { kind: 'missingMethod', owner: shortName(owner.name), meant } : undefined;
}

/** The visibility that keeps WordPress from calling a method, in each class that the object may have. */
function hiddenAs(analysis: Analysis, owner: Class, found: Found[]): string | undefined {
  if (!found.every(({ visibility }) => visibility)) return undefined;
  const { visibility } = found[0]!;
  // An unseen `__call` can reach a protected method, and a subclass can make one public.
  const isExtensible = owner.open && analysis.evaluator.classes.descendants(owner).length === 0;
  const hasUnseen = hasUnknownAncestor(analysis, owner);
  if (visibility === 'protected') return isExtensible || hasUnseen ? undefined : visibility;
  return hasUnseen && owner.traits.length > 0 ? undefined : visibility;
}

function checkMember(
  analysis: Analysis,
  call: HookCall,
  holder: Typed,
  owner: Class,
  name: string,
): BrokenName | undefined {
  const { classes } = analysis.evaluator;
  const family = holder.orSubclass ? [owner, ...classes.descendants(owner)] : [owner];
  const membersNamed = (method: string): Found[] =>
    family.flatMap((each) => classes.find(each, methodKey('php', method), false) ?? []);
  if (membersNamed(holder.kind === 'class' ? '__callStatic' : '__call').length > 0) return undefined;
  const found = membersNamed(name);
  if (found.length === 0) return checkMissing(analysis, call, holder, owner, name);

  const label = shortName(owner.name);
  const visibility = call.operation === 'add' && hiddenAs(analysis, owner, found);
  if (visibility) return { kind: 'hidden', visibility, owner: label };
  const needsObject = found.every(
    ({ static: isStatic, values: [fn] }) => !isStatic && fn?.kind === 'function',
  );
  return holder.kind === 'class' && needsObject ? { kind: 'notStatic', owner: label } : undefined;
}

export function checkMethod(
  analysis: Analysis,
  call: HookCall,
  value: Value,
  name: string,
): BrokenName | undefined {
  if (lacksThis(analysis, call)) return { kind: 'noThis' };
  const holder = typedOf(value);
  if (!holder) return undefined;
  if (holder.kind === 'class' && RELATIVE_CLASS.test(holder.name))
    return { kind: 'relativeClass', word: holder.name };
  // PHP can call `[ $this, __METHOD__ ]`, but it is not the callback `[ $this, __FUNCTION__ ]`.
  if (name.includes('::')) {
    const isOwn = name.startsWith(`${holder.name}::`);
    return isOwn && call.operation === 'remove'
      ? { kind: 'qualifiedMethod', meant: shortName(name) }
      : undefined;
  }
  const owners = holder.class
    ? [holder.class]
    : analysis.evaluator.globals.classes(holder.name, call.call.fn.file);
  if (owners.length === 0) return checkClass(analysis, call, holder);
  // Where a class has several definitions, the fault must be in each.
  const [first, ...others] = owners.map((owner) => checkMember(analysis, call, holder, owner, name));
  return others.every((other) => other?.kind === first?.kind) ? first : undefined;
}
