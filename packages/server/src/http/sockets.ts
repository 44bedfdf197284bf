import { STATUS_CODES, type IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { describeError } from '@ydocs/base/internal';
import { WebSocketServer } from 'ws';
import * as Y from 'yjs';
import { Crowded } from '../content/memory.js';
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
type Accept = (access: Access, onOpen: (peer: Peer) => void) => void;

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

/** Takes each socket to its room. */
export class Sockets {
  readonly #server: WebSocketServer;
  readonly #peers = new Map<Peer, Wish>();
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
    return this.#peers.size;
  }

  handle(request: IncomingMessage, socket: Duplex, head: Buffer): boolean {
    const { baseUrl, log } = this.services.folder.settings;
    const pathname = pathnameOf(request);
    const prefix = `${baseUrl}api/collaboration/room/`;
    if (!pathname.startsWith(prefix)) return false;
    socket.on('error', () => socket.destroy());
    const id = pathname.slice(prefix.length);
    const reviews = this.#reviews;
    const accept: Accept = (access, onOpen) => {
      if (this.#isClosed) throw new ServerError('closed', 'The server is closed');
      // Its access is from before the host's change. The client tries again.
      if (reviews !== this.#reviews) throw new ServerError('closed', 'Access is being reviewed');
      this.#server.handleUpgrade(request, socket, head, (webSocket) => {
        const sessionId = queryOf(request).get('sessionId') ?? undefined;
        const peer = new Peer(webSocket, access, sessionId, this.services.folder.settings);
        this.#peers.set(peer, () => this.#wishOf(request, decode(id)));
        void peer.closed.then(() => this.#peers.delete(peer));
        onOpen(peer);
      });
    };
    this.#admit(request, id, accept).catch((error: unknown) => {
      const status = error instanceof ServerError && error.code === 'limit' ? 503 : statusOf(error);
      log(status === 500 ? 'error' : 'warn', 'socket-refused', {
        status,
        message: describeError(error),
      });
      refuse(socket, status);
    });
    return true;
  }

  async reauthorize(): Promise<void> {
    const { guard, folder } = this.services;
    const review = ++this.#reviews;
    const recheck = async ([peer, wish]: [Peer, Wish]): Promise<void> => {
      let access: Access | undefined;
      try {
        access = await guard.ask(await wish());
      } catch (error) {
        folder.settings.log('error', 'authorize-failed', { message: describeError(error) });
      }
      // A slow answer must not give back what a later one has taken.
      if (review === this.#reviews || !access || access.readOnly) peer.setAccess(access);
    };
    await Promise.all([...this.#peers].map(recheck));
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#heartbeat);
    for (const peer of this.#peers.keys()) peer.close(1001, 'The server is going away');
    await Promise.all(Array.from(this.#peers.keys(), ({ closed }) => closed));
  }

  async #admit(request: IncomingMessage, id: string, accept: Accept): Promise<void> {
    const { guard, folder } = this.services;
    guard.authenticate(request);
    const { connections } = folder.settings.limits;
    if (this.#peers.size + this.#opening >= connections)
      throw new ServerError('limit', `There are ${connections} connections already`);
    this.#opening++;
    try {
      await this.#route(request, decode(id), accept);
    } finally {
      this.#opening--;
    }
  }

  #keyOf(id: string): RoomKey | undefined {
    const { folder, forks } = this.services;
    return forks.get(id)?.root ?? parseRoomId(folder, id);
  }

  async #wishOf(request: IncomingMessage, id: string): Promise<AccessRequest> {
    const key = this.#keyOf(id);
    return key ? { request, path: await this.services.rooms.pathOf(key) } : { request, room: id };
  }

  async #route(request: IncomingMessage, id: string, accept: Accept): Promise<void> {
    const { guard, folder, rooms, forks } = this.services;
    const fork = forks.get(id);
    const key = this.#keyOf(id);
    const wish = await this.#wishOf(request, id);
    const access = await guard.require(wish);
    if (!key) {
      if (isForkId(id)) return accept(access, (peer) => peer.close(4404, 'There is no such fork'));
      return accept(access, (peer) => this.#transientRoom(id).join(peer));
    }
    const { path } = wish;
    if (path === undefined)
      return accept(access, (peer) => handleUnknownFile(this.services, request, key, peer));
    if (fork) return accept(access, (peer) => fork.channel.join(peer));
    // The handshake waits for the room, so no message can arrive before it is loaded.
    const held = await rooms.hold(key).catch((error: unknown) => {
      folder.settings.log('warn', 'load-failed', { path, message: describeError(error) });
      accept(access, (peer) => peer.close(...closeFor(error)));
    });
    try {
      if (held) accept(access, (peer) => held.room.channel.join(peer));
    } finally {
      held?.release();
    }
  }

  #transientRoom(id: string): Channel {
    let channel = this.#transient.get(id);
    if (!channel) {
      const emptied = (): void => {
        this.#transient.delete(id);
      };
      channel = new Channel(new Y.Doc(), { emptied }, this.services.folder.settings);
      this.#transient.set(id, channel);
    }
    return channel;
  }
}
