import { YNotebook } from '@ydocs/notebook';
import { Random } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { Room, topologies, type Node, type Topology } from './rule/room.js';

const HEAD = 'frame = load("sales.csv")\nframe = frame.dropna()';
const TAIL = 'total = frame.price.sum()\nprint(total)';
const NEXT = 'plot(frame.price)\nshow()';
const LAST = '# The end';

const code = (source: string, id?: string): any => ({
  id,
  cell_type: 'code',
  source,
  metadata: {},
});
const sourcesOf = ({ notebook }: Node): string[] =>
  notebook.cells.map((cell: any) => cell.getSource());

function open(topology: Topology, ...kinds: Node['kind'][]) {
  const loader = new YNotebook();
  const cells = [code(`${HEAD}\n${TAIL}`, 'a'), code(NEXT, 'b'), code(LAST, 'c')];
  loader.initialize({ nbformat: 4, nbformat_minor: 5, metadata: {}, cells });
  const first = Y.encodeStateAsUpdate(loader.ydoc);
  return (seed: number) => {
    const room = new Room(topology, new Random(seed), { received() {} }, first);
    const people = kinds.map((kind) => room.join(kind, first));
    room.drain();
    return { room, people };
  };
}

/** As JupyterLab does it. */
function replace(notebook: any, index: number, count: number, cells: object[]) {
  notebook.transact(() => {
    notebook.deleteCellRange(index, index + count);
    notebook.insertCells(index, cells);
  });
}

const byAnyone = {
  'moves it': (n) => n.moveCell(0, 2),
  'moves the next': (n) => n.moveCell(1, 2),
  'retypes it': (n) => replace(n, 0, 1, [{ ...code(`${HEAD}\n${TAIL}`, 'a'), cell_type: 'raw' }]),
  'splits it': (n) => replace(n, 0, 1, [code(HEAD), code(TAIL)]),
  'merges it': (n) => replace(n, 0, 2, [code(`${HEAD}\n${TAIL}\n\n${NEXT}`)]),
};
const steps = {
  ...byAnyone,
  'calls changeCellType': (n) => n.changeCellType(0, 'markdown'),
  'calls splitCell': (n) => n.splitCell(0, [26]),
  'calls mergeCells': (n) => n.mergeCells(0, 2),
};

const linesOf = (sources: string[]) =>
  sources
    .flatMap((source) => source.split('\n'))
    .filter(Boolean)
    .sort();

/** Stock's deletions have no record, and must not be taken for copies that have lost. */
function expectStockCanDelete(room: Room, what: string) {
  const stock = room.join('stock', Y.encodeStateAsUpdate(room.people[0].doc));
  for (let left = stock.notebook.cells.length - 1; left >= 0; left--) {
    room.drain();
    stock.notebook.deleteCell(0);
    room.drain();
    expect(sourcesOf(stock), what).toHaveLength(left);
  }
}

describe.each(topologies)('two people who reshape one cell at once, with a %s', (topology) => {
  describe.each(['ydocs', 'stock'] as const)('ydocs and %s', (kind) => {
    const start = open(topology, 'ydocs', kind, 'ydocs');
    const expected = linesOf([HEAD.replace('dropna', 'dropna_all'), `${TAIL} # done`, NEXT, LAST]);

    it.each(Object.keys(steps))(
      'leave each line once, with a third one’s typing, if ydocs %s',
      (ours) => {
        for (const [i, theirs] of Object.keys(byAnyone).entries()) {
          for (const [j, hitch] of ['online', 'offline', 'reloaded'].entries()) {
            // Where both cells had gone already, stock's merge looks like a paste, which must stay.
            const isLikePaste = kind === 'stock' && /merge/.test(ours) && /merge/.test(theirs);
            if (isLikePaste && (topology !== 'server' || hitch !== 'online')) continue;
            const { room, people } = start(i * 3 + j);
            const [a, b, typist] = people;
            if (hitch !== 'online') room.disconnect(b);
            steps[ours](a.notebook);
            steps[theirs](b.notebook);
            const [cell] = typist.notebook.cells;
            cell.updateSource(cell.source.length, cell.source.length, ' # done');
            cell.updateSource(HEAD.length - 2, HEAD.length - 2, '_all');
            while (room.deliver());
            if (hitch === 'reloaded') for (const node of room.nodes) room.reload(node);
            room.drain();
            const what = `the other ${theirs}, ${hitch}`;
            expect(linesOf(sourcesOf(a)), what).toEqual(expected);
            expect([sourcesOf(b), a.notebook.stranded], what).toEqual([sourcesOf(a), []]);
            room.dispose();
          }
        }
      },
    );
  });

  describe.each(['ydocs', 'stock'] as const)('ydocs undoes, and %s changes', (kind) => {
    const start = open(topology, 'ydocs', kind, 'ydocs');
    const expected = linesOf([HEAD.replace('load', 'reload'), TAIL, NEXT, LAST]);
    const textAt = (n, i) => n.cells[i].getSource();
    const changes = {
      moves: (n, i) => n.moveCell(i, n.cells.length - 1),
      retypes: (n, i) =>
        replace(n, i, 1, [{ ...code(textAt(n, i), n.cells[i].id), cell_type: 'raw' }]),
      splits: (n, i) =>
        replace(
          n,
          i,
          1,
          textAt(n, i)
            .split(/\n+/)
            .map((line) => code(line)),
        ),
      merges: (n, i) => replace(n, i, 2, [code(`${textAt(n, i)}\n\n${textAt(n, i + 1)}`)]),
    };
    const cases = Object.keys(changes).flatMap((change) => [0, 1].map((i) => [change, i] as const));

    const undoable = ['splits it', 'calls splitCell', 'calls mergeCells', 'calls changeCellType'];

    it.each(undoable)('a cell that it made when it %s: redo loses no line', (ours) => {
      for (const [i, [theirs, index]] of cases.entries()) {
        const { room, people } = start(i);
        const [a, b] = people;
        steps[ours](a.notebook);
        room.drain();
        if (theirs === 'merges' && index + 1 === b.notebook.cells.length) continue;
        changes[theirs](b.notebook, index);
        for (const action of ['undo', 'redo', 'undo', 'redo']) {
          room.drain();
          a.notebook[action]();
          room.drain();
          const what = `the other ${theirs} cell ${index}, ${action}`;
          expect(linesOf(sourcesOf(b)), what).toEqual(linesOf([HEAD, TAIL, NEXT, LAST]));
          expect([sourcesOf(a), a.notebook.stranded], what).toEqual([sourcesOf(b), []]);
        }
        room.dispose();
      }
    });

    it.each(undoable)('a cell that it made when it %s: no line is lost', (ours) => {
      for (const [i, [theirs, index]] of cases.entries()) {
        for (const [j, hitch] of ['first', 'online', 'offline', 'reloaded'].entries()) {
          const { room, people } = start(i * 4 + j);
          const [a, b, typist] = people;
          steps[ours](a.notebook);
          room.drain();
          if (theirs === 'merges' && index + 1 === b.notebook.cells.length) continue;
          if (j > 1) room.disconnect(b);
          changes[theirs](b.notebook, index);
          typist.notebook.cells[0].updateSource(8, 8, 're');
          if (hitch === 'first') room.drain();
          a.notebook.undo();
          while (room.deliver());
          if (hitch === 'reloaded') for (const node of room.nodes) room.reload(node);
          room.drain();
          const what = `the other ${theirs} cell ${index}, ${hitch}`;
          // What stock makes of a cell that has gone already can look like a paste, which must stay.
          const mayDouble = kind === 'stock' && hitch !== 'first';
          expect(linesOf(sourcesOf(a)), what).toEqual(
            mayDouble ? expect.arrayContaining(expected) : expected,
          );
          expect([sourcesOf(b), a.notebook.stranded], what).toEqual([sourcesOf(a), []]);
          if (hitch === 'online') expectStockCanDelete(room, what);
          room.dispose();
        }
      }
    });
  });

  describe('and take that back before they hear of each other', () => {
    const start = open(topology, 'ydocs', 'ydocs', 'ydocs');
    const expected = linesOf([HEAD.replace('load', 'reload'), TAIL, NEXT, LAST]);
    const pairs = Object.keys(steps).flatMap((ours) =>
      Object.keys(steps).map((theirs) => [ours, theirs]),
    );
    const endings = {
      'one undoes': (a) => a.undo(),
      'one undoes and redoes': (a) => [a.undo(), a.redo()],
      'both undo': (a, b) => [a.undo(), b.undo()],
    };

    it.each(Object.keys(endings))('leave each line once if %s', (ending) => {
      for (const [i, [ours, theirs]] of pairs.entries()) {
        for (const [j, hitch] of ['online', i % 2 ? 'offline' : 'reloaded'].entries()) {
          const { room, people } = start(i * 2 + j);
          const [a, b, typist] = people;
          if (hitch !== 'online') room.disconnect(b);
          steps[ours](a.notebook);
          steps[theirs](b.notebook);
          typist.notebook.cells[0].updateSource(8, 8, 're');
          endings[ending](a.notebook, b.notebook);
          while (room.deliver());
          if (hitch === 'reloaded') for (const node of room.nodes) room.reload(node);
          room.drain();
          const what = `one ${ours}, the other ${theirs}, ${hitch}`;
          expect(linesOf(sourcesOf(a)), what).toEqual(expected);
          expect([sourcesOf(b), a.notebook.stranded], what).toEqual([sourcesOf(a), []]);
          if (hitch === 'online') expectStockCanDelete(room, what);
          room.dispose();
        }
      }
    });
  });

  describe('is not what happened', () => {
    const start = open(topology, 'ydocs', 'stock');

    it.each([
      ['above', 0],
      ['below', 2],
      ['below a new cell', 3],
    ])('if stock pastes the parts of a split cell %s', (_, index) => {
      const { room, people } = start(index);
      const [a, b] = people;
      a.notebook.splitCell(0, [HEAD.length]);
      a.notebook.insertCell(2, code('new'));
      room.drain();
      room.disconnect(b);
      b.notebook.insertCells(index, [code(HEAD), code(TAIL)]);
      room.drain();
      expect(sourcesOf(a)).toEqual([HEAD, TAIL, 'new', NEXT, LAST].toSpliced(index, 0, HEAD, TAIL));
    });

    it.each([0, 1])('if stock pastes a merged cell at %i', (index) => {
      const { room, people } = start(index);
      const [a, b] = people;
      a.notebook.mergeCells(0, 2);
      room.drain();
      room.disconnect(b);
      const [merged] = sourcesOf(b);
      b.notebook.insertCell(index, code(merged));
      room.drain();
      expect(sourcesOf(a)).toEqual([merged, merged, LAST]);
    });

    it('if stock duplicates a cell that is being moved', () => {
      const { room, people } = start(1);
      const [a, b] = people;
      room.disconnect(b);
      a.notebook.moveCell(1, 2);
      b.notebook.insertCell(2, code(NEXT));
      room.drain();
      expect(sourcesOf(a).filter((source) => source === NEXT)).toHaveLength(2);
    });
  });

  it.each(['ydocs', 'stock'] as const)('keeps typing in an empty cell that %s merges', (kind) => {
    const { room, people } = open(topology, 'ydocs', kind)(1);
    const [a, b] = people;
    a.notebook.insertCell(2, code(''));
    room.drain();
    replace(b.notebook, 1, 2, [code(`${NEXT}\n\n`)]);
    a.notebook.cells[2].updateSource(0, 0, 'typed');
    room.drain();
    expect(sourcesOf(b).slice(1)).toEqual([`${NEXT}\n\ntyped`, LAST]);
  });
});
