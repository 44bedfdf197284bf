import { cpSync, readdirSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { folder, ipynb, serve, sourcesIn, sourcesOf, start, type, until } from './setup.js';

function loseStore({ file }, what = /^history/) {
  for (const name of readdirSync(file('.ydocs')))
    if (what.test(name)) rmSync(file(`.ydocs/${name}`), { recursive: true });
}

async function kept(server, path) {
  const room = await server.room(path);
  const versions = (await room.versions()).filter(({ kind }) => kind === 'kept-update');
  const texts = await Promise.all(
    versions.map(async ({ id }) => Buffer.from(await room.read(id)).toString()),
  );
  return { room, versions, texts };
}

test.each([
  ['the store', /^history/],
  ['all state', /./],
])('after %s is lost and the file changes, an old client is kept apart', async (_, what) => {
  const first = await start({ 'n.ipynb': ipynb() });
  const old = await first.open('n.ipynb');
  await first.server.close();
  loseStore(first, what);
  first.write('n.ipynb', ipynb({ a: 'new' }));
  type(old.model.cells[0], ' offline');

  const second = await serve(first.disk);
  const fresh = await second.open('n.ipynb');
  const { code, reason } = await second.enter(old.id, old.model, '&sessionId=s1').closed;
  expect([code, JSON.parse(reason)]).toEqual([
    1003,
    { reason: 'unknown_session', sessionId: 's1', reloadable: true },
  ]);
  await fresh.save();
  const typed = ['alpha offline', 'beta', 'gamma'];
  expect([sourcesOf(old.model), sourcesOf(fresh.model)]).toEqual([typed, ['new']]);
  expect(second.read('n.ipynb')).toBe(ipynb({ a: 'new' }));

  const { room, versions, texts } = await kept(second.server, 'n.ipynb');
  expect(texts.map(sourcesIn)).toEqual([typed]);
  await room.restore(versions[0].id);
  expect(sourcesIn(second.read('n.ipynb'))).toEqual(typed);
  await until(() => expect(sourcesOf(fresh.model)).toEqual(typed));
});

test('a client that keeps typing and coming back leaves one version', async () => {
  const first = await start({ 'a.txt': 'old' });
  const old = await first.open('a.txt');
  await first.server.close();
  loseStore(first);
  first.write('a.txt', '');
  const second = await serve(first.disk);
  for (const letter of 'xyz') {
    const again = second.enter(old.id, old.model);
    again.socket.on('open', () => type(old.model, letter));
    expect((await again.closed).code).toBe(4409);
  }
  expect((await kept(second.server, 'a.txt')).texts).toEqual(['oldxyz']);
  expect((await second.open('a.txt')).model.getSource()).toBe('');
});

test('with the file as it was first loaded, offline edits simply merge', async () => {
  const first = await start({ 'a.txt': 'a' });
  const old = await first.open('a.txt');
  await first.server.close();
  loseStore(first);
  type(old.model, 'b');
  const second = await serve(first.disk);
  second.enter(old.id, old.model);
  await until(() => expect([second.read('a.txt'), old.model.dirty]).toEqual(['ab', false]));
});

test('edits that were saved and then reverted on disk do not come back', async () => {
  const first = await start({ 'a.txt': 'a' });
  const old = await first.open('a.txt');
  type(old.model, 'b');
  await old.save();
  await first.server.close();
  loseStore(first);
  first.write('a.txt', 'a');
  const second = await serve(first.disk);
  expect((await second.enter(old.id, old.model).closed).code).toBe(4409);
  expect((await kept(second.server, 'a.txt')).texts).toEqual(['ab']);
  expect((await second.open('a.txt')).model.getSource()).toBe('a');
});

test.each([
  ['as it was saved', 'one two three', undefined],
  ['cut', 'two', 'two'],
])('a store from a backup doubles nothing, with the file %s', async (_, content, change) => {
  const first = await start({ 'a.txt': 'one' });
  const old = await first.open('a.txt');
  type(old.model, ' two');
  await old.save();
  await first.server.close();
  const backup = folder();
  cpSync(first.file('.ydocs'), backup.root, { recursive: true });

  const second = await serve(first.disk);
  const again = await second.open('a.txt', { model: old.model });
  type(old.model, ' three');
  await again.save();
  await second.server.close();
  loseStore(first, /./);
  cpSync(backup.root, first.file('.ydocs'), { recursive: true });
  if (change) first.write('a.txt', change);
  type(old.model, '!');

  const third = await serve(first.disk);
  const late = third.enter(old.id, old.model);
  expect(await Promise.race([late.closed, late.synced])).toMatchObject({ code: 4409 });
  expect((await kept(third.server, 'a.txt')).texts).toEqual(['one two three!']);
  expect((await third.open('a.txt')).model.getSource()).toBe(content);
});

test('an offline copy of a lost history that a client loads after its sync is kept apart', async () => {
  const first = await start({ 'a.txt': 'old' });
  const old = await first.open('a.txt');
  await first.server.close();
  loseStore(first);
  first.write('a.txt', 'new');
  type(old.model, ' offline');

  const second = await serve(first.disk);
  const client = await second.open('a.txt');
  Y.applyUpdate(client.model.ydoc, Y.encodeStateAsUpdate(old.model.ydoc));
  expect(await Promise.race([client.closed, client.save()])).toMatchObject({ code: 4409 });
  expect((await kept(second.server, 'a.txt')).texts).toEqual(['old offline']);
  expect((await second.open('a.txt')).model.getSource()).toBe('new');
});
