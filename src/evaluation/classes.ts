/** Finds members through parents, traits and subclasses. */
import { type Class, type Expr, type Member } from '../ir/nodes';
import { cached } from '../util/collections';
import type { Value } from './values';
import type { ProjectView } from './project-view';
import { MAX_ANCESTORS } from '../util/limits';

export interface Ancestors {
  /** The class, then its traits and ancestors in the order that a look-up tries them. */
  classes: Class[];
  /** The names of the ancestors and traits that the project does not define. */
  unseen: string[];
}

export interface Found extends Member {
  holder: Class;
}

function foundIn(
  holder: Class,
  { values, fixed, type, visibility, static: isStatic, abstract }: Member,
): Found {
  return { values, fixed, type, visibility, static: isStatic, abstract, holder };
}

export class Hierarchy {
  private readonly ancestorsByClass = new Map<Class, Ancestors>();
  private readonly interfacesByClass = new Map<Class, Class[]>();
  private readonly members = [0, 1].map(() => new Map<Class, Map<string, Found | null>>());
  private readonly overrides = new Map<string, boolean>();
  private readonly subclasses = new Map<Class, Class[]>();

  constructor(
    private readonly project: ProjectView,
    private readonly valueOf: (expr: Expr) => Value,
  ) {}

  ancestors(start: Class): Ancestors {
    const known = this.ancestorsByClass.get(start);
    if (known) return known;
    const ancestors: Ancestors = { classes: [], unseen: [] };
    this.ancestorsByClass.set(start, ancestors);
    const visit = (current: Class): void => {
      if (ancestors.classes.includes(current)) return;
      ancestors.classes.push(current);
      for (const source of current.parent ? [...current.traits, current.parent] : current.traits) {
        const value = this.valueOf(source);
        if (value.kind !== 'class') ancestors.unseen.push('');
        else if (value.class && ancestors.classes.length < MAX_ANCESTORS) visit(value.class);
        else ancestors.unseen.push(value.name);
      }
    };
    visit(start);
    return ancestors;
  }

  /** Every class in the project that extends or uses this one, however distantly. */
  descendants(base: Class): Class[] {
    let found = this.subclasses.get(base);
    if (!found) {
      const family = new Set([base]);
      for (const member of family) {
        if (family.size > MAX_ANCESTORS * 8) break;
        for (const file of this.project.extending(member.name)) {
          for (const other of file.classes) if (this.inherits(other, base)) family.add(other);
        }
      }
      this.subclasses.set(base, (found = [...family].slice(1)));
    }
    return found;
  }

  inherits(child: Class, base: Class): boolean {
    const { classes, unseen } = this.ancestors(child);
    if (classes.includes(base)) return true;
    // PHP has one class of a name, whichever of several files defines it.
    const isBase = (name: string): boolean => name.toLowerCase() === base.name.toLowerCase();
    return (
      base.file.language === 'php' &&
      (unseen.some(isBase) || classes.slice(1).some(({ name }) => isBase(name)))
    );
  }

  /** The nearest declaration; for a field, with what every class of the ancestors assigns to it. */
  find(start: Class, key: string, statically: boolean): Found | undefined {
    const known = cached(this.members[Number(statically)]!, start, () => new Map<string, Found | null>());
    return cached(known, key, () => this.search(start, key, statically) ?? null) ?? undefined;
  }

  private search(start: Class, key: string, statically: boolean): Found | undefined {
    let found: Found | undefined;
    let required: Found | undefined;
    for (const holder of this.ancestors(start).classes) {
      const member = (statically ? holder.statics : holder.members).get(key);
      if (!member) continue;
      // A trait's abstract method gives way to the one that the class inherits.
      if (member.abstract) required ??= foundIn(holder, member);
      if (member.abstract) continue;
      if (!found && member.fixed) return foundIn(holder, member);
      found = found
        ? { ...found, values: [...found.values, ...member.values], type: found.type ?? member.type }
        : foundIn(holder, member);
    }
    return found ?? required ?? this.fromInterfaces(start, key);
  }

  /** The interfaces that a class or its ancestors implement, as far as the project defines them. */
  interfaces(start: Class): Class[] {
    return cached(this.interfacesByClass, start, () => {
      const all = new Set(this.ancestors(start).classes);
      for (const { interfaces } of all) {
        for (const value of interfaces.map(this.valueOf))
          if (value.kind === 'class' && value.class) all.add(value.class);
      }
      return [...all].filter(({ form }) => form === 'interface');
    });
  }

  /** An interface's constant. */
  private fromInterfaces(start: Class, key: string): Found | undefined {
    if (start.file.language !== 'php' || key.endsWith(')') || key.startsWith('$')) return undefined;
    const holder = this.interfaces(start).find(({ members }) => members.has(key));
    return holder && foundIn(holder, holder.members.get(key)!);
  }

  /** Most PHP methods are declared once, which shows without reading every subclass. */
  private mayBeDeclaredBelow(base: Class, key: string): boolean {
    if (base.file.language !== 'php' || !key.endsWith('()')) return true;
    const files = this.project.declaringFew(key.slice(0, -'()'.length));
    const mayOverride = (each: Class): boolean =>
      each !== base && each.members.has(key) && (each.form === 'trait' || this.inherits(each, base));
    return files?.some(({ classes }) => classes.some(mayOverride)) ?? true;
  }

  /** Whether some subclass has a member of this key that is not the one `base` has. */
  overridden(base: Class, key: string, statically: boolean): boolean {
    return cached(this.overrides, `${base.id} ${statically} ${key}`, () => {
      const own = this.find(base, key, statically)?.holder;
      const declares = (each: Class): boolean => (statically ? each.statics : each.members).has(key);
      if (!this.mayBeDeclaredBelow(base, key)) return false;
      const overrides = (child: Class): boolean =>
        (declares(child) || child.traits.length > 0) && this.find(child, key, statically)?.holder !== own;
      if (base.file.language !== 'php') return this.descendants(base).some(overrides);
      for (const { classes } of this.project.declaringBelow(base.name, key)) {
        if (classes.some((each) => this.inherits(each, base) && overrides(each))) return true;
      }
      return false;
    });
  }
}
