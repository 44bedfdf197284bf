import { describeError } from '@ydocs/base/internal';
import type { WebSocket } from 'ws';
import { ServerError } from '../error.js';
import type { Access, Settings } from '../options.js';
import { jsonFrame, readFrame, type Frame } from './frames.js';

/** How long a client has to answer a close. */
const CLOSE_TIMEOUT = 1000;
const MAX_REASON = 123;

/** One socket, with its limits. */
export class Peer {
  /** The name in its awareness. */
  name?: string;
  /** Called when it is no longer read-only. */
  onWritable?: () => void;
  readonly closed: Promise<void>;
  readonly #socket: WebSocket;
  readonly #settings: Settings;
  /** The largest frame sent since the socket's buffer was last empty. */
  #largest = 0;
  /** How many pings have been sent since the client was last heard. */
  #silence = 0;

  constructor(
    socket: WebSocket,
    public access: Access,
    /** Jupyter's clients present one, and understand its close codes. */
    readonly sessionId: string | undefined,
    settings: Settings,
  ) {
    this.#socket = socket;
    this.#settings = settings;
    this.closed = new Promise((resolve) => socket.once('close', () => resolve()));
    socket.on('pong', () => {
      this.#silence = 0;
    });
    // `ws` closes the socket itself, with the right code.
    socket.on('error', (error) => this.#report(describeError(error)));
  }

  get author(): string | undefined {
    return this.access.user ?? this.name;
  }

  get isOpen(): boolean {
    return this.#socket.readyState === this.#socket.OPEN;
  }

  /** Takes a new answer of `authorize`. Undefined means refused. */
  setAccess(access: Access | undefined): void {
    if (!access) return this.close(4403, 'Access is denied');
    const readOnly = !!access.readOnly;
    const hasChanged = readOnly !== !!this.access.readOnly;
    this.access = access;
    if (!hasChanged) return;
    this.send(jsonFrame({ type: 'access', readOnly }));
    if (!readOnly) this.onWritable?.();
  }

  /** If the listener throws, the socket is closed. */
  listen(listener: (frame: Frame) => void): void {
    this.#socket.on('message', (data: Buffer, isBinary) => {
      if (!this.isOpen) return;
      this.#silence = 0;
      try {
        if (!isBinary) throw new TypeError('Frames must be binary');
        listener(readFrame(data));
      } catch (error) {
        this.reject(error);
      }
    });
  }

  send(frame: Uint8Array): void {
    if (!this.isOpen) return;
    const waiting = this.#socket.bufferedAmount;
    // A whole document may take a while on a sound connection.
    this.#largest = waiting ? Math.max(this.#largest, frame.length) : frame.length;
    if (waiting <= this.#settings.limits.backlogBytes + this.#largest)
      return this.#socket.send(frame);
    this.#report('The client does not keep up');
    this.#socket.terminate();
  }

  /** Drops a client that has not answered the last four pings. */
  ping(): void {
    this.#silence++;
    if (this.#silence > 4) this.#socket.terminate();
    else this.#socket.ping();
  }

  /** Closes for something that the client sent. */
  reject(error: unknown): void {
    const isLimit = error instanceof ServerError && error.code === 'limit';
    this.#report(describeError(error));
    this.close(isLimit ? 1009 : 1007, isLimit ? error.message : 'Malformed message');
  }

  /** Closes in a way that keeps the client from coming back with the same document. */
  askToReload(): void {
    const { sessionId } = this;
    const reason = {
      reason: 'unknown_session',
      sessionId: sessionId?.slice(0, 36),
      reloadable: true,
    };
    this.close(sessionId === undefined ? 4409 : 1003, JSON.stringify(reason));
  }

  close(code: number, reason: string): void {
    if (!this.isOpen) return;
    const { read } = new TextEncoder().encodeInto(reason, new Uint8Array(MAX_REASON));
    this.#socket.close(code, reason.slice(0, read));
    const timer = setTimeout(() => this.#socket.terminate(), CLOSE_TIMEOUT);
    void this.closed.then(() => clearTimeout(timer));
  }

  #report(message: string): void {
    this.#settings.log('warn', 'client-dropped', { user: this.access.user, message });
  }
}
