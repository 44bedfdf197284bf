import { execSync } from 'node:child_process';
import { cpSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { postgres, postgresBackend, postgresFileIds } from '@ydocs/postgres';
import { copyState, readHistory, restoreVersion } from '@ydocs/server';
import { openStore } from '@ydocs/store';
import { freshDatabase, TEST_DATABASE } from '@ydocs/test-helpers';
import { expect, onTestFinished, test } from 'vitest';
import { Connection, parseAddress } from '../../../postgres/src/connection.js';
import { migrate } from '../../../postgres/src/schema.js';
import { folder, MANUAL, registry, serve, type, until } from '../../../server/test/setup.js';
import { textOf, typist } from '../../../store/test/helpers.js';
import { freePort, PASSWORD, urlAt } from '../../test-helpers/src/postgres.js';
import { cluster, sql, ydocs } from './helpers.js';

test('tables are created, and migrated, once when many start together', async () => {
  const url = freshDatabase();
  const connections = await Promise.all(
    Array.from({ length: 6 }, () => Connection.open(parseAddress(url), 1)),
  );
  onTestFinished(
    async () => void (await Promise.all(connections.map((connection) => connection.end()))),
  );
  const settings = await Promise.all(connections.map((connection) => migrate(connection)));
  expect(new Set(settings.map(({ token, version }) => `${token} ${version}`)).size).toBe(1);
  const later = ['', 'CREATE TABLE ydocs.later (n integer); INSERT INTO ydocs.later VALUES (1);'];
  await Promise.all(connections.map((connection) => migrate(connection, later)));
  expect(await sql(url, 'SELECT * FROM ydocs.later')).toEqual([{ n: 1 }]);
  await expect(postgresBackend(url)).rejects.toMatchObject({
    code: 'format',
    message: expect.stringContaining('version 2'),
  });
});

test('a damaged record is set aside, and a bad document holds up no other', async () => {
  const url = freshDatabase();
  const store = await openStore(postgresBackend(url));
  onTestFinished(() => store.close());
  const key = Array.from({ length: 1000 }, (_, i) =>
    String.fromCharCode(0x4e00 + ((i * 7919) % 20_000)),
  ).join('');
  const results = await Promise.allSettled([
    store.setFacts('long', { [key]: '' }),
    store.append('a\0\\0', typist()('text')),
  ]);
  expect(results.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
  await store.compact('a\0\\0');
  await sql(url, `UPDATE ydocs.records SET data = 'broken' WHERE kind = 'checkpoint'`);
  expect([await store.list(), await textOf(store.read('a\0\\0'))]).toEqual([['a\0\\0'], 'text']);
  expect(await store.verify('a\0\\0')).toMatchObject([{ kind: 'corrupt' }]);
});

test('hosts that see other inodes give a file one id, through saves and renames', async () => {
  const url = freshDatabase();
  const [one, two] = [folder({ 'a.txt': 'a', 'b.txt': 'bb', 'd/c.txt': 'ccc' }), folder()];
  // As a second mount: the same names, sizes and times, on other inodes.
  const mirror = () => execSync(`rm -rf ${two.root}/* && cp -a ${one.root}/. ${two.root}`);
  const both = (change) => [one, two].forEach(change);
  mirror();
  const [a, b] = [
    await postgresFileIds(url, one.root, { host: 'a' }),
    await postgresFileIds(url, two.root, { host: 'b' }),
  ];
  onTestFinished(async () => void (await Promise.all([a.close(), b.close()])));
  const ids = await a.indexAll(['a.txt', 'b.txt', 'd/c.txt']);
  // The second host has seen none of them.
  both(({ file }) => renameSync(file('a.txt'), file('moved.txt')));
  expect(await b.index('moved.txt')).toBe(ids[0]);
  both(({ sh }) => sh('mv d e'));
  expect(await b.getPaths(ids)).toEqual(['moved.txt', 'b.txt', 'e/c.txt']);
  one.sh('echo saved > new && mv new b.txt');
  await a.saved('b.txt');
  two.sh(`cp -a ${one.file('b.txt')} new && mv new b.txt`);
  both(({ sh }) => sh('mv b.txt c.txt'));
  for (const host of [b, a])
    expect(await host.getPaths(ids)).toEqual(['moved.txt', 'c.txt', 'e/c.txt']);
  writeFileSync(two.file('other.txt'), 'other');
  expect(ids).not.toContain(await b.index('other.txt'));
});

test('hosts that see the same inodes follow a file that is edited and renamed unseen', async ({
  skip,
}) => {
  const url = freshDatabase();
  const disk = folder({ 'a.txt': 'a' });
  if (!statSync(disk.root).birthtimeMs) skip('This disk keeps no times of birth');
  const [a, b] = await Promise.all(
    ['a', 'b'].map((host) => postgresFileIds(url, disk.root, { host })),
  );
  onTestFinished(async () => void (await Promise.all([a.close(), b.close()])));
  const id = await a.index('a.txt');
  disk.sh('echo more >> a.txt && mv a.txt b.txt');
  expect(await b.index('b.txt')).toBe(id);
});

test.each([
  [
    'a wrong password',
    async () => TEST_DATABASE!.replace(PASSWORD, `${PASSWORD}-2`),
    /PostgreSQL at 127.0.0.1:\d+\/postgres: .*authentication failed/,
  ],
  ['a closed port', async () => urlAt(await freePort()), /PostgreSQL at .*ECONNREFUSED/],
  [
    'a slash in the password',
    async () => `postgres://ydocs:1/${PASSWORD}@127.0.0.1/db`,
    /must be a URL/,
  ],
  ['no URL', async () => `password=${PASSWORD}`, /must be a URL/],
])('%s stops the command with a message that has no password', async (_, url, message) => {
  const { status, stdout, stderr } = ydocs(['serve', folder().root, '--port', '0'], {
    YDOCS_DATABASE: await url(),
  });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toContain(PASSWORD);
});

test('history and restore work with and without a running server', async () => {
  const {
    servers: [server],
    url,
    file,
    read,
  } = await cluster({ 'a.txt': 'one' }, {}, 1);
  const client = await server.open('a.txt');
  type(client.model, ' two');
  await client.save();
  const versions = JSON.parse(
    ydocs(['history', file('a.txt'), '--json', '--database', url]).stdout,
  ).versions;
  expect(versions).toEqual((await server.call('GET', 'ydocs/versions/a.txt')).body.versions);
  await restoreVersion(file('a.txt'), versions[0].id, {
    registry: registry(),
    database: postgres(url),
  });
  await until(() => expect(client.model.source).toBe('one'));
  await server.server.close();
  expect(ydocs(['restore', file('a.txt'), String(versions[1].id), '--database', url]).status).toBe(
    0,
  );
  expect(read('a.txt')).toBe('one two');
  const mistyped = freshDatabase();
  expect(ydocs(['history', file('a.txt'), '--database', mistyped]).stderr).toMatch(
    /is in another database/,
  );
  expect(await sql(mistyped, "SELECT to_regclass('ydocs.settings') AS made")).toEqual([
    { made: null },
  ]);
});

test("a folder's state is copied whole, unsaved edits included, and stays as it was", async () => {
  const disk = folder({ 'a.txt': 'one' });
  const url = freshDatabase();
  const copy = () => ydocs(['copy-state', disk.root, '--database', url]);
  const first = await serve(disk, { ...MANUAL, database: undefined });
  const client = await first.open('a.txt');
  type(client.model, ' two');
  disk.sh('chmod a-w a.txt');
  await client.save();
  expect(copy().stderr).toMatch(/Another server is using/);
  await first.server.close().catch(() => {});
  disk.sh('chmod u+w a.txt');
  const original = await readHistory(disk.file('a.txt'), { registry: registry() });
  const bytes = readFileSync(disk.file('.ydocs/history.db'));
  expect(copy()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Copied and checked. Documents: 1,/),
  });
  expect(readFileSync(disk.file('.ydocs/history.db')).equals(bytes)).toBe(true);
  expect(
    await readHistory(disk.file('a.txt'), { registry: registry(), database: postgres(url) }),
  ).toEqual(original);
  for (const args of [
    ['serve', disk.root, '--port', '0'],
    ['history', disk.file('a.txt')],
    ['copy-state', disk.root, '--database', freshDatabase()],
  ])
    expect(ydocs(args).stderr).toMatch(/is in a shared database/);

  const second = await serve(disk, { database: postgres(url) });
  await until(() => expect(disk.read('a.txt')).toBe('one two'));
  type(client.model, ' three');
  await second.enter(client.id, client.model).synced;
  await until(() => expect(disk.read('a.txt')).toBe('one two three'));
});

test("the first release's state is copied, and has the same history", async () => {
  const disk = folder();
  cpSync(
    fileURLToPath(new URL('../../released/fixtures/v1/served/root', import.meta.url)),
    disk.root,
    { recursive: true },
  );
  const database = postgres(freshDatabase());
  const original = await readHistory(disk.file('tides.ipynb'), { registry: registry() });
  expect(original.versions.length).toBeGreaterThan(1);
  await copyState(disk.root, database);
  expect(await readHistory(disk.file('tides.ipynb'), { registry: registry(), database })).toEqual(
    original,
  );
});

test('a database and a folder that belong with others are refused', async () => {
  const { url, disk, join, servers } = await cluster({ 'a.txt': '' }, {}, 1);
  const other = folder();
  await expect(serve(other, { database: postgres(url) })).rejects.toThrow(/is not that folder/);
  await (await serve(other, { database: undefined })).server.close();
  await expect(serve(other, { database: postgres(freshDatabase()) })).rejects.toThrow(
    /history of its own/,
  );
  await expect(copyState(other.root, postgres(url))).rejects.toMatchObject({ code: 'in-use' });
  // As `git clean` does.
  disk.sh('rm -r .ydocs');
  expect(await (await join('later')).roomId('a.txt')).toBe(await servers[0].roomId('a.txt'));
});

test('a URL in the wrong place is not printed, and the flags of a cluster need a database', () => {
  for (const args of [
    ['serve', '.', `--databse=${TEST_DATABASE}`],
    ['serve', TEST_DATABASE!],
  ])
    expect(ydocs(args)).toMatchObject({ status: 2, stderr: expect.not.stringContaining(PASSWORD) });
  expect(ydocs(['serve', folder().root, '--peer-port', '0']).stderr).toMatch(/need --database/);
});
