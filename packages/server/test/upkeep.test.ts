import { once } from 'node:events';
import { chmodSync, existsSync, renameSync, rmSync } from 'node:fs';
import { readHistory, restoreVersion } from '@ydocs/server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folder, ipynb, MANUAL, registry, serve, start, type, until } from './setup.js';

function fakeIntervals() {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
}

/** A server whose room has been freed with an edit that could not be saved, and now could. */
async function withUnsavedRoom() {
  const served = await start({ 'a.txt': 'a' }, { ...MANUAL, idleTimeout: 0, pollInterval: 1e6 });
  chmodSync(served.file('a.txt'), 0o444);
  await (await served.server.room('a.txt')).edit((model) => type(model, 'b'));
  await until(() => expect(served.logs.map(({ event }) => event)).toContain('left-unsaved'));
  chmodSync(served.file('a.txt'), 0o644);
  expect(served.read('a.txt')).toBe('a');
  return served;
}

test('a room that was freed with unsaved edits is tried again', async () => {
  fakeIntervals();
  const { read } = await withUnsavedRoom();
  vi.advanceTimersByTime(60_000);
  await until(() => expect(read('a.txt')).toBe('ab'));
});

test('closing saves a room that was freed with unsaved edits', async () => {
  const { server, read } = await withUnsavedRoom();
  await server.close();
  expect(read('a.txt')).toBe('ab');
});

test('the heartbeat keeps a quiet client, and drops one that does not answer', async () => {
  fakeIntervals();
  const { roomId, enter } = await start({ 'a.txt': 'a' }, { pollInterval: 1e6 });
  const id = await roomId('a.txt');
  const [quiet, dead] = [enter(id), enter(id, undefined, '', { autoPong: false })];
  await Promise.all([quiet.synced, dead.synced]);
  for (let beat = 1; beat <= 6; beat++) {
    vi.advanceTimersByTime(15_000);
    await once(quiet.socket, 'ping');
    // y-websocket sees no pings, so it needs a message.
    expect(quiet.awareness).toHaveLength(beat);
    // Its pong has arrived once this comes back.
    quiet.socket.ping();
    await once(quiet.socket, 'pong');
  }
  expect((await dead.closed).code).toBe(1006);
  expect(await quiet.save()).toBe('success');
});

test('saves, renames and the state that clients write make no versions', async () => {
  const { server, open, write, file } = await start({ 'a.txt': 'a\n' }, MANUAL);
  const [client, room] = [await open('a.txt'), await server.room('a.txt')];
  client.model.setState('document_id', client.id);
  await client.save();
  write('a.txt', 'b\n');
  await client.save();
  renameSync(file('a.txt'), file('b.txt'));
  await client.save();
  const [first] = await room.versions();
  await room.restore(first.id);
  const versions = await room.versions();
  const texts = await Promise.all(versions.map(({ id }) => room.read(id)));
  expect(texts.map((bytes) => Buffer.from(bytes).toString())).toEqual(['a\n', 'b\n', 'a\n']);
  expect(versions[2].restores).toBe(versions[0].id);
});

test('threads whose sidecar is gone get a new one with a save that overwrites', async () => {
  const { server, file, read } = await start({ 'a.txt': 'a' }, MANUAL);
  const room = await server.room('a.txt');
  (await room.hold()).annotations.add({ body: 'Note' });
  await room.save();
  rmSync(file('a.txt.annotations.json'));
  await room.save({ overwrite: true });
  expect(read('a.txt.annotations.json')).toContain('Note');
});

test('a file whose folder was deleted has its history, and can be restored', async () => {
  const { server, file, read } = await start({ 'x/y/a.txt': 'a' });
  await (await server.room('x/y/a.txt')).edit((model) => type(model, 'b'));
  await server.close();
  rmSync(file('x'), { recursive: true });
  const options = { registry: registry() };
  const { versions } = await readHistory(file('x/y/a.txt'), options);
  expect(existsSync(file('x'))).toBe(false);
  await restoreVersion(file('x/y/a.txt'), versions[0].id, options);
  expect(read('x/y/a.txt')).toBe('a');
});

test('a running cell becomes idle once its client has gone, and not before', async () => {
  const disk = folder({ 'n.ipynb': ipynb() });
  const first = await serve(disk);
  const [gone, staying] = [await first.open('n.ipynb'), await first.open('n.ipynb')];
  gone.model.cells[0].executionState = 'running';
  staying.model.cells[1].executionState = 'running';
  await Promise.all([gone.save(), staying.save()]);
  await first.server.close();
  const { model, id } = staying;
  await (await serve(disk)).enter(id, model).synced;
  type(model.cells[2], '!');
  await until(() =>
    expect(model.cells.map((cell) => cell.executionState)).toEqual(['idle', 'running', 'idle']),
  );
});

test('a version is downloaded in the encoding of its file, if that can hold it', async () => {
  const wide = Buffer.from('\uFEFFone\r\ntwo\r\n', 'utf16le');
  const narrow = Buffer.from('# coding: latin-1\ncafé\n', 'latin1');
  const { server } = await start({ 'wide.txt': wide, 'narrow.py': narrow }, MANUAL);
  const texts = [];
  for (const path of ['wide.txt', 'narrow.py']) {
    const room = await server.room(path);
    await room.edit((model) => type(model, '🌊'));
    for (const { id } of await room.versions()) texts.push(Buffer.from(await room.read(id)));
  }
  expect(texts).toEqual([
    wide,
    Buffer.concat([wide, Buffer.from('🌊', 'utf16le')]),
    narrow,
    Buffer.from('\uFEFF# coding: latin-1\ncafé\n🌊'),
  ]);
});
