import assert from 'node:assert/strict';
import type { DocumentType } from '@ydocs/core';
import { checkLayout, defineDocumentType, sharedText, ValidationError } from '@ydocs/define';
import { z } from 'zod';

const shape = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('disc'), radius: z.number() }),
  z.object({ kind: z.literal('label'), text: sharedText() }),
]);
const type = defineDocumentType({
  name: 'sketch',
  version: 1,
  extensions: ['.sketch'],
  schema: z.object({
    title: sharedText(),
    layers: z.array(z.object({ shape, hidden: z.boolean().default(false) })),
    notes: z.record(z.string(), sharedText()).optional(),
    extra: z.json().optional(),
  }),
});
const general: DocumentType = type;
assert.equal(general.name, 'sketch');

const doc = type.create();
doc.initialize({ title: 'Plan', layers: [{ shape: { kind: 'disc', radius: 1 } }] });
doc.push(['layers'], { shape: { kind: 'label', text: 'a' } });
doc.set(['layers', 0, 'shape', 'radius'], 2);
doc.set(['notes', 'first'], 'note');
doc.set(['extra', 'a', 'b'], [1]);
doc.text(['layers', 1, 'shape', 'text']).insert(1, 'b');
const title: string = doc.get(['title']);
const radius: number | undefined = doc.get(['layers', 0, 'shape', 'radius']);
const hidden: boolean = doc.getSource().layers[1].hidden;
assert.deepEqual([title, radius, hidden], ['Plan', 2, false]);
assert.ok(checkLayout(doc.ydoc, type.layout).valid);

doc.changed.connect((_, { contentChanges = [] }) => {
  for (const { path } of contentChanges) {
    // @ts-expect-error There is no such key.
    assert.ok(path[0] !== 'layer');
    doc.get(path);
  }
});
// @ts-expect-error There is no such key.
doc.get(['layers', 0, 'hiden']);
// @ts-expect-error The item may be missing.
doc.get(['layers', 0, 'hidden']) satisfies boolean;
// @ts-expect-error The value has the wrong type.
assert.throws(() => doc.set(['layers', 0, 'hidden'], 'yes'), ValidationError);
// @ts-expect-error The item lacks a field.
assert.throws(() => doc.push(['layers'], { hidden: true }), ValidationError);
// @ts-expect-error It is no array.
assert.throws(() => doc.push(['title'], 'x'), TypeError);
// @ts-expect-error It is no text.
assert.throws(() => doc.text(['layers', 0, 'hidden']), RangeError);
