import { readFileSync } from 'node:fs';
import * as stock from '@jupyter/ydoc';
import { YBlob, YFile } from '@ydocs/file';
import { readNotebook, writeNotebook } from '@ydocs/nbformat';
import { YNotebook } from '@ydocs/notebook';
import { describeWithData, send, sync } from '@ydocs/test-helpers';
import * as Y from 'yjs';
import * as Yrs from 'ywasm';
import { beforeAll, describe, expect, it, vi } from 'vitest';

beforeAll(() => void vi.spyOn(console, 'warn').mockImplementation(() => undefined));

const stream = (text: string) => ({ output_type: 'stream', name: 'stdout', text });
const content = (): any => ({
  nbformat: 4,
  nbformat_minor: 5,
  metadata: { title: '𝔘nicode' },
  cells: [
    {
      id: 'a',
      cell_type: 'code',
      source: 'a😀b',
      metadata: { tags: ['t'] },
      execution_count: 1,
      outputs: [stream('🎉')],
    },
    {
      id: 'b',
      cell_type: 'markdown',
      source: '# é',
      metadata: {},
      attachments: { f: { 'image/png': 'AA==' } },
    },
  ],
});

describe('with stock replicas', () => {
  it.each(['stock', 'ydocs'])('shares a notebook that %s loaded', (loader) => {
    const [ours, theirs] = [new YNotebook(), new stock.YNotebook()];
    if (loader === 'stock') theirs.setSource(content());
    else ours.initialize(content());
    sync(ours, theirs);
    for (const [i, notebook] of ([ours, theirs] as any[]).entries()) {
      expect(notebook.getCell(0).source).toBe('a😀b');
      notebook.getCell(0).updateSource(i * 3, i * 3, `𠀀${i}`);
      notebook.getCell(0).setMetadata(`k${i}`, i);
      notebook.setMetadata(`k${i}`, i);
    }
    sync(ours, theirs);
    for (const [i, notebook] of ([ours, theirs] as any[]).entries()) {
      notebook.getCell(i).appendStreamOutput(0, `😀${i}`);
      notebook.moveCell(0, 1);
      sync(ours, theirs);
    }
    const expected = content();
    Object.assign(expected.metadata, { k0: 0, k1: 1 });
    Object.assign(expected.cells[0], {
      source: '𠀀0a😀𠀀1b',
      metadata: { tags: ['t'], k0: 0, k1: 1 },
      outputs: [stream('🎉😀0😀1')],
    });
    for (const notebook of [ours, theirs])
      expect([notebook.toJSON(), notebook.dirty]).toEqual([expected, true]);
  });

  it('rescues our typing from our move through a stock replica', () => {
    const [a, b, hub] = [new YNotebook(), new YNotebook(), new stock.YNotebook()];
    hub.setSource(content());
    sync(hub, a, b);
    a.moveCell(0, 1);
    b.getCell(0).updateSource(0, 0, '>');
    sync(hub, a, b);
    expect(hub.cells.map((cell) => [cell.id, cell.source])).toEqual([
      ['b', '# é'],
      ['a', '>a😀b'],
    ]);
  });

  it('keeps one copy when stock and ydocs move one cell at once', () => {
    const [ours, theirs] = [new YNotebook(), new stock.YNotebook()];
    theirs.setSource(content());
    sync(ours, theirs);
    for (const notebook of [ours, theirs]) notebook.moveCell(0, 1);
    sync(ours, theirs);
    expect(theirs.cells.map(({ id }) => id).sort()).toEqual(
      content()
        .cells.map(({ id }) => id)
        .sort(),
    );
  });

  it('shares a file', () => {
    const [ours, theirs] = [new YFile(), new stock.YFile()];
    ours.initialize('a😀b');
    sync(ours, theirs);
    ours.setSource('a😁b');
    theirs.updateSource(4, 4, '𠀀');
    sync(ours, theirs);
    expect([ours.source, theirs.source]).toEqual(['a😁b𠀀', 'a😁b𠀀']);
  });
});

describe('with Yrs', () => {
  function exchange(doc: Yrs.YDoc, ...models: { ydoc: Y.Doc }[]) {
    for (let round = 0; round < 2; round++) {
      for (const { ydoc } of models) {
        Yrs.applyUpdate(doc, Y.encodeStateAsUpdate(ydoc, Yrs.encodeStateVector(doc)), null);
        Y.applyUpdate(ydoc, Yrs.encodeStateAsUpdate(doc, Y.encodeStateVector(ydoc)));
      }
    }
  }
  const _ = undefined;

  it('shares a notebook that Yrs built', () => {
    const doc = new Yrs.YDoc({});
    const [meta, cells] = [doc.getMap('meta'), doc.getArray('cells')];
    meta.set('nbformat', 4, _);
    meta.set('nbformat_minor', 5, _);
    meta.set('metadata', new Yrs.YMap({ title: '𝔘nicode' }), _);
    cells.push(
      [
        new Yrs.YMap({ id: 'a', cell_type: 'code', execution_count: 1 }),
        new Yrs.YMap({
          id: 'b',
          cell_type: 'markdown',
          attachments: content().cells[1].attachments,
        }),
      ],
      _,
    );
    const [a, b] = [cells.get(0, _), cells.get(1, _)];
    a.set('source', new Yrs.YText('a😀b'), _);
    a.set('metadata', new Yrs.YMap({ tags: ['t'] }), _);
    a.set('outputs', new Yrs.YArray([stream('🎉')]), _);
    b.set('source', new Yrs.YText('# é'), _);
    const notebook = new YNotebook();
    exchange(doc, notebook);
    expect(notebook.toJSON()).toEqual(content());

    a.get('source', _).insert(3, '𠀀', _, _);
    notebook.getCell(0).updateSource(0, 1, '😁');
    (notebook.getCell(0) as any).appendStreamOutput(0, '😀');
    exchange(doc, notebook);
    expect(notebook.getCell(0).source).toBe('😁😀𠀀b');
    expect(cells.toJson(_)[0]).toEqual(notebook.toJSON().cells[0]);
  });

  it('relays our first load and our moves, and finds only nbformat keys in cells', () => {
    const doc = new Yrs.YDoc({});
    const cells = doc.getArray('cells');
    const [a, b] = [new YNotebook(), new YNotebook()];
    a.initialize(content());
    exchange(doc, a, b);
    a.moveCell(0, 1);
    b.getCell(0).updateSource(3, 3, '𠀀');
    exchange(doc, a, b);
    exchange(doc, a, b);
    const expected = content().cells.reverse();
    expected[1].source = 'a😀𠀀b';
    expect([cells.toJson(_), a.toJSON().cells]).toEqual([expected, expected]);
    expect(b.lineage).toBe(a.lineage);
  });

  it('shares a file and a blob', () => {
    const [textDoc, blobDoc, file, blob] = [
      new Yrs.YDoc({}),
      new Yrs.YDoc({}),
      new YFile(),
      new YBlob(),
    ];
    const text = textDoc.getText('source');
    file.initialize('a😀b');
    exchange(textDoc, file);
    text.insert(3, '𠀀', _, _);
    file.updateSource(2, 2, '');
    file.updateSource(0, 1, '😁');
    exchange(textDoc, file);
    expect([text.toString(_), file.source]).toEqual(['😁😀𠀀b', '😁😀𠀀b']);

    blob.setSource(Uint8Array.of(0, 255));
    const other = new YBlob();
    exchange(blobDoc, blob, other);
    expect(other.getSource()).toEqual(Uint8Array.of(0, 255));
  });
});

describeWithData('public notebooks through a replica', (dataDir) => {
  const rows = readFileSync(`${dataDir}/notebooks/index.tsv`, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));

  it.each(rows.filter(([, version]) => version.startsWith('4')).map(([file]) => file))(
    '%s keeps its bytes',
    (file) => {
      const like = readFileSync(`${dataDir}/notebooks/${file}`);
      const [loader, replica] = [new YNotebook(), new YNotebook()];
      loader.initialize(readNotebook(like).content);
      send(loader, replica);
      const save = () => Buffer.from(writeNotebook(replica.toJSON(), { like })).toString();
      expect(save()).toBe(like.toString());
      if (!replica.cells.length) return;

      replica.moveCell(0, replica.cells.length - 1);
      replica.undo();
      expect(save()).toBe(like.toString());
    },
  );
});
