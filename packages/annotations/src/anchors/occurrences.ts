/** A search looks at this many occurrences of a string, and no more. */
export const MAX_OCCURRENCES = 2000;

/** A text of such a length is indexed by its pieces, once it has been searched this often. */
const INDEXED = { from: 2 ** 13, to: 2 ** 24, searches: 24 };
const PIECE = 8;
const BUCKET_BITS = 17;

/** For each hash its first place in the text, and for each place the next with that hash, or -1. */
interface Index {
  first: Int32Array;
  next: Int32Array;
}

/** An import or an export searches one text many times in a row. */
let recent: { text: string; searches: number; index?: Index } | undefined;

function hashAt(text: string, at: number): number {
  let hash = 0;
  for (let i = 0; i < PIECE; i++) hash = Math.imul(hash ^ text.charCodeAt(at + i), 0x9e3779b1);
  return hash >>> (32 - BUCKET_BITS);
}

function indexOf(text: string): Index | undefined {
  if (text.length < INDEXED.from || text.length > INDEXED.to) return undefined;
  if (!recent) {
    queueMicrotask(() => {
      recent = undefined;
    });
  }
  if (recent?.text !== text) recent = { text, searches: 0 };
  // An equal string that is another object would be compared whole each time.
  recent.text = text;
  recent.searches++;
  if (recent.searches >= INDEXED.searches) recent.index ??= buildIndex(text);
  return recent.index;
}

function buildIndex(text: string): Index {
  const first = new Int32Array(2 ** BUCKET_BITS).fill(-1);
  const next = new Int32Array(text.length);
  for (let at = text.length - PIECE; at >= 0; at--) {
    const hash = hashAt(text, at);
    next[at] = first[hash];
    first[hash] = at;
  }
  return { first, next };
}

/** The first places where a string starts, overlapping ones too. The empty one is only in itself. */
export function occurrences(text: string, needle: string, limit = MAX_OCCURRENCES): number[] {
  if (!needle) return text ? [] : [0];
  const index = needle.length >= PIECE ? indexOf(text) : undefined;
  return (index && lookUp(index, text, needle, limit)) ?? scan(text, needle, limit);
}

/** Finds a string by the piece in its middle. Gives up if that piece is too common to help. */
function lookUp(index: Index, text: string, needle: string, limit: number): number[] | undefined {
  const found: number[] = [];
  const offset = (needle.length - PIECE) >> 1;
  let tries = 0;
  for (let at = index.first[hashAt(needle, offset)]; at >= 0; at = index.next[at]) {
    if (tries === MAX_OCCURRENCES) return undefined;
    tries++;
    if (at < offset || !text.startsWith(needle, at - offset)) continue;
    found.push(at - offset);
    if (found.length === limit) break;
  }
  return found;
}

function scan(text: string, needle: string, limit: number): number[] {
  const found: number[] = [];
  let from = 0;
  while (found.length < limit) {
    const at = text.indexOf(needle, from);
    if (at < 0) break;
    found.push(at);
    from = at + 1;
  }
  return found;
}
