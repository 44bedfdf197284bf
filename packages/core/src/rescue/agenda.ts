import { IdSet, type Id } from '../ids.js';
import { hasArrived, isDeletedId } from '../yjs.js';
import type { Context } from './context.js';
import { unknownToLastMover } from './first-write.js';
import { IdMap } from './id-map.js';
import { itemsAfter } from './ledger.js';
import { compareIds, isSameId, lastOf, without } from './ranges.js';
import type { CopyRecord } from './records.js';
import type { Run } from './runs.js';
import type { Snapshot } from './snapshot.js';
import type { Loss } from './stranded.js';
import type { Trail } from './trail.js';

/** Files each record with its trail, and keeps the list of the trails that need repairing. */
export class Agenda {
  readonly stale = new Set<Trail>();
  /** The deleted items that have stranded edits. */
  readonly losses = new Map<Trail, Loss>();
  /** Records that have come ahead of the items or the deletion that they are about. */
  readonly #early = new Set<CopyRecord>();

  /** Text that a peer has dropped, until what it kept instead has arrived. */
  readonly #doubles = new Map<Trail, Snapshot[]>();
  /** For each dropped id, the ids that were kept instead. */
  readonly #winners = new IdMap<Id[]>();

  constructor(private readonly context: Context) {}

  get isWaiting(): boolean {
    return this.#early.size > 0;
  }

  file(record: CopyRecord): void {
    const { known } = this.context;
    const { kind, rank } = record;
    const trail = known.about(record);
    if (kind === 'move') this.#fileMove(trail, record);
    if (kind === 'move' || kind === 'stranded' || kind === 'deleted') {
      trail.generation = Math.max(trail.generation, rank);
    }
    if (kind === 'link' || kind === 'stranded' || kind === 'deleted') {
      trail.records ??= [];
      trail.records.push(record);
    }
    if (kind === 'link') {
      trail.depth = Math.max(trail.depth, rank);
      trail.pieces = Math.max(trail.pieces, record.edges.length / 3);
    }
    if (kind === 'dropped') for (const ids of record.ids) this.#winners.set(ids, ids, record.from);
    else for (const origin of record.from) known.unite(trail, known.at(origin));
    if (kind === 'dropped' && record.ids.some((id) => isSameId(id, record.copy))) {
      trail.beatenBy = [...(trail.beatenBy ?? []), ...record.from];
    }
    const isOwnDeletion = kind === 'deleted' && trail.absence?.isOwn && !this.losses.has(trail);
    if (kind !== 'move' && !isOwnDeletion) this.#schedule(record);
  }

  /** What a peer kept instead of a double may have gone since, and then the double is owed. */
  checkDouble(trail: Trail, remains: Snapshot): void {
    this.#doubles.set(trail, [...(this.#doubles.get(trail) ?? []), remains]);
    this.#release(trail);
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

  #fileMove(trail: Trail, record: CopyRecord): void {
    const { id, rank } = record;
    trail.placings ??= new Map();
    trail.placings.set(id.client, Math.max(id.clock, trail.placings.get(id.client) ?? 0));
    const { lastMove = record } = trail;
    if ((rank - lastMove.rank || compareIds(id, lastMove.id)) >= 0) {
      trail.lastMove = record;
      this.#doubt(trail);
    }
  }

  /** The first release deletes a copy that has lost with no record, and the winner may come later. */
  #doubt(trail: Trail): void {
    const absence = trail.unreplaced;
    if (!absence) return;
    const unknown = unknownToLastMover(this.context.ledger.names, trail, absence.assumed);
    if (!unknown.clients.size) return;
    absence.assumed = new IdSet().addAll(without(absence.assumed, unknown));
    this.stale.add(trail);
  }

  #schedule(record: CopyRecord): void {
    if (this.#isEarly(record)) {
      this.#early.add(record);
      return;
    }
    this.#early.delete(record);
    const trail = this.context.known.about(record);
    this.stale.add(trail);
    if (record.kind === 'dropped') this.#release(trail);
  }

  #isEarly({ kind, id, copy, names, from }: CopyRecord): boolean {
    const { doc } = this.context.ledger;
    if (kind === 'replay') return !hasArrived(doc, lastOf(itemsAfter(id, names)));
    if (kind === 'dropped') return !from.every((winner) => hasArrived(doc, winner));
    return kind === 'stranded' && !isDeletedId(doc, copy);
  }

  #release(trail: Trail): void {
    const { context } = this;
    const doubles = this.#doubles.get(trail);
    const isAwaited = (record: CopyRecord): boolean =>
      record.kind === 'dropped' && context.known.about(record) === trail;
    if (!doubles || [...this.#early].some(isAwaited)) return;
    this.#doubles.delete(trail);
    for (const remains of doubles) {
      if (!remains.characters.every((run) => this.#isKept(run)))
        context.compareLater(trail, remains);
    }
  }

  /**
   * Goes by ids, because the peer may know a name that this replica cannot learn. The two would then
   * replay and drop the text in turn, without end.
   */
  #isKept(double: Run): boolean {
    const { doc } = this.context.ledger;
    const isShown = (id: Id): boolean => hasArrived(doc, id) && !isDeletedId(doc, id);
    return this.#winners.parts(double).every(({ tag }) => !!tag?.length && tag.every(isShown));
  }
}
