/** Finds the places that a message cites, which it writes as `path:line` from the project's root. */
import path from 'node:path';
import type { ProjectView } from '../../evaluation/project-view';
import { isInside, statOf } from '../../project/disk';
import { languageOf } from '../../project/walker';

export interface Place {
  file: string;
  line: number;
}

const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** Undoes what a message does to a path's control characters. */
function unescape(text: string): string {
  return text.replace(/\\([nrt])|\\u\{(10[\da-f]{4}|[\da-f]{1,5})\}/g, (_, letter?: string, hex?: string) =>
    letter ? CONTROLS[letter]! : String.fromCodePoint(Number.parseInt(hex!, 16)),
  );
}

export function placesIn(message: string, { root, include }: Pick<ProjectView, 'root' | 'include'>): Place[] {
  const isSource = (file: string): boolean =>
    !!languageOf(file) && [root, ...include].some((each) => isInside(each, file)) && !!statOf(file)?.isFile();
  return [...message.matchAll(/(?<=\.[a-z]+):(\d+)/g)].flatMap(({ 1: line, index: end }) => {
    // A path may itself hold spaces and brackets, so it is the longest run of words that names a file.
    const file = [...message.slice(0, end).matchAll(/[ (]/g)]
      .map(({ index }) => path.resolve(root, unescape(message.slice(index + 1, end))))
      .find(isSource);
    return file ? { file, line: Number(line) } : [];
  });
}
