// Files that are large enough to be stored as deltas, and worked on in another thread.
import { YNotebook } from '@ydocs/notebook';
import { memoryBackend } from '@ydocs/store';
import { Random } from '@ydocs/test-helpers';
import { describe, expect, test, vi } from 'vitest';
import { applyDelta, makeDelta } from '../src/content/delta.js';
import {
  folder,
  ipynb,
  MANUAL,
  pause,
  serve,
  sourcesIn,
  sourcesOf,
  start,
  type,
  until,
} from './setup.js';

const rows = (count) =>
  Array.from({ length: count }, (_, i) => `row ${i} is ${(i * 7919) % 1013}\n`).join('');

test.each([1, 2, 3, 4, 5])(
  'a delta gives back its file, and is as small as the edits (seed %i)',
  (seed) => {
    const random = new Random(seed);
    const old = Buffer.from(seed === 1 ? 'x'.repeat(500_000) : rows(30_000));
    let fresh = old;
    for (let edit = 0; edit < 5; edit++) {
      const at = random.int(fresh.length);
      fresh = Buffer.concat([
        fresh.subarray(0, at),
        Buffer.from('new'),
        fresh.subarray(at + random.int(9000)),
      ]);
    }
    const none = Buffer.alloc(0);
    for (const [a, b] of [
      [old, fresh],
      [fresh, old],
      [none, old],
      [old, none],
      [old, old],
    ])
      expect(Buffer.compare(applyDelta(a, makeDelta(a, b)), b)).toBe(0);
    expect(makeDelta(old, fresh).length).toBeLessThan(50_000);
  },
);

test('a save stores little, and its base still merges a change after a restart', async () => {
  const backend = Object.assign(memoryBackend(), { close: async () => {} });
  const text = rows(50_000);
  const first = await start({ 'a.txt': text }, { backend, ...MANUAL });
  const room = await first.server.room('a.txt');
  await room.hold();
  const commits = vi.spyOn(backend, 'commit');
  await room.edit((model) => (type(model, 'top\n', 0), type(model, 'end\n')));
  await room.save();
  const records = commits.mock.calls.flat(2).flatMap(({ add }) => add);
  expect(records.reduce((sum, { data }) => sum + (data?.length ?? 0), 0)).toBeLessThan(
    text.length / 20,
  );

  await room.edit((model) => type(model, 'unsaved\n'));
  first.write('a.txt', '');
  await first.server.close().catch(() => {});
  first.write('a.txt', `${text}end\n`);
  const second = await serve(first.disk, { backend });
  await until(() => expect(second.read('a.txt') === `${text}end\nunsaved\n`).toBe(true));
});

describe('a notebook with a shadow', () => {
  const sources = { a: 'alpha', b: 'beta', c: 'gamma', big: 'x'.repeat(6_000_000) };
  const small = (all) => all.filter(({ length }) => length < 100);

  test('is opened, saved, merged and opened again, and this thread reads none of it', async () => {
    const reads = vi.spyOn(YNotebook.prototype, 'getSource');
    const site = await start({ 'n.ipynb': ipynb(sources) }, MANUAL);
    const client = await site.open('n.ipynb');
    expect(client.model.dirty).toBe(false);
    type(client.model.cells[0], '!');
    client.model.moveCell(0, 1);
    expect(await client.save()).toBe('success');
    expect(small(sourcesIn(site.read('n.ipynb')))).toEqual(['beta', 'alpha!', 'gamma']);

    type(client.model.cells[0], '?');
    site.write('n.ipynb', site.read('n.ipynb').replace('gamma', 'delta'));
    await client.save();
    await site.server.close();
    const again = await (await serve(site.disk)).open('n.ipynb');
    for (const all of [
      sourcesIn(site.read('n.ipynb')),
      sourcesOf(client.model),
      sourcesOf(again.model),
    ])
      expect(small(all)).toEqual(['beta?', 'alpha!', 'delta']);
    expect([again.model.lineage, reads.mock.calls.length]).toEqual([client.model.lineage, 0]);
    reads.mockRestore();
  });

  test('keeps all that is typed while it merges, saves and is joined', async () => {
    const { c, ...others } = sources;
    const site = await start({ 'n.ipynb': ipynb(sources) }, MANUAL);
    const typist = await site.open('n.ipynb');
    site.write('n.ipynb', ipynb({ c, ...others }));
    let joiner;
    const work = typist.save().then(async () => (joiner = await site.open('n.ipynb')));
    let typed = '';
    while (!joiner) {
      typed += typed.length % 10;
      type(
        typist.model.cells.find(({ id }) => id === 'c'),
        typed.at(-1),
      );
      await pause(30);
    }
    await work;
    await typist.save();
    const expected = [`gamma${typed}`, 'alpha', 'beta'];
    await until(() =>
      expect([typist, joiner].map(({ model }) => sourcesOf(model).slice(0, 3))).toEqual([
        expected,
        expected,
      ]),
    );
    expect([sourcesIn(site.read('n.ipynb')).slice(0, 3), typist.model.stranded]).toEqual([
      expected,
      [],
    ]);
  });

  test('keeps both sides of a conflict, and names a fault in its file', async () => {
    const site = await start({ 'n.ipynb': ipynb(sources) }, MANUAL);
    const room = await site.server.room('n.ipynb');
    await room.edit((model) => type(model.cells[0], '!'));
    site.write('n.ipynb', ipynb({ ...sources, a: 'other' }));
    await until(() => expect(site.events).toMatchObject([{ type: 'conflict' }]));
    expect(sourcesIn(Buffer.from(await room.read(site.events[0].ours)).toString())[0]).toBe(
      'alpha!',
    );
    site.write('bad.ipynb', `${ipynb(sources)}}`);
    await expect((await site.server.room('bad.ipynb')).hold()).rejects.toThrow(
      /bad.ipynb: .*line \d+/,
    );
  });
});

test('a room that would not fit in memory is refused, or waits for others to be freed', async () => {
  const cells = (count) =>
    ipynb(Object.fromEntries(Array.from({ length: count }, (_, i) => [`c${i}`, ''])));
  const disk = folder({ 'huge.ipynb': cells(1000), 'a.ipynb': cells(300), 'b.ipynb': cells(300) });
  const site = await serve(disk, { limits: { memoryBytes: 3 * 2 ** 20 } });
  const join = async (path) => site.enter(await site.roomId(path), new YNotebook());
  expect(await (await join('huge.ipynb')).closed).toEqual({
    code: 4400,
    reason: 'It needs about 6 MiB of memory, and limits.memoryBytes is 3 MiB',
  });
  const first = await site.open('a.ipynb');
  expect((await (await join('b.ipynb')).closed).code).toBe(1013);
  await first.leave();
  await until(async () => expect((await site.call('GET', 'health')).body.connections).toBe(0));
  expect((await site.open('b.ipynb')).model.cells).toHaveLength(300);
});
