import { isOwnClient } from '../derived.js';
import { IdSet } from '../ids.js';
import { idOf, isDeletedId } from '../yjs.js';
import type { Context } from './context.js';
import { FieldMender } from './fields.js';
import { place, type Judge } from './placement.js';
import { isSameId, overlaps, rangeAt, without } from './ranges.js';
import { unpack } from './records.js';
import { Repairs } from './repairs.js';
import { cutter, isVisible, type Run } from './runs.js';
import { flatten, innerOf, type Snapshot } from './snapshot.js';
import { recordLosses, type Loss } from './stranded.js';
import { byRank, type Absence, type Copy, type Trail } from './trail.js';

/** An earlier copy of a trail, or late edits to one. */
type Source = Pick<Copy, 'trail' | 'item'>;

/**
 * Compares the earlier copies of a family's items with the current ones, and writes what those lack.
 * An item that is deleted and has no successor is a place for text too: what ends up there unseen is
 * stranded. Use it once, inside an open transaction.
 */
export class Mender {
  readonly #repairs: Repairs;
  readonly #live: Copy[] = [];
  readonly #deleted: Absence[] = [];
  readonly #sources: Source[] = [];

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
    this.family.sort(byRank);
    for (const trail of this.family) if (trail.map) this.#addLive(trail);
    for (const trail of this.family) this.#addSources(trail);
    this.#mendTexts();
    for (const copy of this.#live) this.#mendFields(copy);
    for (const absence of this.#deleted) if (!absence.trail.isUndoable) this.#prune(absence.item);
    return recordLosses(this.context, this.family, this.#live, this.#deleted);
  }

  /** Of two items that were made from the same text at the same time, the first one stays. */
  #addLive(trail: Trail): void {
    const { ledger, known, host } = this.context;
    if (trail.remains?.some((item) => item.text(host.textKey))) host.shareText(trail.map!);
    // This copy has outlived the deletion of another, so that says nothing about it.
    const generation = known.generationOf(trail.map!);
    trail.records = trail.records?.filter(
      ({ kind, rank }) => kind !== 'deleted' || rank > generation,
    );
    const copy = trail.read(ledger);
    const copied = copy.item.characters.filter(
      (run) => run.visible && ledger.names.recordOf(run.at!)?.kind !== 'replay',
    );
    const isBeaten = this.#live.some(({ trail: winner }) => {
      const taken = ledger.names.expand(winner.recordsOf('link').flatMap(({ names }) => names));
      return known.isSameItem(winner, trail) || copied.some((run) => overlaps(taken, run));
    });
    if (!isBeaten) {
      this.#live.push(copy);
      return;
    }
    const id = idOf(trail.map!);
    this.leave(trail);
    this.#repairs.drop(trail, id, [rangeAt(id)]);
  }

  #addSources(trail: Trail): void {
    const { doc, names } = this.context.ledger;
    const { absence } = trail;
    // Until its copy is deleted here too, a record is ahead of this replica.
    const stranded = trail.recordsOf('stranded').filter(({ copy }) => isDeletedId(doc, copy));
    const items = [
      ...(absence && !absence.isReplaced ? [absence.item] : []),
      ...stranded.map(({ item }) => unpack(item)),
      ...(trail.remains ?? []),
    ];
    trail.remains = undefined;
    if (!items.length) return;
    for (const text of items.flatMap((item) => item.texts)) text.runs = names.rename(text.runs);
    if (absence) absence.seen = names.expand(absence.seen);
    // What it was merged into may have lost, and be handing its text on.
    const isHandedOn = this.#sources.some(
      (source) => source.trail.descendsFrom(trail) && !!this.#live.length,
    );
    if (trail.map || isHandedOn || items.some((item) => this.#homeOf({ trail, item }))) {
      if (absence && trail.isUndoable)
        Object.assign(absence, { isReplaced: true, assumed: absence.seen });
      else trail.absence = undefined;
    } else {
      const [item] = items;
      const [record] = stranded;
      for (const entry of item.textEntries) entry.visible = true;
      const visible = flatten(item.runs);
      trail.absence ??= {
        trail,
        item,
        id: (record ?? trail.deletions[0])?.copy ?? trail.origin,
        seen: names.expand(record?.seen ?? []).addAll(visible),
        assumed: new IdSet().addAll(record ? visible : []),
      };
      trail.absence.isReplaced = false;
      this.#deleted.push(trail.absence);
    }
    for (const item of items) {
      if (!this.#deleted.some((deleted) => deleted.item === item))
        this.#sources.push({ trail, item });
    }
  }

  /** The item that holds an earlier copy's text now, or that has taken its place. */
  #homeOf({ trail, item }: Source): Copy | undefined {
    const { known } = this.context;
    const isHeld = (run: Run): boolean => run.visible || (!!run.at && run.gone !== 'dropped');
    const names = new IdSet().addAll(item.characters.filter(isHeld));
    const places = [...this.#live, ...this.#deleted];
    return (
      places.find((other) => known.isSameItem(other.trail, trail)) ??
      places.find((other) => known.isSuccessor(other.trail, trail)) ??
      places.find((other) =>
        other.item.characters.some((run) => isHeld(run) && overlaps(names, run)),
      )
    );
  }

  #mendTexts(): void {
    const { ledger, erasures } = this.context;
    const repairs = this.#repairs;
    const places = [...this.#live, ...this.#deleted];
    const deletions = this.family.flatMap((trail) => trail.deletions).flatMap(({ seen }) => seen);
    const settled = [erasures.names, ledger.dismissed, ledger.names.expand(deletions)];
    const seen = new IdSet();
    for (const copy of places) seen.addAll(copy.seen);
    settled.push(seen);

    const texts = places.flatMap(({ item }) => item.texts);
    const earlier = this.#sources.flatMap((source) => this.#textsOf(source));
    const cut = cutter(
      [...texts, ...earlier].map(({ runs }) => runs),
      settled,
    );
    for (const text of texts) text.runs = cut(text.runs);
    const lists = this.#live.flatMap(({ trail, item }) =>
      item.texts.map((list) => ({ trail, list })),
    );
    repairs.settle(lists);
    const judge: Judge = {
      isOwed: (run, twin) =>
        !settled.some((names) => names.has(run)) &&
        !(twin?.gone === 'deleted' && repairs.isCopied(run)),
      // A relay reports late typing as deleted, so a tombstone counts only against a whole copy.
      match(run, twin) {
        if (run.gone === 'deleted' && twin.visible && repairs.isCopied(twin)) repairs.erase(twin);
      },
    };
    for (const { runs, fallback } of earlier) place(cut(runs), texts, fallback, judge);
    for (const list of lists) repairs.replay(list);
    for (const { trail, item } of this.#live) {
      trail.order = item.characters.every(({ at }) => at) ? undefined : item.toOrder();
    }
    for (const absence of this.#deleted) this.#settleDeleted(absence);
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
    absence.assumed = new IdSet().addAll(
      without(assumed, new IdSet().addAll(wanted.filter(isVisible))),
    );
  }

  #textsOf(source: Source): { runs: Run[]; fallback?: Snapshot }[] {
    const home = this.#homeOf(source);
    return source.item.textEntries.map((entry) => {
      let { runs } = innerOf(entry)!;
      const twin = home?.item.entry(entry.key);
      // Two copies of a plain string were each made a shared text, under a client of its own.
      if (twin && !isSameId(twin, entry) && twin.clock === 0 && entry.clock === 0) {
        runs = runs.map((run) =>
          run.client === entry.client ? { ...run, client: twin.client } : run,
        );
      }
      return { runs, fallback: home?.item.text(entry.key) };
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
  #prune(item: Snapshot): void {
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
