/** Finds members through parents, traits and subclasses. */
import { type Class, type Expr, type Member, shortName } from '../ir/nodes';
import type { Value } from './values';
import type { ProjectView } from './project-view';

const MAX_ANCESTORS = 64;

export interface Ancestors {
  /** The class, then its traits and ancestors in the order that a look-up tries them. */
  classes: Class[];
  /** The names of the ancestors and traits that the project does not define. */
  unseen: string[];
}

export interface Found extends Member {
  holder: Class;
}

export class Hierarchy {
  private readonly ancestorsByClass = new Map<Class, Ancestors>();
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
        for (const file of this.project.extending(shortName(member.name))) {
          for (const other of file.classes) if (this.inherits(other, base)) family.add(other);
        }
      }
      this.subclasses.set(base, (found = [...family].slice(1)));
    }
    return found;
  }

  inherits(child: Class, base: Class): boolean {
    return this.ancestors(child).classes.includes(base);
  }

  /** The nearest declaration; for a field, with what every class of the ancestors assigns to it. */
  find(start: Class, key: string, statically: boolean): Found | undefined {
    let found: Found | undefined;
    for (const holder of this.ancestors(start).classes) {
      const member = (statically ? holder.statics : holder.members).get(key);
      if (!member) continue;
      if (!found && member.fixed) return { ...member, holder };
      found = found
        ? { ...found, values: [...found.values, ...member.values], type: found.type ?? member.type }
        : { ...member, holder };
    }
    return found;
  }

  /** Whether some subclass has a member of this key that is not the one `base` has. */
  overridden(base: Class, key: string, statically: boolean): boolean {
    const own = this.find(base, key, statically)?.holder;
    return this.descendants(base).some((child) => this.find(child, key, statically)?.holder !== own);
  }
}
