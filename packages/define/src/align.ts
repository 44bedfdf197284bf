import { isObject, own } from '@ydocs/base/internal';
import { diffLists, sortKeys } from '@ydocs/core/internal';

/** Pairs of changed items that are compared one with another. Beyond it they pair in order. */
const MAX_COMPARISONS = 10_000;

/** The value of the field that identifies an item, if it has one. */
export function keyOf(item: unknown, field: string): string | undefined {
  const key = isObject(item) ? own(item, field) : undefined;
  return typeof key === 'string' || typeof key === 'number' ? `#${key}` : undefined;
}

/** What tells an item from the others: its key, or else all of its content. */
export const identityOf = (item: unknown, field: string): string =>
  keyOf(item, field) ?? JSON.stringify(sortKeys(item));

const wordsOf = (item: unknown): Set<string> =>
  new Set(JSON.stringify(item).match(/[\p{L}\p{N}]+/gu));

/** For each item of `b`, the index of the item of `a` that it continues, if any. It may have moved. */
export function align(a: unknown[], b: unknown[], field: string): (number | undefined)[] {
  const sources = new Array<number | undefined>(b.length).fill(undefined);
  if (!a.length || !b.length) return sources;
  const [before, after] = [a, b].map((items) => items.map((item) => identityOf(item, field)));
  const hunks = diffLists(before, after);
  /** By identity, the old items that are not at their place, the last first. */
  const displaced = new Map<string, number[]>();
  for (const { start, end } of hunks.toReversed()) {
    for (let i = end - 1; i >= start; i--) {
      if (!displaced.has(before[i])) displaced.set(before[i], []);
      displaced.get(before[i])!.push(i);
    }
  }
  let i = 0;
  let j = 0;
  for (const { end, from, to } of hunks) {
    while (j < from) sources[j++] = i++;
    for (; j < to; j++) sources[j] = displaced.get(after[j])?.pop();
    i = end;
  }
  while (j < b.length) sources[j++] = i++;

  // An item with a key continues only the item with that key. The others may have been edited.
  const unmatched = new Set([...displaced.values()].flat());
  for (const { start, end, from, to } of hunks) {
    const olds = indexes(start, end).filter((k) => unmatched.has(k) && !keyOf(a[k], field));
    const news = indexes(from, to).filter((k) => sources[k] === undefined && !keyOf(b[k], field));
    const pairs = pairSimilar(
      olds.map((k) => a[k]),
      news.map((k) => b[k]),
    );
    for (const [old, fresh] of pairs) sources[news[fresh]] = olds[old];
  }
  return sources;
}

const indexes = (start: number, end: number): number[] =>
  Array.from({ length: end - start }, (_, k) => start + k);

/** The pairing, in order, whose items have the most words in common. */
function pairSimilar(a: unknown[], b: unknown[]): [number, number][] {
  const count = Math.min(a.length, b.length);
  if (a.length * b.length <= 1 || a.length * b.length > MAX_COMPARISONS) {
    return Array.from({ length: count }, (_, i) => [i, i]);
  }
  const olds = a.map(wordsOf);
  const news = b.map(wordsOf);
  // `best[i][j]` is the greatest total likeness of any pairing of `a` from `i` with `b` from `j`.
  const best = Array.from({ length: a.length + 1 }, () => new Float64Array(b.length + 1));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      let common = 0;
      for (const word of olds[i]) if (news[j].has(word)) common++;
      const likeness = (common + 0.01) / (olds[i].size + news[j].size - common + 1);
      best[i][j] = Math.max(likeness + best[i + 1][j + 1], best[i + 1][j], best[i][j + 1]);
    }
  }
  const pairs: [number, number][] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (best[i][j] === best[i + 1][j]) i++;
    else if (best[i][j] === best[i][j + 1]) j++;
    else pairs.push([i++, j++]);
  }
  return pairs;
}
