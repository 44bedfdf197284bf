import { hasArrived, isDeletedId } from '../yjs.js';
import type { Context } from './context.js';
import { itemsAfter } from './ledger.js';
import { compareIds, lastOf } from './ranges.js';
import type { CopyRecord } from './records.js';
import type { Loss } from './stranded.js';
import type { Trail } from './trail.js';

/** Files each record with its trail, and keeps the list of the trails that need repairing. */
export class Agenda {
  readonly stale = new Set<Trail>();
  /** The deleted items that have stranded edits. */
  readonly losses = new Map<Trail, Loss>();
  /** Records that have come ahead of the items or the deletion that they are about. */
  readonly #early = new Set<CopyRecord>();

  constructor(private readonly context: Context) {}

  get isWaiting(): boolean {
    return this.#early.size > 0;
  }

  file(record: CopyRecord): void {
    const { known } = this.context;
    const { kind, rank } = record;
    const trail = known.about(record);
    const { lastMove = record } = trail;
    if (kind === 'move' && (rank - lastMove.rank || compareIds(record.id, lastMove.id)) >= 0) {
      trail.lastMove = record;
    }
    if (kind === 'move' || kind === 'stranded' || kind === 'deleted') {
      trail.generation = Math.max(trail.generation, rank);
    }
    if (kind === 'link' || kind === 'stranded' || kind === 'deleted') {
      trail.records ??= [];
      trail.records.push(record);
    }
    for (const origin of record.from) known.unite(trail, known.at(origin));
    const isOwnDeletion = kind === 'deleted' && trail.absence?.isOwn && !this.losses.has(trail);
    if (kind !== 'move' && !isOwnDeletion) this.#schedule(record);
  }

  /** Call it after each transaction while `isWaiting`. */
  retry(): void {
    for (const record of this.#early) this.#schedule(record);
  }

  /** A peer deletes a record of stranded text once it has put that text somewhere. */
  checkLosses(): void {
    const isDeleted = ({ id }: CopyRecord): boolean => isDeletedId(this.context.ledger.doc, id);
    for (const trail of this.losses.keys()) {
      if (trail.recordsOf('stranded').some(isDeleted)) this.stale.add(trail);
    }
  }

  isOutdated({ kind, copy }: CopyRecord): boolean {
    const { ledger, known } = this.context;
    if (kind === 'stranded' || !isDeletedId(ledger.doc, copy)) return false;
    return kind !== 'link' || !known.isPresentAt(copy);
  }

  #schedule(record: CopyRecord): void {
    const { ledger, known } = this.context;
    const { kind, id, copy, names } = record;
    const isEarly =
      kind === 'replay'
        ? !hasArrived(ledger.doc, lastOf(itemsAfter(id, names)))
        : kind === 'stranded' && !isDeletedId(ledger.doc, copy);
    if (isEarly) {
      this.#early.add(record);
      return;
    }
    this.#early.delete(record);
    this.stale.add(known.about(record));
  }
}
