import { findSimilar } from './fuzzy.js';
import { copies, fullMatches, type Candidate, type Interval, type Quote } from './quote.js';

/** Matching characters, of a quote and its context together, that are unlikely to be chance. */
const EVIDENCE = 24;
/** How much more context than any of its copies had a place needs, to be taken for the original. */
const MARGIN = 3;

export interface Hints {
  /** Where the quote was, in UTF-16 units. */
  near?: number;
  /** Whether only the quote with all its context will do. */
  strict?: boolean;
}

/** Finds a quote without history, in time linear in the text. In doubt it finds nothing. */
export function find(
  text: string,
  quote: Quote,
  { near, strict }: Hints = {},
): Interval | undefined {
  const { exact, twins } = quote;
  const at = (start?: number): Interval | undefined =>
    start === undefined ? undefined : { start, end: start + exact.length };
  if (!text.includes(exact)) return strict ? undefined : findSimilar(text, quote, near);
  const full = fullMatches(text, quote);
  if (twins && twins[3] > 1) {
    // Only their order tells identical places apart, and only while all of them are there.
    if (full.length !== twins[3]) return undefined;
    return at(full[twins[2]] ?? full.find((start) => start === near));
  }
  const distance = (start: number): number => Math.abs(start - (near ?? 0));
  if (full.length) return at(full.reduce((a, b) => (distance(b) < distance(a) ? b : a)));
  if (strict) return undefined;

  const score = ({ before, after }: Candidate): number => before + after;
  const isInPlace = ({ start, end }: Candidate): boolean => start === near || end === near;
  const isCredible = (place: Candidate): boolean =>
    (!twins || place.before > twins[0] + MARGIN || place.after > twins[1] + MARGIN) &&
    (exact.length + score(place) >= EVIDENCE || (!!exact && isInPlace(place)));
  const [best, next] = copies(text, quote)
    .filter(isCredible)
    .sort((a, b) => score(b) - score(a) || distance(a.start) - distance(b.start));
  if (!best) return findSimilar(text, quote, near);
  return !next || score(best) > score(next) || isInPlace(best) ? at(best.start) : undefined;
}
