/** What the model may ask about the other files of a file's language. `src/project` answers. */
import type { Assignment, Call, Expr, FileIR, SymbolKind } from '../ir/nodes';
import type { Outline } from '../ir/outline';

/** What the platform says of the functions and classes that the project does not define. */
export interface Externals {
  /** The class of the object that a lower-case `name` or `class::method` returns. */
  returnClass(name: string): string | undefined;
  /** Whether objects of this class stand for a failure. */
  isFailure(className: string): boolean;
}

/** The files that are no source code, such as a theme's `style.css`. A change to one that was asked about is noticed. */
export interface OtherFiles {
  kind(path: string): 'file' | 'folder' | undefined;
  text(path: string): string | undefined;
}

/** Every answer comes from parsed files, in the order of their paths. */
export interface ProjectView {
  root: string;
  /** The folders that are read and not reported on. */
  include: readonly string[];
  /** `settings.hookwise.registries`: a dotted expression to a dialect's name. */
  registries: ReadonlyMap<string, string>;
  disk: OtherFiles;

  /** Every file that could be parsed. This keeps them all in memory, so prefer a narrower question. */
  files(): FileIR[];
  /** The paths of all files, whether they parse or not, in no order. */
  paths(): readonly string[];
  /** The files that have a plugin's header. */
  mainFiles(): FileIR[];
  /** The project's file at an absolute path. */
  fileAt(path: string): FileIR | undefined;
  module(from: FileIR, source: string): FileIR | undefined;

  definitions(space: SymbolKind, name: string): Expr[];
  /** The PHP functions that the project defines, without methods. */
  functions(): { name: string; path: string }[];
  /** Their short names, in lower case. */
  functionNames(): readonly string[];
  /** The global names of the PHP functions that it calls. */
  calledFunctions(): ReadonlySet<string>;
  /** The outlines of the files that may have hook calls. */
  hookOutlines(): Outline[];
  /** The files with a call that does not spell out its function, method or class. */
  runningComputedNames(): FileIR[];
  /** The calls whose callee ends in this name, whatever its case. For `new`, that is the class's short name. */
  callsNamed(name: string): Call[];
  /** Those that may be a `new` of the class of this full name. */
  constructing(name: string): Call[];
  /** Those that are made on an object or a class. */
  methodCallsNamed(name: string): Call[];
  /** The assignments to a member of this key on objects other than `this`. */
  writesTo(key: string): Assignment[];
  /** The names under which modules export a hook method, other than its own. */
  aliases(): ReadonlySet<string>;

  // These err towards too many files, so what is wanted must still be looked for in each.

  /** The files that declare something under a short name. */
  declaring(name: string): FileIR[];
  /** The files that extend or use the class of this full name. */
  extending(name: string): FileIR[];
  /** The PHP files in which a class below that one, however far, has a member of this key. Each is read in its turn. */
  declaringBelow(name: string, key: string): Iterable<FileIR>;
  /** The files that declare a method of this name or give a trait's method that name, unless there are many. */
  declaringFew(name: string): FileIR[] | undefined;
  /** The files that hold all these names. */
  mentioning(...names: string[]): FileIR[];
  /** Those of them that have an `include` or a `require`. */
  including(...names: string[]): FileIR[];
  /** The files that spell out this hook in such a call. */
  calling(operation: 'add' | 'dispatch', hook: string): FileIR[];
  /** Those that compute a name instead: any, or one of which exactly this head is spelled out (`hooks/heads.ts`). */
  computing(operation: 'add' | 'dispatch', head?: string): FileIR[];
  /** The files with any call of a hook API, and those in which such a call is given what its function was. */
  withHookCalls(): FileIR[];
  withWrappers(): FileIR[];
  /** The files that may add one of this file's functions as a callback. */
  registering(file: FileIR): FileIR[];

  /**
   * Whether a file that was skipped, or did not parse whole, holds all these names.
   * A check that argues from the absence of something with them must then keep quiet.
   */
  mayHide(...names: string[]): boolean;

  /** Whether a file lies in an `include` folder. */
  isIncluded(file: Pick<FileIR, 'path'>): boolean;
  /** A file's path as a message shows it. */
  display(file: Pick<FileIR, 'path'>): string;
}
