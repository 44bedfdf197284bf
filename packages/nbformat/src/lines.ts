/* eslint-disable no-control-regex -- Python ends a line at these control characters too. */

/** The line breaks of Python's `str.splitlines`. */
export const PYTHON_BREAKS = /\r\n|[\n\r\v\f\x1c-\x1e\x85\u2028\u2029]/g;

/** The line breaks of Jupyter's frontends. */
const LINE_FEEDS = /\n/g;

/** Whether a value is a list of strings, the other way to store text. */
export function isLines(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((line) => typeof line === 'string');
}

/** Cuts text after each line break. Empty text has no lines. */
export function splitLines(text: string, breaks = PYTHON_BREAKS): string[] {
  const lines: string[] = [];
  let start = 0;
  for (breaks.lastIndex = 0; breaks.test(text); start = breaks.lastIndex) {
    lines.push(text.slice(start, breaks.lastIndex));
  }
  if (start < text.length) lines.push(text.slice(start));
  return lines;
}

/** Cuts edited text so that it keeps the pieces of `old` before and after the edit, however those were cut. */
export function splitLike(text: string, old: string[]): string[] {
  const fits = (piece: string, at: number): boolean =>
    text.startsWith(piece, at) || text.startsWith(piece.toWellFormed(), at);
  const endsLine = (at: number): boolean =>
    /[\n\r]/.test(text[at - 1]) && !text.startsWith('\r\n', at - 1);
  let [head, start] = [0, 0];
  for (let index = 0, at = 0; index < old.length && fits(old[index], at);) {
    at += old[index++].length;
    if (endsLine(at)) [head, start] = [index, at];
  }
  let [tail, end] = [old.length, text.length];
  for (let index = tail - 1, at = end; index >= head; index--) {
    at -= old[index].length;
    if (at < start || !fits(old[index], at)) break;
    if (at === start || endsLine(at)) [tail, end] = [index, at];
  }
  const python = old.every((piece) => splitLines(piece).length <= 1);
  return old
    .slice(0, head)
    .concat(
      splitLines(text.slice(start, end), python ? PYTHON_BREAKS : LINE_FEEDS),
      old.slice(tail),
    );
}
