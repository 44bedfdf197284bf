import { searchRanges, type Id, type IdRange } from '../../ids.js';

/** Where some names have been written again. */
interface Copy {
  client: number;
  /** What to add to a name's clock. */
  shift: number;
  /** The type or element that they were written in. Once that is deleted, so are they. */
  within: Id;
}

interface Segment {
  clock: number;
  len: number;
  copies: Copy[];
}

/** The reverse of `Names`: leads from a name to the ids of its copies. */
export class Copies {
  /** Each client's names, in sorted and disjoint segments. */
  readonly #clients = new Map<number, Segment[]>();

  constructor(private readonly isDeleted: (id: Id) => boolean) {}

  add({ client, clock, length }: IdRange, ids: Id, within: Id): void {
    const segments = this.#clients.get(client) ?? [];
    this.#clients.set(client, segments);
    const copy = { client: ids.client, shift: ids.clock - clock, within };
    const end = clock + length;
    let index = splitAt(segments, clock);
    splitAt(segments, end);
    for (let from = clock; from < end; from += segments[index++].len) {
      const next = Math.min(end, segments[index]?.clock ?? end);
      if (next > from) segments.splice(index, 0, { clock: from, len: next - from, copies: [] });
      const others = segments[index].copies.filter((other) => !this.isDeleted(other.within));
      segments[index].copies = [...others, copy];
    }
  }

  /** The names themselves, and then their copies. Some may be deleted, or may not have arrived. */
  of(names: IdRange): IdRange[] {
    const segments = this.#clients.get(names.client) ?? [];
    const end = names.clock + names.length;
    const ids = [names];
    for (let i = searchRanges(segments, names.clock); segments[i]?.clock < end; i++) {
      const { clock, len, copies } = segments[i];
      const from = Math.max(clock, names.clock);
      const length = Math.min(clock + len, end) - from;
      for (const { client, shift } of copies) ids.push({ client, clock: from + shift, length });
    }
    return ids;
  }
}

/** Makes sure that no segment crosses a clock, and returns the index of the first one from there on. */
function splitAt(segments: Segment[], clock: number): number {
  const index = searchRanges(segments, clock);
  const segment = segments[index];
  if (!segment || segment.clock >= clock) return index;
  const head = clock - segment.clock;
  segments.splice(index + 1, 0, { clock, len: segment.len - head, copies: segment.copies });
  segment.len = head;
  return index + 1;
}
