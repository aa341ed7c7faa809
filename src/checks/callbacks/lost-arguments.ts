/** Finds an argument that is sent for a callback's optional parameter, and that the add holds back. */
import { numberOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import type { Call, Parameter } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { scheduledEvents } from './scheduled-events';

export interface LostArgument {
  parameter: Parameter;
  /** How many arguments the add must accept. */
  wanted: number;
  by: Call;
}

/** A scheduled event's arguments are there for its callback alone, unlike those that a hook offers to anybody. */
export function lostArgument(analysis: Analysis, add: HookCall): LostArgument | undefined {
  const accepted = numberOf(add.acceptedArgs);
  const parameters = add.callback?.target?.fn?.parameters ?? [];
  if (!add.dialect.countsArguments || !accepted || parameters.length <= accepted) return undefined;
  for (const { amount = 0, call } of add.hooks.flatMap((hook) => scheduledEvents(analysis, hook))) {
    const parameter = parameters.slice(accepted, amount).find(({ variable }) => variable.reads > 0);
    if (parameter) return { parameter, wanted: Math.min(amount, parameters.length), by: call };
  }
  return undefined;
}
