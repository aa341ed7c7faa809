// Bundles the script and the style that `hookwise --map FILE.html` puts in its page.
import { join } from 'node:path';
import { buildSync } from 'esbuild';

buildSync({
  absWorkingDir: join(import.meta.dirname, '..'),
  entryPoints: ['index.ts', 'style.css'].map((name) => ({
    in: `src/cli/map/page/${name}`,
    out: 'page.bundle',
  })),
  outdir: 'dist/cli/map',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
});
