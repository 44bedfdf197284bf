import { open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codeOf } from '../error.js';

/** For `catch`: a missing file gives undefined. */
export function ifMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
}

/** Makes a folder's entries durable, where the system can. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path);
  try {
    await folder.sync();
  } catch (error) {
    if (!['EINVAL', 'ENOTSUP'].includes(codeOf(error))) throw error;
  } finally {
    await folder.close();
  }
}

/** Replaces a file durably and atomically. The caller holds the lock. */
export async function replaceFile(path: string, bytes: Uint8Array | string): Promise<void> {
  const draft = `${path}.tmp`;
  try {
    const file = await open(draft, 'w');
    await file
      .writeFile(bytes)
      .then(() => file.sync())
      .finally(() => file.close());
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  await syncFolder(dirname(path));
}

/** Adds to a file of the given size durably, or leaves it as it was. */
export async function extendFile(path: string, size: number, bytes: Uint8Array): Promise<void> {
  const file = await open(path, 'a');
  try {
    await file.writeFile(bytes);
    await file.datasync();
  } catch (error) {
    await file.truncate(size);
    throw error;
  } finally {
    await file.close();
  }
}

/** Changes whenever the file does. Opening it makes a network disk drop what it has cached. */
export async function stampOf(path: string): Promise<{ stamp: string; size: number } | undefined> {
  const file = await open(path).catch(ifMissing);
  if (!file) return undefined;
  const { ino, size, ctimeNs } = await file.stat({ bigint: true }).finally(() => file.close());
  return { stamp: `${ino} ${size} ${ctimeNs}`, size: Number(size) };
}
