import { isHighSurrogate, isLowSurrogate } from '@ydocs/core/internal';
import { MAX_OCCURRENCES, occurrences } from './occurrences.js';

/** How many UTF-16 units of context a quote takes on each side. */
export const CONTEXT = 32;
/** A copy this close gets the quote's context on one side when the quote is deleted. */
const NEIGHBOURHOOD = 64;
/** How far a comparison of context reads into the text. */
const MAX_INDENT = 1024;

export interface Interval {
  start: number;
  end: number;
}

/**
 * How closely a quote's copies in the same text resembled it. `prefix` and `suffix` are the most
 * context that any copy shared on that side. `count` places, the quote included, had all the context,
 * and `rank` is the quote's index among them, or -1 if there were too many to reach it.
 */
export type Twins = [prefix: number, suffix: number, rank: number, count: number];

export interface Quote {
  exact: string;
  prefix: string;
  suffix: string;
  twins?: Twins;
}

/** A place that may be a quote's, with how much of the context is there on each side. */
export interface Candidate extends Interval {
  before: number;
  after: number;
}

/** The indexes of the characters that hold a range or a point in place. */
export const edgesOf = ({ start, end }: Interval): number[] =>
  start < end ? [start, end - 1] : [start - 1, start];

const isBlank = (code: number): boolean => code === 32 || code === 9;

/**
 * How much of a context the text has, reading outward from `at`. Spaces and tabs do not count
 * against it, so that indenting a block keeps its quotes.
 */
function agreement(text: string, at: number, context: string, step: 1 | -1): number {
  const stop = at + step * MAX_INDENT;
  for (let length = 0; length < context.length; length++) {
    const code = context.charCodeAt(step > 0 ? length : context.length - 1 - length);
    if (code !== text.charCodeAt(at)) {
      if (isBlank(code)) continue;
      while (at !== stop && isBlank(text.charCodeAt(at))) at += step;
      if (code !== text.charCodeAt(at)) return length;
    }
    at += step;
  }
  return context.length;
}

export function candidate(
  text: string,
  { prefix, suffix }: Quote,
  start: number,
  end: number,
): Candidate {
  return {
    start,
    end,
    before: agreement(text, start - 1, prefix, -1),
    after: agreement(text, end, suffix, 1),
  };
}

/** The starts of the places that have a quote and all its context, given its `copies`. */
export function fullMatches(
  text: string,
  { prefix, exact, suffix }: Quote,
  all: Candidate[],
): number[] {
  if (all.length >= MAX_OCCURRENCES)
    return occurrences(text, prefix + exact + suffix).map((at) => at + prefix.length);
  return all
    .filter(({ before, after }) => before === prefix.length && after === suffix.length)
    .map(({ start }) => start);
}

/** The places that have a quote's own text. A point has none, so a little context stands in. */
export function copies(text: string, quote: Quote): Candidate[] {
  const { exact, prefix, suffix } = quote;
  const lead = exact ? '' : prefix.slice(-4);
  return occurrences(text, exact || lead + suffix.slice(0, 4)).map((at) =>
    candidate(text, quote, at + lead.length, at + lead.length + exact.length),
  );
}

/** Moves a range's ends outward, out of any surrogate pair. A point moves right. */
export function widen(text: string, { start, end }: Interval): Interval {
  const splits = (at: number): boolean =>
    isLowSurrogate(text.charCodeAt(at)) && isHighSurrogate(text.charCodeAt(at - 1));
  const last = splits(end) ? end + 1 : end;
  if (start === end) return { start: last, end: last };
  return { start: splits(start) ? start - 1 : start, end: last };
}

/** A range with its context, and with what tells it from its copies. */
export function describe(text: string, { start, end }: Interval): Quote {
  const around = widen(text, { start: Math.max(0, start - CONTEXT), end: end + CONTEXT });
  const quote: Quote = {
    exact: text.slice(start, end),
    prefix: text.slice(around.start, start),
    suffix: text.slice(end, around.end),
  };
  const all = copies(text, quote);
  if (all.length < 2) return quote;
  // Copies beyond the limit were not seen, and may share all of the context.
  const unseen = all.length < MAX_OCCURRENCES ? 0 : CONTEXT;
  let before = unseen;
  let after = unseen;
  for (const twin of all) {
    if (twin.start === start) continue;
    const isNear = Math.abs(twin.start - start) - (end - start) < NEIGHBOURHOOD;
    before = Math.max(before, isNear && twin.start > start ? CONTEXT : twin.before);
    after = Math.max(after, isNear && twin.start < start ? CONTEXT : twin.after);
  }
  const full = fullMatches(text, quote, all);
  return { ...quote, twins: [before, after, full.indexOf(start), full.length] };
}
