/** The leaks of a file's components and effects, which two rules ask for. */
import type { FileIR } from '../../ir/nodes';
import { type Analysis, judgement } from '../analysis';
import { effectLeaks } from './effects';
import { renderLeaks } from './renders';
import type { RepeatedAdd } from './repeated-adds';

export type Leak = RepeatedAdd & { kind: 'render' | 'instance' | 'effect' };

export const componentLeaks = judgement((analysis: Analysis, file: FileIR): Leak[] => {
  if (file.language !== 'js') return [];
  const leaks = file.functions.flatMap((fn): Leak[] => [
    ...renderLeaks(analysis, fn),
    ...fn.calls
      .flatMap((call) => effectLeaks(analysis, call))
      .map((leak): Leak => ({ ...leak, kind: 'effect' })),
  ]);
  return [...new Map(leaks.map((leak) => [leak.site, leak])).values()];
});
