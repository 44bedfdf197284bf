// Turns W3C targets into anchors, and anchors back into the targets that they came from.
import { isObject } from '@ydocs/base/internal';
import { isQuote, pin, pinOutput, seek, type Anchor, type TextSpot } from '../anchors/anchor.js';
import type { PartQuote } from '../anchors/parts.js';
import type { Quote } from '../anchors/quote.js';
import type { Texts } from '../anchors/texts.js';
import type { Json } from '../store.js';
import { IN_PARTS, many, ORPHANED, UNIQUE, withoutFragment } from '../terms.js';
import {
  isPartSelector,
  isPlain,
  isTextual,
  readOutput,
  readQuote,
  select,
  writeOutput,
} from './selectors.js';

/** The IRI of what a target is, or is a part of. */
export function sourceOf(target: unknown): string | undefined {
  return isObject(target) ? sourceOf(target.source ?? target.id) : (target as string | undefined);
}

/** A target's selectors, with the fragment of its IRI as one. */
function selectorsOf(target: unknown, source: string): unknown[] {
  const selectors = many(isObject(target) ? target.selector : undefined);
  const iri = sourceOf(target)!;
  const fragment = iri === source ? '' : iri.slice(withoutFragment(iri).length + 1);
  if (!fragment || selectors.length) return selectors;
  let value = fragment;
  try {
    value = decodeURIComponent(fragment);
  } catch {
    // A bare percent sign stands for itself.
  }
  return [{ type: 'FragmentSelector', value }];
}

/** The quote of the joined parts that one of our exports gave, if the value is one. */
function readPartQuote(value: unknown): PartQuote | undefined {
  if (!isQuote(value)) return undefined;
  const selector = value as Quote & Json;
  return { ...readQuote(selector), unique: selector[UNIQUE] === true || undefined };
}

/** The anchor for a target in this document, or nothing if its selectors are not understood. */
export function readTarget(
  texts: Texts,
  annotation: Json,
  target: unknown,
  source: string,
): Anchor | undefined {
  const all = selectorsOf(target, source);
  if (!all.length) return {};
  const named = texts.hasParts
    ? all.filter(isPartSelector).find((each) => !isTextual({ ...each, refinedBy: undefined }))
    : undefined;
  const part = named?.value;
  // Some tools list a part and a quote side by side.
  const selectors = named?.refinedBy
    ? many(named.refinedBy)
    : all.filter((each) => !named || isTextual(each));
  const quoted = selectors.find((each) => isPlain(each, 'TextQuoteSelector'));
  const quote = quoted && readQuote(quoted, annotation);
  const output = named && !quote ? selectors.map(readOutput).find(Boolean) : undefined;
  if (selectors.length && !quote && !output) {
    const view = texts.view(part);
    const found = view && select(view.string, selectors);
    return found && pin(texts, { view, start: found.start, end: found.end });
  }
  // Where the target names no part, its own quote has to find one.
  const fallback = !named && texts.hasParts ? quote : undefined;
  const anchor: Anchor = {
    part,
    quote,
    output,
    at: selectors.find((each) => isPlain(each, 'TextPositionSelector'))?.start as
      number | undefined,
    inParts: readPartQuote(annotation[IN_PARTS]) ?? fallback,
    strict: annotation[ORPHANED] === true || undefined,
  };
  const spot = seek(texts, anchor);
  if (!spot) return anchor;
  return output ? pinOutput(texts, spot.view, output) : pin(texts, spot, !!quote);
}

/**
 * A stored target, brought up to date. Selectors that are not understood stay, and so do the other
 * keys of those that are. Another way to say the range stays for as long as it is right.
 */
export function writeTarget(
  target: unknown,
  source: string,
  anchor: Anchor,
  spot?: TextSpot,
): unknown {
  const { part, quote } = anchor;
  const own = isObject(target) ? target : {};
  if (part === undefined && !quote && own.source === undefined) {
    return isObject(target) ? { ...target, id: source } : source;
  }
  let selectors = many(own.selector);
  if (part === undefined) selectors = updateSelectors(selectors, anchor, spot);
  else {
    const named = selectors.find(isPartSelector);
    const refinedBy = oneOrMany(updateSelectors(many(named?.refinedBy), anchor, spot));
    const others = selectors.filter((each) => each !== named && !isTextual(each));
    selectors = [{ ...named, type: 'FragmentSelector', value: part, refinedBy }, ...others];
  }
  // An external resource with a fragment becomes the source of a specific one.
  const base = own.source === undefined ? { type: 'SpecificResource' } : own;
  const described = own.source ?? target;
  return {
    ...base,
    source: isObject(described) ? { ...described, id: source } : source,
    selector: oneOrMany(selectors),
  };
}

/** The anchor's quote and position as selectors, then those of the old ones that still hold. */
function updateSelectors(
  old: unknown[],
  { quote, at, output }: Anchor,
  spot?: TextSpot,
): unknown[] {
  const plain = (type: string): Json | undefined => old.find((each) => isPlain(each, type));
  const fresh: Json[] = output ? [writeOutput(output)] : [];
  if (quote) {
    const { exact, prefix, suffix } = quote;
    fresh.push({ ...plain('TextQuoteSelector'), type: 'TextQuoteSelector', exact, prefix, suffix });
  }
  if (quote && at !== undefined) {
    const end = at + [...quote.exact].length;
    fresh.push({ ...plain('TextPositionSelector'), type: 'TextPositionSelector', start: at, end });
  }
  const kept = old.filter((each) => {
    if (!isTextual(each)) return !(output && readOutput(each));
    if (fresh.some(({ type }) => each === plain(type as string))) return false;
    if (!spot) return true;
    const found = select(spot.view.string, each);
    return found?.start === spot.start && found.end === spot.end;
  });
  return [...fresh, ...kept];
}

const oneOrMany = (list: unknown[]): unknown => (list.length > 1 ? list : list[0]);
