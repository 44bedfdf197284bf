import type { YAnnotations } from '@ydocs/annotations';
import { describeError } from '@ydocs/base/internal';
import type { Claim } from '../cluster/leaseholder.js';
import { Content } from '../content/content.js';
import type { Model } from '../content/model.js';
import { ServerError } from '../error.js';
import type { Notice } from '../events.js';
import { textOf } from '../facts.js';
import { nameOf, type Folder, type RoomKey } from '../folder.js';
import { Channel } from '../sync/channel.js';
import type { Entry } from '../sync/gate.js';
import type { Host } from '../sync/host.js';
import { Authorship } from './authorship.js';
import type { Context } from './context.js';
import { Feed } from './feed.js';
import { ForeignVersions, isForeign } from './lineage.js';
import { Mirror } from './mirror.js';
import { Notices } from './notices.js';
import { Saver, type SaverHooks } from './saver.js';
import { Sidecar } from './sidecar.js';
import { startOf, type Start } from './start.js';
import { StrandedVersions } from './stranded.js';
import { migrationOf, upgradeRoom, type Migration } from './upgrade.js';
import { otherTypeIn } from './wrong-model.js';

/** The versions of the facts that a room keeps in the store. Each has all that the one before has. */
const FORMATS = ['1', '2'];
/** How long a client that has lost its connection may take to come back. */
const GRACE = 3000;

export interface RoomHooks extends Omit<SaverHooks, 'report'> {
  claim: Claim;
  notice(room: Room, notice: Notice): void;
  emptied(): void;
  /** If another file has moved away from the path, has its rooms notice and take their sidecar along. */
  vacate(path: string): Promise<unknown>;
}

/** A file in memory: its model, its clients, and its ties to the store and the disk. */
export class Room implements Context {
  readonly claim: Claim;
  readonly channel: Channel;
  readonly saver: Saver;
  readonly notices: Notices;
  readonly authorship = new Authorship(this);
  readonly document: Model;
  readonly #content: Content;
  readonly #mirror: Mirror;
  readonly #sidecar: Sidecar;
  readonly #foreignVersions = new ForeignVersions(this);
  #tidying?: NodeJS.Timeout;

  private constructor(
    readonly folder: Folder,
    readonly key: RoomKey,
    path: string,
    hooks: RoomHooks,
    private readonly feed: Feed,
    { ydoc, shadow }: Start,
    readonly migration: Migration | undefined,
  ) {
    this.claim = hooks.claim;
    // Before the model, which may have something to repair in a document that is loaded already.
    this.channel = new Channel(ydoc, this.#host(hooks), folder.settings);
    shadow?.follow(ydoc);
    this.document = key.type.create({ ydoc });
    this.notices = new Notices(this, (notice) => hooks.notice(this, notice));
    this.#content = new Content(key.type, this.document, this.channel, shadow);
    this.#sidecar = new Sidecar(this);
    this.#mirror = new Mirror(this, this.#content, {
      conflict: (versions) => this.notices.conflict(versions),
      replaced: () => this.#sidecar.disown(),
    });
    this.saver = new Saver(path, this, this.#mirror, this.#sidecar, {
      ...hooks,
      report: (source, problem) => this.notices.report(source, problem),
    });
  }

  /** Resolves once the room holds the stored edits and the file's, durably. The file may be missing. */
  static async load(folder: Folder, key: RoomKey, hooks: RoomHooks): Promise<Room> {
    const name = nameOf(key);
    const present = await folder.pathOf(key.fileId);
    const path = present ?? (await folder.lastPathOf(key));
    if (path === undefined) throw new ServerError('not-found', 'The file has been deleted');
    if (present !== undefined) await hooks.vacate(path);
    const format = textOf(await folder.store.getFact(name, 'format'));
    if (format !== undefined && !FORMATS.includes(format))
      throw new ServerError('store-failed', `${path}: its history is from a newer server`);
    await upgradeRoom(folder, key, path);
    const migration = key.type.versioning && (await migrationOf(folder, key));
    const feed = new Feed(folder.store, name);
    let start: Start | undefined;
    let room: Room | undefined;
    try {
      start = await hooks.inTurn(() => startOf(folder, key, path, feed));
      room = new Room(folder, key, path, hooks, feed, start, migration);
      await room.#load(start);
      return room;
    } catch (error) {
      await Promise.all(room ? [room.#dispose()] : [feed.close(), start?.shadow?.stop()]);
      folder.memory.release(name);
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
      await saver.save().catch(async (error: unknown) => {
        if (await saver.hasUnsaved()) throw error;
      });
      if (this.notices.problem?.code !== 'sidecar') channel.gate.add({ facts: { open: null } });
    } finally {
      await channel.gate.settled().finally(() => this.#dispose());
    }
  }

  /** Lets go without saving, since another server has the room. Its clients bring their edits there. */
  abandon(): Promise<void> {
    return this.#dispose();
  }

  #host({ emptied }: RoomHooks): Host {
    const { folder, key } = this;
    return {
      write: (entries) => this.#write(entries),
      isForeign: (update) => isForeign(this.document, update),
      isOutdated: (vector) => !!this.migration?.isMissedBy(vector),
      isStale: (update) => !!this.migration?.isPrecededBy(update, this.document.ydoc),
      keepForeign: (update, author, vector) => this.keepForeign(update, author, vector),
      otherTypeIn: (update) =>
        otherTypeIn(folder.settings.registry, key.type, this.document.ydoc, update),
      answer: (vector) => this.#content.answer(vector),
      revision: () => this.saver.revision,
      save: () => this.saver.save(),
      synced: (peer) => this.notices.greet(peer),
      left: () => this.#tidyIn(GRACE),
      emptied,
    };
  }

  async #load(start: Start): Promise<void> {
    const { folder, key, channel, saver } = this;
    channel.load(start.stored);
    new StrandedVersions(this).start();
    await this.#mirror.load(this.path, start);
    this.feed.listen((updates) => channel.apply(updates, { isStored: true }));
    await Promise.all([this.notices.load(), this.#sidecar.load(), this.authorship.start()]);
    // Until this is cleared, a server that starts looks for edits that the file lacks.
    const version = key.type.versioning?.current ?? null;
    channel.gate.add({ facts: { open: '', format: FORMATS.at(-1)!, version } });
    // Soon after a restart, those who were here may still come back.
    this.#tidyIn(GRACE - (performance.now() - folder.opened));
    await saver.start(textOf(await folder.store.getFact(nameOf(key), 'path')));
    await channel.gate.settled();
  }

  /** Has the type end what clients that are gone had begun. */
  #tidyIn(delay: number): void {
    const { folder, key, document, channel } = this;
    const tidy = (): void => {
      const isGone = (client: number): boolean =>
        client !== document.ydoc.clientID && !channel.has(client);
      try {
        if (!document.isDisposed)
          channel.edit({ quiet: true }, () => key.type.tidy?.(document, isGone));
      } catch (error) {
        folder.settings.log('error', 'tidy-failed', { message: describeError(error) });
      }
    };
    clearTimeout(this.#tidying);
    if (delay <= 0) tidy();
    else if (key.type.tidy && !document.isDisposed) this.#tidying = setTimeout(tidy, delay).unref();
  }

  async #write(entries: Entry[]): Promise<void> {
    const { metrics } = this.folder;
    const start = performance.now();
    try {
      if (this.claim.isLost) throw new Error('Another server has taken the room');
      await this.feed.write(entries);
      metrics.commitTime.observe((performance.now() - start) / 1000);
      this.notices.report('store', undefined);
    } catch (error) {
      metrics.failedCommits.inc();
      this.notices.report('store', { code: 'store-failed', message: describeError(error) });
      throw error;
    }
  }

  async #dispose(): Promise<void> {
    this.saver.stop();
    this.channel.close(1001, 'The server is going away');
    await Promise.all([this.feed.close(), this.#content.close()]);
    clearTimeout(this.#tidying);
    this.document.dispose();
    this.document.ydoc.destroy();
    this.folder.memory.release(nameOf(this.key));
  }
}
