import type * as Y from 'yjs';
import { IdSet, type Id } from '../ids.js';
import { forEachSpan, insertedBy, recentDeletions } from '../yjs.js';
import type { Aftermath } from './read.js';
import type { Run } from './runs.js';
import type { Trail } from './trail.js';

/** The key in a transaction's `meta` under which a server lists the updates that it is applying. */
export const SENT = 'ydocs:sent';

/**
 * One update as a client sent it to a server. That shows what Yjs does not: which deletions the
 * client made itself, and so what it had seen. It holds only for a server that the client talks to
 * directly, since a relay adds its own deletions.
 */
export interface Sent {
  deleted: IdSet;
  /** It is the answer to a state vector, and so lists every deletion that its client knows. */
  isWhole: boolean;
}

/**
 * The changes whose deleted content can still be read. That is more than one transaction if an
 * observer has opened others, which Yjs runs before it reports them.
 */
export class Batch<T extends Trail = Trail> {
  /** The trails whose current copy has gone. */
  readonly left = new Set<T>();
  /** The trails that have got a copy, and had none before. */
  readonly entered = new Set<Trail>();
  /** Those of them that this replica had never seen. */
  readonly added: T[] = [];
  /** The tombstones in the copies that this replica removed. It may have made some just before. */
  readonly tombstones: Run[] = [];
  /** The list has been edited through the rescue, and so is up to date. */
  isOwnEdit = false;
  #deletions?: Map<Y.Transaction, IdSet>;
  #sent?: Sent[];
  #writersOfGone?: Set<number>;

  constructor(private readonly doc: Y.Doc) {}

  get deletions(): Map<Y.Transaction, IdSet> {
    this.#deletions ??= recentDeletions(this.doc);
    return this.#deletions;
  }

  get isSent(): boolean {
    return [...this.deletions.keys()].some(({ meta }) => meta.has(SENT));
  }

  /** The updates from clients that delete something. */
  get sent(): Sent[] {
    this.#sent ??= [...this.deletions.keys()]
      .flatMap(({ meta }) => (meta.get(SENT) as Sent[] | undefined) ?? [])
      .filter(({ deleted }) => deleted.clients.size);
    return this.#sent;
  }

  /** The clients who wrote those elements of an array that arrived deleted. */
  writersOfGone(array: Y.Array<unknown>): Set<number> {
    if (this.#writersOfGone) return this.#writersOfGone;
    const writers = new Set<number>();
    for (const range of [...this.deletions.keys()].flatMap(insertedBy)) {
      forEachSpan(this.doc, range, ({ deleted, client }, parent) => {
        if (deleted && parent === array) writers.add(client);
      });
    }
    this.#writersOfGone = writers;
    return writers;
  }

  /** Call it once the transaction may have deleted more. */
  refresh(): void {
    this.#deletions = undefined;
    this.#sent = undefined;
  }

  deleterOf(id: Id): Y.Transaction | undefined {
    for (const [transaction, deleted] of this.deletions) if (deleted.has(id)) return transaction;
    return undefined;
  }

  /** How to read a deleted copy. If it was deleted before, just its late edits are visible. */
  aftermathOf(copy: Id): Aftermath {
    const recent = [...this.deletions.values()];
    const sent = this.sent.map(({ deleted }) => deleted);
    const byHand = sent.filter((deleted) => !deleted.has(copy));
    const isFresh = !!this.deleterOf(copy);
    return {
      sets: [...recent, ...sent],
      fateOf(ids) {
        if (byHand.some((deleted) => deleted.has(ids))) return 'deleted';
        if (recent.some((deleted) => deleted.has(ids))) return 'spared';
        return isFresh ? 'deleted' : undefined;
      },
    };
  }
}
