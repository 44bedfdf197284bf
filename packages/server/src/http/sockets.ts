import { STATUS_CODES, type IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { isDeepStrictEqual } from 'node:util';
import { describeError } from '@ydocs/base/internal';
import { WebSocketServer } from 'ws';
import { isMisdirected, type Incoming } from '../cluster/cluster.js';
import type { Member } from '../cluster/database.js';
import type { Claim } from '../cluster/leaseholder.js';
import { MISDIRECTED } from '../cluster/link.js';
import { ServerError } from '../error.js';
import type { Access, AccessRequest } from '../options.js';
import { awarenessFrame } from '../sync/frames.js';
import { Peer } from '../sync/peer.js';
import { Destinations, type Accept } from './destinations.js';
import { decode, pathnameOf, queryOf, statusOf } from './messages.js';
import type { Services } from './route.js';
import { handleUnknownFile } from './unknown-file.js';

/** y-websocket reconnects after 30 seconds without a message. */
const HEARTBEAT = 15_000;

/** What a connection asks of `authorize` now. Its file may have been renamed. */
type Wish = () => Promise<AccessRequest>;

function refuse(socket: Duplex, status: number): void {
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0`;
  socket.end(`${head}\r\n\r\n`, () => socket.destroy());
}

/** Admits each socket, here or by passing it to its room's owner, and keeps its access up to date. */
export class Sockets {
  readonly #server: WebSocketServer;
  /** One that another server has passed on has no wish: that server answers for its access. */
  readonly #peers = new Map<Peer, Wish | undefined>();
  /** The sockets that this server has passed on. */
  readonly #passed = new Map<Duplex, { wish: Wish; access: Access }>();
  readonly #destinations: Destinations;
  readonly #heartbeat: NodeJS.Timeout;
  #opening = 0;
  /** How often all connections have been authorised again. */
  #reviews = 0;
  #isClosed = false;

  constructor(private readonly services: Services) {
    this.#destinations = new Destinations(services);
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
      const destination = await this.#destinations.find(decode(pathnameOf(client.request)));
      const claim = await this.services.folder.cluster.claim(destination.leaseKey);
      const accept = this.#acceptor(client, access);
      await this.#withinLimit(() => this.#destinations.enter(destination, claim, accept)).finally(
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

  async #route(client: Incoming, id: string): Promise<void> {
    const { guard, folder, rooms } = this.services;
    const { request, socket } = client;
    const reviews = this.#reviews;
    const destination = await this.#destinations.find(id);
    const { key, leaseKey } = destination;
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
    const enter = (claim: Claim): Promise<void> =>
      this.#destinations.enter(destination, claim, accept);
    await folder.cluster.at(leaseKey, enter, passOn);
  }
}
