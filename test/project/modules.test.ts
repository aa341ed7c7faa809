import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { Modules } from '../../src/project/modules';
import { Walker } from '../../src/project/walker';
import { makeProject, writeFiles } from '../support/project';

type Files = Record<string, string | object>;

const asText = (files: Files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, content]) => [
      name,
      typeof content === 'string' ? content : JSON.stringify(content),
    ]),
  );

/** `links` gives each link's target; `folder` is the project's root among the files. */
function open(files: Files, links: Record<string, string> = {}, folder = '.') {
  const top = makeProject(asText(files));
  for (const [link, target] of Object.entries(links)) {
    fs.mkdirSync(path.dirname(path.join(top, link)), { recursive: true });
    fs.symlinkSync(path.join(top, target), path.join(top, link));
  }
  const root = path.join(top, folder);
  const listed = new Set(new Walker().walk([root]));
  const modules = new Modules(
    (file) => listed.has(file),
    root,
    () => listed,
  );
  const resolve = (source: string, importer = 'app/main.js') => {
    const file = modules.resolve(path.join(root, importer), source);
    return file && path.relative(root, file).replaceAll(path.sep, '/');
  };
  return { root, listed, modules, resolve };
}

const WORKSPACES = { 'package.json': { workspaces: ['packages/*'] } };
const core = (fields: object = {}, ...files: string[]): Files => ({
  'packages/core/package.json': { name: '@acme/core', ...fields },
  ...Object.fromEntries(files.map((file) => [`packages/core/${file}`, ''])),
});
const paths = (target: string) => ({ compilerOptions: { paths: { '@/*': [`./${target}/*`] } } });

describe('a relative import', () => {
  test.each<[string, Files, string | undefined]>([
    ['./a', { 'app/a.tsx': '' }, 'app/a.tsx'],
    ['./a', { 'app/a.js': '', 'app/a/index.js': '' }, 'app/a.js'],
    ['./a.js', { 'app/a.ts': '' }, 'app/a.ts'],
    ['./a.mjs', { 'app/a.mts': '' }, 'app/a.mts'],
    ['..', { 'index.ts': '' }, 'index.ts'],
    ['./a', { 'app/a/package.json': { main: 'start' }, 'app/a/start.js': '' }, 'app/a/start.js'],
    ['./a', { 'app/a.js': '', 'package.json': '{ "name', 'tsconfig.json': '{ "comp' }, 'app/a.js'],
    ['./a', { 'app/a.js': '', '.gitignore': 'a.js' }, 'app/a.js'],
    ['./a.css', { 'app/a.css': '' }, undefined],
    ['./a.js?worker', { 'app/a.js': '' }, undefined],
    ['../lib/a', { 'package.json': { name: 'p' }, 'src/a.js': '' }, undefined],
    ['../node_modules/a', { 'node_modules/a/index.js': '' }, undefined],
  ])('%s among %j', (source, files, expected) => expect(open(files).resolve(source)).toBe(expected));

  test('finds a file that is listed and not yet saved', () => {
    const { root, listed, resolve } = open({});
    listed.add(path.join(root, 'app/new.ts'));
    expect(resolve('./new')).toBe('app/new.ts');
  });

  test('works in a folder whose name has # and a space', () => {
    const { resolve } = open(
      { 'c# x/a.js': '', 'c# x/src/b.js': '', 'c# x/tsconfig.json': paths('src') },
      {},
      'c# x',
    );
    expect([resolve('../a'), resolve('@/b')]).toEqual(['a.js', 'src/b.js']);
  });
});

describe('tsconfig and jsconfig', () => {
  test.each<[string, Files]>([
    ['@/a', { 'tsconfig.json': paths('src') }],
    ['@/a.js', { 'jsconfig.json': paths('src') }],
    ['@/a', { 'tsconfig.json': `\uFEFF// a comment\n${JSON.stringify(paths('src'))}` }],
    ['@/a', { 'app/tsconfig.json': { extends: '../base' }, 'base.json': paths('src') }],
    ['@/a', { 'tsconfig.json': { extends: '@not/installed', ...paths('src') } }],
    ['a', { 'jsconfig.json': { compilerOptions: { baseUrl: 'src' } } }],
  ])('%s with %j', (source, files) =>
    expect(open({ ...files, 'src/a.ts': '' }).resolve(source)).toBe('src/a.ts'),
  );

  test('a half-typed one leaves workspaces working', () => {
    const files = { ...WORKSPACES, ...core({}, 'index.js'), 'tsconfig.json': '{ "comp' };
    expect(open(files).resolve('@acme/core')).toBe('packages/core/index.js');
  });
});

describe('a package of the repository', () => {
  test.each<[string, Files]>([
    ['npm', WORKSPACES],
    ['Yarn', { 'package.json': { workspaces: { packages: ['./packages/{core,ui}/'] } } }],
    ['pnpm', { 'pnpm-workspace.yaml': "packages:\n  - '**' # all\n" }],
    ['file:', { 'app/package.json': { dependencies: { '@acme/core': 'file:../packages/core' } } }],
  ])('is found uninstalled, by %s', (_, files) =>
    expect(open({ ...files, ...core({}, 'index.js') }).resolve('@acme/core')).toBe('packages/core/index.js'),
  );

  test.each<[string, Files]>([
    ['undeclared', {}],
    ['excluded', { 'pnpm-workspace.yaml': "packages: ['packages/*', '!**/core']" }],
    ['declared in broken YAML', { 'pnpm-workspace.yaml': 'packages: *nowhere\n\t[' }],
    ['declared wrongly', { 'package.json': { workspaces: [1, null, ''] } }],
  ])('is not found when %s', (_, files) =>
    expect(open({ ...files, ...core({}, 'index.js') }).resolve('@acme/core')).toBeUndefined(),
  );

  test.each<[string, object, string[], string | undefined]>([
    ['', { main: 'start.js' }, ['start.js', 'index.js'], 'start.js'],
    ['/a', {}, ['a.js'], 'a.js'],
    ['', { exports: { types: './a.d.ts', import: './a.js' } }, ['a.d.ts', 'a.ts'], 'a.ts'],
    ['/x/a', { exports: { './x/*': './inner/*.js' } }, ['inner/a.js'], 'inner/a.js'],
    ['/a', { exports: './index.js' }, ['a.js'], undefined],
    ['', { exports: 5, main: [] }, [], undefined],
    ['', { exports: { '.': './a.js', import: {} } }, [], undefined],
    ['', { main: 'dist/start.js' }, ['src/start.ts'], 'src/start.ts'],
    ['', { main: 'build' }, ['src/index.ts'], 'src/index.ts'],
    ['', { module: 'build-module/index.mjs' }, ['src/index.js'], 'src/index.js'],
    ['', { exports: './dist/core.umd.js' }, ['src/index.ts'], 'src/index.ts'],
    ['/a', { exports: { './a': './dist/esm/a.js' } }, ['src/a.tsx', 'src/index.ts'], 'src/a.tsx'],
    ['/a', { exports: { './a': './dist/a.js' } }, ['src/index.ts'], undefined],
    ['', { main: 'dist/index.js' }, ['dist/index.js', 'src/index.ts'], 'src/index.ts'],
    ['', { main: 'dist/index.js' }, ['dist/index.js'], 'dist/index.js'],
    ['', { main: 'lib/index.js' }, ['lib/index.js', 'src/index.js'], 'lib/index.js'],
  ])('@acme/core%s with %j and %j', (inner, fields, files, expected) => {
    const { resolve } = open({ ...WORKSPACES, ...core(fields, ...files), '.gitignore': 'dist' });
    expect(resolve(`@acme/core${inner}`)).toBe(expected && `packages/core/${expected}`);
  });

  test('is found by its own name and through #imports', () => {
    const imports = { '#own/*': './src/*.js', '#core': '@acme/core' };
    const { resolve } = open({
      'package.json': { name: 'top', exports: './src/a.js', workspaces: ['packages/*'], imports },
      'src/a.ts': '',
      ...core({}, 'index.js'),
    });
    expect(['top', '#own/a', '#core'].map((each) => resolve(each))).toEqual([
      'src/a.ts',
      'src/a.ts',
      'packages/core/index.js',
    ]);
  });

  test('is not an installed package, a built-in or a hook API', () => {
    const { resolve } = open({
      ...WORKSPACES,
      ...core({ name: '@wordpress/hooks' }, 'index.js'),
      'node_modules/a/index.js': '',
    });
    expect(['a', 'node:fs', '@wordpress/hooks', ''].map((each) => resolve(each)).filter(Boolean)).toEqual([]);
  });
});

describe('a file behind a link has its listed path', () => {
  test('in node_modules', () => {
    const { resolve } = open(
      { 'package.json': {}, ...core({}, 'index.js') },
      { 'node_modules/alias': 'packages/core' },
    );
    expect(resolve('alias')).toBe('packages/core/index.js');
  });

  test('inside a root that is itself a link', () => {
    const { resolve } = open(
      { 'real/src/a.js': '', 'real/app/main.js': '' },
      { root: 'real', 'real/app/to': 'real/src' },
      'root',
    );
    expect([resolve('../src/a'), resolve('./to/a')]).toEqual(['src/a.js', 'src/a.js']);
  });

  test('outside the root', () => {
    const files = { 'far/a.js': '', 'far/b.js': '', 'p/app/main.js': '' };
    const { resolve } = open(files, { 'p/one': 'far', 'p/two': 'far' }, 'p');
    expect([resolve('../one/a'), resolve('../two/a'), resolve('./a', 'one/b.js')]).toEqual(
      Array(3).fill('one/a.js'),
    );
  });

  test('below a `**` with a loop of links', () => {
    const files = { 'package.json': { workspaces: ['**'] }, ...core({}, 'index.js') };
    const { resolve } = open(files, { 'packages/up': '.', 'packages/round': 'packages' });
    expect(resolve('@acme/core')).toBe('packages/core/index.js');
  });
});

describe('isStale', () => {
  const asked = () => {
    const project = open({
      ...WORKSPACES,
      ...core({}, 'index.js'),
      'tsconfig.json': { extends: './base.json' },
      'base.json': paths('src'),
      'src/a.ts': '',
    });
    for (const source of ['@/a', '@acme/core', '@acme/new', './later', '../deep/er/later'])
      project.resolve(source);
    return project;
  };

  test.each<Files>([
    { 'base.json': paths('lib') },
    { 'app/jsconfig.json': {} },
    { 'package.json': {} },
    core({ main: 'a.js' }),
    { 'packages/new/package.json': { name: '@acme/new' } },
    { 'src/a.js': '' },
    { 'app/later.js': '' },
    { 'deep/er/later/index.js': '' },
  ])('is true after writing %j', (files) => {
    const { root, modules } = asked();
    expect(modules.isStale()).toBe(false);
    writeFiles(root, asText(files));
    expect(modules.isStale()).toBe(true);
  });

  test('is true once a file that was found goes, from the disk or from the list', () => {
    const [first, second] = [asked(), asked()];
    fs.rmSync(path.join(first.root, 'src/a.ts'));
    second.listed.delete(path.join(second.root, 'src/a.ts'));
    expect([first.modules.isStale(), second.modules.isStale()]).toEqual([true, true]);
  });

  test('is false after edits that no answer rested on', () => {
    const { root, modules } = asked();
    writeFiles(root, asText({ 'src/a.ts': 'edited', 'src/other.ts': '', ...WORKSPACES }));
    expect(modules.isStale()).toBe(false);
  });
});
