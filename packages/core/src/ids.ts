/** Consecutive Yjs item ids of one client. */
export interface IdRange {
  client: number;
  clock: number;
  length: number;
}

/** An id without a length. */
export type Id = Pick<IdRange, 'client' | 'clock'>;

/** Finds the first of some sorted, disjoint ranges that ends after `clock`. */
export function searchRanges(
  ranges: readonly { clock: number; len: number }[],
  clock: number,
): number {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ranges[middle].clock + ranges[middle].len > clock) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A set of item ids, in the shape that Yjs gives its delete sets. */
export class IdSet implements Iterable<IdRange> {
  constructor(readonly clients = new Map<number, { clock: number; len: number }[]>()) {}

  add({ client, clock, length }: IdRange): this {
    let ranges = this.clients.get(client);
    if (!ranges) {
      ranges = [];
      this.clients.set(client, ranges);
    }
    const first = searchRanges(ranges, clock - 1);
    let last = first;
    let end = clock + length;
    for (; last < ranges.length && ranges[last].clock <= end; last++) {
      clock = Math.min(clock, ranges[last].clock);
      end = Math.max(end, ranges[last].clock + ranges[last].len);
    }
    const range = { clock, len: end - clock };
    if (last === first + 1) ranges[first] = range;
    else ranges.splice(first, last - first, range);
    return this;
  }

  addAll(ranges: Iterable<IdRange>): this {
    for (const range of ranges) this.add(range);
    return this;
  }

  has({ client, clock }: { client: number; clock: number }): boolean {
    const ranges = this.clients.get(client);
    return !!ranges && ranges[searchRanges(ranges, clock)]?.clock <= clock;
  }

  /** The parts of a range that are not in the set. */
  gaps({ client, clock, length }: IdRange): IdRange[] {
    const ranges = this.clients.get(client) ?? [];
    const end = clock + length;
    const gaps: IdRange[] = [];
    for (let i = searchRanges(ranges, clock); clock < end; i++) {
      const stop = Math.min(ranges[i]?.clock ?? end, end);
      if (stop > clock) gaps.push({ client, clock, length: stop - clock });
      clock = stop < end ? stop + ranges[i].len : end;
    }
    return gaps;
  }

  *[Symbol.iterator](): Iterator<IdRange> {
    for (const [client, ranges] of this.clients) {
      for (const { clock, len } of ranges) yield { client, clock, length: len };
    }
  }
}
