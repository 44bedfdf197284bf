/** A place in a file's text. */
export interface Position {
  /** Counted from 1. LF, CRLF and CR each end a line. */
  line: number;
  /** Counted from 1 in UTF-16 code units, without a byte-order mark. */
  column: number;
}

/** The positions of several offsets, found in one pass. */
export function positionsAt(text: string, offsets: readonly number[]): Position[] {
  const positions = new Array<Position>(offsets.length);
  let line = 1;
  let lineStart = 0;
  let at = 0;
  for (const index of [...offsets.keys()].sort((a, b) => offsets[a] - offsets[b])) {
    for (; at < offsets[index]; at++) {
      const char = text.charCodeAt(at);
      if (char === 10 || (char === 13 && text.charCodeAt(at + 1) !== 10)) {
        line++;
        lineStart = at + 1;
      }
    }
    positions[index] = { line, column: at - lineStart + 1 };
  }
  return positions;
}

/** The position of one offset. */
export function positionAt(text: string, offset: number): Position {
  return positionsAt(text, [offset])[0];
}
