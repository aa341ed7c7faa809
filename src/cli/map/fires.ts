/** Which hooks a callback may fire. */
import { patternOfDispatch } from '../../platforms/patterns';
import { effectsOf, type Effects } from '../../tracing/effects';
import { nameOf, type Site } from './groups';
import { MAX_CALL_DEPTH, MAX_FIRED_HOOKS } from '../../util/limits';

function firedBy({ hookCalls, platformCalls }: Effects): string[] {
  return [
    ...hookCalls.flatMap(({ operation, hooks }) =>
      operation === 'dispatch' ? hooks.map((hook) => nameOf(hook).name) : [],
    ),
    ...platformCalls.flatMap(({ facts }) => facts.fires.map(patternOfDispatch)),
  ];
}

export function hooksFiredBy({ analysis, hookCall }: Site, isMapped: (name: string) => boolean): string[] {
  const target = hookCall.callback?.target;
  if (!target?.fn) return [];
  const depths = new Map([[effectsOf(analysis).of(target), 0]]);
  const names = new Set<string>();
  for (const [effects, depth] of depths) {
    for (const name of firedBy(effects)) if (isMapped(name)) names.add(name);
    if (names.size >= MAX_FIRED_HOOKS) break;
    for (const { callee, passed } of depth < MAX_CALL_DEPTH ? effects.edges : [])
      if (!passed && !depths.has(callee)) depths.set(callee, depth + 1);
  }
  return [...names].slice(0, MAX_FIRED_HOOKS);
}
