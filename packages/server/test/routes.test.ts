import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { YBlob, YFile } from '@ydocs/file';
import { createServer } from '@ydocs/server';
import { expect, onTestFinished, test } from 'vitest';
import { boardType } from '../../examples/board/src/board.js';
import {
  folder,
  ipynb,
  MANUAL,
  registry,
  remote,
  sourcesIn,
  sourcesOf,
  start,
  TOKEN,
  type,
  until,
} from './setup.js';

test('a session names the file, and the file id routes only look it up', async () => {
  const path = 'sub dir/é #%.ipynb';
  const { call } = await start({ [path]: ipynb() });
  const encoded = encodeURIComponent(path);
  expect((await call('GET', `fileid/id?path=${encoded}`)).status).toBe(404);
  const ask = () =>
    call('PUT', `collaboration/session/${encoded}?1700000000`, {
      format: 'json',
      type: 'notebook',
    });
  const [first, second] = [await ask(), await ask()];
  expect([first.status, second.status]).toEqual([201, 200]);
  const { fileId: id, sessionId } = first.body;
  expect(second.body).toEqual({
    format: 'json',
    type: 'notebook',
    fileId: id,
    sessionId,
    readOnly: false,
  });
  expect((await call('GET', `fileid/id?path=${encoded}&&1700000000`)).body).toEqual({ id, path });
  expect((await call('GET', `fileid/path?id=${id}`)).body).toEqual({ id, path });
});

test.each([
  ['PUT', 'collaboration/session/none.txt', '{}', 404],
  ['PUT', 'collaboration/session/sub', '{}', 404],
  ['PUT', 'collaboration/session/a.txt', '{', 400],
  ['PUT', 'collaboration/session/a.txt', '{"type":1}', 400],
  ['PUT', 'collaboration/session/a.txt', ' '.repeat(70_000), 413],
  ['PUT', 'collaboration/session/%E0', '{}', 400],
  ['PUT', 'collaboration/session/a%00', '{}', 400],
  ['GET', 'collaboration/session/a.txt', undefined, 405],
  ['GET', 'fileid/id', undefined, 400],
  ['GET', 'fileid/path?id=none', undefined, 404],
  ['PUT', 'collaboration/fork/text:file:none', '{}', 404],
  ['DELETE', 'collaboration/fork/none?merge=true', undefined, 404],
  ['DELETE', 'collaboration/fork/none', undefined, 400],
  ['GET', 'collaboration/timeline/a.txt?format=text&type=none', undefined, 404],
  ['PUT', 'collaboration/undo_redo/x?action=undo&steps=1&forkRoom=none', undefined, 404],
  ['POST', 'ydocs/restore/a.txt', '{"version":999}', 404],
  ['POST', 'ydocs/restore/a.txt', '{}', 400],
  ['GET', 'ydocs/versions/a.txt?version=999', undefined, 404],
])('%s %s is refused (%#)', async (method, route, body, status) => {
  const { call } = await start({ 'a.txt': 'a', 'sub/b.txt': '' });
  expect(await call(method, route, body)).toMatchObject({
    status,
    body: { message: expect.any(String) },
  });
});

test("any registered type is hosted: a third party's, bytes, and text for an unknown name", async () => {
  const types = registry();
  types.register(boardType);
  const board = boardType.write({ title: 'Plan', tasks: [] });
  const files = { 'p.board': board, 'i.png': Uint8Array.of(0, 255), 'a.txt': 'a' };
  const { open, read } = await start(files, { registry: types });
  const [plan, image, text] = [
    await open('p.board', { model: boardType.create() }),
    await open('i.png', { model: new YBlob() }),
    await open('a.txt', { type: 'unheard-of' }),
  ];
  expect([...image.model.getSource()]).toEqual([0, 255]);
  plan.model.setSource({ ...plan.model.getSource(), title: 'Plan B' });
  image.model.setSource(Uint8Array.of(0, 1));
  type(text.model, 'b');
  await Promise.all([plan.save(), image.save(), text.save()]);
  expect([JSON.parse(read('p.board')).title, read('i.png'), read('a.txt')]).toEqual([
    'Plan B',
    '\0\x01',
    'ab',
  ]);
});

test('a fork follows its root one way, and is merged or dropped', async () => {
  const { open, enter, call, read } = await start({ 'a.txt': 'a' }, { limits: { forks: 2 } });
  const root = await open('a.txt');
  const route = `collaboration/fork/${root.id}`;
  const made = [
    await call('PUT', route, { synchronize: true, title: 'T' }),
    await call('PUT', route),
  ];
  const [live, still] = made.map(({ body }) => body.fork_roomid);
  const info = { root_roomid: root.id, synchronize: false, title: '', description: '' };
  expect(made[1]).toMatchObject({ status: 201, body: { fork_info: info } });
  expect((await call('GET', route)).body).toEqual({
    [live]: { ...info, synchronize: true, title: 'T' },
    [still]: info,
  });
  expect((await call('PUT', route)).status).toBe(413);

  const [a, b] = [enter(live), enter(still)];
  await Promise.all([a.synced, b.synced]);
  type(a.model, 'F', 0);
  type(b.model, 'S', 0);
  type(root.model, 'R');
  await until(() => expect(a.model.getSource()).toBe('FaR'));
  expect([await b.save(), b.model.getSource(), root.model.getSource()]).toEqual([
    'skipped',
    'Sa',
    'aR',
  ]);
  await call('DELETE', `collaboration/fork/${still}?merge=false`);
  await call('DELETE', `collaboration/fork/${live}?merge=true`);
  await until(() => expect([root.model.getSource(), read('a.txt')]).toEqual(['FaR', 'FaR']));
  expect([(await a.closed).code, (await enter(still).closed).code]).toEqual([4404, 4404]);
  expect((await call('GET', route)).body).toEqual({});
});

test.each([
  ['a.txt', 'alpha', 'file', (model) => model],
  ['n.ipynb', ipynb(), 'notebook', (model) => model.cells[0]],
])(
  'the timeline of %s steps back and forth, and its client carries the result home',
  async (path, content, name, textOf) => {
    const { open, enter, call, read } = await start({ [path]: content });
    const client = await open(path);
    for (const digit of '123') {
      type(textOf(client.model), digit);
      await client.save();
    }
    const { body } = await call('GET', `collaboration/timeline/${path}?format=text&type=${name}`);
    expect(body.roomId).toBe(client.id);
    expect(body.timestamps).toHaveLength(4);
    expect(Math.abs(body.timestamps[3] - Date.now() / 1000)).toBeLessThan(600);
    await client.leave();
    const traveller = enter(body.forkRoom, client.model);
    await traveller.synced;
    const step = async (action, steps, expected) => {
      const route = `collaboration/undo_redo/${body.roomId}?action=${action}&&steps=${steps}&&forkRoom=${body.forkRoom}`;
      const answer = await call('PUT', route);
      await until(() => expect(textOf(client.model).getSource()).toBe(expected));
      return answer.body;
    };
    expect(await step('undo', 9, 'alpha')).toEqual({ status: 'undone' });
    expect(await step('undo', 1, 'alpha')).toHaveProperty('error');
    expect(await step('redo', 1, 'alpha1')).toEqual({ status: 'redone' });
    expect(await step('restore', 0, 'alpha1')).toMatchObject({ code: 200 });
    expect(read(path)).toContain('alpha123');
    await traveller.leave();
    enter(client.id, client.model);
    await until(() => expect(read(path)).toMatch(/alpha1(?!2)/));
  },
);

test('versions are listed, read and restored over HTTP', async () => {
  const authorize = () => ({ user: 'Editor' });
  const { open, call, read } = await start({ 'n.ipynb': ipynb() }, { ...MANUAL, authorize });
  const client = await open('n.ipynb');
  client.model.deleteCell(1);
  await client.save();
  const { versions } = (await call('GET', 'ydocs/versions/n.ipynb')).body;
  expect(versions.map(({ authors }) => authors)).toEqual([[], ['Editor']]);
  const [{ id }] = versions;
  expect(sourcesIn((await call('GET', `ydocs/versions/n.ipynb?version=${id}`)).body)).toHaveLength(
    3,
  );
  expect((await call('POST', 'ydocs/restore/n.ipynb', { version: id })).body).toEqual({
    changed: true,
  });
  expect(read('n.ipynb')).toBe(ipynb());
  await until(() => expect(sourcesOf(client.model)).toEqual(['alpha', 'beta', 'gamma']));
  expect((await call('POST', 'ydocs/restore/n.ipynb', { version: id })).body).toEqual({
    changed: false,
  });
  expect((await call('GET', 'ydocs/versions/n.ipynb')).body.versions).toContainEqual(
    expect.objectContaining({ restores: id, authors: ['Editor'] }),
  );
});

test('it mounts under a base URL of another HTTP server, and leaves that its own routes', async () => {
  const { root } = folder({
    'a.txt': 'a',
    'd/n.ipynb': ipynb(),
    '.env': '',
    'node_modules/x': '',
    'a.txt.annotations.json': '',
  });
  const server = await createServer({ root, registry: registry(), token: TOKEN, baseUrl: 'docs' });
  const http = createHttpServer(async (request, response) => {
    if (server.handleRequest(request, response)) return;
    response.end(JSON.stringify((await server.check(request, 'a.txt')) ?? 'refused'));
  });
  http.on('upgrade', (...args) => server.handleUpgrade(...args) || args[1].destroy());
  await once(http.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().finally(() => http.close().closeAllConnections()));
  const url = `http://127.0.0.1:${http.address().port}/docs/`;
  const { open, call } = remote(url);
  expect((await open('a.txt', { model: new YFile() })).model.getSource()).toBe('a');
  expect(await server.files()).toEqual([
    { path: 'a.txt' },
    { path: 'd/n.ipynb', type: 'notebook' },
  ]);
  expect((await call('GET', 'contents/a.txt')).body).toBe('{"readOnly":false}');
  expect(await (await fetch(`${url}page`)).json()).toBe('refused');
  expect(await (await fetch(`${url}api/health`)).json()).toEqual({
    status: 'ok',
    rooms: 1,
    connections: 1,
    problems: 0,
  });
});

test.each([
  { token: '' },
  { saveInterval: -1 },
  { limits: { connections: NaN } },
  { origins: ['*'] },
  { root: 'no/such/folder' },
])('the options %o are refused', async (options) => {
  await expect(start({}, options)).rejects.toMatchObject({ name: 'ServerError', code: 'invalid' });
});
