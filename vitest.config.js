import { availableParallelism } from 'node:os';
import { defaultExclude, defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/**
 * These are a fifth of the tests and two thirds of the time, so a plain `npm test` leaves them out. They run
 * whenever files are named, as by `npm run test:all`, which names `test/`.
 */
const LONG_TESTS = [
  // In a browser.
  'test/{admin,browser,theme}/**',
  // With random input.
  'test/{fuzz,random-operations}/**',
  '**/{odd-arguments,cache-equality,model,totals}.test.ts',
  // Under load, or with processes and connections that fail.
  'test/{server,platform/db/embedded}/**',
  '**/{memory,renderer,compiled-queries,hosted,outages,instances,idle,workers,webhooks}.test.ts',
  // With dozens of server processes, or a PostgreSQL of their own.
  '**/{backup,serve,missing-blog}.test.ts',
  // With the TypeScript compiler.
  '**/{new-field,unsupplied-fields}.test.ts',
];
const namesFiles = process.argv.slice(2).some((argument) => !/^(?:-|run$)/.test(argument));
if (!namesFiles) console.log('The long tests are left out. `npm run test:all` runs them too.');

/** The files that take longest. They start first, so that none of them runs alone at the end. */
const SLOW_FILES = [
  /\/test\/(admin|browser|fuzz|server|theme)\//,
  /\/(memory|random-operations|odd-arguments|cache-equality|roles|model|totals|renderer)\.test\.ts$/,
  /\/(backup|hosted|outages|instances|idle|workers|recovery|sharing|choosing|webhooks)\.test\.ts$/,
  /\/(stores|s3|serve|missing-blog|import-command|new-field|released|sitemap|feeds|cases|compiled-queries)\.test\.ts$/,
];

class SlowFilesFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOW_FILES.some((pattern) => pattern.test(moduleId)));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

export default defineConfig({
  // Vite would load graphql's ES build beside the CommonJS one that Apollo Server uses.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: [...defaultExclude, ...(namesFiles ? [] : LONG_TESTS)],
    globalSetup: 'test/support/global-setup.ts',
    setupFiles: 'test/support/setup.ts',
    // Tests often wait for a process or a time limit, so there are more workers than cores.
    maxWorkers: Math.min(2 * availableParallelism(), 8),
    sequence: { sequencer: SlowFilesFirst },
    // A worker loads the source once for all its files. So use `vi.spyOn`, and never `vi.mock`.
    isolate: false,
    // Every test runs with the process in one zone and the database in another, neither of them UTC.
    env: { TZ: 'Asia/Kathmandu' },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
  },
});
