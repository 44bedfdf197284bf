import { chmodSync, readdirSync, statSync } from 'node:fs';
import { fileType } from '@ydocs/file/type';
import { expect, test } from 'vitest';
import { ipynb, MANUAL, frame, pause, registry, serve, start, type, until } from './setup.js';

const stamp = (file) => `${statSync(file).ino} ${statSync(file, { bigint: true }).mtimeNs}`;

test.each([
  ['a 4.4 notebook', 'n.ipynb', ipynb(undefined, 4)],
  ['a notebook with odd spacing', 'n.ipynb', JSON.stringify(JSON.parse(ipynb()))],
  ['a notebook with a repeated id', 'n.ipynb', ipynb().replace('"id": "b"', '"id": "a"')],
  [
    'a notebook with transient keys',
    'n.ipynb',
    ipynb().replace('"metadata": {}', '"metadata": {"trusted": true}'),
  ],
  ['a text with mixed line ends', 'a.txt', '\ufeffa\r\nb\nc'],
])('opening and saving %s leaves it alone, also in the next server', async (_, path, content) => {
  const first = await start({ [path]: content });
  const before = stamp(first.file(path));
  const client = await first.open(path);
  client.model.setState('document_id', client.id);
  expect(await client.save()).toBe('success');
  await first.server.close();
  const second = await serve(first.disk);
  expect(await (await second.open(path)).save()).toBe('success');
  expect([first.read(path), stamp(first.file(path))]).toEqual([content, before]);
});

test('a type that cannot keep the spelling is written only after an edit', async () => {
  const types = registry();
  types.register({
    ...fileType,
    name: 'trimmed',
    extensions: ['.trim'],
    mimeTypes: [],
    read: (data) => ({ content: Buffer.from(data).toString().trim(), warnings: [] }),
    write: (content) => Buffer.from(content),
  });
  const { open, read, write } = await start({ 'a.trim': '  a  ' }, { registry: types });
  const client = await open('a.trim');
  await client.save();
  expect(read('a.trim')).toBe('  a  ');
  write('a.trim', ' b ');
  await client.save();
  expect([client.model.getSource(), read('a.trim')]).toEqual(['b', ' b ']);
  type(client.model, 'c');
  await client.save();
  expect(read('a.trim')).toBe('bc');
});

test('constant typing still saves, and saving stops when it does', async () => {
  const { open, read, file } = await start({ 'a.txt': '' }, { saveInterval: 150 });
  const { model } = await open('a.txt');
  const saved = new Set();
  const typing = setInterval(() => type(model, 'x'), 5);
  await until(() => expect(saved.add(read('a.txt')).size).toBeGreaterThan(3)).finally(() =>
    clearInterval(typing),
  );
  await until(() => expect([read('a.txt'), model.dirty]).toEqual([model.getSource(), false]));
  const last = stamp(file('a.txt'));
  await pause(500);
  expect(stamp(file('a.txt'))).toBe(last);
});

test('a save replaces the file whole, with its mode and line ends, and leaves nothing behind', async () => {
  const { open, read, file, root } = await start({ 'run.sh': 'a\r\nb\r\n' }, MANUAL);
  chmodSync(file('run.sh'), 0o751);
  const { ino } = statSync(file('run.sh'));
  const client = await open('run.sh');
  type(client.model, 'x\n', 2);
  expect(await Promise.all([client.save(), client.save(), client.save()])).toEqual(
    Array(3).fill('success'),
  );
  expect(read('run.sh')).toBe('a\r\nx\r\nb\r\n');
  expect(statSync(file('run.sh')).mode & 0o777).toBe(0o751);
  expect(statSync(file('run.sh')).ino).not.toBe(ino);
  expect(readdirSync(root).sort()).toEqual(['.ydocs', 'run.sh']);
  expect(client.model.dirty).toBe(false);
});

test('dirty stays if an edit arrives during the save', async () => {
  const types = registry();
  let onWrite;
  const write = (...args) => (onWrite?.(), fileType.write(...args));
  types.register({ ...fileType, write }, { override: true });
  const { server, read } = await start({ 'a.txt': '' }, { ...MANUAL, registry: types });
  const room = await server.room('a.txt');
  const { document } = await room.hold();
  type(document, 'a');
  onWrite = () => ((onWrite = undefined), setImmediate(() => type(document, 'b')));
  await room.save();
  expect([read('a.txt'), document.getSource(), document.dirty]).toEqual(['a', 'ab', true]);
  await room.save();
  expect([read('a.txt'), document.dirty]).toEqual(['ab', false]);
});

test('the content decides about a save, whatever the flag says', async () => {
  const { open, read } = await start({ 'a.txt': '' });
  const { model } = await open('a.txt');
  model.dirty = true;
  await until(() => expect(model.dirty).toBe(false));
  model.transact(() => {
    type(model, 'a');
    model.dirty = false;
  });
  await until(() => expect(read('a.txt')).toBe('a'));
});

test('a read-only file fails the save, keeps the edits in the store, and is saved once it can be', async () => {
  const first = await start({ 'a.txt': 'a' });
  chmodSync(first.file('a.txt'), 0o444);
  const client = await first.open('a.txt');
  type(client.model, 'b');
  expect(await client.save()).toBe('failed');
  const problem = { code: 'save-failed', message: 'The file is read-only' };
  expect(client.notices).toEqual([{ type: 'problem', problem }]);
  expect(first.events).toEqual([{ type: 'problem', problem, path: 'a.txt', documentType: 'file' }]);
  await expect(first.server.close()).rejects.toMatchObject({ code: 'save-failed' });
  expect(first.read('a.txt')).toBe('a');

  const second = await serve(first.disk);
  const next = await second.open('a.txt');
  expect([next.model.getSource(), next.model.dirty]).toEqual(['ab', true]);
  await until(() => expect(next.notices).toEqual([{ type: 'problem', problem }]));
  chmodSync(first.file('a.txt'), 0o644);
  await until(() => expect([first.read('a.txt'), next.model.dirty]).toEqual(['ab', false]));
  expect(next.notices.at(-1)).toEqual({ type: 'problem', problem: null });
});

test('a freed room that could not be saved is soon tried again', async () => {
  const { open, read, file, logs, call } = await start({ 'a.txt': 'a' }, { idleTimeout: 0 });
  chmodSync(file('a.txt'), 0o444);
  const client = await open('a.txt');
  type(client.model, 'b');
  await client.leave();
  await until(() => expect(logs.map(({ event }) => event)).toContain('left-unsaved'));
  chmodSync(file('a.txt'), 0o644);
  await until(() => expect(read('a.txt')).toBe('ab'));
  expect((await call('GET', 'metrics')).body).toMatch(/^ydocs_unsaved_rooms 0$/m);
});

test('nothing is saved unasked while every client has autosave off', async () => {
  const { open, read } = await start({ 'a.txt': '' });
  const client = await open('a.txt');
  const state = (clock, json) => frame([1], frame([1, 7, clock], json));
  client.send(state(1, '{"autosave":false}'));
  await until(() => expect(client.awareness).toHaveLength(1));
  type(client.model, 'a');
  await pause(300);
  expect(read('a.txt')).toBe('');
  client.send(state(2, '{"autosave":true}'));
  await until(() => expect(read('a.txt')).toBe('a'));
});
