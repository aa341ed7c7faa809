/** The names that a whole project shares: PHP's functions, classes, constants and globals, and JavaScript's globals. */
import path from 'node:path';
import { areCopies } from '../ir/equality';
import type { Class, FileIR, Fn, Name } from '../ir/nodes';
import { methodKey } from '../languages/member-keys';
import { cached } from '../util/collections';
import type { Evaluator } from './evaluator';
import { isTestFile } from './file-roles';
import type { ProjectView } from './project-view';
import { external, memberOf } from './members';
import { globalApi } from './registries';
import { type FunctionValue, itemsOf, literal, stringOf, type Typed, unknown, type Value } from './values';

/** Stand-ins that a number can hold exactly, so that `PHP_INT_MAX - 1` differs from `PHP_INT_MAX`. */
export const PHP_CONSTANTS = new Map([
  ['PHP_INT_MAX', literal(Number.MAX_SAFE_INTEGER)],
  ['PHP_INT_MIN', literal(Number.MIN_SAFE_INTEGER)],
]);

/** How many folders two files share. */
function closeness(from: FileIR, to: FileIR): number {
  const [mine, theirs] = [from.path.split(path.sep), to.path.split(path.sep)];
  const shared = mine.findIndex((part, index) => part !== theirs[index]);
  return shared < 0 ? Infinity : shared;
}

function nearest<T extends Fn | Class>(project: ProjectView, all: T[], from: FileIR | undefined): T[] {
  // A stub of another plugin's class lacks most of its methods, and says nothing of the real one.
  const definitions = all.filter(
    ({ file }) => !from || !isTestFile(project, file) || isTestFile(project, from),
  );
  if (definitions.length < 2 || !from) return definitions;
  const best = Math.max(...definitions.map(({ file }) => closeness(from, file)));
  return definitions.filter(({ file }) => closeness(from, file) === best);
}

export class Globals {
  private readonly names = new Map<Name, Value>();
  private readonly copies = new Map<string, boolean>();

  constructor(private readonly evaluator: Evaluator) {}

  /** The definition that stands for all of these, if they say the same. */
  private representative<T extends Fn | Class>([first, ...others]: T[]): T | undefined {
    const isCopy = (other: T): boolean =>
      cached(this.copies, `${first!.id} ${other.id}`, () => areCopies(first!, other));
    return others.every(isCopy) ? first : undefined;
  }

  classes(name: string, from?: FileIR): Class[] {
    const { project } = this.evaluator;
    return nearest(project, project.definitions('class', name.replace(/^\\/, '')) as Class[], from);
  }

  /** The class of this name that is defined nearest to a file. */
  class(name: string, from?: FileIR): Typed {
    const found = this.representative(this.classes(name, from));
    return { kind: 'class', id: found ? `c${found.id}` : `class ${name}`, name, class: found };
  }

  /** The definitions that a function's name may mean there. Several are left where none is nearer. */
  functions(name: string, from?: FileIR): Fn[] {
    const { project } = this.evaluator;
    return nearest(project, project.definitions('function', name.replace(/^\\/, '')) as Fn[], from);
  }

  function(name: string, from?: FileIR): Value {
    const found = this.representative(this.functions(name, from));
    if (found) return this.evaluator.evaluate(found);
    const lower = name.toLowerCase();
    return { ...unknown(`function ${lower}`), source: 'function', path: lower };
  }

  /** The function or class and the name that a PHP callable gives: `'f'`, `'K::m'`, `[$object, 'm']` or `['K', 'm']`. */
  callableParts(value: Value, from?: FileIR): { holder?: Value; name: string } | undefined {
    const { evaluator } = this;
    const text = stringOf(value);
    if (text !== undefined && !text.includes('::')) return { name: text };
    const parts = text?.split('::').map(literal) ?? itemsOf(value)?.map((item) => evaluator.resolve(item));
    const [owner, second] = parts?.length === 2 ? parts : [];
    const [className, name] = [stringOf(owner), stringOf(second)];
    if (!owner || name === undefined) return undefined;
    return { holder: className === undefined ? owner : this.class(className, from), name };
  }

  /** The function that calling a value runs. */
  functionOf(value: Value, from?: FileIR): FunctionValue | undefined {
    if (value.kind === 'function' || from?.language === 'js')
      return value.kind === 'function' ? value : undefined;
    const parts =
      value.kind === 'instance' ? { holder: value, name: '__invoke' } : this.callableParts(value, from);
    const found = parts?.holder
      ? memberOf(this.evaluator, parts.holder, literal(methodKey('php', parts.name)))
      : parts && this.function(parts.name, from);
    return found?.kind === 'function' ? found : undefined;
  }

  named(name: Name): Value {
    return cached(this.names, name, () => this.lookUp(name));
  }

  private lookUp({ file, language, space, name, fallback }: Name): Value {
    const { evaluator } = this;
    const { project } = evaluator;
    if (language === 'js') return external(evaluator, name);
    if (space === 'class') return this.class(name, file);
    if (fallback && project.definitions(space, name).length === 0) name = fallback;
    if (space === 'function') return globalApi(name.toLowerCase()) ?? this.function(name, file);
    const joined = (): Value | undefined =>
      evaluator.join(project.definitions(space, name).map((value) => evaluator.evaluate(value)));
    if (space === 'constant') {
      return (
        PHP_CONSTANTS.get(name) ?? {
          ...unknown(`constant ${name}`, evaluator.guess(joined)),
          source: 'constant',
          path: name,
        }
      );
    }
    // Any plugin can assign to a global, so only an object's class is taken on trust.
    const object = (): Value | undefined => {
      const held = joined();
      return held?.kind === 'instance' ? held : undefined;
    };
    return { ...unknown(`$${name}`, evaluator.guess(object)), source: 'global', global: name };
  }
}
