import { join } from 'node:path';
import { YFile } from '@ydocs/file';
import { openFileIds } from '@ydocs/fileid';
import { readNotebook } from '@ydocs/nbformat';
import { YNotebook } from '@ydocs/notebook';
import { importJupyterStore, memoryBackend, openStore } from '@ydocs/store';
import Database from 'better-sqlite3';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';
import { code, notebook, sourcesIn } from './notebooks.js';
import { Jupyter } from './server.js';

async function connect(jupyter: Jupyter, path: string, model: YFile | YNotebook) {
  const [format, type] = model instanceof YFile ? ['text', 'file'] : ['json', 'notebook'];
  const session = `api/collaboration/session/${encodeURIComponent(path)}`;
  const { fileId, sessionId } = await jupyter.request(session, 'PUT', { format, type });
  const rooms = `${jupyter.url.replace('http', 'ws')}/api/collaboration/room`;
  const provider = new WebsocketProvider(rooms, `${format}:${type}:${fileId}`, model.ydoc, {
    params: { token: jupyter.token, sessionId },
    WebSocketPolyfill: WebSocket as any,
    disableBc: true,
  });
  await expect.poll(() => provider.synced).toBe(true);
  return provider;
}

it("imports the store and the file ids that Jupyter's server wrote over several openings", async () => {
  const jupyter = new Jupyter();
  onTestFinished(() => jupyter.dispose());
  jupyter.write('my notes.txt', 'start\n');
  jupyter.write('n.ipynb', notebook(code('a', 'start'), code('b', 'other')));
  const savedSources = () => sourcesIn(JSON.parse(jupyter.read('n.ipynb')));

  for (const opening of [1, 2, 3]) {
    await jupyter.start();
    const [text, cells] = [new YFile(), new YNotebook()];
    const providers = [
      await connect(jupyter, 'my notes.txt', text),
      await connect(jupyter, 'n.ipynb', cells),
    ];
    const type = async (word: string) => {
      text.updateSource(text.source.length, text.source.length, `${word}\n`);
      cells.getCell(0).updateSource(0, 0, `${word} `);
      cells.moveCell(0, 1);
      await expect.poll(() => jupyter.read('my notes.txt')).toBe(text.source);
      await expect.poll(savedSources).toEqual(sourcesIn(cells.toJSON()));
      await expect.poll(() => [text.dirty, cells.dirty]).toEqual([false, false]);
    };
    if (opening < 3) await type(`typed${opening}`);
    // The server then writes text itself, after the path that it has not stored. Jupyter's own clients
    // would not get that text in a later opening, so nobody types after it.
    if (opening === 2) {
      jupyter.write('my notes.txt', `${text.source}outside${opening}\n`);
      jupyter.write('n.ipynb', notebook(...cells.toJSON().cells, code(`o${opening}`, 'outside')));
      await expect
        .poll(() => [text.source.endsWith(`outside${opening}\n`), cells.cells.length])
        .toEqual([true, 3]);
      await type(`after${opening}`);
    }
    for (const provider of providers) provider.destroy();
    await jupyter.stop();
  }

  const stored = join(jupyter.home, '.jupyter_ystore.db');
  const db = new Database(stored, { readonly: true });
  const plain = new YFile();
  const rows = db.prepare("SELECT yupdate FROM yupdates WHERE path LIKE '%.file:%'").pluck().all();
  db.close();
  for (const row of rows) Y.applyUpdate(plain.ydoc, row);
  expect(plain.source, 'the rows by themselves have a gap').toBe('start\ntyped1\ntyped2\n');

  const ids = await openFileIds(jupyter.root);
  const store = await openStore(memoryBackend());
  onTestFinished(async () => void (await Promise.all([ids.close(), store.close()])));
  expect(await ids.importJupyter(join(jupyter.home, 'file_id_manager.db'))).toMatchObject({
    imported: 2,
    conflicts: [],
  });
  const { imported, skipped } = await importJupyterStore(store, stored);
  expect([imported.map(({ unreadable, missing }) => [unreadable, missing]), skipped]).toEqual([
    Array(2).fill([0, undefined]),
    [],
  ]);
  const lastVersion = async (type: string, path: string) => {
    const history = store.history(`${type}:${await ids.getId(path)}`);
    return history.read((await history.versions()).at(-1)!.id);
  };
  expect(new YFile({ ydoc: await lastVersion('file', 'my notes.txt') }).source).toBe(
    jupyter.read('my notes.txt'),
  );
  const { cells } = new YNotebook({ ydoc: await lastVersion('notebook', 'n.ipynb') }).toJSON();
  expect(cells).toMatchObject(readNotebook(jupyter.read('n.ipynb')).content.cells);
});
