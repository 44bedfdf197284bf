// Keeps a model in its room. The link is in one of these states:
//
//     connecting --synced--> synced --closed--> offline --a wait, then a new try--> synced, or offline again
//
// and from any of them it can become `over`, when it is disposed or the model is outdated. `paused` is
// `offline` with no new tries, from `pause` until `resume`.
//
// A socket that is refused does not say why, so after each failed try the server is asked over HTTP.
// That tells a wrong token from a server that is away. The room stays the first one, whatever file is
// at the path by then, since the model's content belongs to that room.
import { Signal } from '@lumino/signaling';
import { codeOf, isObject, messageOf } from '@ydocs/base/internal';
import { equalJSON, REPAIR } from '@ydocs/core/internal';
import type * as Y from 'yjs';
import type {
  ConnectOptions,
  FileConflict,
  Peer,
  Problem,
  Session,
  Status,
  Version,
} from './api.js';
import type { Cache } from './cache.js';
import { ClientError } from './error.js';
import type { Model } from './model.js';
import { Progress } from './progress.js';
import type { Room, Routes } from './routes.js';
import { Socket, type Notice } from './socket.js';

const LONGEST_PAUSE = 2500;
const OUTDATED = 4409;
const REFUSALS = {
  4400: 'unreadable',
  4403: 'forbidden',
  4404: 'not-found',
  4500: 'unreadable',
} as const;

/** What a connection begins with. */
export interface Setup {
  document: Model;
  options: ConnectOptions;
  routes: Routes;
  room: Room;
  cache?: Cache;
  /** The path has another file by now. The room is joined only to hand over the cached edits. */
  isFormer: boolean;
}

const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;

export class Connection implements Session {
  status: Status = 'connecting';
  problem: Problem | undefined;
  readOnly: boolean;
  peers: readonly Peer[] = [];
  conflicts: readonly FileConflict[] = [];
  readonly changed: Signal<Session, void> = new Signal(this);
  readonly outdated: Promise<void>;
  /** Settles with the first try. */
  readonly joined: Promise<void>;
  readonly #socket: Socket;
  readonly #progress = new Progress();
  #link: 'connecting' | 'synced' | 'offline' | 'paused' | 'over' = 'connecting';
  /** Why the link is not `synced`, or else what the room has reported. */
  #cause?: Problem;
  /** A person has edited since the server last took this client's edits. */
  #hasEdits = false;
  #failures = 0;
  #timer?: ReturnType<typeof setTimeout>;
  #join!: { resolve(): void; reject(error: Error): void };
  #outdate!: () => void;

  constructor(private readonly setup: Setup) {
    const { document, options, routes, room } = setup;
    this.readOnly = room.readOnly;
    this.outdated = new Promise((resolve) => {
      this.#outdate = resolve;
    });
    this.joined = new Promise((resolve, reject) => {
      this.#join = { resolve, reject };
    });
    this.#socket = new Socket(routes.api, room.id, document, options, {
      synced: () => this.#synced(),
      notice: (notice) => this.#hear(notice),
      closed: (code, reason) => this.#closed(code, reason),
    });
    // What the model has already, as from the cache, has not been acknowledged.
    this.#progress.made++;
    document.ydoc.on('update', this.#count);
    document.awareness.on('change', this.#listPeers);
    document.disposed.connect(this.dispose, this);
    this.#socket.open();
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    const slot = (): void => listener();
    this.changed.connect(slot);
    return () => {
      this.changed.disconnect(slot);
    };
  };

  async flush(): Promise<void> {
    if (this.#link === 'over') throw this.#ended();
    if (this.readOnly) throw this.#refused();
    await this.#progress.whenStored();
  }

  async save(): Promise<void> {
    await this.flush();
    await this.setup.routes.call('POST', this.#route('save'));
  }

  async versions(): Promise<Version[]> {
    const response = await this.setup.routes.call('GET', this.#route('versions'));
    return ((await response.json()) as { versions: Version[] }).versions;
  }

  async read(version: number | string): Promise<Uint8Array> {
    const route = `${this.#route('versions')}&version=${encodeURIComponent(version)}`;
    return new Uint8Array(await (await this.setup.routes.call('GET', route)).arrayBuffer());
  }

  async restore(version: number | string): Promise<boolean> {
    // Or what has just been typed would be in no version.
    await this.flush();
    const response = await this.setup.routes.call('POST', this.#route('restore'), { version });
    return ((await response.json()) as { changed: boolean }).changed;
  }

  pause(): void {
    if (this.#link === 'over') return;
    this.#link = 'paused';
    this.#cause = undefined;
    clearTimeout(this.#timer);
    this.#socket.provider.disconnect();
    this.#update();
  }

  resume(): void {
    if (this.#link !== 'paused') return;
    this.#link = 'offline';
    void this.#retry();
  }

  dispose(): void {
    if (this.#link !== 'over') this.#end(undefined);
    this.setup.cache?.close();
    Signal.clearData(this);
  }

  /** It follows renames. */
  get #path(): string {
    return textOf(this.setup.document.getState('path')) ?? this.setup.options.path;
  }

  #route(name: string): string {
    return `ydocs/${name}/${encodeURIComponent(this.#path)}?type=${encodeURIComponent(this.setup.room.type)}`;
  }

  #ended(): ClientError {
    if (this.#cause?.code === 'outdated') return new ClientError('outdated', this.#cause.message);
    return new ClientError('closed', `The session of ${this.#path} has been disposed`);
  }

  #refused(): ClientError {
    return new ClientError('read-only', `${this.#path} is read-only`);
  }

  readonly #count = (_: Uint8Array, origin: unknown, __: Y.Doc, { local }: Y.Transaction): void => {
    if (origin === this.#socket.provider) return;
    const count = ++this.#progress.made;
    this.#hasEdits ||= local && origin !== REPAIR;
    // One request for all the updates of one run of code.
    queueMicrotask(() => {
      if (count === this.#progress.made) this.#socket.askForReceipt(count);
    });
    this.#update();
  };

  readonly #listPeers = (): void => {
    const { awareness } = this.setup.document;
    const others = [...awareness.getStates()].filter(([id]) => id !== awareness.clientID);
    const peers = others.map(([id, { user }]): Peer => {
      const { name, color } = isObject(user) ? user : ({} as Record<string, unknown>);
      return { id, name: textOf(name), color: textOf(color) };
    });
    if (equalJSON(peers, this.peers)) return;
    this.peers = peers;
    this.changed.emit();
  };

  #synced(): void {
    this.#link = 'synced';
    this.#cause = undefined;
    this.#failures = 0;
    this.#socket.askForReceipt(this.#progress.made);
    this.#update();
    this.#join.resolve();
    if (!this.setup.isFormer) return;
    const handedOver = this.readOnly ? Promise.resolve() : this.flush();
    handedOver.then(
      () => this.#giveUp('Another file has its path now'),
      () => {},
    );
  }

  #hear(notice: Notice): void {
    if (notice.type === 'ack' && (notice.status === 'stored' || notice.status === 'saved')) {
      this.#progress.acknowledge(notice.responseTo, notice.status);
      if (notice.responseTo === this.#progress.made) this.#hasEdits = false;
    } else if (notice.type === 'problem') {
      this.#cause = notice.problem ?? undefined;
    } else if (notice.type === 'access') {
      this.#setReadOnly(notice.readOnly);
    } else if (notice.type === 'conflict') {
      const { ours, theirs } = notice;
      // One that happened with nobody there is told again after a reconnection.
      if (this.conflicts.some((known) => known.theirs === theirs)) return;
      this.conflicts = [...this.conflicts, { ours, theirs }];
      this.changed.emit();
    }
    this.#update();
  }

  #setReadOnly(readOnly: boolean): void {
    if (readOnly === this.readOnly) return;
    this.readOnly = readOnly;
    if (readOnly) this.#progress.fail(this.#refused());
    // After the server's request for what this client has typed meanwhile, which follows its notice.
    else setTimeout(() => this.#socket.askForReceipt(this.#progress.made));
    this.changed.emit();
  }

  #closed(code: number | undefined, reason: string): void {
    if (this.#link === 'over' || this.#link === 'paused') return;
    if (code === OUTDATED || (code === 4404 && this.setup.isFormer)) {
      void this.#giveUp('The server no longer has the history that it came from');
      return;
    }
    const refusal = REFUSALS[code as keyof typeof REFUSALS];
    const error = new ClientError(
      refusal ?? 'unreachable',
      `${this.#path}: ${reason || 'The connection has failed'}`,
    );
    if (refusal) this.#cause = { code: refusal, message: error.message };
    else if (this.#cause?.code !== 'forbidden') this.#cause = undefined;
    this.#link = 'offline';
    this.#join.reject(error);
    this.#update();
    this.#timer = setTimeout(
      () => this.#retry(),
      Math.min(100 * 2 ** this.#failures++, LONGEST_PAUSE),
    );
  }

  async #retry(): Promise<void> {
    try {
      const { readOnly } = await this.setup.routes.room(this.#path);
      if (this.#link === 'offline') this.#setReadOnly(readOnly);
    } catch (error) {
      const isRefused = codeOf(error) === 'forbidden';
      if (this.#link === 'offline')
        this.#cause = isRefused ? { code: 'forbidden', message: messageOf(error) } : undefined;
    }
    // A cache that fails must not keep the edits in memory from being sent.
    await this.setup.cache?.catchUp().catch(() => {});
    if (this.#link !== 'offline') return;
    this.#update();
    this.#socket.open();
  }

  async #giveUp(why: string): Promise<void> {
    if (this.#link === 'over') return;
    this.#end({ code: 'outdated', message: `The model of ${this.#path} is outdated. ${why}` });
    await this.setup.cache?.clear().catch(() => {});
    this.#update();
    this.#outdate();
  }

  #end(cause: Problem | undefined): void {
    const { document } = this.setup;
    this.#link = 'over';
    this.#cause = cause;
    clearTimeout(this.#timer);
    document.ydoc.off('update', this.#count);
    document.awareness.off('change', this.#listPeers);
    // Later, since the provider may be in the middle of closing its socket.
    queueMicrotask(() => this.#socket.close());
    this.#progress.fail(this.#ended());
    this.#join.resolve();
    if (!cause) this.#update();
  }

  #update(): void {
    const isDropped = this.readOnly && this.#hasEdits;
    const problem =
      this.#cause ??
      (isDropped ? { code: 'read-only', message: this.#refused().message } : undefined);
    const status = problem ? 'problem' : this.#statusOfLink();
    if (status === this.status && equalJSON(problem, this.problem)) return;
    this.status = status;
    this.problem = problem;
    this.changed.emit();
  }

  #statusOfLink(): Status {
    const { made, stored, saved } = this.#progress;
    if (this.#link !== 'synced') return this.#link === 'connecting' ? 'connecting' : 'offline';
    // A reader has nothing to save.
    if (this.readOnly || saved >= made) return 'saved';
    return stored >= made ? 'stored' : 'unsent';
  }
}
