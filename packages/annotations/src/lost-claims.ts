// Finds the claims (see decisions.ts) whose accept is no longer in the text.
//
// Stock moves a cell by deleting it and inserting a copy. If it made the copy before an accept
// arrived, the accepted text goes with the old cell, while the claim still says "accepted":
//
//     replica A    accepts "teh" -> "the"
//     stock        moves the cell, and its copy has "teh"
//     merged       the text has "teh", so the claim is lost and the suggestion is open again
//
// The claims are tried in order, the winner first. If the text of one still exists, those before it
// are lost. If none does, ids cannot tell, so the copy is searched for each claim's wording, and for
// the wording from before any accept. The claims before the one that fits best are lost: all of
// them, if that is the original wording.
//
// Invariants:
//   - The lost claims are the first few in the order of `Store.claims`.
//   - A claim whose text still exists, at its pin if it has one, is never lost.
//   - A tie goes to the earlier claim, so if no wording fits the copy, none is lost.
import { isObject } from '@ydocs/base/internal';
import { isCutOff } from './anchors/anchor.js';
import { isAkin, isIndexed } from './anchors/parts.js';
import { copies, type Quote } from './anchors/quote.js';
import type { Texts } from './anchors/texts.js';
import type { View } from './anchors/view.js';
import type { Store } from './store.js';
import { ORIGINAL } from './terms.js';

/** The context that a wording needs to count as there: on each side, and in all. */
const SIDE = 4;
const BOTH = 16;
/** Less than the fit of any place. */
const NO_FIT = -1;

/** How many characters of a quote and its context the best place in some texts has. */
function fit(views: View[], quote: Quote | undefined): number {
  if (!quote) return NO_FIT;
  const above = quote.prefix.length;
  const below = quote.suffix.length;
  return views
    .flatMap((view) => copies(view.string, quote))
    .filter(
      ({ before, after }) => before >= Math.min(SIDE, above) && after >= Math.min(SIDE, below),
    )
    .filter(({ before, after }) => before + after >= Math.min(BOTH, above + below))
    .reduce(
      (best, { before, after }) => Math.max(best, before + quote.exact.length + after),
      NO_FIT,
    );
}

/** The keys of a thread's claims that the present text does not bear out. `made` gives new texts. */
export function lostClaims(store: Store, texts: Texts, id: string, made: () => View[]): string[] {
  const claims = store.claims(id);
  if (!claims.length) return [];
  const live = claims.findIndex(
    ([key, { anchor }]) => !isCutOff(texts, store.get('pin', id, key) ?? anchor),
  );
  const keys = claims.map(([key]) => key);
  if (live >= 0) return keys.slice(0, live);

  const { part } = claims[0][1].anchor;
  const named = isIndexed(part) ? undefined : texts.view(part);
  const views = named ? [named] : made().filter((view) => isAkin(view.part, part));
  const [, { accepted, anchor }] = claims.at(-1)!;
  const body = store.get('body', id, accepted[0]?.[0])?.json;
  const exact = isObject(body) ? body[ORIGINAL] : undefined;
  // The copy has the text around it as the accepter saw it, or as the suggester did.
  const originals = [anchor, store.get('head', id)?.anchor].map((each) =>
    each?.quote && typeof exact === 'string' ? fit(views, { ...each.quote, exact }) : NO_FIT,
  );
  const fits = [
    ...claims.map(([, { anchor }]) => fit(views, anchor.quote)),
    Math.max(...originals),
  ];
  return keys.slice(0, fits.indexOf(Math.max(...fits)));
}
