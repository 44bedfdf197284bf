// Syncs one document with its clients, by Yjs's protocol: each side sends its state vector (step 1),
// and the other answers with what that side lacks (step 2).
//
// A client may hold a foreign document: one from another history of the same file, as after the
// store was lost. Merging the two would double the content on both sides. So if a client's vector
// shows anything that we lack, we hold back our answer until we have checked the client's. A client that
// has missed a migration counts as foreign too.
//
//     client                      server               stage
//       |<------- step 1 -----------|                  unchecked
//       |-------- step 1 ---------->|                  accepted, if it has nothing that we lack
//       |-------- step 2 ---------->|                  accepted, or foreign
//       |                           | apply, commit
//       |<------- step 2 -----------|                  live
//       |<------- updates --------->|
//
// Invariants:
//   - The document's content reaches a client only through the gate, and only once the client has
//     been accepted. Awareness and our step 1 do not wait for either.
//   - Our step 2 is made as a round of the gate begins, and sent just before that round's updates
//     are released. The client is live from then on, so it misses no update. If another thread makes
//     it, the updates wait for it in the client's backlog.
//   - An update that is found to be foreign is not applied, and nothing more is taken from its
//     sender. The client is asked to reload only after the host has kept its content, unless it is
//     read-only.
//   - A client's update that builds on something we lack does not stay pending in the document. That
//     part is dropped and, unless it came in a step 2, asked for again with a step 1.
import { describeError } from '@ydocs/base/internal';
import { applySent, dropPending, mergeAll, readUpdate } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { Settings } from '../options.js';
import { jsonFrame, syncFrame, type Frame } from './frames.js';
import { Gate, type Entry } from './gate.js';
import type { Host } from './host.js';
import { Inbox, type Received, type Sender } from './inbox.js';
import type { Member } from './member.js';
import type { Peer } from './peer.js';
import { Presence } from './presence.js';
import { Receipts, sendReceipt } from './receipts.js';
import { checkUpdate, isAhead } from './updates.js';

const mayWrite = ({ peer, wrongType }: Member): boolean =>
  !peer.access.readOnly && wrongType === undefined;

/** One `Y.Doc` and its clients. */
export class Channel {
  readonly gate: Gate;
  readonly presence: Presence;
  readonly receipts = new Receipts();
  /** Hear each update once it is durable. */
  readonly listeners = new Set<(update: Uint8Array) => void>();
  readonly #members = new Set<Member>();
  /** The clients whose step 1 is answered in the gate's next round. */
  readonly #toAnswer = new Set<Member>();
  /** Each client's latest request for a receipt, until all that it had sent by then has been applied. */
  readonly #toAcknowledge = new Map<Member, number>();
  readonly #inbox = new Inbox();
  /** What is stored with the updates of the edit under way, such as their author. */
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
      release: (updates) => {
        if (!this.#members.size && !this.listeners.size) return;
        const update = mergeAll(updates);
        this.broadcast(syncFrame('update', update));
        for (const listener of this.listeners) listener(update);
      },
    });
    doc.on('update', (update: Uint8Array, _origin, _doc, { local, changed }) => {
      // An edit that a model makes in reaction to a stored update is not stored yet.
      const isStored = this.#marks.isStored && !local;
      if (isStored && !this.#members.size && !this.listeners.size) return;
      // `hash`, `dirty` and the like would show as versions with unchanged content.
      const quiet = changed.size === 1 && changed.has(doc.share.get('state')!);
      this.gate.add({ quiet, ...this.#marks, update, isStored });
    });
  }

  get size(): number {
    return this.#members.size;
  }

  /** Who has sent the updates that are being applied, unless they are the server's own. */
  get sender(): Sender | undefined {
    return this.#marks.sender;
  }

  /** Whether a Yjs client is connected, as far as its awareness or its edits show. */
  has(client: number): boolean {
    return (
      this.presence.has(client) || [...this.#members].some((member) => member.client === client)
    );
  }

  join(peer: Peer): void {
    if (this.#isFrozen) return peer.close(1001, 'The room is closed');
    const member: Member = { peer, stage: 'unchecked' };
    this.#members.add(member);
    peer.listen((frame) => this.#receive(member, frame));
    // What it has typed meanwhile was dropped, and it still has that.
    peer.onWritable = (): void => this.#ask(member);
    void peer.closed.then(() => {
      this.#members.delete(member);
      this.#toAcknowledge.delete(member);
      this.receipts.leave(peer);
      this.host.left?.();
      this.presence.leave(peer);
      if (!this.#members.size) this.host.emptied?.();
    });
    this.#ask(member);
    this.presence.greet(peer);
  }

  /** Sends to every client that has the document, and returns their number. */
  broadcast(frame: Uint8Array | ((peer: Peer) => Uint8Array | undefined)): number {
    let count = 0;
    for (const { peer, stage, backlog } of this.#members) {
      if (stage !== 'live' && !backlog) continue;
      const bytes = typeof frame === 'function' ? frame(peer) : frame;
      if (!bytes) continue;
      if (backlog) backlog.push(bytes);
      else peer.send(bytes);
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
    for (const [sender, group] of this.#inbox.take()) {
      this.#transact({ author: sender.author, sender }, (transaction) => {
        for (const received of group) this.#integrate(received, transaction);
      });
    }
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
    if (this.#isFrozen || member.stage === 'foreign') return;
    switch (frame.kind) {
      case 'update':
      case 'step2':
        return this.#receiveUpdate(member, frame.data, frame.kind === 'step2');
      case 'awareness':
        return this.presence.receive(member.peer, frame.entries);
      case 'save':
        void this.#save(member, frame.id);
        return;
      case 'ack':
        this.#toAcknowledge.set(member, frame.id);
        return this.gate.wake();
      case 'step1':
        // Our content would double that of a client from another history, so we hear its own first.
        member.vector = frame.data;
        member.isOutdated = this.host.isOutdated?.(frame.data);
        if (member.isOutdated) return this.#ask(member);
        if (!isAhead(frame.data, this.doc)) this.#accept(member);
        return this.#answer(member);
    }
  }

  #receiveUpdate(member: Member, update: Uint8Array, isAnswer: boolean): void {
    const { peer } = member;
    const decoded = readUpdate(update);
    const isEdit = checkUpdate(decoded);
    const isUnchecked = member.stage === 'unchecked';
    if (isAnswer) member.isAsked = false;
    // Its answer to our step 1 is still to come, and will hold this too.
    else if ((isUnchecked && member.vector) || member.isOutdated) return;
    // Even an accepted client may load a stale copy later, as from IndexedDB.
    const needsCheck = isAnswer || isUnchecked || !isEdit;
    const isOfOtherVersion = member.isOutdated || this.host.isStale?.(decoded);
    if (isOfOtherVersion || (needsCheck && this.host.isForeign?.(update))) {
      void this.#turnAway(member, update);
      return;
    }
    if (isAnswer) {
      this.#accept(member);
      this.#answer(member);
      if (this.#toAcknowledge.has(member)) this.gate.wake();
    }
    // A read-only client is not disconnected for writing, since models write by themselves.
    // An empty update takes two bytes.
    if (peer.access.readOnly || update.length <= 2) return;
    if (this.#inbox.bytes > this.settings.limits.backlogBytes) {
      if (this.gate.failure) return peer.close(1013, 'The store is failing');
      this.drain();
    }
    this.#inbox.add({ member, update, decoded, isAnswer });
    this.gate.wake();
  }

  #applyAll(updates: Uint8Array[]): void {
    for (const update of updates) Y.applyUpdate(this.doc, update);
    // What waits for an earlier update would go out in every sync without having been stored.
    dropPending(this.doc);
  }

  #integrate({ member, update, decoded, isAnswer }: Received, transaction: Y.Transaction): void {
    try {
      applySent(transaction, decoded, isAnswer, () => Y.applyUpdate(this.doc, update));
    } catch (error) {
      member.peer.reject(error);
    }
    // The client has what its update builds on, so it can send both.
    const wasIncomplete = dropPending(this.doc);
    if (wasIncomplete && !isAnswer) this.#ask(member);
    if (!isAnswer) member.client = decoded.writes[0]?.client ?? member.client;
    if (member.wrongType !== undefined) return;
    member.wrongType = this.host.otherTypeIn?.(decoded);
    if (member.wrongType === undefined) return;
    const message = `The client's model is for the type "${member.wrongType}", and this room is of another`;
    this.settings.log('warn', 'wrong-model', { user: member.peer.access.user, message });
    member.peer.send(jsonFrame({ type: 'problem', problem: { code: 'wrong-model', message } }));
  }

  #transact(marks: Entry, change: (transaction: Y.Transaction) => void): void {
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

  #accept(member: Member): void {
    if (member.stage === 'unchecked') member.stage = 'accepted';
  }

  #answer(member: Member): void {
    if (!member.vector || member.stage === 'unchecked') return;
    this.#toAnswer.add(member);
    this.gate.wake();
  }

  /** Begins a round of the gate: applies what clients sent, and prepares the answers that are due. */
  #collect(): void {
    this.drain();
    for (const member of this.#toAnswer) {
      try {
        this.#sendAnswer(member);
      } catch (error) {
        member.peer.reject(error);
      }
    }
    this.#toAnswer.clear();
    for (const [member, id] of this.#toAcknowledge) {
      // Some of its updates are still to come, in its answer.
      if (member.isAsked) continue;
      this.#toAcknowledge.delete(member);
      const revision = this.host.revision?.();
      if (revision === undefined) sendReceipt(member.peer, id, 'skipped');
      else if (!mayWrite(member)) sendReceipt(member.peer, id, 'refused');
      else this.gate.after(() => this.receipts.stored(member.peer, id, revision));
    }
  }

  #sendAnswer(member: Member): void {
    const vector = member.vector!;
    member.vector = undefined;
    const coming = member.stage === 'accepted' ? this.host.answer?.(vector) : undefined;
    if (!coming) {
      const answer = Y.encodeStateAsUpdate(this.doc, vector);
      this.gate.after(() => this.#goLive(member, answer));
      return;
    }
    member.backlog ??= [];
    const durable = new Promise<void>((resolve) => this.gate.after(resolve));
    Promise.all([coming, durable]).then(
      ([answer]) => this.#goLive(member, answer),
      () => member.peer.close(1013, 'The document could not be sent'),
    );
  }

  #goLive(member: Member, answer: Uint8Array): void {
    const { peer, backlog = [] } = member;
    member.backlog = undefined;
    for (const frame of [syncFrame('step2', answer), ...backlog]) peer.send(frame);
    if (member.stage !== 'accepted') return;
    member.stage = 'live';
    this.host.synced?.(peer);
  }

  async #turnAway(member: Member, update: Uint8Array): Promise<void> {
    const { peer } = member;
    member.stage = 'foreign';
    member.backlog = undefined;
    this.#toAcknowledge.delete(member);
    this.#toAnswer.delete(member);
    try {
      if (!peer.access.readOnly) await this.host.keepForeign?.(update, peer.author, member.vector);
      peer.askToReload();
    } catch (error) {
      // A reload would lose the only copy.
      this.settings.log('error', 'keep-failed', { message: describeError(error) });
      peer.close(1013, 'The store is failing');
    }
  }

  async #save(member: Member, responseTo: number): Promise<void> {
    const { peer } = member;
    let status = 'failed';
    this.drain();
    if (mayWrite(member)) {
      const saving = this.host.save?.().then(() => 'success');
      status = (await saving?.catch(() => 'failed')) ?? 'skipped';
    }
    peer.send(jsonFrame({ type: 'save', responseTo, status }));
  }
}
