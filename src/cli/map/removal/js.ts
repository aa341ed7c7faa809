/** The call that undoes an add in a script, by what its dialect removes by. */
import type { Store } from '../../../dialects/dialect';
import { registryAt } from '../../../evaluation/registries';
import { stringOf } from '../../../evaluation/values';
import type { HookCall } from '../../../hooks/hook-calls';
import {
  asWritten,
  type Attempt,
  borrowed,
  exactly,
  numberCode,
  provided,
  sourceOf,
  spell,
  type Spelling,
  stringCode,
} from './code';

/** What stands before the method: the registry's global, or else what the add itself is called on. */
function receiverOf(add: HookCall): Spelling {
  const { dialect, registry, call, method, via } = add;
  const global = dialect.globals?.find((path) => registryAt(path)?.id === registry.id);
  if (global) return exactly(`${global}.`);
  const callee = sourceOf(add, { start: call.start, end: call.nameEnd });
  if (via || !callee.endsWith(`.${method}`))
    return provided(exactly(''), 'Take the function from the same registry as the add.');
  return spell`${borrowed(callee.slice(0, -method.length).replace(/\s*\??\.$/, ''))}.`;
}

/** `stop` of `const stop = addAction(…)`, or `this.stop`. */
function handleOf({ call }: HookCall): string | undefined {
  const step = call.block.steps[call.index + 1];
  const target = step?.kind === 'assign' && step.value === call ? step.target : undefined;
  if (target?.kind === 'variable') return target.name;
  const isField = target?.kind === 'member' && target.object.kind === 'self' && target.key.kind === 'literal';
  return isField && target.key.kind === 'literal' ? `this.${String(target.key.value)}` : undefined;
}

function withoutIdentity(add: HookCall): Attempt {
  const { dialect, call, signal } = add;
  const handle = dialect.handles && !call.dropped ? handleOf(add) : undefined;
  if (handle)
    return provided(exactly(`${handle}.remove();`), `\`${handle}\` is the handle that the add returns.`);
  if (dialect.handles && !call.dropped)
    return { reason: 'Its function has no name. Call `remove()` on the handle that the add returns.' };
  if (signal) return { reason: 'Its function has no name. Abort the signal that the add was given.' };
  const kept = dialect.handles ? 'nothing keeps it or its handle' : 'nothing keeps it';
  return { reason: `The function is made on the spot and ${kept}, and a removal needs that very function.` };
}

export function scriptRemoval(add: HookCall, kind: Store, hook: Spelling): Attempt {
  const { dialect, callback, signature } = add;
  const receiver = receiverOf(add);
  const remove = spell`${receiver}remove${kind === 'action' ? 'Action' : 'Filter'}`;
  const priority = numberCode('js', add.priority) ?? asWritten(add, 'priority');
  if (stringOf(callback?.value) !== undefined && !dialect.strings)
    return { reason: 'The callback is a string, so the add hooks nothing.' };

  if (dialect.removesBy.includes('tag')) {
    const text = stringOf(add.tag);
    const tag = text === undefined ? asWritten(add, 'tag') : stringCode('js', text);
    if (!dialect.removesBy.includes('priority')) return spell`${remove}(${hook}, ${tag});`;
    if (!add.tag)
      return provided(
        spell`${remove}(${hook}, ${priority});`,
        'It has no tag, so this removes every callback of that priority.',
      );
    // Gravity Forms's `removeAction` takes no tag.
    return kind === 'action'
      ? spell`${receiver}removeHook('action', ${hook}, ${priority}, ${tag});`
      : spell`${remove}(${hook}, ${priority}, ${tag});`;
  }
  if (signature.wrapsUnlike)
    return {
      reason: `\`${add.method}\` hooks a wrapper that nothing keeps. \`${signature.wrapsUnlike}\` would not.`,
    };
  if (signature.roles.includes('work'))
    return { reason: `\`${add.method}\` takes it off by itself, when its work is done.` };
  if (!callback || callback.fresh) return withoutIdentity(add);
  const fn = asWritten(add, 'callback');
  return dialect.removesBy.includes('priority')
    ? spell`${remove}(${hook}, ${fn}, ${priority});`
    : spell`${remove}(${hook}, ${fn});`;
}
