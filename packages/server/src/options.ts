import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { getHeapStatistics } from 'node:v8';
import type { Registry } from '@ydocs/registry';
import type { Backend, StoreOptions } from '@ydocs/store';
import type { Database } from './cluster/database.js';
import { ServerError } from './error.js';
import type { Log, LogEntry } from './events.js';

/** What a request that has passed the token and Origin checks wants to reach. */
export interface AccessRequest {
  /** The HTTP request, or the one that opens a socket. */
  request: IncomingMessage;
  /** The file, relative to the root, with links resolved. Absent if no one file is concerned. */
  path?: string;
  /** The id of a room that has no file, such as `JupyterLab:globalAwareness`. */
  room?: string;
}

/** What a request or a connection may do. */
export interface Access {
  /** Its edits are dropped, and it cannot save, restore or fork. */
  readOnly?: boolean;
  /** The author of its edits in the history. By default, `user.name` in its awareness. */
  user?: string;
}

/** What the server refuses to go beyond. */
export interface Limits {
  /** One socket message. The default is 128 MiB. */
  messageBytes: number;
  /** One client's awareness state, as JSON. The default is 64 KiB. */
  awarenessBytes: number;
  /** Open sockets. The default is 2,000. */
  connections: number;
  /** What may wait for a slow reader, beyond its largest message. The default is 16 MiB. */
  backlogBytes: number;
  /** A file that is opened. The default is 100 MiB. */
  fileBytes: number;
  /** Forks and timelines in memory. The default is 100. */
  forks: number;
  /** What the open rooms may take together, by an estimate from their files. The default is a third of the heap's limit. */
  memoryBytes?: number;
}

/** How a server that shares a database deals with the others. */
export interface ClusterOptions {
  /** The interface on which it listens for them. The default is 127.0.0.1, which serves one host. */
  host?: string;
  /** The port there. By default any free one. */
  port?: number;
  /** The name or address by which they reach that. The default is `host`. */
  advertise?: string;
  /** Milliseconds of silence after which they may take its rooms. The default is 6,000. */
  leaseTime?: number;
}

/** How a folder is served. */
export interface ServerOptions {
  /** The folder. The server's state goes in `.ydocs` inside it. */
  root: string;
  /** The document types to host. */
  registry: Registry;
  /** What requests must present. By default it is random; `false` leaves it all to `authorize`. */
  token?: string | false;
  /** Decides for each request and connection; `false` refuses. By default all may write. */
  authorize?: (request: AccessRequest) => Access | false | Promise<Access | false>;
  /** Origins of pages that may connect besides the server's own, such as `https://example.org`. */
  origins?: readonly string[];
  /** Lets clients open files in `.git` and the like. Whoever can write there can run programs as you. */
  allowVersionControl?: boolean;
  /** With false, no file or folder whose name begins with a dot can be opened. */
  allowHidden?: boolean;
  /** Takes back any change to a thread's entry that another user has added. `authorize` must name the users. */
  protectEntries?: boolean;
  /** What the routes begin with. The default is `/`. */
  baseUrl?: string;
  /** Milliseconds from an edit to its save. The default is 1,000. */
  saveInterval?: number;
  /** Milliseconds between looks at the open files. The default is 1,000. */
  pollInterval?: number;
  /** Milliseconds for which an unused room stays in memory. The default is 60,000. */
  idleTimeout?: number;
  /** Changes to the default limits. */
  limits?: Partial<Limits>;
  /** Where updates are kept, if not in `.ydocs/history.db`. The server closes it. */
  backend?: Backend | Promise<Backend>;
  /** Keeps the state there and not in `.ydocs`, so that several servers can share the folder. */
  database?: Database;
  /** Goes with `database`. */
  cluster?: ClusterOptions;
  /** How long versions are kept. */
  retention?: StoreOptions['retention'];
  /** Takes the log. Without it, nothing is logged. */
  log?: (entry: LogEntry) => void;
}

export interface Settings extends Required<
  Omit<ServerOptions, 'limits' | 'log' | 'backend' | 'retention' | 'database' | 'cluster'>
> {
  limits: Required<Limits>;
  cluster: Required<ClusterOptions>;
  log: Log;
}

const MIB = 2 ** 20;
const LIMITS = {
  messageBytes: 128 * MIB,
  awarenessBytes: 65_536,
  connections: 2000,
  backlogBytes: 16 * MIB,
  fileBytes: 100 * MIB,
  forks: 100,
};

function checkRange(name: string, value: number, least: number, most = 2 ** 31 - 1): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  throw new ServerError('invalid', `${name} must be from ${least} to ${most}, not ${value}`);
}

function checkOrigin(origin: string): string {
  if (URL.canParse(origin) && new URL(origin).origin !== 'null') return new URL(origin).origin;
  throw new ServerError('invalid', `${JSON.stringify(origin)} is no origin like https://a.example`);
}

function checkRequired({ root, registry }: Partial<ServerOptions>): void {
  if (typeof root !== 'string')
    throw new ServerError('invalid', 'root must be the path of a folder');
  // Not by `instanceof`: a plug-in's project may have a second copy of the class.
  if (typeof registry?.identify !== 'function') {
    throw new ServerError(
      'invalid',
      'registry must be a Registry of the document types to host, such as new Registry([notebookType, fileType])',
    );
  }
}

function checkOptional(options: ServerOptions): void {
  for (const name of ['authorize', 'log'] as const) {
    if (options[name] != null && typeof options[name] !== 'function')
      throw new ServerError('invalid', `${name} must be a function`);
  }
  for (const name of ['allowVersionControl', 'allowHidden', 'protectEntries'] as const) {
    if (options[name] != null && typeof options[name] !== 'boolean')
      throw new ServerError('invalid', `${name} must be true or false`);
  }
  if (options.protectEntries && !options.authorize)
    throw new ServerError(
      'invalid',
      'protectEntries needs an authorize function that names the users',
    );
  if (options.origins != null && !Array.isArray(options.origins))
    throw new ServerError('invalid', 'origins must be a list');
}

function clusterOf({ database, backend, cluster = {} }: ServerOptions): Required<ClusterOptions> {
  const { host = '127.0.0.1', port = 0, advertise = host, leaseTime = 6000 } = cluster;
  if (database !== undefined && typeof database?.open !== 'function')
    throw new ServerError('invalid', 'database must be what postgres(url) gives');
  if (database && backend) throw new ServerError('invalid', 'Give either database or backend');
  if (database && ['0.0.0.0', '::', ''].includes(advertise))
    throw new ServerError(
      'invalid',
      `The other servers cannot reach this one as "${advertise}": give an address to advertise`,
    );
  return { host, port, advertise, leaseTime: checkRange('cluster.leaseTime', leaseTime, 600) };
}

export function settingsOf(options: ServerOptions): Settings {
  checkRequired(options ?? {});
  checkOptional(options);
  const { root, registry, token = randomBytes(24).toString('hex'), log } = options;
  if (token !== false && (typeof token !== 'string' || !token))
    throw new ServerError('invalid', 'The token must not be empty');
  const limits = { ...LIMITS };
  for (const key of Object.keys(limits) as (keyof typeof LIMITS)[])
    limits[key] = checkRange(`limits.${key}`, options.limits?.[key] ?? limits[key], 1);
  const memory = options.limits?.memoryBytes ?? Math.floor(getHeapStatistics().heap_size_limit / 3);
  return {
    root,
    registry,
    token,
    cluster: clusterOf(options),
    limits: { ...limits, memoryBytes: checkRange('limits.memoryBytes', memory, 1, Infinity) },
    allowVersionControl: options.allowVersionControl ?? false,
    allowHidden: options.allowHidden ?? true,
    protectEntries: options.protectEntries ?? false,
    authorize: options.authorize ?? ((): Access => ({})),
    origins: (options.origins ?? []).map(checkOrigin),
    baseUrl: `/${options.baseUrl ?? ''}/`.replace(/\/+/g, '/'),
    saveInterval: checkRange('saveInterval', options.saveInterval ?? 1000, 0),
    pollInterval: checkRange('pollInterval', options.pollInterval ?? 1000, 1),
    idleTimeout: checkRange('idleTimeout', options.idleTimeout ?? 60_000, 0),
    log: (level, event, details) =>
      log?.({ time: new Date().toISOString(), level, event, ...details }),
  };
}
