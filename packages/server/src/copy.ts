import { realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { ifAbsent, STATE_FOLDER } from '@ydocs/base/node';
import { sqliteBackend } from '@ydocs/store';
import type { CopyReport, Database } from './cluster/database.js';
import { readMarker, writeMarker } from './cluster/marker.js';
import { lockFolder } from './disk/lock.js';
import { ServerError } from './error.js';
import { fileIdIn } from './names.js';

/**
 * Copies a folder's own state into a database that no server has used, and compares the two. The
 * folder's databases stay as they are, and are not used again. No server may be running on it.
 */
export async function copyState(root: string, database: Database): Promise<CopyReport> {
  if ((await readMarker(root)) !== undefined)
    throw new ServerError('invalid', `The state of ${root} is in a shared database already`);
  const file = join(root, STATE_FOLDER, 'history.db');
  if (!(await stat(file).catch(ifAbsent)))
    throw new ServerError('not-found', `${root} has never been served`);
  const unlock = await lockFolder(root, 0);
  const source = await sqliteBackend(file).catch((error: unknown) => {
    unlock();
    throw error;
  });
  try {
    const unsaved: string[] = [];
    for (const name of await source.list()) {
      const isOpen = (await source.read(name, { kinds: ['fact'], key: 'open' }))?.records.length;
      if (isOpen) unsaved.push(fileIdIn(name));
    }
    const report = await database.receive(await realpath(root), source, unsaved);
    await writeMarker(root, await database.create());
    return report;
  } finally {
    await source.close().finally(unlock);
  }
}
