import { describeError } from '@ydocs/base/internal';
import { createServer, type LogEntry } from '@ydocs/server';
import { complain, type Status } from '../output.js';
import { projectRegistry, type ProjectOptions } from '../project.js';

interface ServeOptions extends ProjectOptions {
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
  if (!/^\d+$/.test(options.port)) throw new Error(`--port: ${options.port} is not a number`);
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
