import { randomBytes } from 'node:crypto';
import * as Y from 'yjs';
import type { Claim } from '../cluster/leaseholder.js';
import { ServerError } from '../error.js';
import { nameOf, type RoomKey } from '../folder.js';
import { Channel } from '../sync/channel.js';
import type { Host } from '../sync/host.js';
import type { Rooms } from './rooms.js';
import { Timeline } from './timeline.js';

/** A client needs a moment to connect to its timeline, however soon rooms are freed. */
const LEAST_IDLE = 10_000;

export interface ForkInfo {
  root_roomid: string;
  synchronize: boolean;
  title: string;
  description: string;
}

/** A copy of a room that lives only in memory. It has either `info` or `timeline`. */
export interface Fork {
  id: string;
  root: RoomKey;
  channel: Channel;
  info?: ForkInfo;
  timeline?: Timeline;
  /** Stops following the room, or stops a timeline's timer. */
  end(): void;
  /** On its room, so that requests come to this server, and on its id, which tells others the room. */
  claims: Claim[];
}

export function isForkId(id: string): boolean {
  return /^[\da-f]{32}$/.test(id);
}

/** The forks and timelines of all rooms. */
export class Forks {
  readonly #all = new Map<string, Fork>();

  constructor(private readonly rooms: Rooms) {}

  get(id: string): Fork | undefined {
    return this.#all.get(id);
  }

  /** The room of a fork on any server. */
  async rootOf(id: string): Promise<RoomKey | undefined> {
    const { folder } = this.rooms;
    if (!isForkId(id) || this.#all.has(id)) return this.get(id)?.root;
    const name = await folder.cluster.noteOf(`fork:${id}`);
    return name === undefined ? undefined : folder.keyNamed(name);
  }

  of(root: RoomKey): Fork[] {
    return [...this.#all.values()].filter(
      (fork) => fork.info && nameOf(fork.root) === nameOf(root),
    );
  }

  async create(root: RoomKey, info: ForkInfo): Promise<Fork> {
    const { room, release } = await this.rooms.hold(root);
    const early: Uint8Array[] = [];
    let fork: Fork | undefined;
    const follow = (update: Uint8Array): void => {
      if (fork) fork.channel.apply([update]);
      else early.push(update);
    };
    const end = (): void => {
      room.channel.listeners.delete(follow);
      release();
    };
    try {
      room.channel.listeners.add(follow);
      const state = await room.channel.snapshot();
      fork = await this.#add(
        new Y.Doc(),
        {},
        { root, info, end: info.synchronize ? end : (): void => {} },
      );
      fork.channel.apply([state, ...early]);
      return fork;
    } finally {
      if (!fork || !info.synchronize) end();
    }
  }

  /** It is deleted once it has had no client for a while. */
  async createTimeline(root: RoomKey): Promise<Fork> {
    const { store, settings } = this.rooms.folder;
    const timeline = await this.rooms.use(root, async ({ channel, migration }) => {
      await channel.gate.settled();
      const steps = await store.history(nameOf(root)).replay();
      // Today's model cannot show what an earlier version stored.
      return new Timeline(steps, channel.doc.share.keys(), migration?.client);
    });
    const fork = await this.#add(
      timeline.doc,
      { emptied: () => timer.refresh() },
      { root, timeline, end: () => clearTimeout(timer) },
    );
    const deleteIfUnused = (): void => {
      if (!fork.channel.size) this.delete(fork);
    };
    const timer = setTimeout(deleteIfUnused, Math.max(settings.idleTimeout, LEAST_IDLE)).unref();
    return fork;
  }

  async merge(fork: Fork, user?: string): Promise<void> {
    await this.rooms.use(fork.root, async (room) => {
      const state = await fork.channel.snapshot();
      if (room.document.isForeignUpdate(state))
        throw new ServerError('invalid', 'The fork holds content from another history');
      room.channel.apply([state], { author: user, separate: true, sender: { user } });
      await room.channel.gate.settled();
    });
  }

  delete(fork: Fork): void {
    if (!this.#all.delete(fork.id)) return;
    fork.end();
    for (const claim of fork.claims) claim.release();
    fork.channel.close(4404, 'The fork has been deleted');
  }

  close(): void {
    for (const fork of this.#all.values()) this.delete(fork);
  }

  async #add(doc: Y.Doc, host: Host, rest: Omit<Fork, 'id' | 'channel' | 'claims'>): Promise<Fork> {
    const { settings, cluster } = this.rooms.folder;
    if (this.#all.size >= settings.limits.forks) {
      // Jupyter's frontend asks for timelines that it never uses.
      const spare = [...this.#all.values()].find(
        ({ timeline, channel }) => timeline && !channel.size,
      );
      if (!spare)
        throw new ServerError('limit', `There are ${settings.limits.forks} forks already`);
      this.delete(spare);
    }
    const id = randomBytes(16).toString('hex');
    const fork: Fork = { ...rest, id, channel: new Channel(doc, host, settings), claims: [] };
    this.#all.set(id, fork);
    try {
      fork.claims.push(await cluster.claim(rest.root.fileId));
      fork.claims.push(await cluster.claim(`fork:${id}`, nameOf(rest.root)));
    } catch (error) {
      this.#all.delete(id);
      fork.claims[0]?.release();
      throw error;
    }
    fork.claims[0].onLost = (): void => this.delete(fork);
    return fork;
  }
}
