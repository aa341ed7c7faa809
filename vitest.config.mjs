import { configDefaults, defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These need the network: `npm run test:install`.
    exclude: [...configDefaults.exclude, 'test/install/**'],
    // Loading ESLint and TypeScript anew for each file would double the time.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
