import { open } from 'node:fs/promises';
import { codeOf } from '@ydocs/base/internal';

/** For `catch`: a missing file gives undefined. */
export function ifMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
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
