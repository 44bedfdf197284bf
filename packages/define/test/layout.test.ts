import { readFileSync } from 'node:fs';
import { checkLayout, sharedText } from '@ydocs/define';
import { YBlob, YFile } from '@ydocs/file';
import { YNotebook } from '@ydocs/notebook';
import { createValidator } from '@ydocs/schema';
import { send } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { z } from 'zod';
import { open, project, typeOf } from './project.js';

const published = (name: string) =>
  JSON.parse(
    readFileSync(new URL(`../../../schemas/layout/${name}.json`, import.meta.url), 'utf8'),
  );
const faults = (doc: Y.Doc, layout: any) =>
  checkLayout(doc, layout).issues.map(({ path, code }) => `${path} ${code}`);

function notebook() {
  const model = new YNotebook();
  const stream = { output_type: 'stream', name: 'stdout', text: '1' };
  model.initialize({
    nbformat: 4,
    nbformat_minor: 9,
    metadata: { a: 1 },
    mine: 1,
    cells: [
      {
        id: 'a',
        cell_type: 'code',
        source: 'a',
        metadata: {},
        execution_count: 1,
        outputs: [stream],
      },
      { id: 'b', cell_type: 'markdown', source: 'b', metadata: {}, attachments: {} },
      { id: 'c', cell_type: 'sql' },
    ],
  } as any);
  model.moveCell(0, 1);
  return model;
}

const node = z.object({
  label: sharedText(),
  get children() {
    return z.array(node).optional();
  },
});
const outline = typeOf(node);

describe('layouts', () => {
  it('describes every root of the built-in models', () => {
    const [file, blob] = [new YFile(), new YBlob()];
    file.initialize('text');
    blob.initialize(Uint8Array.of(1));
    for (const [name, model] of Object.entries({ file, blob, notebook: notebook() })) {
      const layout = published(name);
      expect(faults(model.ydoc, layout)).toEqual([]);
      expect(Object.keys(layout.roots).sort()).toEqual([...model.ydoc.share.keys()].sort());
      expect(layout.version).toBe(model.version);
    }
    expect(faults(file.ydoc, published('blob'))).toEqual(['/source type']);
  });

  it('follows its own JSON Schema', () => {
    const validate = createValidator(published('v1.schema'));
    for (const layout of [
      ...['file', 'blob', 'notebook'].map(published),
      project.layout,
      outline.layout,
    ]) {
      expect(validate(layout).issues).toEqual([]);
    }
    expect(validate({ ...project.layout, roots: { a: { type: 'array' } } }).valid).toBe(false);
  });

  it('finds faults by path, in a document whose roots have no class yet', () => {
    const [model, bare] = [notebook(), new Y.Doc()];
    const cell = model.ydoc.getArray<Y.Map<any>>('cells').get(1);
    cell.set('source', 'plain');
    cell.get('outputs').get(0).delete('name');
    send(model, bare);
    expect(faults(bare, published('notebook')).sort()).toEqual([
      '/cells/1/outputs/0/name required',
      '/cells/1/source type',
    ]);
    expect(bare.share.get('cells')).not.toBeInstanceOf(Y.Array);
  });

  it('checks a defined type', () => {
    const doc = open();
    expect(faults(doc.ydoc, project.layout)).toEqual([]);
    doc.ydoc.getMap('content').set('size', 'big');
    doc.ydoc.getArray<Y.Map<any>>('content/blocks').get(1).set('kind', 'video');
    expect(faults(doc.ydoc, project.layout).sort()).toEqual([
      '/content/size type',
      '/content~1blocks/1/kind enum',
    ]);
    const tree = outline.create();
    tree.initialize({ label: 'a', children: [{ label: 'b', children: [{ label: 'c' }] }] });
    expect(faults(tree.ydoc, outline.layout)).toEqual([]);
    tree.ydoc.getArray<any>('content/children').get(0).get('children').get(0).set('label', 1);
    expect(faults(tree.ydoc, outline.layout)).toEqual([
      '/content~1children/0/children/0/label type',
    ]);
  });

  it('emits the JSON Schema of its files', () => {
    const validate = createValidator(project.jsonSchema);
    const file = JSON.parse(Buffer.from(project.write(open().getSource())).toString());
    expect(validate({ ...file, unknown: 1 }).issues).toEqual([]);
    expect(validate({ ...file, version: 2, size: -1 }).issues.map(({ path }) => path)).toEqual([
      '/version',
      '/size',
    ]);
    const nested = createValidator(outline.jsonSchema);
    expect(
      nested({ version: 1, label: '', children: [{ label: 1 }] }).issues.map(({ path }) => path),
    ).toEqual(['/children/0/label']);
  });
});
