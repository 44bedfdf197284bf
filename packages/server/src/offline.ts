import { mkdir, realpath, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { codeOf } from '@ydocs/base/internal';
import { ifAbsent, STATE_FOLDER } from '@ydocs/base/node';
import type { Registry } from '@ydocs/registry';
import type { Version } from '@ydocs/store';
import type { Database } from './cluster/database.js';
import { readMarker } from './cluster/marker.js';
import { readBase } from './content/base.js';
import { findFile, normalize } from './disk/paths.js';
import { notFound, ServerError } from './error.js';
import { Folder, nameOf } from './folder.js';
import { askServer } from './mailbox.js';
import { deletedAt, listEarlier, type EarlierFile } from './rooms/earlier.js';
import { startServer } from './server.js';

/** How to find a file's history. */
export interface HistoryOptions {
  /** The document types that the folder is served with. */
  registry: Registry;
  /** The type that the file was opened as, if not its own. */
  type?: string;
  /** Where the folder's state is, if not in the folder. */
  database?: Database;
}

/** A file's past. */
export interface FileHistory {
  /** The served folder. */
  root: string;
  /** Relative to the root, with slashes. */
  path: string;
  /** The name of its document type. */
  type: string;
  /** Oldest first. Empty if it has never been opened. */
  versions: Version[];
  /** The files that were at its path before it. */
  earlier: EarlierFile[];
}

/** As far as the path exists: a file may have been deleted with its folders. */
async function resolveLinks(file: string): Promise<string> {
  const real = await realpath(file).catch(ifAbsent);
  if (real !== undefined || dirname(file) === file) return real ?? file;
  return join(await resolveLinks(dirname(file)), basename(file));
}

async function rootOf(file: string, database?: Database): Promise<string> {
  const roots = (await database?.identify())?.roots;
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const hasHistory = await stat(join(folder, STATE_FOLDER, 'history.db')).catch(ifAbsent);
    if (hasHistory || roots?.includes(folder) || (await readMarker(folder))) return folder;
    if (dirname(folder) === folder)
      throw new ServerError('not-found', `${file} is not in a folder that has been served`);
  }
}

/** For a deleted file, it also gives the bytes that it last had. */
async function lookUp(
  file: string,
  options: HistoryOptions,
): Promise<{ history: FileHistory; lastBytes?: Uint8Array }> {
  const { registry, type, database } = { ...options };
  const real = await resolveLinks(resolve(file));
  const root = await rootOf(real, database);
  const folder = await Folder.open({ root, registry, database, allowVersionControl: true });
  try {
    const path = normalize(folder.settings, relative(root, real));
    folder.checkType(type);
    const exists = (await findFile(folder.settings, path)) !== undefined;
    const key = await (exists ? folder.keyOf(path, type) : deletedAt(folder, path, type));
    if (!key) throw notFound(path);
    const versions = await folder.store.history(nameOf(key)).versions();
    const lastBytes = exists ? undefined : (await readBase(folder.store, nameOf(key)))?.bytes;
    const earlier = await listEarlier(folder, path, key);
    return { history: { root, path, type: key.type.name, versions, earlier }, lastBytes };
  } finally {
    await folder.close();
  }
}

/**
 * The versions of a file, even a deleted one, from the nearest served folder above it. A server
 * may be running.
 */
export async function readHistory(file: string, options: HistoryOptions): Promise<FileHistory> {
  return (await lookUp(file, options)).history;
}

/**
 * Brings back a version of a file, by id or label, through its folder's server if one is running.
 * Resolves once the file is saved, with false if there was nothing to change. With `fileId`, the version
 * is one of an earlier file at its path.
 */
export async function restoreVersion(
  file: string,
  version: number | string,
  options: HistoryOptions & { author?: string; fileId?: string },
): Promise<boolean> {
  const { history, lastBytes } = await lookUp(file, options);
  const { registry, database, author, fileId } = options;
  const { root, path, type, earlier } = history;
  const { versions = [] } =
    (fileId === undefined ? history : earlier.find((other) => other.fileId === fileId)) ?? {};
  if (!versions.length)
    throw new ServerError(
      'not-found',
      `${path} has no ${fileId === undefined ? 'history' : `earlier file ${fileId}`}`,
    );
  if (lastBytes) {
    if (!versions.some(({ id, label }) => id === version || label === version))
      throw new ServerError('not-found', `There is no version ${JSON.stringify(version)}`);
    await mkdir(dirname(join(root, path)), { recursive: true });
    // The id passes to a file at the old path, and the room finds it as it left it.
    await writeFile(join(root, path), lastBytes, { flag: 'wx' });
  }
  const server = await startServer(
    { root, registry, database, allowVersionControl: true },
    0,
  ).catch((error: unknown) => {
    if (codeOf(error) !== 'locked') throw error;
  });
  const wasDeleted = !!lastBytes;
  if (!server) {
    const hasChanged = await askServer(root, { path, type, version, author, fileId });
    return hasChanged || wasDeleted;
  }
  try {
    const room = await server.room(path, { type });
    const hasChanged = await room.restore(version, { author, fileId });
    return hasChanged || wasDeleted;
  } finally {
    // This file's failure has been thrown above, and another's is the next server's to report.
    await server.close().catch(() => {});
  }
}
