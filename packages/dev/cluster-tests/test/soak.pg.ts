// Three real servers, with typists on each, through everything that can happen to one or to the database.
import { connect } from '@ydocs/client';
import { YFile } from '@ydocs/file';
import { YNotebook } from '@ydocs/notebook';
import { Random } from '@ydocs/test-helpers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import {
  folder,
  ipynb,
  pause,
  sourcesIn,
  sourcesOf,
  TOKEN,
  type,
  until,
} from '../../../server/test/setup.js';
import { PASSWORD, startPostgres, urlAt } from '../../test-helpers/src/postgres.js';
import { relay, spawnServer, sql } from './helpers.js';

const SEEDS = (process.env.SEEDS ?? '1').split(' ').map(Number);
/** Longer than a lease, and than the time to notice. */
const OUTAGE = 9000;
const FILES = { 'a.txt': '', 'b.txt': '', 'n.ipynb': ipynb() };

const patiently = (check) => vi.waitFor(check, { timeout: 90_000, interval: 50 });
const lettersIn = (text: string) => text.match(/[\u4e00-\u9fff]/g) ?? [];
const textOf = (model) => (model.cells ? sourcesOf(model).join('\n') : model.source);
const portOf = (server) => Number(new URL(server.url).port);

async function database() {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.close());
  return postgres;
}

test.each(SEEDS)(
  'nothing is lost or doubled, and no stale save reaches a file: seed %i',
  async (seed) => {
    const random = new Random(seed);
    const postgres = await database();
    const disk = folder(FILES);
    // So that it is saved in place.
    disk.sh('ln b.txt link');
    const wires = await Promise.all([0, 1, 2].map(() => relay(() => postgres.port)));
    const launch = (i: number) => spawnServer(disk.root, urlAt(wires[i].port));
    const servers = await Promise.all([0, 1, 2].map(launch));
    const logs = [...servers];
    const doors = await Promise.all([0, 1, 2].map((i) => relay(() => portOf(servers[i]))));
    const paths = Object.keys(FILES);
    const typists = [];
    for (const [first, path] of paths.entries()) {
      for (const i of [0, 1, 2]) {
        const model = path.endsWith('.ipynb') ? new YNotebook() : new YFile();
        onTestFinished(() => model.dispose());
        const url = `http://127.0.0.1:${doors[(first + i) % 3].port}/`;
        typists.push({
          path,
          model,
          session: await connect(model, { url, token: TOKEN, path, WebSocket }),
        });
      }
    }

    const typed = new Map(paths.map((path) => [path, [] as string[]]));
    const wasSaved = new Map(paths.map((path) => [path, [] as string[]]));
    const regressions: string[] = [];
    const inFile = (path) =>
      path.endsWith('.ipynb') ? sourcesIn(disk.read(path)).join('\n') : disk.read(path);
    let letter = 0x4e00;
    const typing = setInterval(() => {
      const { path, model } = random.pick(typists);
      const text = model.cells ? random.pick(model.cells) : model;
      typed.get(path)!.push(String.fromCharCode(letter++));
      type(text, typed.get(path)!.at(-1), random.int(text.source.length + 1));
      if (model.cells && random.oneIn(40)) model.moveCell(0, 2);
      // Nobody deletes, so a file that loses a letter has had a stale save.
      const hasLost = (now: string) => wasSaved.get(path)!.some((each) => !now.includes(each));
      let now = inFile(path);
      // A read may fall within a write in place.
      if (hasLost(now)) now = inFile(path);
      if (hasLost(now)) regressions.push(path);
      wasSaved.set(path, lettersIn(now));
    }, 40);
    onTestFinished(() => clearInterval(typing));

    const anOwner = async () => {
      const rooms = await Promise.all(
        servers.map(async ({ call }) => (await call('GET', 'health')).body.rooms),
      );
      return rooms.indexOf(Math.max(...rooms));
    };
    const faults = {
      async kill() {
        const i = await anOwner();
        await servers[i].kill('SIGKILL');
        await pause(random.int(OUTAGE));
        logs.push((servers[i] = await launch(i)));
      },
      async stop() {
        const i = await anOwner();
        expect(await servers[i].kill('SIGTERM')).toEqual([0, null]);
        logs.push((servers[i] = await launch(i)));
      },
      async pause() {
        const { child } = servers[await anOwner()];
        child.kill('SIGSTOP');
        await pause(OUTAGE);
        child.kill('SIGCONT');
      },
      async cut() {
        const i = await anOwner();
        wires[i].cut();
        await pause(OUTAGE);
        expect((await servers[i].call('GET', 'health')).body.status).toBe('database-away');
        wires[i].mend();
      },
      async restart() {
        await postgres.crash();
        await pause(random.int(OUTAGE));
        await postgres.start();
      },
    };
    const order = Object.keys(faults)
      .map((name) => [random.int(1000), name] as const)
      .sort(([a], [b]) => a - b);
    for (const [, name] of order) {
      await pause(1000 + random.int(1000));
      await faults[name]();
      // All that was typed meanwhile reaches the files before the next fault.
      const due = paths.map((path) => typed.get(path)!.length);
      await patiently(() =>
        paths.forEach((path, i) =>
          expect(lettersIn(inFile(path)), `${path} after ${name}`).toEqual(
            expect.arrayContaining(typed.get(path)!.slice(0, due[i])),
          ),
        ),
      );
    }
    clearInterval(typing);

    await patiently(() => {
      for (const { path, model, session } of typists) {
        expect([path, session.status, textOf(model)]).toEqual([path, 'saved', inFile(path)]);
        expect(lettersIn(textOf(model)).sort()).toEqual(typed.get(path));
      }
    });
    const log = logs.map(({ log }) => log).join('');
    expect([regressions, typists.flatMap(({ session }) => session.conflicts)]).toEqual([[], []]);
    expect(log).toContain('"takeover"');
    expect(log).toContain('"lease-lost"');
    expect(log).not.toContain(PASSWORD);
  },
);

test('what a client has seen reaches the file after kill -9, with no client left', async () => {
  const { url } = await database();
  const disk = folder({ 'a.txt': '' });
  const [a, b] = await Promise.all([0, 1].map(() => spawnServer(disk.root, url)));
  const [typist, reader] = [await a.open('a.txt'), await b.open('a.txt')];
  disk.sh('chmod a-w a.txt');
  type(typist.model, 'seen');
  await until(() => expect(reader.model.source).toBe('seen'));
  await a.kill('SIGKILL');
  await reader.closed;
  disk.sh('chmod u+w a.txt');
  await until(() => expect(disk.read('a.txt')).toBe('seen'));
  await until(async () => expect(await sql(url, 'SELECT FROM ydocs.leases')).toEqual([]));
});

test('while the database is away edits wait, and afterwards the owner goes on', async () => {
  const postgres = await database();
  const disk = folder({ 'a.txt': '', 'b.txt': '' });
  const [a, b] = await Promise.all([0, 1].map(() => spawnServer(disk.root, postgres.url)));
  const [typist, reader] = [await a.open('a.txt'), await b.open('a.txt')];
  await postgres.crash();
  type(typist.model, 'waits');
  await pause(OUTAGE);
  expect([reader.model.source, disk.read('a.txt')]).toEqual(['', '']);
  for (const { call } of [a, b]) {
    expect(await call('GET', 'health')).toMatchObject({
      status: 503,
      body: { status: 'database-away' },
    });
    expect((await call('PUT', 'collaboration/session/b.txt')).status).toBe(503);
  }
  await postgres.start();
  await until(() => expect([reader.model.source, disk.read('a.txt')]).toEqual(['waits', 'waits']));
  await until(async () => expect((await b.call('GET', 'health')).status).toBe(200));
  expect(a.log + b.log).not.toContain('takeover');
});

test('a server whose database hangs says so to its clients, and can be stopped', async () => {
  const postgres = await database();
  const wire = await relay(() => postgres.port);
  const server = await spawnServer(folder({ 'a.txt': '' }).root, urlAt(wire.port));
  const typist = await server.open('a.txt');
  wire.cut();
  type(typist.model, 'waits');
  await until(() => expect(typist.notices).toMatchObject([{ problem: { code: 'store-failed' } }]));
  expect(await server.kill('SIGTERM')).toEqual([2, null]);
});
