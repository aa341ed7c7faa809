import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { announceSkip, findOnPath } from '../runtime/environment';
import { makeProject } from '../support/project';
import { read, run } from './support';

const executablePath = findOnPath('chromium');
if (!executablePath) announceSkip("the map's page", 'chromium on PATH');

const MARKUP = '</script><!--<script><img src=x onerror=alert(1)>';
const FILES = {
  'shop.php': `<?php
    function shop_save() { do_action( 'shop_saved' ); }
    add_action( 'shop_save', 'shop_save', 20 );
    add_action( 'shop_save', 'shop_check', 5 );
    remove_action( 'shop_save', 'shop_save' );
    ${Array.from({ length: 300 }, (_, index) => `do_action( 'step_${index}' );`).join('')}`,
  '<b>bold.php': `<?php add_action( '${MARKUP}', '${MARKUP}' ); do_action( '__proto__' );`,
};

function writePage() {
  const root = makeProject(FILES);
  expect(run(root, '--map', 'map.html')).toEqual({
    status: 0,
    stdout: 'Wrote 304 hooks to map.html.\n',
    stderr: '',
  });
  return root;
}

test("the page holds none of the user's markup, and may load nothing", () => {
  const html = read(writePage(), 'map.html');
  expect(html).toContain("default-src 'none'");
  expect(html).not.toMatch(/<img|<b>|<!--|https?:/);
  expect(html.match(/<\/script/g)).toHaveLength(2);
});

test.skipIf(!executablePath)(
  'the page works by keyboard, in light and dark, and shows markup as text',
  async () => {
    const url = pathToFileURL(path.join(writePage(), 'map.html')).href;
    const browser = await chromium.launch({
      executablePath,
      args: ['--disable-background-networking', '--disable-component-update'],
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const trouble = [];
    page.on('request', (request) => request.url().startsWith(url) || trouble.push(request.url()));
    page.on('pageerror', (error) => trouble.push(error));
    page.on('console', (message) => trouble.push(message.text()));
    await page.goto(url);
    const texts = (selector) => page.locator(selector).allTextContents();
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const open = async (query) => {
      await press('Escape');
      await page.keyboard.insertText(query);
      await press('Enter');
    };
    const shows = (name) => expect.poll(() => texts('h1'), { timeout: 20_000 }).toEqual([name]);

    // The list is drawn as far as it is walked.
    await press(...Array(11).fill('PageDown'));
    expect(await texts('[aria-selected=true] code')).toEqual(await texts('h1'));
    expect(await page.getByRole('combobox').getAttribute('aria-activedescendant')).toBe('hook-109');

    await open('shop_save');
    expect(await texts('.rail h3, .rail h4')).toEqual(['5', 'shop_check', '20', 'shop_save']);
    expect(await texts('.line code')).toContain("remove_action( 'shop_save', 'shop_save', 20 );");
    expect((await texts('.fault')).join()).toContain('no-priority-mismatch');
    await press('Tab', 'Enter');
    await shows('shop_saved');
    expect(await texts('.flow a')).toEqual(['shop_save']);
    await page.goBack();
    await shows('shop_save');

    await open('onerror');
    await page.reload();
    expect(await texts('h1, h4')).toEqual([MARKUP, MARKUP]);
    expect(await page.locator('main').textContent()).toContain('<b>bold.php:1');
    expect(await page.locator('img, b').count()).toBe(0);

    await press('Tab', 'ArrowLeft');
    expect(await texts('[role=option] code')).toContain('shop_save');
    expect(await texts('[role=option] code')).not.toContain('step_1');

    const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
    const light = await background();
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await background()).not.toBe(light);
    expect(trouble).toEqual([]);
  },
);
