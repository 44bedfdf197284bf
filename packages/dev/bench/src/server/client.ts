// One light client for all three servers, so that the load costs each of them the same.
import { once } from 'node:events';
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { WebSocket } from 'ws';

const SYNC = 0;
const AUTH = 2;
const STEP_1 = 0;
const STEP_2 = 1;
const UPDATE = 2;
const NO_STATE = Uint8Array.of(0);

/** Where a room is. Hocuspocus wants its name at the start of every frame. */
export interface Address {
  url: string;
  prefix?: string;
}

/** A socket that speaks the Yjs sync protocol and keeps no document. */
export class Client {
  /** Why the socket ended, if the server ended it. */
  failure?: string;
  readonly #socket: WebSocket;

  private constructor(
    private readonly address: Address,
    onUpdate: (update: Uint8Array) => void,
  ) {
    this.#socket = new WebSocket(address.url, { perMessageDeflate: false });
    this.#socket.on('error', (error) => (this.failure ??= error.message));
    this.#socket.on('close', (code, reason) => (this.failure ??= `closed: ${code} ${reason}`));
    this.#socket.on('open', () => {
      if (address.prefix) this.#write(AUTH, 0, new Uint8Array());
      this.#write(SYNC, STEP_1, NO_STATE);
    });
    this.#socket.on('message', (data: Buffer) => {
      const decoder = decoding.createDecoder(data);
      if (address.prefix) decoding.readVarUint8Array(decoder);
      if (decoding.readVarUint(decoder) !== SYNC) return;
      const step = decoding.readVarUint(decoder);
      if (step === STEP_1) return this.#write(SYNC, STEP_2, Uint8Array.of(0, 0));
      onUpdate(decoding.readVarUint8Array(decoder));
      if (step === STEP_2) this.#socket.emit('synced');
    });
  }

  /** Resolves once the server has sent the room's content. */
  static async join(address: Address, onUpdate: (update: Uint8Array) => void): Promise<Client> {
    const client = new Client(address, onUpdate);
    await once(client.#socket, 'synced', { signal: AbortSignal.timeout(30_000) }).catch(() => {
      throw new Error(`Could not join a room: ${client.failure ?? 'no answer'}`);
    });
    return client;
  }

  send(update: Uint8Array): void {
    this.#write(SYNC, UPDATE, update);
  }

  close(): void {
    this.#socket.close();
  }

  #write(type: number, step: number, payload: Uint8Array): void {
    const encoder = encoding.createEncoder();
    if (this.address.prefix) encoding.writeVarString(encoder, this.address.prefix);
    encoding.writeVarUint(encoder, type);
    encoding.writeVarUint(encoder, step);
    encoding.writeVarUint8Array(encoder, payload);
    this.#socket.send(encoding.toUint8Array(encoder));
  }
}
