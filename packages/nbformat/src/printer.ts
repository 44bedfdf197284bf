import { checkSize, escapeUnit } from './encoding.js';
import { splitLines } from './lines.js';
import { itemPlace, memberPlace, type Place } from './place.js';
import type { Style } from './style.js';
import { isObject, type Members } from './values.js';

/** Orders keys by code point, as Python does; UTF-16 order differs above U+D7FF. */
export function compareKeys(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Python's spelling: whole numbers as integers, and small ones with a two-digit exponent. */
function spellNumber(value: number): string {
  if (Object.is(value, -0)) return '-0.0';
  if (value === 0 || !(Math.abs(value) < 1e-4)) return String(value);
  return value.toExponential().replace(/e-(\d)$/, 'e-0$1');
}

/**
 * Builds a JSON text. A `margin` is the line end and indentation of the line on which a value
 * starts, or empty to keep the value on that line.
 */
export class Printer {
  /** How values are spelled. */
  readonly style: Style;
  #done = '';
  #parts: string[] = [];
  #length = 0;

  /** Starts with an empty text. */
  constructor(style: Style) {
    this.style = style;
  }

  /** Appends text as it is. */
  raw(text: string): void {
    checkSize((this.#length += text.length));
    if (this.#parts.push(text) < 8192) return;
    this.#done += this.#parts.join('');
    this.#parts = [];
  }

  /** Appends a value, with sorted keys and without transient ones. */
  value(value: unknown, place: Place, margin: string): void {
    if (typeof value === 'string') {
      if (place === 'text' && this.style.lines) this.value(splitLines(value), 'json', margin);
      else this.#string(value);
    } else if (Array.isArray(value)) {
      const role = itemPlace(place);
      this.#list('[]', value, margin, (item, inner) => this.value(item, role, inner));
    } else if (isObject(value)) {
      const keys = Object.keys(value).filter(
        (key) => value[key] !== undefined && memberPlace(place, value, key) !== 'transient',
      );
      this.#list('{}', keys.sort(compareKeys), margin, (key, inner) =>
        this.member(value, key, place, inner),
      );
    } else {
      this.raw(typeof value === 'number' ? spellNumber(value) : String(value ?? null));
    }
  }

  /** Appends one key of an object with its value. */
  member(object: Members, key: string, place: Place, margin: string): void {
    this.#string(key);
    this.raw(this.style.colon);
    this.value(object[key], memberPlace(place, object, key), margin);
  }

  /** All that has been appended. */
  toString(): string {
    return this.#done + this.#parts.join('');
  }

  #string(text: string): void {
    // In pieces, so that escapes cannot outgrow the longest string before the size limit is met.
    this.raw('"');
    for (let start = 0, end; start < text.length; start = end) {
      end = start + 2 ** 20;
      if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
      const spelled = JSON.stringify(text.slice(start, end)).slice(1, -1);
      this.raw(this.style.ascii ? spelled.replace(/[\x7f-\uffff]/g, escapeUnit) : spelled);
    }
    this.raw('"');
  }

  #list<Item>(
    brackets: string,
    items: Item[],
    margin: string,
    print: (item: Item, margin: string) => void,
  ): void {
    if (items.length === 0) return this.raw(brackets);
    const inner = margin && margin + this.style.indent;
    const separator = inner ? `,${inner}` : this.style.comma;
    for (let index = 0; index < items.length; index++) {
      this.raw(index === 0 ? brackets[0] + inner : separator);
      print(items[index], inner);
    }
    this.raw(margin + brackets[1]);
  }
}
