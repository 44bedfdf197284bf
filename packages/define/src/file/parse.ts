import { DocumentFileError } from '../errors.js';

const MAX_DEPTH = 256;
const SPACE = /[ \t\r\n]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// eslint-disable-next-line no-control-regex -- JSON forbids them in a string
const PLAIN = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** A JSON value and where the text spells it. */
export interface Syntax {
  value: unknown;
  start: number;
  end: number;
  /** An array's items by index, or an object's members by key. */
  children?: Map<string | number, Syntax>;
}

/** Parses the JSON object that a text holds. An error gives the line and column. */
export function parse(text: string): Syntax {
  let at = 0;
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    const found = pattern.test(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const take = (char: string): boolean => skip(SPACE) && text[at] === char && ++at > 0;
  const fail = (message: string, code: 'syntax' | 'too-deep' = 'syntax'): never => {
    throw new DocumentFileError(code, message, { before: text.slice(0, at) });
  };
  const expected = (what: string): never => {
    if (text.startsWith('<<<<<<<', at))
      fail('The file has merge-conflict markers; resolve the conflict first');
    const found =
      at < text.length
        ? JSON.stringify(String.fromCodePoint(text.codePointAt(at)!))
        : 'the end of the file';
    return fail(`Invalid JSON: expected ${what}, found ${found}`);
  };
  const restOfString = (): string => {
    const start = at - 1;
    do skip(PLAIN);
    while (skip(ESCAPE));
    if (text[at] !== '"') expected('a valid escape or the closing quote');
    return (JSON.parse(text.slice(start, ++at)) as string).toWellFormed();
  };
  const value = (depth: number): Syntax => {
    skip(SPACE);
    const start = at;
    if (take('"')) return { value: restOfString(), start, end: at };
    if (skip(SCALAR)) {
      const value: unknown = JSON.parse(text.slice(start, at));
      if (value === Infinity || value === -Infinity) fail('The number is too large');
      return { value, start, end: at };
    }
    const close = take('[') ? ']' : take('{') ? '}' : expected('a value');
    if (depth > MAX_DEPTH) fail(`The file is nested more than ${MAX_DEPTH} deep`, 'too-deep');
    const children = new Map<string | number, Syntax>();
    if (!take(close)) {
      do {
        const key =
          close === ']'
            ? children.size
            : take('"')
              ? restOfString()
              : expected('a key in double quotes');
        if (close === '}' && !take(':')) expected('":"');
        children.set(key, value(depth + 1));
      } while (take(','));
      if (!take(close)) expected(`"," or "${close}"`);
    }
    children.delete('__proto__');
    const plain = (close === ']' ? [] : {}) as Record<string | number, unknown>;
    children.forEach((child, key) => (plain[key] = child.value));
    return { value: plain, start, end: at, children };
  };

  skip(SPACE);
  if (text[at] !== '{') expected('an object');
  const root = value(1);
  skip(SPACE);
  return at < text.length ? expected('the end of the file') : root;
}
