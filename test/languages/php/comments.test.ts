import { describe, expect, it } from 'vitest';
import { attempt } from '../../../src/languages/php/engine';
import { type Node, spanOf } from '../../../src/languages/php/syntax';

function nodesOf(value: unknown): Node[] {
  if (typeof value !== 'object' || !value) return [];
  return [...('kind' in value ? [value as Node] : []), ...Object.values(value).flatMap(nodesOf)];
}

function docOf(code: string, kind: string): string | undefined {
  const text = `<?php ${code}`;
  const { tree, docs } = attempt(text);
  const doc = docs.get(spanOf(nodesOf(tree).find((node) => node.kind === kind)!).start);
  return doc && text.slice(doc.start, doc.end);
}

describe('PHP comments', () => {
  it.each([
    ['function', '/** it */ function f() {}'],
    ['function', '/** other */ /** it */ // phpcs:ignore\n function f() {}'],
    ['function', '/** it */ #[Pure] function f() {}'],
    ['class', '/** it */ final class A {}'],
    ['method', 'class A { /** it */ public static function f() {} }'],
    ['method', 'class A { /** it */ #[Pure] public function f() {} }'],
    ['method', 'class A { #[Pure] /** it */ public function f() {} }'],
    ['method', 'interface A { /** it */ public function f(); }'],
    ['propertystatement', 'class A { /** it */ private ?B $b; }'],
    ['propertystatement', 'class A { /** it */ var $b; }'],
    ['parameter', 'class A { function __construct(/** it */ private B $b) {} }'],
    ['expressionstatement', '/** it */ $a = f();'],
    ['expressionstatement', '/** it */ do_action("a");'],
    ['closure', 'f(/** it */ function () {});'],
  ])('finds the doc comment of a %s by its start: %s', (kind, code) => {
    expect(docOf(code, kind)).toBe('/** it */');
  });

  it.each(['/* it */', '/**/', '/** it */ f();'])('finds no doc comment for a function after %s', (code) => {
    expect(docOf(`${code} function f() {}`, 'function')).toBeUndefined();
  });

  it('lists the comments in which WordPress looks for headers', () => {
    const text = `<?php // a\ndeclare(strict_types=1); /* b */ ${' '.repeat(9000)} /* c */`;
    const found = [...attempt(text).opening.values()].map(({ start, end }) => text.slice(start, end));
    expect(found).toEqual(['// a', '/* b */']);
  });
});
