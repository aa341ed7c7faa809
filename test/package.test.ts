import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../package.json';
import { plugin } from '../src/plugin';
import { makeProject } from './support/project';

const LAYERS = [
  ...'util dialects ir languages evaluation hooks platforms tracing checks fixes project rules'.split(' '),
  ...['plugin', 'index', 'cli'],
];

test('the plugin says what it is', () => {
  expect(plugin.meta).toEqual({ name: manifest.name, version: manifest.version, namespace: 'hookwise' });
});

test('every package that the source loads is a dependency', () => {
  const loaded = fs
    .readdirSync('src', { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => [
      ...fs
        .readFileSync(path.join('src', file), 'utf8')
        .matchAll(/(?:^import (?!type )[^']*|\brequire\()'(?!\.|node:)((?:@[\w-]+\/)?[\w-]+)/gm),
    ])
    .map(([, name]) => name);
  const declared = { ...manifest.dependencies, ...manifest.peerDependencies };
  expect(loaded).toContain('php-parser');
  expect(loaded.filter((name) => !declared[name])).toEqual([]);
});

test('every part of src has its place among the layers', () => {
  const parts = fs.readdirSync('src').map((name) => path.parse(name).name);
  expect(parts.sort()).toEqual([...LAYERS, 'runtime'].sort());
});

test('imports run one way, and the runtime has none from outside', () => {
  const layerOf = (file) => path.parse(file.split(path.sep)[0]).name;
  const wrong = fs
    .readdirSync('src', { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => {
      const sources = [
        ...fs
          .readFileSync(path.join('src', file), 'utf8')
          .matchAll(/^(?:import|export|\}).* from '(.*)';$/gm),
      ];
      return sources.flatMap(([, source]) => {
        const [mine, theirs] = [
          layerOf(file),
          source.startsWith('.') && layerOf(path.join(file, '..', source)),
        ];
        const isAllowed = [mine, theirs].includes('runtime')
          ? mine === theirs
          : LAYERS.indexOf(theirs) <= LAYERS.indexOf(mine);
        return isAllowed ? [] : `${file} imports ${source}`;
      });
    });
  expect(wrong).toEqual([]);
});

test.each([
  [
    'a.js',
    "wp.hooks.addFilter('a', 'my/a', (v) => wp.hooks.applyFilters('a', v)); acf.removeAction('a', f());",
    [],
  ],
  ['a.php', "<?php remove_action( 'a', 'f' );", ['php-parser', 'wordpress.json']],
  [
    'shop.php',
    "<?php remove_action( 'woocommerce_a', 'f' );",
    ['php-parser', 'wordpress.json', 'woocommerce.json'],
  ],
])('linting %s loads only what it needs', (name, code, needed) => {
  const script = `
    const fs = require('fs'), read = fs.readFileSync, seen = [];
    fs.readFileSync = (file, ...rest) => (seen.push(String(file)), read(file, ...rest));
    const { configs } = require('./dist');
    const options = { cwd: process.argv[1], overrideConfigFile: true, overrideConfig: Object.values(configs) };
    new (require('eslint').ESLint)(options).lintFiles('.').then(() => console.log(seen.join()));`;
  const loaded = execFileSync(process.execPath, ['-e', script, makeProject({ [name]: code })], {
    encoding: 'utf8',
  });
  expect(
    ['php-parser', 'wordpress.json', 'woocommerce.json', 'acf.json', 'node_modules/typescript/'].filter(
      (part) => loaded.includes(part),
    ),
  ).toEqual(needed);
});
