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
  breaks.lastIndex = 0;
  while (breaks.test(text)) {
    lines.push(text.slice(start, breaks.lastIndex));
    start = breaks.lastIndex;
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
  // The first `head` pieces are kept, and end at `start` in the text.
  let head = 0;
  let start = 0;
  let at = 0;
  for (let index = 0; index < old.length && fits(old[index], at); index++) {
    at += old[index].length;
    if (endsLine(at)) {
      head = index + 1;
      start = at;
    }
  }
  // So are the pieces from `tail` on, which begin at `end`.
  let tail = old.length;
  let end = text.length;
  at = text.length;
  for (let index = old.length - 1; index >= head; index--) {
    at -= old[index].length;
    if (at < start || !fits(old[index], at)) break;
    if (at === start || endsLine(at)) {
      tail = index;
      end = at;
    }
  }
  const isCutLikePython = old.every((piece) => splitLines(piece).length <= 1);
  return old
    .slice(0, head)
    .concat(
      splitLines(text.slice(start, end), isCutLikePython ? PYTHON_BREAKS : LINE_FEEDS),
      old.slice(tail),
    );
}
