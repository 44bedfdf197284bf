import { findSimilar } from './fuzzy.js';
import {
  CONTEXT,
  copies,
  fullMatches,
  type Candidate,
  type Interval,
  type Quote,
} from './quote.js';
import { findByWords } from './words.js';

/** Matching characters, of a quote and its context together, that are unlikely to be chance. */
const EVIDENCE = 24;
/** How much more context than any of its copies had a place needs, to be taken for the original. */
const MARGIN = 3;
/** A quote this long needs no context, and a shorter one this much on a side. */
const LONG = 48;
const SIDE = 5;
/** A copy with this much context on a side may be the original. */
const RIVAL = 12;

export interface Hints {
  /** Where the quote was, in UTF-16 units. */
  near?: number;
  /** Whether only the quote with all its context will do. */
  strict?: boolean;
}

/** Finds a quote by its text alone, in time linear in the text. In doubt it finds nothing. */
export function find(
  text: string,
  quote: Quote,
  { near, strict }: Hints = {},
): Interval | undefined {
  const { exact, twins } = quote;
  const at = (start?: number): Interval | undefined =>
    start === undefined ? undefined : { start, end: start + exact.length };
  const all = copies(text, quote);
  const full = fullMatches(text, quote, all);
  const reformatted = strict || full.length || !exact ? undefined : findByWords(text, quote);
  if (reformatted) return reformatted;
  if (!all.length) return strict ? undefined : findSimilar(text, quote, near);
  if (twins && twins[3] > 1) return at(amongIdentical(text, quote, full, near));
  const distance = (start: number): number => Math.abs(start - (near ?? 0));
  const nearest = full.toSorted((a, b) => distance(a) - distance(b))[0];
  // Another tool's quote may have little context, and then stands for any of its matches.
  if (strict || (full.length && quote.prefix.length + quote.suffix.length < CONTEXT))
    return at(nearest);

  const score = ({ before, after }: Candidate): number => before + after;
  const isInPlace = ({ start, end }: Candidate): boolean => start === near || end === near;
  const isCredible = (place: Candidate): boolean => {
    const { start, before, after } = place;
    if (start === nearest) return true;
    if (twins && before <= twins[0] + MARGIN && after <= twins[1] + MARGIN) return false;
    if (exact && isInPlace(place)) return true;
    return (
      exact.length >= LONG ||
      (exact.length + score(place) >= EVIDENCE && Math.max(before, after) >= SIDE)
    );
  };
  const [best, ...rivals] = all
    .filter(isCredible)
    .sort((a, b) => score(b) - score(a) || distance(a.start) - distance(b.start));
  if (!best) return at(nearest) ?? findSimilar(text, quote, near);
  // A passage that was pasted beside itself leaves each copy some of the context.
  const hasAllContext = full.includes(best.start);
  const isRival = (place: Candidate): boolean =>
    score(place) >= Math.min(EVIDENCE, score(best)) ||
    (!hasAllContext && Math.max(place.before, place.after) >= RIVAL);
  return isInPlace(best) || !rivals.some(isRival) ? at(best.start) : undefined;
}

/**
 * The start of a quote that had twins with all of its context. Only their order tells such places
 * apart, and only while all of them are there. `full` has the starts of those that are there now.
 */
function amongIdentical(
  text: string,
  { prefix, exact, suffix, twins }: Quote,
  full: number[],
  near?: number,
): number | undefined {
  const [, , rank, count] = twins!;
  if (full.length !== count) return undefined;
  if (rank >= 0) return full[rank];
  // There were too many to count, which leaves the position.
  if (near === undefined) return undefined;
  return text.startsWith(prefix + exact + suffix, near - prefix.length) ? near : undefined;
}
