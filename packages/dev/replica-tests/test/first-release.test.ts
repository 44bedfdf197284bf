import { YNotebook } from '@ydocs/notebook';
import { Random, send, sync, updatesOf } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { YNotebook as ReleasedNotebook } from '../fixtures/released-notebook.js';
import { Room } from './rule/room.js';

const raw = (id: string, source: string): any => ({ id, cell_type: 'raw', source, metadata: {} });
const sources = (notebook: any) => notebook.cells.map((cell: any) => cell.getSource());
const stranded = (notebook: YNotebook) => notebook.stranded.map(({ text }) => text);

function reloaded(notebook: YNotebook): YNotebook {
  const ydoc = new Y.Doc();
  send(notebook, ydoc);
  return new YNotebook({ ydoc });
}

/** Three peers, whose first cell is `one`. If two of them move it, the copy of `rival` wins. */
function peers(cell: string) {
  const [loader, typist, mover] = [new YNotebook(), new YNotebook(), new YNotebook()];
  const rival = new ReleasedNotebook();
  const all = [typist, mover, rival];
  all.forEach(({ ydoc }, i) => (ydoc.clientID = i + 1));
  const first = { loaded: [raw('a', 'one')], added: [], split: [] }[cell]!;
  const cells = [...first, raw('b', 'two')];
  loader.initialize({ nbformat: 4, nbformat_minor: 5, metadata: {}, cells });
  sync(loader, ...all);
  if (cell === 'added') typist.insertCell(0, raw('a', 'one'));
  if (cell === 'split') {
    typist.deleteCell(0);
    typist.insertCell(0, raw('a', 'one\ntwo'));
    typist.splitCell(0, [4]);
  }
  sync(...all);
  return { typist, mover, rival };
}

describe.each(['loaded', 'added', 'split'])(
  'the first release drops the copy of a %s cell',
  (cell) => {
    it.each([
      ['the mover', 'stays open'],
      ['the mover', 'reloads'],
      ['someone else', 'stays open'],
      ['someone else', 'reloads'],
    ])('in which %s had typed, and the page %s until then', (who, page) => {
      const { typist, rival, ...others } = peers(cell);
      let { mover } = others;
      (who === 'the mover' ? mover : typist).cells[0].updateSource(3, 3, '!');
      send(typist, mover);
      mover.moveCell(0, 1);
      if (page === 'reloads') mover = reloaded(mover);
      rival.moveCell(0, 1);

      // The drop overtakes the winning copy, as it can among peers with no server.
      const [, ...drop] = updatesOf(rival, () => send(mover, rival));
      for (const update of drop) Y.applyUpdate(mover.ydoc, update);
      expect([sources(mover), stranded(mover)]).toEqual([['two'], ['!']]);

      mover = reloaded(mover);
      sync(mover, rival);
      expect(sources(rival)).toEqual(['two', 'one!']);
      expect([sources(mover), stranded(mover)]).toEqual([['two', 'one!'], []]);
    });
  },
);

describe('the first release moves a cell between the drop of a replay and the one that wins', () => {
  const steps: Record<string, (notebook: YNotebook, index: number) => unknown> = {
    'moves it': (notebook, index) => notebook.moveCell(index, 1 - index),
    'moves it twice': (notebook, index) =>
      [index, 1 - index].map((i) => notebook.moveCell(i, 1 - i)),
    'splits it': (notebook, index) => notebook.splitCell(index, [1]),
    'retypes it': (notebook, index) => notebook.changeCellType(index, 'markdown'),
    'merges it': (notebook) => notebook.mergeCells(0, 2),
  };
  const cases = Object.keys(steps).flatMap((step) => ['before', 'after'].map((at) => [step, at]));

  it.each(cases)('and a peer who lacks the drop %s %s hearing of that', (step, at) => {
    const { typist, mover, rival } = peers('loaded');
    const witness = reloaded(typist);
    const pass = (updates: Uint8Array[], to: { ydoc: Y.Doc }) => {
      for (const update of updates) Y.applyUpdate(to.ydoc, update);
    };
    typist.cells[0].updateSource(3, 3, '!');
    send(typist, witness);
    typist.cells[0].updateSource(4, 4, '?');
    mover.moveCell(0, 1);
    for (const peer of [typist, witness]) send(mover, peer);
    for (const peer of [mover, rival]) send(witness, peer);

    // The typist's replay is longer than that of the witness, who therefore drops its own.
    const [, ...drop] = updatesOf(witness, () => send(typist, witness));
    pass(drop, rival);
    expect([sources(rival), sources(mover)]).toEqual([
      ['two', 'one'],
      ['two', 'one!'],
    ]);
    const move = updatesOf(rival, () => rival.moveCell(1, 0));
    if (at === 'before') steps[step](mover, 1);
    pass(move, mover);
    if (at === 'after') steps[step](mover, 0);

    sync(mover, typist, witness, rival);
    expect(sources(mover).join('').match(/[!?]/g)).toEqual(['!', '?']);
    expect(stranded(mover)).toEqual([]);
    for (const peer of [typist, witness, rival]) expect(sources(peer)).toEqual(sources(mover));
  });
});

it('with our server, replayed text stays deleted if the first release then moves its cell', () => {
  const first = Y.encodeStateAsUpdate(peers('loaded').typist.ydoc);
  const room = new Room('server', new Random(1), { received: () => undefined }, first);
  const [typist, mover] = [room.join('ydocs', first), room.join('ydocs', first)];
  const old = room.join('released', first);
  typist.notebook.cells[0].updateSource(3, 3, '!');
  mover.notebook.moveCell(0, 1);
  room.drain();
  expect(sources(old.notebook)).toEqual(['two', 'one!']);

  room.disconnect(old);
  old.notebook.cells[1].updateSource(3, 4, '');
  old.notebook.moveCell(1, 0);
  room.drain();
  for (const { notebook } of room.nodes) expect(sources(notebook)).toEqual(['one', 'two']);
});
