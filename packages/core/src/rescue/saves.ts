// When a file changes on disk, Jupyter's server replaces the cells that differ, and does not say what it
// had seen. But it has seen what it saved, and it writes the state's `hash` with each save.
import * as Y from 'yjs';
import { IdSet } from '../ids.js';
import { currentEntry } from '../yjs.js';
import type { Absence } from './trail.js';

/** Remembers what this replica had when it last heard of a save. */
export class Saves {
  readonly #state: Y.Map<unknown>;
  #saver?: number;
  #clocks = new Map<number, number>();

  constructor(private readonly doc: Y.Doc) {
    this.#state = doc.getMap('state');
  }

  isIn({ changed }: Y.Transaction): boolean {
    return !!changed.get(this.#state as never)?.has('hash');
  }

  /** Call it at the start, and after each transaction has been explained. */
  note(transaction?: Y.Transaction): void {
    if (transaction && !this.isIn(transaction)) return;
    this.#saver = currentEntry(this.#state, 'hash')?.client;
    this.#clocks = Y.decodeStateVector(Y.encodeStateVector(this.doc));
  }

  isSaver(client: number): boolean {
    return client === this.#saver;
  }

  /** The names of an item's characters that the last save is taken to hold. */
  savedIn({ item }: Absence): IdSet {
    const names = new IdSet();
    for (const { client, clock, length, at, visible } of item.characters) {
      const saved = visible && at ? (this.#clocks.get(at.client) ?? 0) - at.clock : 0;
      if (saved > 0) names.add({ client, clock, length: Math.min(length, saved) });
    }
    return names;
  }
}
