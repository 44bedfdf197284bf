import { bindDocument, openStore, memoryBackend } from '@ydocs/store';
import { Random } from '@ydocs/test-helpers';
import { describe, expect, it, vi } from 'vitest';
import * as Y from 'yjs';
import { edit, KINDS, storage, textOf, typist } from './helpers.js';

describe.each(KINDS)('a store in %s', (kind) => {
  it('keeps documents apart, whatever their names, across a restart', async () => {
    const { open } = storage(kind);
    const names = ['../a', 'A', 'a', "a'; --\n😀", 'x'.repeat(1024)];
    const first = await open();
    for (const name of names) void first.append(name, typist()(name));
    await first.close();
    const store = await open();
    expect(await store.list()).toEqual(names);
    for (const name of names) expect(await textOf(store.read(name))).toBe(name);
    expect([await store.exists('a'), await store.exists('b')]).toEqual([true, false]);
    expect(await textOf(store.read('b'))).toBe('');
    await expect(first.read('a')).rejects.toMatchObject({ code: 'closed' });
  });

  it('shares one commit among appends that arrive together', async () => {
    const place = storage(kind);
    const backend = await place.backend();
    const commit = vi.spyOn(backend, 'commit');
    const store = await place.open({}, Promise.resolve(backend));
    const appends = Array.from({ length: 500 }, (_, i) =>
      store.append(`room ${i % 100}`, typist()('x')),
    );
    expect((await Promise.all(appends)).filter((_, i) => i % 100 === 7)).toEqual([1, 2, 3, 4, 5]);
    expect(commit).toHaveBeenCalledTimes(1);
    expect(await textOf(store.read('room 99'))).toBe('xxxxx');
  });

  it('takes calls in order without being awaited', async () => {
    const store = await storage(kind).open();
    await store.append('a', typist()('old'), { facts: { base: 'old' } });
    void store.append('a', typist()('older'));
    void store.remove('a');
    const update = typist()('new');
    const id = store.append('a', update);
    update.fill(0);
    expect(await textOf(store.read('a'))).toBe('new');
    expect([await id, await store.getFact('a', 'base')]).toEqual([1, undefined]);
    void store.remove('a');
    expect(await store.list()).toEqual([]);
  });

  it('refuses bad input and changes nothing', async () => {
    const store = await storage(kind).open();
    const good = typist()('some text');
    for (const call of [
      store.append('a', good.subarray(0, 12)),
      store.append('a', new Uint8Array()),
      store.append('a', 'text' as never),
      store.append('', good),
      store.append('\ud800', good),
      store.append('a', good, { time: NaN }),
      store.append('a', good, { facts: { size: 1 as never } }),
      store.history('a').keep({ update: new Uint8Array([9]) }, { label: 'Bad' }),
    ].map((call) => call.catch((error) => error))) {
      expect(await call).toMatchObject({ name: 'StoreError', code: 'invalid' });
    }
    expect(await store.list()).toEqual([]);
  });

  it('finds documents by a fact, and reads many facts at once', async () => {
    const store = await storage(kind).open();
    await store.setFacts('b', { mark: '', path: 'x' });
    await store.setFacts('a', { mark: '', path: 'y', other: 'x' });
    await store.setFacts('c', { mark: '' });
    await store.setFacts('c', { mark: null });
    expect([await store.withFact('mark', ''), await store.withFact('path', 'x')]).toEqual([
      ['a', 'b'],
      ['b'],
    ]);
    const asked = [
      ['a', 'path', 'y'],
      ['none', 'path', undefined],
      ['b', 'path', 'x'],
      ['c', 'mark', undefined],
      ['a', 'mark', ''],
    ] as const;
    const many = Array.from({ length: 30 }, () => asked).flat();
    const facts = await Promise.all(many.map(([name, key]) => store.getFact(name, key)));
    expect(facts.map((fact) => fact && String(Buffer.from(fact)))).toEqual(
      many.map((one) => one[2]),
    );
  });

  it('replaces and deletes facts without growing', async () => {
    const { open, size } = storage(kind);
    const store = await open();
    await store.append('a', typist()('x'), { facts: { empty: '', gone: 'soon' } });
    for (let i = 0; i < 40; i++)
      await store.setFacts('a', { base: new Uint8Array(100_000).fill(i), gone: null });
    await store.compact('a');
    const other = await open();
    (await other.getFact('a', 'base'))!.fill(0);
    expect((await other.getFact('a', 'base'))!.every((byte) => byte === 39)).toBe(true);
    expect(await other.getFact('a', 'empty')).toEqual(new Uint8Array());
    expect(await other.getFact('a', 'gone')).toBeUndefined();
    expect(await other.verify('a')).toEqual([]);
    expect(size()).toBeLessThan(1_000_000);
  });

  it('stays small, and quick to open, while outputs replace each other', async () => {
    const { open, size } = storage(kind);
    let time = 0;
    const store = await open({ now: () => time });
    const doc = new Y.Doc();
    let peak = 0;
    for (let i = 0; i < 6000; i++, time += 50) {
      const write = store.append(
        'a',
        edit(doc, () => doc.getMap('cell').set('output', `${i}`.repeat(250))),
      );
      if (i % 20 === 19) peak = await write.then(() => Math.max(peak, size()));
    }
    expect(peak).toBeLessThan(1_200_000);
    const heard: Uint8Array[][] = [];
    await store.follow('a', (updates) => heard.push(updates));
    expect(heard[0].length).toBeLessThan(500);
    expect((await store.read('a')).getMap('cell').toJSON()).toEqual({ output: '5999'.repeat(250) });
  });

  it('keeps updates that wait for a missing one through a compaction', async () => {
    const store = await storage(kind).open({ retention: { recentUpdates: 0 } });
    const doc = new Y.Doc();
    const [a, b, ...later] = [...'abcd'].map(typist(doc));
    later.push(edit(doc, () => doc.getText('source').delete(1, 1)));
    for (const update of [a, ...later]) await store.append('a', update);
    await store.compact('a');
    await store.append('a', b);
    expect(await textOf(store.read('a'))).toBe('acd');
    const replayed = new Y.Doc();
    for (const { update } of await store.history('a').replay()) Y.applyUpdate(replayed, update);
    expect(await textOf(replayed)).toBe('acd');
  });

  it('binds without missing edits made before, during or after the load', async () => {
    const { open } = storage(kind);
    const [store, other] = [await open(), await open()];
    await store.append('a', typist()('s'));
    const doc = new Y.Doc();
    const type = typist(doc);
    type('b');
    const binding = bindDocument(store, 'a', doc, { author: 'Editor' });
    type('d');
    void store.append('a', typist()('l'));
    void other.append('a', typist()('o'));
    await binding;
    type('a');
    await vi.waitFor(async () => expect([...(await textOf(doc))].sort().join('')).toBe('abdlos'));
    await (await binding).close();
    const before = await textOf(doc);
    type('z');
    expect(await textOf(store.read('a'))).toBe(before);
  });

  it('stores an edit although the `author` function throws', async () => {
    const store = await storage(kind).open();
    const doc = new Y.Doc();
    const author = () => {
      throw new Error('Nobody has signed in');
    };
    const binding = await bindDocument(store, 'a', doc, { author });
    expect(() => typist(doc)('a')).toThrow('Nobody has signed in');
    await binding.close();
    expect(await textOf(store.read('a'))).toBe('a');
  });

  it("stores a peer's edit that had to wait for a stored one", async () => {
    const store = await storage(kind).open();
    const [doc, [first, second]] = [new Y.Doc(), [...'ab'].map(typist())];
    const binding = await bindDocument(store, 'a', doc);
    Y.applyUpdate(doc, second);
    await store.append('a', first);
    await binding.close();
    expect(await textOf(store.read('a'))).toBe('ab');
  });

  it('appends nothing when a bound document is already stored', async () => {
    const store = await storage(kind).open();
    const doc = new Y.Doc();
    await store.append('a', typist(doc)('abc'));
    await store.append(
      'a',
      edit(doc, () => doc.getText('source').delete(0, 1)),
    );
    await (await bindDocument(store, 'a', doc)).close();
    expect(await store.history('a').replay()).toHaveLength(2);
  });

  it('retries the edits of a binding after a failed commit', async () => {
    const place = storage(kind);
    const backend = await place.backend();
    const store = await place.open({}, Promise.resolve(backend));
    const doc = new Y.Doc();
    const binding = await bindDocument(store, 'a', doc);
    const commit = vi
      .spyOn(backend, 'commit')
      .mockRejectedValue(Object.assign(new Error(), { code: 'ENOSPC' }));
    typist(doc)('typed');
    await expect(binding.close()).rejects.toMatchObject({ code: 'full' });
    commit.mockRestore();
    typist(doc)(' on');
    await binding.close();
    expect(await textOf(store.read('a'))).toBe('typed on');
  });

  it.each([1, 2, 3])(
    'converges over three stores that edit and compact at once (seed %i)',
    async (seed) => {
      const random = new Random(seed);
      const { open } = storage(kind);
      const peers = await Promise.all(
        [0, 1, 2].map(async () => {
          const [store, doc] = [await open({ retention: { recentUpdates: 2 } }), new Y.Doc()];
          return { store, doc, binding: await bindDocument(store, 'a', doc) };
        }),
      );
      const [work, all] = [[] as Promise<void>[], new Y.Doc()];
      for (let i = 0; i < 150; i++) {
        const { store, doc, binding } = random.pick(peers);
        const text = doc.getText('source');
        const at = random.int(text.length + 1);
        Y.applyUpdate(
          all,
          edit(doc, () =>
            random.oneIn(3) && at ? text.delete(at - 1, 1) : text.insert(at, `${i}`),
          ),
        );
        if (random.oneIn(15)) work.push(store.compact('a'));
        if (random.oneIn(4)) await binding.flush();
      }
      await Promise.all([...work, ...peers.map(({ binding }) => binding.flush())]);
      const expected = await textOf(all);
      expect(await textOf((await open()).read('a'))).toBe(expected);
      for (const { doc } of peers)
        await vi.waitFor(async () => expect(await textOf(doc)).toBe(expected), 10_000);
    },
  );
});

it('refuses a bad policy', async () => {
  await expect(openStore(memoryBackend(), { retention: { period: 0 } })).rejects.toThrow(
    'retention.period',
  );
});
