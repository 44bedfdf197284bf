// A text can be replaced by a copy, as a stock move does, that was made before an accept arrived.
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

/** How much of a quote and its context the best place in some texts has; -1 if there is none. */
function fit(views: View[], quote: Quote | undefined): number {
  if (!quote) return -1;
  const [above, below] = [quote.prefix.length, quote.suffix.length];
  return views
    .flatMap((view) => copies(view.string, quote))
    .filter(
      ({ before, after }) => before >= Math.min(SIDE, above) && after >= Math.min(SIDE, below),
    )
    .filter(({ before, after }) => before + after >= Math.min(BOTH, above + below))
    .reduce((best, { before, after }) => Math.max(best, before + quote.exact.length + after), -1);
}

/** The keys of a thread's claims that the present text does not bear out. `made` gives new texts. */
export function lostClaims(store: Store, texts: Texts, id: string, made: () => View[]): string[] {
  const claims = store.claims(id);
  const live = claims.findIndex(
    ([key, { anchor }]) => !isCutOff(texts, store.get('pin', id, key) ?? anchor),
  );
  const keys = claims.map(([key]) => key);
  if (live >= 0 || !claims.length) return keys.slice(0, live);

  const { part } = claims[0][1].anchor;
  const named = isIndexed(part) ? undefined : texts.view(part);
  const views = named ? [named] : made().filter((view) => isAkin(view.part, part));
  const [, { accepted, anchor }] = claims.at(-1)!;
  const body = store.get('body', id, accepted[0]?.[0])?.json;
  const exact = isObject(body) ? body[ORIGINAL] : undefined;
  // The copy has the text around it as the accepter saw it, or as the suggester did.
  const originals = [anchor, store.get('head', id)?.anchor].map((each) =>
    each?.quote && typeof exact === 'string' ? fit(views, { ...each.quote, exact }) : -1,
  );
  const fits = [
    ...claims.map(([, { anchor }]) => fit(views, anchor.quote)),
    Math.max(...originals),
  ];
  return keys.slice(0, fits.indexOf(Math.max(...fits)));
}
