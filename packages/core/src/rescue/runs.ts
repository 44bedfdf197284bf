import { searchRanges, type Id, type IdRange, type IdSet } from '../ids.js';
import { keyOf, rangeAt } from './ranges.js';

/** Characters, an array's element or a map's value. The range is their name. */
export interface Run extends IdRange {
  /** Its id in the copy that was read. Absent if it is only remembered, or has yet to be written. */
  at?: Id;
  /** In a map, its key. */
  key?: string;
  visible: boolean;
  /** Why it is not visible, if that is known: a person deleted it, or it was dropped as a double. */
  gone?: 'deleted' | 'dropped';
  /** It is owed, and comes from a copy that has lost. */
  isFromRival?: boolean;
  /** A string in a text; else a plain value or a `Snapshot`. Absent once collected. */
  value?: unknown;
}

/** The ids of a run in the copy that was read. */
export const idsOf = ({ at, length }: Run): IdRange => rangeAt(at!, length);

export const isVisible = (run: Run): boolean => run.visible;

export const textOf = (runs: Run[]): string => runs.map(({ value }) => value).join('');

export const isBlank = (runs: Run[]): boolean => !textOf(runs).trim();

/** What is remembered of a run that a later copy does not hold. */
export const traceOf = ({ client, clock, length, gone }: Run): Run => ({
  client,
  clock,
  length,
  visible: false,
  gone,
});

export function sliceRun(run: Run, from: number, to: number): Run {
  if (to - from === run.length) return run;
  return {
    ...run,
    clock: run.clock + from,
    length: to - from,
    at: run.at && { client: run.at.client, clock: run.at.clock + from },
    value: (run.value as string | undefined)?.slice(from, to),
  };
}

/** The runs of a text in as few as their names allow, without their ids. */
export function joinRuns(runs: Run[]): Run[] {
  const joined: Run[] = [];
  for (const { client, clock, length, visible, value } of runs) {
    const last = joined.at(-1);
    if (last?.client === client && last.clock + last.length === clock && last.visible === visible) {
      last.length += length;
      if (visible) last.value = `${last.value as string}${value as string}`;
    } else {
      joined.push({ client, clock, length, visible, value });
    }
  }
  return joined;
}

/**
 * Gives a function that splits runs wherever a range in `lists` begins, ends, or crosses the edge of
 * a set. Afterwards two runs have either the same name or no id in common.
 */
export function cutter(lists: IdRange[][], sets: IdSet[] = []): (runs: Run[]) => Run[] {
  const cuts = new Map<number, { clock: number; len: 0 }[]>();
  const add = ({ client, clock, length }: IdRange): void => {
    if (!cuts.has(client)) cuts.set(client, []);
    cuts.get(client)!.push({ clock, len: 0 }, { clock: clock + length, len: 0 });
  };
  for (const range of lists.flat()) {
    add(range);
    for (const set of sets) set.gaps(range).forEach(add);
  }
  cuts.forEach((points) => points.sort((a, b) => a.clock - b.clock));
  return (runs) =>
    runs.flatMap((run) => {
      const points = cuts.get(run.client) ?? [];
      const parts: Run[] = [];
      for (let from = 0; from < run.length;) {
        const next = points[searchRanges(points, run.clock + from)]?.clock ?? Infinity;
        const to = Math.min(run.length, next - run.clock);
        parts.push(sliceRun(run, from, to));
        from = to;
      }
      return parts;
    });
}

function standing({ visible, gone }: Run): number {
  if (visible) return 2;
  return gone === 'dropped' ? 0 : 1;
}

/** Each run by its name. Of several with one name, a visible one counts most and a dropped one least. */
export function byName(runs: Run[]): Map<string, Run> {
  const names = new Map<string, Run>();
  for (const run of runs) {
    const key = keyOf(run);
    const rival = names.get(key);
    if (!rival || standing(run) > standing(rival)) names.set(key, run);
  }
  return names;
}

/** One run for each name, in order. The runs must have been cut at each other's ends. */
export function distinct(runs: Run[]): Run[] {
  const names = byName(runs);
  return runs.filter((run) => names.get(keyOf(run)) === run);
}

/** Adds to `runs` a trace of each run that only `order` has, after its neighbour there. */
export function interleave(runs: Run[], order: Run[]): Run[] {
  const cut = cutter([runs, order]);
  const pieces = cut(runs);
  const twins = byName(pieces);
  const first: Run[] = [];
  const following = new Map<Run, Run[]>();
  let gap = first;
  for (const run of distinct(cut(order))) {
    const twin = twins.get(keyOf(run));
    if (twin) {
      gap = [];
      following.set(twin, gap);
    } else {
      gap.push(traceOf(run));
    }
  }
  return first.concat(pieces.flatMap((run) => [run].concat(following.get(run) ?? [])));
}
