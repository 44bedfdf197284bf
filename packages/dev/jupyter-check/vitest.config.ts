import { defineConfig } from 'vitest/config';
import workspace from '../../../vitest.config.js';

// These tests need Python and Chromium, so they are named apart from those that `pnpm test` runs.
export default defineConfig({
  resolve: workspace.resolve,
  test: {
    include: ['test/*.jupyter.ts'],
    fileParallelism: false,
    testTimeout: 240_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000, interval: 200 } },
  },
});
