// Judges a range whose marks have outlasted a rewrite of its text. A diff keeps whatever characters
// happen to be equal, so they may now be on a space, or on another copy of the same word.
import { diffText } from '@ydocs/core';
import { find } from './find.js';
import { candidate, describe, type Interval, type Quote } from './quote.js';
import type { Sight } from './witnesses.js';
import { Words, wordsOf } from './words.js';

/** The context that counts for a side. */
const SIDE = 8;
/** The share of its words' characters that an edited quote keeps. */
const MIN_KEPT = 0.5;

export const wordsIn = (text: string): string => new Words(text).string.trim();

/** Whether a range has some of a quote's context on both sides. */
export function isFramed(text: string, quote: Quote, { start, end }: Interval): boolean {
  const { before, after } = candidate(text, quote, start, end);
  return (
    before >= Math.min(SIDE, quote.prefix.length) && after >= Math.min(SIDE, quote.suffix.length)
  );
}

/** Whether only white space and punctuation are left of a quote that had words. */
export const isRemnant = (now: string, { exact }: Quote): boolean =>
  !/[\p{L}\p{N}]/u.test(now) && /[\p{L}\p{N}]/u.test(exact);

export function hasLostWord(now: string, { exact }: Quote): boolean {
  const left = new Set(wordsIn(now).split(' '));
  return wordsIn(exact)
    .split(' ')
    .some((word) => !left.has(word));
}

/** Whether a range is the quote still, perhaps edited. */
export function fits(text: string, quote: Quote, range: Interval): boolean {
  const now = text.slice(range.start, range.end);
  if (isRemnant(now, quote)) return false;
  if (now === quote.exact || isFramed(text, quote, range)) return true;
  const [old, fresh] = [quote.exact, now].map(wordsIn);
  const lost = diffText(old, fresh).reduce((sum, { start, end }) => sum + end - start, 0);
  return !!old && old.length - lost >= MIN_KEPT * old.length;
}

/** Widens a range at each end that is inside a word, and was not before. */
export function toWholeWords(text: string, { start, end }: Interval, sight: Sight): Interval {
  const splits = (string: string, at: number): boolean =>
    at > 0 && /^[\p{L}\p{N}]{2}$/u.test(string.slice(at - 1, at + 1));
  if (!splits(sight.string, sight.start)) while (splits(text, start)) start--;
  if (!splits(sight.string, sight.end)) while (splits(text, end)) end++;
  return { start, end };
}

/** Where a range of an earlier text is in a later one, by the words of both. */
export function carry(sight: Sight, text: string): Interval | undefined {
  const old = wordsOf(sight.string);
  const fresh = wordsOf(text);
  const range = old.fromText(sight);
  const found =
    old.string === fresh.string
      ? range
      : find(fresh.string, describe(old.string, range), { near: range.start });
  return found && fresh.toText(found, sight.string.slice(sight.start, sight.end));
}
