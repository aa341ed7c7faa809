/** What the proofs about one file's handles share. */
import type { Evaluator } from '../../evaluation/evaluator';
import type { HookIndex } from '../../hooks/hook-index';
import type { FileIR } from '../../ir/nodes';
import { type Analysis, judgement } from '../analysis';
import { Members } from './members';
import { Callers } from './runs';
import { Terms } from './terms';
import { ProjectUses } from './uses';

export interface ProofContext {
  evaluator: Evaluator;
  hooks: HookIndex;
  uses: ProjectUses;
  members: Members;
  terms: Terms;
  callers: Callers;
}

export const contextOf = judgement(({ evaluator, hooks, project }: Analysis, file: FileIR): ProofContext => {
  const uses = new ProjectUses(project, file);
  const members = new Members(evaluator, uses);
  const terms = new Terms(evaluator, members);
  return { evaluator, hooks, uses, members, terms, callers: new Callers(evaluator, uses, terms) };
});
