// A folder whose server was killed with edits and threads that only its state folder holds.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileType } from '@ydocs/file/type';
import { YNotebook } from '@ydocs/notebook';
import { notebookType } from '@ydocs/notebook/type';
import { Registry } from '@ydocs/registry';
import { createServer, readHistory, restoreVersion } from '@ydocs/server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { WebsocketProvider } from 'y-websocket';
import { readThreads } from '../../src/readings.js';
import { boardType, bytesOf, copyOf, jsonOf, load, textOf } from '../fixtures.js';

const expected = jsonOf('v1/served/expected.json');
const registry = new Registry([notebookType, fileType, boardType]);
const eventually = (check: () => void) => vi.waitFor(check, { timeout: 60_000 });
const read = (root: string, name: string) => readFileSync(join(root, name), 'utf8');

function contentOf(file: Uint8Array) {
  const notebook = new YNotebook();
  notebook.initialize(notebookType.read(file).content);
  return notebook.toJSON();
}

async function serve(root: string) {
  // Without thinning, since the fixture's versions grow older.
  const server = await createServer({ root, registry, retention: { thin: [] }, saveInterval: 50 });
  const events: unknown[] = [];
  server.events.connect((_, event) => events.push(event));
  onTestFinished(async () => {
    await server.close();
    expect(events).toEqual([]);
  });
  return server;
}

test('the files of the fixture lack the last edits', () => {
  expect(textOf('v1/served/root/tides.ipynb')).toContain('saved = mean');
  for (const name of ['tides.ipynb', 'tides.ipynb.annotations.json', 'notes.txt', 'plan.board']) {
    expect(textOf(`v1/served/root/${name}`)).not.toMatch(/unsaved/i);
  }
});

test('a server brings the edits to their files, with no client', async () => {
  const root = copyOf('v1/served/root');
  await serve(root);
  await eventually(() => {
    expect(read(root, 'tides.ipynb')).toContain('unsaved = plot(levels)');
    expect(read(root, 'tides.ipynb.annotations.json')).toContain('Unsaved reply.');
    expect(read(root, 'tides.ipynb.annotations.json')).toContain('"draw"');
    expect(read(root, 'notes.txt')).toBe('Unsaved tide 🌊\r\nLow tide\r\n');
    expect(read(root, 'plan.board')).toContain('Unsaved survey');
  });
  expect(contentOf(readFileSync(join(root, 'tides.ipynb')))).toEqual(expected.content);
  expect(boardType.read(read(root, 'plan.board')).content).toEqual(expected.board);
});

test('the room has its id, threads and versions, and can accept, save and restore', async () => {
  const root = copyOf('v1/served/root');
  const room = await (await serve(root)).room<YNotebook>('tides.ipynb');
  const { document, annotations, release } = await room.hold();
  expect(room.id).toBe(expected.room);
  expect(document.toJSON()).toEqual(expected.content);
  expect(readThreads(annotations)).toMatchObject(expected.threads);
  expect(annotations.all()).toHaveLength(2);
  expect((await room.versions()).slice(0, 2)).toMatchObject([
    expected.versions[0],
    { start: expected.versions[1].start, authors: ['Author', 'Editor'] },
  ]);

  await room.edit(() => annotations.all({ part: 'plot' })[0].accept());
  await room.save();
  expect(read(root, 'tides.ipynb')).toContain('unsaved = draw(levels)');

  await room.restore(1);
  await room.save();
  const first = contentOf(bytesOf('v1/first-loads/tides.ipynb'));
  expect(contentOf(readFileSync(join(root, 'tides.ipynb')))).toEqual(first);
  release();
});

test('a file that changed while no server ran is merged with the unsaved edits', async () => {
  const root = copyOf('v1/served/root');
  writeFileSync(join(root, 'notes.txt'), read(root, 'notes.txt').replace('Low', 'Neap'));
  await serve(root);
  await eventually(() => expect(read(root, 'notes.txt')).toBe('Unsaved tide 🌊\r\nNeap tide\r\n'));
});

test('a client of the killed server reconnects, with what it typed meanwhile', async () => {
  const root = copyOf('v1/served/root');
  const server = await serve(root);
  const url = await server.listen({ host: '127.0.0.1', port: 0 });
  const notebook = load(new YNotebook(), 'v1/served/client.bin');
  notebook.getCellById('load')!.updateSource(0, 0, 'offline_');
  const rooms = `${url.replace('http', 'ws')}api/collaboration/room`;
  const provider = new WebsocketProvider(rooms, expected.room, notebook.ydoc, {
    params: { token: server.token! },
    WebSocketPolyfill: WebSocket as any,
    disableBc: true,
  });
  onTestFinished(() => provider.destroy());

  await eventually(() => expect(read(root, 'tides.ipynb')).toContain('offline_levels'));
  const content = structuredClone(expected.content);
  content.cells[4].source = 'offline_levels = read("harbour.csv")';
  expect(contentOf(readFileSync(join(root, 'tides.ipynb')))).toEqual(content);
});

test('its history can be read and restored with no server', async () => {
  const file = join(copyOf('v1/served/root'), 'tides.ipynb');
  expect((await readHistory(file, { registry })).versions).toMatchObject(expected.versions);
  await restoreVersion(file, 1, { registry });
  expect(contentOf(readFileSync(file))).toEqual(contentOf(bytesOf('v1/first-loads/tides.ipynb')));
});
