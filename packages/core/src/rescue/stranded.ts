import { IdSet } from '../ids.js';
import { isDeletedId } from '../yjs.js';
import type { Context } from './context.js';
import type { Ledger } from './ledger.js';
import { compareIds, overlaps, without } from './ranges.js';
import { pack, unpack, type CopyRecord } from './records.js';
import { cutter, isVisible, textOf, type Run } from './runs.js';
import type { Absence, Copy, Trail } from './trail.js';

const MAX_RELISTINGS = 2;

/** The stranded names of a deleted item, and their text. */
export interface Loss {
  names: IdSet;
  text: string;
}

/**
 * Brings the `stranded` records of a family that has just been mended in line with what its deleted
 * items hold unseen, and returns that. Needs an open transaction.
 */
export function recordLosses(
  { ledger }: Context,
  family: Trail[],
  live: Copy[],
  deleted: Absence[],
): Map<Trail, Loss> {
  const { doc, names } = ledger;
  const isDue = ({ copy }: CopyRecord): boolean => isDeletedId(doc, copy);
  const namesIn = (records: CopyRecord[]): IdSet =>
    new IdSet().addAll(
      records.flatMap((record) => record.names.flatMap((range) => names.parts(range))),
    );
  const listed = namesIn(family.flatMap((trail) => trail.recordsOf('stranded')));
  const seen = names.expand(
    family.flatMap((trail) => trail.deletions).flatMap((record) => record.seen),
  );
  const shownIn = ({ item }: Copy): Run[] => item.characters.filter(isVisible);
  const unseen = new Map(
    deleted.map((absence) => {
      const assumed = new IdSet().addAll(without(names.expand(absence.assumed), listed));
      return [absence.trail, without(shownIn(absence), seen, assumed)];
    }),
  );
  const safe = new IdSet().addAll(live.flatMap(shownIn)).addAll([...unseen.values()].flat());
  const losses = new Map<Trail, Loss>();
  for (const trail of family) {
    const { origin } = trail;
    const needed = new IdSet().addAll(unseen.get(trail) ?? []);
    const due = trail.recordsOf('stranded').filter(isDue);
    const standing = due.filter(({ id }) => !isDeletedId(doc, id));
    const isCovered = !without(needed, namesIn(standing)).length;
    const isNeeded = (record: CopyRecord): boolean =>
      [...namesIn([record])].some((name) => overlaps(needed, name));
    const kept = isCovered ? standing.filter(isNeeded) : [];
    // Only this replica may know why these are no loss, and the others would list them again.
    const settled = without(namesIn(standing), safe, seen, ledger.dismissed);
    if (settled.length)
      ledger.write({ kind: 'dismissed', copy: standing[0].copy, origin, names: settled });
    for (const record of standing) if (!kept.includes(record)) ledger.delete(record);
    trail.records = trail.records?.filter(
      (record) => !due.includes(record) || kept.includes(record),
    );
    if (!isCovered) list(ledger, trail.absence!, needed, !without(needed, namesIn(due)).length);
    const text = textIn(ledger, trail.recordsOf('stranded'), needed);
    if (text) losses.set(trail, { names: needed, text });
  }
  return losses;
}

/**
 * A peer deletes a record once it has put the text into a copy. That copy may be lost before it gets
 * here, so the text is listed again. It may also be on its way for long, so not for ever.
 */
function list(ledger: Ledger, absence: Absence, names: IdSet, isAgain: boolean): void {
  const { trail, id: copy, item, seen } = absence;
  absence.relisted = isAgain ? (absence.relisted ?? 0) + 1 : 0;
  if (absence.relisted > MAX_RELISTINGS) return;
  const { origin, generation: rank } = trail;
  ledger.write({ kind: 'stranded', copy, origin, rank, names: [...names], seen, item: pack(item) });
}

/** From the records and not from memory, so that it is the same on every replica. */
function textIn(ledger: Ledger, records: CopyRecord[], names: IdSet): string {
  const told = new IdSet();
  const places: Run[][] = [];
  for (const record of records.sort((a, b) => compareIds(a.id, b.id))) {
    const visible = ledger.names.rename(unpack(record.item).characters.filter(isVisible));
    places.push([]);
    for (const run of cutter([visible], [names, told])(visible)) {
      if (names.has(run) && !told.has(run)) places.at(-1)!.push(run);
      else places.push([]);
    }
    told.addAll(visible);
  }
  return places.map(textOf).filter(Boolean).join('\n');
}
