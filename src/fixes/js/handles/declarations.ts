/** Spells the variable, property or table that holds a handle. */
import { isInside, isOptional } from '../tree';
import { isDropped } from './calls';
import type { HandleType } from './handle-type';
import type { Place, Sites } from './places';

export interface Declaration {
  /** How the calls refer to it. */
  reference: string;
  /** The comment lines above it. */
  comments: string[];
  code: string;
  /** It names the type that `HandleType` may have to import. */
  namesType: boolean;
}

const BY_METHOD = "// Keyed by the registry's method, which is the same behind a Proxy.";

export function declare({ add, removals }: Sites, place: Place, name: string, type: HandleType): Declaration {
  const { style } = type;
  const optional = `${type.name} | undefined`;
  const typed = (inCode: string, plain: string, inComment: string): Declaration => ({
    reference: place.kind === 'field' ? `this.${name}` : name,
    comments: style === 'jsdoc' ? [`/** @type {${inComment}} */`] : [],
    code: style === 'typescript' ? inCode : plain,
    namesType: style === 'typescript',
  });
  switch (place.kind) {
    case 'const': {
      // A callback that returns its own handle's result would make the handle's type depend on itself.
      const isCircular = removals.some(
        (each) => !isDropped(each) && (isInside(add, each) || each.range[0] < add.range[0]),
      );
      const held = isOptional(add) ? optional : type.name;
      const code = place.name ? '' : `const ${name} = `;
      if (isCircular && code) return typed(`const ${name}: ${held} = `, code, held);
      return { reference: name, comments: [], code, namesType: false };
    }
    case 'let':
      return typed(`let ${name}: ${optional}`, `let ${name}`, optional);
    case 'field':
      return typed(`private ${name}: ${optional}`, name, optional);
    case 'map': {
      const start = `const ${name} = new WeakMap`;
      const table = typed(`${start}<object, ${type.name}>()`, `${start}()`, `WeakMap<object, ${type.name}>`);
      return place.isByMethod ? { ...table, comments: [BY_METHOD, ...table.comments] } : table;
    }
  }
}
