import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import tsconfig from './tsconfig.json' with { type: 'json' };

const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name.replace('*', '(.*)')}$`),
  replacement: fileURLToPath(new URL(path, import.meta.url)).replace('*', '$1'),
}));

const everywhere = '{packages/*/src,examples,test}/**';

export default defineConfig({
  resolve: { alias },
  test: {
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    // Sharing modules between files keeps the engines' tables and compiled kernels warm.
    isolate: false,
    projects: [
      {
        extends: true,
        test: {
          name: 'quick',
          include: [`${everywhere}/*.test.ts`],
          exclude: ['**/*.slow.test.ts'],
          // Bigints make much short-lived garbage, and the collector has no spare core for its threads.
          execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=64', '--single-threaded-gc'],
          // Where this is set, Node parses every certificate at each start, and no quick test uses the network.
          env: { NODE_EXTRA_CA_CERTS: '' },
        },
      },
      { extends: true, test: { name: 'slow', include: [`${everywhere}/*.slow.test.ts`], testTimeout: 480_000 } },
    ],
  },
});
