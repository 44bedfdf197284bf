import { diffArrays } from 'diff';

/** How long one diff may search, in milliseconds, before it settles for a coarser answer. */
const TIME_LIMIT = 500;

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
  return diffUntil(a, b, Date.now() + TIME_LIMIT);
}

/** Out of time, all between the equal ends is one difference. */
function diffUntil<T>(a: readonly T[], b: readonly T[], deadline: number): Hunk[] {
  let start = 0;
  let end = a.length;
  let to = b.length;
  while (start < end && start < to && a[start] === b[start]) start++;
  while (start < end && start < to && a[end - 1] === b[to - 1]) {
    end--;
    to--;
  }
  if (start === end && start === to) return [];
  const timeout = deadline - Date.now();
  const parts =
    start < end &&
    start < to &&
    timeout > 0 &&
    diffArrays(a.slice(start, end), b.slice(start, to), { timeout });
  if (!parts) return [{ start, end, from: start, to }];

  const hunks: Hunk[] = [];
  let from = start;
  for (const { added, removed, count } of parts) {
    const hunk = hunks.at(-1);
    const next = {
      start,
      end: added ? start : start + count,
      from,
      to: removed ? from : from + count,
    };
    start = next.end;
    from = next.to;
    if (!added && !removed) continue;
    if (hunk?.end === next.start) Object.assign(hunk, { end: next.end, to: next.to });
    else hunks.push(next);
  }
  return hunks;
}

// Lines, then words, then code points.
const TOKENS = [/[^\n]*\n|[^\n]+/g, /[\p{L}\p{N}_]+|[^]/gu, /[^]/gu];
// A word that keeps less than this is replaced whole, so that concurrent rewrites stay legible.
const MIN_KEPT = 0.75;
// Splitting a text into words or code points takes time and memory that the deadline cannot bound.
const MAX_FINE_LENGTH = 1 << 21;

export const isHighSurrogate = (code: number): boolean => code >> 10 === 0x36;
export const isLowSurrogate = (code: number): boolean => code >> 10 === 0x37;

/** The differences between two well-formed texts, in UTF-16 units. No hunk splits a pair. */
export function diffText(a: string, b: string): Hunk[] {
  const deadline = Date.now() + TIME_LIMIT;
  const hunks: Hunk[] = [];
  const refine = (hunk: Hunk, level: number): void => {
    // Lines are compared untrimmed: of two similar lines, the right one must be seen to go.
    if (level > 0) hunk = trim(a, b, hunk);
    const sizes = [hunk.end - hunk.start, hunk.to - hunk.from];
    const isFinal =
      level === TOKENS.length ||
      !Math.min(...sizes) ||
      (level > 0 && (Math.max(...sizes) > MAX_FINE_LENGTH || Date.now() > deadline));
    if (isFinal) {
      hunks.push(hunk);
      return;
    }
    const old = a.slice(hunk.start, hunk.end).match(TOKENS[level])!;
    const fresh = b.slice(hunk.from, hunk.to).match(TOKENS[level])!;
    const parts = diffUntil(old, fresh, deadline);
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
