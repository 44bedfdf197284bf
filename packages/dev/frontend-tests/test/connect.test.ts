import 'fake-indexeddb/auto';
import { renameSync, rmSync } from 'node:fs';
import { connect } from '@ydocs/client';
import { YBlob, YFile } from '@ydocs/file';
import { YNotebook } from '@ydocs/notebook';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import {
  folder,
  ipynb,
  MANUAL,
  pause,
  serverFor,
  TOKEN,
  type,
  until,
} from '../../../server/test/setup.js';

/** A server that can be stopped, and started again at the same address. */
async function site(files = { 'a.txt': 'a\n' }, options = {}) {
  const disk = folder(files);
  const self = { ...disk, port: 0 };
  self.start = async (more = {}) => {
    const server = await serverFor(disk, { ...options, ...more });
    self.server = server;
    self.url = await server.listen({ port: self.port });
    self.port = Number(new URL(self.url).port);
  };
  self.open = async (more = {}, model = new YFile()) => {
    const session = await connect(model, {
      url: self.url,
      token: TOKEN,
      path: 'a.txt',
      WebSocket,
      ...more,
    });
    onTestFinished(() => session.dispose());
    const statuses = [];
    session.subscribe(() => statuses.at(-1) !== session.status && statuses.push(session.status));
    const reaches = (status) => until(() => expect(session.status).toBe(status));
    return { model, session, statuses, reaches };
  };
  await self.start();
  return self;
}

test('the status follows an edit to the file', async () => {
  const { open, read } = await site(undefined, MANUAL);
  const { model, session, statuses, reaches } = await open();
  await reaches('saved');
  type(model, 'b');
  await session.flush();
  expect([session.status, read('a.txt')]).toEqual(['stored', 'a\n']);
  await session.save();
  await reaches('saved');
  expect([statuses.slice(-3), read('a.txt')]).toEqual([['unsent', 'stored', 'saved'], 'a\nb']);
});

test.each([
  [{ token: 'wrong' }, YFile, 'forbidden'],
  [{ path: 'none.txt' }, YFile, 'not-found'],
  [{ path: 'none.txt', offline: true }, YFile, 'not-found'],
  [{ path: 'n.ipynb' }, YFile, 'wrong-model'],
  [{ path: 'empty.txt' }, YNotebook, 'wrong-model'],
  [{}, YBlob, 'wrong-model'],
  [{ path: 'bad.ipynb' }, YNotebook, 'unreadable'],
])('%j is refused', async (options, Model, code) => {
  const { open } = await site({
    'a.txt': 'a',
    'empty.txt': '',
    'n.ipynb': ipynb(),
    'bad.ipynb': '{',
  });
  await expect(open(options, new Model())).rejects.toMatchObject({ name: 'ClientError', code });
});

test('edits wait while the server is away, and a new token does not look like that', async () => {
  const self = await site();
  const { model, session, reaches } = await self.open();
  await self.server.close();
  await expect(self.open()).rejects.toMatchObject({ code: 'unreachable' });
  type(model, 'b');
  const flushed = session.flush();
  await reaches('offline');
  await self.start({ token: 'another' });
  await until(() => expect(session.problem?.code).toBe('forbidden'));
  await self.server.close();
  await self.start();
  await flushed;
  await reaches('saved');
  expect(self.read('a.txt')).toBe('a\nb');
});

test('it tells who is here, of conflicts and of a missing file, and follows a rename', async () => {
  const { open, write, file, read } = await site(undefined, MANUAL);
  const { model, session } = await open();
  const other = await open({ user: { name: 'Reviewer' } });
  await until(() => expect(session.peers).toMatchObject([{ name: 'Reviewer' }]));
  other.session.dispose();
  type(model, 'ours ', 0);
  await session.flush();
  write('a.txt', 'theirs a\n');
  await until(() => expect([session.conflicts.length, session.peers]).toEqual([1, []]));
  renameSync(file('a.txt'), file('b c.txt'));
  await until(() => expect(model.getState('path')).toBe('b c.txt'));
  const { theirs } = session.conflicts[0];
  expect(Buffer.from(await session.read(theirs)).toString()).toBe('theirs a\n');
  expect((await session.versions()).map(({ id }) => id)).toContain(theirs);
  expect([await session.restore(theirs), read('b c.txt')]).toEqual([true, 'theirs a\n']);
  rmSync(file('b c.txt'));
  await expect(session.save()).rejects.toMatchObject({ code: 'save-failed' });
  expect([session.status, session.problem.code]).toEqual(['problem', 'missing']);
});

test("a reader's edit is a problem until they may write", async () => {
  let readOnly = true;
  const { open, server, read } = await site(undefined, { authorize: () => ({ readOnly }) });
  const { model, session, reaches } = await open();
  type(model, 'b');
  expect([session.readOnly, session.problem.code]).toEqual([true, 'read-only']);
  await expect(session.flush()).rejects.toMatchObject({ code: 'read-only' });
  readOnly = false;
  await server.reauthorize();
  await reaches('saved');
  expect([session.readOnly, read('a.txt')]).toEqual([false, 'a\nb']);
});

describe('offline', () => {
  const offline = { offline: true };

  test('a page opens and is edited with no server, and reloads lose nothing', async () => {
    const self = await site();
    let page = await self.open(offline);
    await self.server.close();
    for (const key of 'bc') {
      type(page.model, key);
      page.model.dispose();
      page = await self.open(offline);
    }
    expect(page.model.getSource()).toBe('a\nbc');
    await self.start();
    await page.reaches('saved');
    expect(self.read('a.txt')).toBe('a\nbc');
  });

  test('after the history is lost each tab is told once, and all their text is in versions', async () => {
    const self = await site();
    const tabs = [await self.open(offline), await self.open(offline), await self.open(offline)];
    await self.server.close();
    rmSync(self.file('.ydocs'), { recursive: true });
    tabs.forEach(({ model }, i) => type(model, `<${i}>`));
    tabs.pop().session.dispose();
    await self.start();
    const fresh = await Promise.all(
      tabs.map(({ session }) => session.outdated.then(() => self.open(offline))),
    );
    for (const { reaches } of fresh) await reaches('saved');
    await pause(300);
    expect(fresh.map(({ model, session }) => [model.getSource(), session.status])).toEqual([
      ['a\n', 'saved'],
      ['a\n', 'saved'],
    ]);
    const { session } = fresh[0];
    const texts = await Promise.all((await session.versions()).map(({ id }) => session.read(id)));
    expect(new Set(Buffer.concat(texts).toString().match(/<\d>/g))).toEqual(
      new Set(['<0>', '<1>', '<2>']),
    );
    await expect(tabs[0].session.flush()).rejects.toMatchObject({ code: 'outdated' });
  });

  test('cached edits go to their own file if another has taken its path', async () => {
    const self = await site();
    const first = await self.open(offline);
    await self.server.close();
    type(first.model, 'b');
    first.session.dispose();
    renameSync(self.file('a.txt'), self.file('moved.txt'));
    self.write('a.txt', 'Another text\n');
    await self.start();
    await (
      await self.open(offline)
    ).session.outdated;
    expect((await self.open(offline)).model.getSource()).toBe('Another text\n');
    await until(() => expect(self.read('moved.txt')).toBe('a\nb'));
  });
});

test('a session adds no listener to the process, since Node warns of eleven', async () => {
  const { open } = await site();
  const before = process.listenerCount('exit');
  await open();
  expect(process.listenerCount('exit')).toBe(before);
});

test('an offline copy commits each edit at once, so that a reload does not abort it', async () => {
  const { model } = await (await site()).open({ offline: true });
  const commit = vi.spyOn(IDBTransaction.prototype, 'commit');
  onTestFinished(() => commit.mockRestore());
  model.ysource.insert(0, 'x');
  expect(commit.mock.contexts[0].objectStoreNames.contains('updates')).toBe(true);
});
