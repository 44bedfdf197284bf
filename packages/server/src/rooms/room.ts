import type { YAnnotations } from '@ydocs/annotations';
import { describeError } from '@ydocs/base/internal';
import * as Y from 'yjs';
import { ServerError } from '../error.js';
import type { Notice } from '../events.js';
import { nameOf, type Folder, type RoomKey } from '../folder.js';
import { Channel, type Host } from '../sync/channel.js';
import type { Entry } from '../sync/gate.js';
import { textOf, type Context, type Model } from './context.js';
import { ForeignVersions, isForeign } from './lineage.js';
import { Mirror } from './mirror.js';
import { Notices } from './notices.js';
import { Saver, type SaverHooks } from './saver.js';
import { Sidecar } from './sidecar.js';
import { StrandedVersions } from './stranded.js';
import { migrationOf, upgradeRoom, type Migration } from './upgrade.js';

/** The version of the facts that a room keeps in the store. */
const FORMAT = '1';

export interface RoomHooks extends Omit<SaverHooks, 'report'> {
  notice(room: Room, notice: Notice): void;
  emptied(): void;
  /** If another file has moved away from the path, has its rooms notice and take their sidecar along. */
  vacate(path: string): Promise<unknown>;
}

/** A file in memory: its model, its clients, and its ties to the store and the disk. */
export class Room implements Context {
  readonly channel: Channel;
  readonly saver: Saver;
  readonly notices: Notices;
  readonly #mirror: Mirror;
  readonly #sidecar: Sidecar;
  readonly #foreignVersions = new ForeignVersions(this);
  /** The updates being committed, last first. The store reports these back, and they are skipped. */
  #echoes: Uint8Array[] = [];
  #unfollow?: () => Promise<void>;

  private constructor(
    readonly folder: Folder,
    readonly key: RoomKey,
    readonly document: Model,
    path: string,
    hooks: RoomHooks,
    readonly migration: Migration | undefined,
  ) {
    const host: Host = {
      write: (entries) => this.#write(entries),
      isForeign: (update) => isForeign(document, update),
      isOutdated: (vector) => !!migration?.isMissedBy(vector),
      isStale: (update) => !!migration?.isPrecededBy(update, document.ydoc),
      keepForeign: (update, author, vector) => this.keepForeign(update, author, vector),
      save: () => this.saver.save(),
      synced: (peer) => this.notices.greet(peer),
      emptied: hooks.emptied,
    };
    this.channel = new Channel(document.ydoc, host, folder.settings);
    this.notices = new Notices(this, (notice) => hooks.notice(this, notice));
    this.#mirror = new Mirror(this, (versions) => this.notices.conflict(versions));
    this.#sidecar = new Sidecar(this);
    this.saver = new Saver(path, this, this.#mirror, this.#sidecar, {
      ...hooks,
      report: (source, problem) => this.notices.report(source, problem),
    });
  }

  /** Resolves once the room holds the stored edits and the file's, durably. */
  static async load(folder: Folder, key: RoomKey, hooks: RoomHooks): Promise<Room> {
    const path = await folder.pathOf(key.fileId);
    if (path === undefined) throw new ServerError('not-found', 'The file has been deleted');
    await hooks.vacate(path);
    const format = textOf(await folder.store.getFact(nameOf(key), 'format')) ?? FORMAT;
    if (format !== FORMAT)
      throw new ServerError('store-failed', `${path}: its history is from a newer server`);
    await upgradeRoom(folder, key, path);
    const migration = key.type.versioning && (await migrationOf(folder, key));
    const document = key.type.create({ ydoc: new Y.Doc() });
    const room = new Room(folder, key, document, path, hooks, migration);
    try {
      await room.#load(hooks);
      return room;
    } catch (error) {
      await room.#dispose();
      throw error;
    }
  }

  get path(): string {
    return this.saver.path;
  }

  get annotations(): YAnnotations {
    return this.#sidecar.notes(this.path);
  }

  async keepForeign(update: Uint8Array, author?: string, vector?: Uint8Array): Promise<void> {
    const { migration } = this;
    const isOutdated = !!vector && !!migration?.isMissedBy(vector);
    const version = await (isOutdated
      ? this.#foreignVersions.keepOutdated(update, author, vector)
      : this.#foreignVersions.keep(update, author, vector));
    this.folder.settings.log('warn', 'foreign-client', { path: this.path, version });
  }

  /** Saves and lets go. Rejects if edits are left that only the store has. */
  async close(): Promise<void> {
    const { channel, saver } = this;
    channel.freeze();
    saver.stop();
    try {
      await saver.save().catch((error: unknown) => {
        if (saver.hasUnsaved()) throw error;
      });
      if (this.notices.problem?.code !== 'sidecar') channel.gate.add({ facts: { open: null } });
    } finally {
      await channel.gate.settled().finally(() => this.#dispose());
    }
  }

  async #load(hooks: RoomHooks): Promise<void> {
    const { folder, key, channel, saver } = this;
    let isNew: boolean | undefined;
    this.#unfollow = await folder.store.follow(nameOf(key), (updates) => {
      if (isNew !== undefined) return this.#hear(updates);
      isNew = !updates.length;
      channel.load(updates);
    });
    new StrandedVersions(this).start();
    await Promise.all([this.notices.load(), this.#sidecar.load()]);
    await hooks.inTurn(() => this.#mirror.load(this.path, isNew!));
    // Until this is cleared, a server that starts looks for edits that the file lacks.
    const version = key.type.versioning?.current ?? null;
    channel.gate.add({ facts: { open: '', format: FORMAT, version } });
    await saver.start(textOf(await folder.store.getFact(nameOf(key), 'path')));
    await channel.gate.settled();
  }

  #hear(updates: Uint8Array[]): void {
    const others: Uint8Array[] = [];
    for (const update of updates) {
      const expected = this.#echoes.at(-1);
      if (expected && Buffer.compare(expected, update) === 0) this.#echoes.pop();
      else others.push(update);
    }
    if (others.length) this.channel.apply(others, { isStored: true });
  }

  async #write(entries: Entry[]): Promise<void> {
    const { store } = this.folder;
    const name = nameOf(this.key);
    try {
      for (const entry of entries) {
        if (!entry.first) continue;
        await entry.first();
        entry.first = undefined;
      }
      const fresh = entries.filter(({ isStored }) => !isStored);
      this.#echoes = fresh.flatMap(({ update }) => update ?? []).reverse();
      await Promise.all(
        fresh.map((entry) =>
          entry.update
            ? store.append(name, entry.update, entry)
            : store.setFacts(name, entry.facts ?? {}),
        ),
      );
      this.notices.report('store', undefined);
    } catch (error) {
      this.notices.report('store', { code: 'store-failed', message: describeError(error) });
      throw error;
    }
  }

  async #dispose(): Promise<void> {
    this.saver.stop();
    this.channel.close(1001, 'The server is going away');
    await this.#unfollow?.();
    this.document.dispose();
    this.document.ydoc.destroy();
  }
}
