import type { Evaluator } from '../evaluation/evaluator';
import type { HookIndex } from '../hooks/hook-index';
import type { Platform } from '../platforms/platform';

/** What tracing may ask about a project. */
export interface TraceContext {
  readonly evaluator: Evaluator;
  readonly hooks: HookIndex;
  readonly platform: Platform;
}
