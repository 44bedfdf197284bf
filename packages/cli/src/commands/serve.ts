import { describeError } from '@ydocs/base/internal';
import { createServer, type LogEntry } from '@ydocs/server';
import { databaseOf, type DatabaseOptions } from '../database.js';
import { complain, type Status } from '../output.js';
import { projectRegistry, type ProjectOptions } from '../project.js';

interface ServeOptions extends ProjectOptions, DatabaseOptions {
  peerHost?: string;
  peerPort?: string;
  advertise?: string;
  port: string;
  host: string;
  token?: string;
  origin?: string[];
  allowVcs?: boolean;
  hidden: boolean;
}

function log(entry: LogEntry): void {
  process.stderr.write(`${JSON.stringify(entry)}\n`);
}

/** `ydocs serve`. It runs until a signal stops it. The log goes to standard error. */
export async function run(root: string, options: ServeOptions): Promise<Status> {
  for (const [flag, port] of [
    ['--port', options.port],
    ['--peer-port', options.peerPort ?? '0'],
  ])
    if (!/^\d+$/.test(port)) throw new Error(`${flag}: ${port} is not a number`);
  const database = await databaseOf(options);
  if (!database && (options.peerHost ?? options.peerPort ?? options.advertise) !== undefined)
    throw new Error('--peer-host, --peer-port and --advertise need --database');
  // The handlers stay, so that a second signal cannot cut the last saves short.
  const stopped = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
  const token = options.token ?? process.env.YDOCS_TOKEN;
  const registry = await projectRegistry(options);
  const server = await createServer({
    root,
    registry,
    token,
    origins: options.origin,
    allowVersionControl: options.allowVcs,
    allowHidden: options.hidden,
    database,
    cluster: {
      host: options.peerHost ?? options.host,
      port: Number(options.peerPort ?? 0),
      advertise: options.advertise,
    },
    log,
  });
  try {
    const url = await server.listen({ port: Number(options.port), host: options.host });
    // A random token has to be shown once.
    process.stdout.write(`Serving at ${url}${token ? '' : `?token=${server.token}`}\n`);
    await stopped;
  } catch (error) {
    await server.close().catch((other: unknown) => complain(describeError(other)));
    throw error;
  }
  await server.close();
  return 0;
}
