import { spawnSync } from 'node:child_process';
import { createStandaloneCell, YUnknownCell } from '@ydocs/cells';
import { setEntry } from '@ydocs/core/internal';
import { YNotebook } from '@ydocs/notebook';
import { send, sync, updatesOf } from '@ydocs/test-helpers';
import { Awareness } from 'y-protocols/awareness';
import * as Y from 'yjs';
import { describe, expect, it, vi } from 'vitest';
import {
  abc,
  append,
  cell,
  code,
  content,
  ids,
  inFormat,
  replicas,
  sources,
  stream,
} from './notebooks.js';

const load = (source: any) => replicas(2, { source });

describe('loading', () => {
  it('joins the lines of a stream and keeps a count of 0', () => {
    for (const notebook of load(
      content([code('a', '', { outputs: [stream(['1\n', '2\n'])], execution_count: 0 })]),
    )) {
      expect(cell(notebook, 'a').outputs).toEqual([stream('1\n2\n')]);
      expect(cell(notebook, 'a').execution_count).toBe(0);
    }
  });

  it("neither changes nor keeps the caller's objects", () => {
    const make = () =>
      content(
        [
          code('a', 'x', {
            metadata: { tags: ['t'] },
            outputs: [{ output_type: 'error', traceback: ['t'] }],
          }),
          {
            id: 'm',
            cell_type: 'markdown',
            source: '',
            metadata: {},
            attachments: { f: { 'text/plain': 't' } },
          },
        ],
        { nbformat_minor: 4, metadata: { orig_nbformat: 3, kernelspec: { name: 'k' } } },
      );
    const source = make();
    const [notebook] = load(source);
    expect(source).toEqual(make());
    const before = JSON.stringify(notebook.toJSON());
    for (const json of [source, notebook.toJSON()]) {
      json.metadata.kernelspec.name = 'changed';
      json.cells[0].metadata.tags.push('changed');
      json.cells[0].outputs[0].traceback.push('changed');
      json.cells[1].attachments.f['text/plain'] = 'changed';
    }
    (notebook.getCell(1) as any).getAttachments().f['text/plain'] = 'changed';
    expect(JSON.stringify(notebook.toJSON())).toBe(before);
    expect(notebook.metadata).toEqual({ kernelspec: { name: 'k' } });
  });

  it('returns unknown cells, keys and outputs whole, also after a move', () => {
    const source = content(
      [
        { id: 's', cell_type: 'sql', dialect: 'pg', metadata: {}, outputs: 'none' },
        code('a', 'x', {
          later: { constructor: 1 },
          outputs: [{ output_type: 'hologram', text: ['a', 'b'] }],
        }),
      ],
      { nbformat_minor: 9, later: [1] },
    );
    const [a, b] = load(source);
    expect(b.toJSON()).toEqual(source);
    expect(b.getCell(0)).toBeInstanceOf(YUnknownCell);
    expect(b.getCell(0).cell_type).toBe('sql');
    b.moveCell(0, 1);
    b.moveCell(0, 1);
    sync(a, b);
    expect(a.toJSON()).toEqual(source);
  });

  it('adds nothing to cell metadata', () => {
    const [notebook] = load(content([code('a', '', { metadata: { collapsed: true } })]));
    expect(cell(notebook, 'a').metadata).toEqual({ collapsed: true });
  });

  it('holds only what peers can', () => {
    const metadata = JSON.parse(
      '{"__proto__": {"x": 1}, "deep": {"__proto__": 1, "k\\ud800": "\\udc00"}}',
    );
    const [a, b] = load(
      content([code('a', 'x\ud800', { metadata })], { metadata: { n: NaN, i: -Infinity } }),
    );
    cell(a, 'a').ysource.insert(0, '\udc00');
    sync(a, b);
    expect(a.toJSON()).toEqual(b.toJSON());
    expect(a.toJSON().cells[0]).toMatchObject({
      source: '\ufffdx\ufffd',
      metadata: { deep: { 'k\ufffd': '\ufffd' } },
    });
    expect(b.metadata).toEqual({ n: NaN, i: -Infinity });
    expect(() => a.setMetadata('__proto__', 1)).toThrow(TypeError);
  });

  const circular: any = {};
  circular.self = circular;
  it.each([
    [null, TypeError, 'notebook: expected an object, got null'],
    [{ cells: {} }, TypeError, '/cells: expected an array'],
    [content([code('a', 'new'), 7]), TypeError, '/cells/1: expected an object, got number'],
    [
      content([code('a', 'new'), { source: '' }]),
      TypeError,
      '/cells/1/cell_type: expected a string',
    ],
    [content([code('a', 'new'), code('b', 5 as any)]), TypeError, '/cells/1/source'],
    [content([code('a', 'new', { outputs: [1] })]), TypeError, '/cells/0/outputs/0'],
    [
      content([code('a', 'new', { metadata: { 'a/b': new Date() } })]),
      TypeError,
      '/cells/0/metadata/a~1b: expected a JSON value, got date',
    ],
    [content([], { metadata: circular }), RangeError, 'nested more than 256 deep'],
    [content([], { nbformat: '4' }), TypeError, '/nbformat: expected an integer'],
  ])('refuses bad content %# and changes nothing', (source, type, message) => {
    const [[notebook], empty] = [replicas(1), new YNotebook()];
    const updates = updatesOf([notebook, empty], () => {
      expect(() => notebook.fromJSON(source)).toThrow(type);
      expect(() => notebook.fromJSON(source)).toThrow(message);
      expect(() => notebook.merge(abc(), source)).toThrow(type);
      expect(() => empty.initialize(source)).toThrow(message);
    });
    expect(updates).toEqual([]);
  });
});

describe.each([4, 5])('reloading format 4.%i', (minor) => {
  const form = (json: any) => inFormat(minor, json);

  it('makes no update for equal content', () => {
    const [notebook] = load(form(abc()));
    const lines = abc();
    lines.cells[0].source = ['al', 'pha'];
    expect(
      updatesOf(notebook, () => [abc(), lines].forEach((json) => notebook.setSource(form(json)))),
    ).toEqual([]);
  });

  it('keeps the cell objects when one cell changes', () => {
    const [notebook] = load(form(abc()));
    const before = [...notebook.cells];
    const changed = abc();
    changed.cells[1].source = 'something else';
    notebook.fromJSON(form(changed));
    notebook.cells.forEach((cell, i) => expect(cell).toBe(before[i]));
    expect(notebook.toJSON()).toEqual(form(changed));
  });

  it('reorders by moving, so that concurrent typing survives', () => {
    const [a, b] = load(form(content([code('a', 'alpha'), code('b', 'beta')])));
    a.fromJSON(form(content([code('b', 'beta'), code('a', 'alpha')])));
    for (const { id } of b.cells) append(b, id, '!');
    sync(a, b);
    expect(sources(a)).toEqual(['beta!', 'alpha!']);
  });

  it('finds an edited cell among new ones', () => {
    const [a, b] = load(form(content([code('a', 'total = price * count')])));
    a.fromJSON(form(content([code('n', 'import math'), code('a', 'total = price * count * 2')])));
    b.getCell(0).updateSource(0, 0, '# ');
    sync(a, b);
    expect(sources(b)).toEqual(['import math', '# total = price * count * 2']);
  });

  it('replaces a cell whose type changed, and renames a repeated id once', () => {
    const [notebook] = replicas(1);
    const source = form(
      content([
        { id: 'a', cell_type: 'raw', source: 'alpha', metadata: {} },
        code('b', 'one'),
        code('b', 'two'),
      ]),
    );
    notebook.fromJSON(source);
    expect(notebook.toJSON().cells[0]).toEqual(source.cells[0]);
    expect(new Set(ids(notebook)).size).toBe(3);
    expect(updatesOf(notebook, () => notebook.fromJSON(source))).toEqual([]);
  });
});

describe('metadata', () => {
  it('is replaced whole, and takes null', () => {
    const [notebook] = load(
      content([code('a', '', { metadata: { x: 1, y: 2 } })], { metadata: { x: 1, y: 2 } }),
    );
    for (const model of [notebook, cell(notebook, 'a')]) {
      model.setMetadata({ x: 1 });
      model.setMetadata('k', null);
      expect(model.getMetadata()).toEqual({ x: 1, k: null });
      expect(model.getMetadata('toString')).toBeUndefined();
      expect(() => model.setMetadata('k', undefined)).toThrow('metadata/k: expected a JSON value');
    }
  });

  it("leaves a peer's change to another key alone", () => {
    const [a, b] = load(content([], { metadata: { x: 1, y: 1 } }));
    a.setMetadata({ x: 2, y: 1 });
    b.setMetadata({ x: 1, y: 2 });
    sync(a, b);
    expect(a.metadata).toEqual({ x: 2, y: 2 });
  });

  it('can be set before the first sync, and never displaces what that brings', () => {
    const [server] = load(content([], { metadata: { kernelspec: { name: 'real' } } }));
    const client = new YNotebook();
    client.ydoc.clientID = 2 ** 32 - 1;
    client.setMetadata('k', 1);
    client.setMetadata('kernelspec', { name: '' });
    expect(client.getMetadata('k')).toBe(1);
    sync(server, client);
    for (const notebook of [server, client])
      expect(notebook.metadata).toEqual({ k: 1, kernelspec: { name: 'real' } });
  });
});

describe('the cell list', () => {
  it('is current inside a transaction', () => {
    const [a, b] = replicas(2);
    a.transact(() => {
      a.moveCell(0, 2);
      expect(ids(a)).toEqual(['b', 'c', 'a']);
      a.moveCell(0, 1);
      a.addCell(code('d', 'delta')).updateSource(0, 0, '>');
      a.deleteCell(0);
      expect(cell(a, 'c')).toBeUndefined();
    });
    sync(a, b);
    for (const notebook of [a, b]) expect(sources(notebook)).toEqual(['beta', 'alpha', '>delta']);
    a.undo();
    expect(a.toJSON()).toEqual(abc());
  });

  it.each<[string, ...any[]]>([
    ['moveCell', 0, 99],
    ['moveCell', -1, 0],
    ['moveCell', 0.5, 1],
    ['moveCells', 2, 0, 2],
    ['moveCells', 0, 0, 2],
    ['insertCell', 4, code('n', '')],
    ['deleteCell', 3],
    ['deleteCellRange', 1, 9],
    ['deleteCellRange', 2, 1],
  ])('refuses %s(%s, %s) and changes nothing', (method, ...args) => {
    const [notebook] = replicas(1);
    expect(
      updatesOf(notebook, () =>
        expect(() => (notebook as any)[method](...args)).toThrow(RangeError),
      ),
    ).toEqual([]);
    expect(ids(notebook)).toEqual(['a', 'b', 'c']);
  });

  it('keeps ids unique, here and across replicas', () => {
    const [a, b] = replicas(2);
    a.insertCells(0, [code('a', 'again'), code('n', 'one'), code('n', 'two')]);
    expect(cell(a, 'a').source).toBe('alpha');
    b.addCell(code('n', 'three'));
    sync(a, b);
    expect(new Set(ids(a)).size).toBe(7);
    expect(ids(b)).toEqual(ids(a));
  });

  it('tells standalone cells from the others', () => {
    expect(replicas(1)[0].getCell(0).isStandalone).toBe(false);
    expect(createStandaloneCell({ cell_type: 'raw' }).isStandalone).toBe(true);
  });

  it('disposes a moved cell, which then ignores writes', () => {
    const [notebook] = replicas(1);
    const old = cell(notebook, 'a');
    notebook.moveCell(0, 1);
    const updates = updatesOf(notebook, () => {
      old.updateSource(0, 2, 'x');
      old.clearOutputs();
    });
    expect([updates, old.isDisposed]).toEqual([[], true]);
    expect(old.toJSON()).toMatchObject({ id: 'a', cell_type: 'code' });
  });
});

describe('what other peers send', () => {
  function receive(...cells: unknown[]) {
    const [notebook] = replicas(1);
    const peer = new Y.Doc();
    send(notebook, peer);
    peer.getArray('cells').insert(1, cells);
    send(peer, notebook);
    return { notebook, peer };
  }
  const map = (value: object) => new Y.Map(Object.entries(value));

  it('takes an unknown cell with no source', () => {
    const { notebook, peer } = receive(map({ id: 'u', cell_type: 'chart' }));
    expect(sources(notebook)).toEqual(['alpha', '', 'beta', 'gamma']);
    expect(notebook.getCell(1).toJSON()).toEqual({ id: 'u', cell_type: 'chart', metadata: {} });
    notebook.getCell(2).updateSource(0, 0, '>');
    notebook.getCell(1).ysource.insert(0, 'typed');
    send(notebook, peer);
    expect(
      peer
        .getArray('cells')
        .toJSON()
        .map((c) => c.source),
    ).toEqual(['alpha', 'typed', '>beta', 'gamma']);
  });

  it('reads and edits plain values, BigInts and missing keys', () => {
    const outputs = Y.Array.from<any>([
      stream(['1', '2']),
      map(stream('3')),
      { output_type: 'execute_result', execution_count: 4n },
    ]);
    const { notebook } = receive(map({ cell_type: 'code', source: ['x', 'y'], outputs }), 'junk');
    const model: any = notebook.getCell(1);
    // Yjs 13.5 can receive a BigInt, but its `set` refuses one.
    notebook.transact(() => setEntry(model.ymodel, 'execution_count', 4n), false);
    expect(notebook.cells).toHaveLength(4);
    expect(model.execution_count).toBe(4);
    expect(model.id).toMatch(/^[\w-]+$/);
    model.appendStreamOutput(0, '!');
    model.appendStreamOutput(1, '!');
    model.setMetadata('k', 1);
    model.updateSource(2, 2, 'z');
    expect(model.toJSON()).toEqual(
      code(model.id, 'xyz', {
        metadata: { k: 1 },
        execution_count: 4,
        outputs: [
          stream('12!'),
          stream('3!'),
          { output_type: 'execute_result', execution_count: 4 },
        ],
      }),
    );
  });

  it('loses nothing when two replicas give a plain value its shared type at once', () => {
    const outputs = Y.Array.from<any>([stream('0')]);
    const { notebook: a, peer } = receive(
      map({ id: 'p', cell_type: 'code', source: 'x', outputs }),
    );
    const b = new YNotebook();
    send(peer, b);
    [a, b].forEach((notebook, i) => {
      cell(notebook, 'p').updateSource(i, i, `${i}`);
      cell(notebook, 'p').setMetadata(`k${i}`, i);
      cell(notebook, 'p').appendStreamOutput(0, '!');
    });
    sync(a, b);
    expect(cell(b, 'p').toJSON()).toEqual(
      code('p', '0x1', { metadata: { k0: 0, k1: 1 }, outputs: [stream('0!!')] }),
    );
    a.undo();
    expect(cell(a, 'p').source).toBe('x1');
  });

  it('follows a source or metadata that is replaced whole', () => {
    const { notebook, peer } = receive();
    cell(notebook, 'a').setMetadata('old', 1);
    send(notebook, peer);
    const seen: unknown[] = [];
    cell(notebook, 'a').changed.connect((_: unknown, { sourceChange }: any) =>
      seen.push(sourceChange),
    );
    cell(notebook, 'a').metadataChanged.connect((_: unknown, { type, key }: any) =>
      seen.push(`${type} ${key}`),
    );
    const first = peer.getArray<Y.Map<unknown>>('cells').get(0);
    first.set('source', new Y.Text('new'));
    first.set('metadata', map({ fresh: 1 }));
    send(peer, notebook);
    expect(seen).toEqual(['add fresh', 'remove old', [{ delete: 5 }, { insert: 'new' }]]);
    expect(cell(notebook, 'a').ysource.toString()).toBe('new');
  });
});

describe('hosting', () => {
  it('wraps a document and an awareness without writing to them or ending them', () => {
    const ydoc = new Y.Doc();
    const awareness = new Awareness(ydoc);
    send(replicas(1)[0], ydoc);
    let notebook!: YNotebook;
    expect(updatesOf(ydoc, () => (notebook = new YNotebook({ ydoc, awareness })))).toEqual([]);
    expect(notebook.toJSON()).toEqual(abc());
    expect(notebook.getCell(0).awareness).toBe(awareness);
    const listener = vi.fn();
    notebook.changed.connect(listener);
    ydoc.on('destroy', listener);
    notebook.dispose();
    ydoc.getArray('cells').delete(0);
    expect([listener.mock.calls, awareness.getLocalState()]).toEqual([[], {}]);
    ydoc.destroy();
  });

  it.each([false, true])("treats a binding's edits as its own (per-cell undo: %s)", (perCell) => {
    const [notebook] = replicas(1, { perCell });
    notebook.ydoc.transact(() => cell(notebook, 'a').ysource.insert(0, '>'), 'editor');
    expect(notebook.dirty).toBe(true);
    cell(notebook, 'a').transact(() => cell(notebook, 'a').ysource.insert(6, '<'), false);
    cell(notebook, 'a').undo();
    expect(cell(notebook, 'a').source).toBe('alpha<');
  });

  it('lets a script end, and prints nothing', () => {
    const script = `
      import { YNotebook, YFile, createStandaloneCell } from 'ydocs';
      const notebook = YNotebook.create({ disableDocumentWideUndoRedo: true, data: ${JSON.stringify(abc())} });
      notebook.moveCell(0, 2);
      notebook.getCell(0).undo();
      for (const model of [notebook, new YFile(), createStandaloneCell({ cell_type: 'code' })]) model.awareness;`;
    const run = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
      timeout: 60_000,
      encoding: 'utf8',
    });
    expect(run).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });
});
