import { setArray, setMap, setText } from '@ydocs/core';
import { sync, updatesOf } from '@ydocs/test-helpers';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as Y from 'yjs';

const toMap = (item: object) => new Y.Map(Object.entries(item));

it("keeps a peer's edits to what did not change", () => {
  const [ours, theirs] = [new Y.Doc(), new Y.Doc()];
  const write = (title: string, options: object, shapes: object[]) => {
    setText(ours.getText('title'), title);
    setMap(ours.getMap('options'), options);
    setArray(ours.getArray('shapes'), shapes, toMap);
  };
  write('one two', { a: 1, b: 1, c: 1 }, [{ n: 'box' }, { n: 'lid' }]);
  sync(ours, theirs);
  theirs.getText('title').insert(3, '!');
  theirs.getMap('options').set('a', 2);
  theirs.getArray<any>('shapes').get(1).set('size', 3);
  write('one three', { a: 1, b: 2 }, [{ n: 'lid' }, { n: 'cone' }]);
  sync(ours, theirs);
  expect(theirs.toJSON()).toEqual({
    title: 'one! three',
    options: { a: 2, b: 2 },
    shapes: [{ n: 'lid', size: 3 }, { n: 'cone' }],
  });
});

it('makes an array equal to any list, and writes nothing the second time', () => {
  const list = fc.array(fc.constantFrom<unknown>(1, 'a', null, [1], { constructor: 1 }, { b: 2 }));
  const property = fc.property(list, list, (first, second) => {
    const doc = new Y.Doc();
    for (const items of [first, second]) setArray(doc.getArray(), items);
    expect(doc.getArray().toArray()).toEqual(second);
    expect(updatesOf(doc, () => setArray(doc.getArray(), second))).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});

it('refuses bad arguments before the first write', () => {
  const doc = new Y.Doc();
  setArray(doc.getArray('list'), [1]);
  const updates = updatesOf(doc, () => {
    expect(() => setText(doc.getText(), 1 as any)).toThrow('value: expected a string');
    expect(() => setText(new Y.Text(), 'a')).toThrow('add it to a Y.Doc');
    expect(() => setMap(doc.getText() as any, {})).toThrow('expected a Y.Map');
    expect(() => setMap(doc.getMap('map'), { a: 1, b: new Date() })).toThrow('entries/b');
    expect(() => setArray(doc.getArray('list'), [2, () => 1])).toThrow('items/1');
    expect(() => setArray(doc.getArray('list'), [null], toMap as any)).toThrow(TypeError);
  });
  expect(updates).toEqual([]);
});
