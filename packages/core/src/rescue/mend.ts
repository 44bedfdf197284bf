import { isOwnClient } from '../derived.js';
import { IdSet, type IdRange } from '../ids.js';
import { idOf } from '../yjs.js';
import type { Context } from './context.js';
import { withEdges } from './edges.js';
import { FieldMender } from './fields.js';
import { nameLostReplays } from './lost-replays.js';
import { absorb, place } from './placement.js';
import { isSameId, overlaps, without } from './ranges.js';
import { isSeenExact, unpack, type CopyRecord } from './records.js';
import { Repairs } from './repairs.js';
import { cutter, isVisible, type Run } from './runs.js';
import { flatten, innerOf, type Snapshot } from './snapshot.js';
import { dueRecords, recordLosses, seenByDeleters, type Loss } from './stranded.js';
import { byDescent, byRank, type Absence, type Copy, type Trail } from './trail.js';
import { returnedFor, undoneIn, wentByUndo } from './undone.js';

/** An earlier copy of a trail, or late edits to one. */
interface Source extends Pick<Copy, 'trail' | 'item'> {
  /** The item that holds its text now, or that has taken its place. */
  home: Copy;
  /** It was dropped because another copy beat it. */
  isRival: boolean;
}

/**
 * Compares the earlier copies of a family's items with the current ones, and writes what those lack.
 * An item that is deleted and has no successor is a place for text too: what ends up there unseen is
 * stranded. Use it once, inside an open transaction.
 */
export class Mender {
  readonly #repairs: Repairs;
  readonly #live: Copy[] = [];
  readonly #deleted: Absence[] = [];
  /** The last copies whose text has gone on into other items, each with its late edits. */
  readonly #replaced: [Absence, Snapshot[]][] = [];
  readonly #sources: Source[] = [];
  /** The names that each current copy took from other items. */
  readonly #taken = new Map<Copy, IdSet>();

  constructor(
    private readonly context: Context,
    private readonly family: Trail[],
    /** Takes a trail's copy out of the list, without deleting it. */
    private readonly leave: (trail: Trail) => void,
  ) {
    this.#repairs = new Repairs(context);
  }

  /** Returns what is stranded. */
  mend(): Map<Trail, Loss> {
    const undone = undoneIn(this.family);
    const beaten = new Set([...undone.values()].flat());
    this.family.sort((a, b) => Number(beaten.has(a)) - Number(beaten.has(b)) || byRank(a, b));
    for (const trail of this.family) if (trail.map) this.#addLive(trail, undone);
    const waiting: Trail[] = [];
    for (const trail of this.family.sort(byDescent)) this.#addSources(trail, waiting);
    for (const trail of waiting) this.#addSources(trail);
    this.#mendTexts();
    for (const copy of this.#live) this.#mendFields(copy);
    // A peer that is behind may yet copy one of these, with those edits in it.
    for (const [absence, late] of this.#replaced) absorb(absence, late);
    for (const { absence, isUndoable } of this.family) {
      if (absence && !isUndoable) this.#prune(absence);
    }
    return recordLosses(this.context, this.family, this.#live, this.#deleted);
  }

  /** Of two items that were made from the same text at the same time, the first one stays. */
  #addLive(trail: Trail, undone: Map<Trail, Trail[]>): void {
    const { ledger, known, host } = this.context;
    if (trail.remains?.some((item) => item.text(host.textKey))) host.shareText(trail.map!);
    for (const record of trail.recordsOf('deleted')) record.isOutlived = true;
    const copy = trail.read(ledger);
    const copied = copy.item.characters.filter(
      (run) => run.visible && ledger.names.recordOf(run.at!)?.kind !== 'replay',
    );
    const winner =
      this.#live.find((other) => undone.get(other.trail)?.includes(trail)) ??
      this.#live.find((other) => known.isSameItem(other.trail, trail)) ??
      this.#live.find((other) => copied.some((run) => overlaps(this.#taken.get(other)!, run)));
    if (winner) {
      const map = trail.map!;
      this.leave(trail);
      this.#repairs.dropCopy(trail, map, winner.trail.map!);
      return;
    }
    trail.outlivedUndo = returnedFor(trail).length > 0;
    this.#live.push(copy);
    this.#taken.set(
      copy,
      ledger.names.expand(trail.recordsOf('link').flatMap(({ names }) => names)),
    );
  }

  /** A beaten or undone trail with no home yet goes to `waiting`: a later one may have its text. */
  #addSources(trail: Trail, waiting?: Trail[]): void {
    const { ledger } = this.context;
    const { names } = ledger;
    const { absence, unreplaced, remains = [] } = trail;
    const stranded = dueRecords(ledger, trail);
    const copies = new Map(stranded.map(({ item, copy }) => [unpack(item), copy]));
    const items = [...(unreplaced ? [unreplaced.item] : []), ...copies.keys(), ...remains];
    if (!items.length) return;
    for (const text of new Set([...items, absence?.item].flatMap((item) => item?.texts ?? [])))
      text.runs = names.rename(text.runs);
    if (absence) absence.seen = names.expand(absence.seen);
    let home = this.#homeOf(trail, items);
    if (!home && waiting && (ledger.dropped.has(trail.lastCopy) || wentByUndo(trail))) {
      waiting.push(trail);
      return;
    }
    trail.remains = undefined;
    if (!home) {
      home = this.#asDeleted(trail, items[0], stranded[0]);
      this.#deleted.push(trail.absence!);
    } else if (absence) {
      Object.assign(absence, { isReplaced: true, assumed: absence.seen });
      this.#replaced.push([absence, remains]);
    }
    for (const item of items) {
      const copy = item.type ? idOf(item.type) : copies.get(item);
      const isRival = !!copy && ledger.dropped.has(copy);
      if (item === home.item) continue;
      nameLostReplays(ledger, item, home.item);
      this.#sources.push({ trail, item, home, isRival });
    }
  }

  /** A trail's last copy. If this replica never saw that, `item` stands for it. */
  #asDeleted(trail: Trail, item: Snapshot, record: CopyRecord | undefined): Absence {
    for (const entry of item.textEntries) entry.visible = true;
    const visible = flatten(item.runs);
    trail.absence ??= {
      trail,
      item,
      id: (record ?? trail.deletions[0])?.copy ?? trail.origin,
      seen: this.context.ledger.names.expand(record?.seen ?? []).addAll(visible),
      assumed: new IdSet().addAll(record ? visible : []),
    };
    trail.absence.isReplaced = false;
    if (this.#hasLostHeir(trail)) trail.absence.assumed = new IdSet();
    return trail.absence;
  }

  #homeOf(trail: Trail, items: Snapshot[]): Copy | undefined {
    const { known } = this.context;
    const isHeld = (run: Run): boolean => run.visible || (!!run.at && run.gone !== 'dropped');
    const names = new IdSet().addAll(items.flatMap((item) => item.characters).filter(isHeld));
    const sharesText = ({ item }: Pick<Copy, 'item'>): boolean =>
      item.characters.some((run) => isHeld(run) && overlaps(names, run));
    const places = [...this.#live, ...this.#deleted];
    return (
      places.find((other) => known.isSameItem(other.trail, trail)) ??
      places.find((other) => known.isSuccessor(other.trail, trail)) ??
      places.find(sharesText) ??
      this.#sources.find(sharesText)?.home ??
      // What it was merged into may have lost, and handed its text on.
      this.#sources.find((source) => source.trail.descendsFrom(trail))?.home ??
      (this.#hasLostHeir(trail) ? places[0] : undefined)
    );
  }

  /** Whether a trail went, with no person's deletion, to make room for one that has lost since. */
  #hasLostHeir(trail: Trail): boolean {
    return (
      !trail.deletions.length &&
      this.family.some((other) => other.beatenBy && other.descendsFrom(trail))
    );
  }

  #mendTexts(): void {
    const { ledger, erasures } = this.context;
    const repairs = this.#repairs;
    const places = [...this.#live, ...this.#deleted];
    const seen = new IdSet();
    for (const copy of places) seen.addAll(copy.seen);
    const leftBehind = new IdSet().addAll(
      [...this.#live, ...this.#sources].flatMap((copy) => this.#leftBehindBy(copy)),
    );
    const settled = [erasures.names, ledger.dismissed, ledger.erased, seen, leftBehind];
    const links = this.family.flatMap((trail) => trail.recordsOf('link'));
    // What was taken for a deletion may have been a reshape, whose copy has lost since.
    const deleted = seenByDeleters(ledger, this.family);
    const omitting = links.filter((link) => link.omitted.length);
    const omissions = new Map(
      this.#sources.map(({ trail }) => [trail, this.#omittedAfter(trail, omitting)]),
    );

    const texts = places.flatMap(({ item }) => item.texts);
    const earlier = this.#sources.flatMap((source) => this.#textsOf(source, links));
    const cut = cutter(
      [...texts, ...earlier].map(({ runs }) => runs),
      [...settled, deleted, ...[...omissions.values()].filter(({ clients }) => clients.size)],
    );
    for (const text of texts) text.runs = cut(text.runs);
    const lists = this.#live.flatMap(({ trail, item }) =>
      item.texts.map((list) => ({ trail, list })),
    );
    repairs.settle(lists);
    for (const run of lists.flatMap(({ list }) => list.runs).filter(isVisible)) {
      if (ledger.erased.has(run) || (leftBehind.has(run) && !this.#mayBeRedone(run)))
        repairs.erase(run);
    }
    for (const { runs, fallback, source } of earlier) {
      const { trail, isRival } = source;
      place(cut(runs), texts, fallback, {
        isRival,
        isJoint: (run) => isRival && trail.isJoint(run),
        isOwed: (run, twin) =>
          !settled.some((set) => set.has(run)) &&
          (isRival || !(deleted.has(run) || omissions.get(trail)!.has(run))) &&
          !(twin?.gone === 'deleted' && repairs.isCopied(run)),
        match: (run, twin) => repairs.carryDeletion(run, twin),
      });
    }
    for (const list of lists) repairs.replay(list);
    for (const { trail, item } of this.#live) {
      trail.order = item.characters.every(({ at }) => at) ? undefined : item.toOrder();
    }
    for (const absence of this.#deleted) this.#settleDeleted(absence);
  }

  /** If a trail shows what its own link or an earlier one omitted, a rival has brought that back. */
  #omittedAfter(trail: Trail, links: CopyRecord[]): IdSet {
    const { ledger, known } = this.context;
    const later = links.filter((link) => {
      const other = known.about(link);
      return other !== trail && !trail.descendsFrom(other);
    });
    // An omitted id can turn out to be another copy of what the link has.
    const omittedBy = (link: CopyRecord): IdRange[] => [
      ...ledger.names.expand(link.omitted, ledger.names.expand(link.names)),
    ];
    return new IdSet().addAll(later.flatMap(omittedBy));
  }

  /** What had been deleted when a copy was written by a move, and so has no tombstone in it. */
  #leftBehindBy({ trail, item: { type } }: Pick<Copy, 'trail' | 'item'>): IdRange[] {
    const { ledger } = this.context;
    const { names, dropped } = ledger;
    const record = type && names.recordOf(idOf(type));
    if (record?.kind !== 'move' || !isSeenExact(record)) return [];
    // The line break that a split left out is back, if that split has been undone or has lost.
    const isVoid =
      dropped.has(record.copy) || this.#live.some((copy) => trail.descendsFrom(copy.trail));
    const links = isVoid ? this.family.flatMap((other) => other.recordsOf('link')) : [];
    const accounted = [...record.names, ...links.flatMap(({ seen }) => seen)];
    return without(new IdSet().addAll(ledger.seenBy(record)), names.expand(accounted));
  }

  /** What a reshape wrote, such as a merge's line breaks, is left behind by its undo and is back after redo. */
  #mayBeRedone({ client, clock }: Run): boolean {
    return this.family.some(
      ({ depth, origin }) => depth && origin.client === client && origin.clock < clock,
    );
  }

  #settleDeleted(absence: Absence): void {
    const { ledger, erasures } = this.context;
    const { trail, item, seen, assumed } = absence;
    for (const run of item.characters)
      run.visible &&= !ledger.dismissed.has(run) && !erasures.names.has(run);
    seen.addAll(item.characters.filter(isVisible));
    // The item may have gone only to make room for a copy that has lost since.
    const wanted = this.#sources.flatMap((source) =>
      source.trail === trail ? [] : source.item.characters,
    );
    // By name, or the ids of its copies would still stand for the wanted text.
    absence.assumed = ledger.names.expand(assumed, new IdSet().addAll(wanted.filter(isVisible)));
  }

  #textsOf(
    source: Source,
    links: CopyRecord[],
  ): { runs: Run[]; fallback?: Snapshot; source: Source }[] {
    const { item, home } = source;
    return item.textEntries.map((entry) => {
      let { runs } = innerOf(entry)!;
      const twin = home.item.entry(entry.key);
      // Two copies of a plain string were each made a shared text, under a client of its own.
      if (twin && !isSameId(twin, entry) && twin.clock === 0 && entry.clock === 0) {
        runs = runs.map((run) =>
          run.client === entry.client ? { ...run, client: twin.client } : run,
        );
      }
      if (source.trail.absence)
        runs = this.context.ledger.names.rename(withEdges(entry, runs, links));
      return { runs, fallback: home.item.text(entry.key), source };
    });
  }

  #mendFields(copy: Copy): void {
    const { ledger, known } = this.context;
    const { trail } = copy;
    const earlier = this.#sources.filter((source) => known.isSameItem(source.trail, trail));
    new FieldMender(this.context, this.#repairs, copy).mend(earlier.shift()?.item);
    for (const { item } of earlier) {
      new FieldMender(this.context, this.#repairs, trail.read(ledger)).mend(item);
    }
  }

  /** Lets go of the array elements that others wrote, which can be large. */
  #prune(absence: Absence): void {
    if (absence.fieldNames) return;
    const { item } = absence;
    absence.fieldNames = new IdSet().addAll(
      flatten(item.runs.filter(({ key }) => !item.text(key))),
    );
    const isOwn = ({ client }: Run): boolean => isOwnClient(this.context.ledger.doc, client);
    for (const entry of item.runs) {
      const inner = innerOf(entry);
      if (inner?.kind !== 'array') continue;
      inner.runs = inner.runs.map((run) =>
        flatten([run]).some(isOwn) ? run : { ...run, visible: false, value: undefined },
      );
    }
  }
}
