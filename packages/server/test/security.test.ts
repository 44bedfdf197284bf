import { renameSync, symlinkSync } from 'node:fs';
import { YFile } from '@ydocs/file';
import { YNotebook } from '@ydocs/notebook';
import { expect, test } from 'vitest';
import { connect, folder, frame, ipynb, sourcesOf, start, TOKEN, type, until } from './setup.js';

const refused = (status) => ({ error: `Unexpected server response: ${status}` });
const byQuery = ({ request, path }) => {
  if (path?.startsWith('private')) return false;
  return { readOnly: request.url.includes('reader') };
};

test('by default it listens on loopback with a random token', async () => {
  const [a, b] = [await start({}, { token: undefined }), await start({}, { token: undefined })];
  expect(a.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(a.server.token).toMatch(/^[\da-f]{48}$/);
  expect(a.server.token).not.toBe(b.server.token);
  expect((await a.call('GET', 'ydocs/files')).status).toBe(403);
  expect((await a.call('GET', `ydocs/files?token=${a.server.token}`)).status).toBe(200);
});

test('every route and socket needs the token, and no token is logged', async () => {
  const { call, rooms, open, logs } = await start({ 'a.txt': 'a' });
  const { id } = await open('a.txt');
  const wrong = TOKEN.slice(0, -1);
  for (const route of [
    'PUT collaboration/session/a.txt',
    `PUT collaboration/fork/${id}`,
    `GET collaboration/fork/${id}`,
    'DELETE collaboration/fork/x?merge=true',
    'GET collaboration/timeline/a.txt',
    `PUT collaboration/undo_redo/${id}`,
    'GET fileid/id?path=a.txt',
    'GET fileid/path?id=x',
    'GET ydocs/files',
    'GET ydocs/files/a.txt',
    'GET metrics',
    'GET ydocs/versions/a.txt',
    'POST ydocs/restore/a.txt',
    'POST ydocs/save/a.txt',
  ]) {
    for (const authorization of ['', `token ${wrong}`, `token ${TOKEN}0`])
      expect((await call(...route.split(' '), undefined, { authorization })).status).toBe(403);
  }
  expect(
    (await call('GET', 'ydocs/files', undefined, { authorization: `BEARER ${TOKEN}` })).status,
  ).toBe(200);
  expect((await call('GET', `ydocs/files?token=${wrong}`)).status).toBe(403);
  for (const room of [id, `${id}?token=${wrong}`, 'JupyterLab:globalAwareness'])
    expect(await connect(`${rooms}/${room}`, new YFile()).closed).toEqual(refused(403));
  expect(logs.filter(({ event }) => event.endsWith('refused')).length).toBeGreaterThan(36);
  expect(JSON.stringify(logs)).not.toContain(wrong);
});

test('the token earns a cookie, which is all that global awareness sends', async () => {
  const { call, rooms } = await start({});
  const set = (await call('GET', 'ydocs/files')).headers.get('set-cookie');
  expect(set).toMatch(/HttpOnly; SameSite=Strict/);
  expect(set).not.toContain(TOKEN);
  const enter = (cookie) =>
    connect(`${rooms}/JupyterLab:globalAwareness`, new YFile(), { headers: { cookie } });
  const [cookie] = set.split(';');
  expect(await enter(`other=1; ${cookie}`).synced).toBe(true);
  expect(await enter(`${cookie}0`).closed).toEqual(refused(403));
});

test('only pages of its own origin and of listed ones get in', async () => {
  const { call, enter, roomId, url } = await start(
    { 'a.txt': '' },
    { origins: ['https://app.example/'] },
  );
  const id = await roomId('a.txt');
  for (const origin of [
    'https://other.example',
    'null',
    'http://127.0.0.1:1',
    'https://app.example.org',
  ]) {
    expect(await enter(id, undefined, '', { origin }).closed).toEqual(refused(403));
    const { status, headers } = await call('GET', 'ydocs/files', undefined, { origin });
    expect([status, headers.get('access-control-allow-origin')]).toEqual([403, null]);
  }
  for (const origin of ['https://app.example', new URL(url).origin])
    expect(await enter(id, undefined, '', { origin }).synced).toBe(true);
  const preflight = await call('OPTIONS', 'ydocs/files', undefined, {
    origin: 'https://app.example',
    authorization: '',
  });
  expect([preflight.status, preflight.headers.get('access-control-allow-origin')]).toEqual([
    204,
    'https://app.example',
  ]);
});

test('the hook guards a document on every route, also through a link or its id', async () => {
  const { call, enter, server, file } = await start(
    { 'a.txt': '', 'private.txt': '' },
    { authorize: byQuery },
  );
  symlinkSync(file('private.txt'), file('link.txt'));
  const { id } = await server.room('private.txt');
  expect(await enter(id).closed).toEqual(refused(403));
  for (const route of [
    'PUT collaboration/session/private.txt',
    'PUT collaboration/session/private-and-missing.txt',
    'PUT collaboration/session/link.txt',
    'PUT collaboration/session/x%2F..%2Fprivate.txt',
    `PUT collaboration/fork/${id}`,
    `GET collaboration/fork/${id}`,
    'GET collaboration/timeline/private.txt',
    'GET fileid/id?path=private.txt',
    `GET fileid/path?id=${id.split(':')[2]}`,
    'GET ydocs/files/private.txt',
    'GET ydocs/files/link.txt',
    'GET ydocs/versions/private.txt',
    'POST ydocs/restore/private.txt',
    'POST ydocs/save/private.txt',
  ])
    expect([route, (await call(...route.split(' '))).status]).toEqual([route, 403]);
  expect((await call('GET', 'ydocs/files?reader')).body).toEqual({
    files: [{ path: 'a.txt', readOnly: true }],
  });
});

test('a hook that throws admits nobody', async () => {
  const authorize = () => Promise.reject(new Error('The directory is down'));
  const { call, enter } = await start({}, { authorize });
  expect(await call('GET', 'ydocs/files')).toMatchObject({
    status: 500,
    body: { message: 'Internal error' },
  });
  expect(await enter('lobby').closed).toEqual(refused(500));
});

test("a reader in a writer's room sees edits, makes none, and stays connected", async () => {
  const { open, enter, call, read } = await start({ 'n.ipynb': ipynb() }, { authorize: byQuery });
  const writer = await open('n.ipynb');
  const model = new YNotebook();
  const reader = await open('n.ipynb', { model, query: '&reader' });
  type(model.cells[0], '?');
  writer.model.moveCell(0, 2);
  type(writer.model.cells[0], '!');
  await until(() => expect(sourcesOf(model)).toEqual(['beta!', 'gamma', 'alpha?']));
  expect(await reader.save()).toBe('failed');
  await enter(writer.id, model, '&reader').synced;
  expect(await writer.save()).toBe('success');
  expect(sourcesOf(writer.model)).toEqual(['beta!', 'gamma', 'alpha']);
  expect(read('n.ipynb')).not.toContain('?');

  const fork = (await call('PUT', `collaboration/fork/${writer.id}`)).body.fork_roomid;
  const { forkRoom } = (await call('GET', 'collaboration/timeline/n.ipynb')).body;
  for (const route of [
    `PUT collaboration/fork/${writer.id}?reader`,
    `DELETE collaboration/fork/${fork}?merge=true&reader`,
    `PUT collaboration/undo_redo/x?action=undo&steps=1&forkRoom=${forkRoom}&reader`,
    'POST ydocs/restore/n.ipynb?reader',
    'POST ydocs/save/n.ipynb?reader',
  ])
    expect([route, (await call(...route.split(' '))).status]).toEqual([route, 403]);
  await enter(fork, model, '&reader').synced;
  await call('DELETE', `collaboration/fork/${fork}?merge=true`);
  await writer.save();
  expect(read('n.ipynb')).not.toContain('?');
});

test('no path leaves the root or reaches the state', async () => {
  const outside = folder({ 'secret.txt': 'secret' });
  const { call, file, server } = await start({ 'a.txt': '' });
  symlinkSync(outside.file('secret.txt'), file('link.txt'));
  symlinkSync(outside.root, file('out'));
  symlinkSync(file('.ydocs'), file('state'));
  const up = `../${outside.root.split('/').at(-1)}/secret.txt`;
  for (const path of [
    up,
    `d/../${up}`,
    'link.txt',
    'out/secret.txt',
    '.ydocs/history.db',
    '.YDOCS/x',
    'x/../.ydocs/lock',
    'state/.gitignore',
  ]) {
    const encoded = encodeURIComponent(path);
    expect([path, (await call('PUT', `collaboration/session/${encoded}`)).status]).toEqual([
      path,
      403,
    ]);
    expect((await call('GET', `ydocs/versions/${encoded}`)).status).toBe(403);
    expect((await call('GET', `ydocs/files/${encoded}`)).status).toBe(403);
    await expect(server.room(path)).rejects.toMatchObject({ code: 'forbidden' });
  }
  await expect(server.room(outside.file('secret.txt'))).rejects.toMatchObject({
    code: 'not-found',
  });
  expect(await server.files()).toEqual([{ path: 'a.txt' }]);
});

test.each([
  ['its folder', 'd', ''],
  ['the file', 'd/a.txt', 'a.txt'],
])('an open room does not follow %s out of the root through a link', async (_, path, name) => {
  const outside = folder({ 'moved/a.txt': '' });
  const { open, file, server } = await start({ 'd/a.txt': 'a' });
  const [client, room] = [await open('d/a.txt'), await server.room('d/a.txt')];
  const target = outside.file(name ? `moved/${name}` : 'elsewhere');
  await client.save();
  renameSync(file(path), target);
  symlinkSync(target, file(path));
  type(client.model, 'b');
  expect(await client.save()).toBe('failed');
  await expect(room.save({ overwrite: true })).rejects.toMatchObject({ code: 'save-failed' });
  expect(outside.read(name ? 'moved/a.txt' : 'elsewhere/a.txt')).toBe('a');
});

test('a message or an awareness state over its limit closes that socket', async () => {
  const { open } = await start(
    { 'a.txt': 'a' },
    { limits: { messageBytes: 5000, awarenessBytes: 100 } },
  );
  const [big, vain, many, other] = await Promise.all([1, 2, 3, 4].map(() => open('a.txt')));
  type(big.model, 'x'.repeat(6000));
  vain.send(frame([1], frame([1, 7, 1], JSON.stringify({ name: 'x'.repeat(100) }))));
  const states = Array.from({ length: 33 }, (_, client) => [...frame([client, 1], '{}')]);
  many.send(frame([1], Uint8Array.of(33, ...states.flat())));
  for (const { closed } of [big, vain, many]) expect((await closed).code).toBe(1009);
  expect([await other.save(), other.model.getSource(), other.awareness]).toEqual([
    'success',
    'a',
    [],
  ]);
});

test('connections and files over their limits are refused', async () => {
  const files = { 'a.txt': 'a', 'big.ipynb': ipynb() };
  const { open, enter, roomId, call } = await start(files, {
    limits: { connections: 2, fileBytes: 10 },
  });
  expect(await enter(await roomId('big.ipynb')).closed).toEqual({
    code: 4400,
    reason: 'The file is over 10 bytes',
  });
  const count = (connections) =>
    until(async () => expect((await call('GET', 'health')).body).toMatchObject({ connections }));
  await count(0);
  const [first] = [await open('a.txt'), await open('a.txt')];
  expect(await enter(first.id).closed).toEqual(refused(503));
  await first.leave();
  await count(1);
  expect(await enter(first.id).synced).toBe(true);
});

test('a reader that does not keep up is dropped, and the others go on', async () => {
  const { enter, logs } = await start({}, { limits: { backlogBytes: 100_000 } });
  const [writer, slow] = [enter('lobby'), enter('lobby')];
  await Promise.all([writer.synced, slow.synced]);
  slow.socket.pause();
  for (let i = 0; i < 400 && !logs.some(({ event }) => event === 'client-dropped'); i++) {
    writer.model.ydoc.getMap('m').set('k', new Uint8Array(250_000));
    await writer.save();
  }
  expect(logs.at(-1)).toMatchObject({
    event: 'client-dropped',
    message: 'The client does not keep up',
  });
  expect(await writer.save()).toBe('skipped');
});
