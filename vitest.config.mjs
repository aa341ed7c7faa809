import { configDefaults, defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These need the network: `npm run test:install`.
    exclude: [...configDefaults.exclude, 'test/install/**'],
    // Loading ESLint and TypeScript anew for each file would double the time.
    isolate: false,
    coverage: {
      // The command, and the runtime in a browser, are tested as built, in processes that this does not see.
      include: ['src/**'],
      exclude: ['src/cli/**'],
      reporter: ['text-summary', 'json-summary', 'json'],
      thresholds: { lines: 90, branches: 80 },
    },
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
