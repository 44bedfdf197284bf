// Chooses the versions that stay. The first, the last and the labelled ones always do.
import type { StoredRecord } from './backend.js';
import type { Retention } from './options.js';
import { ofKind } from './records.js';
import { burstsOf, labelsOf } from './versions.js';

/** What a record takes besides its payload, roughly. */
const OVERHEAD = 64;

export function weightOf(records: StoredRecord[]): number {
  return records.reduce((sum, { data }) => sum + data.length + OVERHEAD, 0);
}

/** The ids of the versions that their age lets stay. */
export function thinByAge(records: StoredRecord[], retention: Retention, now: number): Set<number> {
  const labels = labelsOf(records);
  const ends = burstsOf(records, retention).map((burst) => burst.at(-1)!);
  const kept = ends.filter(({ seq, time }, i) => {
    const every = retention.thin.findLast(({ age }) => now - time > age)?.every;
    const isFirstOrLast = i === 0 || i === ends.length - 1;
    if (!every || isFirstOrLast || labels.has(seq)) return true;
    return Math.floor(time / every) !== Math.floor(ends[i + 1].time / every);
  });
  return new Set(kept.map(({ seq }) => seq));
}

/**
 * The ids of the versions that fit the size budget, or undefined if all do. Each version must be
 * merged already. A history grows by half between two thinnings, so they begin at two thirds of the
 * budget. A quarter of it then goes to the newest versions, and a quarter to older ones, evenly spread.
 */
export function thinBySize(
  records: StoredRecord[],
  retention: Retention,
  contentBytes: number,
): Set<number> | undefined {
  const { maxBytes = Infinity } = retention;
  const [first = [], ...bursts] = burstsOf(records, retention);
  const excess = weightOf(ofKind(records, 'update')) - Math.max(weightOf(first), contentBytes);
  if (excess <= (maxBytes * 2) / 3 || !bursts.length) return undefined;
  const kept = new Set([
    ...labelsOf(records).keys(),
    first.at(-1)!.seq,
    bursts.at(-1)!.at(-1)!.seq,
  ]);
  const share = maxBytes / 4;
  let newest = 0;
  while (bursts.length && newest + weightOf(bursts.at(-1)!) <= share) {
    newest += weightOf(bursts.at(-1)!);
    kept.add(bursts.pop()!.at(-1)!.seq);
  }
  const count = Math.floor((share * bursts.length) / weightOf(bursts.flat()));
  const ends = bursts.map((burst) => burst.at(-1)!);
  // By time and not by rank, or each thinning would halve the oldest again.
  const span = (ends.at(-1)?.time ?? 0) - (ends[0]?.time ?? 0) + 1;
  const periods = new Set<number>();
  for (const { seq, time } of count ? ends : []) {
    const period = Math.floor(((time - ends[0].time) * count) / span);
    if (!periods.has(period)) kept.add(seq);
    periods.add(period);
  }
  return kept;
}
