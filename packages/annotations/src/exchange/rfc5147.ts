import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Interval } from '../anchors/quote.js';

export const RFC_5147 = 'http://tools.ietf.org/rfc/rfc5147';

const FRAGMENT =
  /^(char|line)=(?=,?\d)(\d*)(?:(,)(\d*))?((?:;(?:length=\d+|md5=[\da-fA-F]{32})(?:,[\w.:+-]+)?)*)$/;
/** A line ending is one character. */
const UNITS = { char: /\r\n|[^]/gu, line: /\r\n|[\r\n]/g };

export const isTextFragment = (value: string): boolean => FRAGMENT.test(value);

export const md5Of = (text: string): string => bytesToHex(md5(utf8ToBytes(text)));

/** What a fragment such as `line=10,20` selects. Nothing if it is reversed or fails a check. */
export function selectFragment(text: string, fragment: string): Interval | undefined {
  const [, unit, from, comma, to, checks] = FRAGMENT.exec(fragment)!;
  const first = Number(from);
  let last = first;
  if (comma) last = to ? Number(to) : Infinity;
  if (first > last) return undefined;
  const stated = checks.split(';').slice(1);
  if (!stated.every((check) => passes(text, check))) return undefined;
  const pattern = UNITS[unit as 'char' | 'line'];
  return { start: offsetOf(text, pattern, first), end: offsetOf(text, pattern, last) };
}

/** The offset after so many units, or the end if there are fewer. */
function offsetOf(text: string, unit: RegExp, count: number): number {
  unit.lastIndex = 0;
  for (let i = 0; i < count; i++) if (!unit.test(text)) return text.length;
  return unit.lastIndex;
}

function passes(text: string, check: string): boolean {
  const [name, value, charset = 'utf-8'] = check.toLowerCase().split(/[=,]/);
  if (name === 'length') return (text.match(UNITS.char)?.length ?? 0) === Number(value);
  // The bytes of another encoding are not known here. A model may hold CRLF as LF.
  return (
    charset !== 'utf-8' || md5Of(text) === value || md5Of(text.replace(/\r?\n/g, '\r\n')) === value
  );
}
