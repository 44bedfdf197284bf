import { realpath, stat } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';
import type { Registry } from '@ydocs/registry';
import type { Version } from '@ydocs/store';
import { ifAbsent, STATE_FOLDER } from './disk/paths.js';
import { codeOf, notFound, ServerError } from './error.js';
import { Folder, nameOf } from './folder.js';
import { askServer } from './mailbox.js';
import { startServer } from './server.js';

/** How to find a file's history. */
export interface HistoryOptions {
  /** The document types that the folder is served with. */
  registry: Registry;
  /** The type that the file was opened as, if not its own. */
  type?: string;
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
}

async function rootOf(file: string): Promise<string> {
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    if (await stat(join(folder, STATE_FOLDER, 'history.db')).catch(ifAbsent)) return folder;
    if (dirname(folder) === folder)
      throw new ServerError('not-found', `${file} is not in a folder that has been served`);
  }
}

/** The versions of a file on disk, from the nearest served folder above it. A server may be running. */
export async function readHistory(
  file: string,
  { registry, type }: HistoryOptions,
): Promise<FileHistory> {
  const real = await realpath(resolve(file)).catch(ifAbsent);
  if (real === undefined) throw notFound(file);
  const root = await rootOf(real);
  const folder = await Folder.open({ root, registry });
  try {
    if (type !== undefined && !registry.get(type))
      throw new ServerError('invalid', `No document type is named ${JSON.stringify(type)}`);
    const key = await folder.keyOf(relative(root, real), type);
    const versions = await folder.store.history(nameOf(key)).versions();
    return { root, path: (await folder.pathOf(key.fileId))!, type: key.type.name, versions };
  } finally {
    await folder.close();
  }
}

/**
 * Brings back a version of a file on disk, by id or label, through its folder's server if one is
 * running. Resolves once the file is saved, with false if there was nothing to change.
 */
export async function restoreVersion(
  file: string,
  version: number | string,
  options: HistoryOptions & { author?: string },
): Promise<boolean> {
  const { registry, author } = options;
  const { root, path, type, versions } = await readHistory(file, options);
  if (!versions.length) throw new ServerError('not-found', `${path} has no history`);
  const server = await startServer({ root, registry }, 0).catch((error: unknown) => {
    if (codeOf(error) !== 'locked') throw error;
  });
  if (!server) return askServer(root, { path, type, version, author });
  try {
    return await (await server.room(path, { type })).restore(version, { author });
  } finally {
    // This file's failure has been thrown above, and another's is the next server's to report.
    await server.close().catch(() => {});
  }
}
