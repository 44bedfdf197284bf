import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { fileURLToPath } from 'node:url';
import { postgres } from '@ydocs/postgres';
import { freshDatabase } from '@ydocs/test-helpers';
import pg from 'pg';
import { onTestFinished } from 'vitest';
import { folder, remote, serve, TOKEN } from '../../../server/test/setup.js';

const BIN = fileURLToPath(new URL('../../../cli/lib/bin.js', import.meta.url));

/** Servers in this process, each as if on a host of its own. */
export async function cluster(files, options = {}, count = 2) {
  const disk = folder(files);
  const url = freshDatabase();
  const join = (host: string, more = {}) =>
    serve(disk, { database: postgres(url, { host }), ...options, ...more });
  const servers = await Promise.all(Array.from({ length: count }, (_, i) => join(`host ${i}`)));
  return { ...disk, disk, url, join, servers };
}

export async function sql(url: string, text: string) {
  const client = new pg.Client(url.split('?')[0]);
  await client.connect();
  const schema = new URL(url).searchParams.get('schema') ?? 'ydocs';
  return (await client.query(text.replaceAll('ydocs.', `${schema}.`)).finally(() => client.end()))
    .rows;
}

export function ydocs(args: string[], env = {}) {
  return spawnSync(process.execPath, [BIN, ...args], {
    encoding: 'utf8',
    timeout: 60_000,
    env: { ...process.env, ...env },
  });
}

/** The real command, in a process of its own. */
export async function spawnServer(root: string, url: string) {
  const args = [BIN, 'serve', root, '--port', '0', '--token', TOKEN, '--database', url];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'exit');
  const self = { child, log: '', kill: (signal) => (child.kill(signal), exited) };
  onTestFinished(async () => void (await self.kill('SIGKILL')));
  child.stderr.on('data', (text) => (self.log += text));
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    exited.then(() => Promise.reject(new Error(self.log))),
  ]);
  return Object.assign(self, remote(/http\S+/.exec(String(line))![0]));
}

/** Passes connections on to the port that `choose` gives. While it is cut, nothing passes and nothing fails. */
export async function relay(choose: () => number) {
  const sockets = new Set<Socket>();
  let isCut = false;
  const server = createServer((near) => {
    const far = connect(choose(), '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.setNoDelay());
      from.on('data', (data) => to.write(data)).on('error', () => {});
      from.on('close', () => (sockets.delete(from), to.end()));
      if (isCut) from.pause();
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => (server.close(), sockets.forEach((socket) => socket.destroy())));
  return {
    port: (server.address() as any).port,
    cut: () => ((isCut = true), sockets.forEach((socket) => socket.pause())),
    mend: () => ((isCut = false), sockets.forEach((socket) => socket.resume())),
  };
}
