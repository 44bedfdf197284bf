import { createHash } from 'node:crypto';
import { constants, type BigIntStats } from 'node:fs';
import { access, lstat, open, realpath, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { ServerError } from '../error.js';
import { ifAbsent } from './paths.js';

/** A file as it was at one moment. */
export interface Sighting {
  bytes: Uint8Array;
  hash: string;
  /** Differs after any change to the file. */
  stamp: string;
  /** Milliseconds since the last change. */
  age: number;
}

export function hashOf(data: Uint8Array | string): string {
  return createHash('sha256').update(data).digest('hex');
}

function stampFrom({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string {
  return `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
}

export async function stampOf(file: string): Promise<string | undefined> {
  const stats = await lstat(file, { bigint: true }).catch(ifAbsent);
  return stats && stampFrom(stats);
}

/** A folder may have been swapped for a link since the path was resolved. */
export async function checkFolder(file: string): Promise<void> {
  const real = await realpath(dirname(file)).catch(ifAbsent);
  if (real !== undefined && real !== dirname(file))
    throw new ServerError('forbidden', 'Its folder has become a link');
}

/** Reads a regular file, and follows no link. Undefined if there is none. */
export async function readFile(file: string, maxBytes: number): Promise<Sighting | undefined> {
  await checkFolder(file);
  const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = constants;
  const handle = await open(file, O_RDONLY | O_NOFOLLOW | O_NONBLOCK).catch(ifAbsent);
  if (!handle) return undefined;
  try {
    const stats = await handle.stat({ bigint: true });
    if (!stats.isFile()) throw new ServerError('unreadable', 'It is not a regular file');
    if (stats.size > maxBytes) throw new ServerError('limit', `The file is over ${maxBytes} bytes`);
    const age = Date.now() - Number(stats.ctimeMs);
    const bytes = await handle.readFile();
    return { bytes, hash: hashOf(bytes), stamp: stampFrom(stats), age };
  } finally {
    await handle.close();
  }
}

/**
 * Replaces a file in one step, with its mode and owner. Returns false, having done nothing, if it
 * no longer has the stamp; undefined stands for no file. A new one takes the mode of `model`.
 */
export async function replaceFile(
  file: string,
  bytes: Uint8Array,
  stamp: string | undefined,
  model?: string,
): Promise<boolean> {
  await checkFolder(file);
  const old = await lstat(file).catch(ifAbsent);
  if (old) {
    if (!old.isFile()) throw new Error('It is not a regular file');
    // A rename would get past both, and root past the second.
    if (!(old.mode & 0o222)) throw new Error('The file is read-only');
    await access(file, constants.W_OK);
  }
  const like = old ?? (model ? await lstat(model).catch(ifAbsent) : undefined);
  // Always the same name, so that the next save clears away what a crash left.
  const temporary = join(dirname(file), `.ydocs-${hashOf(basename(file)).slice(0, 16)}.tmp`);
  await rm(temporary, { force: true });
  const handle = await open(temporary, 'wx', like ? 0o600 : 0o666);
  try {
    try {
      await handle.writeFile(bytes);
      if (like) {
        // Only root may give a file away, but a member may keep its group.
        await handle
          .chown(like.uid, like.gid)
          .catch(() => handle.chown(-1, like.gid))
          .catch(() => {});
        await handle.chmod(old ? old.mode & 0o7777 : (like.mode & 0o666) | 0o600);
      }
      await handle.sync();
    } finally {
      await handle.close();
    }
    if ((await stampOf(file)) !== stamp) return await rm(temporary).then(() => false);
    await rename(temporary, file);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  await syncFolder(dirname(file));
  return true;
}

async function syncFolder(folder: string): Promise<void> {
  // Windows and some network disks cannot do this.
  const handle = await open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}
