import { describeError } from '@ydocs/base/internal';
import * as Y from 'yjs';
import { isMisdirected } from '../cluster/cluster.js';
import type { Claim } from '../cluster/leaseholder.js';
import { Crowded } from '../content/memory.js';
import { hashOf } from '../disk/files.js';
import { ServerError } from '../error.js';
import type { RoomKey } from '../folder.js';
import { isForkId } from '../rooms/forks.js';
import { Channel } from '../sync/channel.js';
import type { Peer } from '../sync/peer.js';
import { statusOf } from './messages.js';
import { parseRoomId, type Services } from './route.js';

/** Completes the WebSocket upgrade, and hands the new client to `onOpen`. */
export type Accept = (onOpen: (peer: Peer) => void) => void;

/** What the id in a socket's URL stands for. */
export interface Destination {
  id: string;
  /** The file's room, for a fork too. Absent if there is no file. */
  key?: RoomKey;
  /** What the server that has it holds a lease on. */
  leaseKey: string;
}

/** Jupyter's codes for a room that cannot be loaded. */
function closeFor(error: unknown): [code: number, reason: string] {
  if (!(error instanceof ServerError)) return [4500, 'The document could not be loaded'];
  if (error.code === 'closed') return [1001, error.message];
  if (error instanceof Crowded) return [1013, error.message];
  const status = statusOf(error);
  if (status === 404) return [4404, error.message];
  return [status < 500 ? 4400 : 4500, error.message];
}

/** Takes an admitted socket to a file's room, a fork, or a room without a file. */
export class Destinations {
  /** Rooms without a file, such as that of global awareness. */
  readonly #transient = new Map<string, Channel>();

  constructor(private readonly services: Services) {}

  async find(id: string): Promise<Destination> {
    const { folder, forks } = this.services;
    const key = (await forks.rootOf(id)) ?? parseRoomId(folder, id);
    return { id, key, leaseKey: key?.fileId ?? `room:${hashOf(id)}` };
  }

  /** The caller holds the claim on its `leaseKey` until this is done. */
  async enter({ id, key }: Destination, claim: Claim, accept: Accept): Promise<void> {
    if (isForkId(id)) {
      const fork = this.services.forks.get(id);
      accept((peer) =>
        fork ? fork.channel.join(peer) : peer.close(4404, 'There is no such fork'),
      );
    } else if (key) await this.#enterRoom(key, accept);
    else accept((peer) => this.#transientRoom(id, claim).join(peer));
  }

  async #enterRoom(key: RoomKey, accept: Accept): Promise<void> {
    const { folder, rooms } = this.services;
    // The handshake waits for the room, so no message can arrive before it is loaded.
    const held = await rooms.hold(key).catch(async (error: unknown) => {
      if (folder.shared && isMisdirected(error)) throw error;
      folder.settings.log('warn', 'load-failed', {
        path: await rooms.pathOf(key),
        message: describeError(error),
      });
      accept((peer) => peer.close(...closeFor(error)));
    });
    try {
      if (held) accept((peer) => held.room.channel.join(peer));
    } finally {
      held?.release();
    }
  }

  #transientRoom(id: string, lent: Claim): Channel {
    const known = this.#transient.get(id);
    if (known) return known;
    const claim = lent.share();
    const emptied = (): void => {
      this.#transient.delete(id);
      claim.release();
    };
    const channel = new Channel(new Y.Doc(), { emptied }, this.services.folder.settings);
    claim.onLost = (): void => channel.close(1001, 'The room is on another server');
    this.#transient.set(id, channel);
    return channel;
  }
}
