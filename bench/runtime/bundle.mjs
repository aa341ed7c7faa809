import { Buffer } from 'node:buffer';
import { buildSync } from 'esbuild';

/** A module's source, bundled and minified as for production. */
export function bundle(contents) {
  return buildSync({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'esm',
    define: { 'process.env.NODE_ENV': '"production"' },
    write: false,
  }).outputFiles[0].text;
}

export const importSource = (source) =>
  import(`data:text/javascript;base64,${Buffer.from(source).toString('base64')}`);
