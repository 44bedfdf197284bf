import { describeError } from '@ydocs/base/internal';
import { dropPending } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { Settings } from '../options.js';
import { jsonFrame, syncFrame, type Frame } from './frames.js';
import { Gate, type Entry } from './gate.js';
import type { Peer } from './peer.js';
import { Presence } from './presence.js';
import { checkUpdate, isAhead } from './updates.js';

/** What stands behind a shared document. One that lives only in memory needs little of it. */
export interface Host {
  write?(entries: Entry[]): Promise<void>;
  /** Whether an update is from another history. */
  isForeign?(update: Uint8Array): boolean;
  /** `vector` is the client's state vector, if it has sent one that is not answered yet. */
  keepForeign?(update: Uint8Array, author?: string, vector?: Uint8Array): Promise<void>;
  save?(): Promise<void>;
  synced?(peer: Peer): void;
  /** The last client has left. */
  emptied?(): void;
}

/** How far a client has come in the handshake. */
interface Member {
  peer: Peer;
  /** Its state vector, until that has been answered. */
  wants?: Uint8Array;
  /** It has nothing that we lack, or what it has is of our history. */
  isVetted?: boolean;
  isForeign?: boolean;
  /** It has had the document, and gets each update. */
  isLive?: boolean;
  /** We have sent step 1 and have had no answer yet. */
  isAsked?: boolean;
}

interface Received {
  member: Member;
  update: Uint8Array;
  isAnswer: boolean;
}

/** One `Y.Doc` and its clients. Nothing reaches a client but through the gate. */
export class Channel {
  readonly gate: Gate;
  readonly presence: Presence;
  /** Hear each update once it is durable. */
  readonly listeners = new Set<(update: Uint8Array) => void>();
  readonly #members = new Set<Member>();
  readonly #asking = new Set<Member>();
  /** By author, since the history tells them apart. */
  #inbox = new Map<string | undefined, Received[]>();
  #inboxBytes = 0;
  #marks: Entry = {};
  #isFrozen = false;

  constructor(
    readonly doc: Y.Doc,
    private readonly host: Host,
    private readonly settings: Settings,
  ) {
    this.presence = new Presence(settings.limits.awarenessBytes, (frame) => {
      for (const { peer } of this.#members) peer.send(frame);
    });
    this.gate = new Gate({
      collect: () => this.#collect(),
      write: (entries) => host.write?.(entries),
      release: (update) => {
        this.broadcast(syncFrame('update', update));
        for (const listener of this.listeners) listener(update);
      },
    });
    doc.on('update', (update: Uint8Array, _origin, _doc, { local, changed }) => {
      // A model's answer to a stored update is not stored yet.
      const isStored = this.#marks.isStored && !local;
      if (isStored && !this.#members.size && !this.listeners.size) return;
      // `hash`, `dirty` and the like would show as versions with unchanged content.
      const quiet = changed.size === 1 && changed.has(doc.share.get('state')!);
      this.gate.add({ ...this.#marks, update, isStored, quiet });
    });
  }

  get size(): number {
    return this.#members.size;
  }

  join(peer: Peer): void {
    if (this.#isFrozen) return peer.close(1001, 'The room is closed');
    const member: Member = { peer };
    this.#members.add(member);
    peer.listen((frame) => this.#receive(member, frame));
    void peer.closed.then(() => {
      this.#members.delete(member);
      this.presence.leave(peer);
      if (!this.#members.size) this.host.emptied?.();
    });
    this.#ask(member);
    this.presence.greet(peer);
  }

  /** Sends to every client that has the document, and returns their number. */
  broadcast(frame: Uint8Array): number {
    let count = 0;
    for (const { peer, isLive } of this.#members) {
      if (!isLive) continue;
      peer.send(frame);
      count++;
    }
    return count;
  }

  /** Runs an edit whose updates are stored with the given marks. */
  edit<T>(marks: Entry, change: () => T): T {
    const outer = this.#marks;
    this.#marks = marks;
    try {
      return change();
    } finally {
      this.#marks = outer;
    }
  }

  /** Applies the stored content. Unlike `apply`, it throws if that fails. */
  load(updates: Uint8Array[]): void {
    this.edit({ isStored: true }, () =>
      Y.transact(this.doc, () => this.#applyAll(updates), this, false),
    );
  }

  /** Applies updates that did not come from a client. */
  apply(updates: Uint8Array[], marks: Entry = {}): void {
    this.#transact(marks, () => this.#applyAll(updates));
  }

  /** Applies what clients have sent, which otherwise waits for the next commit. */
  drain(): void {
    if (!this.#inbox.size) return;
    const inbox = this.#inbox;
    [this.#inbox, this.#inboxBytes] = [new Map(), 0];
    for (const [author, all] of inbox)
      this.#transact({ author }, () => all.forEach((received) => this.#integrate(received)));
  }

  /** The whole document, once it is durable. */
  async snapshot(): Promise<Uint8Array> {
    this.drain();
    const state = Y.encodeStateAsUpdate(this.doc);
    await this.gate.settled();
    return state;
  }

  /** Takes nothing more from clients. They keep it, and send it when they reconnect. */
  freeze(): void {
    this.#isFrozen = true;
  }

  close(code: number, reason: string): void {
    this.freeze();
    this.gate.close();
    for (const { peer } of this.#members) peer.close(code, reason);
  }

  #receive(member: Member, frame: Frame): void {
    if (this.#isFrozen || member.isForeign) return;
    switch (frame.kind) {
      case 'update':
      case 'step2':
        return this.#receiveUpdate(member, frame.data, frame.kind === 'step2');
      case 'awareness':
        return this.presence.receive(member.peer, frame.entries);
      case 'save':
        return void this.#save(member.peer, frame.id);
      case 'step1':
        // Our content would double that of a client from another history, so we hear its own first.
        if (!isAhead(frame.data, this.doc)) member.isVetted = true;
        member.wants = frame.data;
        return this.#answer(member);
    }
  }

  #receiveUpdate(member: Member, update: Uint8Array, isAnswer: boolean): void {
    const { peer } = member;
    const isEdit = checkUpdate(update);
    if (isAnswer) member.isAsked = false;
    // Its answer to our step 1 is still to come, and will hold this too.
    else if (!member.isVetted && member.wants) return;
    // Even a vetted client may load a stale copy later, as from IndexedDB.
    const isSuspect = isAnswer || !member.isVetted || !isEdit;
    if (isSuspect && this.host.isForeign?.(update)) return void this.#turnAway(member, update);
    if (isAnswer) {
      member.isVetted = true;
      this.#answer(member);
    }
    // Models write by themselves, so this is no offence. An empty update takes two bytes.
    if (peer.access.readOnly || update.length <= 2) return;
    if (this.#inboxBytes > this.settings.limits.backlogBytes) {
      if (this.gate.failure) return peer.close(1013, 'The store is failing');
      this.drain();
    }
    this.#inboxBytes += update.length;
    const all = this.#inbox.get(peer.author);
    if (all) all.push({ member, update, isAnswer });
    else this.#inbox.set(peer.author, [{ member, update, isAnswer }]);
    this.gate.wake();
  }

  #applyAll(updates: Uint8Array[]): void {
    for (const update of updates) Y.applyUpdate(this.doc, update);
    // What waits for an earlier update would go out in every sync without having been stored.
    dropPending(this.doc);
  }

  #integrate({ member, update, isAnswer }: Received): void {
    try {
      Y.applyUpdate(this.doc, update);
    } catch (error) {
      member.peer.reject(error);
    }
    // The client has what its update builds on, so it can send both.
    if (dropPending(this.doc) && !isAnswer) this.#ask(member);
  }

  #transact(marks: Entry, change: () => void): void {
    try {
      this.edit(marks, () => Y.transact(this.doc, change, this, false));
    } catch (error) {
      this.settings.log('error', 'observer-failed', { message: describeError(error) });
    }
  }

  #ask(member: Member): void {
    if (member.isAsked) return;
    member.isAsked = true;
    member.peer.send(syncFrame('step1', Y.encodeStateVector(this.doc)));
  }

  #answer(member: Member): void {
    if (!member.wants || !member.isVetted) return;
    this.#asking.add(member);
    this.gate.wake();
  }

  #collect(): void {
    this.drain();
    for (const member of this.#asking) {
      const { wants } = member;
      member.wants = undefined;
      let frame: Uint8Array;
      try {
        frame = syncFrame('step2', Y.encodeStateAsUpdate(this.doc, wants));
      } catch (error) {
        member.peer.reject(error);
        continue;
      }
      this.gate.after(() => {
        member.peer.send(frame);
        if (member.isLive || member.isForeign) return;
        member.isLive = true;
        this.host.synced?.(member.peer);
      });
    }
    this.#asking.clear();
  }

  async #turnAway(member: Member, update: Uint8Array): Promise<void> {
    const { peer } = member;
    [member.isForeign, member.isLive] = [true, false];
    this.#asking.delete(member);
    try {
      if (!peer.access.readOnly) await this.host.keepForeign?.(update, peer.author, member.wants);
      peer.askToReload();
    } catch (error) {
      // A reload would lose the only copy.
      this.settings.log('error', 'keep-failed', { message: describeError(error) });
      peer.close(1013, 'The store is failing');
    }
  }

  async #save(peer: Peer, responseTo: number): Promise<void> {
    let status = 'failed';
    if (!peer.access.readOnly) {
      const saving = this.host.save?.().then(() => 'success');
      status = (await saving?.catch(() => 'failed')) ?? 'skipped';
    }
    peer.send(jsonFrame({ type: 'save', responseTo, status }));
  }
}
