import type { YAnnotations } from '@ydocs/annotations';
import type { DocumentChange, YDocument } from '@ydocs/core';
import type { Version } from '@ydocs/store';
import type { Calls } from './calls.js';
import type { Problem } from './events.js';
import { nameOf, type RoomKey } from './folder.js';
import type { ThreadChange } from './rooms/authorship.js';
import { listEarlier, readEarlier, type EarlierFile } from './rooms/earlier.js';
import type { Rooms } from './rooms/rooms.js';
import { readVersion } from './rooms/versions.js';
import { authorName } from './sync/presence.js';

/** A room that stays in memory until `release`. */
export interface RoomHold<Model = YDocument<DocumentChange, unknown>> {
  /** The live model. Edits to it are stored, relayed and saved; it may show some not yet durable. */
  readonly document: Model;
  /** The live threads. */
  readonly annotations: YAnnotations;
  /** Resolves when all that the model shows is durable, and has been sent to the clients. */
  flush(): Promise<void>;
  /** Lets the room be freed. Do not use the model afterwards. */
  release(): void;
}

/** A file as one type. It follows renames, and loads the room again whenever a call needs it. */
export interface RoomHandle<Model = YDocument<DocumentChange, unknown>> {
  /** What a client puts after `api/collaboration/room/`. */
  readonly id: string;
  /** The name of its document type. */
  readonly type: string;
  /** Whether the room is in memory now. */
  readonly isLoaded: boolean;
  /** What keeps a loaded room from saving, if anything does. */
  readonly problem: Problem | undefined;
  /** Where the file is now, or undefined if it has been deleted. */
  getPath(): Promise<string | undefined>;
  /** Keeps the room in memory, as a running kernel would. Like `edit`, it rejects with `locked` if another server has the room. */
  hold(): Promise<RoomHold<Model>>;
  /** Reads or changes the model in a synchronous function, and gives its result once that is durable. */
  edit<T>(change: (document: Model) => T, options?: { author?: string }): Promise<T>;
  /** Writes unsaved edits. With `overwrite` it also replaces an invalid file, or recreates a deleted one. */
  save(options?: { overwrite?: boolean }): Promise<void>;
  /** Oldest first. */
  versions(): Promise<Version[]>;
  /** The files that were at its path before it, with their versions. */
  earlier(): Promise<EarlierFile[]>;
  /** Who has changed its threads, oldest first, as far as `authorize` has named them. */
  threadChanges(): Promise<ThreadChange[]>;
  /** A version, by id or label, as the bytes of a file. With `fileId`, it is one of an earlier file. */
  read(version: number | string, options?: { fileId?: string }): Promise<Uint8Array>;
  /** Brings back a version as a new edit, and saves with `overwrite`. Gives false if there was nothing to change. */
  restore(
    version: number | string,
    options?: { author?: string; fileId?: string },
  ): Promise<boolean>;
}

export function createHandle<Model>(
  { rooms, calls }: { rooms: Rooms; calls: Calls },
  key: RoomKey,
): RoomHandle<Model> {
  const { folder } = rooms;
  const history = folder.store.history(nameOf(key));
  return {
    id: `text:${nameOf(key)}`,
    type: key.type.name,
    get isLoaded(): boolean {
      return !!rooms.peek(key);
    },
    get problem(): Problem | undefined {
      return rooms.peek(key)?.notices.problem;
    },
    getPath: () => folder.pathOf(key.fileId),
    hold: async () => {
      const { room, release } = await rooms.hold(key);
      return {
        document: room.document as Model,
        get annotations(): YAnnotations {
          return room.annotations;
        },
        flush: () => room.channel.gate.settled(),
        release,
      };
    },
    edit: (change, { author } = {}) =>
      rooms.use(key, async ({ channel, document }) => {
        channel.drain();
        const result = channel.edit({ author: authorName(author) }, () =>
          change(document as Model),
        );
        await channel.gate.settled();
        return result;
      }),
    save: ({ overwrite } = {}) => calls.ask(key, 'save', overwrite),
    versions: () => history.versions(),
    earlier: async () => listEarlier(folder, (await rooms.pathOf(key)) ?? '', key),
    threadChanges: () => calls.ask(key, 'threadChanges'),
    async read(version, { fileId = key.fileId } = {}) {
      if (fileId === key.fileId) return readVersion(folder, key, version);
      return readEarlier(folder, (await rooms.pathOf(key)) ?? '', key, fileId, version);
    },
    restore: (version, { author, fileId } = {}) =>
      calls.ask(key, 'restore', version, author, fileId),
  };
}
