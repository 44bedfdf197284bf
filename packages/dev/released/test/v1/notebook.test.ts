import { readSidecar, writeSidecar, YAnnotations } from '@ydocs/annotations';
import type { YCodeCell } from '@ydocs/cells';
import { YNotebook } from '@ydocs/notebook';
import { notebookType } from '@ydocs/notebook/type';
import { describe, expect, test } from 'vitest';
import * as Y from 'yjs';
import { readThreads, SOURCE } from '../../src/readings.js';
import { bytesOf, jsonOf, load, sync } from '../fixtures.js';

const expected = jsonOf('v1/notebook/expected.json');
const original = bytesOf('v1/first-loads/tides.ipynb');
const LOAD = 'levels = read("harbour.csv") # metres';

const open = (...names: string[]) =>
  load(new YNotebook(), ...names.map((name) => `v1/notebook/${name}.bin`));
const idsOf = (notebook: YNotebook) => notebook.cells.map(({ id }) => id);
const sourceOf = (notebook: YNotebook, id: string) => notebook.getCellById(id)!.source;

test('the fixture has both kinds of move record', () => {
  const records = load({ ydoc: new Y.Doc() }, 'v1/notebook/state.bin')
    .ydoc.getArray<any>('ydocs:moves')
    .toArray();
  expect(records).toContainEqual(expect.objectContaining({ v: 1, gen: 3 }));
  expect(records).toContainEqual(expect.objectContaining({ v: 1, into: expect.anything() }));
});

test('it opens whole, and saves the same file', () => {
  const notebook = open('state');
  expect(notebook.toJSON()).toEqual(expected.content);
  expect(notebook.lineage).toBe(2907883269);
  expect(idsOf(notebook)).toEqual(['plot', 'load', 'intro', 'raw', 'mean']);
  expect(notebook.toJSON()).toMatchObject({
    station: { depth: 12 },
    cells: [
      { source: 'ax = plot(levels, grid=True)' },
      { source: LOAD, outputs: [{ text: 'reading\n24 rows\ndone\n' }, { execution_count: 1 }] },
      { attachments: { 'moon.png': { 'image/png': 'iVBORw0KGgo=' } } },
      { reviewed: true },
      { source: 'mean(levels)' },
    ],
  });
  const saved = notebookType.write(notebook.getSource(), { like: original });
  expect(new Uint8Array(saved)).toEqual(bytesOf('v1/notebook/tides.ipynb'));
});

test('a new load of its first file is of its lineage, and another file is not', () => {
  const notebook = new YNotebook();
  notebook.initialize(notebookType.read(original).content);
  expect(notebook.isForeignUpdate(bytesOf('v1/notebook/state.bin'))).toBe(false);
  expect(load(notebook, 'v1/notebook/state.bin').toJSON()).toEqual(expected.content);
  expect(open('state').isForeignUpdate(bytesOf('v1/first-loads/no-ids.ipynb.update'))).toBe(true);
});

describe('moves', () => {
  test('a position from before them is found, also after another', () => {
    const notebook = open('state');
    const position = Y.decodeRelativePosition(bytesOf('v1/notebook/position.bin'));
    expect(notebook.sharedTexts.resolvePosition(position)).toEqual({ part: 'load', index: 9 });
    notebook.moveCell(1, 4);
    notebook.getCellById('load')!.updateSource(0, 0, 'x');
    expect(notebook.sharedTexts.resolvePosition(position)).toEqual({ part: 'load', index: 10 });
  });

  test.each([
    ['state', 'late', 'late-replayed'],
    ['before-moves', 'late', 'state', 'late-replayed'],
    ['state', 'late-replayed', 'late'],
  ])('typing in an old copy, and its replay, show once: %s, %s, %s', (...names) => {
    const content = structuredClone(expected.content);
    content.cells[1].source = `sea_${LOAD}`;
    expect(open(...names).toJSON()).toEqual(content);
  });

  test('typing in an old copy harms nothing without its replay', () => {
    // Whether the typing is rescued when its author has gone is left open.
    const content = structuredClone(expected.content);
    content.cells[1].source = expect.toBeOneOf([LOAD, `sea_${LOAD}`]);
    expect(open('state', 'late').toJSON()).toEqual(content);
  });

  test('a replica that was offline replays its edits into the stored copies', () => {
    const [offline, stored] = [open('before-moves'), open('state')];
    offline.getCellById('load')!.updateSource(0, 6, 'tides');
    offline.getCellById('plot')!.updateSource(12, 12, ';');
    sync(offline, stored);
    expect(idsOf(stored)).toEqual(['plot', 'load', 'intro', 'raw', 'mean']);
    expect(sourceOf(stored, 'load')).toBe('tides = read("harbour.csv") # metres');
    expect(sourceOf(stored, 'plot')).toBe('ax = plot(levels, grid=True);');
    expect(offline.toJSON()).toEqual(stored.toJSON());
  });

  test('a moved cell can be moved again while a peer edits it, and the move undone', () => {
    const [ours, theirs] = [open('state'), open('state')];
    ours.moveCell(1, 4);
    (theirs.getCellById('load') as YCodeCell).appendStreamOutput(0, 'again\n');
    theirs.getCellById('load')!.updateSource(0, 0, 'sea_');
    sync(ours, theirs);
    expect(idsOf(theirs)).toEqual(['plot', 'intro', 'raw', 'mean', 'load']);
    ours.undo();
    sync(ours, theirs);
    const content = structuredClone(expected.content);
    content.cells[1].source = `sea_${LOAD}`;
    content.cells[1].outputs[0].text += 'again\n';
    expect(theirs.toJSON()).toEqual(content);
  });
});

function fromState() {
  const notebook = open('state');
  return { notebook, notes: new YAnnotations(notebook, { source: SOURCE }) };
}

function fromSidecar() {
  const notebook = new YNotebook();
  notebook.initialize(notebookType.read(bytesOf('v1/notebook/tides.ipynb')).content);
  const notes = new YAnnotations(notebook, { source: SOURCE });
  const { content, warnings } = readSidecar(bytesOf('v1/notebook/tides.ipynb.annotations.json'));
  expect(warnings).toEqual([]);
  // One thread had lost its text before the sidecar was written.
  expect(notes.import(content).warnings).toMatchObject([{ code: 'orphaned' }]);
  return { notebook, notes };
}

describe.each([
  ['in the document', fromState],
  ['in a sidecar', fromSidecar],
])('threads %s', (_, openThreads) => {
  test('are whole', () => {
    const { notes } = openThreads();
    expect(readThreads(notes)).toMatchObject(expected.threads);
    const summaries = notes.all().map(({ status, entries }) => {
      return `${status}: ${entries.map(({ value }) => value).join(' ')}`;
    });
    expect(summaries.sort()).toEqual([
      'accepted: the',
      'open: Loses its text.',
      'open: This fails.',
      'open: Which one? The north one.',
      'open: median',
      'rejected: sun',
      'resolved: Ready to share?',
    ]);
  });

  test('are exported with all that the release wrote', () => {
    const written = readSidecar(writeSidecar(openThreads().notes.toJSON())).content as any;
    const { first } = jsonOf('v1/notebook/tides.ipynb.annotations.json');
    expect(first.items).toHaveLength(7);
    expect(written.first.items).toMatchObject(first.items);
  });

  test('can be accepted, answered and moved', () => {
    const { notebook, notes } = openThreads();
    notes.all({ part: 'mean' })[0].accept();
    expect(sourceOf(notebook, 'mean')).toBe('median(levels)');

    const [question] = notes.all({ part: 'load' });
    question.reply({ body: 'Thanks.' });
    notebook.moveCell(1, 0);
    notebook.getCellById('load')!.updateSource(0, 0, 'sea_');
    expect(question.range).toEqual({ part: 'load', start: 19, end: 26 });
    expect(question.entries.map(({ value }) => value)).toEqual([
      'Which one?',
      'The north one.',
      'Thanks.',
    ]);
  });
});

test('importing the sidecar into the document that wrote it changes nothing', () => {
  const { notes } = fromState();
  const before = readThreads(notes);
  notes.import(readSidecar(bytesOf('v1/notebook/tides.ipynb.annotations.json')).content);
  expect(readThreads(notes)).toEqual(before);
});
