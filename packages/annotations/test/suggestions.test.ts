import { validateAnnotation } from '@ydocs/schema';
import { Random, send, sync, updatesOf } from '@ydocs/test-helpers';
import { expect, it } from 'vitest';
import { openFile, openNotebook } from './helpers.js';

const KINDS = [
  [{ start: 4, end: 7 }, '2😀', 'one 2😀 three'],
  [{ start: 4, end: 4 }, 'and ', 'one and two three'],
  [{ start: 4, end: 8 }, '', 'one three'],
] as const;
const TEXT = 'one two three';

it.each(KINDS)('applies %j as one undoable edit', (target, replacement, result) => {
  const { file, notes } = openFile(TEXT);
  file.undoManager.captureTimeout = 10_000;
  const note = notes.suggest({ target, replacement });
  file.updateSource(13, 13, '.');
  note.accept();
  expect(() => note.accept()).toThrow(/already accepted/);
  for (let i = 0; i < 2; i++) {
    expect([file.source, note.status, note.quote]).toEqual([`${result}.`, 'accepted', replacement]);
    file.undo();
    expect([file.source, note.status, note.range]).toEqual([`${TEXT}.`, 'open', target]);
    file.redo();
  }
  file.undo();
  file.undo();
  expect(file.source).toBe(TEXT);
});

it('goes in the history of its cell, if cells have their own', () => {
  const { notebook, notes } = openNotebook([TEXT], true);
  const note = notes.suggest({ target: { part: 'a', start: 4, end: 7 }, replacement: '2' });
  note.accept();
  notebook.cells[0].undo();
  expect([notebook.cells[0].source, note.status]).toEqual([TEXT, 'open']);
  notebook.cells[0].redo();
  expect([notebook.cells[0].source, note.status]).toEqual(['one 2 three', 'accepted']);
});

it('undoes several accepts of one transaction together', () => {
  const { file, notes } = openFile(TEXT);
  notes.suggest({ target: { start: 0, end: 3 }, replacement: '1' });
  notes.suggest({ target: { start: 4, end: 7 }, replacement: '2' });
  file.transact(() => notes.all().forEach((note) => note.accept()));
  expect(file.source).toBe('1 2 three');
  file.undo();
  expect([file.source, notes.all({ status: 'open' }).length]).toEqual([TEXT, 2]);
});

it('refuses when the text is not what the suggester saw', () => {
  const { file, notes } = openFile(TEXT);
  const [replace, insert] = KINDS.map(([target, replacement]) =>
    notes.suggest({ target, replacement }),
  );
  file.updateSource(5, 5, 'w');
  const updates = updatesOf(file, () => {
    expect(() => replace.accept()).toThrow('it was "two" and is "twwo"');
    expect(() => insert.accept()).toThrow(expect.objectContaining({ code: 'stale' }));
  });
  expect(updates).toEqual([]);
  const second = replace.suggest({ replacement: 'TWO' });
  replace.accept();
  expect([file.source, replace.entries.map(({ status }) => status), second.original]).toEqual([
    'one TWO three',
    ['open', 'accepted'],
    'twwo',
  ]);
  file.setSource('');
  expect(() => replace.accept()).toThrow(expect.objectContaining({ code: 'orphaned' }));
});

it('lets an accept win over a reject and over an edit of the suggestion', () => {
  const [a, b] = [openFile(TEXT), openFile(TEXT)];
  const note = a.notes.suggest({ target: { start: 4, end: 7 }, replacement: '2' });
  sync(a, b);
  note.edit(note.entries[0].id, 'II');
  note.reject();
  b.notes.get(note.id)!.accept();
  sync(a, b);
  expect([a.file.source, note.status, note.entries[0].value]).toEqual([
    'one 2 three',
    'accepted',
    '2',
  ]);
});

const SEEDS = Number(process.env.SEEDS ?? 60);

it.each(['file', 'notebook', 'per-cell'])(
  'applies once under concurrent decisions, moves, typing, undo and redo: %s',
  (model) => {
    const seen = new Set<string>();
    for (let seed = 0; seed < SEEDS; seed++) {
      const random = new Random(seed);
      const text = '[one two three]';
      const replicas = [0, 1, 2].map((i) => {
        const replica: any =
          model === 'file' ? openFile(text) : openNotebook([text, 'b', 'c'], model === 'per-cell');
        replica.ydoc.clientID = 1 + i + 3 * random.int(100);
        return replica;
      });
      const editorOf = ({ file, notebook }: any) => file ?? notebook.getCellById('a');
      const [{ start, end }, replacement] = random.pick(KINDS);
      const target = { part: model === 'file' ? undefined : 'a', start: start + 1, end: end + 1 };
      const note = replicas[0].notes.suggest({ target, replacement });
      if (start < end && random.oneIn(2)) note.suggest({ replacement: 'rival' });
      sync(replicas[0], ...replicas);
      let typed = 0;
      for (let step = 0; step < 30; step++) {
        const replica = random.pick(replicas);
        const { file, notebook, notes } = replica;
        const thread = notes.get(note.id);
        const history =
          model === 'per-cell' && !random.oneIn(4) ? editorOf(replica) : (file ?? notebook);
        const open = thread.entries.filter(({ status }: any) => status === 'open');
        const action = random.int(12);
        if (action < 3 && open.length) {
          try {
            thread.accept(random.pick<any>(open).id);
          } catch (error: any) {
            expect(['stale', 'orphaned']).toContain(error.code);
          }
        } else if (action === 3) {
          if (open.length && random.oneIn(2)) thread.reject();
          else thread.reopen();
        } else if (action === 4 || action === 5) history.undo();
        else if (action === 6) history.redo();
        else if (action === 7) notebook?.moveCell(random.int(3), random.int(3));
        else if (action === 8) {
          (file ?? notebook).transact(() => editorOf(replica).ysource.insert(0, '.'), false);
          typed++;
        } else send(random.pick(replicas), replica);
      }
      sync(replicas[0], ...replicas);
      const accepted = note.entries.filter(({ status }: any) => status === 'accepted');
      const middle = accepted.at(-1)?.value ?? text.slice(target.start, target.end);
      const expected =
        '.'.repeat(typed) + text.slice(0, target.start) + middle + text.slice(target.end);
      for (const replica of replicas) {
        expect(editorOf(replica).source, `seed ${seed}`).toBe(expected);
        expect(replica.notes.get(note.id).quote, `seed ${seed}`).toBe(middle);
        expect(replica.notes.toJSON(), `seed ${seed}`).toEqual(replicas[0].notes.toJSON());
      }
      expect(validateAnnotation(note.toJSON()).issues).toEqual([]);
      seen.add(note.status);
    }
    expect([...seen].sort()).toEqual(['accepted', 'open', 'rejected']);
  },
  600_000,
);
