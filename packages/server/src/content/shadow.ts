// Reading, writing and merging a large notebook takes seconds, in which no other room would be served.
// So such a room has a shadow: a copy of its Y.Doc in a worker thread, where that work is done.
//
// The shadow is one more replica. It is sent the room's updates ahead of each job, and what a job writes
// comes back as updates. Typing that arrives during a merge is therefore concurrent with it, and is kept
// as any concurrent edit is.
//
// Invariants:
//   - A job sees every update that the room had when the job was asked for.
//   - Jobs that take bytes run one at a time. The thread holds the bytes of the last one, and no others.
import { Thread } from '@ydocs/base/node';
import type * as Y from 'yjs';
import type { Base, Draft } from './base.js';
import type { Bytes, Done, SentBase, ShadowApi } from './shadow-worker.js';
import type { Merged } from './transcribe.js';

/** Updates are sent on without a job once there are so many. */
const MAX_UNSENT = 1000;

export class Shadow {
  #unsent: Uint8Array[] = [];
  /** The numbers of the bytes that the thread holds. */
  #held = new Map<Uint8Array, number>();
  #nextId = 0;
  #unfollow?: () => void;

  private constructor(private readonly thread: Thread<ShadowApi>) {}

  /** Undefined where there can be no thread. */
  static start(): Shadow | undefined {
    // By way of `lib`, so that the source finds the built module too.
    const thread = Thread.start<ShadowApi>('../../lib/content/shadow-worker.js', import.meta.url);
    return thread && new Shadow(thread);
  }

  get isAlive(): boolean {
    return !this.thread.failure;
  }

  add(update: Uint8Array): void {
    if (this.#unsent.push(update) >= MAX_UNSENT) this.#flush();
  }

  /** The shadow must have all that the document has so far. */
  follow(doc: Y.Doc): void {
    const add = (update: Uint8Array): void => this.add(update);
    doc.on('update', add);
    this.#unfollow = (): void => doc.off('update', add);
  }

  initialize(file: Uint8Array): Promise<[update: Uint8Array, clean: string | undefined]> {
    return this.thread.call('initialize', this.#send(file)[0]);
  }

  /** The document as updates that are each quick to apply. */
  slices(): Promise<Uint8Array[]> {
    this.#flush();
    return this.thread.call('slices');
  }

  /** What a client with this state vector lacks. */
  answer(vector: Uint8Array): Promise<Uint8Array> {
    this.#flush();
    return this.thread.call('answer', vector);
  }

  async draft(base: Base, always: boolean): Promise<Done<Draft | undefined>> {
    this.#flush();
    const [bytes, whole] = this.#send(base.bytes, base.whole);
    const id = this.#nextId++;
    const done = await this.thread.call('draft', sentBase(base, bytes, whole), always, id);
    if (done[0]) this.#held.set(done[0].bytes, id);
    return done;
  }

  merge(base: Base, file: Uint8Array): Promise<Done<Merged>> {
    this.#flush();
    const [bytes, whole, found] = this.#send(base.bytes, base.whole, file);
    return this.thread.call('merge', sentBase(base, bytes, whole), found);
  }

  stop(): Promise<void> {
    this.#unfollow?.();
    return this.thread.stop();
  }

  #flush(): void {
    if (!this.#unsent.length) return;
    // A shadow that has missed an update must not write a file.
    this.thread.call('apply', this.#unsent).catch(() => this.stop());
    this.#unsent = [];
  }

  #send(...all: Uint8Array[]): Bytes[] {
    const earlier = this.#held;
    this.#held = new Map();
    return all.map((bytes): Bytes => {
      const known = this.#held.get(bytes) ?? earlier.get(bytes);
      const id = known ?? this.#nextId++;
      this.#held.set(bytes, id);
      return known === undefined ? [id, bytes] : [id];
    });
  }
}

function sentBase({ hash, clean }: Base, bytes: Bytes, whole: Bytes): SentBase {
  return { hash, clean, bytes, whole };
}
