import { defineConfig } from 'vitest/config';
import workspace from '../../../vitest.config.js';

// These tests need Chromium, so they are named apart from those that `pnpm test` runs.
export default defineConfig({
  resolve: workspace.resolve,
  test: {
    include: ['test/*.browser.ts', '../../dev/frontend-tests/test/*.browser.ts'],
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
