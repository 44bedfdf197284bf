import { randomUUID } from 'node:crypto';
import { createServer as createHttpServer } from 'node:http';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { Signal, type ISignal } from '@lumino/signaling';
import { describeError } from '@ydocs/base/internal';
import type { DocumentChange, YDocument } from '@ydocs/core';
import { Calls } from './calls.js';
import type { SharedState } from './cluster/database.js';
import { isFileKey } from './cluster/leaseholder.js';
import { loadLocks } from './disk/write-lock.js';
import { ServerError } from './error.js';
import type { RoomEvent } from './events.js';
import { Folder } from './folder.js';
import { createHandle, type RoomHandle } from './handle.js';
import { Guard } from './http/guard.js';
import { listen } from './http/listen.js';
import { errorReply, send } from './http/messages.js';
import type { Services } from './http/route.js';
import { Router } from './http/router.js';
import { Sockets } from './http/sockets.js';
import { servedFiles, type ServedFile } from './listing.js';
import { answerRequests } from './mailbox.js';
import type { Access, ServerOptions } from './options.js';
import { Forks } from './rooms/forks.js';
import { Rooms } from './rooms/rooms.js';

const MAILBOX_INTERVAL = 250;
/** A server that is stopping, or `ydocs restore`, may have the folder for a moment longer. */
const LOCK_PATIENCE = 2000;

/** The rooms of one folder. Its own calls are not subject to `authorize`. */
export interface DocumentServer {
  /** What clients must present, unless it was turned off. */
  readonly token: string | undefined;
  /** Emitted for each conflict, and when a room's problem begins or ends. */
  readonly events: ISignal<DocumentServer, RoomEvent>;
  /** Answers a request if it is for one of the routes, and returns whether it is. */
  handleRequest(request: IncomingMessage, response: ServerResponse): boolean;
  /** Takes the socket of an `upgrade` event if it is for a room, and returns whether it is. */
  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean;
  /** Serves on an HTTP server of its own, by default on a free port of 127.0.0.1. Gives the base URL. */
  listen(options?: { port?: number; host?: string }): Promise<string>;
  /** Runs the token, Origin and `authorize` checks for a route of yours. Undefined means refused. */
  check(request: IncomingMessage, path?: string): Promise<Access | undefined>;
  /** Asks `authorize` again for every open connection. Those that it refuses are closed. */
  reauthorize(): Promise<void>;
  /** Up to 10,000 files, sorted, without hidden ones, links, sidecars and installed packages. */
  files(): Promise<ServedFile[]>;
  /** A handle to a file's room, by default as the file's own type. `Model` is not checked. */
  room<Model = YDocument<DocumentChange, unknown>>(
    path: string,
    options?: { type?: string },
  ): Promise<RoomHandle<Model>>;
  /** Saves all rooms, disconnects and lets go of the folder. Rejects afterwards if a save failed. */
  close(): Promise<void>;
}

class FolderServer implements DocumentServer {
  readonly events: Signal<DocumentServer, RoomEvent> = new Signal(this);
  readonly #services: Services;
  readonly #sockets: Sockets;
  readonly #router: Router;
  readonly #listeners: Server[] = [];
  readonly #timer: NodeJS.Timeout;
  #answering?: Promise<void>;
  #closing?: Promise<void>;

  constructor(folder: Folder) {
    const rooms: Rooms = new Rooms(
      folder,
      (event) => this.events.emit(event),
      (key) => calls.ask(key, 'look'),
    );
    const forks = new Forks(rooms);
    const guard = new Guard(folder.settings);
    const calls = new Calls(rooms, forks);
    this.#services = { folder, rooms, forks, calls, guard, sessionId: randomUUID() };
    this.#sockets = new Sockets(this.#services);
    this.#router = new Router(this.#services, () => this.#sockets.size);
    this.#timer = setInterval(() => {
      // `ydocs restore` then joins the servers.
      if (folder.shared) return;
      // It has logged a failure, and is asked again.
      folder.state.ensure()?.catch(() => {});
      this.#answering ??= this.#answerRequests().finally(() => {
        this.#answering = undefined;
      });
    }, MAILBOX_INTERVAL).unref();
  }

  /** Makes it one of the servers that share a database. */
  async join(shared: SharedState): Promise<void> {
    const { folder, rooms, calls } = this.#services;
    await loadLocks().catch((error: Error) =>
      folder.settings.log('warn', 'no-locks', { message: error.message }),
    );
    await folder.cluster.join(shared, {
      call: (message) => calls.answer(message),
      socket: (request, socket, head, access) =>
        this.#sockets.handlePassed({ request, socket, head }, access),
      prepare: async (key) => (isFileKey(key) ? folder.removeDrafts(key) : undefined),
      async adopt(key, claim): Promise<void> {
        if (!isFileKey(key)) return claim.release();
        folder.metrics.takeovers.inc();
        folder.settings.log('warn', 'takeover', { fileId: key });
        await rooms.adopt(key, claim);
      },
    });
  }

  get token(): string | undefined {
    return this.#services.folder.settings.token || undefined;
  }

  handleRequest(request: IncomingMessage, response: ServerResponse): boolean {
    return this.#router.handle(request, response);
  }

  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean {
    return this.#sockets.handle(request, socket, head);
  }

  async listen({ port = 0, host = '127.0.0.1' } = {}): Promise<string> {
    const { baseUrl, log } = this.#open().folder.settings;
    const server = createHttpServer((request, response) => {
      if (this.handleRequest(request, response)) return;
      send(response, errorReply(new ServerError('not-found', 'There is no such route')));
    });
    server.on('upgrade', (request, socket, head) => {
      if (!this.handleUpgrade(request, socket, head)) socket.destroy();
    });
    const url = (await listen(server, port, host)) + baseUrl;
    server.on('error', (error) => log('error', 'accept-failed', { message: describeError(error) }));
    this.#listeners.push(server);
    log('info', 'listening', { url });
    return url;
  }

  async check(request: IncomingMessage, path?: string): Promise<Access | undefined> {
    const { guard } = this.#open();
    try {
      guard.authenticate(request);
      if (path === undefined) return await guard.ask({ request });
      return (await guard.requireFile(request, path)).access;
    } catch (error) {
      if (error instanceof ServerError) return undefined;
      throw error;
    }
  }

  async reauthorize(): Promise<void> {
    this.#open();
    await this.#sockets.reauthorize();
  }

  async files(): Promise<ServedFile[]> {
    return servedFiles(this.#open().folder.settings);
  }

  async room<Model>(path: string, { type }: { type?: string } = {}): Promise<RoomHandle<Model>> {
    const { folder } = this.#open();
    folder.checkType(type);
    return createHandle(this.#services, await folder.keyOf(path, type));
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    const { folder, rooms, forks } = this.#services;
    this.#router.isClosed = true;
    clearInterval(this.#timer);
    folder.cluster.stopClaiming();
    for (const server of this.#listeners) server.close();
    try {
      await this.#answering;
      await rooms.close();
    } finally {
      const disconnecting = this.#sockets.close();
      forks.close();
      await disconnecting;
      for (const server of this.#listeners) server.closeAllConnections();
      await folder.close();
      Signal.clearData(this);
      folder.settings.log('info', 'closed');
    }
  }

  #open(): Services {
    if (this.#closing) throw new ServerError('closed', 'The server is closed');
    return this.#services;
  }

  #answerRequests(): Promise<void> {
    const { root, log } = this.#services.folder.settings;
    return answerRequests(root, async ({ path, type, version, author, fileId }) =>
      (await this.room(path, { type })).restore(version, { author, fileId }),
    ).catch((error: unknown) => log('error', 'request-failed', { message: describeError(error) }));
  }
}

export async function startServer(
  options: ServerOptions,
  patience: number,
): Promise<DocumentServer> {
  const folder = await Folder.open(options, patience);
  const server = new FolderServer(folder);
  try {
    if (folder.shared) await server.join(folder.shared);
  } catch (error) {
    await server.close();
    throw error;
  }
  return server;
}

/**
 * Takes charge of a folder, and starts to save what an earlier server left unsaved. It opens no
 * port: call `listen`, or pass it the requests of your own HTTP server.
 */
export function createServer(options: ServerOptions): Promise<DocumentServer> {
  return startServer(options, LOCK_PATIENCE);
}
