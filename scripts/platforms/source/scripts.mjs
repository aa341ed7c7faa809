// Lists the places where WordPress's scripts fire a hook on `wp.hooks`, in the form of `hooks.mjs`.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { patternOfParts } from '../../../dist/platforms/patterns.js';

/** The bundles hold libraries that have an `applyFilters` of their own. */
const DISPATCHER = /(?:hooks|components)\w*\.(?:(applyFilters|withFilters)|doAction)(?:Async)?$/;

/** No release of WordPress has these. Gutenberg's list of deprecations says that its 3.3.0 removed them. */
const RENAMED = ['Autocomplete.completers', 'BlockEdit', 'BlockListBlock', 'MediaUpload'].map((name) => ({
  name: `blocks.${name}`,
  like: `editor.${name}`,
  deprecated: { replacement: `editor.${name}`, removed: true },
}));

/** A bundle calls an import as `(0, hooks.doAction)( … )`. */
function dottedName(node) {
  if (ts.isParenthesizedExpression(node)) return dottedName(node.expression);
  if (ts.isBinaryExpression(node)) return dottedName(node.right);
  return ts.isPropertyAccessExpression(node)
    ? `${dottedName(node.expression)}.${node.name.text}`
    : (node.text ?? '');
}

function partsOf(node, constants) {
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (ts.isIdentifier(node)) return [constants.get(node.text)];
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap((span) => [
      ...partsOf(span.expression, constants),
      span.literal.text,
    ]);
    return [node.head.text, ...spans];
  }
  const isSum = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
  return isSum ? [...partsOf(node.left, constants), ...partsOf(node.right, constants)] : [undefined];
}

function sitesIn(file, text) {
  const constants = new Map();
  const calls = [];
  const visit = (node) => {
    if (ts.isVariableDeclaration(node) && node.initializer && /^[A-Z_\d]+$/.test(node.name.text ?? '')) {
      if (ts.isStringLiteralLike(node.initializer)) constants.set(node.name.text, node.initializer.text);
    }
    if (ts.isCallExpression(node) && node.arguments.length > 0) calls.push(node);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return calls.flatMap(({ expression, arguments: [first, ...rest] }) => {
    const match = DISPATCHER.exec(dottedName(expression));
    if (!match) return [];
    const args = match[1] === 'withFilters' ? 1 : rest.some(ts.isSpreadElement) ? null : rest.length;
    return { name: patternOfParts(partsOf(first, constants)), store: match[1] ? 'filter' : 'action', args };
  });
}

export function readScriptHookSites(root) {
  const sites = fs
    .readdirSync(root, { recursive: true })
    .filter((name) => name.endsWith('.js') && !/\.min\.js$|^wp-content/.test(name))
    .sort()
    .flatMap((name) => {
      const text = fs.readFileSync(path.join(root, name), 'utf8');
      return /applyFilters|withFilters|doAction/.test(text) ? sitesIn(name, text) : [];
    });
  // `@wordpress/hooks` fires these two on itself.
  const own = [
    { name: 'hookAdded', store: 'action', args: 4 },
    { name: 'hookRemoved', store: 'action', args: 2 },
  ];
  return [...sites, ...own, ...RENAMED];
}
