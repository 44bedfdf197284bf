import { LineageError } from '@ydocs/core';
import { YNotebook } from '@ydocs/notebook';
import { send, sync, updatesOf } from '@ydocs/test-helpers';
import * as Y from 'yjs';
import { describe, expect, it } from 'vitest';
import { abc, append, code, content, replicas, sources } from './notebooks.js';

function initialized(source: any): YNotebook {
  const notebook = new YNotebook();
  notebook.initialize(source);
  return notebook;
}
const stateOf = (notebook: YNotebook) => Y.encodeStateAsUpdate(notebook.ydoc);

describe('initialize', () => {
  it.each([4, 5])(
    'merges equal 4.%i content to one copy, however it is spelled',
    (nbformat_minor) => {
      const id = (name: string) => (nbformat_minor > 4 ? name : undefined);
      const source = content(
        [code(id('a'), 'x\ny', { metadata: { p: 1, q: 2 } }), code(id('b'), 'x\ny')],
        { nbformat_minor },
      );
      const respelled = {
        cells: [
          { metadata: { q: 2, p: 1 }, source: ['x\n', 'y'], cell_type: 'code', id: id('a') },
          { id: id('b'), cell_type: 'code', source: 'x\ny' },
        ],
        nbformat_minor,
      };
      const [a, b] = [source, respelled].map(initialized);
      append(b, b.getCell(1).id, '!');
      sync(a, b);
      expect(sources(a)).toEqual(['x\ny', 'x\ny!']);
      expect(a.lineage).toBe(b.lineage);
    },
  );

  it('is neither undoable nor dirty, and writes under its lineage', () => {
    const notebook = initialized(abc());
    expect([notebook.canUndo(), notebook.dirty, notebook.state]).toEqual([false, false, {}]);
    expect([...Y.decodeStateVector(Y.encodeStateVector(notebook.ydoc)).keys()]).toEqual([
      notebook.lineage,
    ]);
    expect(notebook.toJSON()).toEqual(abc());
  });

  it('does nothing once the same load or the same content is there', () => {
    const edited = initialized(abc());
    append(edited, 'a', '!');
    for (const notebook of [edited, replicas(1)[0]]) {
      expect(updatesOf(notebook, () => notebook.initialize(abc()))).toEqual([]);
    }
  });

  it('refuses to run inside a transaction', () => {
    const notebook = new YNotebook();
    expect(() => notebook.transact(() => notebook.initialize(abc()))).toThrow(
      'inside a transaction',
    );
  });

  it('refuses a document with other content', () => {
    const notebook = initialized(abc());
    expect(() => notebook.initialize(content([code('a', 'other')]))).toThrow(LineageError);
    expect(notebook.toJSON()).toEqual(abc());
  });
});

describe('isForeignUpdate', () => {
  const notebook = initialized(abc());

  it('passes the same lineage, and peers that have none', () => {
    const peer = initialized(abc());
    peer.moveCell(0, 1);
    const early = new YNotebook();
    early.addCell(code('n', ''));
    for (const other of [peer, early, new YNotebook()])
      expect(notebook.isForeignUpdate(stateOf(other))).toBe(false);
    expect(new YNotebook().isForeignUpdate(stateOf(peer))).toBe(false);
  });

  it('spots another first load, in full or as a difference', () => {
    const other = initialized(content([code('a', 'other')]));
    expect(other.lineage).not.toBe(notebook.lineage);
    expect(notebook.isForeignUpdate(stateOf(other))).toBe(true);
    expect(
      notebook.isForeignUpdate(
        Y.encodeStateAsUpdate(other.ydoc, Y.encodeStateVector(notebook.ydoc)),
      ),
    ).toBe(true);
  });

  it('spots a load by fromJSON, from either side', () => {
    const [plain, joined] = [replicas(1)[0], new YNotebook()];
    send(plain, joined);
    expect(notebook.isForeignUpdate(stateOf(joined))).toBe(true);
    expect(joined.isForeignUpdate(stateOf(notebook))).toBe(true);
  });
});
