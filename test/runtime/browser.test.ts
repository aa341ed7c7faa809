import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { announceSkip, findOnPath, ROOT } from './environment.js';

const executablePath = findOnPath('chromium');
if (!executablePath) announceSkip('the browser test', 'chromium on PATH');

const PROGRAM = `
  import { addFilter, applyFilters, applyFiltersAsync, createHooks, createScope, withArgs } from './runtime.js';
  const seen = [];
  try {
    new Function('');
  } catch (error) {
    seen.push(error.name);
  }
  const controller = new AbortController();
  addFilter('title', withArgs((title, mark) => title + mark, ['!']), { signal: controller.signal });
  {
    using handle = addFilter('title', (title) => title.toUpperCase(), 5);
    seen.push(applyFilters('title', 'a'));
  }
  seen.push(await applyFiltersAsync('title', 'a'));
  controller.abort();
  seen.push(applyFilters('title', 'a'));
  const hooks = createHooks();
  {
    using scope = createScope(hooks);
    scope.addAction('save', () => 'scoped');
    seen.push(hooks.firstResult('save'));
  }
  seen.push(hooks.hasAction('save'));
  document.body.append(Object.assign(document.createElement('output'), { textContent: seen.join(' ') }));`;

it.skipIf(!executablePath)(
  'runs as a native module in Chromium, under a CSP that forbids eval',
  async () => {
    const scripts = new Map([
      ['/program.js', PROGRAM],
      ['/runtime.js', readFileSync(join(ROOT, 'dist/runtime/index.mjs'), 'utf8')],
    ]);
    const server = createServer(({ url = '' }, response) => {
      response.setHeader('Content-Security-Policy', "default-src 'self'");
      response.setHeader('Content-Type', scripts.has(url) ? 'text/javascript' : 'text/html');
      response.end(scripts.get(url) ?? '<!doctype html><script type="module" src="/program.js"></script>');
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');

    const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    expect(await page.textContent('output')).toBe('EvalError A! a! a scoped false');
  },
  60_000,
);
