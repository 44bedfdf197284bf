import { constants } from 'node:fs';
import { lstat, open, readdir, realpath, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf } from '@ydocs/base/internal';
import { ifAbsent, SAMPLE_BYTES } from '@ydocs/base/node';
import { FileIdError } from './error.js';
import { within } from './paths.js';
import type { Inode } from './reports.js';

/** What tells one file from another. Device numbers are left out: they change between boots. */
export interface Identity {
  ino: string | null;
  /** In nanoseconds; null where the system does not say. */
  birth: string | null;
  isFolder: number;
  /** Whether it has other hard links. */
  isLinked: number;
}

/** A file or folder as it is now. */
export interface Entry extends Identity {
  /** When it was last written or renamed, in nanoseconds. It is no part of its identity. */
  changed: bigint;
  /** A file's size and the time of its content, which a rename keeps and all hosts see alike. */
  mark: string | null;
}

export function isSame(a: Identity, b: Identity): boolean {
  return (
    a.ino === b.ino && a.isFolder === b.isFolder && (!a.birth || !b.birth || a.birth === b.birth)
  );
}

/** Like `Promise.all` over a map, with a bounded number of calls under way. */
export async function mapSome<T, U>(
  items: readonly T[],
  work: (item: T) => Promise<U>,
  size = 256,
): Promise<U[]> {
  const results: U[] = [];
  for (let i = 0; i < items.length; i += size) {
    results.push(...(await Promise.all(items.slice(i, i + size).map(work))));
  }
  return results;
}

/** For `catch`: what we may not look at gives null. */
export function ifForbidden(error: unknown): null {
  if (['EACCES', 'EPERM'].includes(codeOf(error))) return null;
  throw error;
}

/** Without `statx`, Node gives the change time as the birth time of everything. */
async function reportsBirths(folder: string): Promise<boolean> {
  const stats = await stat(folder, { bigint: true });
  if (stats.birthtimeNs !== stats.ctimeNs) return true;
  return dirname(folder) !== folder && reportsBirths(dirname(folder));
}

/** The files under a root, by stored path. */
export class Disk {
  private constructor(
    readonly root: string,
    private readonly hasBirths: boolean,
  ) {}

  static async open(folder: string): Promise<Disk> {
    const root = await realpath(folder).catch(ifAbsent);
    if (!root || !(await stat(root)).isDirectory()) {
      throw new FileIdError('invalid', `The root ${folder} is not a folder`);
    }
    return new Disk(root, await reportsBirths(root));
  }

  /** One `stat`. A symbolic link is not an entry. */
  async look(path: string): Promise<Entry | undefined> {
    const stats = await lstat(join(this.root, path), { bigint: true }).catch(ifAbsent);
    if (!stats || stats.isSymbolicLink()) return undefined;
    const isFolder = stats.isDirectory();
    return {
      ...this.identityOf(stats),
      isFolder: Number(isFolder),
      isLinked: Number(!isFolder && stats.nlink > 1n),
      changed: stats.ctimeNs,
      ...(isFolder && { mark: null }),
    };
  }

  /** That of a new file. */
  identityOf({ ino, birthtimeNs, size, mtimeNs }: Inode): Omit<Entry, 'changed'> {
    const birth = this.hasBirths && birthtimeNs > 0n ? String(birthtimeNs) : null;
    const mark = mtimeNs === undefined ? null : `${size} ${mtimeNs}`;
    return { ino: String(ino), birth, isFolder: 0, isLinked: 0, mark };
  }

  /** The path without symbolic links: undefined if it leads nowhere, null if it leads outside. */
  async resolve(path: string): Promise<string | null | undefined> {
    const real = await realpath(join(this.root, path)).catch(ifAbsent);
    return real && (within(this.root, real) ?? null);
  }

  /** The start of a file. Empty if it cannot be read. */
  async sample(path: string): Promise<Uint8Array> {
    const flags = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
    const handle = await open(join(this.root, path), flags).catch(() => undefined);
    const read = await handle
      ?.read(Buffer.alloc(SAMPLE_BYTES), 0, SAMPLE_BYTES, 0)
      .catch(() => undefined);
    await handle?.close();
    return read ? read.buffer.subarray(0, read.bytesRead) : new Uint8Array();
  }

  async list(folder: string): Promise<string[]> {
    return (await readdir(join(this.root, folder)).catch(ifAbsent).catch(ifForbidden)) ?? [];
  }
}
