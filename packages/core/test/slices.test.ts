import { sliceDocument } from '@ydocs/core/internal';
import { Random } from '@ydocs/test-helpers';
import { expect, it } from 'vitest';
import * as Y from 'yjs';

it.each([1, 2, 3])(
  'slices rebuild a document of several writers, and none waits for a later one (seed %i)',
  (seed) => {
    const random = new Random(seed);
    const docs = [1, 2, 3].map((clientID) => Object.assign(new Y.Doc(), { clientID }));
    const send = (from: Y.Doc, to: Y.Doc) =>
      Y.applyUpdate(to, Y.encodeStateAsUpdate(from, Y.encodeStateVector(to)));
    for (let step = 0; step < 3000; step++) {
      const doc = random.pick(docs);
      const list = doc.getArray<Y.Map<any>>('list');
      const at = random.int(list.length);
      if (!list.length || random.oneIn(2))
        list.insert(at, [new Y.Map([['text', new Y.Text('new')]])]);
      else if (random.oneIn(6)) list.delete(at);
      else list.get(at).get('text').insert(1, `${step}`);
      if (random.oneIn(100)) send(doc, random.pick(docs));
    }
    for (const doc of docs) send(doc, docs[0]);
    const copy = new Y.Doc();
    const slices = sliceDocument(docs[0]);
    for (const slice of slices) {
      Y.applyUpdate(copy, slice);
      expect(copy.store.pendingStructs).toBeNull();
    }
    expect(slices.length).toBeGreaterThan(3);
    expect(copy.getArray('list').toJSON()).toEqual(docs[0].getArray('list').toJSON());
    expect(Y.equalSnapshots(Y.snapshot(copy), Y.snapshot(docs[0]))).toBe(true);
  },
);
