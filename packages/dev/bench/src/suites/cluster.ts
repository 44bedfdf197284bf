// Two of our servers on PostgreSQL beside two of Hocuspocus on Redis and PostgreSQL, with typists on both.
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { median, table } from '../measure.js';
import type { Address } from '../server/client.js';
import { usePair, type Pair } from '../server/pair.js';
import { readBack } from '../server/read-back.js';
import { contenders, installPeers } from '../server/servers.js';
import { missingFrom, seat, typeFlatOut, typeSteadily, type Typist } from '../server/typists.js';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const ROOMS = 100;
const SEATS = 4;
// Few enough that neither pair falls behind on two cores, where latency would measure a queue.
const STEADY_ROOMS = 20;
const IDLE_ROOMS = 1000;
const IDLE_SECONDS = 15;
const peers = fileURLToPath(new URL('../../peer-cluster', import.meta.url));
const both = [contenders[0], { ...contenders[2], script: join(peers, 'hocuspocus.js') }];

type Run = Record<string, number>;

/** Each server is the first in half of the rooms. */
async function fill(
  { servers }: Pair,
  name: string,
  count: number,
  seats: number,
): Promise<Typist[][]> {
  const rooms: Typist[][] = [];
  for (let i = 0; i < count; i++) {
    const addresses: Address[] = [];
    for (const server of i % 2 ? servers : servers.toReversed())
      addresses.push(await server.room(`${name}${i}`));
    rooms.push(await seat(addresses, seats));
  }
  return rooms;
}

async function load(pair: Pair, killsBoth: boolean): Promise<Run> {
  const [victim, survivor] = pair.servers;
  const rooms = await fill(pair, 'room', ROOMS, SEATS);
  const typists = rooms.flat();
  const steady = rooms.slice(0, STEADY_ROOMS).flat();
  await typeSteadily(steady, 3);
  const before = await pair.work();
  const latencies = await typeSteadily(steady, 4);
  const after = await pair.work();
  const rate = await typeFlatOut(typists, 3);
  await Promise.all((killsBoth ? pair.servers : [victim]).map((server) => server.kill()));
  for (const typist of typists) typist.onDelivered = (): void => {};
  const killed = performance.now();
  if (killsBoth) await survivor.start();
  await Promise.all(rooms.map(async (_, i) => seat(await survivor.room(`room${i}`), 1)));
  const takeover = performance.now() - killed;
  const texts = await readBack(survivor, ROOMS);
  return {
    rate,
    p50: latencies[Math.floor(latencies.length * 0.5)],
    p99: latencies[Math.floor(latencies.length * 0.99)],
    servers: (after.servers - before.servers) / latencies.length,
    database: (after.database - before.database) / latencies.length,
    log: (after.log - before.log) / latencies.length,
    takeover,
    lost: rooms.reduce((sum, room, i) => sum + missingFrom(texts[i], room), 0),
    seen: typists.reduce((sum, { witnessed }) => sum + witnessed, 0),
  };
}

/** The work of one second in which nobody types. */
async function atRest(pair: Pair): Promise<number[]> {
  await setTimeout(3000);
  const before = await pair.work();
  await setTimeout(IDLE_SECONDS * 1000);
  const after = await pair.work();
  return (['servers', 'database', 'log'] as const).map(
    (key) => (after[key] - before[key]) / IDLE_SECONDS,
  );
}

/** What one more room with one client adds in a second, without the servers' fixed work. */
async function idle(pair: Pair): Promise<number[]> {
  const memory = async (): Promise<number> =>
    (await pair.servers[0].memory()).resident + (await pair.servers[1].memory()).resident;
  await fill(pair, 'first', 2, 1);
  const fixed = await atRest(pair);
  const empty = await memory();
  await fill(pair, 'idle', IDLE_ROOMS, 1);
  const each = (await atRest(pair)).map((work, i) => (work - fixed[i]) / IDLE_ROOMS);
  return [...each, ((await memory()) - empty) / IDLE_ROOMS / 1e3];
}

export default async function (): Promise<void> {
  installPeers(peers);
  const runs = both.map((): Run[][] => [[], []]);
  for (let round = 0; round <= ROUNDS; round++) {
    // In the last, both servers are killed.
    const killsBoth = round === ROUNDS;
    for (const i of round % 2 ? [1, 0] : [0, 1])
      runs[i][Number(killsBoth)].push(await usePair(both[i], (pair) => load(pair, killsBoth)));
  }
  const middle = (i: number, key: string): number => median(runs[i][0].map((run) => run[key]));
  const losses = (list: Run[]): string =>
    ['lost', 'seen']
      .map((key) => list.reduce((sum, run) => sum + run[key], 0).toLocaleString('en-US'))
      .join(' of ');
  let row = table(
    `${ROOMS} × ${SEATS} typists`,
    'Edits/s',
    'To the peer',
    'p50, ms',
    'p99, ms',
    'Takeover, ms',
    'Lost, one killed',
    'Lost, both killed',
  );
  both.forEach(({ name }, i) => {
    const times = ['p50', 'p99', 'takeover'].map((key) => middle(i, key));
    row(
      name,
      middle(i, 'rate'),
      middle(i, 'rate') / middle(1, 'rate'),
      ...times,
      ...runs[i].map(losses),
    );
  });
  console.log();
  row = table('An edit', 'Servers, µs', 'Databases, µs', 'Log, bytes');
  both.forEach(({ name }, i) =>
    row(name, ...['servers', 'database', 'log'].map((key) => middle(i, key))),
  );
  console.log();
  row = table(
    'An idle room, a second',
    'Servers, µs',
    'Databases, µs',
    'Log, bytes',
    'Resident, kB',
  );
  for (const contender of both) row(contender.name, ...(await usePair(contender, idle)));
}
