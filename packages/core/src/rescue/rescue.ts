// Keeps what people type in the items of a list while others move, reshape or delete those items.
//
// Yjs has no move. To move, split, merge or retype an item is to delete it and insert copies, and an
// edit that was made meanwhile goes with the deleted one. So whenever a copy goes, each replica
// compares what it showed with the copies that take its place, and writes what those lack. That needs
// only the document, so it works whoever typed the text, and after a reload.
//
// Glossary
//   item      A Y.Map in the list. Its texts are the Y.Texts right inside it; the rest are its fields.
//   copy      One Y.Map that is or was the item.
//   trail     An item through all its moves.
//   link      Says that an item was made from others, as by a split. Linked trails are a family.
//   name      The id under which something was first written. Every copy of it has the same name.
//   run       Characters, or one value, with consecutive names.
//   trace     A remembered run that the current copy lacks. It keeps a place for undo and positions.
//   seen      The names that a copy's writer had, visible or deleted. A record lists them.
//   owed      Visible in an earlier copy, but neither held nor seen by a current one.
//   replay    Writing an owed run into a current copy.
//   dropped   Deleted as a double, which says nothing about what people want.
//   stranded  Owed, with no current copy to go to.
//   late      Reaching a replica after the copy that it was made in has gone there.
//
// Example. A moves an item, B types "!" in it and leaves, and C has heard from B.
//
//     first copy      a l p h a !        names 1 2 3 4 5 b       as C has it when the move arrives
//     A's copy        a l p h a          names 1 2 3 4 5         its record: seen 1 to 5
//     C replays                 !        name b, after 5         b is neither held nor seen
//
// If D does the same at once, both write the very same Yjs items. If D had more of B's typing, its
// replay differs and "!" is there twice, until each of them drops the same one of the two.
//
// Invariants
//   - A name that was visible here stays visible in its family, or is listed as stranded, unless a
//     record or a tombstone shows that someone who had it deleted it.
//   - After a repair, a family shows each name at most once, and has one copy of each trail.
//   - Which double stays follows from ids and records alone, so replicas agree without talking.
//   - A dropped run is never taken for a deleted one: its record travels with its deletion.
//   - Repairs write only what is missing, so they end once all replicas have all updates.
//
// This file follows the list. `explain` adds the records that other programs do not write, `mend`
// compares copies, `orphans` brings back items whose copies have all lost, and `stranded` lists what
// has no place.
import * as Y from 'yjs';
import { IdSet, type Id } from '../ids.js';
import { settleDirty, transact } from '../transaction.js';
import {
  amend,
  deleteRange,
  deletesAnything,
  forEachNested,
  homeOf,
  idOf,
  insertAfter,
  insertedBy,
  isGone,
  nestedAt,
  nextId,
  recentTransactions,
  setEntry,
  transactionOf,
} from '../yjs.js';
import { Agenda } from './agenda.js';
import type { Alignment } from './align.js';
import { Batch, SENT } from './batch.js';
import { REPAIR, VISITOR, type Context, type Host } from './context.js';
import { readDeletions } from './deletions.js';
import { Erasures } from './erasures.js';
import { childOf, Explainer, ownParent } from './explain.js';
import { mark, namesAtStart } from './first-write.js';
import { Ledger } from './ledger.js';
import { Linker, pairUp } from './link.js';
import { Mender } from './mend.js';
import { restoreOrphans } from './orphans.js';
import { rangeAt } from './ranges.js';
import { Repairs } from './repairs.js';
import type { Run } from './runs.js';
import { Saves } from './saves.js';
import { Skeletons } from './skeletons.js';
import { addTombstones, flatten, writeRun, type Snapshot } from './snapshot.js';
import type { Item, Trail } from './trail.js';
import { Trails } from './trails.js';

/** Follows a list of items. Edits need an open transaction, and `sync` or a splice of `trails` after them. */
export class Rescue<T extends Trail = Trail> implements Context<T> {
  /** The current items, in order. */
  trails: T[] = [];
  readonly ledger: Ledger;
  readonly known: Trails<T>;
  readonly erasures = new Erasures();
  readonly skeletons: Skeletons;
  readonly saves: Saves;
  readonly agenda: Agenda = new Agenda(this);
  readonly displaced: Context['displaced'] = [];
  readonly #doc: Y.Doc;
  /** Copies that another of their trail has beaten, for the next repair to drop. */
  readonly #losers = new Set<Item>();

  constructor(
    readonly array: Y.Array<unknown>,
    readonly host: Host<T>,
    private readonly onRepaired: () => void,
  ) {
    this.#doc = array.doc!;
    this.ledger = new Ledger(this.#doc, (record) => this.agenda.file(record));
    this.known = new Trails(array, this.ledger.names, (origin) => host.createTrail(origin));
    this.skeletons = new Skeletons(this.#doc);
    this.saves = new Saves(this.#doc);
  }

  /** Takes in what the list holds. Call `note` before the observers of each transaction from now on. */
  open(): void {
    this.ledger.open();
    this.sync(new Batch(this.#doc));
    this.saves.note();
  }

  close(): void {
    this.skeletons.maps.clear();
  }

  /** Inserts an item that `fill` writes. */
  insert(after: Id | null, fill: (map: Item) => void): T {
    const map = new Y.Map<unknown>();
    const id = insertAfter(this.array, after, map);
    fill(map);
    // The first items have nothing to be taken for a copy of.
    if (this.trails.length || this.known.absent.size) mark(map);
    const trail = this.known.of(map);
    this.#enter(trail, map, this.#editing(), id);
    return trail;
  }

  remove(trail: T): void {
    const id = idOf(trail.map!);
    this.#leave(trail, this.#editing(), transactionOf(this.#doc)!);
    deleteRange(this.#doc, rangeAt(id));
  }

  /** Moves an item, or brings back a deleted one. Returns the new copy's id, if it made one. */
  place(trail: T, after: Id | null): Id | undefined {
    if (trail.map) this.remove(trail);
    else if (this.known.isPresent(trail) || !trail.absence) return undefined;
    const { origin, generation } = trail;
    const { item, seen } = trail.absence!;
    const batch = this.#editing();
    const start = nextId(this.#doc);
    const run: Run = { ...rangeAt(origin), visible: true, value: item };
    const names = flatten([run]);
    this.ledger.write({ kind: 'move', copy: origin, origin, rank: generation + 1, names, seen });
    const id = writeRun(this.array, after, run)!;
    // The copy holds all that the item did, so there is nothing to compare.
    trail.absence!.isReplaced = true;
    trail.order = item.toOrder();
    this.#enter(trail, nestedAt(this.#doc, id) as Item, batch, start);
    return id;
  }

  /** Brings back a deleted item where it was, or else at the end. */
  restore(trail: T): void {
    const id = trail.absence?.id;
    const last = this.trails.findLast(({ map }) => map)?.map;
    const isInList = id && homeOf(this.#doc, id).parent === this.array;
    if (id) this.place(trail, isInList ? id : ((last && idOf(last)) ?? null));
  }

  /** Records that items just inserted hold the text of items just removed. */
  link(removed: T[], inserted: T[], alignment: Alignment): void {
    const parents = removed.map(({ absence }) => ownParent(absence!));
    const children = inserted.map((trail) => childOf(this, trail));
    const linker = new Linker(this, parents, children, pairUp(parents, children, alignment));
    for (const draft of linker.drafts()) this.ledger.write(draft);
  }

  compareLater(trail: Trail, remains?: Snapshot): void {
    if (remains) trail.remains = [...(trail.remains ?? []), remains];
    this.agenda.stale.add(trail);
  }

  checkDouble(trail: Trail, remains: Snapshot): void {
    this.agenda.checkDouble(trail, remains);
  }

  /** Brings `trails` in line with the list, keeping one copy of each item. */
  sync(batch = this.#editing()): void {
    const { known } = this;
    const copies = new Map<T, Item>();
    batch.refresh();
    forEachNested(this.array, (map) => {
      if (!(map instanceof Y.Map) || this.#losers.has(map)) return;
      if (isGone(map)) return this.#noteGone(map);
      const trail = known.of(map);
      const rival = copies.get(trail);
      if (rival) {
        const wins = known.compare(map, rival) > 0;
        this.#lose(trail, wins ? rival : map);
        if (!wins) return;
        copies.delete(trail);
      }
      copies.set(trail, map);
    });
    for (const trail of this.trails) {
      if (trail.map && trail.map !== copies.get(trail)) this.#leave(trail, batch);
    }
    for (const [trail, map] of copies) if (!trail.map) this.#enter(trail, map, batch);
    this.trails = [...copies.keys()];
    this.host.listed();
  }

  /**
   * Takes in a transaction while the content that it deleted can still be read. Returns false if it
   * is plain typing, which needs no repair.
   */
  note(transaction: Y.Transaction): boolean {
    const { ledger, array } = this;
    const { changed, meta } = transaction;
    const queue = recentTransactions(this.#doc);
    // Yjs 13.5 opens an empty one after each remote change to a text.
    if (
      queue[0] !== transaction &&
      !changed.size &&
      !deletesAnything(transaction) &&
      !insertedBy(transaction).length
    )
      return false;
    const isTyping = queue.length === 1 && !deletesAnything(transaction) && !this.agenda.isWaiting;
    if (
      isTyping &&
      !changed.has(array as never) &&
      !ledger.isChangedBy(transaction) &&
      !this.saves.isIn(transaction) &&
      !meta.has(SENT)
    )
      return false;
    ledger.isServer ||= meta.has(SENT);
    for (const other of queue.slice(queue.indexOf(transaction))) {
      if (!ledger.isChangedBy(other)) continue;
      ledger.readSince(other);
      if (other.origin !== REPAIR) this.agenda.checkLosses();
    }
    const batch = (meta.get(this) as Batch<T> | undefined) ?? new Batch<T>(this.#doc);
    batch.refresh();
    readDeletions(this, batch, transaction);
    (meta.get(VISITOR) as ((rescue: Rescue<T>) => void) | undefined)?.(this);
    if (changed.has(array as never)) {
      if (!batch.isOwnEdit || array.length !== this.trails.length) this.sync(batch);
      new Explainer(this, batch).explain();
      // In the same update, or peers would have to guess what this replica knows.
      if (transaction.local) amend(transaction, () => ledger.flush());
      for (const trail of batch.left) {
        if (trail.absence && (!trail.absence.isOwn || trail.family)) this.agenda.stale.add(trail);
        if (ledger.isServer) this.#trustTombstones(trail);
      }
    }
    this.agenda.retry();
    this.saves.note(transaction);
    return true;
  }

  /** Call it after the observers, so that they see a moved item arrive and then change. */
  repair(): void {
    if (this.agenda.stale.size || this.#losers.size || this.ledger.hasWork) {
      transact(this.#doc, (transaction) => this.#repair(transaction), REPAIR);
      this.onRepaired();
    }
    this.skeletons.trim();
    this.known.trim();
  }

  #repair(transaction: Y.Transaction): void {
    const { ledger, known } = this;
    const batch = new Batch<T>(this.#doc);
    settleDirty(this.#doc);
    ledger.flush();
    for (const [map, key, value] of this.displaced.splice(0)) setEntry(map, key, value);
    for (const map of this.#losers) {
      const trail = known.of(map);
      if (!isGone(map)) new Repairs(this).dropCopy(trail, map, trail.map ?? map);
    }
    this.#losers.clear();
    const leave = (trail: Trail): void => this.#leave(trail as T, batch);
    const done = new Set<Trail>();
    let isRestored = false;
    for (const trail of this.agenda.stale) {
      if (done.has(trail)) continue;
      const family = trail.relatives;
      if (restoreOrphans(this, family, (orphan) => this.restore(orphan as T))) isRestored = true;
      const losses = new Mender(this, family, leave).mend();
      for (const member of family) {
        done.add(member);
        if (losses.has(member)) this.agenda.losses.set(member, losses.get(member)!);
        else this.agenda.losses.delete(member);
      }
    }
    this.agenda.stale.clear();
    if (batch.left.size || isRestored) this.sync(batch);
    ledger.sweep((record) => this.agenda.isOutdated(record));
    transaction.meta.set(this, Object.assign(new Batch(this.#doc), { isOwnEdit: true }));
  }

  #editing(): Batch<T> {
    const { meta } = transactionOf(this.#doc)!;
    if (!meta.has(this)) meta.set(this, Object.assign(new Batch(this.#doc), { isOwnEdit: true }));
    return meta.get(this) as Batch<T>;
  }

  #enter(trail: T, map: Item, batch: Batch<T>, from?: Id): void {
    const { absence, unreplaced } = trail;
    if (unreplaced) this.compareLater(trail, unreplaced.item);
    else if ((trail.records ?? trail.family) && !batch.left.has(trail)) this.compareLater(trail);
    if (!batch.left.has(trail)) batch.entered.add(trail);
    if (!absence && !batch.left.has(trail)) batch.added.push(trail);
    this.known.arrived(trail, map);
    trail.map = map;
    trail.absence = undefined;
    this.host.entered(trail, from);
  }

  /** Remembers the current copy, and lets go of it. It has been deleted, or is about to be. */
  #leave(trail: T, batch: Batch<T>, own?: Y.Transaction): void {
    const map = trail.map!;
    const id = idOf(map);
    const deleter = own ?? (isGone(map) ? batch.deleterOf(id) : undefined);
    const copy = trail.read(this.ledger, map, isGone(map) ? batch.aftermathOf(id) : undefined);
    const isOwn = !!deleter?.local;
    const mayHaveLost = trail.mayHaveLost(id, this.ledger);
    const isPlainDeletion = !!deleter && !isOwn && !this.ledger.dropped.has(id) && !mayHaveLost;
    const assumed = isPlainDeletion ? namesAtStart(this, copy) : new IdSet();
    trail.absence = { ...copy, id, assumed, isOwn };
    trail.isUndoable ||= isOwn;
    if (own) addTombstones(copy.item, batch.tombstones);
    trail.map = undefined;
    trail.order = undefined;
    batch.left.add(trail);
    this.known.left(trail);
    this.skeletons.maps.add(map);
    this.host.left(trail, isOwn ? deleter : undefined);
  }

  #lose(trail: T, map: Item): void {
    this.#losers.add(map);
    if (map === trail.map) return;
    this.compareLater(trail, trail.read(this.ledger, map).item);
    this.skeletons.maps.add(map);
  }

  /** A copy that came and went at once can still get late edits. */
  #noteGone(map: Item): void {
    if (this.known.byMap.has(map)) return;
    this.known.of(map);
    this.skeletons.maps.add(map);
  }

  /** Only clients delete on a server, so there every tombstone is a person's deletion. */
  #trustTombstones(trail: Trail): void {
    for (const item of [...(trail.remains ?? []), ...(trail.absence ? [trail.absence.item] : [])]) {
      this.erasures.addTombstones(item);
    }
  }
}
