import { isObject, own } from '@ydocs/base/internal';
import { diffLists, sortKeys } from '@ydocs/core/internal';

/** Pairs of changed items that are compared one with another. Beyond it they pair in order. */
const MAX_COMPARISONS = 10_000;

function idOf(item: unknown): string | undefined {
  const id = isObject(item) ? own(item, 'id') : undefined;
  return typeof id === 'string' || typeof id === 'number' ? `#${id}` : undefined;
}

/** What tells an item from the others: its `id`, or else all of its content. */
export const identityOf = (item: unknown): string => idOf(item) ?? JSON.stringify(sortKeys(item));

const wordsOf = (item: unknown): Set<string> =>
  new Set(JSON.stringify(item).match(/[\p{L}\p{N}]+/gu));

/** For each item of `b`, the index of the item of `a` that it continues, if any. The indexes rise. */
export function align(a: unknown[], b: unknown[]): (number | undefined)[] {
  const sources = new Array<number | undefined>(b.length).fill(undefined);
  const hunks = a.length && b.length ? diffLists(a.map(identityOf), b.map(identityOf)) : undefined;
  if (!hunks) return sources;
  let i = 0;
  let j = 0;
  for (const { start, end, from, to } of hunks) {
    while (j < from) sources[j++] = i++;
    // An item with an id continues only the item with that id.
    const olds = indexesWithoutId(a, start, end);
    const news = indexesWithoutId(b, from, to);
    const pairs = pairSimilar(
      olds.map((k) => a[k]),
      news.map((k) => b[k]),
    );
    for (const [old, fresh] of pairs) sources[news[fresh]] = olds[old];
    i = end;
    j = to;
  }
  while (j < b.length) sources[j++] = i++;
  return sources;
}

function indexesWithoutId(list: unknown[], start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, k) => start + k).filter((k) => !idOf(list[k]));
}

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
