/** What the model may ask about the other files of a file's language. `src/project` answers. */
import type { Expr, SymbolKind, FileIR } from '../ir/nodes';

export interface ProjectView {
  /** `settings.hookwise.registries`: a dotted expression to a dialect's name. */
  registries: ReadonlyMap<string, string>;
  module(from: FileIR, source: string): FileIR | undefined;
  /** Whether an import leads straight to a file that may add a callback. Parses nothing. */
  moduleMayAdd(from: FileIR, source: string): boolean;
  /** Every file that could be parsed. */
  files(): FileIR[];
  definitions(space: SymbolKind, name: string): Expr[];
  /** The short lower-case names of the project's PHP functions and methods. */
  functionNames(): readonly string[];
  /** Whether some file exports a hook method under this other name. */
  isAlias(name: string): boolean;
  /** The files that may declare something under a short name, or extend a class of that name. */
  declaring(name: string): FileIR[];
  extending(name: string): FileIR[];
  /** The files that spell out this hook in such a call; with no hook, those that compute names. */
  calling(operation: 'add' | 'dispatch', hook?: string): FileIR[];
  /** The files that may add one of this file's functions as a callback. */
  registering(file: FileIR): FileIR[];
  /** Whether a file lies in an `include` folder. */
  isIncluded(file: FileIR): boolean;
  /** A file's path as a message shows it. */
  display(file: FileIR): string;
}
