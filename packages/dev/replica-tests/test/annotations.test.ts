import * as stock from '@jupyter/ydoc';
import { YAnnotations } from '@ydocs/annotations';
import { YNotebook } from '@ydocs/notebook';
import { Random, send, sync } from '@ydocs/test-helpers';
import { describe, expect, it, onTestFinished } from 'vitest';

const source = 'urn:example:notebook';

function open() {
  const cells = ['rate = 0.05\nprint(rate)', 'print(rate)'].map((source, i) => ({
    id: 'ab'[i],
    cell_type: 'raw',
    source,
    metadata: {},
  }));
  const [ours, theirs] = [YNotebook.create({ data: { cells } }), new stock.YNotebook()];
  onTestFinished(() => theirs.dispose());
  const notes = new YAnnotations(ours, { source });
  const note = notes.add({ target: { part: 'a', start: 12, end: 23 }, body: 'Needed?' });
  sync(ours, theirs);
  return { ours, theirs, notes, note };
}

it('follows a stock move, although the text changed since the comment', () => {
  const { ours, theirs, notes, note } = open();
  const cell = notes.add({ target: { part: 'a' } });
  theirs.getCell(0).updateSource(18, 22, 'round(100 * rate, 2), "percent"');
  sync(ours, theirs);
  theirs.moveCell(0, 1);
  sync(ours, theirs);
  theirs.getCell(1).updateSource(0, 0, '# ');
  sync(ours, theirs);
  expect(note).toMatchObject({
    quote: 'print(round(100 * rate, 2), "percent")',
    range: { part: 'a', start: 14 },
  });
  expect(cell.range).toMatchObject({ part: 'a', start: 0 });
  expect(theirs.toJSON().cells).toEqual(ours.toJSON().cells);

  const late = new YNotebook();
  sync(late, theirs);
  expect(new YAnnotations(late, { source }).toJSON()).toEqual(notes.toJSON());
});

it('is orphaned by a stock deletion of its cell, until that is undone', () => {
  const { ours, theirs, note } = open();
  theirs.deleteCell(0);
  sync(ours, theirs);
  expect(note.range).toBeNull();
  theirs.undo();
  sync(ours, theirs);
  expect(note.range).toEqual({ part: 'a', start: 12, end: 23 });
});

describe.each([
  ['replacement', 7, 11, '0.07'],
  ['extension', 0, 4, 'rates'],
  ['insertion', 23, 23, ' # per year'],
  ['deletion', 11, 23, ''],
])('a suggested %s', (_, start, end, replacement) => {
  const original = 'rate = 0.05\nprint(rate)';
  const texts = {
    open: original,
    accepted: original.slice(0, start) + replacement + original.slice(end),
  };

  function suggested() {
    const { ours, theirs, notes } = open();
    const { id } = notes.suggest({ target: { part: 'a', start, end }, replacement });
    const other = new YNotebook();
    sync(ours, theirs, other);
    const threads = [notes, new YAnnotations(other, { source })].map((each) => each.get(id)!);
    const state = () => {
      sync(ours, theirs, other);
      const { source } = ours.cells.find(({ id }) => id === 'a')!;
      return [source, ...threads.map(({ status }) => status)];
    };
    return { ours, theirs, other, threads, state };
  }

  it('stays accepted through a stock move at the same time', () => {
    const { theirs, threads, state } = suggested();
    threads[0].accept();
    theirs.moveCell(0, 1);
    expect(state()).toEqual([texts.accepted, 'accepted', 'accepted']);
  });

  it('is open again after an undo during a stock move', () => {
    const { ours, theirs, threads, state } = suggested();
    threads[0].accept();
    state();
    ours.undo();
    theirs.moveCell(0, 1);
    expect(state()).toEqual([texts.open, 'open', 'open']);
  });

  it.each([1, 2])('applies one of two accepts, in the old and the moved copy (%i)', (client) => {
    const { ours, theirs, other, threads, state } = suggested();
    [ours.ydoc.clientID, other.ydoc.clientID] = [client, 3 - client];
    threads[0].accept();
    theirs.moveCell(0, 1);
    send(theirs, other);
    threads[1].accept();
    expect(state()).toEqual([texts.accepted, 'accepted', 'accepted']);
  });

  it.each([['stock'], ['ours']])('agrees with its text after accepts and moves by %s', (mover) => {
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const { ours, theirs, other, threads, state } = suggested();
      const replicas = [ours, other, theirs];
      replicas.forEach(({ ydoc }, i) => (ydoc.clientID = 1 + ((i + seed) % 3)));
      // A stock move of two accepts that nobody has yet settled would copy both.
      const accepters = mover === 'stock' ? [threads[seed % 2]] : threads;
      for (let step = 0; step < 12; step++) {
        const thread = random.pick(accepters);
        const action = random.int(4);
        if (action < 2) send(random.pick(replicas), random.pick(replicas));
        else if (action === 2) (mover === 'stock' ? theirs : other).moveCell(0, 1);
        else if (thread.status === 'open' && thread.range) thread.accept();
      }
      const [text, status, same] = state();
      expect([text, same], `seed ${seed}`).toEqual([texts[status as 'open'], status]);
    }
  });
});
