// Our server beside @y/websocket-server with LevelDB and Hocuspocus with SQLite, on loopback.
import { setTimeout } from 'node:timers/promises';
import { figure, median, table } from '../measure.js';
import { readBack } from '../server/read-back.js';
import { contenders, installPeers, Server, type Contender } from '../server/servers.js';
import { drain, missingFrom, seat, typeFlatOut, typeSteadily } from '../server/typists.js';

const ROUNDS = 3;
const SECONDS = 2;

type Run = Record<'rate' | 'p50' | 'p99' | 'heap' | 'resident' | 'lost' | 'seen', number>;

const range = (length: number): number[] => Array.from({ length }, (_, i) => i);
const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

/** Opens rooms 50 at a time, has two people type in each, and leaves. */
async function visit(server: Server, name: string, count: number): Promise<void> {
  for (let first = 0; first < count; first += 50) {
    const visits = range(Math.min(50, count - first)).map(async (i) => {
      const room = await seat(await server.room(`${name}${first + i}`), 2);
      for (let key = 0; key < 10; key++) room[key % 2].type();
      await drain(room);
      for (const { client } of room) client.close();
    });
    await Promise.all(visits);
  }
}

async function load(server: Server, count: number, seats: number): Promise<Run> {
  // So that code which loads on first use is not counted as the rooms' memory.
  await seat(await server.room('first'), 1);
  const before = await server.memory();
  const rooms = await Promise.all(
    range(count).map(async (i) => seat(await server.room(`room${i}`), seats)),
  );
  const typists = rooms.flat();
  await typeSteadily(typists, 1);
  const after = await server.memory();
  const latencies = await typeSteadily(typists, SECONDS);
  const rate = await typeFlatOut(typists, SECONDS);
  await server.kill();
  await server.start();
  const texts = await readBack(server, count);
  return {
    rate,
    p50: latencies[Math.floor(latencies.length * 0.5)],
    p99: latencies[Math.floor(latencies.length * 0.99)],
    heap: (after.heap - before.heap) / count,
    resident: (after.resident - before.resident) / count,
    lost: sum(rooms.map((room, i) => missingFrom(texts[i], room))),
    seen: sum(typists.map(({ witnessed }) => witnessed)),
  };
}

async function compareUnder(count: number, seats: number): Promise<void> {
  const runs = new Map(contenders.map((contender): [Contender, Run[]] => [contender, []]));
  for (let turn = 0; turn < ROUNDS * contenders.length; turn++) {
    const contender = contenders[(turn + Math.floor(turn / contenders.length)) % contenders.length];
    runs.get(contender)!.push(await Server.use(contender, (server) => load(server, count, seats)));
  }
  const values = (of: Contender, key: keyof Run): number[] => runs.get(of)!.map((run) => run[key]);
  const best = Math.max(...contenders.slice(1).map((peer) => median(values(peer, 'rate'))));
  const row = table(
    `${count} × ${seats} typists`,
    'Edits/s',
    'To the better peer',
    'p50, ms',
    'p99, ms',
    'Heap a room, kB',
    'Resident a room, kB',
    'Lost to `kill -9`',
  );
  for (const contender of contenders) {
    const middle = (key: keyof Run): number => median(values(contender, key));
    const total = (key: keyof Run): string => sum(values(contender, key)).toLocaleString('en-US');
    row(
      contender.name,
      middle('rate'),
      middle('rate') / best,
      middle('p50'),
      middle('p99'),
      middle('heap') / 1e3,
      middle('resident') / 1e3,
      `${total('lost')} of ${total('seen')}`,
    );
  }
  console.log();
}

async function churn(server: Server): Promise<string[]> {
  const figures: string[] = [];
  for (const [name, count] of Object.entries({ warm: 100, first: 1000, second: 1000 })) {
    await visit(server, name, count);
    // Longer than any of the three waits before it frees a room.
    await setTimeout(2500);
    const { heap, resident } = await server.memory();
    figures.push(`${figure(heap / 1e6)} (${figure(resident / 1e6)})`);
  }
  return figures;
}

export default async function (): Promise<void> {
  installPeers();
  await compareUnder(100, 5);
  await compareUnder(1, 100);
  const row = table('Heap (resident), MB', 'Baseline', 'After 1,000 rooms', 'After 2,000');
  for (const contender of contenders) row(contender.name, ...(await Server.use(contender, churn)));
}
