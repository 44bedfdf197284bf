// A save changes nothing but a file's content. If a new file can be made just like the old one, it
// replaces that in one step. Otherwise the old one is written over, which a crash can leave half done.
//
// A server that has lost its lease must not save. It writes its draft, checks the lease, and renames the
// draft. The next owner takes the lease, removes all drafts, and only then reads the file. So however
// long the first is paused, it either fails the check, or finds no draft, or has finished before the read.
//
// A save in place has no draft to remove. It stores that it has begun, locks the file, checks the lease,
// and writes. The next owner finds that it had begun, and does not read the file while that is locked.
import { constants, type BigIntStats, type Stats } from 'node:fs';
import { access, lstat, open, type FileHandle } from 'node:fs/promises';
import { codeOf } from '@ydocs/base/internal';
import { ifAbsent, replaceFile } from '@ydocs/base/node';
import type { Claim } from '../cluster/leaseholder.js';
import { Turns } from '../turns.js';
import { canCopyAttributes, copyAcl, copyAttributes } from './attributes.js';
import { checkFolder, stampFrom, stampOf } from './files.js';
import { lockForWriting } from './write-lock.js';

/** The folder takes no new file, or the file is a mount of its own. */
const NO_REPLACING = ['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV'];

/** Milliseconds after which a look at a file is too old to write on. */
const STALE = 1000;

/** Two links of one file must not both pass the check of its stamp before either writes. */
const inodes = new Turns();

export interface SaveOptions {
  /** What the file must still have. Undefined stands for no file. */
  stamp: string | undefined;
  claim: Claim;
  /** A file whose permissions a new one takes. */
  model?: string;
  /** Hears of a new file as soon as that has taken the name. */
  replaced?(stats: BigIntStats): Promise<void>;
  /** Makes sure that a save in place can be finished after a crash. */
  beforeInPlace(): Promise<void>;
}

class Unlike extends Error {}

async function makeLike(file: string, old: Stats, draft: string): Promise<void> {
  await copyAttributes(file, draft).catch((cause: unknown) => {
    throw new Unlike('Its attributes cannot be copied', { cause });
  });
  const { uid, gid, mode } = await lstat(draft);
  if (uid !== old.uid || gid !== old.gid || mode !== old.mode)
    throw new Unlike('Its owner or mode cannot be kept');
}

/** Whether a file has some bytes at its start, and a size. */
async function holds(handle: FileHandle, start: Uint8Array, size: number): Promise<boolean> {
  const found = await handle.readFile();
  return found.length === size && found.subarray(0, start.length).equals(start);
}

/** The process may be paused between two steps, so it takes none that could undo another program's write. */
async function writeInPlace(
  file: string,
  bytes: Uint8Array,
  { stamp, claim }: SaveOptions,
): Promise<boolean> {
  const flags = constants.O_RDWR | constants.O_NOFOLLOW | constants.O_NONBLOCK;
  const handle = await open(file, flags).catch(ifAbsent);
  if (!handle) return false;
  try {
    if (claim.lease) await lockForWriting(handle);
    if (!(await claim.check())) return false;
    const looked = performance.now();
    const stats = await handle.stat({ bigint: true });
    if (stampFrom(stats) !== stamp) return false;
    const write = async (from: number, to: number): Promise<void> => {
      for (let at = from; at < to;) at += (await handle.write(bytes, at, to - at, at)).bytesWritten;
    };
    // The end first, so that a full disk is met while the old content is still whole.
    const size = Number(stats.size);
    await write(size, bytes.length).catch(async (error: unknown) => {
      await handle.truncate(size);
      throw error;
    });
    if (performance.now() - looked > STALE) return false;
    await write(0, Math.min(size, bytes.length));
    if (size > bytes.length) {
      if (!(await holds(handle, bytes, size))) return false;
      await handle.truncate(bytes.length);
    }
    await handle.sync();
    return true;
  } finally {
    await handle.close();
  }
}

/** Returns false if the file no longer has the stamp. A save in place may then be half done. */
export async function saveFile(
  file: string,
  bytes: Uint8Array,
  options: SaveOptions,
): Promise<boolean> {
  const { stamp, model, replaced, claim } = options;
  const tag = claim.lease?.epoch;
  await checkFolder(file);
  const proceed = async (): Promise<boolean> =>
    (await claim.check()) && (await stampOf(file)) === stamp;
  const old = await lstat(file).catch(ifAbsent);
  if (!old) {
    const prepare =
      model === undefined ? undefined : (draft: string): Promise<void> => copyAcl(model, draft);
    return replaceFile(file, bytes, { tag, model, prepare, proceed, replaced });
  }
  if (!old.isFile()) throw new Error('It is not a regular file');
  // A rename would get past both, and root past the second.
  if (!(old.mode & 0o222)) throw new Error('The file is read-only');
  await access(file, constants.W_OK);
  if (old.nlink === 1 && (await canCopyAttributes())) {
    try {
      const prepare = (draft: string): Promise<void> => makeLike(file, old, draft);
      return await replaceFile(file, bytes, { tag, prepare, proceed, replaced });
    } catch (error) {
      // Its folder has been renamed, or the next owner has removed the draft.
      if (codeOf(error) === 'ENOENT') return false;
      if (!(error instanceof Unlike) && !NO_REPLACING.includes(codeOf(error))) throw error;
    }
  }
  await options.beforeInPlace();
  return inodes.take(`${old.dev} ${old.ino}`, () => writeInPlace(file, bytes, options));
}
