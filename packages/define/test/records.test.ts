import { sharedText } from '@ydocs/define';
import { Random, send, sync } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { concurrently, open, typeOf } from './project.js';

const letters = (text = '') => [...text].sort().join('');

it('keeps both texts when two replicas set an object that contains itself', () => {
  const node = z.object({
    text: sharedText(),
    get next() {
      return node.optional();
    },
  });
  const type = typeOf(z.object({ nodes: z.array(node) }));
  const [a, b] = [type.create(), type.create()];
  a.push(['nodes'], { text: '' });
  sync(a, b);
  a.set(['nodes', 0, 'next'], { text: 'a' });
  b.set(['nodes', 0, 'next'], { text: 'b' });
  sync(a, b);
  expect(letters(b.get(['nodes', 0, 'next', 'text']))).toBe('ab');
});

describe('two replicas that add one key to a record', () => {
  it('keep both texts, and an equal one once', () => {
    for (const doc of concurrently((a, b) => {
      a.set(['pages', 'new'], 'a');
      a.text(['pages', 'new']).insert(1, 'c');
      b.set(['pages', 'new'], 'b');
      for (const doc of [a, b]) doc.set(['pages', 'same'], 'Once');
    })) {
      expect(['acb', 'bac']).toContain(doc.get(['pages', 'new']));
      expect(doc.get(['pages', 'same'])).toBe('Once');
    }
  });

  it('merge the entries by key and item', () => {
    const entry = z.object({
      size: z.number(),
      note: sharedText().optional(),
      colour: z.string().optional(),
      tags: z.array(z.string()),
      rows: z.array(z.object({ id: z.string(), text: sharedText() })).default([]),
    });
    const type = typeOf(z.object({ layers: z.record(z.string(), entry) }));
    for (const client of [1, 2]) {
      const [a, b] = [type.create(), type.create()];
      [a.ydoc.clientID, b.ydoc.clientID] = [client, 3 - client];
      const rows = [{ id: 'r', text: 'Row' }];
      a.set(['layers', 'k'], { size: 1, note: 'Note', tags: ['a', 'x'], rows });
      b.set(['layers', 'k'], { size: 2, colour: 'red', tags: ['b', 'x'] });
      sync(a, b);
      const { tags, ...rest } = a.get(['layers', 'k'])!;
      expect(rest).toEqual({ size: client === 2 ? 1 : 2, note: 'Note', colour: 'red', rows });
      expect(tags.sort()).toEqual(['a', 'b', 'x']);
      expect(b.getSource()).toEqual(a.getSource());
    }
  });

  it('do not bring back an entry that was removed and added anew', () => {
    for (const doc of concurrently((a, b) => {
      a.set(['pages', 'new'], 'old');
      send(a, b);
      b.delete(['pages', 'new']);
      b.set(['pages', 'new'], 'fresh');
    })) {
      expect(doc.get(['pages', 'new'])).toBe('fresh');
    }
  });

  it('lose nothing among three, in any order of delivery', () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const docs = [open(), open(), open()];
      docs.forEach((doc, i) => {
        doc.ydoc.clientID = i + 1;
        doc.set(['pages', 'new'], 'abc'[i]);
      });
      for (let step = 0; step < 6; step++) send(random.pick(docs), random.pick(docs));
      sync(...docs);
      const texts = docs.map((doc) => letters(doc.get(['pages', 'new'])));
      expect(texts, `seed ${seed}`).toEqual(['abc', 'abc', 'abc']);
    }
  });
});
