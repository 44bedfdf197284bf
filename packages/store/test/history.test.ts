import { bindDocument } from '@ydocs/store';
import { Random } from '@ydocs/test-helpers';
import { describe, expect, it, vi } from 'vitest';
import * as Y from 'yjs';
import { edit, KINDS, MINUTE, storage, textOf, typist } from './helpers.js';

function contentOf(doc: Y.Doc) {
  return [
    doc.getText('source').toDelta(),
    doc.getMap('map').toJSON(),
    doc.getArray('list').toJSON(),
  ];
}

function scramble(doc: Y.Doc, random: Random): Uint8Array {
  const [text, map, list] = [
    doc.getText('source'),
    doc.getMap('map'),
    doc.getArray<Y.Map<unknown>>('list'),
  ];
  const word = `${random.int(1000)}`;
  const item = list.length ? list.get(random.int(list.length)) : undefined;
  const steps = [
    () => text.insert(random.int(text.length + 1), word),
    () => text.length && text.delete(random.int(text.length), 1),
    () => map.set(word[0], random.oneIn(2) ? word : new Y.Text(word)),
    () => map.delete(word[0]),
    () => list.insert(random.int(list.length + 1), [new Y.Map([['text', new Y.Text(word)]])]),
    () => list.length && list.delete(random.int(list.length)),
    () => item?.set('count', word),
    () => (item?.get('text') as Y.Text | undefined)?.insert(0, word),
  ];
  return edit(doc, random.pick(steps));
}

describe.each(KINDS)('history in %s', (kind) => {
  it('keeps quiet updates out of the versions, also through a compaction', async () => {
    const store = await storage(kind).open({ now: () => 0, retention: { recentUpdates: 1 } });
    const doc = new Y.Doc();
    const type = typist(doc);
    const ids = [];
    for (const [i, letter] of [...'abc'].entries()) {
      ids.push(await store.append('d', type(letter), { time: i * 2 * MINUTE, author: 'Editor' }));
      const update = edit(doc, () => doc.getMap('state').set(letter, i));
      await store.append('d', update, { time: (i * 2 + 1) * MINUTE, author: 'Bot', quiet: true });
    }
    const history = store.history('d');
    const versions = await history.versions();
    expect(versions).toMatchObject(ids.map((id) => ({ id, updates: 1, authors: ['Editor'] })));
    await store.compact('d');
    expect(await history.versions()).toEqual(versions);
    expect(await textOf(history.read(ids[1]))).toBe('ab');
    expect((await store.read('d')).getMap('state').toJSON()).toEqual({ a: 0, b: 1, c: 2 });
  });

  it('groups bursts into versions that a compaction leaves as they are', async () => {
    const store = await storage(kind).open({
      now: () => 30 * MINUTE,
      retention: { recentUpdates: 1 },
    });
    const [type, history] = [typist(), store.history('a')];
    await store.append('a', type('0'), { time: 0 });
    await store.append('a', type('1'), { time: 1000, author: 'Editor' });
    await store.append('a', type('2'), { time: 2000, author: 'Reviewer' });
    await store.append('a', type('3'), { time: 3000, separate: true });
    for (const time of [0, 1, 2]) await store.append('a', type('4'), { time: MINUTE + time });
    const versions = await history.versions();
    expect(versions.map(({ id, updates }) => [id, updates])).toEqual([
      [1, 1],
      [3, 2],
      [4, 1],
      [7, 3],
    ]);
    expect(versions[1]).toEqual({
      id: 3,
      kind: 'edits',
      start: 1000,
      time: 2000,
      updates: 2,
      authors: ['Editor', 'Reviewer'],
    });
    expect(await textOf(history.read(new Date(1500)))).toBe('01');
    await store.compact('a');
    expect(await history.versions()).toEqual(versions);
    expect((await history.replay()).map(({ id }) => id)).toEqual([1, 3, 4, 6, 7]);
    expect(await textOf(history.read(3))).toBe('012');
    expect(await textOf(history.read(new Date(4000)))).toBe('0123');
    for (const point of [2, 'Unknown', new Date(-1)]) {
      await expect(history.read(point)).rejects.toMatchObject({ code: 'not-found' });
    }
  });

  it('thins old versions, but not the first, the last or a named one', async () => {
    let time = 0;
    const store = await storage(kind).open({ now: () => time, retention: { recentUpdates: 0 } });
    const [doc, history] = [new Y.Doc(), store.history('a')];
    for (let i = 1; i <= 12; i++, time += 10 * MINUTE) {
      await store.append(
        'a',
        edit(doc, () => doc.getMap('map').set('n', i)),
      );
    }
    await history.label(3, 'Submitted');
    await history.label(4, 'Mistake');
    await history.label('Mistake', null);
    time += 48 * 60 * MINUTE;
    await store.compact('a');
    expect((await history.versions()).map(({ id, label }) => label ?? id)).toEqual([
      1,
      'Submitted',
      6,
      12,
    ]);
    expect((await history.read('Submitted')).getMap('map').get('n')).toBe(3);
    expect((await history.read(6)).getMap('map').get('n')).toBe(6);
  });

  it('keeps a version that is named while another store compacts', async () => {
    const place = storage(kind);
    const backend = await place.backend();
    const store = await place.open({ retention: { recentUpdates: 0 } }, Promise.resolve(backend));
    const other = await place.open();
    const type = typist();
    for (const letter of 'abcd') await store.append('a', type(letter), { time: Date.now() });
    vi.spyOn(backend, 'damage').mockImplementationOnce(() =>
      other
        .history('a')
        .label(3, 'Late')
        .then(() => []),
    );
    await store.compact('a');
    expect(await textOf(store.history('a').read('Late'))).toBe('abc');
  });

  it('restores from a second store as an edit that a live peer merges', async () => {
    const { open } = storage(kind);
    const [store, doc] = [await open(), new Y.Doc()];
    const binding = await bindDocument(store, 'a', doc);
    const text = doc.getText('source');
    text.insert(0, 'one two');
    doc.transact(() => {
      text.delete(0, 4);
      for (const root of ['state', 'ydocs:annotations', 'ydocs:extra', 'later'])
        doc.getMap(root).set('k', 1);
    });
    await binding.flush();
    const history = (await open()).history('a');
    const restoring = history.restore(1, { author: 'Reviewer' });
    await restoring;
    text.insert(text.length, '!');
    await vi.waitFor(() => expect(text.toString()).toBe('one two!'));
    const sizes = ['state', 'ydocs:annotations', 'ydocs:extra', 'later'].map(
      (root) => doc.getMap(root).size,
    );
    expect(sizes).toEqual([1, 1, 0, 0]);
    expect((await history.versions())[2]).toMatchObject({
      restores: 1,
      authors: ['Reviewer'],
      updates: 1,
    });
    expect(await textOf(history.read(2))).toBe('two');
  });

  it('keeps content beside the document, once, and restores or discards it', async () => {
    const store = await storage(kind).open();
    const history = store.history('a');
    await store.append('a', typist()('ours'));
    const update = typist()('theirs');
    const id = await history.keep({ update }, { label: 'Old client', facts: { seen: 'yes' } });
    expect(await history.keep({ update }, { label: 'Old client' })).toBe(id);
    await history.keep({ bytes: Buffer.from('on disk') }, { label: 'Disk' });
    await store.compact('a');
    expect((await history.versions()).map(({ kind }) => kind)).toEqual([
      'edits',
      'kept-update',
      'kept-bytes',
    ]);
    expect([await textOf(store.read('a')), await textOf(history.read(id))]).toEqual([
      'ours',
      'theirs',
    ]);
    await history.restore('Old client');
    expect(await textOf(store.read('a'))).toBe('theirs');
    await expect(history.restore('Disk')).rejects.toThrow('apply');
    await history.restore('Disk', {
      apply: (doc, _, bytes) => doc.getText('source').insert(0, Buffer.from(bytes!).toString()),
    });
    expect(await textOf(store.read('a'))).toBe('on disktheirs');
    expect(Buffer.from(await history.kept('Disk')).toString()).toBe('on disk');
    await history.discard('Disk');
    await expect(history.kept('Disk')).rejects.toMatchObject({ code: 'not-found' });
    await expect(history.discard(1)).rejects.toMatchObject({ code: 'not-found' });
  });

  it('stores nothing of a restore that throws or has nothing to do', async () => {
    const store = await storage(kind).open();
    await store.append('a', typist()('text'));
    const apply = (doc: Y.Doc) => {
      doc.getText('source').delete(0, 4);
      throw new Error('Halfway');
    };
    await expect(store.history('a').restore(1, { apply })).rejects.toThrow('Halfway');
    expect(await store.history('a').restore(1)).toBeUndefined();
    expect(await store.history('a').replay()).toHaveLength(1);
  });
});

it('reads and restores every version of random histories', async () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    let time = 0;
    const store = await storage('memory').open({
      now: () => time,
      retention: { recentUpdates: random.int(9) },
    });
    const history = store.history('a');
    const expected = new Map<number, unknown>();
    for (let round = 0; round < 8; round++, time += MINUTE) {
      const doc = random.oneIn(6) && round ? new Y.Doc() : await store.read('a');
      const isForeign = round > 0 && !doc.share.size;
      const updates = Array.from({ length: 12 }, () => scramble(doc, random));
      const id = isForeign
        ? await history.keep({ update: Y.encodeStateAsUpdate(doc) }, { label: 'Other' })
        : (await Promise.all(updates.map((update) => store.append('a', update)))).at(-1)!;
      expected.set(id, contentOf(doc));
      if (random.oneIn(2)) await store.compact('a');
      if (random.oneIn(2)) {
        const [target, content] = random.pick([...expected]);
        await history.restore(target);
        expect(contentOf(await store.read('a')), `seed ${seed}`).toEqual(content);
      }
    }
    for (const [id, content] of expected)
      expect(contentOf(await history.read(id)), `seed ${seed}`).toEqual(content);
  }
});
