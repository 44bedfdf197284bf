import { searchRanges, type Id, type IdRange, type IdSet } from '../ids.js';

export const keyOf = ({ client, clock }: Id): string =>
  `${client.toString(36)}-${clock.toString(36)}`;

export const isSameId = (a: Id, b: Id): boolean => a.client === b.client && a.clock === b.clock;

export const compareIds = (a: Id, b: Id): number => a.client - b.client || a.clock - b.clock;

export const rangeAt = ({ client, clock }: Id, length = 1): IdRange => ({ client, clock, length });

export const lastOf = ({ client, clock, length }: IdRange): Id => ({
  client,
  clock: clock + length - 1,
});

export const holds = ({ client, clock, length }: IdRange, id: Id): boolean =>
  client === id.client && clock <= id.clock && id.clock < clock + length;

export const lengthOf = (ranges: IdRange[]): number =>
  ranges.reduce((sum, { length }) => sum + length, 0);

export const overlaps = (ids: IdSet, range: IdRange): boolean =>
  lengthOf(ids.gaps(range)) < range.length;

export const sharesAny = (some: IdSet, others: IdSet): boolean =>
  [...some].some((range) => overlaps(others, range));

/** The parts of some ranges that are in none of the sets. */
export function without(ranges: Iterable<IdRange>, ...sets: IdSet[]): IdRange[] {
  let rest = [...ranges];
  for (const set of sets) if (set.clients.size) rest = rest.flatMap((range) => set.gaps(range));
  return rest;
}

/** Cuts a range into pieces, each of which is wholly inside or wholly outside each set. */
export function splitBy({ client, clock, length }: IdRange, sets: IdSet[]): IdRange[] {
  const pieces: IdRange[] = [];
  for (let from = clock; from < clock + length;) {
    let to = clock + length;
    for (const set of sets) {
      const ranges = set.clients.get(client);
      const next = ranges?.[searchRanges(ranges, from)];
      if (next) to = Math.min(to, next.clock > from ? next.clock : next.clock + next.len);
    }
    pieces.push({ client, clock: from, length: to - from });
    from = to;
  }
  return pieces;
}

/** The same ids in the same order, in as few ranges as possible. */
export function joinRanges(ranges: Iterable<IdRange>): IdRange[] {
  const joined: IdRange[] = [];
  for (const { client, clock, length } of ranges) {
    const last = joined.at(-1);
    if (last?.client === client && last.clock + last.length === clock) last.length += length;
    else joined.push({ client, clock, length });
  }
  return joined;
}

/** Pairs two lists of equal total length piece by piece. Each piece is visited with its ranges. */
export function zip<A extends IdRange, B extends IdRange>(
  first: A[],
  second: B[],
  visit: (inFirst: IdRange, inSecond: IdRange, a: A, b: B) => void,
): void {
  let index = 0;
  let offset = 0;
  for (const a of first) {
    for (let done = 0; done < a.length && index < second.length;) {
      const b = second[index];
      const length = Math.min(a.length - done, b.length - offset);
      visit(
        { client: a.client, clock: a.clock + done, length },
        { client: b.client, clock: b.clock + offset, length },
        a,
        b,
      );
      done += length;
      offset = (offset + length) % b.length;
      if (!offset) index++;
    }
  }
}
