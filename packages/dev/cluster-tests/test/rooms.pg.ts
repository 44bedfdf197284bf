import { once } from 'node:events';
import { existsSync, renameSync } from 'node:fs';
import { connect as connectTcp } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { YAnnotations } from '@ydocs/annotations';
import { YFile } from '@ydocs/file';
import { expect, test } from 'vitest';
import { ipynb, sourcesIn, sourcesOf, type, until } from '../../../server/test/setup.js';
import { cluster, sql } from './helpers.js';

const roomsOn = async (server) => (await server.call('GET', 'health')).body.rooms;

test('a room has one owner, and its sockets and routes work from any server', async () => {
  const {
    servers: [a, b],
    read,
    file,
    write,
  } = await cluster({ 'n.ipynb': ipynb() });
  const [first, second] = [await a.open('n.ipynb'), await b.open('n.ipynb')];
  expect([first.id, await roomsOn(a), await roomsOn(b)]).toEqual([second.id, 1, 0]);
  first.model.moveCell(0, 2);
  type(second.model.cells[0], '!');
  await until(() => expect(sourcesOf(first.model)).toEqual(['beta', 'gamma', 'alpha!']));
  expect((await b.call('POST', 'ydocs/save/n.ipynb')).status).toBe(200);
  expect(sourcesIn(read('n.ipynb'))).toEqual(['beta', 'gamma', 'alpha!']);
  write('n.ipynb', read('n.ipynb').replace('beta', 'outside'));
  await until(() => expect(sourcesOf(second.model)[0]).toBe('outside'));
  renameSync(file('n.ipynb'), file('m.ipynb'));
  expect(await b.roomId('m.ipynb')).toBe(first.id);
  const [{ id }] = (await b.call('GET', 'ydocs/versions/m.ipynb')).body.versions;
  expect((await b.call('POST', 'ydocs/restore/m.ipynb', { version: id })).body).toEqual({
    changed: true,
  });
  expect(await b.call('POST', 'ydocs/restore/m.ipynb', { version: 9999 })).toMatchObject({
    status: 404,
  });
  expect(sourcesIn(read('m.ipynb'))).toEqual(['alpha', 'beta', 'gamma']);
  await expect((await b.server.room('m.ipynb')).hold()).rejects.toMatchObject({ code: 'locked' });
  expect(existsSync(file('.ydocs/history.db'))).toBe(false);
  expect([...a.logs, ...b.logs].filter(({ level }) => level === 'error')).toEqual([]);
});

test("a new file on one server does not get the threads of another server's renamed one", async () => {
  const site = await cluster({ 'a.txt': 'the first text' }, { pollInterval: 3_600_000 });
  const [a, b] = site.servers;
  const threadsOf = ({ model }) => new YAnnotations(model, { source: 'urn:a' });
  const first = await a.open('a.txt');
  threadsOf(first).add({ body: 'Mine' });
  await first.save();
  site.sh('mv a.txt b.txt && echo 12345 > a.txt');
  expect(threadsOf(await b.open('a.txt')).all()).toEqual([]);
  expect(site.read('b.txt.annotations.json')).toContain('Mine');
});

test('rooms without a file, forks and timelines work from any server', async () => {
  const {
    servers: [a, b],
    read,
  } = await cluster({ 'a.txt': 'one' }, { idleTimeout: 0 });
  const [x, y] = [a, b].map((server) => server.enter('JupyterLab:globalAwareness'));
  await Promise.all([x.synced, y.synced]);
  type(x.model, 'here');
  await until(() => expect(y.model.source).toBe('here'));

  const id = await a.roomId('a.txt');
  const fork = (await a.call('PUT', `collaboration/fork/${id}`, { title: 'Try' })).body.fork_roomid;
  await until(async () => expect(await roomsOn(a)).toBe(0));
  expect((await b.call('GET', `collaboration/fork/${id}`)).body).toMatchObject({
    [fork]: { title: 'Try' },
  });
  const [editor, watcher] = [b.enter(fork), a.enter(fork)];
  await editor.synced;
  type(editor.model, ' two');
  await until(() => expect(watcher.model.source).toBe('one two'));
  expect((await b.call('DELETE', `collaboration/fork/${fork}?merge=true`)).status).toBe(200);
  await until(() => expect(read('a.txt')).toBe('one two'));
  expect((await editor.closed).code).toBe(4404);

  const { forkRoom } = (await a.call('GET', 'collaboration/timeline/a.txt')).body;
  const past = b.enter(forkRoom);
  await past.synced;
  await b.call('PUT', `collaboration/undo_redo/x?action=undo&steps=1&forkRoom=${forkRoom}`);
  await until(() => expect(past.model.source).toBe('one'));
});

test('the server that a client reaches decides its access, and the owner holds to that', async () => {
  const site = await cluster({ 'a.txt': '' }, { authorize: () => ({ user: 'Owner' }) }, 1);
  let access: any = { user: 'Zoë\r\n' };
  const [a, b] = [site.servers[0], await site.join('other', { authorize: () => access })];
  const owner = await a.open('a.txt');
  const guest = await b.open('a.txt');
  type(guest.model, 'kept');
  expect(await guest.save()).toBe('success');
  expect((await b.call('GET', 'ydocs/versions/a.txt')).body.versions.at(-1).authors).toEqual([
    expect.stringMatching(/^Zoë/),
  ]);
  await a.server.reauthorize();
  await b.server.reauthorize();
  expect(await guest.save()).toBe('success');

  access = { readOnly: true };
  await b.server.reauthorize();
  await guest.closed;
  const reader = await b.open('a.txt');
  type(reader.model, ' dropped');
  expect([await reader.save(), (await b.call('POST', 'ydocs/save/a.txt')).status]).toEqual([
    'failed',
    403,
  ]);
  access = false;
  expect(await b.enter(owner.id).closed).toEqual({ error: expect.stringContaining('403') });
  expect([await owner.save(), site.read('a.txt')]).toEqual(['success', 'kept']);
});

test("a server's own port answers nobody who lacks its key", async () => {
  const { url } = await cluster({}, {}, 1);
  const [{ port, host, secret }] = await sql(url, 'SELECT * FROM ydocs.servers');
  const shake = (key) => {
    const pskCallback = () => ({ psk: Buffer.from(key, 'hex'), identity: 'ydocs' });
    const socket = connectTls({
      port,
      host,
      ciphers: 'PSK',
      maxVersion: 'TLSv1.2',
      pskCallback,
      checkServerIdentity: () => undefined,
    });
    return once(socket, 'secureConnect')
      .then(
        () => true,
        () => false,
      )
      .finally(() => socket.destroy());
  };
  expect([host, await shake(secret), await shake('00'.repeat(32))]).toEqual([
    '127.0.0.1',
    true,
    false,
  ]);
  const plain = connectTcp(port, host).end('POST /v1/ HTTP/1.1\r\nHost: x\r\n\r\n');
  expect(String(Buffer.concat(await plain.toArray().catch(() => [])))).not.toContain('HTTP');
});

test('servers that are given no token have the same one', async () => {
  const { servers } = await cluster({}, { token: undefined });
  expect(servers[0].server.token).toMatch(/^\w{48}$/);
  expect(servers[1].server.token).toBe(servers[0].server.token);
});

test("a client whose ids were lost has its text kept by its file's owner", async () => {
  const {
    servers: [a, b],
  } = await cluster({ 'a.txt': 'new' });
  await a.open('a.txt');
  const stale = new YFile();
  stale.initialize('old');
  stale.setState('path', 'a.txt');
  expect((await b.enter(`text:file:${crypto.randomUUID()}`, stale).closed).code).toBe(4409);
  const room = await b.server.room('a.txt');
  expect(String(Buffer.from(await room.read((await room.versions()).at(-1).id)))).toBe('old');
});
