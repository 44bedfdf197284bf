import { diffArrays } from 'diff';
import { longestRise } from './rise.js';

/**
 * How much one diff may search before it settles for a coarser answer. A search that finds `d`
 * differences takes about `d * d` steps. Counting those, and not time, gives every machine one result.
 */
const MAX_STEPS = 4_000_000;
/** A search with more differences than this first looks for items that can only pair one way. */
const QUICK_DISTANCE = 64;

interface Budget {
  steps: number;
}

/** The old `[start, end)` gives way to the new `[from, to)`. */
export interface Hunk {
  /** The first index in the old list or text. */
  start: number;
  /** The index after the last one there. */
  end: number;
  /** The first index in the new list or text. */
  from: number;
  /** The index after the last one there. */
  to: number;
}

/** The differences between two lists, in order. Items are compared with `===`. */
export function diffLists<T>(a: readonly T[], b: readonly T[]): Hunk[] {
  return diffWithin(a, b, { steps: MAX_STEPS });
}

function diffWithin<T>(a: readonly T[], b: readonly T[], budget: Budget): Hunk[] {
  let start = 0;
  let end = a.length;
  let to = b.length;
  while (start < end && start < to && a[start] === b[start]) start++;
  while (start < end && start < to && a[end - 1] === b[to - 1]) {
    end--;
    to--;
  }
  const pairs = pairUp(a.slice(start, end), b.slice(start, to), budget);
  const hunks: Hunk[] = [];
  let old = 0;
  let fresh = 0;
  for (const [i, j] of [...pairs, [end - start, to - start]]) {
    if (i > old || j > fresh)
      hunks.push({ start: start + old, end: start + i, from: start + fresh, to: start + j });
    old = i + 1;
    fresh = j + 1;
  }
  return hunks;
}

/** The indexes of equal items in two lists, rising in both. */
type Pairs = [number, number][];

/** As many pairs as the budget allows. Most edits leave few differences among the shared items. */
function pairUp<T>(a: T[], b: T[], budget: Budget): Pairs {
  const quick = a.length && b.length ? search(a, b, QUICK_DISTANCE) : [];
  if (quick) return quick;
  const [inA, inB] = [a, b].map(onlyIndexes);
  const sharedA = [...a.keys()].filter((i) => inB.has(a[i]));
  const sharedB = [...b.keys()].filter((j) => inA.has(b[j]));
  const limit = Math.floor(Math.sqrt(budget.steps / 2));
  const best = search(
    sharedA.map((i) => a[i]),
    sharedB.map((j) => b[j]),
    limit,
  );
  const distance = best ? sharedA.length + sharedB.length - 2 * best.length : limit;
  budget.steps -= distance * distance;
  if (best) return best.map(([i, j]) => [sharedA[i], sharedB[j]]);

  // Too many differences. The items that each list has once divide it into smaller problems.
  const partners = a.map((item) => (inA.get(item)! < 0 ? -1 : (inB.get(item) ?? -1)));
  const anchors = [...longestRise(partners)].reverse().map((j) => [inA.get(b[j])!, j]);
  const pairs: Pairs = [];
  let old = 0;
  let fresh = 0;
  for (const [i, j] of anchors.length ? [...anchors, [a.length, b.length]] : []) {
    const between = search(a.slice(old, i), b.slice(fresh, j), QUICK_DISTANCE) ?? [];
    for (const pair of between) pairs.push([old + pair[0], fresh + pair[1]]);
    if (i < a.length) pairs.push([i, j]);
    old = i + 1;
    fresh = j + 1;
  }
  return pairs;
}

/** Each item's index, or -1 if it occurs more than once. */
function onlyIndexes<T>(list: T[]): Map<T, number> {
  const indexes = new Map<T, number>();
  list.forEach((item, i) => indexes.set(item, indexes.has(item) ? -1 : i));
  return indexes;
}

/** The most pairs, unless more than `maxEditLength` items are left over. */
function search<T>(a: T[], b: T[], maxEditLength: number): Pairs | undefined {
  const parts = diffArrays(a, b, { maxEditLength });
  if (!parts) return undefined;
  const pairs: Pairs = [];
  let i = 0;
  let j = 0;
  for (const { added, removed, count } of parts) {
    if (added) j += count;
    else if (removed) i += count;
    else for (let n = 0; n < count; n++) pairs.push([i++, j++]);
  }
  return pairs;
}

// Lines, then words, then code points.
const TOKENS = [/[^\n]*\n|[^\n]+/g, /[\p{L}\p{N}_]+|[^]/gu, /[^]/gu];
// A word that keeps less than this is replaced whole, so that concurrent rewrites stay legible.
const MIN_KEPT = 0.75;
// Splitting a text into words or code points takes time and memory that the budget does not count.
const MAX_FINE_LENGTH = 1 << 21;

export const isHighSurrogate = (code: number): boolean => code >> 10 === 0x36;
export const isLowSurrogate = (code: number): boolean => code >> 10 === 0x37;

/** The differences between two well-formed texts, in UTF-16 units. No hunk splits a pair. */
export function diffText(a: string, b: string): Hunk[] {
  const budget = { steps: MAX_STEPS };
  const hunks: Hunk[] = [];
  const refine = (hunk: Hunk, level: number): void => {
    // Lines are compared untrimmed: of two similar lines, the right one must be seen to go.
    if (level > 0) hunk = trim(a, b, hunk);
    const sizes = [hunk.end - hunk.start, hunk.to - hunk.from];
    const isFinal =
      level === TOKENS.length ||
      !Math.min(...sizes) ||
      (level > 0 && Math.max(...sizes) > MAX_FINE_LENGTH);
    if (isFinal) {
      hunks.push(hunk);
      return;
    }
    const old = a.slice(hunk.start, hunk.end).match(TOKENS[level])!;
    const fresh = b.slice(hunk.from, hunk.to).match(TOKENS[level])!;
    const parts = diffWithin(old, fresh, budget);
    if (level === TOKENS.length - 1) {
      const kept = parts.reduce((sum, { start, end }) => sum - (end - start), old.length);
      if (kept < MIN_KEPT * Math.min(old.length, fresh.length)) {
        hunks.push(hunk);
        return;
      }
    }
    const inOld = offsets(old, hunk.start);
    const inFresh = offsets(fresh, hunk.from);
    for (const { start, end, from, to } of parts) {
      refine(
        { start: inOld(start), end: inOld(end), from: inFresh(from), to: inFresh(to) },
        level + 1,
      );
    }
  };
  if (a !== b) refine({ start: 0, end: a.length, from: 0, to: b.length }, 0);
  return hunks;
}

/** Turns rising token indexes into character offsets. */
function offsets(tokens: string[], offset: number): (index: number) => number {
  let next = 0;
  return (index) => {
    while (next < index) offset += tokens[next++].length;
    return offset;
  };
}

function trim(a: string, b: string, { start, end, from, to }: Hunk): Hunk {
  const room = Math.min(end - start, to - from);
  let head = 0;
  while (head < room && a.charCodeAt(start + head) === b.charCodeAt(from + head)) head++;
  if (head && isHighSurrogate(a.charCodeAt(start + head - 1))) head--;
  let tail = 0;
  while (tail < room - head && a.charCodeAt(end - tail - 1) === b.charCodeAt(to - tail - 1)) tail++;
  if (tail && isLowSurrogate(a.charCodeAt(end - tail))) tail--;
  return { start: start + head, end: end - tail, from: from + head, to: to - tail };
}
