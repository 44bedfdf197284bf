import type { YAnnotations } from '@ydocs/annotations';
import type { YCodeCell } from '@ydocs/cells';
import type { YNotebook } from '@ydocs/notebook';
import { readThreads, SOURCE } from '../readings.js';
import { writeFiles, type Release } from './release.js';
import { samples } from './samples.js';

function addThreads(notebook: YNotebook, notes: YAnnotations): void {
  const on = (part: string, quote: string): { part: string; start: number; end: number } => {
    const start = notebook.getCellById(part)!.source.indexOf(quote);
    return { part, start, end: start + quote.length };
  };
  const creator = 'Reviewer';
  notes.add({ body: 'Ready to share?', creator }).resolve();
  notes.add({ target: { part: 'plot' }, body: 'This fails.', creator });
  notes.add({ body: 'Withdrawn.', creator }).delete();
  notes.add({ target: on('raw', 'Appendix'), body: 'Loses its text.', creator });
  notebook.getCellById('raw')!.setSource('---');

  const question = notes.add({ target: on('load', 'harbour'), body: 'Which one?', creator });
  const reply = question.reply({ body: 'The south one.', creator: 'Author' });
  question.edit(reply.id, 'The north one.');

  notes.suggest({ target: on('intro', 'teh'), replacement: 'the', creator }).accept();
  notes.suggest({ target: on('intro', 'moon'), replacement: 'sun', creator }).reject();
  notes.suggest({ target: on('mean', 'mean'), replacement: 'median', creator });
}

function move(notebook: YNotebook, id: string, to: number): void {
  notebook.moveCell(notebook.cells.indexOf(notebook.getCellById(id)!), to);
}

/** A notebook that several replicas have edited, its file, and its threads' sidecar. */
export function writeNotebook(release: Release, folder: string): void {
  const { Y, YNotebook, YAnnotations, notebookType, writeSidecar } = release;
  const stateOf = ({ ydoc }: YNotebook): Uint8Array => Y.encodeStateAsUpdate(ydoc);
  const replica = (clientID: number, ...updates: Uint8Array[]): YNotebook => {
    const notebook = new YNotebook({ ydoc: Object.assign(new Y.Doc(), { clientID }) });
    for (const update of updates) Y.applyUpdate(notebook.ydoc, update);
    return notebook;
  };

  const ours = replica(101);
  ours.initialize(notebookType.read(samples['tides.ipynb']).content);
  const notes = new YAnnotations(ours, { source: SOURCE });
  addThreads(ours, notes);
  const position = ours.sharedTexts.createPosition('load', 'levels = '.length);
  const beforeMoves = stateOf(ours);
  const theirs = replica(102, beforeMoves);
  const sync = (): void => {
    // A replica answers a move with a replay, which takes a second round.
    for (let round = 0; round < 3; round++) {
      Y.applyUpdate(theirs.ydoc, stateOf(ours));
      Y.applyUpdate(ours.ydoc, stateOf(theirs));
    }
  };

  // One moves a cell while the other types and prints in it.
  move(ours, 'load', 3);
  const load = theirs.getCellById('load') as YCodeCell;
  load.updateSource(load.source.length, load.source.length, ' # metres');
  load.appendStreamOutput(0, 'done\n');
  sync();
  // Both move one cell, after an edit each.
  ours.getCellById('plot')!.updateSource(0, 0, 'ax = ');
  theirs.getCellById('plot')!.updateSource(11, 11, ', grid=True');
  move(ours, 'plot', 4);
  move(theirs, 'plot', 0);
  sync();
  move(theirs, 'load', 0);
  move(theirs, 'load', 1);
  move(theirs, 'mean', 4);
  sync();
  const state = stateOf(ours);

  // A third, who has seen no move, types in the old copy of a cell and then hears of the moves.
  const straggler = replica(103, beforeMoves);
  const seen = Y.encodeStateVector(straggler.ydoc);
  straggler.getCellById('load')!.updateSource(0, 0, 'sea_');
  const late = Y.encodeStateAsUpdate(straggler.ydoc, seen);
  Y.applyUpdate(straggler.ydoc, state);

  const reopened = replica(104, state);
  const reopenedNotes = new YAnnotations(reopened, { source: SOURCE });
  writeFiles(folder, {
    'state.bin': state,
    'before-moves.bin': beforeMoves,
    'late.bin': late,
    'late-replayed.bin': Y.encodeStateAsUpdate(straggler.ydoc, Y.encodeStateVector(ours.ydoc)),
    'position.bin': Y.encodeRelativePosition(position),
    'tides.ipynb': notebookType.write(reopened.getSource(), { like: samples['tides.ipynb'] }),
    'tides.ipynb.annotations.json': writeSidecar(reopenedNotes.toJSON()),
    'expected.json': {
      lineage: reopened.lineage,
      content: reopened.toJSON(),
      threads: readThreads(reopenedNotes),
    },
  });
}
