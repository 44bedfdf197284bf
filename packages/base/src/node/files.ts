import { createHash } from 'node:crypto';
import { statSync, type BigIntStats, type Stats } from 'node:fs';
import { lstat, open, readdir, rename, rm, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { codeOf } from '../thrown.js';

/** For `catch`: the error for a path that leads nowhere gives undefined. */
export function ifAbsent(error: unknown): undefined {
  if (!['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'].includes(codeOf(error))) throw error;
}

/** Which file is at a path, if any can be seen there. While a file is open, no other gets its number. */
export function inodeOf(file: string): bigint | undefined {
  try {
    return statSync(file, { bigint: true }).ino;
  } catch {
    return undefined;
  }
}

/** Makes a folder's entries durable, where the system can. A failing disk is an error. */
export async function syncFolder(path: string): Promise<void> {
  let folder: FileHandle | undefined;
  try {
    folder = await open(path, 'r');
    await folder.sync();
  } catch (error) {
    // Windows, some network disks, and a folder that may be written to but not listed.
    const unsupported = ['EINVAL', 'ENOTSUP', 'ENOSYS', 'EBADF', 'EISDIR', 'EPERM', 'EACCES'];
    if (!unsupported.includes(codeOf(error))) throw error;
  } finally {
    await folder?.close();
  }
}

export interface ReplaceOptions {
  /** Hexadecimal digits that keep this writer's draft apart from another's. See `removeDrafts`. */
  tag?: string;
  /** A file whose owner and permissions a new one takes. */
  model?: string;
  /** Gets the path of the new file while that is still empty, with its owner and mode. It may throw. */
  prepare?: (draft: string) => Promise<void>;
  /** Asked at the last moment. With false, nothing is replaced. */
  proceed?: () => Promise<boolean>;
  /** Hears of the new file as soon as that has taken the name. It may have been renamed again by then. */
  replaced?: (stats: BigIntStats) => Promise<void>;
}

/**
 * Replaces or creates a file in one step, durably, and keeps its owner and mode. Returns whether it
 * did. Only one call at a time may work on a file.
 */
export async function replaceFile(
  file: string,
  data: Uint8Array | string,
  { tag = '', model, prepare, proceed, replaced }: ReplaceOptions = {},
): Promise<boolean> {
  const access = await accessFor(file, model);
  // Always the same name, so that the next call clears away what a crash left.
  const draft = join(dirname(file), `${draftStem(file)}${tag}.tmp`);
  await rm(draft, { force: true });
  let stats: BigIntStats;
  try {
    stats = await writeDurably(draft, data, access, prepare);
    if (proceed && !(await proceed())) {
      await rm(draft);
      return false;
    }
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  await replaced?.(stats);
  // The folder may have been renamed too.
  await syncFolder(dirname(file)).catch(ifAbsent);
  return true;
}

function draftStem(file: string): string {
  return `.ydocs-${createHash('sha256').update(basename(file)).digest('hex').slice(0, 16)}`;
}

/** Removes every draft of some files of one folder. A `replaceFile` that is past its `proceed` can then no longer finish. */
export async function removeDrafts(files: string[]): Promise<void> {
  const folder = dirname(files[0]);
  const stems = files.map(draftStem);
  for (const name of (await readdir(folder).catch(ifAbsent)) ?? []) {
    if (name.endsWith('.tmp') && stems.some((stem) => name.startsWith(stem)))
      await rm(join(folder, name), { force: true });
  }
}

type Access = Pick<Stats, 'uid' | 'gid' | 'mode'>;

async function accessFor(file: string, model?: string): Promise<Access | undefined> {
  const old = await lstat(file).catch(ifAbsent);
  if (old) return { uid: old.uid, gid: old.gid, mode: old.mode & 0o7777 };
  const like = model === undefined ? undefined : await lstat(model).catch(ifAbsent);
  return like && { uid: like.uid, gid: like.gid, mode: (like.mode & 0o666) | 0o600 };
}

async function writeDurably(
  file: string,
  data: Uint8Array | string,
  access: Access | undefined,
  prepare: ReplaceOptions['prepare'],
): Promise<BigIntStats> {
  const handle = await open(file, 'wx', access ? 0o600 : 0o666);
  try {
    if (access) await grant(handle, access);
    await prepare?.(file);
    await handle.writeFile(data);
    // Writing clears the bits that set the user and the group.
    if (access && access.mode & 0o6000) await grant(handle, access);
    await handle.sync();
    return await handle.stat({ bigint: true });
  } finally {
    await handle.close();
  }
}

async function grant(handle: FileHandle, { uid, gid, mode }: Access): Promise<void> {
  // Only root may give a file away, but a member may keep its group.
  await handle
    .chown(uid, gid)
    .catch(() => handle.chown(-1, gid))
    .catch(() => {});
  // Some disks have one fixed mode, and refuse to set even that.
  const current = (await handle.stat()).mode & 0o7777;
  if (current !== mode) await handle.chmod(mode);
}
