import { createHash } from 'node:crypto';
import { constants, type BigIntStats } from 'node:fs';
import { access, lstat, open, realpath } from 'node:fs/promises';
import { dirname } from 'node:path';
import { ifAbsent, replaceFile } from '@ydocs/base/node';
import { ServerError } from '../error.js';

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
export async function saveFile(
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
  const proceed = async (): Promise<boolean> => (await stampOf(file)) === stamp;
  return replaceFile(file, bytes, { model, proceed });
}
