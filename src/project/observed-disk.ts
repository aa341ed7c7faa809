/** A view of the disk that remembers what it was asked, and can tell later whether any answer has changed. */
import fs from 'node:fs';
import path from 'node:path';
import { cached } from '../util/collections';
import { attempt, stampOf, statOf } from './disk';

interface Answer {
  value: unknown;
  ask(): unknown;
}

/** The answers that hold for as long as one file or folder keeps its stamp. */
interface Watch {
  stamp: number;
  answers: Map<string, Answer>;
}

export class ObservedDisk {
  private readonly watches = new Map<string, Watch>();

  kind(file: string): 'file' | 'folder' | undefined {
    return this.observe(path.dirname(file), `kind ${file}`, () => {
      const stats = statOf(file);
      return stats?.isFile() ? 'file' : stats?.isDirectory() ? 'folder' : undefined;
    });
  }

  real(file: string): string | undefined {
    return this.observe(path.dirname(file), `real ${file}`, () => attempt(() => fs.realpathSync(file)));
  }

  text(file: string): string | undefined {
    if (this.kind(file) !== 'file') return undefined;
    return this.observe(file, 'text', () =>
      attempt(() => fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '')),
    );
  }

  /** The names in a folder that are folders or links. */
  subfolders(folder: string): string[] {
    const names = this.observe(folder, 'subfolders', () =>
      (attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [])
        .flatMap((entry) => (entry.isFile() ? [] : entry.name))
        .sort()
        .join('/'),
    );
    return names ? names.split('/') : [];
  }

  /** Costs one `stat` for each folder looked into and each file read. */
  hasChanged(): boolean {
    for (const [file, watch] of this.watches) {
      const stamp = stampOf(statOf(file));
      if (stamp === watch.stamp) continue;
      // Editors save by renaming, which stamps the folder and changes no answer.
      for (const answer of watch.answers.values()) if (answer.ask() !== answer.value) return true;
      watch.stamp = stamp;
    }
    return false;
  }

  private observe<T>(watched: string, question: string, ask: () => T): T {
    const { answers } = cached(this.watches, watched, () => ({
      stamp: stampOf(statOf(watched)),
      answers: new Map<string, Answer>(),
    }));
    return cached(answers, question, () => ({ value: ask(), ask })).value as T;
  }
}

/** A folder and those above it, innermost first. */
export function ancestorsOf(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}
