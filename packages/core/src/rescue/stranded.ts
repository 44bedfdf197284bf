import { IdSet } from '../ids.js';
import { isDeletedId } from '../yjs.js';
import type { Context } from './context.js';
import type { Ledger } from './ledger.js';
import { compareIds, isSameId, keyOf, rangeAt, sharesAny, without } from './ranges.js';
import { pack, unpack, type CopyRecord } from './records.js';
import { cutter, isVisible, textOf, type Run } from './runs.js';
import type { Absence, Copy, Trail } from './trail.js';

const MAX_RELISTINGS = 2;

/** Stranded names, and their text. */
export interface Loss {
  id: string;
  names: IdSet;
  text: string;
  /** The deleted item that has them here. */
  home: Trail;
}

/** A trail's records of stranded text. Until its copy is deleted here too, one is ahead of this replica. */
export function dueRecords({ doc }: Ledger, trail: Trail): CopyRecord[] {
  return trail.recordsOf('stranded').filter(({ copy }) => isDeletedId(doc, copy));
}

/** The names that were seen by those who deleted a family's items. */
export function seenByDeleters({ names }: Ledger, family: Trail[]): IdSet {
  return names.expand(family.flatMap((trail) => trail.latestDeletions).flatMap(({ seen }) => seen));
}

function namesIn({ names }: Ledger, records: CopyRecord[]): IdSet {
  const ranges = records.flatMap((record) => record.names);
  return new IdSet().addAll(ranges.flatMap((range) => names.parts(range)));
}

const shownIn = ({ item }: Copy): Run[] => item.characters.filter(isVisible);

/** A peer that has taken text off the list may know of a move whose record this replica never got. */
function heldElsewhere({ ledger, trails, host }: Context, family: Trail[]): IdSet {
  const own = new Set(family.flatMap(({ records = [] }) => records));
  const records = [...ledger.records.values()].filter((record) => !own.has(record));
  // If nobody has deleted this item, it may be an earlier copy of one that somebody has.
  const isUnexplained = family.every((trail) => !trail.recordsOf('deleted').length);
  const deletions = isUnexplained ? records.filter(({ kind }) => kind === 'deleted') : [];
  const seen = deletions.flatMap((record) => record.seen);
  const others = records.filter(
    (record) => record.kind === 'stranded' && !isDeletedId(ledger.doc, record.id),
  );
  const shown = trails
    .flatMap((trail) => trail.readText(ledger, host.textKey) ?? [])
    .filter(isVisible);
  return namesIn(ledger, others).addAll(shown).addAll(ledger.names.expand(seen));
}

/** What a partial link omits may be in its copy after all, under ids that have no name here yet. */
function omittedInDoubt({ names }: Ledger, family: Trail[]): IdSet {
  const links = family.flatMap((trail) => trail.recordsOf('link'));
  return names.expand(links.filter(({ isPartial }) => isPartial).flatMap(({ omitted }) => omitted));
}

/**
 * Brings the `stranded` records of a family that has just been mended in line with what its deleted
 * items hold unseen, and returns that. Needs an open transaction.
 */
export function recordLosses(
  context: Context,
  family: Trail[],
  live: Copy[],
  deleted: Absence[],
): Map<Trail, Loss> {
  const { ledger } = context;
  const due = family.flatMap((trail) => dueRecords(ledger, trail));
  if (!due.length && !deleted.length) return new Map();
  const listed = namesIn(
    ledger,
    family.flatMap((trail) => trail.recordsOf('stranded')),
  );
  const safe = seenByDeleters(ledger, family).addAll(live.flatMap(shownIn));
  const standing = due.filter(({ id }) => !isDeletedId(ledger.doc, id));
  if (deleted.length && standing.length < due.length) safe.addAll(heldElsewhere(context, family));
  const unseen = new Map(
    deleted.map((absence) => {
      const assumed = new IdSet().addAll(without(ledger.names.expand(absence.assumed), listed));
      return [absence, new IdSet().addAll(without(shownIn(absence), safe, assumed))];
    }),
  );
  const lost = new IdSet().addAll([...unseen.values()].flatMap((names) => [...names]));

  // Only this replica may know why these are no loss, and the others would list them again.
  const inDoubt = omittedInDoubt(ledger, family);
  const settled = without(namesIn(ledger, standing), safe, lost, inDoubt, ledger.dismissed);
  if (settled.length) {
    const [{ copy, origin }] = standing;
    ledger.write({ kind: 'dismissed', copy, origin: origin!, names: settled });
  }
  let kept = standing.filter((record) => sharesAny(namesIn(ledger, [record]), lost));
  // A replica that lacked a move's record has listed these again, under the copy's id.
  const isProper = ({ origin }: CopyRecord): boolean =>
    family.some((trail) => isSameId(trail.origin, origin!));
  const proper = namesIn(ledger, kept.filter(isProper));
  kept = kept.filter(
    (record) => isProper(record) || without(namesIn(ledger, [record]), proper).length,
  );
  const covered = namesIn(ledger, kept);
  for (const [absence, names] of unseen) {
    if (!without(names, covered).length) continue;
    const isAgain = !without(names, namesIn(ledger, due)).length;
    if (!countListing(absence, isAgain, standing.length > 0)) {
      // Until the copy comes, this replica still shows the text, by the records that were deleted.
      kept.push(...due.filter((record) => sharesAny(namesIn(ledger, [record]), names)));
      continue;
    }
    list(ledger, absence, names);
    covered.addAll(names);
    const others = new IdSet().addAll(without(lost, names));
    kept = kept.filter((record) => sharesAny(namesIn(ledger, [record]), others));
  }
  for (const record of standing) if (!kept.includes(record)) ledger.delete(record);
  for (const trail of due.length ? family : [])
    trail.records = trail.records?.filter(
      (record) => !due.includes(record) || kept.includes(record),
    );
  return lossesIn(ledger, family, unseen, lost);
}

/**
 * A peer deletes a record once it has put the text into a copy. That copy may be lost before it gets
 * here, so the text is listed again. It may also be on its way for long, so not for ever. One more
 * turn is kept for when a peer lists the item too, which shows that the copy has gone.
 * Returns whether the text may be listed.
 */
function countListing(absence: Absence, isAgain: boolean, isListed: boolean): boolean {
  const relisted = isAgain ? (absence.relisted ?? 0) + 1 : 0;
  const limit = isListed ? MAX_RELISTINGS + 1 : MAX_RELISTINGS;
  if (relisted > limit) return false;
  absence.relisted = relisted;
  return true;
}

function list(ledger: Ledger, { trail, id: copy, item, seen }: Absence, names: IdSet): void {
  const { origin, generation: rank } = trail;
  // Text that a server has listed by itself is in no link, and yet may turn up in its family.
  const from = trail.relatives
    .filter((other) => other !== trail)
    .slice(0, 1)
    .map((other) => rangeAt(other.origin));
  ledger.write({
    kind: 'stranded',
    copy,
    origin,
    rank,
    from,
    names: [...names],
    seen,
    item: pack(item),
  });
}

/** From the records and not from memory, so that they are the same on every replica. */
function lossesIn(
  ledger: Ledger,
  family: Trail[],
  unseen: Map<Absence, IdSet>,
  lost: IdSet,
): Map<Trail, Loss> {
  const losses = new Map<Trail, Loss>();
  const told = new IdSet();
  for (const trail of [...family].sort((a, b) => compareIds(a.origin, b.origin))) {
    const names = new IdSet();
    const pieces: Run[][] = [];
    const records = dueRecords(ledger, trail).sort((a, b) => compareIds(a.id, b.id));
    for (const record of records) {
      const listed = namesIn(ledger, [record]);
      const visible = ledger.names.rename(unpack(record.item).characters.filter(isVisible));
      pieces.push([]);
      for (const run of cutter([visible], [lost, listed, told])(visible)) {
        if (!lost.has(run) || !listed.has(run) || told.has(run)) {
          pieces.push([]);
          continue;
        }
        pieces.at(-1)!.push(run);
        names.add(run);
      }
      told.addAll(names);
    }
    const [home] = [...unseen].find(([, held]) => sharesAny(names, held)) ?? [];
    const text = pieces.map(textOf).filter(Boolean).join('\n');
    if (home) losses.set(trail, { id: keyOf(records[0].origin!), names, text, home: home.trail });
  }
  return losses;
}
