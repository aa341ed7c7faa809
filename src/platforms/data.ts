/** The files in `data/`, as `scripts/platforms` writes them. */
import fs from 'node:fs';
import path from 'node:path';

import type { Store } from '../dialects/dialect';
import { cached } from '../util/collections';
import type {
  PlatformFunction,
  Deprecation,
  Moment,
  PlatformDispatch,
  RequestKind,
  SourceId,
} from './platform';

type Table<T> = Record<string, T>;

/** A bare number is `required`. */
export type FunctionData = number | Omit<PlatformFunction, 'source' | 'fires' | 'mayFire' | 'builtIn'>;

export interface ClassData {
  name: string;
  parent?: string;
  /** It uses a trait that is not known. */
  open?: boolean;
  methods: Table<FunctionData>;
}

export interface HookData {
  stores: Store[];
  /** The fewest and the most arguments; `null` for any number. */
  args: [number, number | null];
  pattern?: string;
  weak?: boolean;
  startsNull?: boolean;
  classes?: (string | null)[];
  deprecated?: Deprecation;
}

export interface RegistrationData {
  callback: string;
  priority: number;
  acceptedArgs?: number;
  /** A key lists kinds of request with spaces between, or is `*` for all of them. */
  added?: Table<Moment>;
  /** The platform takes it off again on some requests. */
  removed?: boolean;
  /** The last version that had it, if this one does not. */
  until?: string;
}

export interface SourceData {
  name: string;
  version: string;
  functions?: Table<FunctionData>;
  classes?: Table<ClassData>;
  hooks?: Table<HookData>;
  registrations?: Table<RegistrationData[]>;
  /** By lower-case `name` or `class::method`. A subclass is listed only where it differs from its parent. */
  dispatches?: Table<PlatformDispatch[]>;
}

/** The names that lead to a plugin's facts. One that ends in `*` is a prefix. */
export interface Routes {
  name: string;
  version: string;
  /** The class that a project defines if it holds the plugin itself. */
  mainClass: string;
  /** The words that its own names begin with. */
  words: string[];
  functions: string[];
  classes: string[];
  hooks: string[];
}

interface Files extends Record<SourceId, SourceData> {
  routes: Partial<Record<SourceId, Routes>>;
  timelines: Record<RequestKind, { hook: string; source: SourceId; within?: Moment; repeats?: boolean }[]>;
}

const files = new Map<string, unknown>();

export function readData<Name extends keyof Files>(name: Name): Files[Name] {
  const read = (): unknown =>
    JSON.parse(fs.readFileSync(path.join(__dirname, `../../data/${name}.json`), 'utf8'));
  return cached(files, name, read) as Files[Name];
}

/** Looks a name up without finding `constructor` and its kin. */
export function entryOf<T>(table: Table<T> | undefined, name: string): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}
