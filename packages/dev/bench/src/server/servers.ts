import { execFileSync, fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freePort } from '../../../test-helpers/src/postgres.js';
import { childEnvironment } from '../../../tools/src/run.js';
import type { Address } from './client.js';

const HOST = '127.0.0.1';
const TOKEN = crypto.randomUUID();
const peers = fileURLToPath(new URL('../../peer-servers', import.meta.url));

/** A server's script, which runs in a folder of its own, and how to reach a room there. */
export interface Contender {
  name: string;
  script: string;
  room(host: string, name: string, dir: string): Address | Promise<Address>;
}

/** Ours is first. */
export const contenders: Contender[] = [
  {
    name: 'ydocs',
    script: fileURLToPath(new URL('ydocs.js', import.meta.url)),
    async room(host, name, dir) {
      const path = join(dir, `${name}.txt`);
      if (!existsSync(path)) writeFileSync(path, '');
      const api = `${host}/api/collaboration`;
      const response = await fetch(`http://${api}/session/${name}.txt?token=${TOKEN}`, {
        method: 'PUT',
        body: JSON.stringify({ format: 'text', type: 'file' }),
      });
      if (!response.ok) throw new Error(`No session for ${name}: ${await response.text()}`);
      const { fileId, sessionId } = (await response.json()) as Record<string, string>;
      return { url: `ws://${api}/room/text:file:${fileId}?sessionId=${sessionId}&token=${TOKEN}` };
    },
  },
  {
    name: '`@y/websocket-server`',
    script: join(peers, 'node_modules/@y/websocket-server/src/server.js'),
    room: (host, name) => ({ url: `ws://${host}/${name}` }),
  },
  {
    name: 'Hocuspocus',
    script: join(peers, 'hocuspocus.js'),
    room: (host, name) => ({ url: `ws://${host}`, prefix: name }),
  },
];

/** Installs the other servers, unless their lockfile is the one that was installed last. */
export function installPeers(folder = peers): void {
  const lock = join(folder, 'package-lock.json');
  const stamp = join(folder, 'node_modules/.installed');
  if (existsSync(stamp) && readFileSync(stamp).equals(readFileSync(lock))) return;
  console.error('Installing the other servers. Compiling SQLite takes a few minutes, once.');
  const env = { ...childEnvironment(), npm_config_build_from_source: 'sqlite3' };
  execFileSync('npm', ['ci', '--no-audit', '--no-fund'], { cwd: folder, env, stdio: [0, 2, 2] });
  copyFileSync(lock, stamp);
}

/** A contender's process and its folder. */
export class Server {
  #child?: ChildProcess;
  #port = 0;

  constructor(
    private readonly contender: Contender,
    private readonly dir: string,
    private readonly env: Record<string, string> = {},
  ) {}

  get pid(): number {
    return this.#child!.pid!;
  }

  /** Runs a new server for the length of `work`. */
  static async use<T>(contender: Contender, work: (server: Server) => Promise<T>): Promise<T> {
    const server = new Server(contender, mkdtempSync(join(tmpdir(), 'ydocs-bench-')));
    try {
      await server.start();
      return await work(server);
    } finally {
      await server.kill();
      rmSync(server.dir, { recursive: true });
    }
  }

  async start(): Promise<void> {
    this.#port = await freePort();
    const child = fork(this.contender.script, {
      cwd: this.dir,
      execArgv: ['--expose-gc', '--import', new URL('probe.js', import.meta.url).href],
      env: { HOST, PORT: String(this.#port), TOKEN, YPERSISTENCE: 'leveldb', ...this.env },
      stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
    });
    this.#child = child;
    await new Promise<void>((resolve, reject) => {
      child.stdout!.on('data', (text: Buffer) => text.includes('running at') && resolve());
      child.on('exit', () => reject(new Error(`${this.contender.name} did not start`)));
    });
  }

  /** Ends the process as a crash would. */
  async kill(): Promise<void> {
    if (this.#child?.kill('SIGKILL')) await once(this.#child, 'exit');
  }

  async room(name: string): Promise<Address> {
    return this.contender.room(`${HOST}:${this.#port}`, name, this.dir);
  }

  /** Bytes after garbage collection. The heap includes buffers. */
  async memory(): Promise<{ heap: number; resident: number }> {
    this.#child!.send('memory');
    const signal = AbortSignal.timeout(30_000);
    const [usage] = (await once(this.#child!, 'message', { signal })) as [NodeJS.MemoryUsage];
    return { heap: usage.heapUsed + usage.external, resident: usage.rss };
  }
}
