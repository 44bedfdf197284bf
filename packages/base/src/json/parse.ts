import { positionAt } from '../position.js';
import { put, type Members } from '../values.js';
import { JsonFileError } from './error.js';
import { Outline, skipSpace, stringEnd } from './outline.js';

const SCALAR = /true|false|null|NaN|-?(?:Infinity|(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)/y;
const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Parses JSON as Python does, `NaN` and `Infinity` included, or throws an error that names the cause. */
export function parseJson(text: string): { value: unknown; outline: Outline } {
  refuseOtherFormats(text);
  const outline = new Outline(text);
  try {
    return { value: JSON.parse(text), outline };
  } catch {
    return { value: new Parser(text).document(), outline };
  }
}

function refuseOtherFormats(text: string): void {
  const start = skipSpace(text, 0);
  if (start === text.length) throw new JsonFileError('empty', 'The file is empty');
  const head = text.slice(start, start + 100);
  if (/^version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec\//.test(head)) {
    throw new JsonFileError(
      'git-lfs',
      'The file is a Git LFS pointer; run `git lfs pull` to fetch the real file',
    );
  }
  if (/^<[!?a-z]/i.test(head)) {
    const message = 'The file is an HTML page, not JSON; download the raw file instead';
    throw new JsonFileError('html', message, positionAt(text, start));
  }
}

/** The slow path, for what `JSON.parse` refuses. `Outline` has already bounded the depth. */
class Parser {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  document(): unknown {
    const value = this.#value();
    if (this.#peek() !== undefined) this.#expected('the end of the file');
    return value;
  }

  #value(): unknown {
    if (this.#peek() === '"') return this.#string();
    if (this.#take('[')) return this.#array();
    if (this.#take('{')) return this.#object();
    SCALAR.lastIndex = this.#at;
    const word = SCALAR.exec(this.#text)?.[0] ?? this.#expected('a value');
    this.#at += word.length;
    return WORDS.has(word) ? WORDS.get(word) : Number(word);
  }

  #array(): unknown[] {
    const items: unknown[] = [];
    if (this.#take(']')) return items;
    do items.push(this.#value());
    while (this.#take(','));
    // The copy has no spare capacity, which adds up over millions of short arrays.
    return this.#take(']') ? items.slice() : this.#expected('"," or "]"');
  }

  #object(): Members {
    const members: Members = {};
    if (this.#take('}')) return members;
    do {
      const key = this.#peek() === '"' ? this.#string() : this.#expected('a key in double quotes');
      if (!this.#take(':')) this.#expected('":"');
      put(members, key, this.#value());
    } while (this.#take(','));
    return this.#take('}') ? members : this.#expected('"," or "}"');
  }

  #string(): string {
    const text = this.#text;
    const start = this.#at;
    this.#at = stringEnd(text, start);
    try {
      return JSON.parse(text.slice(start, this.#at)) as string;
    } catch {
      for (this.#at = start + 1; text.charCodeAt(this.#at) >= 32; this.#at++) {
        if (text[this.#at] !== '\\') continue;
        ESCAPE.lastIndex = this.#at;
        if (!ESCAPE.test(text)) this.#fail('a backslash starts no valid escape');
        this.#at = ESCAPE.lastIndex - 1;
      }
      return this.#expected('an escape or the closing quote of a string');
    }
  }

  #peek(): string | undefined {
    this.#at = skipSpace(this.#text, this.#at);
    return this.#text[this.#at];
  }

  #take(char: string): boolean {
    const found = this.#peek() === char;
    if (found) this.#at++;
    return found;
  }

  #expected(what: string): never {
    const point = this.#text.codePointAt(this.#at);
    if (point === undefined) return this.#fail(`the file is cut short; expected ${what}`);
    const visible = point > 32 && point < 127;
    const found = visible
      ? JSON.stringify(String.fromCodePoint(point))
      : `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;
    return this.#fail(
      `expected ${what}, found ${point === 10 || point === 13 ? 'a line break' : found}`,
    );
  }

  #fail(cause: string): never {
    const text = this.#text;
    const marker = text.search(/(?<![^\r\n])(?:<{7}|={7}|>{7}|\|{7})/);
    if (marker < 0)
      throw new JsonFileError('syntax', `Invalid JSON: ${cause}`, positionAt(text, this.#at));
    const message = 'The file has merge-conflict markers; resolve the conflict first';
    throw new JsonFileError('merge-conflict', message, positionAt(text, marker));
  }
}
