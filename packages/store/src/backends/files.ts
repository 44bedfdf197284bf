import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { replaceFile, syncFolder } from '@ydocs/base/node';
import type { Backend, Change, Damage, Query, Reading } from '../backend.js';
import { newerFormat, StoreError, storeError } from '../error.js';
import { applyChange, MAX_HISTORY_BYTES, newRevision, select } from '../records.js';
import { extendFile, ifMissing, stampOf } from './disk.js';
import { readLog, writeFrame, writeLog, type Log } from './frames.js';
import { FolderLock } from './lock.js';

const VERSION = 1;
const MAX_HEADS = 4096;
const MAX_OPEN_FILES = 32;

/** What an append needs to know of a log, valid while the file has this stamp. */
interface Head {
  stamp: string;
  size: number;
  last: number;
  revision: string;
  /** Bytes that may belong to replaced facts. */
  waste: number;
}

function digest(value: string | Uint8Array): string {
  return createHash('sha256').update(value).digest('hex').slice(0, 32);
}

class FileBackend implements Backend {
  onDamage?: (damage: Damage) => void;
  maxHistoryBytes?: number;
  readonly #folder: string;
  readonly #lock: FolderLock;
  readonly #heads = new Map<string, Head>();

  constructor(folder: string) {
    this.#folder = folder;
    this.#lock = new FolderLock(folder);
  }

  async prepare(): Promise<void> {
    const file = join(this.#folder, 'format');
    const text = await readFile(file, 'utf8').catch(ifMissing);
    if (text === undefined) {
      await mkdir(join(this.#folder, 'damaged'), { recursive: true });
      this.maxHistoryBytes = MAX_HISTORY_BYTES;
      const content = `ydocs-store ${VERSION}\nmaxHistoryBytes ${MAX_HISTORY_BYTES}\n`;
      await this.#lock.hold(() => replaceFile(file, content));
      return syncFolder(dirname(this.#folder));
    }
    const version = Number(/^ydocs-store (\d+)\n/.exec(text)?.[1]);
    if (!version) throw new StoreError('format', `${this.#folder} is not a ydocs store`);
    if (version !== VERSION) throw newerFormat(this.#folder, version, VERSION);
    this.maxHistoryBytes = Number(/^maxHistoryBytes (\d+)$/m.exec(text)?.[1]) || undefined;
    await this.#lock.sweep();
  }

  async list(): Promise<string[]> {
    const names: string[] = [];
    for (const file of await readdir(this.#folder)) {
      if (!file.endsWith('.log')) continue;
      const bytes = await readFile(join(this.#folder, file)).catch(ifMissing);
      const name = bytes && readLog(bytes).name;
      if (name !== undefined) names.push(name);
    }
    return names;
  }

  async last(name: string): Promise<number> {
    const found = await stampOf(this.#path(name));
    if (!found) return 0;
    const known = this.#heads.get(name);
    if (known?.stamp === found.stamp) return known.last;
    return (await this.#lock.hold(() => this.#head(name)))?.last ?? 0;
  }

  async read(name: string, query: Query): Promise<Reading | undefined> {
    const log = await this.#lock
      .hold(() => this.#load(name))
      .catch(async (error: unknown) => {
        if (storeError(error, '').code !== 'full') throw error;
        // A full disk has no room for the lock, and must still be readable.
        const bytes = await readFile(this.#path(name)).catch(ifMissing);
        return bytes && readLog(bytes);
      });
    return log && { last: log.last, revision: log.revision, records: select(log.records, query) };
  }

  commit(changes: Change[]): Promise<(number | 'stale' | Error)[]> {
    return this.#lock.hold(async () => {
      const results: (number | 'stale' | Error)[] = [];
      for (let i = 0; i < changes.length; i += MAX_OPEN_FILES) {
        const writes = changes
          .slice(i, i + MAX_OPEN_FILES)
          .map((change) => this.#apply(change).catch((error: Error) => error));
        results.push(...(await Promise.all(writes)));
      }
      return results;
    });
  }

  remove(name: string): Promise<void> {
    return this.#lock.hold(async () => {
      await rm(this.#path(name), { force: true });
      await syncFolder(this.#folder);
    });
  }

  async damage(name: string): Promise<Damage[]> {
    const files = (await readdir(join(this.#folder, 'damaged')).catch(ifMissing)) ?? [];
    const pattern = new RegExp(`^${digest(name)}\\.\\w+\\.(torn|corrupt)$`);
    const found = files.filter((file) => pattern.test(file));
    return Promise.all(
      found.map((file) => this.#describe(name, join(this.#folder, 'damaged', file))),
    );
  }

  async close(): Promise<void> {
    this.#heads.clear();
  }

  async #apply(change: Change): Promise<number | 'stale'> {
    const { name, add, expect, squash } = change;
    const head = await this.#head(name);
    if (expect !== undefined && expect !== head?.revision) return 'stale';
    const revision = head && expect === undefined ? head.revision : newRevision();
    const last = (head?.last ?? 0) + add.length;
    let waste = head?.waste ?? 0;
    for (const { kind, data } of add) if (kind !== 'update') waste += 100 + (data?.length ?? 0);
    if (!head || squash || waste > 65_536 + head.size / 2) {
      const log = await this.#load(name);
      const records = applyChange(log?.records ?? [], head?.last ?? 0, change);
      await replaceFile(this.#path(name), writeLog(name, { records, revision, last }));
      waste = 0;
    } else {
      await extendFile(this.#path(name), head.size, writeFrame(name, revision, head.last, add));
    }
    await this.#remember(name, { last, revision, waste });
    return last;
  }

  async #head(name: string): Promise<Head | undefined> {
    const found = await stampOf(this.#path(name));
    if (!found) return undefined;
    const known = this.#heads.get(name);
    if (known?.stamp === found.stamp) return known;
    // Loading a log records its head.
    const log = await this.#load(name);
    return log ? this.#heads.get(name) : undefined;
  }

  /** Reads a log, and moves what is broken out of it. */
  async #load(name: string): Promise<Log | undefined> {
    const bytes = await readFile(this.#path(name)).catch(ifMissing);
    if (!bytes) return undefined;
    const log = readLog(bytes);
    if (log.broken.length) {
      await mkdir(join(this.#folder, 'damaged'), { recursive: true });
      const found: Damage[] = [];
      for (const { kind, bytes } of log.broken) {
        const file = join(this.#folder, 'damaged', `${digest(name)}.${digest(bytes)}.${kind}`);
        await replaceFile(file, bytes);
        found.push(await this.#describe(name, file));
      }
      log.revision = newRevision();
      await replaceFile(this.#path(name), writeLog(name, log));
      for (const damage of found) this.onDamage?.(damage);
    }
    const waste = log.records.reduce((rest, { data }) => rest - data.length - 200, bytes.length);
    await this.#remember(name, {
      last: log.last,
      revision: log.revision,
      waste: Math.max(0, waste),
    });
    return log;
  }

  async #remember(name: string, head: Omit<Head, 'stamp' | 'size'>): Promise<void> {
    const found = await stampOf(this.#path(name));
    this.#heads.delete(name);
    if (found) this.#heads.set(name, { ...head, ...found });
    if (this.#heads.size > MAX_HEADS) this.#heads.delete(this.#heads.keys().next().value!);
  }

  async #describe(name: string, location: string): Promise<Damage> {
    const kind = location.endsWith('.torn') ? 'torn' : 'corrupt';
    return { name, kind, time: (await stat(location)).mtimeMs, location };
  }

  #path(name: string): string {
    return join(this.#folder, `${digest(name)}.log`);
  }
}

/** Keeps each document as a checksummed log in a folder. It needs no native code and no file locks. */
export async function fileBackend(folder: string): Promise<Backend> {
  const backend = new FileBackend(resolve(folder));
  await backend.prepare().catch((error: unknown) => {
    throw storeError(error, folder);
  });
  return backend;
}
