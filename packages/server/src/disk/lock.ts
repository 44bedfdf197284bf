import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '@ydocs/base/internal';
import { Sqlite, STATE_FOLDER } from '@ydocs/base/node';
import { ServerError } from '../error.js';

const sqlite = new Sqlite({ load: () => import('better-sqlite3'), timeout: 0 });

/**
 * Makes this the only server of a folder, and returns how to let go. It is SQLite's lock, which
 * Node lacks: the system frees it when the process dies.
 */
export async function lockFolder(root: string, patience: number): Promise<() => void> {
  const database = await sqlite.connect(join(root, STATE_FOLDER, 'lock'));
  for (const end = Date.now() + patience; ; await setTimeout(50)) {
    try {
      database.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
      return () => {
        database.close();
      };
    } catch (error) {
      const isTaken = codeOf(error) === 'SQLITE_BUSY';
      if (isTaken && Date.now() < end) continue;
      database.close();
      throw isTaken ? new ServerError('locked', `Another server is using ${root}`) : error;
    }
  }
}
