import { Evaluator } from '../evaluation/evaluator';
import type { ProjectView } from '../evaluation/project-view';
import { Returns } from '../evaluation/returns';
import { HookIndex } from '../hooks/hook-index';
import { loadPlatform } from '../platforms/facts';
import type { Platform } from '../platforms/platform';
import type { TraceContext } from '../tracing/context';
import { memoize } from '../util/collections';

/**
 * What the checks share for one state of a project. Any edit makes a new one, so a check may keep
 * results of its own beside it with `memoize`.
 */
export class Analysis implements TraceContext {
  readonly evaluator: Evaluator;
  readonly hooks: HookIndex;
  readonly returns: Returns;

  constructor(readonly project: ProjectView) {
    this.evaluator = new Evaluator(project, {
      returnClass: (name) => this.platform.function(name)?.returns,
      isFailure: (name) => name === 'WP_Error',
    });
    this.hooks = new HookIndex(this.evaluator);
    this.returns = new Returns(this.evaluator);
  }

  /** Loaded on first use, which a project without PHP may never come to. */
  get platform(): Platform {
    return loadPlatform(this.project);
  }
}

/** Makes a judgement once for each subject, so that all rules see the same one and a fault gets one report. */
export function judgement<S, V>(
  judge: (analysis: Analysis, subject: S) => V,
): (analysis: Analysis, subject: S) => V {
  const resultsOf = memoize<Analysis, Map<S, V>>(() => new Map());
  return (analysis, subject) => {
    const results = resultsOf(analysis);
    if (!results.has(subject)) results.set(subject, judge(analysis, subject));
    return results.get(subject) as V;
  };
}
