/** The reasons why a callback's name cannot be called. */
import type { Fn } from '../../ir/nodes';

export type BrokenName =
  | { kind: 'callSyntax' | 'space' | 'nearMiss' | 'namespace' | 'classNamespace'; meant: string }
  | { kind: 'illegal' | 'notGlobal' | 'noThis' | 'function' }
  | { kind: 'gone'; prefix: string }
  | { kind: 'method'; method: Fn }
  | { kind: 'relativeClass'; word: string }
  | { kind: 'qualifiedMethod'; meant: string }
  | { kind: 'missingMethod'; owner: string; meant?: string }
  | { kind: 'hidden'; visibility: string; owner: string }
  | { kind: 'notStatic'; owner: string };
