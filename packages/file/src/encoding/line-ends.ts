import { alignLines } from './align.js';
import { checkSize } from './errors.js';

const ENDS = ['\n', '\r\n', '\r'];
const LF = 0;
const CRLF = 1;
const CR = 2;

/** The most lines, from the first change to the last, that are matched by their content. */
const MAX_ALIGNED = 2 ** 22;

/** Calls `visit` with the kind of each line end, an index into `ENDS`. */
function scan(text: string, visit: (kind: number) => void): void {
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit === 10) {
      visit(LF);
    } else if (unit === 13) {
      const isPair = text.charCodeAt(i + 1) === 10;
      visit(isPair ? CRLF : CR);
      if (isPair) i++;
    }
  }
}

/** How many lines end in LF, in CRLF and in CR. */
function tally(text: string): number[] {
  const counts = [0, 0, 0];
  scan(text, (kind) => counts[kind]++);
  return counts;
}

/** Maps a text piece by piece, as one array of all its lines may be more than an engine holds. */
function mapPieces(text: string, map: (piece: string) => string): string {
  let result = '';
  for (let start = 0, end; start < text.length; start = end) {
    end = start + 2 ** 16;
    if (text[end - 1] === '\r' && text[end] === '\n') end++;
    result += map(text.slice(start, end));
    checkSize(result.length);
  }
  return result;
}

/** Turns every line end into LF. */
export function toLf(text: string): string {
  if (!text.includes('\r')) return text;
  return mapPieces(text, (piece) => piece.split(/\r\n?/).join('\n'));
}

/** Lists a text's line ends, as in `2 LF, 1 CRLF`, if it has more than one kind. */
export function describeMixture(text: string): string | undefined {
  if (!text.includes('\r')) return undefined;
  const kinds = tally(text).flatMap((n, kind) => (n ? `${n} ${['LF', 'CRLF', 'CR'][kind]}` : []));
  return kinds.length > 1 ? kinds.join(', ') : undefined;
}

/** The lengths of the equal whole lines at the start and at the end of two LF-ended texts. */
function equalMargins(a: string, b: string): [head: number, tail: number] {
  const length = Math.min(a.length, b.length);
  let head = 0;
  for (let i = 0; i < length && a.charCodeAt(i) === b.charCodeAt(i); i++) {
    if (a.charCodeAt(i) === 10) head = i + 1;
  }
  const startsLine = (text: string, i: number): boolean => i === 0 || text[i - 1] === '\n';
  let tail = 0;
  for (let n = 1; n <= length - head && a[a.length - n] === b[b.length - n]; n++) {
    if (startsLine(a, a.length - n) && startsLine(b, b.length - n)) tail = n;
  }
  return [head, tail];
}

/** The kind of end for each line of `after`: its own where `like` has the line, else `usual`. */
function carryEnds(like: string, after: string, usual: number): Uint8Array {
  const before = `${toLf(like)}\n`;
  const old = new Uint8Array(tally(before)[LF]).fill(usual);
  let line = 0;
  scan(like, (kind) => {
    old[line++] = kind;
  });

  const [head, tail] = equalMargins(before, after);
  const headLines = tally(after.slice(0, head))[LF];
  const tailLines = tally(after.slice(after.length - tail))[LF];
  const ends = new Uint8Array(tally(after)[LF]).fill(usual);
  ends.set(old.subarray(0, Math.min(old.length, ends.length) - tailLines));
  ends.set(old.subarray(old.length - tailLines), ends.length - tailLines);
  if (Math.max(old.length, ends.length) - headLines - tailLines > MAX_ALIGNED) return ends;

  const middle = (text: string): string[] =>
    text
      .slice(head, text.length - tail)
      .split('\n')
      .slice(0, -1);
  alignLines(middle(before), middle(after)).forEach((from, i) => {
    ends[headLines + i] = from < 0 ? usual : old[headLines + from];
  });
  return ends;
}

/** Gives LF-ended `content` the line ends of `like`. A new line gets the commonest kind. */
export function restoreLineEnds(content: string, like: string): string {
  if (!like.includes('\r')) return content;
  const counts = tally(like);
  const usual = counts.indexOf(Math.max(...counts));
  if (counts.filter(Boolean).length === 1) {
    return mapPieces(content, (piece) => piece.split('\n').join(ENDS[usual]));
  }

  const ends = carryEnds(like, `${content}\n`, usual);
  let line = 0;
  let afterCr = false;
  const endLine = (text: string): string => {
    // A CR and the LF of an empty line after it would read back as one line end.
    const kind = afterCr && text === '' && ends[line] === LF ? CRLF : ends[line];
    afterCr = kind === CR;
    line++;
    return text + ENDS[kind];
  };
  return mapPieces(content, (piece) => {
    const lines = piece.split('\n');
    const rest = lines.pop()!;
    const ended = lines.map(endLine).join('');
    if (rest) afterCr = false;
    return ended + rest;
  });
}
