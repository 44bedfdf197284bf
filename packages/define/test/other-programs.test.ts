// Documents that a program other than ydocs writes to, in a layout that `roots` has kept.
import { defineDocumentType, sharedText } from '@ydocs/define';
import { sync } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { z } from 'zod';

const style = z.object({ colour: z.string(), dashes: z.array(z.number()).optional() });
const item = z.object({ id: z.string(), note: sharedText().optional(), style: style.optional() });
const type = defineDocumentType({
  name: 'scene',
  version: 1,
  versionKey: null,
  extensions: ['.scene'],
  schema: z.object({ items: z.array(item) }),
  roots: { items: 'items' },
});

/** Two models of a document to which a bare client has added one item. */
function added(fields: object): any[] {
  const bare = new Y.Doc();
  bare.getArray('items').push([new Y.Map(Object.entries({ id: 'a', ...fields }))]);
  return [type.create(), type.create()].map((model) => {
    Y.applyUpdate(model.ydoc, Y.encodeStateAsUpdate(bare));
    return model;
  });
}

describe('an item of another program', () => {
  it('shows an optional object, which can be unset and set again', () => {
    const [model] = added({ style: new Y.Map([['colour', 'red']]) });
    expect(model.get(['items', 0])).toEqual({ id: 'a', style: { colour: 'red' } });
    model.delete(['items', 0, 'style']);
    model.push(['items'], { id: 'b' });
    expect(model.get(['items'])).toEqual([{ id: 'a' }, { id: 'b' }]);
    model.undoManager.stopCapturing();
    model.set(['items', 1, 'style'], { colour: 'blue' });
    expect(model.get(['items', 1, 'style'])).toEqual({ colour: 'blue' });
  });

  it.each([
    [{ note: 'hello' }, 5, 'AhelloB'],
    [{}, 0, /^(AB|BA)$/],
  ])('with %j is typed in by two replicas at once', (fields, end, result) => {
    const [a, b] = added(fields);
    a.updateText(['items', 0, 'note'], 0, 0, 'A');
    const text = b.text(['items', 0, 'note']);
    expect([b.dirty, b.get(['items', 0])]).toEqual([false, { id: 'a', ...fields }]);
    text.insert(end, 'B');
    sync(a, b);
    expect(a.get(['items', 0, 'note'])).toMatch(result);
    expect(b.getSource()).toEqual(a.getSource());
    a.undo();
    expect(a.get(['items', 0, 'note'])).toBe(`${'hello'.slice(0, end)}B`);
  });

  it('is left as it is by an edit that is refused', () => {
    const [model] = added({ note: 'hello' });
    const before = Y.encodeStateVector(model.ydoc);
    expect(() => model.updateText(['items', 0, 'note'], -1, 0, 'A')).toThrow(RangeError);
    expect(Y.encodeStateVector(model.ydoc)).toEqual(before);
  });
});

it('names a root that is in use as another kind of type', () => {
  const ydoc = new Y.Doc();
  ydoc.getMap('items');
  expect(() => type.create({ ydoc })).toThrow(/root "items" is in use/);
});
