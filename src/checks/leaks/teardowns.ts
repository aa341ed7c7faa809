/** Finds the adds of a set-up function that its teardown forgets, or makes again. */
import { impliedHookOf } from '../../dialects/dialect';
import { isTestFile } from '../../evaluation/file-roles';
import { stringOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { compareIdentities, comparePriorities, isOnHook, removes } from '../../hooks/matching';
import { canFollow } from '../../ir/control-flow';
import { type FileIR, type Fn, shortName } from '../../ir/nodes';
import { testsBefore } from '../../tracing/timing/steps';
import type { Analysis } from '../analysis';
import { removalsOf } from '../removals/uses';
import { workBetween } from '../removals/walk';
import { changesBy, dropsHandle, helperOf, START_UP_HOOK } from './changes';
import { MAX_FORGOTTEN_ADDS } from '../../util/limits';

export interface TeardownFault {
  /** The set-up's add. */
  add: HookCall;
  teardown: Fn;
  /** The teardown's copy of the add, where it has one in place of a removal. */
  repeat?: HookCall;
  /** The teardown's last removal, which shows where one more belongs. */
  sibling: HookCall;
  /** Nothing suggests that the teardown is meant to leave this add. */
  isPlain: boolean;
}

const UNDOES =
  /^(?:un(?:hook|register|bind|load|subscribe|mount|set|listen|init)|de(?:tach|activate|register|stroy|struct|init)|dis(?:able|connect|pose)|remove|teardown|tear|stop|cleanup|clean)$/;
const DOES =
  /^(?:hook|register|bind|load|subscribe|mount|set|setup|listen|init|initialize|attach|activate|enable|connect|add|start|boot|construct|constructor|do)$/;
const FILLER = /^(?:hooks?|actions?|filters?|listeners?|callbacks?|all|and|up|down|wp)$/;

function wordsOf({ name = '' }: Fn): string[] {
  return shortName(name)
    .split(/[_#$]+|(?<=[a-z])(?=[A-Z])/)
    .flatMap((word) => word.toLowerCase() || []);
}

/** Whether the names leave it open that one function undoes all of the other: not so `remove_query_filters` and `init`. */
function mayBeCounterparts(setUp: Fn, teardown: Fn): boolean {
  const subject = (fn: Fn): string =>
    wordsOf(fn)
      .filter((word) => !UNDOES.test(word) && !DOES.test(word) && !FILLER.test(word))
      .join();
  return subject(setUp) === subject(teardown);
}

/** `remove_filters()` does not answer for actions. */
function answersFor(teardown: Fn, { store }: HookCall): boolean {
  const stores = wordsOf(teardown).flatMap((word) => /^(action|filter)s$/.exec(word)?.[1] ?? []);
  return stores.length === 0 || stores.includes(store ?? '');
}

/** An add whose callback sets up or tears down must outlast the teardown. */
function drives(analysis: Analysis, { callback }: HookCall, fns: Fn[]): boolean {
  const fn = callback?.target?.fn;
  return (
    fn !== undefined &&
    [fn, ...fn.calls.map((call) => helperOf(analysis, call))].some((each) => fns.includes(each!))
  );
}

function faultsOf(analysis: Analysis, setUp: Fn, teardown: Fn): TeardownFault[] {
  const { evaluator, hooks } = analysis;
  const adds = hooks.callsOf(setUp).filter(({ operation }) => operation === 'add');
  const changes = teardown.calls.flatMap((call) => changesBy(analysis, call));
  const removals = changes.filter(({ operation }) => operation !== 'add');
  const undoes = (removal: HookCall): boolean =>
    adds.some((add) => removes(evaluator, removal, add) === 'same');
  const sibling = removals.findLast((removal) => removal.call.fn === teardown && undoes(removal));
  if (!sibling) return [];
  const repeatOf = (add: HookCall): HookCall | undefined =>
    changes.find(
      (each) =>
        each.operation === 'add' &&
        each.call.fn === teardown &&
        isOnHook(each, add) &&
        compareIdentities(evaluator, each, add) === 'same' &&
        comparePriorities(each.priority, add.priority) === 'same',
    );
  // A removal that misses its priority or its callback was not forgotten, and has a report of its own.
  const isAttempted = (add: HookCall): boolean =>
    removals.some(
      (removal) =>
        removes(evaluator, { ...removal, priority: undefined }, add) !== 'different' ||
        (!undoes(removal) &&
          (isOnHook(removal, add) || compareIdentities(evaluator, removal, add) === 'same')),
    );
  const isRemovable = (add: HookCall): boolean => {
    const { callback, dialect, once, signal, registry, isTemplate, signature } = add;
    if (once || signal || registry.scoped || isTemplate || impliedHookOf(signature)) return false;
    return (dialect.removesBy.includes('tag') || !callback?.fresh) && (!dialect.handles || dropsHandle(add));
  };
  const expected = adds.filter((add) => answersFor(teardown, add) && isRemovable(add));
  const left = expected.filter((add) => !isAttempted(add));
  const forgotten = left.filter((add) => !repeatOf(add));
  const undone = adds.filter((add) =>
    removals.some((removal) => removes(evaluator, removal, add) === 'same'),
  );
  const onlyUnhooks = workBetween(analysis, teardown, teardown.start, teardown.end).every(
    (call) => call.name === teardown.name || changesBy(analysis, call).length > 0,
  );
  const conditions = ({ call }: HookCall): number => testsBefore(call).length;
  return left.flatMap((add): TeardownFault[] => {
    const repeat = repeatOf(add);
    const others = removalsOf(analysis, add).filter(
      ({ call }) => !isTestFile(analysis.project, call.fn.file),
    );
    if (repeat) {
      const isPutBack = others.some(({ call }) => canFollow(call, add.call) || canFollow(call, repeat.call));
      return isPutBack ? [] : [{ add, teardown, repeat, sibling, isPlain: onlyUnhooks }];
    }
    // A teardown that leaves most of the adds is not meant to take them all.
    if (
      forgotten.length * 2 > expected.length ||
      others.length > 0 ||
      analysis.project.mayHide(stringOf(add.hooks[0]) ?? '')
    )
      return [];
    // What stays on a hook that has fired for good does no harm.
    if (START_UP_HOOK.test(stringOf(add.hooks[0]) ?? '') || drives(analysis, add, [setUp, teardown]))
      return [];
    // What is added before a guard clause, where the teardown only undoes what comes after it, is there for good.
    const isAmongUndone = undone.some((each) => conditions(each) <= conditions(add));
    const isPlain =
      onlyUnhooks && isAmongUndone && undone.length > 1 && forgotten.length <= MAX_FORGOTTEN_ADDS;
    return [{ add, teardown, sibling, isPlain }];
  });
}

export function teardownFaults(analysis: Analysis, file: FileIR): TeardownFault[] {
  if (isTestFile(analysis.project, file)) return [];
  const having = (operation: string): Fn[] =>
    file.functions.filter(
      (fn) => fn.name && analysis.hooks.callsOf(fn).some((each) => each.operation === operation),
    );
  const isTeardown = (fn: Fn): boolean => wordsOf(fn).some((word) => UNDOES.test(word));
  const faults = having('remove')
    .filter(isTeardown)
    .flatMap((teardown) =>
      having('add')
        .filter((fn) => fn.owner === teardown.owner && fn.parent === teardown.parent)
        .filter((fn) => !isTeardown(fn) && mayBeCounterparts(fn, teardown))
        .flatMap((setUp) => faultsOf(analysis, setUp, teardown)),
    );
  return [...new Map(faults.map((fault) => [fault.repeat ?? fault.add, fault])).values()];
}
