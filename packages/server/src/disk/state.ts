// Keeps the state folder on disk while a server runs. `git clean -fdx` deletes it, and SQLite would go
// on writing to the deleted files, which a crash then takes with it. As long as they are open, they
// can still be read, so all that they hold is written to a new folder.
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describeError } from '@ydocs/base/internal';
import { createStateFolder, inodeOf, STATE_FOLDER, syncFolder } from '@ydocs/base/node';
import type { Backend } from '@ydocs/store';
import type { Log } from '../events.js';
import { lockFolder } from './lock.js';

const FILES = ['lock', 'history.db', 'history.db-wal', 'file-ids.db', 'file-ids.db-wal'];
/** Whoever is deleting the folder would fail if it were filled again before they have finished. */
const PAUSE = 100;

/** A database in the folder. */
interface Part {
  recreate(): Promise<void>;
}

/** Holds a folder's lock, and notices when its state goes. */
export class State {
  /** Whether it has gone, and has not been rebuilt yet. */
  isLost = false;
  /** When it was last rebuilt, in ISO 8601. */
  rebuilt?: string;
  readonly #files: string[];
  #parts: Part[] = [];
  #inodes: (bigint | undefined)[] = [];
  #rebuilding?: Promise<void>;
  #lock?: { inode?: bigint; release(): void };

  constructor(
    private readonly root: string,
    private readonly log: Log,
  ) {
    this.#files = FILES.map((name) => join(root, STATE_FOLDER, name));
  }

  /** Takes the lock, and watches over the open databases from now on. */
  async claim(parts: Part[], patience: number): Promise<void> {
    await this.#takeLock(patience);
    this.#parts = parts;
    this.#inodes = this.#files.map(inodeOf);
  }

  /** Resolves once the state is on disk, which it nearly always is. */
  ensure(): Promise<void> | undefined {
    if (this.#rebuilding || (!this.isLost && this.#isIntact())) return this.#rebuilding;
    this.#rebuilding = this.#rebuild().finally(() => {
      this.#rebuilding = undefined;
    });
    return this.#rebuilding;
  }

  /** The same back end, whose commits count only once they are in a file that has a name. */
  guard(backend: Backend): Backend {
    const commit = backend.commit.bind(backend);
    backend.commit = async (changes): ReturnType<Backend['commit']> => {
      if (this.isLost) await this.ensure();
      const results = await commit(changes);
      await this.ensure();
      return results;
    };
    return backend;
  }

  /** Call it before the databases are closed. */
  async stopWatching(): Promise<void> {
    await this.ensure()?.catch(() => {});
    this.#inodes = [];
    this.isLost = false;
  }

  release(): void {
    this.#lock?.release();
    this.#lock = undefined;
  }

  #isIntact(): boolean {
    return this.#inodes.every(
      (inode, i) => inode === undefined || inode === inodeOf(this.#files[i]),
    );
  }

  async #takeLock(patience: number): Promise<void> {
    const release = await lockFolder(this.root, patience);
    this.release();
    this.#lock = { inode: inodeOf(this.#files[0]), release };
  }

  async #rebuild(): Promise<void> {
    const isFirstTry = !this.isLost;
    this.isLost = true;
    if (isFirstTry) this.log('error', 'state-lost');
    try {
      await setTimeout(PAUSE);
      // A served folder that has been deleted or moved is not brought back.
      await stat(this.root);
      const folder = await createStateFolder(this.root);
      if (inodeOf(this.#files[0]) !== this.#lock?.inode) await this.#takeLock(0);
      for (const part of this.#parts) await part.recreate();
      const inodes = this.#files.map(inodeOf);
      await Promise.all([syncFolder(folder), syncFolder(this.root)]);
      if (inodes.some((inode, i) => inode === undefined && this.#inodes[i] !== undefined))
        throw new Error('It has been deleted again');
      this.#inodes = inodes;
    } catch (cause) {
      const message = `${STATE_FOLDER} is gone, and cannot be rebuilt: ${describeError(cause)}`;
      if (isFirstTry) this.log('error', 'state-not-rebuilt', { message });
      throw new Error(message, { cause });
    }
    this.isLost = false;
    this.rebuilt = new Date().toISOString();
    this.log('warn', 'state-rebuilt');
  }
}
