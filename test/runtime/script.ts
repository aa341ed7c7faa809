// Random programs for a registry, and the player that turns one into a trace. fixtures/play.php is its twin.
import fc from 'fast-check';
import type { AddOptions, Hooks } from '../../src/runtime/index.js';

export type Kind = 'Action' | 'Filter';

export interface Step {
  op: 'add' | 'remove' | 'removePriority' | 'removeAll' | 'has' | 'dispatch' | 'throw';
  hook: string;
  callback: number;
  priority: number;
  options: Pick<AddOptions, 'once' | 'key' | 'reentrant' | 'acceptedArgs'>;
}

/** `bodies[n]` is what callback n does when it is called. */
export interface Script {
  main: Step[];
  bodies: Step[][];
}

export type Player = Pick<
  Hooks,
  `${'remove' | 'has' | 'did' | 'current'}${Kind}` | `removeAll${Kind}s` | 'doAction' | 'applyFilters'
> &
  Record<
    `add${Kind}`,
    (name: string, callback: (...args: string[]) => string, options: AddOptions) => unknown
  >;

/** Only this many calls carry out their bodies, so that every script ends. */
export const FUEL = 30;

export const kindOf = (hook: string): Kind => (hook.startsWith('action') ? 'Action' : 'Filter');

export function scripts(
  ops: Step['op'][],
  options: fc.Arbitrary<Step['options']>,
  callbacks = 6,
): fc.Arbitrary<Script> {
  const step = (choices: Step['op'][]) =>
    fc.record({
      op: fc.constantFrom(...choices),
      hook: fc.constantFrom('action', 'filter', 'filter', 'filter2'),
      callback: fc.nat(callbacks - 1),
      priority: fc.constantFrom(-1, 5, 10, 15),
      options,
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

/** Everything that could be seen while the script ran. */
export function play({ main, bodies }: Script, hooks: Player): string[] {
  const trace: string[] = [];
  let fuel = FUEL;

  const callbacks = bodies.map((body, id) => (...args: string[]) => {
    trace.push(`call ${id} (${args.join()})`);
    if (fuel-- > 0) body.forEach(perform);
    return `${args[0] ?? ''}${id}`;
  });

  function perform({ op, hook, callback: id, priority, options }: Step): void {
    const kind = kindOf(hook);
    const callback = callbacks[id]!;
    if (op === 'add') hooks[`add${kind}`](hook, callback, { ...options, priority });
    if (op === 'remove') trace.push(`removed ${+hooks[`remove${kind}`](hook, callback, priority)}`);
    if (op === 'removePriority') hooks[`removeAll${kind}s`](hook, priority);
    if (op === 'removeAll') hooks[`removeAll${kind}s`](hook);
    if (op === 'has') trace.push(`has ${+hooks[`has${kind}`](hook)} ${+hooks[`has${kind}`](hook, callback)}`);
    if (op === 'throw') throw new Error('scripted');
    if (op === 'dispatch') {
      const result = kind === 'Action' ? hooks.doAction(hook, 'v', 'w') : hooks.applyFilters(hook, 'v', 'w');
      trace.push(`${hook} gave ${result ?? ''}, run ${hooks[`did${kind}`](hook)}`);
    }
  }

  for (const step of main) {
    try {
      perform(step);
    } catch (error) {
      trace.push(`threw ${(error as Error).name}`);
    }
    trace.push(`inside ${hooks.currentAction() ?? hooks.currentFilter() ?? ''}`);
  }
  return trace;
}
