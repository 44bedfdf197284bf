// Where a thread goes when an edit has taken its text from it. The words are those of anchor.ts.
//
// `Locator` knows only the present state. This also knows what the last edits wrote, and what the
// text was before them, so it can tell these apart:
//
//     restored     An undo has put the text back.
//     reviewed     A rewrite, such as a reload, has left the marks on something, or on nothing.
//     rewritten    The edit that deleted the quote wrote it once more in the same text.
//     inherited    The edit that deleted the whole text made a copy of it.
//     pasted       Another edit, before or after, wrote the passage that was cut.
//     revived      A cell that had gone is back, as after a restore, perhaps under another id.
//
// Invariants:
//   - Each gives one place or none. Of two equally good places, it takes neither.
//   - The copy that a move makes is not new text: no thread is pasted or revived into it.
//   - Nothing here writes. `Tracker` has `Locator.share` pin what is found.
import { idOf, type IdSet } from '@ydocs/core/internal';
import { follow, isCutOff, openingOf, textAt, wholeOf, type TextSpot } from './anchor.js';
import type { Edit } from './edit.js';
import { find } from './find.js';
import { carry, fits, isFramed, toWholeWords, wordsIn } from './fit.js';
import type { Locator, Placement } from './locator.js';
import { occurrences } from './occurrences.js';
import { isAkin, isIndexed } from './parts.js';
import { pastedIn, type Timing } from './paste.js';
import { CONTEXT, describe, edgesOf, type Quote } from './quote.js';
import type { View } from './view.js';
import type { Sight } from './witnesses.js';
import { wordsOf } from './words.js';

/** Among more new texts than this, only an unchanged copy is looked for. */
const MAX_SEARCHED_TEXTS = 50;

const only = <T>(list: T[]): T | undefined => (list.length === 1 ? list[0] : undefined);

function search(views: View[], quote: Quote): TextSpot[] {
  return views.flatMap((view) => {
    const found = find(view.string, quote);
    return found ? { view, start: found.start, end: found.end } : [];
  });
}

export class Recovery {
  constructor(private readonly locator: Locator) {}

  /** Only the undoing replica can tell that `written` restored an end of a thread. */
  restored(id: string, written: IdSet): TextSpot | undefined {
    const { texts } = this.locator;
    for (const anchor of this.locator.anchors(id)) {
      const spot = follow(texts, anchor, true);
      if (!spot?.alive) continue;
      const { view } = spot;
      const names = anchor.quote
        ? edgesOf(spot).map((index) => texts.nameAt(view, index))
        : [view.text.parent && idOf(view.text)];
      if (names.some((name) => name && written.has(name))) return spot;
    }
    return undefined;
  }

  /**
   * Overrules a thread's marks if its words are elsewhere now. With `mayOrphan`, also if they are on
   * text that is not its own. Only the replica that made an edit knows that it was not much typing.
   */
  reviewed(id: string, sight: Sight, mayOrphan: boolean): Placement | undefined {
    const { locator } = this;
    const anchor = locator.anchors(id).at(-1);
    if (!anchor?.quote?.exact) return undefined;
    const live = locator.locate(id);
    const view = live?.view ?? follow(locator.texts, anchor)?.view;
    if (!view) return undefined;
    const text = view.string;
    const exact = sight.string.slice(sight.start, sight.end);
    const prefix = sight.string.slice(Math.max(0, sight.start - CONTEXT), sight.start);
    const quote = { exact, prefix, suffix: sight.string.slice(sight.end, sight.end + CONTEXT) };
    const hasKeptPlace = live?.start === sight.start && text === sight.string;
    if (hasKeptPlace) return undefined;

    const carried = carry(sight, text);
    const found = carried && { view, start: carried.start, end: carried.end };
    if (live && found?.start === live.start && found.end === live.end) return undefined;
    const isUnchanged = !!live && textAt(live) === exact;
    const overlaps = !!live && !!found && found.start < live.end && live.start < found.end;
    if (isUnchanged && (overlaps || (isFramed(text, quote, live) && !sameWords(sight, view))))
      return undefined;
    const isTrusted = !!live && fits(text, quote, live);
    if (found && (!isTrusted || wordsIn(textAt(found)) === wordsIn(exact)))
      return { ...found, overrules: true };
    if (!live || live.byQuote || !mayOrphan) return undefined;
    if (isTrusted) {
      const whole = toWholeWords(text, live, sight);
      return whole.end - whole.start > live.end - live.start ? { view, ...whole } : undefined;
    }
    const lost = describe(sight.string, sight);
    return { view, start: live.start, end: live.start, overrules: true, lost };
  }

  rewritten(id: string, written: IdSet): TextSpot | undefined {
    const { texts } = this.locator;
    const anchor = this.locator.anchors(id).at(-1);
    const exact = anchor?.quote?.exact;
    const view = exact && follow(texts, anchor)?.view;
    if (!view) return undefined;
    const start = only(
      occurrences(view.string, exact, 50).filter((at) => written.has(texts.nameAt(view, at)!)),
    );
    return start === undefined ? undefined : { view, start, end: start + exact.length };
  }

  /** `made` gives the texts that the edit created. */
  inherited(id: string, made: () => View[]): TextSpot | undefined {
    const { locator } = this;
    const anchor = locator.anchors(id).at(-1);
    if (!anchor || !isCutOff(locator.texts, anchor)) return undefined;
    const newTexts = made().filter(({ part }) => isAkin(part, anchor.part));
    const seen = locator.lastSeen.get(id);
    const spots = newTexts.flatMap((view) =>
      view.string && view.string === seen?.string ? { view, start: seen.start, end: seen.end } : [],
    );
    if (spots.length || !anchor.quote || newTexts.length > MAX_SEARCHED_TEXTS) return only(spots);
    return only(search(newTexts, seen ? describe(seen.string, seen) : anchor.quote));
  }

  pasted(id: string, edits: Edit[], timing: Timing): TextSpot | undefined {
    const sight = this.locator.lastSeen.get(id);
    const spot =
      sight &&
      pastedIn(
        edits.map(({ runs }) => runs()),
        sight,
        timing,
      );
    if (!spot) return undefined;
    // Items of a list are often alike, so a new one that equals a deleted one is still another.
    const isNewItem = isIndexed(spot.view.part) && spot.view.string === sight.string;
    return isNewItem && sight.isGone ? undefined : spot;
  }

  revived(id: string, made: () => View[]): TextSpot | undefined {
    const { texts } = this.locator;
    const anchors = this.locator.anchors(id);
    const { part, opening, quote } = anchors.at(-1) ?? {};
    if (part === undefined || part.startsWith('/')) return undefined;
    const named = texts.view(part);
    const views = made().filter((view) => (view === named || !named) && !texts.isCopy(view));
    if (!quote)
      return only(views.filter((view) => opening && openingOf(view) === opening).map(wholeOf));
    // The cell may be from before a suggestion was accepted.
    for (const each of [quote, this.locator.firstAnchor(id)?.quote]) {
      const spots = each ? search(views, each).filter((spot) => isAllOf(each, spot)) : [];
      if (spots.length) return only(spots);
    }
    return undefined;
  }
}

const sameWords = (sight: Sight, view: View): boolean =>
  wordsOf(sight.string).string === wordsOf(view.string).string;

/** Whether a spot is an unchanged quote. One with little context must be all that its text has. */
function isAllOf({ prefix, exact, suffix }: Quote, spot: TextSpot): boolean {
  const whole = prefix + exact + suffix;
  return textAt(spot) === exact && (whole.length >= CONTEXT || spot.view.string === whole);
}
