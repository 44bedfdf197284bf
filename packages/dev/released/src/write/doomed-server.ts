// Run by served.ts as a process of its own: serves a folder, edits it, and dies without saving.
import { join } from 'node:path';
import type { YFile } from '@ydocs/file';
import type { YNotebook } from '@ydocs/notebook';
import { readThreads } from '../readings.js';
import { loadRelease, writeFiles } from './release.js';

const [checkout, folder] = process.argv.slice(2);
const { Y, Registry, createServer, notebookType, fileType, boardType } =
  await loadRelease(checkout);
const registry = new Registry([notebookType, fileType, boardType]);
const server = await createServer({
  root: join(folder, 'root'),
  registry,
  saveInterval: 3_600_000,
});

const room = await server.room<YNotebook>('tides.ipynb');
const { document, annotations, flush } = await room.hold();
await room.edit((model) => model.getCell(3).updateSource(0, 0, 'saved = '), { author: 'Author' });
const thread = annotations.add({ target: { part: 'load', start: 0, end: 6 }, body: 'Saved.' });
await room.save();

// Nothing below reaches the files.
await room.edit(
  (model) => {
    model.getCell(2).updateSource(0, 0, 'unsaved = ');
    model.moveCell(1, 4);
    thread.reply({ body: 'Unsaved reply.', creator: 'Editor' });
    annotations.suggest({ target: { part: 'plot', start: 10, end: 14 }, replacement: 'draw' });
  },
  { author: 'Editor' },
);
const text = await server.room<YFile>('notes.txt');
await text.edit((model) => model.updateSource(0, 4, 'Unsaved'), { author: 'Editor' });
const board = await server.room<ReturnType<typeof boardType.create>>('plan.board');
await board.edit((model) => model.set(['title'], 'Unsaved survey'), { author: 'Editor' });
await flush();

writeFiles(folder, {
  // What a client that was connected holds.
  'client.bin': Y.encodeStateAsUpdate(document.ydoc),
  'expected.json': {
    room: room.id,
    content: document.toJSON(),
    threads: readThreads(annotations),
    versions: await room.versions(),
    board: await board.edit((model) => model.getSource()),
  },
});
process.kill(process.pid, 'SIGKILL');
