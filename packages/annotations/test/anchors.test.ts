import { YAnnotations } from '@ydocs/annotations';
import { defineDocumentType, sharedText } from '@ydocs/define';
import { Random, send, sync } from '@ydocs/test-helpers';
import { expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { changesOf, notebookOf, openFile, openNotebook, over, source } from './helpers.js';

const TEXT = 'import os\nx = 1\nprint(x)\nprint(y)\nreturn the total\n';

it('follows concurrent typing, and does not grow at its ends', () => {
  const [a, b] = [openFile('one two three'), openFile('one two three')];
  const { id } = a.notes.add({ target: { start: 4, end: 7 } });
  for (const at of [7, 5, 4]) b.file.updateSource(at, at, '_');
  sync(a, b);
  for (const { notes } of [a, b])
    expect(notes.get(id)).toMatchObject({ range: { start: 5, end: 9 }, quote: 't_wo' });
  a.file.transact(() => {
    a.file.updateSource(0, 0, '>');
    expect(a.notes.get(id)!.range).toEqual({ start: 6, end: 10 });
  });
});

it.each([
  [TEXT, 'print(x)'],
  ['print(x)\nprint(y)\n', 'print(x)'],
  ['a = 1\nprint(x)\nprint(x)\nb = 2\n', 'print(x)'],
  ['print(x)\nprint(y)\nprint(z)\nprint(w)\n', 'print(y)'],
  ['go()\n'.repeat(40), 'go()', 100],
  [
    'total = compute_the_sum(rows, column_a)\ntotal = compute_the_sum(rows, column_b)\n',
    'total = compute_the_sum(rows, column_a)',
  ],
])('orphans a deleted line of %j, live and on import', (text, line, from = 0) => {
  const { file, notes } = openFile(text);
  const target = over(text, line, from);
  const note = notes.add({ target, body: 'Debug output' });
  const before = notes.toJSON();
  file.updateSource(target.start, target.end + 1);
  expect(note).toMatchObject({ range: null, quote: line, entries: [{ value: 'Debug output' }] });
  for (const json of [before, notes.toJSON()]) {
    const fresh = openFile(file.source).notes;
    expect(fresh.import(json).warnings).toMatchObject([{ code: 'orphaned' }]);
    expect(fresh.get(note.id)).toMatchObject({ range: null, quote: line });
  }
  file.undo();
  expect(note.range).toEqual(target);
});

it.each([
  [0, 0],
  [-3, 3],
  [0, -4],
  [4, 2],
])('survives delete and undo on every replica (%i, %i)', (left, right) => {
  const [a, b, c] = [openFile(TEXT), openFile(TEXT), openFile(TEXT)];
  const target = over(TEXT, 'print(x)');
  const { id } = a.notes.add({ target });
  sync(a, b, c);
  // The second time, the one who undoes does not follow annotations.
  for (const editor of [a, c]) {
    if (editor === c) c.notes.dispose();
    editor.file.updateSource(target.start + left, target.end + right);
    sync(a, b, c);
    editor.file.undo();
    sync(a, b, c);
    for (const { notes } of [a, b]) expect(notes.get(id)!.range).toEqual(target);
  }
});

it('survives delete and undo in a moved cell whose text no longer is the quote', () => {
  const [a, b] = [openNotebook(['alpha', 'beta']), openNotebook(['alpha', 'beta'])];
  const { id } = a.notes.add({ target: { part: 'a', start: 1, end: 4 } });
  const whole = a.notes.add({ target: { part: 'a' } });
  b.notebook.moveCell(0, 1);
  a.notebook.cells[0].updateSource(2, 3, 'PPPP');
  sync(a, b);
  const changes = changesOf(b.notes);
  for (const remove of [
    () => a.notebook.cells[1].updateSource(0, 8),
    () => a.notebook.deleteCell(1),
  ]) {
    remove();
    sync(a, b);
    expect(b.notes.get(id)!.range).toBeNull();
    a.notebook.undo();
    sync(a, b);
    expect(b.notes.get(id)).toMatchObject({
      range: { part: 'a', start: 1, end: 7 },
      quote: 'lPPPPh',
    });
  }
  expect(b.notes.get(whole.id)!.range).toEqual({ part: 'a', start: 0, end: 8 });
  expect(changes).toEqual(['lost', 'found', 'lost', 'lost', 'found', 'found']);
});

it('follows reloads that shift and reorder lines and cells', () => {
  const { file, notes } = openFile(TEXT);
  const all = ['x = 1', 'print(y)', 'total'].map((quote) =>
    notes.add({ target: over(TEXT, quote) }),
  );
  const next = '# new\nimport os\nprint(x)\nprint(y)\nreturn the total\nx = 1\n';
  file.merge(TEXT, next);
  for (const note of all) expect(note.range).toEqual(over(next, note.quote!));

  const book = openNotebook(['alpha', 'beta']);
  const note = book.notes.add({ target: { part: 'b', start: 0, end: 4 } });
  const content = notebookOf(['alpha', '# beta']);
  content.cells.reverse();
  book.notebook.fromJSON(content);
  expect(note.range).toEqual({ part: 'b', start: 2, end: 6 });
});

it('reports what keystrokes lose and bring back when typing pauses', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { file, notes } = openFile('one two three');
  const note = notes.add({ target: { start: 4, end: 7 } });
  const changes = changesOf(notes);
  for (const at of [6, 5, 4]) file.updateSource(at, at + 1);
  expect([note.range, changes]).toEqual([null, []]);
  vi.runAllTimers();
  expect(changes).toEqual(['lost']);
  [...'two'].forEach((char, i) => file.updateSource(4 + i, 4 + i, char));
  vi.runAllTimers();
  expect([note.range, changes]).toEqual([{ start: 4, end: 7 }, ['lost', 'found']]);
});

it('anchors an import that came before the content', () => {
  const a = openFile(TEXT);
  const { id, range } = a.notes.add({ target: over(TEXT, 'print(y)') });
  const [b, c] = [openFile(''), openFile('')];
  b.notes.import(a.notes.toJSON());
  b.file.setSource(TEXT);
  b.file.updateSource(range!.start + 1, range!.end - 1, '…');
  send(b, c);
  expect(c.notes.get(id)!.quote).toBe('p…)');
});

it('finds an edited quote far from where it was', () => {
  const text =
    'The method was first described in a letter. It recieves one argument, and returns nothing at all.';
  const { notes } = openFile(text);
  const { id } = notes.add({ target: over(text, 'It recieves one argument') });
  const fresh = openFile(
    'Filler. '.repeat(500) + text.replace('recieves one', 'receives an'),
  ).notes;
  fresh.import(notes.toJSON());
  expect(fresh.get(id)!.quote).toBe('It receives an argument');
});

it('finds a repeated line again after its block is indented', () => {
  const text =
    'if first_case:\n  return None\nelif second_case:\n  log(1)\n  return None\nraise Error\n';
  const { notes } = openFile(text);
  const { id } = notes.add({ target: over(text, 'return None', 30) });
  const indented = text.replace(/^/gm, '    ');
  const fresh = openFile(indented).notes;
  fresh.import(notes.toJSON());
  expect(fresh.get(id)!.range).toEqual(over(indented, 'return None', 50));
});

it('reads back every range and point of an unchanged text, however repetitive', () => {
  const random = new Random(1);
  const words = ['a', ' ', '😀', '\n', 'print(x)\n', 'abababab'];
  const varied = Array.from({ length: 4000 }, () => random.pick(words)).join('');
  for (const text of [varied, 'go()\n'.repeat(3000), 'a  a a', ' ', '']) {
    const { notes } = openFile(text);
    for (let i = 0; i < 80; i++) {
      const start = random.int(text.length + 1);
      notes.add({
        target: { start, end: Math.min(text.length, start + random.int(30) * random.int(3)) },
      });
    }
    const fresh = openFile(text).notes;
    fresh.import(notes.toJSON());
    expect(fresh.all().map(({ range }) => range)).toEqual(notes.all().map(({ range }) => range));
  }
}, 30_000);

it('follows a text of a defined type through changes to its list', () => {
  const schema = z.object({ cards: z.array(z.object({ title: sharedText() })) });
  const board: any = defineDocumentType({
    name: 'board',
    version: 1,
    extensions: ['.board'],
    schema,
  }).create();
  board.initialize({ cards: [{ title: 'Plan' }, { title: 'Draft it' }, { title: 'Draft it' }] });
  board.undoManager.captureTimeout = 0;
  const notes = new YAnnotations(board, { source });
  const note = notes.suggest({
    target: { part: '/cards/1/title', start: 0, end: 5 },
    replacement: 'Write',
  });
  board.delete(['cards', 0]);
  expect(note.range).toEqual({ part: '/cards/0/title', start: 0, end: 5 });
  note.accept();
  expect(board.source.cards[0].title).toBe('Write it');
  board.undo();
  expect([board.source.cards[0].title, note.status]).toEqual(['Draft it', 'open']);
  board.delete(['cards', 0]);
  expect(note.range).toBeNull();
  board.undo();
  expect(note.range).toEqual({ part: '/cards/0/title', start: 0, end: 5 });
});
