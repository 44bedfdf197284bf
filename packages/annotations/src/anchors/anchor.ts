// How a thread stays on its text while people edit, and finds it again in a file without history.
//
// An anchor says where it is in two ways. Its marks name characters by their Yjs ids: they are
// exact, but last only as long as those characters. Its quote is text, which outlasts them but has
// to be searched for.
//
//     total = price * count + tax      marks: the ids of "p" and of the last "t" of "count"
//             ^-----------^            quote: "price * count", after "total = ", before " + tax"
//
// `pin` makes an anchor, `follow` reads its marks, and `seek` searches for its quote. `Locator`
// tries the marks first. A search looks for the unchanged quote (find.ts), a reformatted one
// (words.ts) and an edited one (fuzzy.ts). `Recovery` follows a thread through the edit that takes
// its text. A thread that was found in either way is pinned again, so that all replicas can follow
// marks from there.
//
// Words used in this folder:
//   part       One of a document's texts, named by a cell's id or by a field's JSON Pointer.
//   view       A text as it is now, with fast look-ups (view.ts).
//   spot       A range in a view. An empty range is a point.
//   mark       A Yjs relative position, which is attached to one character or to an end of a text.
//   quote      A range's own text (`exact`), with its context: a `prefix` and a `suffix`.
//   twins      Other places that had the same `exact` when the quote was taken (quote.ts).
//   pin        As a stored record: a later anchor, for where a thread's text was found again.
//   alive      Said of marks that still have text between them or, for a point, next to them.
//   cut off    Said of an anchor whose whole text is gone, as when its cell was deleted.
//   orphan     A thread whose anchor leads nowhere for now.
//   akin       Said of two part names that could be those of one text before and after a move.
//   sight      A thread's range and text as they were before an edit (witnesses.ts).
//   witness    A character whose deletion may cost a thread its place (witnesses.ts).
//
// Invariants:
//   - Offsets count UTF-16 units, except `Anchor.at`, which counts code points as W3C's model does.
//   - Marks that are alive decide where a thread is for as long as their text fits its quote (fit.ts),
//     unless a pin overrules them, or they have lost a word that an unchanged copy has.
//   - Finding a thread writes nothing. In this folder only `Locator.share` writes, and only pins.
//   - Views and spots are valid until the next edit. Anchors are plain JSON, and can be stored.
import { isObject } from '@ydocs/base/internal';
import { hasArrived, type Id } from '@ydocs/core/internal';
import { find } from './find.js';
import type { OutputAnchor } from './outputs.js';
import { findAlone, isAkin, isIndexed, seekPart, type PartQuote } from './parts.js';
import { describe, type Interval, type Quote } from './quote.js';
import type { Position, Texts } from './texts.js';
import type { View } from './view.js';

/** A target, as stored. With a quote it is a range; else a part, or with no part the document. */
export interface Anchor {
  part?: string;
  quote?: Quote;
  /** Where the quote started, in code points. */
  at?: number;
  /**
   * On a range's first and last characters, on those around a point, or on a part's text. Absent
   * for an import that was not found.
   */
  marks?: [Position, Position];
  /** Some of its text in the joined parts, for when the part's name is unknown or does not last. */
  inParts?: PartQuote;
  /** It was exported as an orphan, so only its unchanged quote, with all the context, matches. */
  strict?: boolean;
  /** For a whole part, how its text began. */
  opening?: string;
  /** It is on this output of its part. */
  output?: OutputAnchor;
  /** In a pin: the marks of the anchor before it are on the wrong text. */
  overrules?: boolean;
}

/** A range of a text. A document that is not one text has no view. */
export interface Spot extends Interval {
  view?: View;
}

export type TextSpot = Required<Spot>;

/** How much of a part's text stands for it. */
const OPENING = 64;

const isCount = (n: unknown): boolean => Number.isInteger(n) && (n as number) >= 0;

const isId = (id: unknown): id is Id => isObject(id) && [id.client, id.clock].every(isCount);

const isPosition = (value: unknown): boolean =>
  isObject(value) &&
  (isId(value.type) || typeof value.tname === 'string') &&
  (value.item === undefined || isId(value.item));

export const isQuote = (value: unknown): value is Quote =>
  isObject(value) && [value.exact, value.prefix, value.suffix].every((s) => typeof s === 'string');

export function isAnchor(value: unknown): boolean {
  if (!isObject(value)) return false;
  const { part = '', quote, inParts, marks, output } = value;
  return (
    typeof part === 'string' &&
    (output === undefined || (isObject(output) && isCount(output.index))) &&
    [quote, inParts].every((item) => item === undefined || isQuote(item)) &&
    (marks === undefined || (Array.isArray(marks) && marks.length === 2 && marks.every(isPosition)))
  );
}

export const textAt = ({ view, start, end }: Spot): string => view?.string.slice(start, end) ?? '';

export const wholeOf = (view: View): TextSpot => ({ view, start: 0, end: view.text.length });

export const openingOf = (view: View): string => view.string.slice(0, view.toUnits(OPENING)).trim();

/** Anchors to an output. Its marks are at the end of the source, since a split leaves the outputs there. */
export function pinOutput(texts: Texts, view: View, output: OutputAnchor): Anchor {
  const mark = texts.mark(view, view.text.length, 0);
  return { part: view.part, opening: openingOf(view), output, marks: [mark, mark] };
}

/** Anchors to a range, or to all of its part whatever that comes to hold. */
export function pin(texts: Texts, spot: TextSpot, isRange = true): Anchor {
  const { view, start, end } = spot;
  const { part } = view;
  if (!isRange) {
    const mark = texts.mark(view, 0, -1);
    return { part, opening: openingOf(view), marks: [mark, mark] };
  }
  const inward = start < end;
  return {
    part,
    quote: describe(view.string, spot),
    at: view.toPoints(start),
    marks: [texts.mark(view, start, inward ? 0 : -1), texts.mark(view, end, inward ? -1 : 0)],
  };
}

/**
 * Where an anchor's marks are, and whether any of its text is left there. With `restored`, they
 * also lead to characters that this replica's undo has put back.
 */
export function follow(
  texts: Texts,
  { marks, quote }: Anchor,
  restored = false,
): (TextSpot & { alive: boolean }) | undefined {
  const [first, last] = marks?.map((mark) => texts.resolve(mark, restored)) ?? [];
  if (!first || first.view !== last?.view) return undefined;
  const { view } = first;
  if (!quote) return { ...wholeOf(view), alive: true };
  if (quote.exact) {
    const end = Math.max(first.index, last.index);
    return { view, start: first.index, end, alive: first.index < end };
  }
  // A point lives as long as a character next to it.
  const hasLeft = isOnCharacter(texts, marks![0], first.index, restored);
  const hasRight = isOnCharacter(texts, marks![1], last.index, restored);
  const { index } = hasRight && !hasLeft ? last : first;
  const alive = hasLeft || hasRight || marks!.every(({ item }) => !item);
  return { view, start: index, end: index, alive };
}

/** Whether the character of a mark at `index` is still there: if so, its other side is elsewhere. */
function isOnCharacter(texts: Texts, mark: Position, index: number, restored: boolean): boolean {
  if (!mark.item) return false;
  const otherSide = { ...mark, assoc: -1 - mark.assoc };
  return texts.resolve(otherSide, restored)?.index !== index;
}

/** Finds an anchor by its part's name and its quote. */
export function seek(texts: Texts, anchor: Anchor): TextSpot | undefined {
  const { quote, at, strict } = anchor;
  const view = partOf(texts, anchor);
  if (!view || !quote) return view && wholeOf(view);
  const found = find(view.string, quote, {
    near: at === undefined ? at : view.toUnits(at),
    strict,
  });
  return found && { view, start: found.start, end: found.end };
}

function partOf(texts: Texts, { part, marks, inParts, strict }: Anchor): View | undefined {
  if (!isIndexed(part)) return texts.view(part) ?? (inParts && seekPart(texts, inParts, strict));
  if (!inParts) return marks || strict ? undefined : texts.view(part);
  const view = seekPart(texts, inParts, strict);
  return view && isAkin(view.part, part) ? view : undefined;
}

/** Whether the text that an anchor was made in has gone, and no move of ours carries it on. */
export function isCutOff(texts: Texts, { marks }: Anchor): boolean {
  const type = marks?.[0].type;
  if (!type || !marks.every(({ item }) => hasArrived(texts.doc, item ?? type))) return false;
  return [...marks, { type, assoc: -1 }].every((mark) => !texts.resolve(mark));
}

/** What {@link Anchor.inParts} is for a range, or for the part that holds it. */
export function quoteInParts(
  texts: Texts,
  { view, start, end }: TextSpot,
  isRange: boolean,
): PartQuote {
  const { string, starts } = texts.joined();
  const offset = starts.get(view)!;
  if (!isRange) end = Math.min(end, view.toUnits(OPENING));
  const quote = describe(string, { start: offset + start, end: offset + end });
  return quote.twins && findAlone(string, quote) !== undefined ? { ...quote, unique: true } : quote;
}
