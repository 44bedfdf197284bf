// Keeps a document's updates from its clients until they are durable, so that no client has seen
// an edit that a crash of the server could take back.
//
// The gate works in rounds. A round takes all entries and waiters so far, writes the entries, lets
// the waiters pass, and releases the entries' updates as one. What comes meanwhile is in the next.
//
//     calls    add(a) add(b)      add(c) after(f)
//     store                  |-- write a, b --------|-- write c --|
//     output                                        ^ a + b       ^ f(), then c
//
// Invariants:
//   - One round runs at a time, so updates are released in the order in which they were added.
//   - A waiter passes only when every entry that was added before it is durable.
//   - A write that fails is repeated with the same entries, until it succeeds or the gate is closed.
//     Meanwhile nothing is released: `settled` rejects, and the callbacks of `after` wait.
import { setImmediate, setTimeout } from 'node:timers/promises';
import { describeError } from '@ydocs/base/internal';
import type { AppendOptions } from '@ydocs/store';
import { ServerError } from '../error.js';
import type { Sender } from './inbox.js';

/** Something to make durable. Entries from one synchronous run of code are committed together. */
export interface Entry extends AppendOptions {
  update?: Uint8Array;
  /** It came from the store, and only has to be relayed. */
  isStored?: boolean;
  /** Who has sent it, if it is not the server's own. */
  sender?: Sender;
  /** Must succeed before the commit. It may be called again. */
  first?: () => Promise<void>;
}

export interface GateHooks {
  /** A commit is about to begin: the last chance to add to it. */
  collect(): void;
  write(entries: Entry[]): Promise<void> | undefined;
  /** Takes the updates of one commit. */
  release(updates: Uint8Array[]): void;
}

interface Waiter {
  pass(): void;
  fail?(error: ServerError): void;
}

const LONGEST_PAUSE = 2000;
/** Turns of the event loop between two rounds. They take no time unless there is other work. */
const GATHERING_TURNS = 3;

/** Holds back everything that leaves a document until what came before it is durable. */
export class Gate {
  /** Set while the store refuses the commit, which is tried until it succeeds. */
  failure?: ServerError;
  readonly #hooks: GateHooks;
  #entries: Entry[] = [];
  #waiters: Waiter[] = [];
  #isRunning = false;
  #isClosed = false;

  constructor(hooks: GateHooks) {
    this.#hooks = hooks;
  }

  add(entry: Entry): void {
    this.#entries.push(entry);
    this.wake();
  }

  /** Calls back once all so far is durable, just before the last of it is released. */
  after(pass: () => void): void {
    this.#waiters.push({ pass });
    this.wake();
  }

  /** Resolves once all so far is durable and released. Rejects if the store fails. */
  settled(): Promise<void> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((pass, fail) => {
      this.#waiters.push({ pass, fail });
      this.wake();
    });
  }

  /** Starts the rounds, unless they are running. */
  wake(): void {
    if (this.#isRunning) return;
    this.#isRunning = true;
    void this.#run();
  }

  /** Gives up on a commit that keeps failing. */
  close(): void {
    this.#isClosed = true;
  }

  async #run(): Promise<void> {
    // All that arrives in this turn of the event loop shares a transaction, a commit and a frame.
    await setImmediate();
    for (;;) {
      this.#hooks.collect();
      const entries = this.#entries;
      const waiters = this.#waiters;
      if (!entries.length && !waiters.length) break;
      this.#entries = [];
      this.#waiters = [];
      if (entries.length) {
        const isDurable = await this.#commit(entries, waiters);
        // The gate is closed. `#isRunning` stays set, so that no later round can begin.
        if (!isDurable) return;
      }
      for (const waiter of waiters) waiter.pass();
      const updates = entries.flatMap(({ update }) => update ?? []);
      if (!updates.length) continue;
      this.#hooks.release(updates);
      // On a busy server, what the clients send next then shares a round with what is waiting.
      for (let turn = 0; turn < GATHERING_TURNS; turn++) await setImmediate();
    }
    this.#isRunning = false;
  }

  /** Writes until it succeeds. Returns false if the gate was closed before that. */
  async #commit(entries: Entry[], waiters: Waiter[]): Promise<boolean> {
    for (let pause = 50; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      try {
        await this.#hooks.write(entries);
        this.failure = undefined;
        return true;
      } catch (cause) {
        this.failure = new ServerError('store-failed', describeError(cause), { cause });
        for (const waiter of [...waiters, ...this.#waiters]) waiter.fail?.(this.failure);
      }
      await setTimeout(pause, undefined, { ref: false });
      if (this.#isClosed) return false;
    }
  }
}
