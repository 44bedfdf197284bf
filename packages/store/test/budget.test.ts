// A plot that is drawn again and again.
import { setImmediate } from 'node:timers/promises';
import { memoryBackend, openStore } from '@ydocs/store';
import { expect, test } from 'vitest';
import * as Y from 'yjs';

const PLOT = 50_000;
const sizeOf = (reading) => reading?.records.reduce((sum, { data }) => sum + data.length, 0) ?? 0;

async function rerun(runs, retention, backend = memoryBackend()) {
  const read = backend.read.bind(backend);
  const counts = { read: 0, peak: 0 };
  backend.read = async (name, query) => {
    const reading = await read(name, query);
    counts.read += sizeOf(reading);
    return reading;
  };
  let time = 0;
  const store = await openStore(backend, { retention, now: () => time });
  const doc = new Y.Doc();
  let appended;
  doc.on('update', (update) => (appended = store.append('plot', update)));
  for (let run = 0; run < runs; run++) {
    time += 40_000;
    doc.getMap('outputs').set('plot', `${run} `.padEnd(PLOT, 'x'));
    const id = await appended;
    if (run === 5) await store.history('plot').label(id, 'Submitted');
    await setImmediate();
    counts.peak = Math.max(counts.peak, sizeOf(await read('plot', { kinds: ['update'] })));
  }
  const perRun = counts.read / runs;
  const history = store.history('plot');
  const runAt = async (point) =>
    parseInt((await history.read(point)).getMap('outputs').get('plot'));
  const kept = [];
  for (const { id } of runs > 100 && retention.maxBytes === Infinity
    ? []
    : await history.versions())
    kept.push(await runAt(id));
  await store.close();
  return { perRun, peak: counts.peak, kept };
}

test('an append reads no more of a long history than of a short one', async () => {
  const [short, long] = [
    await rerun(30, { maxBytes: Infinity }),
    await rerun(300, { maxBytes: Infinity }),
  ];
  expect(short.kept).toHaveLength(30);
  expect(long.perRun).toBeLessThan(1.5 * short.perRun);
});

test('a budget bounds the history, and keeps the first, the named, the newest and some between', async () => {
  const maxBytes = 40 * PLOT;
  const { peak, kept } = await rerun(300, { maxBytes });
  expect(peak).toBeLessThan(1.3 * maxBytes);
  expect(kept).toEqual(expect.arrayContaining([0, 5, 295, 296, 297, 298, 299]));
  expect(kept.filter((run) => run > 5 && run < 260).length).toBeGreaterThan(2);
});

test('the budget is that of the storage, unless one is given', async () => {
  const small = () => Object.assign(memoryBackend(), { maxHistoryBytes: 10 * PLOT });
  expect((await rerun(40, {}, small())).kept.length).toBeLessThan(20);
  expect((await rerun(40, { maxBytes: Infinity }, small())).kept).toHaveLength(40);
});
