import { STATUS_CODES, type IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { isDeepStrictEqual } from 'node:util';
import { describeError } from '@ydocs/base/internal';
import { WebSocketServer } from 'ws';
import * as Y from 'yjs';
import { isMisdirected, type Incoming } from '../cluster/cluster.js';
import type { Member } from '../cluster/database.js';
import type { Claim } from '../cluster/leaseholder.js';
import { MISDIRECTED } from '../cluster/link.js';
import { Crowded } from '../content/memory.js';
import { hashOf } from '../disk/files.js';
import { ServerError } from '../error.js';
import type { RoomKey } from '../folder.js';
import type { Access, AccessRequest } from '../options.js';
import { isForkId } from '../rooms/forks.js';
import { Channel } from '../sync/channel.js';
import { awarenessFrame } from '../sync/frames.js';
import { Peer } from '../sync/peer.js';
import { decode, pathnameOf, queryOf, statusOf } from './messages.js';
import { parseRoomId, type Services } from './route.js';
import { handleUnknownFile } from './unknown-file.js';

/** y-websocket reconnects after 30 seconds without a message. */
const HEARTBEAT = 15_000;

/** Completes the WebSocket upgrade, and hands the new client to `onOpen`. */
type Accept = (onOpen: (peer: Peer) => void) => void;

/** What a connection asks of `authorize` now. Its file may have been renamed. */
type Wish = () => Promise<AccessRequest>;

function refuse(socket: Duplex, status: number): void {
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0`;
  socket.end(`${head}\r\n\r\n`, () => socket.destroy());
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

/** What the server that has a room holds a lease on. A fork goes with its room. */
function leaseKeyOf(id: string, key?: RoomKey): string {
  return key?.fileId ?? `room:${hashOf(id)}`;
}

/** Takes each socket to its room. */
export class Sockets {
  readonly #server: WebSocketServer;
  /** One that another server has passed on has no wish: that server answers for its access. */
  readonly #peers = new Map<Peer, Wish | undefined>();
  /** The sockets that this server has passed on. */
  readonly #passed = new Map<Duplex, { wish: Wish; access: Access }>();
  /** Rooms without a file, such as that of global awareness. */
  readonly #transient = new Map<string, Channel>();
  readonly #heartbeat: NodeJS.Timeout;
  #opening = 0;
  /** How often all connections have been authorised again. */
  #reviews = 0;
  #isClosed = false;

  constructor(private readonly services: Services) {
    const maxPayload = services.folder.settings.limits.messageBytes;
    this.#server = new WebSocketServer({ noServer: true, clientTracking: false, maxPayload });
    this.#heartbeat = setInterval(() => {
      for (const peer of this.#peers.keys()) {
        peer.send(awarenessFrame([]));
        peer.ping();
      }
    }, HEARTBEAT).unref();
  }

  get size(): number {
    return this.#peers.size + this.#passed.size;
  }

  handle(request: IncomingMessage, socket: Duplex, head: Buffer): boolean {
    const prefix = `${this.services.folder.settings.baseUrl}api/collaboration/room/`;
    if (!pathnameOf(request).startsWith(prefix)) return false;
    const id = pathnameOf(request).slice(prefix.length);
    const admit = async (): Promise<void> => {
      this.services.guard.authenticate(request);
      await this.#withinLimit(() => this.#route({ request, socket, head }, decode(id)));
    };
    this.#try(socket, admit, (error) => statusOf(error));
    return true;
  }

  /** Takes a socket that another server has admitted. It is never passed on again. */
  handlePassed(client: Incoming, access: Access): void {
    const admit = async (): Promise<void> => {
      const id = decode(pathnameOf(client.request));
      const key = await this.#keyOf(id);
      const claim = await this.services.folder.cluster.claim(leaseKeyOf(id, key));
      await this.#withinLimit(() => this.#enter(id, key, this.#acceptor(client, access))).finally(
        claim.release,
      );
    };
    this.#try(client.socket, admit, (error) =>
      isMisdirected(error) ? MISDIRECTED : statusOf(error),
    );
  }

  async reauthorize(): Promise<void> {
    const { guard, folder } = this.services;
    const review = ++this.#reviews;
    const ask = async (wish: Wish): Promise<Access | undefined> => {
      try {
        return await guard.ask(await wish());
      } catch (error) {
        folder.settings.log('error', 'authorize-failed', { message: describeError(error) });
        return undefined;
      }
    };
    const own = Array.from(this.#peers, async ([peer, wish]) => {
      if (!wish) return;
      const access = await ask(wish);
      // A slow answer must not give back what a later one has taken.
      if (review === this.#reviews || !access || access.readOnly) peer.setAccess(access);
    });
    // Such a client connects again, and gets its new access then.
    const passed = Array.from(this.#passed, async ([socket, { wish, access }]) => {
      if (!isDeepStrictEqual(await ask(wish), access)) socket.destroy();
    });
    await Promise.all([...own, ...passed]);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#heartbeat);
    for (const peer of this.#peers.keys()) peer.close(1001, 'The server is going away');
    for (const socket of this.#passed.keys()) socket.destroy();
    await Promise.all(Array.from(this.#peers.keys(), ({ closed }) => closed));
  }

  #try(socket: Duplex, admit: () => Promise<void>, statusFor: (error: unknown) => number): void {
    socket.on('error', () => socket.destroy());
    admit().catch((error: unknown) => {
      const status =
        error instanceof ServerError && error.code === 'limit' ? 503 : statusFor(error);
      const message = describeError(error);
      if (status !== MISDIRECTED)
        this.services.folder.settings.log(status === 500 ? 'error' : 'warn', 'socket-refused', {
          status,
          message,
        });
      refuse(socket, status);
    });
  }

  async #withinLimit(open: () => Promise<void>): Promise<void> {
    const { connections } = this.services.folder.settings.limits;
    if (this.size + this.#opening >= connections)
      throw new ServerError('limit', `There are ${connections} connections already`);
    this.#opening++;
    await open().finally(() => this.#opening--);
  }

  /** Throws if a socket that began to open after so many reviews may not go on. */
  #checkCurrent(reviews: number): void {
    if (this.#isClosed) throw new ServerError('closed', 'The server is closed');
    // Its access is from before the host's change. The client tries again.
    if (reviews !== this.#reviews) throw new ServerError('closed', 'Access is being reviewed');
  }

  #acceptor(
    { request, socket, head }: Incoming,
    access: Access,
    wish?: Wish,
    reviews = this.#reviews,
  ): Accept {
    return (onOpen) => {
      this.#checkCurrent(reviews);
      this.#server.handleUpgrade(request, socket, head, (webSocket) => {
        const sessionId = queryOf(request).get('sessionId') ?? undefined;
        const peer = new Peer(webSocket, access, sessionId, this.services.folder.settings);
        this.#peers.set(peer, wish);
        void peer.closed.then(() => this.#peers.delete(peer));
        onOpen(peer);
      });
    };
  }

  async #keyOf(id: string): Promise<RoomKey | undefined> {
    const { folder, forks } = this.services;
    return (await forks.rootOf(id)) ?? parseRoomId(folder, id);
  }

  async #route(client: Incoming, id: string): Promise<void> {
    const { guard, folder, rooms } = this.services;
    const { request, socket } = client;
    const reviews = this.#reviews;
    const key = await this.#keyOf(id);
    const wish: Wish = async () =>
      key ? { request, path: await rooms.pathOf(key) } : { request, room: id };
    const wished = await wish();
    const access = await guard.require(wished);
    const accept = this.#acceptor(client, access, wish, reviews);
    if (key && wished.path === undefined)
      return accept((peer) => handleUnknownFile(this.services, request, key, peer));
    const passOn = async (owner: Member): Promise<void> => {
      this.#checkCurrent(reviews);
      const sessionId = queryOf(request).get('sessionId');
      const query = sessionId === null ? '' : `?${new URLSearchParams({ sessionId })}`;
      // Listed first, so that a review that comes meanwhile covers it.
      this.#passed.set(socket, { wish, access });
      try {
        await folder.cluster.forward(owner, encodeURIComponent(id) + query, client, access);
      } catch (error) {
        this.#passed.delete(socket);
        throw error;
      }
      if (socket.destroyed) this.#passed.delete(socket);
      else socket.once('close', () => this.#passed.delete(socket));
    };
    await folder.cluster.at(leaseKeyOf(id, key), () => this.#enter(id, key, accept), passOn);
  }

  async #enter(id: string, key: RoomKey | undefined, accept: Accept): Promise<void> {
    const { folder, rooms, forks } = this.services;
    if (isForkId(id)) {
      const fork = forks.get(id);
      return accept((peer) =>
        fork ? fork.channel.join(peer) : peer.close(4404, 'There is no such fork'),
      );
    }
    if (!key) {
      const claim = await folder.cluster.claim(leaseKeyOf(id));
      try {
        return accept((peer) => this.#transientRoom(id, claim).join(peer));
      } finally {
        claim.release();
      }
    }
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
