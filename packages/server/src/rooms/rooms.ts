import { describeError } from '@ydocs/base/internal';
import type { Claim } from '../cluster/leaseholder.js';
import { Crowded } from '../content/memory.js';
import { ServerError } from '../error.js';
import type { Notice, RoomEvent } from '../events.js';
import { nameOf, type Folder, type RoomKey } from '../folder.js';
import { fileIdIn, namesFor } from '../names.js';
import { Turns } from '../turns.js';
import { Pacer } from './pacer.js';
import { Room, type RoomHooks } from './room.js';
import { formerOwners } from './sidecar.js';
import { Unsaved } from './unsaved.js';

/** How often it looks for unsaved rooms that are due for another try. */
const RETRY_INTERVAL = 500;

interface Slot {
  loading: Promise<Room>;
  room?: Room;
  holds: number;
  idle?: NodeJS.Timeout;
  closing?: Promise<void>;
}

/** A room that stays in memory until it is released. */
export interface Held {
  room: Room;
  release(): void;
}

/** Loads each room once, watches the loaded ones, and frees those that nobody uses. */
export class Rooms {
  readonly #slots = new Map<string, Slot>();
  /** The work on each file, which rooms of different types take turns at. */
  readonly #turns = new Turns();
  readonly #unsaved = new Unsaved();
  readonly #adoptions = new Set<Promise<void>>();
  readonly #timers: NodeJS.Timeout[];
  readonly #pacer: Pacer;
  #recovering: Promise<void>;
  #isRetrying = false;
  #isClosed = false;

  constructor(
    readonly folder: Folder,
    private readonly emit: (event: RoomEvent) => void,
    /** Loads a room and has it look at its file, on whichever server has it. */
    private readonly look: (key: RoomKey) => Promise<void>,
  ) {
    this.#pacer = new Pacer(folder.settings.saveInterval);
    this.#timers = [
      setInterval(() => this.#poll(), folder.settings.pollInterval).unref(),
      setInterval(() => this.#retryDue(), RETRY_INTERVAL).unref(),
    ];
    // In a shared database, the leases that nobody has released tell instead.
    const names = folder.shared ? Promise.resolve([]) : folder.store.list();
    this.#recovering = names.then(
      (names) => this.#recover(names),
      (error: unknown) => this.#report('recovery-failed', '*', error),
    );
  }

  get loaded(): Room[] {
    return [...this.#slots.values()].flatMap(({ room }) => room ?? []);
  }

  /** How many have been freed with edits that their files lack. */
  get unsaved(): number {
    return this.#unsaved.names.length;
  }

  peek(key: RoomKey): Room | undefined {
    return this.#slots.get(nameOf(key))?.room;
  }

  /** Where a file is, or where its room last saw it. */
  async pathOf(key: RoomKey): Promise<string | undefined> {
    return (
      (await this.folder.pathOf(key.fileId)) ?? this.peek(key)?.path ?? this.folder.lastPathOf(key)
    );
  }

  async hold(key: RoomKey): Promise<Held> {
    const name = nameOf(key);
    while (this.#slots.get(name)?.closing) await this.#slots.get(name)!.closing!.catch(() => {});
    if (this.#isClosed) throw new ServerError('closed', 'The server is closed');
    const slot = this.#slots.get(name) ?? this.#load(key);
    slot.holds++;
    clearTimeout(slot.idle);
    const room = await slot.loading;
    let isHeld = true;
    const release = (): void => {
      if (isHeld) slot.holds--;
      isHeld = false;
      this.#review(name);
    };
    return { room, release };
  }

  async use<T>(key: RoomKey, work: (room: Room) => T | Promise<T>): Promise<T> {
    const { room, release } = await this.hold(key);
    try {
      return await work(room);
    } finally {
      release();
    }
  }

  /** Saves and frees every room. Rejects, when all are done, if any could not be saved. */
  async close(): Promise<void> {
    this.#timers.forEach(clearInterval);
    await Promise.all([this.#recovering, ...this.#adoptions]);
    await this.#retry(this.#unsaved.names);
    this.#isClosed = true;
    const results = await Promise.allSettled(
      [...this.#slots.keys()].map((name) => this.#free(name)),
    );
    const errors = results.flatMap((result) =>
      result.status === 'rejected' ? [result.reason] : [],
    );
    if (errors.length)
      throw new ServerError('save-failed', `Not saved: ${errors.map(describeError).join('; ')}`);
  }

  /** Finishes what the server that had a file has left undone. */
  adopt(fileId: string, claim: Claim): Promise<void> {
    const names = namesFor(this.folder.settings.registry, fileId);
    const done = this.#recover(names).finally(() => {
      this.#adoptions.delete(done);
      claim.release();
    });
    this.#adoptions.add(done);
    return done;
  }

  async #open(key: RoomKey): Promise<Room> {
    const name = nameOf(key);
    const claim = await this.folder.cluster.claim(key.fileId);
    const hooks: RoomHooks = {
      claim,
      inTurn: (work) => this.#turns.take(key.fileId, work),
      pace: () => this.#pacer.wait(),
      notice: (room, notice) => this.#announce(room, notice),
      emptied: () => this.#review(name),
      vacate: (path) => this.#vacate(path, key),
    };
    try {
      return await Room.load(this.folder, key, hooks).catch(async (error: unknown) => {
        if (!(error instanceof Crowded)) throw error;
        await this.#freeUnused();
        return Room.load(this.folder, key, hooks);
      });
    } catch (error) {
      claim.release();
      throw error;
    }
  }

  #load(key: RoomKey): Slot {
    const name = nameOf(key);
    const loading = this.#open(key);
    const slot: Slot = { loading, holds: 0 };
    this.#slots.set(name, slot);
    loading.then(
      (room) => {
        slot.room = room;
        this.#unsaved.handOver(name);
        this.folder.settings.log('info', 'room-loaded', { room: name, path: room.path });
        const drop = (): void => {
          this.#free(name).catch((error: unknown) => this.#report('left-unsaved', name, error));
        };
        room.claim.onLost = drop;
        if (room.claim.isLost) drop();
      },
      () => this.#slots.delete(name),
    );
    return slot;
  }

  async #vacate(path: string, newOwner: RoomKey): Promise<void> {
    await Promise.all(this.loaded.flatMap((room) => (room.path === path ? room.saver.look() : [])));
    // Loading a room is what takes its sidecar along.
    for (const key of await formerOwners(this.folder, path, newOwner))
      await this.look(key).catch((error: unknown) =>
        this.#report('load-failed', nameOf(key), error),
      );
  }

  #announce({ path, key }: Room, notice: Notice): void {
    const { log } = this.folder.settings;
    if (notice.type === 'conflict')
      log('warn', 'conflict', { path, ours: notice.ours, theirs: notice.theirs });
    else if (notice.problem) log('warn', 'problem', { path, ...notice.problem });
    else log('info', 'problem-ended', { path });
    this.emit({ ...notice, path, documentType: key.type.name });
  }

  /** If nobody uses a room, frees it after the delay. */
  #review(name: string, delay = this.folder.settings.idleTimeout): void {
    const slot = this.#slots.get(name);
    if (!slot?.room || slot.closing || slot.holds || slot.room.channel.size) return;
    clearTimeout(slot.idle);
    slot.idle = setTimeout(() => {
      // While the store fails, memory has the only copy.
      if (slot.room!.channel.gate.failure) this.#review(name, Math.max(delay, 1000));
      else this.#free(name).catch((error: unknown) => this.#report('left-unsaved', name, error));
    }, delay).unref();
  }

  async #freeUnused(): Promise<void> {
    for (const [name, { room, holds }] of this.#slots) {
      if (!room || holds || room.channel.size || room.channel.gate.failure) continue;
      await this.#free(name).catch((error: unknown) => this.#report('left-unsaved', name, error));
    }
  }

  #free(name: string): Promise<void> {
    const slot = this.#slots.get(name)!;
    clearTimeout(slot.idle);
    const close = async (room: Room): Promise<void> => {
      try {
        await (room.claim.isLost ? room.abandon() : room.close());
        this.#unsaved.delete(name);
      } catch (error) {
        this.#unsaved.add(name, room.claim);
        throw error;
      } finally {
        this.#slots.delete(name);
        room.claim.release();
        this.folder.settings.log('info', 'room-freed', { room: name, path: room.path });
      }
    };
    return (slot.closing ??= slot.loading.then(close, () => {}));
  }

  #poll(): void {
    for (const { saver } of this.loaded) void saver.look();
  }

  #retry(names: string[]): Promise<void> {
    this.#recovering = this.#recovering.then(() => this.#recover(names));
    return this.#recovering;
  }

  /** One round at a time, however long that takes. */
  #retryDue(): void {
    if (this.#isRetrying) return;
    this.#isRetrying = true;
    void this.#retry(this.#unsaved.takeDue()).finally(() => {
      this.#isRetrying = false;
    });
  }

  /** Brings to their files the edits that a crash or a failed save left in the store. */
  async #recover(names: string[]): Promise<void> {
    const { store, cluster } = this.folder;
    for (const name of names) {
      try {
        // First, so that it is tried again if the store cannot even say.
        const claim = await cluster.claim(fileIdIn(name));
        const isLoaded = !!this.#slots.get(name)?.room;
        if (!isLoaded) this.#unsaved.add(name, claim);
        claim.release();
        if (isLoaded) continue;
        if (!(await store.getFact(name, 'open'))) {
          this.#unsaved.delete(name);
          continue;
        }
        const key = this.folder.keyNamed(name);
        if (!key || (await this.folder.pathOf(key.fileId)) === undefined) continue;
        await this.use(key, ({ saver }) => saver.save());
      } catch (error) {
        this.#report('recovery-failed', name, error);
      }
      this.#review(name, 0);
    }
  }

  #report(event: string, room: string, error: unknown): void {
    this.folder.settings.log('error', event, { room, message: describeError(error) });
  }
}
