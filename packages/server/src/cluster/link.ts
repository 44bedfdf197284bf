// Connections between servers. They are TLS with a key that both ends have from the database, so each
// end knows that the other may read that, and nothing on the network can read or alter what they say.
import { once } from 'node:events';
import {
  request,
  type ClientRequest,
  type IncomingMessage,
  type OutgoingHttpHeaders,
} from 'node:http';
import { createServer, type Server } from 'node:https';
import type { Duplex } from 'node:stream';
import { connect } from 'node:tls';
import { describeError } from '@ydocs/base/internal';
import { ServerError } from '../error.js';
import type { Member } from './database.js';

/** Only this cipher, since any other would let a certificate stand in for the key. */
const TLS = {
  ciphers: 'ECDHE-PSK-CHACHA20-POLY1305',
  minVersion: 'TLSv1.2',
  maxVersion: 'TLSv1.2',
} as const;
const CONNECT_TIMEOUT = 2000;

/** The status with which a server says that it does not have the room. */
export const MISDIRECTED = 421;

/** The other server has done nothing, so it is safe to try again. */
export class Unreached extends ServerError {
  constructor({ host, port }: Member, why: string) {
    super('store-failed', `The room's server, at ${host} port ${port}, does not answer: ${why}`);
  }
}

export function createListener(secret: string): Server {
  const key = Buffer.from(secret, 'hex');
  return createServer({ ...TLS, pskCallback: () => key, handshakeTimeout: 5 * CONNECT_TIMEOUT });
}

/** This server's connections to the others. */
export class Links {
  readonly #open = new Map<Duplex, string>();

  /** Begins a request on a connection of its own. */
  async request(
    to: Member,
    path: string,
    headers: OutgoingHttpHeaders,
    method: string,
  ): Promise<ClientRequest> {
    const socket = connect({
      ...TLS,
      host: to.host,
      port: to.port,
      pskCallback: () => ({ psk: Buffer.from(to.secret, 'hex'), identity: 'ydocs' }),
      checkServerIdentity: () => undefined,
    });
    socket.on('error', () => socket.destroy());
    try {
      await once(socket, 'secureConnect', { signal: AbortSignal.timeout(CONNECT_TIMEOUT) });
    } catch (error) {
      socket.destroy();
      throw new Unreached(to, describeError(error));
    }
    this.#open.set(socket.setNoDelay(), to.id);
    socket.once('close', () => this.#open.delete(socket));
    return request({ method, path, headers, createConnection: () => socket });
  }

  /** Ends those to servers that have gone. One that is paused would keep its connections for ever. */
  keepOnly(live: string[]): void {
    for (const [socket, id] of this.#open) if (!live.includes(id)) socket.destroy();
  }
}

export async function bytesOf(message: IncomingMessage): Promise<Buffer> {
  return Buffer.concat(await message.toArray());
}
