// Finds a range again after a formatter has been over its text.
//
// A formatter changes white space and punctuation, and leaves the words alone. So the search runs on
// the words, joined by single spaces, and the punctuation at the range's ends is fitted afterwards.
//
//     before    names = ['ash', ['elm'], 'oak']        words    " names ash elm oak "
//     after     names = [                              range                ^^^
//                   "ash",
//                   ["elm"],                           `['` and `']` come back as `["` and `"]`
import { searchRanges } from '@ydocs/core/internal';
import { CONTEXT, type Interval, type Quote } from './quote.js';

const WORD = /[\p{L}\p{M}\p{N}]+/gu;
/** Words, of a quote and its context together, that are too long to be there by chance. */
const EVIDENCE = 20;
/** Signs that formatters exchange for one another. */
const EQUIVALENT = ['\'"', '*_-+'];

/** Signs that no formatter adds or removes. A copy that has been commented out has more of them. */
const FIRM = /[/<>{}[\]!?&%$@^]/g;

/** A word. `clock` is its offset, as `searchRanges` calls it. */
interface Word {
  clock: number;
  len: number;
}

/** A text's words, with a space around each, and the way between the two kinds of offsets. */
export class Words {
  readonly string: string;
  readonly #inText: Word[] = [];
  readonly #inString: Word[] = [];

  constructor(readonly text: string) {
    let string = ' ';
    for (const { 0: word, index } of text.matchAll(WORD)) {
      this.#inText.push({ clock: index, len: word.length });
      this.#inString.push({ clock: string.length, len: word.length });
      string += `${word} `;
    }
    this.string = string;
  }

  /** The words that a range of the text covers. If it has none, the point before the next. */
  fromText(range: Interval): Interval {
    return convert(range, this.#inText, this.#inString, this.string.length);
  }

  /** The firm signs among some of the words. */
  signsIn(range: Interval): string {
    const { start, end } = convert(range, this.#inString, this.#inText, this.text.length);
    return this.text.slice(start, end).match(FIRM)?.join('') ?? '';
  }

  /** The range of the text that has some of the words, and the punctuation that `exact` had around them. */
  toText(range: Interval, exact: string): Interval | undefined {
    const { text } = this;
    const { start, end } = convert(range, this.#inString, this.#inText, text.length);
    const before = this.#inText[searchRanges(this.#inText, start) - 1];
    const gapStart = before ? before.clock + before.len : 0;
    const words = [...exact.matchAll(WORD)];
    if (start === end || !words.length) {
      const signs = exact.trim();
      const [head, ...others] = text.slice(gapStart, start).split(signs);
      const from = gapStart + head.length;
      return signs && others.length === 1 ? { start: from, end: from + signs.length } : undefined;
    }
    const last = words.at(-1)!;
    const head = exact.slice(0, words[0].index).split('').reverse();
    const tail = exact.slice(last.index + last[0].length).split('');
    return {
      start: start - reach(text, start - 1, head, -1),
      end: end + reach(text, end, tail, 1),
    };
  }
}

function convert({ start, end }: Interval, from: Word[], to: Word[], length: number): Interval {
  const first = searchRanges(from, start);
  if (first === from.length) return { start: length, end: length };
  const newStart = to[first].clock + Math.max(0, start - from[first].clock);
  let last = searchRanges(from, end - 1);
  if (last === from.length || from[last].clock >= end) last--;
  if (last < first) return { start: newStart, end: newStart };
  return { start: newStart, end: to[last].clock + Math.min(to[last].len, end - from[last].clock) };
}

const isSameSign = (a: string, b = ''): boolean =>
  a === b || (!!b && EQUIVALENT.some((signs) => signs.includes(a) && signs.includes(b)));

/** How far the text has some signs, reading outward from `at`. Those that it lacks are passed over. */
function reach(text: string, at: number, signs: string[], step: 1 | -1): number {
  let length = 0;
  for (const sign of signs) {
    let next = length;
    const met = (): string => text[at + step * next] ?? '';
    if (sign.trim()) while (!isSameSign(sign, met()) && /[\s,()\\]/.test(met())) next++;
    if (isSameSign(sign, met())) length = next + 1;
  }
  return length;
}

/** The last two texts, since one is searched for many quotes, and compared with another. */
let recent: Words[] = [];

export function wordsOf(text: string): Words {
  const known = recent.find((words) => words.text === text);
  if (known) return known;
  if (!recent.length) queueMicrotask(() => recent.splice(0));
  recent = [new Words(text), ...recent.slice(0, 1)];
  return recent[0];
}

/** The one place that has all the words of a quote and of its context. Among twins, their order decides. */
export function findByWords(text: string, quote: Quote): Interval | undefined {
  const { prefix, exact, suffix, twins: [, , rank, count] = [0, 0, 0, 1] } = quote;
  const own = new Words(prefix + exact + suffix);
  const range = own.fromText({ start: prefix.length, end: prefix.length + exact.length });
  const words = wordsOf(text);
  if (rank < 0 || (own.string.length < EVIDENCE && own.string !== words.string)) return undefined;
  // A context of full length may begin or end in the middle of a word.
  const skipped = prefix.length >= CONTEXT ? 1 : 0;
  const needle = own.string.slice(skipped, suffix.length >= CONTEXT ? -1 : undefined);
  const places: number[] = [];
  let at = words.string.indexOf(needle);
  while (at >= 0 && places.length <= count) {
    places.push(at - skipped);
    at = words.string.indexOf(needle, at + 1);
  }
  if (places.length !== count) return undefined;
  const { length } = own.string;
  const signs = words.signsIn({ start: places[rank] + 1, end: places[rank] + length - 1 });
  if (signs !== own.signsIn({ start: 1, end: length - 1 })) return undefined;
  return words.toText({ start: places[rank] + range.start, end: places[rank] + range.end }, exact);
}
