import { createHash, randomUUID } from 'node:crypto';
import { readlinkSync } from 'node:fs';
import { mkdir, readdir, rename, rm, rmdir, stat, utimes } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '@ydocs/base/internal';
import { StoreError } from '../error.js';
import { ifMissing } from './disk.js';

/** A holder touches its entry to show that it lives. After this long without, it counts as dead. */
const LEASE = 30_000;

/** Tells hosts and containers apart, since a process id has meaning only within one of them. */
function machine(): string {
  const hash = createHash('sha256').update(hostname());
  try {
    hash.update(readlinkSync('/proc/self/ns/pid'));
  } catch {
    // Only Linux has it.
  }
  return hash.digest('hex').slice(0, 12);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

/**
 * Excludes other processes with renames alone, which network disks keep atomic. The lock is a
 * folder whose one entry names its holder, so freeing a dead holder's lock cannot free a live one's.
 */
export class FolderLock {
  readonly #path: string;
  readonly #machine = machine();
  #turn: Promise<unknown> = Promise.resolve();

  constructor(folder: string) {
    this.#path = join(folder, 'lock');
  }

  /** Runs work alone, in the order of the calls. */
  hold<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(async () => {
      const entry = await this.#acquire();
      const renew = (): void => {
        utimes(entry, new Date(), new Date()).catch(() => {});
      };
      const timer = setInterval(renew, LEASE / 10).unref();
      try {
        return await work();
      } finally {
        clearInterval(timer);
        await rmdir(entry).catch(ifMissing);
      }
    });
    this.#turn = result.catch(() => {});
    return result;
  }

  /** Removes the folders that processes made to rename into place, if they died while waiting. */
  async sweep(): Promise<void> {
    const folder = dirname(this.#path);
    for (const name of await readdir(folder)) {
      const [first, host, pid] = name.split('.');
      if (first !== 'lock' || host !== this.#machine || isRunning(Number(pid))) continue;
      await rm(join(folder, name), { recursive: true, force: true });
    }
  }

  async #acquire(): Promise<string> {
    const holder = `${this.#machine}.${process.pid}.${randomUUID()}`;
    const draft = `${this.#path}.${holder}`;
    await mkdir(draft);
    try {
      await mkdir(join(draft, holder));
      // The holders' clocks may differ from ours, so silence is measured here.
      const seen = new Map<string, number>();
      for (const start = performance.now(); performance.now() - start < 2 * LEASE;) {
        try {
          await rename(draft, this.#path);
          return join(this.#path, holder);
        } catch (error) {
          if (!['ENOTEMPTY', 'EEXIST', 'EPERM'].includes(codeOf(error))) throw error;
        }
        await this.#freeIfAbandoned(seen);
        await setTimeout(Math.random() * 4);
      }
      throw new StoreError('busy', `${this.#path} is held by another process`);
    } catch (error) {
      await rm(draft, { recursive: true, force: true });
      throw error;
    }
  }

  async #freeIfAbandoned(seen: Map<string, number>): Promise<void> {
    for (const holder of (await readdir(this.#path).catch(ifMissing)) ?? []) {
      const entry = join(this.#path, holder);
      const [host, pid] = holder.split('.');
      const sign = `${holder} ${(await stat(entry).catch(ifMissing))?.mtimeMs}`;
      if (!seen.has(sign)) seen.set(sign, performance.now());
      const isDead = host === this.#machine && !isRunning(Number(pid));
      if (isDead || performance.now() - seen.get(sign)! > LEASE) {
        await rm(entry, { recursive: true, force: true });
      }
    }
    // Windows does not rename over an empty folder. This fails if the lock is held.
    await rmdir(this.#path).catch(() => {});
  }
}
