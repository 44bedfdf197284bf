import type { DocumentType } from '@ydocs/core';
import { readThreads, SOURCE } from '../readings.js';
import { writeFiles, type Release } from './release.js';
import { samples } from './samples.js';

/** Each sample, and the update that `initialize` makes of it. */
export function writeFirstLoads(release: Release, folder: string): void {
  const { Y, notebookType, fileType, blobType, boardType } = release;
  const types: Record<keyof typeof samples, DocumentType> = {
    'tides.ipynb': notebookType,
    'no-ids.ipynb': notebookType,
    'notes.txt': fileType,
    'moon.bin': blobType,
    'plan.board': boardType,
  };
  const lineages: Record<string, number | undefined> = {};
  for (const [name, bytes] of Object.entries(samples)) {
    const type = types[name as keyof typeof samples];
    const model = type.create();
    model.initialize(type.read(bytes).content);
    lineages[name] = model.lineage;
    writeFiles(folder, { [name]: bytes, [`${name}.update`]: Y.encodeStateAsUpdate(model.ydoc) });
  }
  writeFiles(folder, { 'expected.json': lineages });
}

/** An edited text file with a suggestion, and a blob that has been replaced. */
export function writeFileAndBlob(release: Release, folder: string): void {
  const { Y, YAnnotations, YBlob, YFile, fileType } = release;
  const file = new YFile();
  file.initialize(fileType.read(samples['notes.txt']).content);
  file.updateSource(0, 4, 'Spring');
  const start = file.source.indexOf('Low');
  const notes = new YAnnotations(file, { source: SOURCE });
  notes.suggest({ target: { start, end: start + 3 }, replacement: 'Neap', creator: 'Reviewer' });

  const blob = new YBlob();
  blob.initialize(samples['moon.bin']);
  blob.setSource(Uint8Array.of(255, 0, 254));

  writeFiles(folder, {
    'text.bin': Y.encodeStateAsUpdate(file.ydoc),
    'blob.bin': Y.encodeStateAsUpdate(blob.ydoc),
    'expected.json': { threads: readThreads(notes) },
  });
}

/** A defined type's document after a reorder and concurrent edits, and its file. */
export function writeBoard({ Y, YAnnotations, boardType }: Release, folder: string): void {
  const like = samples['plan.board'];
  const ours = boardType.create({ ydoc: Object.assign(new Y.Doc(), { clientID: 101 }) });
  const theirs = boardType.create({ ydoc: Object.assign(new Y.Doc(), { clientID: 102 }) });
  ours.initialize(boardType.read(like).content);
  const notes = new YAnnotations(ours, { source: SOURCE });
  notes.add({ target: { part: '/tasks/2/title', start: 0, end: 6 }, body: 'To whom?' });
  const [a, b, c] = ours.get(['tasks']);
  ours.set(['tasks'], [c, a, b]);
  Y.applyUpdate(theirs.ydoc, Y.encodeStateAsUpdate(ours.ydoc));

  ours.set(['tasks', 0, 'shape'], { kind: 'label', text: 'Draft' });
  ours.set(['tasks', 1, 'done'], true);
  ours.delete(['tasks', 1, 'tags']);
  ours.set(['owner'], { name: 'Editor' });
  theirs.updateText(['tasks', 1, 'title'], 7, 7, ' twice');
  theirs.set(['tasks', 2, 'details'], 'In colour');
  theirs.push(['tasks'], { id: 'd', title: 'File', shape: { kind: 'disc', radius: 0 } });
  // Both add one key to the record.
  ours.set(['notes', 'friday'], 'Rain. ');
  theirs.set(['notes', 'friday'], 'Wind. ');
  for (let round = 0; round < 2; round++) {
    Y.applyUpdate(theirs.ydoc, Y.encodeStateAsUpdate(ours.ydoc));
    Y.applyUpdate(ours.ydoc, Y.encodeStateAsUpdate(theirs.ydoc));
  }

  const state = Y.encodeStateAsUpdate(ours.ydoc);
  const reopened = boardType.create();
  Y.applyUpdate(reopened.ydoc, state);
  writeFiles(folder, {
    'state.bin': state,
    'plan.board': boardType.write(reopened.getSource(), { like }),
    'layout.json': boardType.layout,
    'expected.json': {
      content: reopened.getSource(),
      threads: readThreads(new YAnnotations(reopened, { source: SOURCE })),
    },
  });
}
