// The system's lock on a file that is being saved in place. It lasts until the handle is closed or the
// process dies, so it tells a server that is only paused from one that has gone. Node has no such call.
import type { FileHandle } from 'node:fs/promises';
import { openToRead } from './files.js';

interface Native {
  tryLock(fd: number, options: { shared: boolean }): boolean;
}

/** Its version is pinned, since 1.6.0 crashes Node 20. */
export async function loadLocks(): Promise<Native> {
  // @ts-expect-error That version has no types.
  return import('fs-native-extensions').catch((cause: unknown) => {
    const need = 'the optional dependency fs-native-extensions';
    throw new Error(`With several servers, a save in place needs ${need}`, { cause });
  });
}

async function lock(handle: FileHandle, shared: boolean): Promise<void> {
  if (!(await loadLocks()).tryLock(handle.fd, { shared }))
    throw new Error(
      'Another server or program has locked the file. The edits are kept until it lets go',
    );
}

/** Throws if anybody else has the lock. */
export const lockForWriting = (handle: FileHandle): Promise<void> => lock(handle, false);

/** Throws while a server may still be writing a file in place. */
export async function checkUnlocked(file: string): Promise<void> {
  const handle = await openToRead(file);
  if (handle) await lock(handle, true).finally(() => handle.close());
}
