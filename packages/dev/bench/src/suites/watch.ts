// What a snapshot adds to a keystroke, beside reading the whole notebook after each.
import assert from 'node:assert/strict';
import { watch } from '@ydocs/core';
import { YNotebook } from '@ydocs/notebook';
import { compare, table, type Trial } from '../measure.js';

function trial(count: number, keys: number, listen: (notebook: YNotebook) => () => unknown): Trial {
  const cells = Array.from({ length: count }, (_, i) => ({
    id: `c${i}`,
    cell_type: 'code',
    source: `x = ${i}`,
    metadata: {},
    outputs: [],
  }));
  const notebook = new YNotebook();
  notebook.initialize({ nbformat: 4, nbformat_minor: 5, metadata: {}, cells });
  const last = listen(notebook);
  return {
    run() {
      for (let key = 0; key < keys; key++) notebook.getCell(count >> 1).updateSource(key, key, 'x');
    },
    check: () => assert.deepEqual(last(), notebook.toJSON()),
    dispose: () => notebook.dispose(),
  };
}

function watching(notebook: YNotebook): () => unknown {
  let last: unknown;
  watch(notebook).subscribe((snapshot) => {
    last = snapshot;
  });
  return () => last;
}

function reading(notebook: YNotebook): () => unknown {
  let last: unknown;
  notebook.ydoc.on('afterTransaction', () => {
    last = notebook.toJSON();
  });
  return () => last;
}

export default async function run(): Promise<void> {
  const row = table(
    'A keystroke, µs',
    'Alone',
    'With `watch`',
    'With `toJSON`',
    'Faster than `toJSON`',
  );
  for (const count of [200, 2000]) {
    const { alone, watched, read } = await compare({
      alone: () => trial(count, 1000, (notebook) => () => notebook.toJSON()),
      watched: () => trial(count, 1000, watching),
      read: () => trial(count, 50, reading),
    });
    const whole = read.ms * 20;
    row(`${count} cells`, alone.ms, watched.ms, whole, whole / watched.ms);
  }
}
