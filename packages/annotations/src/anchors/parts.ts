// Finds a part whose name says nothing: a cell without an id, or a text in an item of a list.
import { find } from './find.js';
import { occurrences } from './occurrences.js';
import type { Quote } from './quote.js';
import { SEPARATOR, type Texts } from './texts.js';
import type { View } from './view.js';

/** A quote of the joined parts. It is `unique` if no twin has the context from its own part. */
export type PartQuote = Quote & { unique?: true };

/** A JSON Pointer with each index replaced by `~`. It is empty for a cell's id. */
const fieldOf = (part = ''): string =>
  part[0] === '/' ? part.replace(/\/\d+(?=\/|$)/g, '/~') : '';

/** Whether a name holds an index. Once that item has gone or moved, it names another. */
export const isIndexed = (part = ''): boolean => part[0] === '/' && fieldOf(part) !== part;

/** Whether two names can be those of one text: any two cells, or one field of two items. */
export const isAkin = (a: string | undefined, b: string | undefined): boolean =>
  fieldOf(a) === fieldOf(b);

/** The part that has a quote of the joined parts. */
export function seekPart(texts: Texts, quote: PartQuote, strict?: boolean): View | undefined {
  const { string, starts } = texts.joined();
  const own = strict || (quote.twins && !quote.unique) ? undefined : findAlone(string, quote);
  const at = own ?? find(string, quote, { strict })?.start;
  return at === undefined ? at : [...starts].findLast(([, start]) => start <= at)?.[0];
}

/** The one place of a quote with the context from its own part, which outlasts its neighbours. */
export function findAlone(text: string, { exact, prefix, suffix }: Quote): number | undefined {
  const before = prefix.slice(Math.max(0, prefix.lastIndexOf(SEPARATOR)));
  const after = suffix.includes(SEPARATOR) ? suffix.split(SEPARATOR)[0] + SEPARATOR : suffix;
  const found = occurrences(text, before + exact + after, 2);
  return found.length === 1 ? found[0] + before.length : undefined;
}
