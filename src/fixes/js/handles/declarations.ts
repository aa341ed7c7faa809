/** Spells the variable, field or map that holds a handle. */
import type { Node } from '../../../languages/js/reader';
import { isInside, type Tree } from '../tree';
import { isDropped } from './calls';
import type { Order } from './order';
import type { Place } from './placement';
import { isOptional, type Sites } from './sites';

export interface Declaration {
  /** How the calls refer to it. */
  reference: string;
  /** The statement or class member that `code` goes before: on a line of its own, or for a `const`, as its start. */
  before: Node;
  code: string;
  namesType: boolean;
}

/** `type` is the handle's type, in a TypeScript file. */
export function declare(
  { code: { ast } }: Tree,
  order: Order,
  { add, removals }: Sites,
  place: Place,
  name: string,
  type: string | undefined,
): Declaration {
  const calls = [add, ...removals];
  const common = { reference: name, namesType: type !== undefined };
  const optional = type ? `: ${type} | undefined` : '';
  switch (place.kind) {
    case 'const': {
      // A callback that returns its own handle's result would make the handle's type depend on itself.
      const isCircular = removals.some(
        (each) => !isDropped(each) && (isInside(add, each) || each.range[0] < add.range[0]),
      );
      const annotation = !type || !isCircular || place.name ? '' : isOptional(add) ? optional : `: ${type}`;
      const code = place.name ? '' : `const ${name}${annotation} = `;
      return { reference: name, before: place.statement, code, namesType: annotation !== '' };
    }
    case 'let':
      return { ...common, before: order.firstUser(place.holder, calls), code: `let ${name}${optional}` };
    case 'field':
      return {
        ...common,
        reference: `this.#${name}`,
        before: place.owner.body[0]!,
        code: `#${name}${optional}`,
      };
    case 'map': {
      const code = `const ${name} = new WeakMap${type ? `<object, ${type}>` : ''}()`;
      return { ...common, before: order.firstUser(ast, calls), code };
    }
  }
}
