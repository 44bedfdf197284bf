import { YNotebook } from '@ydocs/notebook';
import { send, sync, updatesOf } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { YNotebook as ReleasedNotebook } from '../fixtures/released-notebook.js';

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
