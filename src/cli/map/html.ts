/** The map as one page that needs no other file and may fetch none. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { HookMap } from './shape';

/** `scripts/build-page.mjs` puts these beside this file. */
function asset(name: string): string {
  return fs.readFileSync(path.join(__dirname, name), 'utf8');
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** All that comes from the user's code is in the JSON, where no `<` is left to end the element. */
export function renderPage(map: HookMap, project: string): string {
  const [style, script] = [asset('page.bundle.css'), asset('page.bundle.js')];
  const data = JSON.stringify({ ...map, project }).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hashOf(style)}; script-src ${hashOf(script)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Hook map</title>
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript. For the same data as JSON, run hookwise --map hooks.json.</noscript>
<script type="application/json" id="map">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}
