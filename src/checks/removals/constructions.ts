/** Where a project makes the objects of a class. */
import { isTestFile } from '../../evaluation/file-roles';
import { typedOf } from '../../hooks/callbacks';
import type { Call, Class } from '../../ir/nodes';
import { callsIn } from '../../ir/summary';
import { type Analysis, judgement } from '../analysis';

/** Each `new` of exactly this class, outside the tests. */
export const constructionsOf = judgement((analysis: Analysis, made: Class): Call[] =>
  // The class's own file may write `new self()`.
  [...new Set([...callsIn(made.file), ...analysis.project.constructing(made.name)])].filter(
    (call) =>
      call.constructs &&
      !isTestFile(analysis.project, call.fn.file) &&
      typedOf(analysis.evaluator.known(call.callee))?.class === made,
  ),
);
