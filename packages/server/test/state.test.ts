// The state folder goes while the server runs.
import { cpSync, existsSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder, MANUAL, pause, serve, start, type, until } from './setup.js';

/** What a server finds after `kill -9`: the files as they are now. */
function afterCrash(disk) {
  const copy = folder();
  cpSync(disk.root, copy.root, { recursive: true });
  return serve(copy);
}

test.each(['.ydocs', '.ydocs/history.db', '.ydocs/history.db-wal', '.ydocs/file-ids.db'])(
  'nothing that is relayed after %s was deleted is lost in a crash',
  async (path) => {
    const site = await start({ 'a.txt': 'a', 'closed.txt': 'old' }, MANUAL);
    const closed = await site.server.room('closed.txt');
    await closed.edit((model) => model.setSource('new'));
    const [writer, watcher] = [await site.open('a.txt'), await site.open('a.txt')];
    rmSync(site.file(path), { recursive: true });
    type(writer.model, 'b');
    await until(() => expect(watcher.model.getSource()).toBe('ab'));

    const next = await afterCrash(site);
    await until(() => expect([next.read('a.txt'), next.read('closed.txt')]).toEqual(['ab', 'new']));
    expect(await next.roomId('a.txt')).toBe(writer.id);
    expect(site.logs.map(({ event }) => event)).toEqual(
      expect.arrayContaining(['state-lost', 'state-rebuilt']),
    );
    expect((await site.call('GET', 'health')).body).toMatchObject({
      status: 'ok',
      stateRebuilt: expect.any(String),
    });
  },
);

test('an idle server rebuilds it, private and locked', async () => {
  const site = await start({ 'a.txt': 'a' });
  rmSync(site.file('.ydocs'), { recursive: true });
  await until(() => expect(site.logs.at(-1).event).toBe('state-rebuilt'));
  expect([statSync(site.file('.ydocs')).mode & 0o777, site.read('.ydocs/.gitignore')]).toEqual([
    0o700,
    '*\n',
  ]);
  await expect(serve(site.disk)).rejects.toMatchObject({ code: 'locked' });
});

test('a database that has been put in its place is kept beside it', async () => {
  const site = await start({ 'a.txt': 'a' });
  site.write('other.db', 'other');
  renameSync(site.file('other.db'), site.file('.ydocs/history.db'));
  await until(() => expect(site.logs.at(-1).event).toBe('state-rebuilt'));
  const found = readdirSync(site.file('.ydocs')).find((name) => /found-\d+$/.test(name));
  expect(site.read(`.ydocs/${found}`)).toBe('other');
});

test('while it cannot be rebuilt, edits wait and health says so', async () => {
  const site = await start({ 'a.txt': 'a' });
  const [writer, watcher] = [await site.open('a.txt'), await site.open('a.txt')];
  rmSync(site.file('.ydocs'), { recursive: true });
  site.write('.ydocs', 'in the way');
  type(writer.model, 'b');
  await until(() => expect(writer.notices).toMatchObject([{ problem: { code: 'store-failed' } }]));
  const { status, body } = await site.call('GET', 'health');
  expect([status, body.status, watcher.model.getSource()]).toEqual([503, 'state-lost', 'a']);
  rmSync(site.file('.ydocs'));
  await until(() => expect([watcher.model.getSource(), site.read('a.txt')]).toEqual(['ab', 'ab']));
});

test('a served folder that has been moved is not made again', async () => {
  const [site, away] = [await start({ 'a.txt': 'a' }), folder()];
  renameSync(site.root, away.file('moved'));
  await until(() => expect(site.logs.map(({ event }) => event)).toContain('state-not-rebuilt'));
  await pause(100);
  expect(existsSync(site.root)).toBe(false);
});

test('a client whose file and history are both gone is told to try again', async () => {
  const first = await start({ 'a.txt': 'a' });
  const { id, model } = await first.open('a.txt');
  await first.server.close();
  for (const path of ['.ydocs', 'a.txt']) rmSync(first.file(path), { recursive: true });
  type(model, 'b');
  const second = await serve(first.disk);
  expect((await second.enter(id, model).closed).code).toBe(1013);
  second.write('a.txt', 'a');
  expect((await second.enter(id, model).closed).code).toBe(4409);
  const room = await second.server.room('a.txt');
  expect(Buffer.from(await room.read((await room.versions()).at(-1).id)).toString()).toBe('ab');
});
