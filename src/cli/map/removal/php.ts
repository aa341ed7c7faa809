/** The `remove_action` or `remove_filter` that undoes an add. */
import type { Store } from '../../../dialects/dialect';
import { literal, type Typed } from '../../../evaluation/values';
import { typedOf } from '../../../hooks/callbacks';
import { shortName } from '../../../ir/nodes';
import { objectCode } from '../../../platforms/objects';
import type { PlatformRegistration } from '../../../platforms/platform';
import type { Site } from '../groups';
import { type Attempt, exactly, numberCode, provided, spell, type Spelling, stringCode } from './code';
import { phpObjectsOf } from './php-objects';

const BY_IDENTITY = 'and a removal needs that very object';

function quote(text: string): string {
  return stringCode('php', text);
}

function removal(kind: Store, hook: Spelling, callback: Spelling, priority: string | undefined): Spelling {
  // `has_filter` gives a callback's priority, whatever computed it.
  const at = priority ?? `has_${kind}( ${hook.code}, ${callback.code} )`;
  return spell`remove_${kind}( ${hook}, ${callback}, ${at} );`;
}

/** `array( static::class, 'm' )` is filed under the name of the class that the add was called on. */
function classCode({ analysis }: Site, holder: Typed): Spelling {
  const { class: model, orSubclass, name } = holder;
  const family = model && orSubclass ? [model, ...analysis.evaluator.classes.descendants(model)] : [];
  const names = family.flatMap((each) => (each.open ? [] : each.name));
  const code = exactly(quote(names[0] ?? name));
  return names.length > 1 ? provided(code, 'Name the class, or the subclass, that made the add.') : code;
}

function whyUnreachable({ analysis, hookCall }: Site, object: Typed): string {
  const name = shortName(object.name);
  const made = object.madeBy
    ? [object.madeBy]
    : object.class
      ? phpObjectsOf(analysis).constructions(object.class)
      : [];
  return hookCall.callback?.fresh || (made.length > 0 && made.every(({ dropped }) => dropped))
    ? `Nothing keeps the object that \`new ${name}\` makes, ${BY_IDENTITY}.`
    : `No global, singleton or public property was found to keep this ${name}, ${BY_IDENTITY}.`;
}

function callbackCode(site: Site): Attempt {
  const {
    analysis,
    hookCall: { callback, slots, via },
  } = site;
  if (!callback) return { reason: 'The add does not show its callback.' };
  const { name, holder, value, fresh } = callback;
  if (name !== undefined && !holder) return exactly(quote(name));
  const object = typedOf(holder ?? value);
  if (name !== undefined && object?.kind === 'class')
    return spell`array( ${classCode(site, object)}, ${quote(name)} )`;

  const objects = phpObjectsOf(analysis);
  const written = slots.callback?.isPart ? undefined : slots.callback?.value;
  const writtenObject = written?.kind === 'collection' ? written.entries[0]?.value : undefined;
  if (name !== undefined) {
    const reached = (writtenObject && objects.spell(writtenObject)) ?? (object && objects.reach(object));
    if (reached) return spell`array( ${reached}, ${quote(name)} )`;
  } else {
    const reached = (written && !via && objects.spell(written)) || (object && objects.reach(object));
    if (reached) return reached;
  }
  if (object) return { reason: whyUnreachable(site, object) };
  if (value.kind !== 'function')
    return { reason: 'The callback is computed, so there is no name to remove it by.' };
  return {
    reason: `It is a closure that ${fresh ? 'nothing keeps' : 'is kept out of reach'}, ${BY_IDENTITY}.`,
  };
}

export function phpRemoval(site: Site, kind: Store, hook: Spelling): Attempt {
  const callback = callbackCode(site);
  return 'reason' in callback
    ? callback
    : removal(kind, hook, callback, numberCode('php', site.hookCall.priority));
}

export function platformRemoval(
  { hook, callback, priority, source }: PlatformRegistration,
  kind: Store,
): Attempt {
  const [owner = '', method] = callback.split('->');
  const object = method && objectCode(owner);
  if (method && !object)
    return {
      reason: `It needs ${source.label}'s own ${shortName(owner)} object. Pass that source to --include to look for it.`,
    };
  const code = method ? `array( ${object}, ${quote(method)} )` : quote(callback);
  return removal(kind, exactly(quote(hook)), exactly(code), numberCode('php', literal(priority)));
}
