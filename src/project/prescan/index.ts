/**
 * Notes the words of a file's text for the index. It cannot tell code from comments and strings, so wherever a
 * comment may stand in the way, it notes every use that is possible.
 */
import type { Language } from '../../dialects/dialect';
import { noteHookCalls } from './hook-calls';
import { noteDeclarations, phpUsesOf } from './php';
import { isWordCharacter, USE, WordList, type Words } from './words';

/** JavaScript has too many ways to write each use, so there every word counts for all. */
const IN_SCRIPTS =
  USE.any |
  USE.called |
  USE.calledAsMember |
  USE.named |
  USE.assigned |
  USE.assignedFromOutside |
  USE.declared |
  USE.declaredAsClass |
  USE.declaredAsFunction;

function noteWords(text: string, isPhp: boolean, list: WordList): void {
  const { length } = text;
  for (let at = 0; at < length; at++) {
    if (!isWordCharacter(text.charCodeAt(at))) continue;
    const start = at++;
    while (at < length && isWordCharacter(text.charCodeAt(at))) at++;
    list.note(text, isPhp ? phpUsesOf(text, start, at) : IN_SCRIPTS, start, at);
  }
}

export function prescan(text: string, language: Language): Words {
  const list = new WordList();
  noteWords(text, language === 'php', list);
  noteHookCalls(text, language, list);
  if (language === 'php') noteDeclarations(text, list);
  return list.finish();
}
