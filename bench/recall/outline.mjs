// A file's hook calls and functions, found by name alone. It shares nothing with the analyser that it measures.
import typescript from '@typescript-eslint/parser';
import Engine from 'php-parser';

const HOOK_CALL = /^(?:(?:add|remove|do)_?(?:action|filter)|apply_?filters)/i;

function walk(node, visit, fn) {
  const inner = visit(node, fn) ?? fn;
  for (const [key, value] of Object.entries(node)) {
    if (key === 'loc' || key === 'parent' || !value || typeof value !== 'object') continue;
    for (const child of [value].flat()) if (child?.kind || child?.type) walk(child, visit, inner);
  }
}

const PHP = {
  parse: (text) => new Engine({ parser: { version: '8.5' }, ast: { withPositions: true } }).parseCode(text),
  span: ({ loc }) => [loc.start.offset, loc.end.offset],
  callName: (node) => node.kind === 'call' && node.what.kind === 'name' && node.what.name.replace(/^\\/, ''),
  isFunction: (node) => ['function', 'method', 'closure'].includes(node.kind) && node.body,
  name: (node) => node.name?.name,
  statements: (node) => node.body.children,
  isReturn: (node) => node?.kind === 'return' && node.expr,
  required: (node) => node.arguments.findLastIndex(({ value, variadic }) => !value && !variadic) + 1,
};

const JS = {
  parse: (text, filePath) => typescript.parse(text, { filePath, range: true, sourceType: 'module' }),
  span: ({ range }) => range,
  callName: (node) => node.type === 'CallExpression' && (node.callee.name ?? node.callee.property?.name),
  isFunction: (node) => /Function/.test(node.type) && node.body?.type === 'BlockStatement',
  name: (node) => node.id?.name ?? node.declaredAs,
  statements: (node) => node.body.body,
  isReturn: (node) => node?.type === 'ReturnStatement' && node.argument,
  required: () => 0,
};

export function outline(file, text) {
  const isPhp = file.endsWith('.php');
  const language = isPhp ? PHP : JS;
  const piece = (node) => {
    const [start, end] = language.span(node);
    return { start, end, text: text.slice(start, end) };
  };
  const found = { calls: [], functions: [] };
  const visit = (node, fn) => {
    if (node.type === 'VariableDeclarator' && node.init) node.init.declaredAs = node.id.name;
    const name = language.callName(node);
    if (name && HOOK_CALL.test(name)) {
      found.calls.push({ ...piece(node), file, isPhp, name, fn, args: node.arguments.map(piece) });
    }
    if (!language.isFunction(node)) return undefined;
    const last = language.statements(node).at(-1);
    const made = {
      ...piece(node),
      file,
      name: language.name(node),
      bodyStart: language.span(node.body)[0] + 1,
      isMethod: node.kind === 'method',
      required: language.required(node),
      lastReturn: language.isReturn(last) ? piece(last) : undefined,
    };
    found.functions.push(made);
    return made;
  };
  try {
    walk(language.parse(text, file), visit);
  } catch {
    // A file that does not parse gives no mutants.
  }
  return found;
}
