// Takes each piece of work to the server that has its room. The server that a client has reached checks
// its token and asks `authorize`; the owner is told the answer, and believes it.
import { randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Server } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { deserialize, serialize } from 'node:v8';
import { describeError } from '@ydocs/base/internal';
import { ServerError, type ServerErrorCode } from '../error.js';
import { listen } from '../http/listen.js';
import type { Access, Settings } from '../options.js';
import type { Member, SharedState } from './database.js';
import { Elsewhere, Leaseholder, SOLE, type Claim, type TakeoverHooks } from './leaseholder.js';
import { bytesOf, createListener, Links, MISDIRECTED, Unreached } from './link.js';

/** The version of what servers say to each other. */
const PREFIX = '/v1';
const ACCESS = 'x-ydocs-access';
const RETRY = 100;

type Answer = { value: unknown } | { code: ServerErrorCode; message: string };

/** What the other servers ask of this one. */
export interface ClusterHooks extends Omit<TakeoverHooks, 'live'> {
  call(message: unknown): Promise<unknown>;
  /** The request's URL is that of the client, from the room's id on. */
  socket(request: IncomingMessage, socket: Duplex, head: Buffer, access: Access): void;
}

/** Whether an error means only that another server has to be asked. */
export const isMisdirected = (error: unknown): boolean =>
  error instanceof Elsewhere || (error instanceof ServerError && error.code === 'closed');

/** This server's place among the others. Without a database it is alone, and has every room. */
export class Cluster {
  readonly #links = new Links();
  #holder?: Leaseholder;
  #listener?: Server;

  constructor(private readonly settings: Settings) {}

  get isAway(): boolean {
    return !!this.#holder?.isAway;
  }

  async join({ backend, leases }: SharedState, hooks: ClusterHooks): Promise<void> {
    const { host, port, advertise, leaseTime } = this.settings.cluster;
    const secret = randomBytes(32).toString('hex');
    const listener = createListener(secret);
    listener.on('request', (request, response) => this.#answer(request, response, hooks));
    listener.on('upgrade', (request: IncomingMessage, socket, head) => {
      const access = request.headers[ACCESS];
      if (!request.url!.startsWith(`${PREFIX}/`) || typeof access !== 'string')
        return socket.destroy();
      request.url = request.url!.slice(PREFIX.length + 1);
      hooks.socket(request, socket, head, JSON.parse(decodeURIComponent(access)) as Access);
    });
    await listen(listener, port, host);
    this.#listener = listener.unref();
    const self = {
      id: randomUUID(),
      host: advertise,
      port: (listener.address() as AddressInfo).port,
      secret,
    };
    const live = (ids: string[]): void => this.#links.keepOnly(ids);
    this.#holder = new Leaseholder(leases, self, leaseTime, { ...hooks, live }, this.settings.log);
    backend.fence = this.#holder;
    await this.#holder.start();
  }

  /** Rejects with `Elsewhere` if another server has the key. */
  async claim(key: string, note?: string): Promise<Claim> {
    return this.#holder ? this.#holder.claim(key, note) : SOLE.share();
  }

  async noteOf(key: string): Promise<string | undefined> {
    return this.#holder?.leases.noteOf(key).catch((cause: unknown) => {
      throw new ServerError('store-failed', describeError(cause), { cause });
    });
  }

  /** Works here, under a claim, or else with the key's owner. If that has died, it waits for the takeover. */
  async at<T>(
    key: string,
    here: (claim: Claim) => Promise<T>,
    there: (owner: Member) => Promise<T>,
  ): Promise<T> {
    const deadline = performance.now() + 2 * this.settings.cluster.leaseTime;
    for (; ; await setTimeout(RETRY)) {
      const claim = await this.claim(key).catch((error: unknown) => {
        if (error instanceof Elsewhere) return error;
        throw error;
      });
      if (!(claim instanceof Elsewhere)) return here(claim).finally(claim.release);
      try {
        return await there(claim.owner);
      } catch (error) {
        if (!(error instanceof Unreached) || performance.now() > deadline) throw error;
      }
    }
  }

  /** Has another server's `call` hook take a message. */
  async call(to: Member, message: unknown): Promise<unknown> {
    const request = await this.#links.request(to, `${PREFIX}/`, {}, 'POST');
    let answer: Answer | undefined;
    try {
      const [response] = (await once(request.end(serialize(message)), 'response')) as [
        IncomingMessage,
      ];
      const bytes = await bytesOf(response);
      if (response.statusCode !== MISDIRECTED) answer = deserialize(bytes) as Answer;
    } catch (cause) {
      throw new ServerError('store-failed', "The room's server has gone before it answered", {
        cause,
      });
    } finally {
      request.destroy();
    }
    if (!answer) throw new Unreached(to, 'It no longer has the room');
    if ('code' in answer) throw new ServerError(answer.code, answer.message);
    return answer.value;
  }

  /** Joins a client's socket to another server, which completes the upgrade. `url` begins at the room's id. */
  async forward(to: Member, url: string, client: Incoming, access: Access): Promise<void> {
    const {
      request: { headers },
      socket,
      head,
    } = client;
    const own = Object.entries(headers).filter(([name]) =>
      /^(connection|upgrade|sec-websocket-.*)$/.test(name),
    );
    const passed = {
      ...Object.fromEntries(own),
      [ACCESS]: encodeURIComponent(JSON.stringify(access)),
    };
    const request = await this.#links.request(to, `${PREFIX}/${url}`, passed, 'GET');
    const [response, upstream, rest] = await new Promise<[IncomingMessage, Duplex?, Buffer?]>(
      (resolve, reject) => {
        request.on('upgrade', (...parts) => resolve(parts));
        request.on('response', (response) => resolve([response]));
        request.on('error', (error) => reject(new Unreached(to, describeError(error))));
        request.end();
      },
    );
    if (!upstream) {
      request.destroy();
      if (response.statusCode === MISDIRECTED) throw new Unreached(to, 'It no longer has the room');
      throw new ServerError(
        response.statusCode === 400 ? 'invalid' : 'limit',
        `The room's server answers ${response.statusCode}`,
      );
    }
    const lines = Object.entries(response.headers).map(([name, value]) => `${name}: ${value}\r\n`);
    socket.write(`HTTP/1.1 101 Switching Protocols\r\n${lines.join('')}\r\n`);
    socket.write(rest!);
    upstream.write(head);
    for (const [from, other] of [
      [socket, upstream],
      [upstream, socket],
    ]) {
      from.pipe(other);
      // What it has been given, such as a close frame, still goes out.
      const end = (): unknown => other.end(() => other.destroy());
      if (from.destroyed) end();
      else from.once('close', end);
    }
  }

  stopClaiming(): void {
    this.#holder?.stopClaiming();
  }

  async leave(): Promise<void> {
    this.#listener?.close().closeAllConnections();
    this.#links.keepOnly([]);
    await this.#holder?.leave();
  }

  async #answer(
    request: IncomingMessage,
    response: ServerResponse,
    hooks: ClusterHooks,
  ): Promise<void> {
    let answer: Answer;
    try {
      if (request.url !== `${PREFIX}/`)
        throw new ServerError('invalid', "The room's server is of another release");
      answer = { value: await hooks.call(deserialize(await bytesOf(request))) };
    } catch (error) {
      if (isMisdirected(error)) response.statusCode = MISDIRECTED;
      answer = {
        code: error instanceof ServerError ? error.code : 'store-failed',
        message: describeError(error),
      };
    }
    response.end(serialize(answer));
  }
}

/** What an `upgrade` event gives. */
export interface Incoming {
  request: IncomingMessage;
  socket: Duplex;
  head: Buffer;
}
