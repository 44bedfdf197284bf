// A real PostgreSQL and a real PgBouncer, each in a temporary folder and on loopback alone.
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

export const PASSWORD = 'not-to-be-shown';

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

function findProgram(name: string): string {
  const debian = '/usr/lib/postgresql';
  const versions = existsSync(debian)
    ? readdirSync(debian).map((version) => join(debian, version, 'bin'))
    : [];
  const folders = [...(process.env.PATH ?? '').split(delimiter), ...versions, '/usr/sbin'];
  const found = folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
  if (found) return found;
  throw new Error(`No ${name} on PATH. Install PostgreSQL and PgBouncer.`);
}

/** A new folder, and how to run a program there. Neither program runs as root. */
function home(): { cwd: string; uid?: number; gid?: number } {
  const cwd = mkdtempSync(join(tmpdir(), 'ydocs-postgres-'));
  if (process.getuid?.() !== 0) return { cwd };
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
  chownSync(cwd, uid, gid);
  return { cwd, uid, gid };
}

/** Resolves once the program has logged that it is ready. */
async function launch(
  name: string,
  args: string[],
  where: ReturnType<typeof home>,
  ready: string,
): Promise<ChildProcess> {
  const child = spawn(findProgram(name), args, { ...where, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  await new Promise<void>((resolve, reject) => {
    child.stderr.on('data', (text: Buffer) => {
      log = (log + text).slice(-4000);
      if (log.includes(ready)) resolve();
    });
    child.on('error', reject).on('exit', () => reject(new Error(`${name} has ended:\n${log}`)));
  });
  return child;
}

async function end(child: ChildProcess, signal: NodeJS.Signals): Promise<void> {
  if (child.kill(signal)) await once(child, 'exit');
}

export interface Service {
  url: string;
  port: number;
  /** Ends it, and removes its folder. */
  close(): Promise<void>;
}

export interface Postgres extends Service {
  /** The id of its first process. */
  readonly pid: number;
  /** Ends it as a crash would. */
  crash(): Promise<void>;
  start(): Promise<void>;
}

export const urlAt = (port: number): string =>
  `postgres://ydocs:${PASSWORD}@127.0.0.1:${port}/postgres`;

export async function startPostgres(): Promise<Postgres> {
  const where = home();
  const port = await freePort();
  writeFileSync(join(where.cwd, 'password'), PASSWORD);
  const init = '-D data -U ydocs -A scram-sha-256 --pwfile password -E UTF8 --locale C --no-sync';
  execFileSync(findProgram('initdb'), init.split(' '), { ...where, stdio: 'pipe' });
  const args = ['-D', 'data', '-h', '127.0.0.1', '-p', String(port), '-k', ''];
  const run = (): Promise<ChildProcess> =>
    launch('postgres', args, where, 'ready to accept connections');
  let child = await run();
  return {
    url: urlAt(port),
    port,
    get pid() {
      return child.pid!;
    },
    crash: () => end(child, 'SIGQUIT'),
    async start() {
      child = await run();
    },
    async close() {
      await end(child, 'SIGQUIT');
      rmSync(where.cwd, { recursive: true });
    },
  };
}

/** In transaction mode, with so few connections that each client's statements go over all of them. */
export async function startPgBouncer(target: Service): Promise<Service> {
  const where = home();
  const port = await freePort();
  const config = `[databases]\npostgres = host=127.0.0.1 port=${target.port}\n[pgbouncer]
listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = scram-sha-256\nauth_file = users
pool_mode = transaction\ndefault_pool_size = 4\nserver_round_robin = 1\nmax_client_conn = 500\n`;
  writeFileSync(join(where.cwd, 'config'), config);
  writeFileSync(join(where.cwd, 'users'), `"ydocs" "${PASSWORD}"\n`);
  const child = await launch('pgbouncer', ['config'], where, 'process up');
  return {
    url: urlAt(port),
    port,
    async close() {
      await end(child, 'SIGKILL');
      rmSync(where.cwd, { recursive: true });
    },
  };
}

/** With this set, the suites that any back end must pass run on that database. */
export const TEST_DATABASE = process.env.YDOCS_TEST_DATABASE;

/** A URL whose tables no other test has. */
export function freshDatabase(url = TEST_DATABASE): string {
  return `${url}?schema=test_${crypto.randomUUID().replaceAll('-', '')}`;
}
