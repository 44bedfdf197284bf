import { hostname } from 'node:os';
import type { FileIdOptions, FileIds } from '@ydocs/fileid';
import { indexOn } from '@ydocs/fileid/internal';
import type { Database } from '@ydocs/server';
import type { Backend } from '@ydocs/store';
import { PostgresBackend } from './backend.js';
import { Connection, parseAddress } from './connection.js';
import { PostgresError } from './error.js';
import { FileRows } from './file-rows.js';
import { PostgresLeases } from './leases.js';
import { receive } from './receive.js';
import { migrate, readSettings, type Settings } from './schema.js';

/** How to use a database. */
export interface PostgresOptions {
  /** The most connections, beside one for renewing leases. The default is 8. */
  connections?: number;
  /** Processes with the same name see the same inodes. The default is the machine's host name. */
  host?: string;
}

/** Gives what `use` does, and disconnects if that fails. */
async function connect<T>(
  url: string,
  { connections = 8 }: PostgresOptions,
  use: (connection: Connection) => Promise<T>,
): Promise<T> {
  if (!Number.isInteger(connections) || connections < 1)
    throw new PostgresError(
      'invalid',
      `connections must be a whole number from 1 on, not ${connections}`,
    );
  const connection = await Connection.open(parseAddress(url), connections);
  try {
    return await use(connection);
  } catch (error) {
    await connection.end();
    throw error;
  }
}

const backendOn = (connection: Connection, { maxHistoryBytes }: Settings): PostgresBackend =>
  new PostgresBackend(connection, Number(maxHistoryBytes) || undefined);

/** A back end for `openStore`. `?schema=NAME` in the URL puts the tables in another schema than `ydocs`. */
export function postgresBackend(url: string, options: PostgresOptions = {}): Promise<Backend> {
  return connect(url, options, async (connection) =>
    backendOn(connection, await migrate(connection)),
  );
}

/** The ids of the files under a folder, which several hosts may share. */
export function postgresFileIds(
  url: string,
  root: string,
  options: PostgresOptions & Omit<FileIdOptions, 'database'> = {},
): Promise<FileIds> {
  return connect(url, options, async (connection) => {
    await migrate(connection);
    const rows = new FileRows(connection, options.host ?? hostname(), () => {
      void connection.end();
    });
    await rows.announce();
    return indexOn(root, rows, options);
  });
}

/** What a server takes as its `database`. Nothing connects until it is used. */
export function postgres(url: string, options: PostgresOptions = {}): Database {
  const { place } = parseAddress(url);
  const { host = hostname() } = options;
  const once = <T>(work: (connection: Connection) => Promise<T>): Promise<T> =>
    connect(url, options, (connection) => work(connection).finally(() => connection.end()));
  return {
    open: (root) =>
      connect(url, options, async (connection) => {
        const settings = await migrate(connection);
        if ('copying' in settings)
          throw new PostgresError(
            'in-use',
            `${place} has a copy of a folder's state that is not complete`,
          );
        await connection.query('INSERT INTO ydocs.roots VALUES ($1) ON CONFLICT DO NOTHING', [
          root,
        ]);
        const ids = await indexOn(root, new FileRows(connection, host));
        return {
          backend: backendOn(connection, settings),
          ids,
          leases: new PostgresLeases(connection),
          token: settings.token!,
        };
      }),
    identify: () =>
      once(async (connection) => {
        const { id } = await readSettings(connection);
        if (!id) return { roots: [] };
        const rows = await connection.query<{ path: string }>('SELECT path FROM ydocs.roots');
        return { id, roots: rows.map(({ path }) => path) };
      }),
    create: () => once(async (connection) => (await migrate(connection)).id!),
    receive: (root, source, unsaved) =>
      once(async (connection) => {
        await migrate(connection);
        return receive(connection, new FileRows(connection, host), root, source, unsaved);
      }),
  };
}
