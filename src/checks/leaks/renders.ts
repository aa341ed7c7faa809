/** Finds the adds that a component repeats on each render, or for each of its instances. */
import { contains, type Expr, type Fn } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { changesBy, dropsHandle, undoing } from './changes';
import { REACT_HOOK, type RepeatedAdd, repeatedAdds } from './repeated-adds';

/** The packages whose components and composables run once for each instance. */
const SETS_UP_ONCE = /^(?:vue|@vue|@vueuse|solid-js|svelte)(?:$|\/)/;
/** Their life-cycle functions, which Nuxt offers with no import. */
const LIFE_CYCLE = /^on(?:Mounted|Unmounted|BeforeUnmount|ScopeDispose|Cleanup|Destroy)$/;

function isMarkup(expr: Expr | undefined): boolean {
  if (expr?.kind === 'call') return expr.name === 'createElement' || expr.name === 'el';
  return expr?.kind === 'operation' && (expr.operator === 'markup' || expr.operands.some(isMarkup));
}

function rendersOften(fn: Fn): boolean {
  const { name = '', owner, parent, returns, calls } = fn;
  if (owner)
    return name === 'render' && owner.parent !== undefined && returns.some(({ value }) => isMarkup(value));
  if (!parent || /^(?!use[A-Z]|edit$)[a-z]/.test(name)) return false;
  if (calls.some((call) => REACT_HOOK.test(call.name ?? '')) || REACT_HOOK.test(name)) return true;
  if (returns.some(({ value }) => isMarkup(value)))
    return name !== '' || fn.parameters.length > 0 || fn.file.definitions.get('default')?.[0] === fn;
  // A capital letter also marks a constructor or a factory, which give back an object or nothing.
  const isRendered = ({ value }: { value?: Expr }): boolean => {
    const [held = value] = value?.kind === 'variable' && value.values.length === 1 ? value.values : [];
    return (
      held !== undefined &&
      !(held.kind === 'literal' && held.value === true) &&
      !['collection', 'function', 'class', 'call'].includes(held.kind) &&
      !(held.kind === 'variable' && held.name === 'this')
    );
  };
  return /^[A-Z][a-z]/.test(name) && returns.some(isRendered);
}

function setsUpOnce({ file, calls }: Fn): boolean {
  return (
    file.imports.some((source) => SETS_UP_ONCE.test(source)) ||
    calls.some(({ name = '' }) => LIFE_CYCLE.test(name))
  );
}

export function renderLeaks(analysis: Analysis, fn: Fn): (RepeatedAdd & { kind: 'render' | 'instance' })[] {
  if (!rendersOften(fn)) return [];
  return repeatedAdds(analysis, fn).flatMap((found) => {
    const { add } = found;
    const isIdempotent =
      add.dialect.ignoresRepeats && !add.callback?.fresh && !add.callback?.target?.fn?.parent?.parent;
    if (isIdempotent || (add.dialect.handles && !dropsHandle(add))) return [];
    const kind = setsUpOnce(fn) ? 'instance' : 'render';
    // `onUnmounted( () => removeAction( … ) )` undoes an add that is made once, but not one for each render.
    const isCleanedUp =
      kind === 'instance' &&
      fn.file.functions
        .filter((inner) => contains(fn, inner))
        .flatMap(({ calls }) => calls.flatMap((call) => changesBy(analysis, call)))
        .some((change) => undoing(analysis, add, change) !== 'different');
    return isCleanedUp ? [] : [{ ...found, kind }];
  });
}
