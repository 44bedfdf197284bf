import { appendFileSync, existsSync, mkdirSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { YFile } from '@ydocs/file';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ipynb, MANUAL, pause, serve, sourcesIn, sourcesOf, start, type, until } from './setup.js';

const text = (bytes) => Buffer.from(bytes).toString();

test('touching an open file does nothing', async () => {
  const { open, file } = await start({ 'n.ipynb': ipynb() });
  const client = await open('n.ipynb');
  const updates = [];
  client.model.ydoc.on('update', (update) => updates.push(update));
  utimesSync(file('n.ipynb'), new Date(), new Date(Date.now() + 60_000));
  await pause(300);
  await client.save();
  expect([updates, client.notices]).toEqual([[], []]);
});

test.each([4, 5])(
  'an outside change and unsaved typing both survive in a 4.%i notebook',
  async (minor) => {
    const { open, write, read } = await start({ 'n.ipynb': ipynb(undefined, minor) }, MANUAL);
    const client = await open('n.ipynb');
    type(client.model.cells[0], '!');
    write('n.ipynb', ipynb({ a: 'alpha', b: 'beta', c: 'gamma?' }, minor));
    await until(() => expect(sourcesOf(client.model)).toEqual(['alpha!', 'beta', 'gamma?']));
    expect(client.model.dirty).toBe(true);
    await client.save();
    expect(sourcesIn(read('n.ipynb'))).toEqual(['alpha!', 'beta', 'gamma?']);
  },
);

test('a save takes in a change that no poll has seen', async () => {
  const { open, write, read } = await start(
    { 'a.txt': '1\n2\n' },
    { ...MANUAL, pollInterval: 1e6 },
  );
  const client = await open('a.txt');
  type(client.model, 'x', 0);
  write('a.txt', '1\n3\n');
  expect(await client.save()).toBe('success');
  expect(read('a.txt')).toBe('x1\n3\n');
});

test('a conflict is told, and both versions can be restored', async () => {
  const { open, write, read, server, events } = await start({ 'a.txt': 'x = 1\n' }, MANUAL);
  const [client, other] = [await open('a.txt'), await open('a.txt')];
  client.model.setSource('x = 2\n');
  await until(() => expect(other.model.getSource()).toBe('x = 2\n'));
  write('a.txt', 'x = 3\n');
  await until(() => expect(other.notices).toMatchObject([{ type: 'conflict' }]));
  const [{ ours, theirs }] = other.notices;
  expect(events).toEqual([{ type: 'conflict', ours, theirs, path: 'a.txt', documentType: 'file' }]);
  const room = await server.room('a.txt');
  expect([text(await room.read(ours)), text(await room.read(theirs))]).toEqual([
    'x = 2\n',
    'x = 3\n',
  ]);
  expect(client.model.getSource()).toBe('x = 2\n');
  await room.restore(theirs);
  await until(() =>
    expect([client.model.getSource(), read('a.txt')]).toEqual(['x = 3\n', 'x = 3\n']),
  );
});

test.each([
  ['half-written', 'n.ipynb', ipynb(), ipynb().slice(0, 90), ipynb({ a: 'alpha', b: 'new' })],
  ['no notebook', 'n.ipynb', ipynb(), '{}', ipynb({ a: 'alpha', b: 'new' })],
  ['emptied', 'n.ipynb', ipynb(), '', ipynb({ a: 'alpha', b: 'new' })],
  ['blank', 'n.ipynb', ipynb(), '\n', ipynb({ a: 'alpha', b: 'new' })],
  ['an emptied text', 'a.txt', 'alpha\nbeta\n', '', 'alpha\nnew\n'],
  ['no text', 'a.txt', 'alpha\nbeta\n', 'binary\0data\n', 'alpha\nnew\n'],
])(
  'a file that is %s neither empties the room nor is overwritten',
  async (_, path, good, bad, mended) => {
    const { open, write, read } = await start({ [path]: good });
    const client = await open(path);
    write(path, bad);
    type(client.model.cells?.[0] ?? client.model, '!', 5);
    expect(await client.save()).toBe('failed');
    expect(client.notices).toMatchObject([{ problem: { code: 'invalid-file' } }]);
    expect(read(path)).toBe(bad);
    expect(JSON.stringify((await open(path)).model.getSource())).toMatch(/alpha!.*beta/);
    write(path, mended);
    await until(() => expect(read(path)).toMatch(/alpha![^]*new/));
    await until(() => expect(client.notices.at(-1)).toEqual({ type: 'problem', problem: null }));
  },
);

test('a text that is written in two parts is taken in whole', async () => {
  const { open, write, read, file } = await start({ 'a.txt': 'one\ntwo\nthree\n' });
  const client = await open('a.txt');
  write('a.txt', 'ONE\ntw');
  type(client.model, '!', 13);
  await pause(300);
  appendFileSync(file('a.txt'), 'o\nthree\n');
  await until(() => expect(read('a.txt')).toBe('ONE\ntwo\nthree!\n'));
  expect(client.notices).toEqual([]);
});

test('a text that stays empty is believed, and a notebook is not', async () => {
  const { open, write } = await start({ 'a.txt': 'a', 'n.ipynb': ipynb() });
  const [plain, notebook] = [await open('a.txt'), await open('n.ipynb')];
  write('a.txt', '');
  write('n.ipynb', '');
  await until(() => expect(plain.notices).toHaveLength(1));
  const { now } = Date;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() + 30_000);
  onTestFinished(() => clock.mockRestore());
  await until(() => expect(plain.model.getSource()).toBe(''));
  expect([await notebook.save(), notebook.model.cells.length]).toEqual(['failed', 3]);
});

test('an invalid file is replaced on request, and kept as a version', async () => {
  const { open, write, read, call, server } = await start({ 'n.ipynb': ipynb() });
  await open('n.ipynb');
  write('n.ipynb', '<<<<<<< HEAD\n');
  expect((await call('POST', 'ydocs/save/n.ipynb')).status).toBe(409);
  expect((await call('POST', 'ydocs/save/n.ipynb', { overwrite: true })).status).toBe(200);
  expect(read('n.ipynb')).toBe(ipynb());
  expect(text(await (await server.room('n.ipynb')).read('The file on disk'))).toBe(
    '<<<<<<< HEAD\n',
  );
});

test('a room follows a rename, and a new file at the old name gets its own', async () => {
  const { open, write, read, file } = await start({ 'a.txt': 'old' });
  const client = await open('a.txt');
  mkdirSync(file('sub'));
  renameSync(file('a.txt'), file('sub/b.txt'));
  write('a.txt', 'new');
  type(client.model, '!');
  const other = await open('a.txt');
  expect(other.id).not.toBe(client.id);
  await until(() =>
    expect([client.model.getState('path'), read('sub/b.txt')]).toEqual(['sub/b.txt', 'old!']),
  );
  expect([other.model.getSource(), read('a.txt')]).toEqual(['new', 'new']);
  // The save has reached the file, but may not have told the ids yet.
  await client.save();
  renameSync(file('sub'), file('moved'));
  await until(() => expect(client.model.getState('path')).toBe('moved/b.txt'));
});

test('a deleted file comes back only on request', async () => {
  const { open, read, file, call } = await start({ 'a.txt': 'a' });
  const client = await open('a.txt');
  rmSync(file('a.txt'));
  type(client.model, 'b');
  expect(await client.save()).toBe('failed');
  expect(client.notices).toMatchObject([{ problem: { code: 'missing' } }]);
  expect(existsSync(file('a.txt'))).toBe(false);
  expect((await call('POST', 'ydocs/save/a.txt', { overwrite: true })).status).toBe(200);
  type(client.model, 'c');
  expect([await client.save(), read('a.txt')]).toEqual(['success', 'abc']);
});

test('a file that has been moved over a deleted one is not overwritten for it', async () => {
  const { open, read, file, server } = await start({ 'a.txt': 'a', 'b.txt': 'b' });
  const room = await server.room('a.txt');
  await Promise.all([open('a.txt'), open('b.txt')]);
  renameSync(file('b.txt'), file('a.txt'));
  await expect(room.save({ overwrite: true })).rejects.toThrow('Another file has taken its place');
  expect(read('a.txt')).toBe('b');
});

test('edits to a deleted file wait in the store until it returns', async () => {
  const first = await start({ 'a.txt': '1\n2\n' });
  const client = await first.open('a.txt');
  rmSync(first.file('a.txt'));
  type(client.model, 'x', 0);
  await client.save();
  await expect(first.server.close()).rejects.toThrow('deleted');
  const second = await serve(first.disk);
  type(client.model, 'y', 0);
  const back = second.enter(client.id, client.model);
  await until(() => expect(back.notices).toMatchObject([{ problem: { code: 'missing' } }]));
  second.write('a.txt', '1\n3\n');
  await until(() => expect(second.read('a.txt')).toBe('yx1\n3\n'));
});

test('one file opened as two types keeps the edits of both', async () => {
  const { open, read } = await start({ 'n.ipynb': ipynb() }, MANUAL);
  const notebook = await open('n.ipynb');
  const plain = await open('n.ipynb', { type: 'file', model: new YFile() });
  for (let round = 1; round <= 3; round++) {
    type(notebook.model.cells[0], 'N');
    type(plain.model, 'T', plain.model.getSource().indexOf('gamma'));
    expect(await Promise.all([notebook.save(), plain.save()])).toEqual(['success', 'success']);
    const both = [`alpha${'N'.repeat(round)}`, 'beta', `${'T'.repeat(round)}gamma`];
    expect(sourcesIn(read('n.ipynb'))).toEqual(both);
    await until(() =>
      expect([sourcesOf(notebook.model), sourcesIn(plain.model.getSource())]).toEqual([both, both]),
    );
  }
});
