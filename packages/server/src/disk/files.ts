import { createHash } from 'node:crypto';
import { constants, type BigIntStats } from 'node:fs';
import { lstat, open, realpath, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { ifAbsent } from '@ydocs/base/node';
import { ServerError } from '../error.js';

const SLICE = 2 ** 20;

/** A file as it was at one moment. */
export interface Sighting {
  bytes: Uint8Array;
  hash: string;
  /** Differs after any change to the file. */
  stamp: string;
  /** Differs once another file has taken its place. */
  identity: string;
  /** Whether it has other hard links. */
  isLinked: boolean;
  /** Milliseconds since the last change. */
  age: number;
}

export function hashOf(data: Uint8Array | string): string {
  return createHash('sha256').update(data).digest('hex');
}

/** The same, without holding up the event loop for a large file. */
export async function hashInSlices(bytes: Uint8Array): Promise<string> {
  const hash = createHash('sha256');
  for (let at = 0; at < bytes.length; at += SLICE) {
    if (at) await setImmediate();
    hash.update(bytes.subarray(at, at + SLICE));
  }
  return hash.digest('hex');
}

export const identityFrom = ({ ino, birthtimeNs }: BigIntStats): string => `${ino} ${birthtimeNs}`;

export function stampFrom({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string {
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

/** Follows no link, and does not wait for a pipe's writer. Undefined if there is no file. */
export function openToRead(file: string): Promise<FileHandle | undefined> {
  const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = constants;
  return open(file, O_RDONLY | O_NOFOLLOW | O_NONBLOCK).catch(ifAbsent);
}

/** Reads a regular file, and follows no link. Undefined if there is none. */
export async function readFile(file: string, maxBytes: number): Promise<Sighting | undefined> {
  await checkFolder(file);
  const handle = await openToRead(file);
  if (!handle) return undefined;
  try {
    const stats = await handle.stat({ bigint: true });
    if (!stats.isFile()) throw new ServerError('unreadable', 'It is not a regular file');
    if (stats.size > maxBytes) throw new ServerError('limit', `The file is over ${maxBytes} bytes`);
    const age = Date.now() - Number(stats.ctimeMs);
    const bytes = await handle.readFile();
    const hash = await hashInSlices(bytes);
    const isLinked = stats.nlink > 1;
    return { bytes, hash, stamp: stampFrom(stats), identity: identityFrom(stats), isLinked, age };
  } finally {
    await handle.close();
  }
}
