import { deleteRange, IdSet, idOf, isOwnClient, type Id } from '@ydocs/core/internal';
import * as Y from 'yjs';
import { keyOf, lastOf } from './id-map.js';
import type { MoveLog } from './log.js';
import { byName, cutter, weave, type Run } from './runs.js';
import { flatten, Snapshot, writeRun } from './snapshot.js';
import type { Trail } from './trail.js';

/** Rounds in which authors put their replays in order, per copy of a cell. It ensures an end. */
const MAX_ROUNDS = 16;

/**
 * Brings this replica's own edits into the current copy of a cell. Only the author replays an
 * edit, which is what makes it happen once; only the author still has it after a relay has
 * collected the old copy. `erased` names all that this replica has deleted.
 */
export function replay(trail: Trail, log: MoveLog, erased: IdSet): void {
  const map = trail.map!;
  const doc = map.doc!;
  const held = new IdSet();
  const live = Snapshot.read(map, { origins: log.origins, seen: held });
  const moverSaw = log.moveOf(map)?.seen ?? new IdSet();
  const originals: Run[] = [];
  const neighbours = new IdSet();
  const writes: (() => void)[] = [];

  const isMine = (id: Id): boolean => isOwnClient(doc, id.client);
  const isOwed = (run: Run): boolean =>
    isMine(run) &&
    run.value !== undefined &&
    !held.has(run) &&
    !erased.has(run) &&
    // The mover may have seen a displaced run deleted, but not yet put back.
    (!moverSaw.has(run) || (run.visible && !!trail.displaced?.has(run)));
  const remove = (run: Run): void => deleteRange(doc, { ...run.at!, length: run.length });
  const descend = (run: Run, old?: Run): void => {
    if (!(run.value instanceof Snapshot)) return;
    const past = old?.value instanceof Snapshot && keyOf(old) === keyOf(run) ? old.value.runs : [];
    (run.value.type instanceof Y.Map ? mendMap : mendList)(run.value, past);
  };

  const mendMap = ({ type, runs }: Snapshot, past: Run[]): void => {
    const entries = new Map(past.map((run) => [run.key, run]));
    for (const run of runs) {
      const old = entries.get(run.key);
      if (run.visible && old?.visible === false && erased.has(run)) remove(run);
      else descend(run, old);
    }
    for (const run of past.filter(isOwed)) {
      flatten(run, originals);
      writes.push(() => writeRun(type, null, run));
    }
  };

  const mendList = ({ type, runs }: Snapshot, past: Run[]): void => {
    const unerased = runs.concat(past).flatMap((run) => erased.gaps(run));
    const cut = cutter(runs, past, unerased, moverSaw);
    [runs, past] = [cut(runs), cut(past)];
    const remembered = byName(past);
    const strays = type instanceof Y.Text ? findStrays(runs, past) : new Set<Run>();
    if (strays.size) past = weave(past, runs);
    const moved = byName([...strays]);
    for (const run of strays) {
      remove(run);
      (trail.displaced ??= new IdSet()).add(run);
    }
    const kept = runs.filter((run) => !moved.has(keyOf(run)));
    const current = byName(kept);
    let after: Id | null = null;
    for (const run of weave(kept, past)) {
      const name = keyOf(run);
      if (!isMine(run) && remembered.has(name) && !moverSaw.has(run)) neighbours.add(run);
      if (run.at) {
        const isDouble = isMine(run) && current.get(name) !== run;
        if (run.visible && (erased.has(run) || isDouble)) remove(run);
        else descend(run, remembered.get(name));
        writes.push(() => (after = lastOf({ ...run.at!, length: run.length })));
      } else if (moved.has(name) ? !erased.has(run) : isOwed(run)) {
        flatten(run, originals);
        writes.push(() => (after = writeRun(type, after, moved.get(name) ?? run)));
      }
    }
  };

  // Authors who replay into one gap at once get Yjs's order, not the one that they typed in. Of
  // two runs, the one gives way whose author knew of the other; if both did, the higher client's.
  const findStrays = (runs: Run[], past: Run[]): Set<Run> => {
    const strays = new Set<Run>();
    if (!trail.rounds || trail.rounds > MAX_ROUNDS) return strays;
    const names = byName(past);
    const order = new Map(
      past.map((run, i) => [names.get(keyOf(run)) === run ? keyOf(run) : '', i]),
    );
    const placed = runs
      .filter((run) => run.visible)
      .map((run, index) => ({
        run,
        index,
        wanted: order.get(keyOf(run)),
        record: log.origins.get(run.at!).tag,
      }));
    const guides = placed.filter(
      ({ run, wanted, record }) =>
        wanted !== undefined && record?.generation === 0 && !isMine(run.at!),
    );
    for (const { run, index, wanted, record } of placed) {
      if (!isMine(run) || !isMine(run.at!) || record?.generation) continue;
      const isStray =
        // What was typed since follows the text that it was typed after.
        wanted === undefined
          ? strays.has(placed[index - 1]?.run)
          : guides.some(
              (guide) =>
                wanted < guide.wanted! !== index < guide.index &&
                (guide.record!.id.client < run.client || !guide.record!.seen.has(run)),
            );
      if (isStray) strays.add(run);
    }
    return strays;
  };

  mendMap(live, trail.past?.runs ?? []);
  if (!originals.length) return;
  trail.rounds++;
  log.write(originals, neighbours, { into: idOf(map) });
  for (const write of writes) write();
}
