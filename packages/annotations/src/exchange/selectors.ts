import { isObject } from '@ydocs/base/internal';
import { find } from '../anchors/find.js';
import type { OutputAnchor } from '../anchors/outputs.js';
import type { Interval, Quote, Twins } from '../anchors/quote.js';
import type { Json } from '../store.js';
import { many, OUTPUT, TWINS } from '../terms.js';
import { isTextFragment, RFC_5147, selectFragment } from './rfc5147.js';

/** Whether a selector has a type, and is not refined. */
export const isPlain = (selector: unknown, type: string): selector is Json =>
  isObject(selector) && selector.type === type && !many(selector.refinedBy).length;

/** Whether a selector names a part, in a document that has parts. */
export const isPartSelector = (selector: unknown): selector is Json & { value: string } =>
  isObject(selector) && selector.type === 'FragmentSelector' && selector.conformsTo === undefined;

const RFC_6901 = 'http://tools.ietf.org/rfc/rfc6901';

/** An output, as a JSON Pointer into its cell. */
export function writeOutput({ index, kind, rank, count, digest }: OutputAnchor): Json {
  const signs = kind === undefined ? undefined : `${digest} ${rank}/${count} ${kind}`;
  return {
    type: 'FragmentSelector',
    conformsTo: RFC_6901,
    value: `/outputs/${index}`,
    [OUTPUT]: signs,
  };
}

export function readOutput(selector: unknown): OutputAnchor | undefined {
  if (!isPlain(selector, 'FragmentSelector') || selector.conformsTo !== RFC_6901) return undefined;
  const index = /^\/outputs\/(\d{1,9})$/.exec(selector.value as string)?.[1];
  if (!index) return undefined;
  const [, digest, rank, count, kind] =
    /^(\w+) (\d{1,9})\/(\d{1,9}) (.*)$/.exec(String(selector[OUTPUT])) ?? [];
  return {
    index: Number(index),
    ...(digest && { kind, rank: Number(rank), count: Number(count), digest }),
  };
}

/** Whether a selector picks a range of plain text, with all that it needs to do so. */
export function isTextual(selector: unknown): selector is Json {
  if (!isObject(selector)) return false;
  const refinements = many(selector.refinedBy);
  if (refinements.length && !refinements.some(isTextual)) return false;
  switch (selector.type) {
    case 'FragmentSelector':
      return (
        (selector.conformsTo ?? RFC_5147) === RFC_5147 && isTextFragment(selector.value as string)
      );
    case 'RangeSelector':
      return isTextual(selector.startSelector) && isTextual(selector.endSelector);
    default:
      return selector.type === 'TextQuoteSelector' || selector.type === 'TextPositionSelector';
  }
}

/** A `TextQuoteSelector`'s quote, with the twins that `owner` lists. */
export function readQuote(selector: Json, owner = selector): Quote {
  const { exact, prefix = '', suffix = '' } = selector as Partial<Quote>;
  const twins = owner[TWINS];
  const hasTwins = Array.isArray(twins) && twins.length === 4 && twins.every(Number.isInteger);
  return { exact: exact!, prefix, suffix, twins: hasTwins ? (twins as Twins) : undefined };
}

/** What the first of some alternative selectors that fits selects in a text. */
export function select(text: string, selectors: unknown): Interval | undefined {
  for (const selector of many(selectors).filter(isTextual)) {
    const outer = selectOne(text, selector);
    if (!outer) continue;
    if (!many(selector.refinedBy).length) return outer;
    const inner = select(text.slice(outer.start, outer.end), selector.refinedBy);
    if (inner) return { start: outer.start + inner.start, end: outer.start + inner.end };
  }
  return undefined;
}

function selectOne(text: string, selector: Json): Interval | undefined {
  if (selector.type === 'TextQuoteSelector') return find(text, readQuote(selector));
  if (selector.type === 'FragmentSelector') return selectFragment(text, selector.value as string);
  const [start, end] =
    selector.type === 'RangeSelector'
      ? [selector.startSelector, selector.endSelector].map((each) => select(text, each)?.start)
      : [selector.start, selector.end].map((points) => unitsOf(text, points as number));
  if (start === undefined || end === undefined) return undefined;
  return start <= end ? { start, end } : undefined;
}

/** An offset in code points as UTF-16 units; undefined past the end. */
function unitsOf(text: string, points: number): number | undefined {
  let units = 0;
  for (; points > 0 && units < text.length; points--)
    units += text.codePointAt(units)! > 0xffff ? 2 : 1;
  return points ? undefined : units;
}
