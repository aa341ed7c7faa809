/** Finds a dispatch whose hook misspells a word that the code around it has right. */
import { isTestFile } from '../../evaluation/file-roles';
import { stringOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { shortName } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { nameOf } from '../removals/walk';
import { catalogFor } from './catalog';
import { platformHooksOf } from './listeners';
import { platformNamesNear } from './platform-names';
import { isMisspelling, split } from './resemblance';

export interface MisspeltDispatch {
  name: string;
  meant: string;
  /** The function or the argument that has the word right. */
  witness: string;
}

const ENDING = /(?:e?able|e?[dnrs]|e|y|ies|ing)$/;

/** `save` and `saved`, `entry` and `entries`, `send` and `sent`, `clonable` and `cloneable`. */
function areInflections(a: string, b: string): boolean {
  const formsOf = (word: string): string[] => [word, word.replace(ENDING, ''), word.replace(/t$/, 'd')];
  return formsOf(a).some((form) => formsOf(b).includes(form));
}

/** The word of a hook that a name spells otherwise, beside a word that they share. */
function slipAgainst(words: string[], theirs: string[]): [string, string] | undefined {
  for (const [index, word] of words.entries()) {
    const isBeside = (at: number, step: number): boolean =>
      words[index + step] !== undefined && words[index + step] === theirs[at + step];
    const right = theirs.find(
      (each, at) =>
        (isBeside(at, -1) || isBeside(at, 1)) &&
        !words.includes(each) &&
        isMisspelling(word, each) &&
        !areInflections(word, each),
    );
    if (right && index > 0) return [word, right];
  }
  return undefined;
}

export function misspeltDispatch(analysis: Analysis, dispatch: HookCall): MisspeltDispatch | undefined {
  const { call, hooks, method } = dispatch;
  const name = hooks.length === 1 ? stringOf(hooks[0]) : undefined;
  if (name === undefined || method.endsWith('_deprecated')) return undefined;
  const { words } = split(name);
  const witnesses = [shortName(call.fn.name ?? ''), ...call.args.map(({ value }) => nameOf(value))];
  const spellings = witnesses.map((each) => split(each).words);
  for (const [index, theirs] of spellings.entries()) {
    const [word, right] = slipAgainst(words, theirs) ?? [];
    if (!word || !right || spellings.flat().includes(word)) continue;
    if (isTestFile(analysis.project, call.fn.file)) return undefined;
    const meant: string = name.replace(new RegExp(`(?<![a-z])${word}(?![a-z])`), right);
    const catalog = catalogFor(analysis, dispatch);
    // A word that other hooks have is meant. A misspelling that is listened to, or fired beside the right one, is kept on purpose.
    const isMeant =
      catalog.withWord(word).length > 1 ||
      platformNamesNear(platformHooksOf(analysis, dispatch), name).exact.count(word) > 0 ||
      catalog.listened.has(name) ||
      analysis.hooks.callsOf(call.fn).some((each) => stringOf(each.hooks[0]) === meant);
    if (meant !== name && !isMeant) return { name, meant, witness: witnesses[index]! };
  }
  return undefined;
}
