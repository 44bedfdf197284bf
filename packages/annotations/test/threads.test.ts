import { YAnnotations } from '@ydocs/annotations';
import { YBlob } from '@ydocs/file';
import { send, sync, updatesOf } from '@ydocs/test-helpers';
import { expect, it } from 'vitest';
import { changesOf, openFile, openNotebook, source } from './helpers.js';

it('replies, edits, resolves and deletes, each as one step of its own history', () => {
  const { file, notes } = openFile('one two');
  const changes = changesOf(notes);
  const note = notes.add({ target: { start: 4, end: 7 }, body: 'Why?', creator: 'Reviewer' });
  const reply = note.reply({ body: 'Because', creator: 'https://example.org/author' });
  note.edit(reply.id, 'Because.');
  note.resolve();
  expect(note.entries).toMatchObject([
    { purpose: 'commenting', value: 'Why?', creator: { name: 'Reviewer' } },
    {
      value: 'Because.',
      creator: { id: 'https://example.org/author' },
      modified: expect.any(String),
    },
  ]);
  note.deleteEntry(reply.id);
  note.delete();
  expect([notes.all(), note.range, file.canUndo(), file.dirty]).toEqual([[], null, false, false]);
  expect(() => note.reply({ body: '' })).toThrow(/has been deleted/);
  expect(changes).toEqual(['add', 'update', 'update', 'update', 'update', 'delete']);
  notes.undo();
  expect([notes.get(note.id), note.status, note.entries.length]).toEqual([note, 'resolved', 1]);
  notes.undo();
  notes.undo();
  expect([note.status, note.entries[1].value]).toEqual(['open', 'Because.']);
  notes.redo();
  expect(note.status).toBe('resolved');
  note.reopen();
  expect([note.status, file.source]).toEqual(['open', 'one two']);
});

it('keeps concurrent replies, in one order', () => {
  const all = [openFile('text'), openFile('text'), openFile('text')];
  const { id } = all[0].notes.add({ body: 'first' });
  sync(all[0], ...all);
  all.forEach(({ notes }, i) => notes.get(id)!.reply({ body: `reply ${i}` }));
  sync(all[0], ...all);
  expect(all[0].notes.get(id)!.entries).toHaveLength(4);
  for (const { notes } of all) expect(notes.toJSON()).toEqual(all[0].notes.toJSON());
});

it('answers queries', () => {
  const { notes } = openNotebook(['alpha', 'beta']);
  const whole = notes.add({ body: '', creator: 'Author' });
  const cell = notes.add({ target: { part: 'a' }, body: '' });
  const range = notes.add({ target: { part: 'a', start: 1, end: 3 }, body: '' });
  const other = notes.suggest({ target: { part: 'b', start: 1, end: 3 }, replacement: '' });
  range.reply({ body: '', creator: 'Author' });
  other.reject();
  const ids = (query: object) => notes.all(query).map(({ id }) => id);
  expect(notes.all().map(({ scope }) => scope)).toEqual(['document', 'part', 'range', 'range']);
  expect(ids({ part: 'a' })).toEqual([cell.id, range.id]);
  expect(ids({ part: 'a', start: 3, end: 3 })).toEqual([range.id]);
  expect(ids({ part: 'a', start: 3, end: 4 })).toEqual([]);
  expect(ids({ creator: 'Author' })).toEqual([whole.id, range.id]);
  expect(ids({ status: 'rejected' })).toEqual([other.id]);
  expect(ids({ orphaned: true })).toEqual([]);
});

it('refuses bad arguments before it writes', () => {
  const { notes, notebook } = openNotebook(['alpha']);
  const updates = updatesOf(notebook, () => {
    expect(() => notes.add({ target: { part: 'a', start: 1, end: 9 } })).toThrow(/target.end 9/);
    expect(() => notes.add({ target: { part: 'a', start: 1 } })).toThrow(RangeError);
    expect(() => notes.add({ target: { part: 'z' } })).toThrow(/no text named "z"/);
    expect(() => notes.add({ target: { start: 0, end: 1 } })).toThrow(/target.part: required/);
    expect(() => notes.add({ body: 1 as any })).toThrow(/body: expected a string/);
    expect(() => notes.add({ creator: { id: 'no iri' } })).toThrow(/\/creator\/id/);
    expect(() => new YAnnotations(notebook, { source: 'a.ipynb' })).toThrow(/expected an IRI/);
  });
  expect(updates).toEqual([]);
});

it('annotates a document that has no text, as a whole', () => {
  const blob = new YBlob();
  const notes = new YAnnotations(blob, { source, generator: 'Viewer' });
  expect(notes.add({ body: 'Blurred' }).toJSON()).toMatchObject({
    target: source,
    generator: { name: 'Viewer' },
  });
  expect(() => notes.suggest({ target: {}, replacement: '' })).toThrow(RangeError);
  blob.dispose();
  expect(notes.isDisposed).toBe(true);
});

it('still reads true ranges after it is disposed', () => {
  const { file, notes } = openFile('text');
  const note = notes.add({ target: { start: 0, end: 2 } });
  notes.dispose();
  file.updateSource(0, 0, '>');
  expect(note.range).toEqual({ start: 1, end: 3 });
});

it('ignores records that it does not understand', () => {
  const [a, b] = [openFile('text'), openFile('text')];
  const { id } = a.notes.add({ target: { start: 0, end: 2 }, body: 'kept' });
  const map = a.ydoc.getMap('ydocs:annotations');
  map.set('junk', 1);
  for (const kind of ['claim', 'pin', 'body', 'status', 'constructor'])
    map.set(JSON.stringify([1, kind, id, '']), '{"marks":3,"round":"x"}');
  map.set(JSON.stringify([2, 'gone', id, '']), 'true');
  send(a, b);
  expect(b.notes.all()).toMatchObject([{ quote: 'te', entries: [{ value: 'kept' }] }]);
});
