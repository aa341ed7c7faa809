/** What a file does to the members of its objects: which stay as they are, and what they start as. */
import type { TSESTree } from '@typescript-eslint/utils';
import { append, cached } from '../../../util/collections';
import type { Node } from '../../../languages/js/reader';
import { ancestors, calleeName, isFunction, keyName, lastName, type Tree, unwrap } from '../tree';

export type ClassBody = TSESTree.ClassBody;

interface ClassFacts {
  /** What each member is given while an object is being made. */
  values: Map<string | undefined, Node[]>;
  /** The members that are assigned after that. */
  changed: Set<string | undefined>;
  /** Where making an object first runs code that can reach the object's methods. */
  firstUse: number;
  /** An object is handed to a function or written to by computed key, as when all its methods are bound. */
  isOpen: boolean;
}

/** Base classes whose constructors call no method of a subclass. */
const QUIET_BASE = /^(?:(?:Pure)?Component|HTML\w*Element|EventTarget|EventEmitter|Error)$/;

/** What `this` is at a node: a class's body for its objects, the class itself, an object literal or a function. */
export function ownerOfThis(node: Node): Node | undefined {
  for (const outer of ancestors(node)) {
    if (outer.type === 'StaticBlock') return outer.parent.parent;
    const isMethod = isFunction(outer) && outer.type !== 'ArrowFunctionExpression';
    const member = isMethod ? outer.parent : outer.type === 'PropertyDefinition' ? outer : undefined;
    if (member?.type === 'MethodDefinition' || member?.type === 'PropertyDefinition') {
      return member.static ? member.parent.parent : member.parent;
    }
    if (member) return member.type === 'Property' ? member.parent : outer;
  }
  return undefined;
}

/** Whether a function is the one that runs once for each object of its class. */
export function constructs(fn: Node): boolean {
  if (fn.type === 'PropertyDefinition') return !fn.static;
  return fn.parent?.type === 'MethodDefinition' && fn.parent.kind === 'constructor';
}

function isWritten(node: Node): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === node;
    case 'UnaryExpression':
      return parent.operator === 'delete';
    case 'Property':
      return parent.parent.type === 'ObjectPattern' && parent.value === node;
    case 'UpdateExpression':
    case 'ArrayPattern':
    case 'RestElement':
      return true;
    default:
      return parent !== undefined && parent !== null && unwrap(parent) !== parent && isWritten(parent);
  }
}

export class Members {
  /** The reads of each name on `this`. */
  readonly reads = new Map<string | undefined, Node[]>();
  private readonly classes = new Map<ClassBody, ClassFacts>();
  /** The names that are written on any object but `this`, or that have a getter. */
  private readonly changed = new Set<string | undefined>();
  private readonly changedOnThis = new Set<string | undefined>();
  /** The objects, by name, that are written to under a computed key or by `Object.assign`. */
  private readonly overwritten = new Set<string | undefined>();
  /** The classes that have a decorator, on themselves or on a member. */
  private readonly decorated = new Set<Node | undefined>();
  private inherits = false;

  constructor(private readonly tree: Tree) {
    tree.walk(tree.code.ast, (node) => {
      if ('superClass' in node && node.superClass) this.inherits = true;
      if (node.type === 'MemberExpression') this.noteAccess(node);
      else if (node.type === 'Decorator')
        this.decorated.add([...ancestors(node)].find((outer) => 'superClass' in outer));
      else if (node.type === 'ThisExpression') this.noteThis(node);
      else if ('kind' in node && node.kind === 'get') this.changed.add(keyName(node));
      else if (node.type === 'CallExpression' && calleeName(node) === 'assign' && node.arguments[0]) {
        this.overwritten.add(lastName(node.arguments[0]));
      }
    });
    this.overwritten.delete(undefined);
  }

  private factsOf(owner: ClassBody): ClassFacts {
    return cached(this.classes, owner, () => {
      const facts: ClassFacts = { values: new Map(), changed: new Set(), firstUse: Infinity, isOpen: false };
      for (const member of owner.body) {
        const isOwn =
          'value' in member && !member.static && member.value?.type !== 'TSEmptyBodyFunctionExpression';
        if (isOwn && member.value) append(facts.values, keyName(member), unwrap(member.value));
      }
      return facts;
    });
  }

  private noteThis(node: Node): void {
    const [owner, fn] = [ownerOfThis(node), this.tree.functionOf(node)];
    if (owner?.type !== 'ClassBody' || !constructs(fn)) return;
    const call = [...ancestors(node)].find(
      (outer) =>
        outer === fn || (/^(?:Call|New)Expression$/.test(outer.type) && calleeName(outer) !== 'bind'),
    )!;
    const facts = this.factsOf(owner);
    const parent = node.parent!;
    facts.isOpen ||= parent === call || (parent.type === 'MemberExpression' && keyName(parent) === undefined);
    // Fields are set before the constructor's body runs, wherever they are written.
    if (call !== fn) facts.firstUse = Math.min(facts.firstUse, isFunction(fn) ? call.range[0] : 0);
  }

  private noteAccess(node: TSESTree.MemberExpression): void {
    const name = keyName(node);
    const isOnThis = unwrap(node.object).type === 'ThisExpression';
    if (!isWritten(node)) return isOnThis ? append(this.reads, name, node) : undefined;
    const owner = isOnThis ? ownerOfThis(node) : undefined;
    if (name === undefined) this.overwritten.add(lastName(node.object));
    if (owner?.type !== 'ClassBody') {
      const isExport = lastName(node.object) === 'exports' && this.tree.functionOf(node).type === 'Program';
      if (!isExport) this.changed.add(name);
    } else if (node.parent.type === 'AssignmentExpression' && constructs(this.tree.functionOf(node))) {
      append(this.factsOf(owner).values, name, unwrap(node.parent.right));
    } else {
      this.factsOf(owner).changed.add(name);
      this.changedOnThis.add(name);
      if (node.parent.type === 'AssignmentExpression') {
        append(this.factsOf(owner).values, name, unwrap(node.parent.right));
      }
    }
  }

  /** Whether `object.name` keeps its value, for an object of any kind. */
  isSteady(object: Node, name: string): boolean {
    return (
      !this.changed.has(name) && !this.changedOnThis.has(name) && !this.overwritten.has(lastName(object))
    );
  }

  /** Whether `this.name` has one value for as long as the class's methods can use it. */
  isSteadyIn(owner: ClassBody, name: string): boolean {
    const { changed, firstUse } = this.factsOf(owner);
    if (this.changed.has(name) || (this.inherits ? this.changedOnThis : changed).has(name)) return false;
    const values = this.valuesOf(owner, name);
    const isReplacedLate = (value: Node): boolean => {
      const fn = this.tree.functionOf(value);
      const isCertain = value.parent?.parent?.parent?.parent === fn;
      return isFunction(fn) && (value.range[0] > firstUse || !isCertain);
    };
    return values.length < 2 || !(this.runsEarly(owner) || values.some(isReplacedLate));
  }

  /** Whether nothing in a class can give each object its own copy of a method. */
  sharesMethods(owner: ClassBody): boolean {
    const isPlain = (each: ClassBody): boolean =>
      !this.factsOf(each).isOpen && !this.decorated.has(each.parent);
    return this.basesOf(owner)?.concat(owner).every(isPlain) ?? false;
  }

  /** Everything that a class gives to one member of its objects. */
  valuesOf(owner: ClassBody, name: string): Node[] {
    return this.factsOf(owner).values.get(name) ?? [];
  }

  /** Whether a parent's constructor may call a class's methods, before the class's own fields exist. */
  runsEarly(owner: ClassBody): boolean {
    return this.basesOf(owner)?.some((base) => this.factsOf(base).firstUse < Infinity) ?? true;
  }

  /** The classes of this file that a class inherits from. Nothing if it also inherits from an unknown one. */
  private basesOf({ parent: { superClass } }: ClassBody): ClassBody[] | undefined {
    if (!superClass) return [];
    const binding =
      superClass.type === 'Identifier' ? this.tree.binding(superClass, superClass.name) : undefined;
    const base = binding?.defs[0]?.node;
    if (base?.type !== 'ClassDeclaration' || base.range[1] > superClass.range[0]) {
      return QUIET_BASE.test(lastName(superClass) ?? '') ? [] : undefined;
    }
    return this.basesOf(base.body)?.concat(base.body);
  }
}
