/** Tells which globals, packages, functions and configured expressions are hook registries. */
import { DIALECTS, methodOf } from '../dialects';
import type { Dialect, Language } from '../dialects/dialect';
import type { Expr } from '../ir/nodes';
import type { Registry, Value } from './values';

function registry(dialect: Dialect, name: string): Registry {
  const id = `${dialect.language}:${name}`;
  return { kind: 'registry', id, dialect, origin: id };
}

const byPath = new Map<string, Registry>();
const byFunction = new Map<string, Registry>();
/** The globals that hold a registry one level down, as `wp` holds `wp.hooks`. */
const byParentPath = new Map<string, Registry>();

for (const dialect of DIALECTS) {
  const { modules = [], globals = [] } = dialect;
  for (const source of modules) byPath.set(modulePath(source), registry(dialect, dialect.name));
  for (const path of globals) {
    const held = registry(dialect, modules.length > 0 ? dialect.name : path);
    byPath.set(path, held);
    if (path.includes('.')) byParentPath.set(path.slice(0, path.lastIndexOf('.')), held);
  }
  if (modules.length + globals.length > 0) continue;
  for (const name of Object.keys(dialect.methods)) byFunction.set(name, registry(dialect, dialect.name));
}

/** The path of a package, which no global can have. */
export function modulePath(source: string): string {
  return `<${source}>`;
}

export function registryAt(path: string): Registry | undefined {
  return byPath.get(path);
}

export function registryBelow(path: string): Registry | undefined {
  return byParentPath.get(path);
}

export function apiOf(holder: Registry, name: string): Value | undefined {
  const signature = methodOf(holder.dialect, name);
  return signature && { kind: 'api', id: `${holder.id}.${name}`, registry: holder, name, signature };
}

/** The hook API that a plain global function belongs to. */
export function globalApi(name: string): Value | undefined {
  const holder = byFunction.get(name);
  return holder && apiOf(holder, name);
}

/** Brings `$this->hooks`, `Hooks::$all` and `window.app?.hooks` to one dotted form. */
export function normalizeExpression(text: string): string {
  return text
    .replace(/\??->|::|\?\./g, '.')
    .replace(/[\s$]|^\\/g, '')
    .replace(/^(?:window|globalThis)\./, '');
}

/** An expression in the dotted form, and its language, when it is a plain chain of names. */
function spell(expr: Expr): { text: string; language: Language } | undefined {
  switch (expr.kind) {
    case 'name':
      return { text: expr.name, language: expr.language };
    case 'variable':
      return { text: expr.name, language: expr.owner.file.language };
    case 'self':
      return { text: expr.static ? 'self' : 'this', language: expr.owner.file.language };
    case 'call': {
      const callee = expr.args.length === 0 ? spell(expr.callee) : undefined;
      return callee && { ...callee, text: callee.text.replace(/(?:\(\))?$/, '()') };
    }
    case 'member': {
      const object = spell(expr.object);
      if (!object || expr.key.kind !== 'literal') return undefined;
      return { ...object, text: `${object.text}.${expr.key.value}` };
    }
    default:
      return undefined;
  }
}

export function configuredRegistry(
  registries: ReadonlyMap<string, string>,
  path: string,
  language: Language,
): Registry | undefined {
  const name = registries.get(path);
  const dialect = name && DIALECTS.find((each) => each.name === name && each.language === language);
  if (!dialect) return undefined;
  // WordPress's PHP has one registry, so a wrapper there can only pass calls on to it.
  return registry(dialect, language === 'php' ? dialect.name : `configured ${path}`);
}

export function spelledRegistry(registries: ReadonlyMap<string, string>, expr: Expr): Registry | undefined {
  const spelled = spell(expr);
  return spelled && configuredRegistry(registries, normalizeExpression(spelled.text), spelled.language);
}
