import * as stock from '@jupyter/ydoc';
import { YAnnotations } from '@ydocs/annotations';
import { YNotebook } from '@ydocs/notebook';
import { sync } from '@ydocs/testing';
import { expect, it, onTestFinished } from 'vitest';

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
