import { createHash } from 'node:crypto';
import { renameSync } from 'node:fs';
import { YFile } from '@ydocs/file';
import { expect, test } from 'vitest';
import { ipynb, MANUAL, pause, serve, sourcesIn, sourcesOf, start, type, until } from './setup.js';

test('clients that open a file at once share one room, and are synced only when it is loaded', async () => {
  const { roomId, enter, logs } = await start({ 'a.txt': 'tide' });
  const id = await roomId('a.txt');
  const clients = Array.from({ length: 10 }, () => enter(id));
  const seen = await Promise.all(clients.map((c) => c.synced.then(() => c.model.getSource())));
  expect(new Set(seen)).toEqual(new Set(['tide']));
  expect(logs.filter(({ event }) => event === 'room-loaded')).toHaveLength(1);
});

test('edits reach the other clients and the file, and the state is kept current', async () => {
  const { open, read } = await start({ 'n.ipynb': ipynb() });
  const [a, b] = [await open('n.ipynb'), await open('n.ipynb')];
  type(a.model.cells[0], '!');
  await until(() => expect(sourcesOf(b.model)).toEqual(['alpha!', 'beta', 'gamma']));
  await until(() => expect(sourcesIn(read('n.ipynb'))[0]).toBe('alpha!'));
  const hash = createHash('sha256').update(read('n.ipynb')).digest('hex');
  await until(() => expect(b.model.state).toEqual({ path: 'n.ipynb', hash, dirty: false }));
});

test('an idle room is saved and freed, and its handle goes on working', async () => {
  const { open, read, server, file } = await start(
    { 'a.txt': 'a' },
    { ...MANUAL, idleTimeout: 20 },
  );
  const room = await server.room('a.txt');
  const client = await open('a.txt');
  type(client.model, 'b');
  await client.leave();
  await until(() => expect(room.isLoaded).toBe(false));
  expect(read('a.txt')).toBe('ab');
  renameSync(file('a.txt'), file('b.txt'));
  await room.edit((text) => type(text, 'c'), { author: 'Kernel' });
  await room.save();
  expect([await room.getPath(), read('b.txt')]).toEqual(['b.txt', 'abc']);
  expect((await room.versions()).at(-1).authors).toContain('Kernel');
});

test('a held room stays without clients, and its edits are relayed and saved', async () => {
  const { open, read, server } = await start({ 'a.txt': 'a' }, { idleTimeout: 0 });
  const room = await server.room('a.txt');
  const hold = await room.hold();
  await (await open('a.txt')).leave();
  await pause(100);
  const client = await open('a.txt');
  type(hold.document, 'b');
  await until(() => expect([client.model.getSource(), read('a.txt')]).toEqual(['ab', 'ab']));
  await client.leave();
  hold.release();
  hold.release();
  await until(() => expect(room.isLoaded).toBe(false));
});

test('clients that come and go while the room is being freed lose nothing', async () => {
  const { open, read, server } = await start({ 'a.txt': '' }, { idleTimeout: 0 });
  for (let i = 0; i < 20; i++) {
    const client = await open('a.txt');
    expect(client.model.getSource()).toBe('x'.repeat(i));
    type(client.model, 'x');
    await client.leave();
    await pause(i % 5);
  }
  await server.close();
  expect(read('a.txt')).toBe('x'.repeat(20));
});

test('closing saves, and a client brings its offline edits to the next server', async () => {
  const first = await start({ 'a.txt': 'a' }, MANUAL);
  const [client, other] = [await first.open('a.txt'), await first.open('a.txt')];
  type(client.model, 'b');
  await until(() => expect(other.model.getSource()).toBe('ab'));
  await first.server.close();
  expect([first.read('a.txt'), (await client.closed).code]).toEqual(['ab', 1001]);
  type(client.model, 'c');
  const second = await serve(first.disk);
  second.enter(client.id, client.model, '&sessionId=from-the-last-server');
  await until(() => expect(second.read('a.txt')).toBe('abc'));
});

test('a file that cannot be opened closes the socket with the reason', async () => {
  const { roomId, enter, read } = await start({ 'bad.ipynb': '{"cells": [' });
  expect(await enter(await roomId('bad.ipynb')).closed).toMatchObject({
    code: 4400,
    reason: expect.stringContaining('bad.ipynb'),
  });
  expect(read('bad.ipynb')).toBe('{"cells": [');
  expect((await enter('text:file:no-such-id', new YFile()).closed).code).toBe(4404);
});

test('a second server of a folder is refused', async () => {
  const { disk } = await start({});
  await expect(serve(disk)).rejects.toMatchObject({ code: 'locked' });
});
