import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

// YDOCS_YJS=oldest runs the tests on the oldest Yjs that we support, which JupyterLab ships.
const isOldest = process.env.YDOCS_YJS === 'oldest';
const oldestYjs = `${packages}/dev/test-helpers/node_modules/yjs-oldest/dist/yjs.mjs`;

export default defineConfig({
  // Tests read the sources, so an edit needs no rebuild.
  resolve: {
    alias: [
      ...(isOldest ? [{ find: /^yjs$/, replacement: oldestYjs }] : []),
      { find: '@ydocs/test-helpers', replacement: `${packages}/dev/test-helpers/src/index.ts` },
      { find: /^@ydocs\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@ydocs\/([\w-]+)\/([\w-]+)$/, replacement: `${packages}/$1/src/$2.ts` },
    ],
  },
  test: {
    include: ['packages/{*,dev/*,examples/*}/test/**/*.test.ts'],
    setupFiles: [`${packages}/dev/test-helpers/src/setup.ts`],
    // Or they would load the newest Yjs beside it.
    server: { deps: { inline: isOldest ? [/y-protocols|y-websocket|@jupyter\/ydoc/] : [] } },
    // One for each core: the default leaves one idle, which on a small machine is half of them.
    maxWorkers: '100%',
    testTimeout: 120_000,
  },
});
