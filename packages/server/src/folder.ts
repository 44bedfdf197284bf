import { realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { describeError } from '@ydocs/base/internal';
import { createStateFolder, ifAbsent } from '@ydocs/base/node';
import type { DocumentType } from '@ydocs/core';
import { openFileIds, type FileIds } from '@ydocs/fileid';
import { openStore, type Store } from '@ydocs/store';
import { readFile } from './disk/files.js';
import { findFile, requireFile } from './disk/paths.js';
import { notFound, ServerError } from './error.js';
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

/** A served folder, with its ids and its store. */
export class Folder {
  private constructor(
    readonly settings: Settings,
    readonly ids: FileIds,
    readonly store: Store,
  ) {}

  static async open(options: ServerOptions): Promise<Folder> {
    const settings = settingsOf(options);
    if (!(await stat(options.root).catch(ifAbsent))?.isDirectory())
      throw new ServerError('invalid', `${options.root} is not a folder`);
    settings.root = await realpath(options.root);
    const state = await createStateFolder(settings.root);
    await settings.registry.load();
    for (const { message } of settings.registry.problems)
      settings.log('error', 'type-failed', { message });
    const ids = await openFileIds(settings.root);
    try {
      const store = await openStore(options.backend ?? join(state, 'history.db'), {
        retention: options.retention,
        pollInterval: settings.pollInterval,
        onDamage: ({ name, kind }) => settings.log('error', 'store-damaged', { room: name, kind }),
        onError: (error, room) =>
          settings.log('error', 'store-failed', { room, message: describeError(error) }),
      });
      return new Folder(settings, ids, store);
    } catch (error) {
      await ids.close();
      throw error;
    }
  }

  /** The place on disk of a path under the root. */
  file(path: string): string {
    return join(this.settings.root, path);
  }

  /** Where a file is now, if it is one that may be served. */
  async pathOf(fileId: string): Promise<string | undefined> {
    const path = await this.ids.getPath(fileId);
    return path && findFile(this.settings.root, path).catch(() => undefined);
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
    const { root, registry, limits } = this.settings;
    const path = await requireFile(root, asked);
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
    await this.ids.close();
    await this.store.close();
  }
}
