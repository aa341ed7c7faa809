/** What the parts that read a PHP file share: the builder, the variables in scope, and PHP's rules for names. */
import {
  type Class,
  definitionKey,
  type Expr,
  type Name,
  shortName,
  type SymbolKind,
  type Span,
  UNKNOWN,
  type Variable,
} from '../../ir/nodes';
import { cached } from '../../util/collections';
import { Builder } from '../../ir/builder';
import type { NameNode, Node, UseGroup } from './syntax';

const SUPERGLOBAL = /^(?:_(?:GET|POST|REQUEST|SERVER|COOKIE|FILES|ENV|SESSION)|GLOBALS)$/;

/** The variables of one function. An arrow function also sees `outer`'s. */
export interface Locals {
  names: Map<string, Expr>;
  outer?: Locals;
  /** `extract()` or `$$name` has been met, which may set any of them. */
  isExtracted?: boolean;
}

export abstract class Reader {
  readonly build: Builder;
  locals: Locals = { names: new Map() };
  readonly fileLocals = this.locals;
  namespace = '';
  /** The class being read, with its `$this` and its `static`. In a trait, `self` is some other class. */
  class?: { model: Class; isTrait: boolean; object: Expr; late: Expr };
  /** What `__FUNCTION__` is here. */
  functionName = '';
  /** Whether the method being read has no object. */
  isStatic = false;
  /** The unqualified names that have been resolved since the last `use`. Each has one node. */
  private resolved?: Partial<Record<SymbolKind, Map<string, Name>>>;
  private aliases = new Map<string, string>();

  constructor(
    path: string,
    text: string,
    /** Where the parser lost its way. */
    private readonly gaps: readonly Span[],
    /** The doc comments, by the start of what follows each. */
    readonly docs: ReadonlyMap<number, Span>,
  ) {
    this.build = new Builder(path, 'php', text);
  }

  abstract expression(node: Node | null | undefined | false): Expr;
  abstract statement(node: Node | null | undefined): void;

  hasGap({ start, end }: Span): boolean {
    return this.gaps.some((gap) => start <= gap.end && gap.start <= end);
  }

  enterNamespace(name: string): void {
    this.namespace = name;
    this.build.file.namespaces.push(name);
    this.aliases = new Map();
    this.resolved = undefined;
  }

  use({ name: prefix, type, items }: UseGroup): void {
    this.resolved = undefined;
    for (const item of items) {
      const full = [prefix?.replace(/\\$/, ''), item.name].filter(Boolean).join('\\').replace(/^\\/, '');
      this.build.file.uses.push(full);
      const kind = item.type ?? type;
      const space = kind === 'function' ? kind : kind === 'const' ? 'constant' : 'class';
      this.aliases.set(definitionKey(space, item.alias?.name ?? shortName(full)), full);
    }
  }

  globalName(space: SymbolKind, name: string, fallback?: string): Name {
    return { kind: 'name', file: this.build.file, language: 'php', space, name, fallback };
  }

  qualify(name: string): string {
    return this.namespace ? `${this.namespace}\\${name}` : name;
  }

  name(space: SymbolKind, node: NameNode): Name {
    if (node.resolution !== 'uqn') return this.resolveName(space, node);
    const known = ((this.resolved ??= {})[space] ??= new Map());
    return cached(known, node.name, () => this.resolveName(space, node));
  }

  private resolveName(space: SymbolKind, { name, resolution }: NameNode): Name {
    if (resolution === 'fqn') return this.globalName(space, name.slice(1));
    if (resolution === 'rn') return this.globalName(space, this.qualify(name));
    const [head = name] = resolution === 'qn' ? name.split('\\', 1) : [];
    const alias = this.aliases.get(definitionKey(resolution === 'qn' ? 'class' : space, head));
    if (alias) return this.globalName(space, alias + name.slice(head.length));
    const mayBeGlobal = this.namespace && resolution === 'uqn' && space !== 'class';
    return this.globalName(space, this.qualify(name), mayBeGlobal ? name : undefined);
  }

  variable(name: string): Expr {
    for (let locals: Locals | undefined = this.locals; locals; locals = locals.outer) {
      const found = locals.names.get(name);
      if (found) return found;
    }
    if (name === 'this' && this.class) {
      const { model, object } = this.class;
      return this.isStatic ? { kind: 'self', owner: model, static: false, missing: true } : object;
    }
    return SUPERGLOBAL.test(name) ? this.globalName('global', name) : this.declare(name);
  }

  declare(name: string): Variable {
    const variable = this.build.variable(name);
    this.locals.names.set(name, variable);
    if (this.locals.isExtracted) variable.values.push(UNKNOWN);
    return variable;
  }

  /** Notes that any variable of the function may be set from here on. */
  extract(): void {
    this.locals.isExtracted = true;
    for (const variable of this.locals.names.values())
      if (variable.kind === 'variable') this.build.assign(variable, UNKNOWN);
  }

  /** Assigns, and notes what the assignment says about a global. */
  assign(target: Expr, value: Expr, span?: Span): Expr {
    const { build } = this;
    if (target.kind === 'variable' && target.owner === build.file.main) {
      build.define(definitionKey('global', target.name), value);
    } else if (target.kind === 'name' && target.space === 'global') {
      build.define(definitionKey('global', target.name), value);
      const atTop = this.fileLocals.names.get(target.name) ?? build.variable(target.name, build.file.main);
      this.fileLocals.names.set(target.name, atTop);
      build.record(atTop, value);
    }
    return build.assign(target, value, span);
  }
}
