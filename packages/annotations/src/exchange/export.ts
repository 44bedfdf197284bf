import {
  ANNOTATION_CONTEXT,
  EXTENSION_CONTEXT,
  type Annotation,
  type AnnotationCollection,
} from '@ydocs/schema/annotation';
import { quoteInParts, wholeOf, type TextSpot } from '../anchors/anchor.js';
import { describeOutput } from '../anchors/outputs.js';
import { isIndexed, type PartQuote } from '../anchors/parts.js';
import { describe } from '../anchors/quote.js';
import type { Context } from '../context.js';
import type { Json } from '../store.js';
import {
  DOCUMENT,
  IN_PARTS,
  many,
  ORPHANED,
  RETARGETED,
  STATUS,
  TWINS,
  UNIQUE,
  withoutFragment,
} from '../terms.js';
import { bodiesOf, resolutionOf } from '../thread.js';
import { needsId } from './body-ids.js';
import { writeTarget } from './target.js';

/** A copy that shares nothing with the store, and has no undefined values. */
const plain = <T>(value: unknown): T => JSON.parse(JSON.stringify(value)) as T;

/** The standard context and ours, then each other one once. */
function contextsOf(...lists: unknown[]): unknown[] {
  const all = [ANNOTATION_CONTEXT, EXTENSION_CONTEXT, ...lists.flatMap(many)];
  return [...new Map(all.map((context) => [JSON.stringify(context), context])).values()];
}

function writeQuote({ twins, unique, ...text }: PartQuote): Json {
  return { type: 'TextQuoteSelector', ...text, [TWINS]: twins, [UNIQUE]: unique };
}

function targetKeys(context: Context, id: string): Json {
  const { store, locator, source } = context;
  const { json, slot = 0 } = store.get('head', id)!;
  let anchor = locator.anchors(id).at(-1);
  if (!anchor) return {};
  const location = locator.locate(id);
  const spot =
    location?.view && (anchor.quote || anchor.part !== undefined)
      ? (location as TextSpot)
      : undefined;
  if (spot) {
    const { view } = spot;
    const isNamed = context.keepsParts() && !isIndexed(view.part);
    anchor = {
      part: view.part,
      output: anchor.output && describeOutput(view, location!.output!),
      quote: anchor.quote && describe(view.string, spot),
      at: view.toPoints(spot.start),
      inParts: isNamed
        ? undefined
        : quoteInParts(locator.texts, anchor.output ? wholeOf(view) : spot, !!anchor.quote),
    };
  }
  const retargeted = store.get('target', id)?.modified;
  // What the first target said besides is not true of a later one.
  const targets = many(json.target).map((each, i) =>
    i === slot ? writeTarget(retargeted ? source : each, source, anchor, spot) : each,
  );
  return {
    target: Array.isArray(json.target) ? targets : targets[0],
    [TWINS]: anchor.quote?.twins,
    [IN_PARTS]: anchor.inParts && writeQuote(anchor.inParts),
    [ORPHANED]: !location || undefined,
    [RETARGETED]: retargeted ?? json[RETARGETED],
  };
}

/** What a key is sorted by: `id` comes first, then `type`, then the rest by name. */
function rank(key: string): string {
  if (key === 'id') return '';
  return key === 'type' ? ' ' : key;
}

function item(context: Context, id: string): Json {
  const { store } = context;
  const { target, ...json } = store.get('head', id)!.json;
  const { resolved, modified } = resolutionOf(store, id);
  // The first release took such bodies in as they were.
  const body = Array.from(bodiesOf(store, id), ([entry, { json }]) =>
    needsId(json) ? { id: entry, ...json } : json,
  );
  // A thread that never had a status is written without one.
  const hasStatus = resolved || store.get('status', id) || json[STATUS];
  const status = resolved ? 'resolved' : 'open';
  const entries = Object.entries({
    id,
    ...json,
    modified,
    [STATUS]: hasStatus ? status : undefined,
    body: body.length ? body : undefined,
    target,
    ...targetKeys(context, id),
  });
  // A fixed order keeps a saved file the same however its threads arrived.
  return Object.fromEntries(entries.sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1)));
}

export function exportAnnotation(context: Context, id: string): Annotation {
  const { '@context': others, ...json } = item(context, id);
  return plain({ '@context': contextsOf(others), ...json });
}

export function exportCollection(context: Context, ids: string[]): AnnotationCollection {
  const items = ids.map((id) => item(context, id));
  const id = `${withoutFragment(context.source)}#annotations`;
  const embedded = items.map((json) => ({ ...json, '@context': undefined }));
  return plain({
    '@context': contextsOf(items.flatMap((json) => many(json['@context']))),
    id,
    type: 'AnnotationCollection',
    [DOCUMENT]: context.source,
    total: items.length,
    first: items.length
      ? { id: `${id}-1`, type: 'AnnotationPage', startIndex: 0, items: embedded }
      : undefined,
  });
}
