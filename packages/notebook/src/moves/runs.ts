import { searchRanges, type Id, type IdRange } from '@ydocs/core/internal';
import { keyOf } from './id-map.js';

/**
 * Characters, an array element or a map's value, named by the ids that they were first written
 * under. That name stays the same through every copy.
 */
export interface Run extends IdRange {
  /** Where it is in the type that was read. Absent for a run that is only remembered. */
  at?: Id;
  /** In a map, its key. */
  key?: string;
  visible: boolean;
  /** A string in a text; else a plain value or a `Snapshot`. Absent once collected. */
  value?: unknown;
}

/** Gives a function that splits runs wherever one of these ranges begins or ends. */
export function cutter(...lists: Iterable<IdRange>[]): (runs: Run[]) => Run[] {
  const cuts = new Map<number, { clock: number; len: 0 }[]>();
  for (const list of lists) {
    for (const { client, clock, length } of list) {
      if (!cuts.has(client)) cuts.set(client, []);
      cuts.get(client)!.push({ clock, len: 0 }, { clock: clock + length, len: 0 });
    }
  }
  cuts.forEach((points) => points.sort((a, b) => a.clock - b.clock));
  return (runs) =>
    runs.flatMap((run) => {
      const points = cuts.get(run.client) ?? [];
      const parts: Run[] = [];
      for (let from = 0; from < run.length;) {
        const next = points[searchRanges(points, run.clock + from)]?.clock ?? Infinity;
        const to = Math.min(run.length, next - run.clock);
        if (to - from === run.length) return run;
        parts.push({
          ...run,
          clock: run.clock + from,
          length: to - from,
          at: run.at && { client: run.at.client, clock: run.at.clock + from },
          value: (run.value as string | undefined)?.slice(from, to),
        });
        from = to;
      }
      return parts;
    });
}

/** Each run by its name. Of two copies of one run, the visible one or else the later counts. */
export function byName(runs: Run[]): Map<string, Run> {
  const names = new Map<string, Run>();
  for (const run of runs) if (!names.get(keyOf(run))?.visible) names.set(keyOf(run), run);
  return names;
}

/**
 * Adds to `primary` the runs that only `secondary` has, each after its neighbour there, passed
 * through `adopt`. Both must have been cut at each other's ends.
 */
export function weave(
  primary: Run[],
  secondary: Run[],
  adopt = (run: Run): Run => ({ ...run, at: undefined }),
): Run[] {
  const inPrimary = byName(primary);
  const inSecondary = byName(secondary);
  const first: Run[] = [];
  const following = new Map<Run, Run[]>();
  let gap = first;
  for (const run of secondary) {
    if (inSecondary.get(keyOf(run)) !== run) continue;
    const twin = inPrimary.get(keyOf(run));
    if (twin) following.set(twin, (gap = []));
    else gap.push(adopt(run));
  }
  return first.concat(primary.flatMap((run) => [run].concat(following.get(run) ?? [])));
}
