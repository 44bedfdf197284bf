import { isObject, type Dialect, type Members } from '@ydocs/base/internal';
import { splitLike, splitLines } from './lines.js';
import { matchItems } from './match.js';
import { itemPlace, memberPlace, type Place } from './place.js';

/** Python's spelling: whole numbers as integers, and small ones with a two-digit exponent. */
function spellNumber(value: number): string {
  if (Object.is(value, -0)) return '-0.0';
  if (value === 0 || !(Math.abs(value) < 1e-4)) return String(value);
  return value.toExponential().replace(/e-(\d)$/, 'e-0$1');
}

/** Whether a notebook's sources are lists of lines, as they are unless it shows otherwise. */
export function storesLines({ cells }: Members): boolean {
  const sources = Array.isArray(cells) ? cells.filter(isObject).map(({ source }) => source) : [];
  const hasString = sources.some((source) => typeof source === 'string' && source !== '');
  return sources.some(Array.isArray) || !hasString;
}

/** What writing needs to know of the file that is being replaced. */
export interface Habits {
  content: Members;
  hasLines: boolean;
  /** The cells of `content` whose id is not in the file. */
  renamed: ReadonlySet<unknown>;
}

/** Jupyter's rules for writing `content`, as Python's nbformat has them, or as `file` does. */
export function jupyterDialect(content: Members, file?: Habits): Dialect<Place> {
  const hasLines = file?.hasLines ?? true;
  // Models leave ids out before 4.5, so their absence is no edit.
  const keepsIds = Number(file?.content.nbformat_minor) < 5 && Number(content.nbformat_minor) < 5;
  const renamed = file?.renamed ?? new Set();
  return {
    style: { indent: ' ', newline: '\n', colon: ': ', comma: ', ', ascii: false },
    top: 'notebook',
    plain: 'json',
    itemRole: itemPlace,
    memberRole: memberPlace,
    sortsKeys: true,
    spellNumber,
    isOmitted: (place) => place === 'transient',
    linesOf: (text, place) => (place === 'text' && hasLines ? splitLines(text) : undefined),
    linesLike: splitLike,
    isUnit: (place) => place === 'cell',
    isKept: (place, key) => keepsIds && place === 'cell' && key === 'id',
    match: (before, after, place, hashes) => matchItems(before, after, place, hashes, renamed),
  };
}
