/** A view of the disk that remembers what it was asked, and can tell later whether any answer has changed. */
import fs from 'node:fs';
import path from 'node:path';
import { cached } from '../util/collections';
import { attempt, stampOf, statOf } from './disk';

const QUESTIONS = {
  kind(file: string): 'file' | 'folder' | undefined {
    const stats = statOf(file);
    return stats?.isFile() ? 'file' : stats?.isDirectory() ? 'folder' : undefined;
  },
  real: (file: string) => attempt(() => fs.realpathSync(file)),
  text: (file: string) => attempt(() => fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '')),
  subfolders: (folder: string) =>
    (attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [])
      .flatMap((entry) => (entry.isFile() ? [] : entry.name))
      .sort()
      .join('/'),
};

type Question = keyof typeof QUESTIONS;

export interface Observation {
  question: Question;
  file: string;
  answer?: string;
}

export function stillHolds({ question, file, answer }: Observation): boolean {
  return QUESTIONS[question](file) === answer;
}

/** The answers that hold for as long as one file or folder keeps its stamp. */
interface Watch {
  stamp: number;
  answers: Map<string, Observation>;
}

export class ObservedDisk {
  private readonly watches = new Map<string, Watch>();

  kind(file: string): 'file' | 'folder' | undefined {
    return this.observe(path.dirname(file), 'kind', file);
  }

  real(file: string): string | undefined {
    return this.observe(path.dirname(file), 'real', file);
  }

  text(file: string): string | undefined {
    return this.kind(file) === 'file' ? this.observe(file, 'text', file) : undefined;
  }

  /** The names in a folder that are folders or links. */
  subfolders(folder: string): string[] {
    const names = this.observe(folder, 'subfolders', folder);
    return names ? names.split('/') : [];
  }

  get observations(): Observation[] {
    return [...this.watches.values()].flatMap(({ answers }) => [...answers.values()]);
  }

  /** Costs one `stat` for each folder looked into and each file read. */
  hasChanged(): boolean {
    for (const [file, watch] of this.watches) {
      const stamp = stampOf(statOf(file));
      if (stamp === watch.stamp) continue;
      // Editors save by renaming, which stamps the folder and changes no answer.
      if (![...watch.answers.values()].every(stillHolds)) return true;
      watch.stamp = stamp;
    }
    return false;
  }

  private observe<Q extends Question>(
    watched: string,
    question: Q,
    file: string,
  ): ReturnType<(typeof QUESTIONS)[Q]> {
    const { answers } = cached(this.watches, watched, () => ({
      stamp: stampOf(statOf(watched)),
      answers: new Map<string, Observation>(),
    }));
    const observed = cached(answers, `${question} ${file}`, () => ({
      question,
      file,
      answer: QUESTIONS[question](file),
    }));
    return observed.answer as ReturnType<(typeof QUESTIONS)[Q]>;
  }
}

/** A folder and those above it, innermost first. */
export function ancestorsOf(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}
