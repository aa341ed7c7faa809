// Random programs for a registry, and the player that turns one into a trace. fixtures/play.php is its twin,
// for the steps that WordPress has.
import fc from 'fast-check';
import { createScope, type AddOptions, type Handle, type Hooks } from '../../src/runtime/index.js';

export type Kind = 'Action' | 'Filter';

export const WAYS = ['doAction', 'collect', 'firstResult'] as const;
type Way = (typeof WAYS)[number];

export interface Step {
  op:
    | 'add'
    | 'remove'
    | 'removePriority'
    | 'removeAll'
    | 'has'
    | 'dispatch'
    | 'throw'
    | 'with'
    | 'useHandle'
    | 'openScope'
    | 'dispose';
  hook: string;
  callback: number;
  priority: number;
  options: Pick<AddOptions, 'once' | 'key' | 'reentrant' | 'acceptedArgs'>;
  /** Which of the scopes to go through. 0, or none, is the registry itself. */
  scope?: number;
  /** How to dispatch an action. */
  way?: Way;
}

/** `bodies[n]` is what callback n does when it is called. */
export interface Script {
  main: Step[];
  bodies: Step[][];
}

export type Player = Pick<
  Hooks,
  | `${'add' | 'with' | 'remove' | 'has' | 'did' | 'current'}${Kind}`
  | `removeAll${Kind}s`
  | `${Way | 'applyFilters'}${'' | 'Async'}`
  | 'doActionParallel'
> & { dispose?: () => void };

/** Only this many calls carry out their bodies, so that every script ends. */
export const FUEL = 30;

export const kindOf = (hook: string): Kind => (hook.startsWith('action') ? 'Action' : 'Filter');

export function scripts(
  ops: Step['op'][],
  options: fc.Arbitrary<Step['options']>,
  callbacks = 6,
  more: { scope?: fc.Arbitrary<number>; way?: fc.Arbitrary<Way> } = {},
): fc.Arbitrary<Script> {
  const step = (choices: Step['op'][]) =>
    fc.record({
      op: fc.constantFrom(...choices),
      hook: fc.constantFrom('action', 'filter', 'filter', 'filter2'),
      callback: fc.nat(callbacks - 1),
      priority: fc.constantFrom(-1, 5, 10, 15),
      options,
      ...more,
    });
  const steps = (choices: Step['op'][], maxLength: number) =>
    fc.array(step(choices), { maxLength, size: 'max' });
  return fc.record({
    main: fc
      .tuple(steps(['add'], callbacks * 3), steps([...ops, 'dispatch', 'dispatch'], 12))
      .map((parts) => parts.flat()),
    bodies: fc.array(steps(ops, 3), { minLength: callbacks, maxLength: callbacks }),
  });
}

type OpenScope = (parent: Player) => Player;
const openRealScope: OpenScope = (parent) => createScope(parent as Hooks);

function createPerformer({ bodies }: Script, registry: Player, openScope: OpenScope) {
  const trace: string[] = [];
  const handles: Pick<Handle, 'active' | 'remove'>[] = [];
  // Scopes 1 and 2 start as siblings, and 3 inside 2. `openScope` steps then make other shapes.
  const scopes = [registry, openScope(registry), openScope(registry)];
  scopes.push(openScope(scopes[2]!));
  let fuel = FUEL;

  const callbacks = bodies.map((body, id) => (...args: string[]) => {
    trace.push(`call ${id} (${args.join()})`);
    if (fuel-- > 0) body.forEach(perform);
    // Some have no answer for an action, so that `firstResult` goes on.
    return args[0] === 'ask' && id % 3 ? undefined : `${args[0] ?? ''}${id}`;
  });

  function perform(step: Step): void {
    const { op, hook, callback: id, priority, options, scope = 0, way } = step;
    const hooks = scopes[scope]!;
    const kind = kindOf(hook);
    const callback = callbacks[id]!;
    if (op === 'add') handles.push(hooks[`add${kind}`](hook, callback, { ...options, priority }));
    if (op === 'remove') trace.push(`removed ${+hooks[`remove${kind}`](hook, callback, priority)}`);
    if (op === 'removePriority') hooks[`removeAll${kind}s`](hook, priority);
    if (op === 'removeAll') hooks[`removeAll${kind}s`](hook);
    if (op === 'has') trace.push(`has ${+hooks[`has${kind}`](hook)} ${+hooks[`has${kind}`](hook, callback)}`);
    if (op === 'throw') throw new Error('scripted');
    if (op === 'dispatch') {
      const result = hooks[kind === 'Filter' ? 'applyFilters' : (way ?? 'doAction')](
        hook,
        way ? 'ask' : 'v',
        'w',
      );
      trace.push(`${hook} gave ${result ?? ''}, run ${hooks[`did${kind}`](hook)}`);
    }
    if (op === 'with') {
      hooks[`with${kind}`](hook, callback, () => perform({ ...step, op: 'dispatch' }), {
        ...options,
        priority,
      });
    }
    if (op === 'useHandle') {
      const removed = handles.at(-1 - id)?.remove();
      trace.push(`removed ${removed}, active ${handles.map(({ active }) => +active).join('')}`);
    }
    if (op === 'openScope' && scope) scopes[scope] = openScope(scopes[id % scope]!);
    if (op === 'dispose') hooks.dispose?.();
  }

  return { trace, perform };
}

/** Everything that could be seen while the script ran. */
export function play(script: Script, hooks: Player, openScope = openRealScope): string[] {
  const { trace, perform } = createPerformer(script, hooks, openScope);
  for (const step of script.main) {
    try {
      perform(step);
    } catch (error) {
      trace.push(`threw ${(error as Error).name}`);
    }
    trace.push(`inside ${hooks.currentAction() ?? hooks.currentFilter() ?? ''}`);
  }
  return trace;
}

/** The same, but the outermost dispatches are async, and each is awaited before the next step. */
export async function playAsync(script: Script, hooks: Player, openScope = openRealScope): Promise<string[]> {
  const { trace, perform } = createPerformer(script, hooks, openScope);
  for (const step of script.main) {
    const { op, hook, way = 'doAction', priority } = step;
    const actionMethod = priority < 0 ? 'doActionParallel' : (`${way}Async` as const);
    const method = kindOf(hook) === 'Filter' ? 'applyFiltersAsync' : actionMethod;
    try {
      if (op === 'dispatch')
        trace.push(`${method} gave ${JSON.stringify(await hooks[method](hook, 'ask', 'w'))}`);
      else perform(step);
    } catch (error) {
      trace.push(`threw ${(error as Error).name}`);
    }
  }
  return trace;
}
