import { positionAt } from '../position.js';
import { JsonFileError } from './error.js';
import {
  LONG_KEY,
  MAX_CONTAINERS,
  MAX_DEPTH,
  MAX_KEYS,
  MAX_LONG_KEYS,
  MAX_VALUES,
} from './limits.js';

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** Where the items of an array or the members of an object lie. */
export interface Children {
  /** The offset of each one; for a member, that of its key. */
  starts: number[];
  /** The offset just past each one. */
  ends: number[];
}

/** The first offset from `at` on that holds no white space. */
export function skipSpace(text: string, at: number): number {
  for (;;) {
    const char = text.charCodeAt(at);
    if (char !== 32 && char !== 10 && char !== 13 && char !== 9) return at;
    at++;
  }
}

/** The offset just past the string that opens at `start`, or the text's length if it never closes. */
export function stringEnd(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let before = quote - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((quote - before) % 2 === 1) return quote + 1;
  }
  return text.length;
}

/** Finds values in a JSON text without building them. Its methods assume that the text parses. */
export class Outline {
  /** The whole JSON text. */
  readonly text: string;
  /** The offset of the outermost value. */
  readonly root: number;
  readonly #opens: number[] = [];
  readonly #closes: number[] = [];

  /** Takes any text, and throws if it is over a limit. */
  constructor(text: string) {
    this.text = text;
    this.root = skipSpace(text, 0);
    const refuse = (code: 'too-large' | 'too-deep', what: string, at: number): never => {
      throw new JsonFileError(code, `The file is over the limit of ${what}`, positionAt(text, at));
    };
    const open: number[] = [];
    const keys = new Int32Array(MAX_DEPTH + 1);
    let commas = 0;
    let longKeys = 0;
    for (let at = 0; at < text.length; at++) {
      const char = text.charCodeAt(at);
      if (char === 32) continue;
      if (char === QUOTE) {
        const end = stringEnd(text, at);
        if (
          end - at > LONG_KEY + 2 &&
          text[skipSpace(text, end)] === ':' &&
          ++longKeys > MAX_LONG_KEYS
        ) {
          refuse('too-large', `${MAX_LONG_KEYS} keys of more than ${LONG_KEY} characters`, at);
        }
        at = end - 1;
      } else if (char === COMMA) {
        if (++commas > MAX_VALUES) refuse('too-large', `${MAX_VALUES} values`, at);
      } else if (char === COLON) {
        if (++keys[open.length] > MAX_KEYS)
          refuse('too-large', `${MAX_KEYS} keys in one object`, at);
      } else if (char === OPEN_ARRAY || char === OPEN_OBJECT) {
        if (open.push(this.#opens.length) > MAX_DEPTH)
          refuse('too-deep', `${MAX_DEPTH} levels of nesting`, at);
        if (this.#opens.push(at) > MAX_CONTAINERS)
          refuse('too-large', `${MAX_CONTAINERS} objects and arrays`, at);
        this.#closes.push(text.length);
        keys[open.length] = 0;
      } else if (char === CLOSE_ARRAY || char === CLOSE_OBJECT) {
        const index = open.pop();
        if (index !== undefined) this.#closes[index] = at + 1;
      }
    }
  }

  /** The offset just past the value that starts at `at`. */
  end(at: number): number {
    let char = this.text.charCodeAt(at);
    if (char === QUOTE) return stringEnd(this.text, at);
    if (char === OPEN_ARRAY || char === OPEN_OBJECT) {
      let low = 0;
      for (let high = this.#opens.length - 1; low < high;) {
        const middle = (low + high) >>> 1;
        if (this.#opens[middle] < at) low = middle + 1;
        else high = middle;
      }
      return this.#closes[low];
    }
    while (char > 32 && char !== COMMA && char !== CLOSE_ARRAY && char !== CLOSE_OBJECT)
      char = this.text.charCodeAt(++at);
    return at;
  }

  /** The contents of the array or object that starts at `at`. */
  children(at: number): Children {
    const { text } = this;
    const keyed = text.charCodeAt(at) === OPEN_OBJECT;
    const close = this.end(at) - 1;
    const children: Children = { starts: [], ends: [] };
    for (let start = skipSpace(text, at + 1); start < close;) {
      const end = this.end(keyed ? this.valueAfter(start) : start);
      children.starts.push(start);
      children.ends.push(end);
      start = skipSpace(text, skipSpace(text, end) + 1);
    }
    return children;
  }

  /** The decoded key or string that starts at `at`. */
  string(at: number): string {
    const spelling = this.text.slice(at, stringEnd(this.text, at));
    return spelling.includes('\\') ? (JSON.parse(spelling) as string) : spelling.slice(1, -1);
  }

  /** The offset of the value whose key starts at `at`. */
  valueAfter(at: number): number {
    return skipSpace(this.text, skipSpace(this.text, stringEnd(this.text, at)) + 1);
  }
}
