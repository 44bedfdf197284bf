import { YAnnotations } from '@ydocs/annotations';
import { defineDocumentType, sharedText } from '@ydocs/define';
import { sync } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { notebookOf, openNotebook, source } from './helpers.js';

const type = defineDocumentType({
  name: 'board',
  version: 1,
  extensions: ['.board'],
  schema: z.object({ tasks: z.array(z.object({ id: z.string(), title: sharedText() })) }),
});
const [write, review, ship] = ['Write the guide', 'Review the guide', 'Ship it'].map((title) => ({
  id: title[0],
  title,
}));
const part = '/tasks/0/title';

function open(tasks = [write, review, ship]) {
  const board = type.create();
  board.initialize({ tasks });
  board.undoManager.captureTimeout = 0;
  return { board, ydoc: board.ydoc, notes: new YAnnotations(board, { source }) };
}

function commented(tasks?: (typeof write)[]) {
  const opened = open(tasks);
  opened.notes.add({ target: { part, start: 10, end: 15 } });
  opened.notes.add({ target: { part } });
  return opened;
}

const ranges = (notes: YAnnotations) => notes.all().map(({ range }) => range);
const on = (index: number) =>
  [10, 0].map((start) => ({ part: `/tasks/${index}/title`, start, end: 15 }));

describe('a text in a list', () => {
  it('keeps its threads when a reload reorders the list', () => {
    const [a, b] = [commented(), open()];
    a.board.merge({ tasks: [write, review, ship] }, { tasks: [review, ship, write] });
    sync(a, b);
    expect([ranges(a.notes), ranges(b.notes)]).toEqual([on(2), on(2)]);
  });

  it('gets its threads back on every replica when its deletion is undone', () => {
    const [a, b] = [commented(), open()];
    a.board.delete(['tasks', 0]);
    sync(a, b);
    expect(ranges(b.notes)).toEqual([null, null]);
    a.board.undo();
    sync(a, b);
    expect(ranges(b.notes)).toEqual(on(0));
  });

  it('is imported by its text, not by its index', () => {
    const json = commented().notes.toJSON();
    const [moved, gone] = [open([ship, review, write]), open([review, ship])];
    for (const { notes } of [moved, gone]) notes.import(json);
    expect([ranges(moved.notes), ranges(gone.notes)]).toEqual([on(2), [null, null]]);
  });

  it('leaves no orphan to the item that takes its index, even an equal one', () => {
    const twin = { ...write, id: 'twin' };
    const { board, notes } = commented([write, twin]);
    const before = notes.toJSON();
    board.delete(['tasks', 0]);
    board.push(['tasks'], { ...write, id: 'later' });
    expect(ranges(notes)).toEqual([null, null]);
    for (const json of [before, notes.toJSON()]) {
      const fresh = open([twin]).notes;
      fresh.import(json);
      expect(ranges(fresh)).toEqual([null, null]);
    }
  });

  it('keeps an accept that is made during a reordering', () => {
    const [a, b] = [open(), open()];
    const note = a.notes.suggest({ target: { part, start: 10, end: 15 }, replacement: 'book' });
    sync(a, b);
    note.accept();
    b.board.setSource({ tasks: [review, ship, write] });
    sync(a, b);
    expect([note.status, b.notes.get(note.id)!.status]).toEqual(['accepted', 'accepted']);
    expect(a.board.get(['tasks', 2, 'title'])).toBe('Write the book');
  });
});

describe('a cell', () => {
  const sources = ['rate = 0.05', 'a 😀 b', 'gamma'];

  it('keeps its threads when a reload brings new ids', () => {
    const { notebook, notes } = openNotebook(sources);
    notes.add({ target: { part: 'a', start: 7, end: 11 } });
    notes.add({ target: { part: 'c' } });
    const renamed = notebookOf(sources);
    for (const cell of renamed.cells) cell.id += '2';
    notebook.merge(notebookOf(sources), renamed);
    expect(ranges(notes)).toEqual([
      { part: 'a2', start: 7, end: 11 },
      { part: 'c2', start: 0, end: 5 },
    ]);
  });

  it('is found without an id among other neighbours, however short', () => {
    const { notebook, notes } = openNotebook(notebookOf(sources, 4));
    notes.add({ target: { part: notebook.cells[1].id, start: 2, end: 4 } });
    notes.add({ target: { part: notebook.cells[2].id } });
    const other = openNotebook(notebookOf(['new', ...sources.toReversed()], 4));
    other.notes.import(notes.toJSON());
    expect(ranges(other.notes)).toEqual([
      { part: other.notebook.cells[2].id, start: 2, end: 4 },
      { part: other.notebook.cells[1].id, start: 0, end: 5 },
    ]);
  });

  it('stays the target of a thread on all of it after an accept', () => {
    const { notebook, notes } = openNotebook(sources);
    const note = notes.add({ target: { part: 'c' } });
    note.suggest({ replacement: 'delta' });
    note.accept();
    expect(notebook.cells[2].source).toBe('delta');
    notebook.cells[2].setSource('1234');
    expect(note).toMatchObject({ scope: 'part', range: { part: 'c', start: 0, end: 4 } });
  });
});
