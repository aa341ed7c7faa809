/** What the syntax alone says about a value: where a variable gets it, and whether it is made anew. */
import type { Node } from '../../../languages/js/reader';
import {
  ancestors,
  type Binding,
  calleeName,
  isFunction,
  isInLoop,
  keyName,
  lastName,
  type Tree,
  unwrap,
} from '../tree';

const MAKES_ANEW = /^(?:bind|withArgs|createHooks|debounce|throttle)$/;

/** Whether each evaluation gives a callback or a registry that nothing else has. */
export function makesAnew(value: Node | undefined): boolean {
  return isFunction(value) || MAKES_ANEW.test(calleeName(value));
}

/** Whether a value comes from a function of this file that makes a new callback each time. */
export function comesFromFactory(tree: Tree, value: Node | undefined): boolean {
  if (value?.type !== 'CallExpression' || value.callee.type !== 'Identifier') return false;
  const binding = tree.binding(value, value.callee.name);
  const factory = binding && !isReassigned(tree, binding) ? initialiserOf(binding) : undefined;
  if (!isFunction(factory)) return false;
  const results: (Node | null)[] = factory.body.type === 'BlockStatement' ? [] : [factory.body];
  tree.walk(factory.body, (node) => {
    if (node.type === 'ReturnStatement') results.push(node.argument);
    return !isFunction(node);
  });
  return results.length > 0 && results.every((result) => result && makesAnew(unwrap(result)));
}

/** Whether the owner of a `this` is that very object. A literal that is passed on may be a prototype or a mixin. */
export function isOneObject(owner: Node): boolean {
  if (owner.type !== 'ObjectExpression') return !isFunction(owner);
  const user = [...ancestors(owner)].find((outer) => unwrap(outer) === outer)!;
  if (user.type === 'AssignmentExpression') return lastName(user.left) === 'exports';
  return /^(?:VariableDeclarator|ReturnStatement|ArrowFunctionExpression)$/.test(user.type);
}

export function isMethod(value: Node): boolean {
  return value.parent?.type === 'MethodDefinition';
}

export function isPrivateField({ parent }: Node): boolean {
  if (parent?.type !== 'PropertyDefinition') return false;
  return parent.key.type === 'PrivateIdentifier' || parent.accessibility === 'private';
}

/** The name, or the whole pattern, that declares a variable. */
export function patternOf({ identifiers: [name] }: Binding): Node | undefined {
  const isPart = ({ type }: Node): boolean => type === 'Property' || type === 'ObjectPattern';
  return name && [name, ...ancestors(name)].find(({ parent }) => !parent || !isPart(parent));
}

/** The value that a variable is declared with, or is destructured from. */
export function initialiserOf(binding: Binding): Node | undefined {
  const [definition] = binding.defs;
  if (definition?.type === 'FunctionName') return binding.defs.at(-1)!.node;
  const declarator = patternOf(binding)?.parent;
  return declarator?.type === 'VariableDeclarator' && declarator.init ? unwrap(declarator.init) : undefined;
}

export function isReassigned(tree: Tree, { references, defs }: Binding): boolean {
  const declaration = defs[0]?.parent;
  const isVariable = declaration?.type === 'VariableDeclaration';
  if (isVariable && declaration.kind === 'var') {
    if (defs.length > 1 || isInLoop(declaration, tree.functionOf(declaration))) return true;
  }
  return references.some((each) => each.isWrite() && each.identifier !== defs[0]?.name);
}

/** The value of a property, where the node is an object literal that surely has it. */
export function propertyOf(object: Node | undefined, name: string | undefined): Node | undefined {
  if (object?.type !== 'ObjectExpression') return undefined;
  const last = object.properties.findLast((each) => [name, undefined].includes(keyName(each)));
  return last?.type === 'Property' && keyName(last) !== undefined ? unwrap(last.value) : undefined;
}

/** Whether a variable or member that is given these values only ever holds functions made for it. */
export function areAllOwn(values: Node[]): boolean {
  const isEmpty = (node: Node): boolean =>
    node.type === 'Literal' || (node.type === 'Identifier' && node.name === 'undefined');
  return values.some(makesAnew) && values.every((value) => makesAnew(value) || isEmpty(value));
}
