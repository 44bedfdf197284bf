import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import workspace from '../../../vitest.config.js';

// These tests need PostgreSQL and PgBouncer, so they are named apart from those that `pnpm test` runs.
export default defineConfig({
  root: fileURLToPath(new URL('../../..', import.meta.url)),
  resolve: workspace.resolve,
  test: {
    ...workspace.test,
    include: [
      'packages/dev/cluster-tests/test/*.pg.ts',
      'packages/store/test/{conformance,history}.test.ts',
      'packages/fileid/test/*.test.ts',
      'packages/server/test/{routes,receipts}.test.ts',
    ],
    globalSetup: 'packages/dev/cluster-tests/test/database.ts',
    // They judge by timeouts whether a server is alive.
    fileParallelism: false,
    testTimeout: 240_000,
  },
});
