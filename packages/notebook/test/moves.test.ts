import { YNotebook } from '@ydocs/notebook';
import { send, sync, updatesOf } from '@ydocs/test-helpers';
import * as Y from 'yjs';
import { describe, expect, it } from 'vitest';
import { abc, append, cell, code, content, ids, replicas, sources, stream } from './notebooks.js';

function expectSources(notebooks: YNotebook[], expected: string[]) {
  for (const notebook of notebooks) expect(sources(notebook)).toEqual(expected);
}

describe.each([
  ['directly', (all: YNotebook[]) => sync(all[0], ...all.slice(1))],
  ['through a relay that hears of the move first', (all: YNotebook[]) => sync(new Y.Doc(), ...all)],
  [
    'through a relay that hears of it last',
    (all: YNotebook[]) => sync(new Y.Doc(), ...all.toReversed()),
  ],
])('edits concurrent with a move, synced %s', (_, syncAll) => {
  it('reach the moved cell', () => {
    const [a, b] = replicas(2);
    a.moveCell(0, 2);
    append(b, 'a', '!');
    cell(b, 'a').updateSource(1, 3, '😀');
    syncAll([a, b]);
    expectSources([a, b], ['beta', 'gamma', 'a😀ha!']);
  });

  it('include outputs, metadata and the execution', () => {
    const source = content([
      code('a', '', { metadata: { gone: 1, kept: 1 }, outputs: [stream('old'), stream('1')] }),
      code('b', ''),
    ]);
    const [a, b] = replicas(2, { source });
    a.moveCell(0, 1);
    cell(a, 'a').setMetadata('mover', 1);
    const edited = cell(b, 'a');
    edited.appendStreamOutput(1, '2');
    edited.updateOutputs(0, 1, [{ output_type: 'error' }]);
    edited.setMetadata({ kept: 1, tags: ['t'] });
    edited.execution_count = 7;
    edited.executionState = 'running';
    syncAll([a, b]);
    const metadata = { kept: 1, tags: ['t'], mover: 1 };
    expect(a.getCell(1).toJSON()).toEqual(
      code('a', '', {
        metadata,
        execution_count: 7,
        outputs: [{ output_type: 'error' }, stream('12')],
      }),
    );
    expect(cell(a, 'a').executionState).toBe('running');
  });

  it('follow a chain of moves', () => {
    const [a, b] = replicas(2);
    for (let i = 0; i < 100; i++) a.moveCell(0, 2);
    for (const id of 'abc') append(b, id, '!');
    syncAll([a, b]);
    expectSources([a, b], ['beta!', 'gamma!', 'alpha!']);
  });

  it('leave one cell when both move it, with the later edits of both', () => {
    const [a, b] = replicas(2);
    a.moveCell(0, 2);
    b.moveCell(0, 1);
    cell(a, 'a').updateSource(0, 0, '<');
    append(b, 'a', '>');
    syncAll([a, b]);
    expect(ids(a).toSorted()).toEqual(['a', 'b', 'c']);
    expect(b.toJSON()).toEqual(a.toJSON());
    expect(cell(a, 'a').source).toBe('<alpha>');
    expect(a.ydoc.getArray('cells')).toHaveLength(3);
  });

  it("keep their order when two people typed into each other's text", () => {
    const [a, b, c] = replicas(3);
    a.moveCell(0, 2);
    [...'12345678'].forEach((digit, i) => {
      cell(i % 2 ? b : c, 'a').updateSource(5 + (i >> 1), 5 + (i >> 1), digit);
      sync(b, c);
    });
    const typed = cell(b, 'a').source;
    syncAll([a, b, c]);
    expectSources([a, b, c], ['beta', 'gamma', typed]);
  });

  it('do not bring back text that was deleted before the move', () => {
    const [a, b] = replicas(2);
    append(b, 'a', ' typo');
    sync(a, b);
    cell(a, 'a').updateSource(5, 10);
    a.moveCell(0, 2);
    const seen: string[] = [];
    b.ydoc.on('update', () => seen.push(cell(b, 'a').source));
    syncAll([a, b]);
    expect(new Set(seen)).toEqual(new Set(['alpha']));
  });
});

describe('a move', () => {
  it('is a deletion and an insertion to listeners', () => {
    const [a, b] = replicas(2);
    const seen: unknown[] = [];
    b.changed.connect((_, { cellsChange }) => {
      if (cellsChange)
        seen.push(cellsChange.map((step) => step.insert?.map(({ id }) => id) ?? step));
    });
    a.moveCell(0, 2);
    send(a, b);
    expect(seen).toEqual([[{ delete: 1 }, { retain: 2 }, ['a']]]);
  });

  it('survives a report of the typing as deleted that overtakes it', () => {
    const [a, b] = replicas(2);
    const relay = new Y.Doc({ gc: false });
    send(a, relay);
    append(b, 'a', '!');
    a.moveCell(0, 2);
    send(a, relay);
    const [report] = updatesOf(relay, () => send(b, relay));
    Y.applyUpdate(b.ydoc, report);
    expect(cell(b, 'a').source).toBe('alpha');
    sync(relay, a, b);
    expectSources([a, b], ['beta', 'gamma', 'alpha!']);
  });

  it('keeps a bounded number of small records, however often cells move', () => {
    const [a, b] = replicas(2);
    for (let i = 0; i < 700; i++) {
      (i % 2 ? a : b).moveCell(0, 2);
      sync(a, b);
    }
    const records = a.ydoc.getArray('ydocs:moves').toJSON();
    expect(records.length).toBeLessThan(350);
    expect(JSON.stringify(records[0]).length).toBeLessThan(120);
  });

  it('leaves a bounded number of records of deleted cells', () => {
    const [notebook] = replicas(1);
    for (let i = 0; i < 1400; i++) {
      notebook.addCell(code(undefined, ''));
      notebook.moveCell(3, 0);
      notebook.deleteCell(0);
    }
    expect(notebook.ydoc.getArray('ydocs:moves').length).toBeLessThan(400);
    expect(notebook.ydoc.getMap('ydocs:rescue').size).toBeLessThan(1200);
  });

  it('ignores records that it cannot read', () => {
    const [a, b] = replicas(2);
    a.ydoc
      .getArray('ydocs:moves')
      .push([
        7,
        null,
        { v: 2 },
        { v: 1, runs: [0, 0, -1], clients: [1] },
        { v: 1, runs: [5, 0, 9] },
      ]);
    append(a, 'a', '!');
    b.moveCell(0, 2);
    sync(a, b);
    expectSources([a, b], ['beta', 'gamma', 'alpha!']);
  });
});

describe('positions', () => {
  it('follow moves and replays on every replica, also one that joins later', () => {
    const [a, b] = replicas(2);
    a.moveCell(0, 2);
    const before = a.sharedTexts.createPosition('a', 2);
    const end = a.sharedTexts.createPosition('a', 5);
    a.moveCell(2, 1);
    cell(b, 'a').updateSource(0, 0, 'xyz');
    const typed = Y.createRelativePositionFromTypeIndex(cell(b, 'a').ysource, 2, -1);
    sync(a, b);
    const late = new YNotebook();
    send(a, late);
    for (const { sharedTexts } of [a, b, late]) {
      const sent = [before, typed].map((position) =>
        Y.decodeRelativePosition(Y.encodeRelativePosition(position)),
      );
      const found = [before, end, typed, ...sent].map((position) =>
        sharedTexts.resolvePosition(position),
      );
      expect(found).toEqual([5, 8, 2, 5, 2].map((index) => ({ part: 'a', index })));
    }
    a.deleteCell(1);
    expect(a.sharedTexts.resolvePosition(before)).toBeNull();
  });
});

describe.each([false, true])('undo (per cell: %s)', (perCell) => {
  it("reverts typing and deleting after a peer's move", () => {
    const [a, b] = replicas(2, { perCell });
    cell(a, 'a').updateSource(4, 5);
    cell(a, 'a').updateSource(3, 4);
    cell(a, 'a').updateSource(1, 1, '!');
    sync(a, b);
    b.moveCell(0, 2);
    cell(b, 'a').updateSource(0, 0, '>');
    sync(a, b);
    const states = ['undo', 'undo', 'undo', 'redo', 'redo', 'redo'].map((action) => {
      cell(a, 'a')[action]();
      sync(a, b);
      return cell(b, 'a').source;
    });
    expect(states).toEqual(['>alp', '>alph', '>alpha', '>alph', '>alp', '>a!lp']);
  });

  it('reverts typing after its own move', () => {
    const [notebook] = replicas(1, { perCell });
    append(notebook, 'a', '!');
    notebook.moveCell(0, 2);
    if (!perCell) notebook.undo();
    expect(cell(notebook, 'a').undo()).toBe(true);
    expectSources([notebook], perCell ? ['beta', 'gamma', 'alpha'] : ['alpha', 'beta', 'gamma']);
  });

  it("moves a cell back, once, with a peer's typing", () => {
    const [a, b] = replicas(2, { perCell });
    a.moveCell(0, 2);
    sync(a, b);
    append(b, 'a', '1');
    sync(a, b);
    append(b, 'a', '2');
    a.undo();
    sync(a, b);
    expectSources([a, b], ['alpha12', 'beta', 'gamma']);
    a.redo();
    sync(a, b);
    expectSources([a, b], ['beta', 'gamma', 'alpha12']);
  });

  it('leaves streamed output', () => {
    const [notebook] = replicas(1, { perCell });
    append(notebook, 'a', '!');
    cell(notebook, 'a').setOutputs([stream('1')]);
    cell(notebook, 'a').appendStreamOutput(0, '2');
    cell(notebook, 'a').undo();
    expect(notebook.getCell(0).toJSON()).toEqual(code('a', 'alpha', { outputs: [stream('12')] }));
  });

  it('brings a deleted cell back once, with its tags and concurrent typing', () => {
    const [a, b, c] = replicas(3, { perCell });
    cell(b, 'a').setMetadata('tags', ['t']);
    sync(a, b, c);
    append(c, 'a', '!');
    for (const action of [(n: YNotebook) => n.deleteCell(0), (n: YNotebook) => n.undo()]) {
      [a, b].forEach(action);
      sync(a, b, c);
    }
    expectSources([a, b, c], ['alpha!', 'beta', 'gamma']);
    for (const notebook of [a, b, c]) expect(cell(notebook, 'a').metadata).toEqual({ tags: ['t'] });
  });

  it('brings back the outputs and tags that a step cleared before it moved or deleted the cell', () => {
    const source = content([
      code('a', 'x', { metadata: { tags: ['t'] }, outputs: [stream('1')] }),
      code('b', ''),
    ]);
    for (const finish of [(n: YNotebook) => n.deleteCell(0), (n: YNotebook) => n.moveCell(0, 1)]) {
      const [notebook] = replicas(1, { perCell, source });
      notebook.transact(() => {
        cell(notebook, 'a').clearOutputs();
        cell(notebook, 'a').deleteMetadata('tags');
        finish(notebook);
      });
      const after = notebook.toJSON();
      const states = (['undo', 'redo', 'undo'] as const).map(
        (action) => notebook[action]() && notebook.toJSON(),
      );
      expect(states).toEqual([source, after, source]);
    }
  });

  it("reverts metadata after a peer's move, except what the peer has changed", () => {
    const [a, b] = replicas(2, { perCell });
    cell(a, 'a').transact(() => cell(a, 'a').setMetadata({ x: 1, y: 1 }));
    sync(a, b);
    cell(b, 'a').setMetadata('y', 2);
    b.moveCell(0, 2);
    sync(a, b);
    cell(a, 'a').undo();
    expect(cell(a, 'a').metadata).toEqual({ y: 2 });
  });

  it('does not restore text that a reload has put back', () => {
    const [notebook] = replicas(1, { perCell });
    cell(notebook, 'a').updateSource(0, 2);
    notebook.fromJSON(abc());
    cell(notebook, 'a').undo();
    expect(cell(notebook, 'a').source).toBe(perCell ? 'alpha' : 'pha');
  });

  it('works with a second model on the same document', () => {
    const [notebook] = replicas(1, { perCell });
    const twin = new YNotebook({ ydoc: notebook.ydoc });
    cell(notebook, 'a').updateSource(0, 2);
    notebook.moveCell(0, 1);
    notebook.undo();
    cell(notebook, 'a').undo();
    expectSources([notebook, twin], ['alpha', 'beta', 'gamma']);
  });

  it('keeps ids unique when a peer has reused that of the cell it brings back', () => {
    const [a, b] = replicas(2, { perCell });
    a.deleteCell(0);
    sync(a, b);
    b.addCell(code('a', 'other'));
    sync(a, b);
    a.undo();
    expect(new Set(ids(a)).size).toBe(4);
  });

  it('reverts a reload', () => {
    const [notebook] = replicas(1, { perCell });
    const changed = content([
      code('c', 'gamma'),
      code('n', 'new'),
      code('a', 'ALPHA', { outputs: [stream('x')] }),
    ]);
    notebook.fromJSON(changed);
    notebook.undo();
    expect(notebook.toJSON()).toEqual(abc());
    notebook.redo();
    expect(notebook.toJSON()).toEqual(changed);
  });
});

describe('concurrent minimal changes', () => {
  it('merge a reload with typing', () => {
    const [a, b] = replicas(2);
    const changed = abc();
    changed.cells[2].source = 'GAMMA';
    a.fromJSON(changed);
    append(b, 'a', '!');
    sync(a, b);
    expectSources([a, b], ['alpha!', 'beta', 'GAMMA']);
  });

  it('merge two setSource calls', () => {
    const [a, b] = replicas(2, { source: content([code('a', 'one\ntwo\nthree')]) });
    cell(a, 'a').setSource('ONE\ntwo\nthree');
    cell(b, 'a').setSource('one\ntwo\nTHREE');
    sync(a, b);
    expectSources([a, b], ['ONE\ntwo\nTHREE']);
  });
});
