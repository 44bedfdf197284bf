import { isDeepStrictEqual } from 'node:util';
import * as stock from '@jupyter/ydoc';
import * as ours from '@ydocs/compat';
import { Random, send } from '@ydocs/test-helpers';
import * as Y from 'yjs';
import { beforeAll, describe, expect, it, vi } from 'vitest';

beforeAll(() => void vi.spyOn(console, 'warn').mockImplementation(() => undefined));

/** A payload as plain data, taken when it is emitted. */
function plain(value: any): any {
  if (value instanceof Y.AbstractType || value?.ymodel) return plain(value.toJSON());
  if (value instanceof Map) return [...value].map(plain);
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== 'object' || !value) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, item]) =>
      item === undefined ? [] : [[key, plain(item)]],
    ),
  );
}

/** Logs every signal of a model, and of the cells that it gains. */
function record(log: unknown[], name: string, model: any): any {
  model.undoManager.captureTimeout = 0;
  model.changed.connect((_: unknown, change: any) => {
    const payload = plain(change);
    // A peer of ours is not told of keys that were set to the value they had.
    if (name.startsWith('peer') && payload.metadataChange) {
      payload.metadataChange = payload.metadataChange.filter(
        ([key, { oldValue }]: any) => !isDeepStrictEqual(oldValue, model.getMetadata(key)),
      );
    }
    log.push([name, 'changed', payload]);
    for (const cell of change.cellsChange?.flatMap((step: any) => step.insert ?? []) ?? [])
      record(log, `${name}/${cell.id}`, cell);
  });
  model.metadataChanged?.connect((_: unknown, change: unknown) =>
    log.push([name, 'metadataChanged', plain(change)]),
  );
  model.disposed.connect(() => log.push([name, 'disposed']));
  return model;
}

/** Runs one script on both libraries. */
function expectSame(script: (library: any, log: unknown[]) => void, label = 'script') {
  const [expected, actual] = [stock, ours].map((library) => {
    const log: unknown[] = [];
    script(library, log);
    return log;
  });
  expect(expected.length).toBeGreaterThan(0);
  expected.forEach((entry, i) => expect(actual[i], `${label}, entry ${i}`).toEqual(entry));
  expect(actual).toHaveLength(expected.length);
}

const stream = (text: string) => ({ output_type: 'stream', name: 'stdout', text });
const result = { output_type: 'display_data', data: { 'text/plain': 'x' }, metadata: {} };

function editText(model: any, random: Random) {
  const start = random.int(model.getSource().length + 1);
  const end = Math.min(model.getSource().length, start + random.int(3));
  model.updateSource(start, end, random.pick(['', 'x', 'yz\n']));
}

// The arguments stay clear of the differences that docs/switching.md lists.
function editCell(cell: any, random: Random) {
  const origin = random.pick([undefined, undefined, 'silent-change']);
  const streamAt = cell.outputs?.findIndex((output: any) => output.output_type === 'stream');
  const common = [
    () => editText(cell, random),
    () => editText(cell, random),
    () => cell.transact(() => [0, 1].forEach(() => editText(cell, random)), random.oneIn(2)),
    () => cell.setMetadata(random.pick(['k', 'tags']), random.pick([1, ['t'], { deep: 1 }])),
    () => cell.setMetadata('collapsed', random.oneIn(2)),
    () =>
      cell.setMetadata(
        'jupyter',
        random.pick([{}, { source_hidden: true }, { outputs_hidden: random.oneIn(2) }]),
      ),
    () =>
      cell.setMetadata({
        ...cell.metadata,
        ...random.pick([{ n: random.int(2) }, { collapsed: true }]),
      }),
    () => cell.deleteMetadata(random.pick(['k', 'collapsed', 'jupyter'])),
  ];
  const code = [
    () => (cell.execution_count = random.pick([null, 1, 2])),
    () => (cell.executionState = random.pick(['running', 'idle'])),
    () => cell.setOutputs(random.pick([[], [stream('a')], [result, stream('b')]])),
    () =>
      cell.updateOutputs(
        random.int(cell.outputs.length + 1),
        9,
        [random.pick([result, stream('c')])],
        origin,
      ),
    () => cell.clearOutputs(origin),
    () => streamAt >= 0 && cell.appendStreamOutput(streamAt, 'more', origin),
    () => streamAt >= 0 && cell.removeStreamOutput(streamAt, 1, origin),
  ];
  const prose = [() => cell.setAttachments(random.pick([undefined, { f: { 'text/plain': 'x' } }]))];
  random.pick([...common, ...(cell.cell_type === 'code' ? code : prose)])();
}

describe('the same script on stock and on ydocs', () => {
  it('has the same exports and members', () => {
    expect(Object.keys(ours).sort()).toEqual(Object.keys(stock).sort());
    const make = (library: any) => [
      library.YFile.create(),
      library.YNotebook.create(),
      ...[library.YCodeCell, library.YMarkdownCell, library.YRawCell].map((Cell) => Cell.create()),
    ];
    const models = make(ours);
    make(stock).forEach((model, i) => {
      const names: string[] = [];
      for (let o = model; o !== Object.prototype; o = Object.getPrototypeOf(o))
        names.push(...Object.getOwnPropertyNames(o));
      expect(names.filter((name) => !name.startsWith('_') && !(name in models[i]))).toEqual([]);
      expect(models[i].version).toBe(model.version);
    });
  });

  it('gives the same signals on a file', () => {
    for (let seed = 0; seed < 40; seed++) {
      expectSame((library, log) => {
        const random = new Random(seed);
        const [file, peer] = ['file', 'peer'].map((name) =>
          record(log, name, library.YFile.create()),
        );
        file.setSource('some text');
        for (let step = 0; step < 40; step++) {
          random.pick([
            () => editText(file, random),
            () => file.transact(() => editText(file, random), random.oneIn(2)),
            () => log.push(file.undo()),
            () => log.push(file.redo()),
            () => (file.dirty = false),
            () => file.setState('path', random.pick(['a', 'b'])),
            () => send(file, peer),
          ])();
          log.push([file.source, file.state, file.canUndo(), file.canRedo()]);
        }
        file.dispose();
      }, `seed ${seed}`);
    }
  });

  it.each(['code', 'markdown', 'raw'])(
    'gives the same signals on a standalone %s cell',
    (cell_type) => {
      for (let seed = 0; seed < 30; seed++) {
        expectSame((library, log) => {
          const random = new Random(seed);
          const cell = record(
            log,
            'cell',
            library.createStandaloneCell({ id: 'a', cell_type, source: ['a\n', 'b'] }),
          );
          for (let step = 0; step < 40; step++) {
            if (random.oneIn(4)) log.push(random.oneIn(2) ? cell.undo() : cell.redo());
            else editCell(cell, random);
            log.push([plain(cell), cell.dirty, cell.canUndo()]);
          }
          cell.dispose();
        }, `seed ${seed}`);
      }
    },
  );

  describe.each([false, true])(
    'on a notebook (per-cell undo: %s)',
    (disableDocumentWideUndoRedo) => {
      // Stock's undo cannot follow a move, and its move forgets the execution state.
      it.each(['moves', 'undo'])('gives the same signals, with %s', (mode) => {
        for (let seed = 0; seed < 100; seed++) {
          expectSame((library, log) => {
            const random = new Random(seed);
            const [notebook, peer] = ['notebook', 'peer'].map((name) =>
              record(log, name, new library.YNotebook({ disableDocumentWideUndoRedo })),
            );
            let count = 0;
            const fresh = () => ({
              id: `c${count++}`,
              cell_type: random.pick(['code', 'markdown', 'raw']),
              ...random.pick([{}, { source: 'text' }, { metadata: { k: 1 } }]),
            });
            const cells = [
              { id: 'first', cell_type: 'code', source: 'x = 1', outputs: [stream('1')] },
              fresh(),
              fresh(),
            ];
            notebook.setSource({
              nbformat: 4,
              nbformat_minor: 5,
              metadata: { title: 't', k: 0 },
              cells,
            });
            notebook.clearUndoHistory();
            for (let step = 0; step < 30; step++) {
              const { length } = notebook.cells;
              const cell: any = random.pick(notebook.cells);
              const history = [notebook, cell].flatMap((model) => [
                () => log.push(model.undo()),
                () => log.push(model.redo()),
              ]);
              const canMove = notebook.cells.every((c: any) => !c.ymodel.has('execution_state'));
              const moves = [
                () => canMove && notebook.moveCell(random.int(length), random.int(length)),
                () =>
                  canMove &&
                  length > 2 &&
                  notebook.moveCells(
                    ...random.pick([
                      [0, 2, 2],
                      [1, 0, 2],
                    ]),
                  ),
                () => length > 1 && notebook.deleteCell(random.int(length)),
                () => length > 3 && notebook.deleteCellRange(1, 3),
                () => notebook.insertCells(random.int(length + 1), [fresh(), fresh()]),
                () => notebook.addCell(fresh()),
              ];
              random.pick([
                ...[0, 1, 2, 3, 4, 5].map(() => () => editCell(cell, random)),
                ...(mode === 'moves' ? moves : history),
                () => notebook.setMetadata('k', random.pick([1, { deep: 1 }])),
                () => notebook.setMetadata({ title: 't', n: random.int(2) }),
                () => notebook.updateMetadata({ title: 't', fresh: count++ }),
                () => notebook.deleteMetadata('k'),
                () => (notebook.nbformat_minor = random.pick([4, 5])),
                () => (notebook.dirty = false),
              ])();
              log.push([plain(notebook.toJSON()), notebook.state, notebook.canUndo()]);
              send(notebook, peer);
            }
          }, `seed ${seed}`);
        }
      });

      it('gives the same signals when an insertion or a deletion is undone', () => {
        expectSame((library, log) => {
          const notebook = record(
            log,
            'notebook',
            new library.YNotebook({ disableDocumentWideUndoRedo }),
          );
          for (const id of 'abc')
            notebook.addCell({ id, cell_type: 'code', source: id, metadata: { tags: [id] } });
          notebook.deleteCell(1);
          for (const action of ['undo', 'undo', 'redo', 'redo', 'undo'])
            log.push(notebook[action](), plain(notebook.cells));
        });
      });
    },
  );
});

describe('the helpers of stock', () => {
  it('run one function at a time', () => {
    const mutex = ours.createMutex();
    const calls: string[] = [];
    expect(() =>
      mutex(() => {
        mutex(() => calls.push('inner'));
        throw new Error('outer');
      }),
    ).toThrow('outer');
    mutex(() => calls.push('after'));
    expect(calls).toEqual(['after']);
  });

  it("convert a map's event", () => {
    const map = new Y.Doc().getMap();
    let change;
    map.set('k', 1);
    map.observe((event) => (change = ours.convertYMapEventToMapChange(event)));
    map.set('k', 2);
    expect(change).toEqual(new Map([['k', { action: 'update', oldValue: 1, newValue: 2 }]]));
  });
});
