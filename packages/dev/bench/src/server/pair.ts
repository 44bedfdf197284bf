// Two servers of one contender, with a PostgreSQL and a Redis of their own. It reads /proc, so it needs Linux.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { freePort, startPostgres, type Postgres } from '../../../test-helpers/src/postgres.js';
import { Server, type Contender } from './servers.js';

/** Microseconds of CPU so far, and bytes of PostgreSQL's log. */
export type Work = Record<'servers' | 'database' | 'log', number>;

export interface Pair {
  servers: Server[];
  work(): Promise<Work>;
}

/** Of a process and its children, those that have ended too. A tick is 10 ms. */
function cpuOf(pid: number): number {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
    const own = fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks) * 1e4, 0);
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
    return children.reduce((sum: number, child) => sum + cpuOf(Number(child)), own);
  } catch {
    // It has just ended, and its parent has its time.
    return 0;
  }
}

async function logPosition({ url }: Postgres): Promise<number> {
  const client = new pg.Client(url);
  await client.connect();
  const { rows } = await client
    .query("SELECT pg_current_wal_lsn() - '0/0' AS bytes")
    .finally(() => client.end());
  return Number(rows[0].bytes);
}

export async function usePair<T>(
  contender: Contender,
  use: (pair: Pair) => Promise<T>,
): Promise<T> {
  const dir = mkdtempSync(join(tmpdir(), 'ydocs-bench-'));
  const port = String(await freePort());
  const redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', ''], {
    cwd: dir,
  });
  await once(redis.stdout, 'data');
  const postgres = await startPostgres();
  const servers = [0, 1].map(
    () => new Server(contender, dir, { DATABASE: postgres.url, REDIS: port }),
  );
  const work = async (): Promise<Work> => ({
    servers: cpuOf(servers[0].pid) + cpuOf(servers[1].pid),
    database: cpuOf(postgres.pid) + cpuOf(redis.pid!),
    log: await logPosition(postgres),
  });
  try {
    for (const server of servers) await server.start();
    return await use({ servers, work });
  } catch (cause) {
    throw new Error(`The run of ${contender.name} has failed`, { cause });
  } finally {
    await Promise.all(servers.map((server) => server.kill()));
    redis.kill('SIGKILL');
    await postgres.close();
    rmSync(dir, { recursive: true });
  }
}
