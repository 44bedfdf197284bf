import { realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { sidecarPath } from '@ydocs/annotations';
import { describeError } from '@ydocs/base/internal';
import { createStateFolder, ifAbsent, removeDrafts } from '@ydocs/base/node';
import type { DocumentType } from '@ydocs/core';
import { openFileIds, type FileIds } from '@ydocs/fileid';
import { openStore, sqliteBackend, type Store, type StoreOptions } from '@ydocs/store';
import { Cluster } from './cluster/cluster.js';
import type { Database, SharedState } from './cluster/database.js';
import { checkUnshared, pair } from './cluster/marker.js';
import { Memory } from './content/memory.js';
import { readFile } from './disk/files.js';
import { findFile, normalize, requireFile } from './disk/paths.js';
import { State } from './disk/state.js';
import { notFound, ServerError } from './error.js';
import { textOf } from './facts.js';
import { Metrics } from './metrics.js';
import { namesFor } from './names.js';
import { settingsOf, type ServerOptions, type Settings } from './options.js';

/** A file as one type: what a room is about. */
export interface RoomKey {
  type: DocumentType;
  fileId: string;
}

/** What a room is called in the store. It is also what `importJupyterStore` calls it. */
export function nameOf({ type, fileId }: RoomKey): string {
  return `${type.name}:${fileId}`;
}

function storeOptionsOf(
  { retention }: ServerOptions,
  { pollInterval, log }: Settings,
): StoreOptions {
  return {
    retention,
    pollInterval,
    onDamage: ({ name, kind }) => log('error', 'store-damaged', { room: name, kind }),
    onError: (error, room) => log('error', 'store-failed', { room, message: describeError(error) }),
  };
}

/** A served folder, with its ids and its store. */
export class Folder {
  readonly memory: Memory;
  readonly metrics = new Metrics();
  readonly cluster: Cluster;
  /** When it was opened, by `performance.now`. */
  readonly opened = performance.now();

  private constructor(
    readonly settings: Settings,
    readonly ids: FileIds,
    readonly store: Store,
    readonly state: State,
    /** Present if the state is in a database that other servers share. */
    readonly shared?: SharedState,
  ) {
    this.cluster = new Cluster(settings);
    this.memory = new Memory(settings.limits.memoryBytes);
  }

  /** With `patience` it is a server's, which waits so many milliseconds for the folder's lock. */
  static async open(options: ServerOptions, patience?: number): Promise<Folder> {
    const settings = settingsOf(options);
    if (!(await stat(options.root).catch(ifAbsent))?.isDirectory())
      throw new ServerError('invalid', `${options.root} is not a folder`);
    settings.root = await realpath(options.root);
    await settings.registry.load();
    for (const { message } of settings.registry.problems)
      settings.log('error', 'type-failed', { message });
    if (options.database) return Folder.#openShared(options, settings, options.database);
    await checkUnshared(settings.root);
    const file = join(await createStateFolder(settings.root), 'history.db');
    const ids = await openFileIds(settings.root);
    const state = new State(settings.root, settings.log);
    let store: Store | undefined;
    try {
      const own = options.backend
        ? undefined
        : await sqliteBackend(file, { thread: patience !== undefined });
      store = await openStore(
        own ? state.guard(own) : options.backend!,
        storeOptionsOf(options, settings),
      );
      if (patience !== undefined) await state.claim(own ? [ids, own] : [ids], patience);
      return new Folder(settings, ids, store, state);
    } catch (error) {
      await Promise.all([ids.close(), store?.close()]);
      throw error;
    }
  }

  static async #openShared(
    options: ServerOptions,
    settings: Settings,
    database: Database,
  ): Promise<Folder> {
    await pair(settings.root, database);
    const shared = await database.open(settings.root);
    if (options.token === undefined) settings.token = shared.token;
    // Only a room's owner writes to it, so there is nothing to poll for.
    const store = await openStore(shared.backend, {
      ...storeOptionsOf(options, settings),
      pollInterval: 2 ** 31 - 1,
    });
    return new Folder(settings, shared.ids, store, new State(settings.root, settings.log), shared);
  }

  /** Keeps the server that had a file from finishing a save that it had begun. */
  async removeDrafts(fileId: string): Promise<void> {
    const last = namesFor(this.settings.registry, fileId).map((name) =>
      this.store.getFact(name, 'path'),
    );
    for (const path of new Set([
      await this.pathOf(fileId),
      ...(await Promise.all(last)).map(textOf),
    ])) {
      if (path !== undefined) await removeDrafts([this.file(path), this.file(sidecarPath(path))]);
    }
  }

  /** The place on disk of a path under the root. */
  file(path: string): string {
    return join(this.settings.root, path);
  }

  /** Where a file is now, if it is one that may be served. */
  async pathOf(fileId: string): Promise<string | undefined> {
    const path = await this.ids.getPath(fileId);
    return path && findFile(this.settings, path).catch(() => undefined);
  }

  /** Where a room's file was last seen, if it has a history and a file there could be served. */
  async lastPathOf(key: RoomKey): Promise<string | undefined> {
    // The id is a client's, and may be none that the store takes.
    const path = textOf(await this.store.getFact(nameOf(key), 'path').catch(() => undefined));
    try {
      return path && normalize(this.settings, path);
    } catch {
      return undefined;
    }
  }

  /** Throws, with the plug-in and the cause, for a type that could not be loaded. */
  findType(name: string): DocumentType | undefined {
    try {
      return this.settings.registry.get(name);
    } catch (cause) {
      throw new ServerError('unreadable', describeError(cause), { cause });
    }
  }

  /** As in Jupyter, an unknown name stands for text. */
  typeNamed(name: string): DocumentType {
    const type = this.findType(name) ?? this.findType('file');
    if (!type)
      throw new ServerError('invalid', `No document type is named ${JSON.stringify(name)}`);
    return type;
  }

  /** Throws for a name that a caller has misspelled. */
  checkType(name: string | undefined): void {
    if (name !== undefined && !this.findType(name))
      throw new ServerError('invalid', `No document type is named ${JSON.stringify(name)}`);
  }

  /** The reverse of `nameOf`. Undefined if the type is no longer registered. */
  keyNamed(name: string): RoomKey | undefined {
    const colon = name.lastIndexOf(':');
    const type = this.settings.registry.get(name.slice(0, colon));
    return type && { type, fileId: name.slice(colon + 1) };
  }

  /** Gives the file an id if it has none. Without a type's name, the file decides. */
  async keyOf(asked: string, typeName?: string): Promise<RoomKey> {
    const { registry, limits } = this.settings;
    const path = await requireFile(this.settings, asked);
    const fileId = await this.ids.index(path);
    if (fileId === undefined) throw notFound(asked);
    const name = typeName ?? (await registry.identify(path))?.name;
    if (name !== undefined) return { type: this.typeNamed(name), fileId };
    // The content may be in the middle of a change, or the file have been renamed.
    for (const { name: known } of registry.list())
      if (await this.store.exists(`${known}:${fileId}`))
        return { type: this.typeNamed(known), fileId };
    const found = await readFile(this.file(path), limits.fileBytes);
    if (!found) throw notFound(asked);
    try {
      return { type: (await registry.read(path, found.bytes)).type, fileId };
    } catch (cause) {
      throw new ServerError('unreadable', `${path}: ${describeError(cause)}`, { cause });
    }
  }

  async close(): Promise<void> {
    try {
      await this.state.stopWatching();
      await this.cluster.leave();
      await this.ids.close();
      await this.store.close();
    } finally {
      this.state.release();
    }
  }
}
