// Finds a quote whose own text has been edited. The words are those of anchor.ts.
//
// Approximate matching is too slow for a whole text, so it runs only in a few windows:
//
//   1. Guess where the quote starts. Short pieces of it and of its context, the seeds, are looked up
//      unchanged, and each place of a rare seed is a guess. So is the place where the quote was.
//   2. In a window around each guess, find the stretches that the fewest edits turn into the quote.
//      Each character inserted, deleted or replaced is one error.
//   3. Move the ends of each match to where the context fits, and drop it unless it is credible.
//   4. Take the best: a match scores 1 for each character of context, and -2 for each error.
//
//     quote    total = [price * count] + tax + shipping
//     text     total = [price * amount] + tax + shipping      2 errors, with all the context
//                                      ^^^^^^^^^^ the seed that starts the suffix
//
// Invariants:
//   - At most `MAX_WINDOWS` windows are searched, and their size depends on the quote alone.
//   - A match has at least one error. Unchanged copies are for `find` to judge.
//   - If the quote has twins, a match has more context on some side than they had.
//   - The best match must lead every match that it does not overlap by `MIN_LEAD`, or nothing is
//     found. The exception is a match that is beyond doubt, which ends the search at once.
//   - The result does not split a surrogate pair.
import search from 'approx-string-match';
import { occurrences } from './occurrences.js';
import { candidate, CONTEXT, widen, type Candidate, type Interval, type Quote } from './quote.js';

/** Longer quotes are only found unchanged. */
const MAX_LENGTH = 4096;
const MAX_ERRORS = 256;
/** The share of a quote that may differ: with context on both sides, and with less. */
const TOLERANCE = { framed: 0.35, loose: 0.12 };
/** A quote this long can stand without context on both sides. */
const LONG = 32;
/** The context that counts for a side. */
const SIDE = 8;
/** Pieces of this length are looked up, and only the text around them is searched. */
const SEED = 10;
const MAX_SEED_OCCURRENCES = 8;
const MAX_WINDOWS = 12;
const MAX_MATCHES_PER_WINDOW = 8;
/** By how much the best match must outscore one in another place. */
const MIN_LEAD = 8;

type Match = Candidate & { errors: number };

/** Finds an edited quote, by searching a few windows of the text. */
export function findSimilar(text: string, quote: Quote, near?: number): Interval | undefined {
  const { exact } = quote;
  const budget = Math.min(MAX_ERRORS, Math.floor(exact.length * TOLERANCE.framed));
  if (!budget || exact.length > MAX_LENGTH) return undefined;
  const slack = budget + CONTEXT;
  const searched: number[] = [];
  const matches = new Map<number, Match>();
  for (const guess of guesses(text, quote, near)) {
    if (searched.some((start) => Math.abs(start - guess) < CONTEXT)) continue;
    if (searched.length === MAX_WINDOWS) break;
    searched.push(guess);
    const from = Math.max(0, guess - slack);
    const window = text.slice(from, Math.max(0, guess + exact.length + slack));
    const found = search(window, exact, budget).slice(0, MAX_MATCHES_PER_WINDOW);
    for (const { start, end, errors } of found) {
      const match = { ...snap(text, quote, from + start, from + end, errors), errors };
      if (!isCredible(text, quote, match)) continue;
      if (isBeyondDoubt(quote, match)) return widen(text, match);
      const earlier = matches.get(match.start);
      if (!earlier || score(match) >= score(earlier)) matches.set(match.start, match);
    }
  }
  const [best, ...others] = [...matches.values()].sort((a, b) => score(b) - score(a));
  if (!best) return undefined;
  const rival = others.find(({ start, end }) => start >= best.end || end <= best.start);
  if (rival && score(best) - score(rival) < MIN_LEAD) return undefined;
  return widen(text, best);
}

/** Whether a match has all of a long context, and the quote had no twins to be confused with. */
function isBeyondDoubt({ prefix, suffix, twins }: Quote, { before, after }: Match): boolean {
  const hasAllContext = before === prefix.length && after === suffix.length;
  return hasAllContext && !twins && before + after >= CONTEXT;
}

const score = ({ before, after, errors }: Match): number => before + after - 2 * errors;

/** Where the quote may start: where it was, and wherever a rare piece of it or its context is. */
function* guesses(
  text: string,
  { exact, prefix, suffix }: Quote,
  near?: number,
): Generator<number> {
  const whole = prefix + exact + suffix;
  const offsets = [prefix.length - SEED, prefix.length + exact.length];
  const step = Math.max(SEED, exact.length >> 2);
  for (let at = 0; at + SEED <= exact.length; at += step) offsets.push(prefix.length + at);
  for (const [i, offset] of offsets.map((at) => Math.max(0, at)).entries()) {
    // The end of the prefix is the likeliest guess, and the old place the next.
    if (i === 1 && near !== undefined) yield near;
    const seed = whole.slice(offset, offset + SEED);
    const found = seed ? occurrences(text, seed, MAX_SEED_OCCURRENCES + 1) : [];
    if (found.length > MAX_SEED_OCCURRENCES) continue;
    for (const at of found) yield at - offset + prefix.length;
  }
}

/** Moves a match's ends to where the context fits best: an edit at an end leaves them unsure. */
function snap(text: string, quote: Quote, start: number, end: number, errors: number): Candidate {
  let best = candidate(text, quote, start, end);
  const reach = Math.min(errors, (end - start - 1) >> 1);
  for (let shift = -reach; shift <= reach; shift++) {
    const { before, after, ...moved } = candidate(text, quote, start + shift, end + shift);
    if (before > best.before && before >= Math.min(SIDE, quote.prefix.length))
      best = { ...best, before, start: moved.start };
    if (after > best.after && after >= Math.min(SIDE, quote.suffix.length))
      best = { ...best, after, end: moved.end };
  }
  return best;
}

/** Whether a match has enough context, for its errors, to be the quote and not a text like it. */
function isCredible(text: string, quote: Quote, match: Match): boolean {
  const { exact, prefix, suffix, twins } = quote;
  const { start, end, before, after, errors } = match;
  if (!errors || (twins && before <= twins[0] && after <= twins[1])) return false;
  // When a line is deleted, a similar line next to it inherits half of its context.
  const isNeighbour = (context: string, from: number, to: number): boolean =>
    context.length > 2 && text.slice(Math.max(0, from), to).includes(context);
  const above = prefix.trim();
  const below = suffix.trim();
  const middle = (start + end) >> 1;
  if (after < suffix.length && isNeighbour(below, start - CONTEXT, middle + below.length))
    return false;
  if (before < prefix.length && isNeighbour(above, middle - above.length, end + CONTEXT))
    return false;

  const isFramed =
    before >= Math.min(SIDE, prefix.length) && after >= Math.min(SIDE, suffix.length);
  const enoughInAll = Math.min(CONTEXT, Math.max(SIDE, prefix.length + suffix.length));
  if (isFramed && before + after >= enoughInAll) return true;
  const hasContext = before + after >= Math.min(CONTEXT / 2, prefix.length + suffix.length);
  return hasContext && exact.length >= LONG && errors <= exact.length * TOLERANCE.loose;
}
