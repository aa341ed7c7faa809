/** What the parts that read a JavaScript or TypeScript file share: the builder, and the file's bindings. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Expr, Fn, Span, Variable } from '../../ir/nodes';
import { Builder } from '../../ir/builder';

export type Node = TSESTree.Node;

type Binding = TSESLint.Scope.Variable;

export function isTypeScript(path: string): boolean {
  return /\.[cm]?tsx?$/i.test(path);
}

export function spanOf({ range }: { range: readonly [number, number] }): Span {
  return { start: range[0], end: range[1] };
}

/** Whether a binding is real, and not a configured global or a `declare`. */
function isDefined(binding: Binding): boolean {
  return binding.defs.some(
    ({ node, parent }) => ![node, parent].some((n) => n && 'declare' in n && n.declare),
  );
}

export abstract class Reader {
  readonly build: Builder;
  /** What `this` means here. */
  self: () => Expr;
  /** What `super` means here. */
  base?: Expr;
  /** The values that stand where some type is expected. */
  readonly expected: { value: Expr; type: Expr }[] = [];
  /** The declarations and default export, for the JSDoc comments before them. */
  readonly declarations: { start: number; target?: Expr; value: Expr }[] = [];
  /** What a name means in a JSDoc type, besides the file's top-level names. */
  readonly typeNames = new Map<string, Expr>();
  private readonly topLevel = new Map<string, Binding>();
  private isReadingJsDoc = false;
  private readonly bindings = new Map<Node, Binding>();
  private readonly variables = new Map<Binding, Variable>();
  private readonly functions = new Map<Node, Fn>();
  /** One stand-in for the `this` of every plain function, so that a flag on it is still one flag. */
  readonly looseThis: Variable;

  constructor(path: string, text: string, scopes: TSESLint.Scope.ScopeManager) {
    this.build = new Builder(path, 'js', text);
    this.looseThis = { ...this.build.variable('this'), lasting: true };
    this.self = () => this.looseThis;
    for (const scope of scopes.scopes) {
      for (const binding of scope.variables) {
        if (!isDefined(binding)) continue;
        if (scope.block.type === 'Program') this.topLevel.set(binding.name, binding);
        // A class's name is bound twice; the outer binding comes first and stands for both.
        const [first] = binding.identifiers;
        const outer = first && this.bindings.get(first);
        for (const identifier of binding.identifiers) this.bindings.set(identifier, outer ?? binding);
      }
    }
    for (const scope of scopes.scopes) {
      for (const { identifier, resolved } of scope.references) {
        const [declaration] = (resolved ?? scopes.globalScope?.set.get(identifier.name))?.identifiers ?? [];
        const binding = declaration && this.bindings.get(declaration);
        if (binding) this.bindings.set(identifier, binding);
      }
    }
  }

  abstract expression(node: Node | null | undefined): Expr;
  abstract statement(node: Node | null | undefined): void;

  /** Says which function a node became, so that the variables it declares know their owner. */
  entered(node: Node, fn: Fn): void {
    this.functions.set(node, fn);
  }

  /** The variable that an identifier names, or else the global. */
  lookUp(identifier: TSESTree.Identifier): Expr {
    const documented = this.isReadingJsDoc ? this.typeNames.get(identifier.name) : undefined;
    if (documented) return documented;
    const binding = this.isReadingJsDoc ? this.topLevel.get(identifier.name) : this.bindings.get(identifier);
    if (!binding)
      return { kind: 'name', file: this.build.file, language: 'js', space: 'global', name: identifier.name };
    let variable = this.variables.get(binding);
    if (!variable) {
      const owner = this.functions.get(binding.scope.variableScope.block) ?? this.build.file.main;
      variable = this.build.variable(binding.name, owner);
      variable.reads = binding.references.filter((reference) => reference.isRead()).length;
      this.variables.set(binding, variable);
    }
    return variable;
  }

  expect(value: Expr, type: Expr | undefined): void {
    const mayHoldFunctions =
      value.kind === 'function' ||
      value.kind === 'collection' ||
      (value.kind === 'variable' && value.name === 'this');
    if (type && mayHoldFunctions) this.expected.push({ value, type });
  }

  /** From here on, names come from comments, for which the scopes have no references. */
  enterJsDoc(): void {
    this.isReadingJsDoc = true;
  }

  /** Reads with another meaning for `this`. */
  withSelf<T>(self: () => Expr, read: () => T): T {
    const outer = this.self;
    this.self = self;
    const result = read();
    this.self = outer;
    return result;
  }
}
