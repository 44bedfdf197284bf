import { YBlob } from '@ydocs/file';
import { arrayDelta, History } from '@ydocs/core/internal';
import { Random, sync } from '@ydocs/test-helpers';
import { expect, it } from 'vitest';
import * as Y from 'yjs';

it('gives a blob an earlier value when the winner of two writes undoes', () => {
  const blobs = [new YBlob(), new YBlob()];
  for (const blob of blobs) blob.initialize(Uint8Array.of(9));
  blobs.forEach((blob, i) => blob.setSource(Uint8Array.of(i)));
  sync(blobs[0], blobs[1]);
  const [winner] = blobs[0].getSource();
  expect(blobs[1 - winner].undo()).toBe(false);
  expect(blobs[winner].undo()).toBe(true);
  sync(blobs[0], blobs[1]);
  expect(blobs.map((blob) => [...blob.getSource()])).toEqual([[9], [9]]);
});

it.each([
  ['added to an array', (root: Y.Map<any>, item: unknown) => root.get('list').push([item])],
  ['set over another value', (root: Y.Map<any>, item: unknown) => root.set('item', item)],
])('leaves a map that was %s once a peer has written in it', (_, add) => {
  const [a, b] = [new Y.Doc(), new Y.Doc()];
  const root = a.getMap<any>('root');
  root.set('list', new Y.Array());
  root.set('item', 'old');
  const history = new History(a, [root], 'me');
  const item = new Y.Map<any>([
    ['id', 1],
    ['title', new Y.Text('x')],
  ]);
  a.transact(() => [add(root, item), root.set('count', 1)], 'me');
  sync(a, b);
  const theirs = b.getMap<any>('root');
  (theirs.get('list').get(0) ?? theirs.get('item')).get('title').insert(1, '!');
  sync(a, b);
  history.undo();
  expect([item.toJSON(), root.has('count')]).toEqual([{ id: 1, title: 'x!' }, false]);
});

it('describes the changes of an array as Yjs does', () => {
  const random = new Random(1);
  const docs = [new Y.Doc(), new Y.Doc()];
  let count = 0;
  for (const doc of docs) {
    doc.getArray().observe((event) => {
      expect(arrayDelta(event)).toEqual(event.delta);
      count++;
    });
  }
  for (let step = 0; step < 400; step++) {
    const array = random.pick(docs).getArray();
    array.doc!.transact(() => {
      for (let n = random.int(3); n >= 0; n--) {
        const at = random.int(array.length + 1);
        if (random.oneIn(2)) array.insert(at, [step, random.oneIn(2) ? new Y.Map() : n]);
        else array.delete(at, random.int(Math.min(4, array.length - at + 1)));
      }
    });
    if (random.oneIn(5)) sync(docs[0], docs[1]);
  }
  expect(count).toBeGreaterThan(300);
});
