import { isObject, type Members } from '../values.js';
import { compareKeys, type Dialect } from './dialect.js';
import { checkSize, escapeUnit } from './encoding.js';
import type { Style } from './style.js';

/** Strings are escaped in pieces, so that escapes cannot outgrow the engine's longest string. */
const PIECE = 2 ** 20;

/**
 * Builds a JSON text. A `margin` is the line end and indentation of the line on which a value
 * starts, or empty to keep the value on that line.
 */
export class Printer<Role> {
  #done = '';
  #parts: string[] = [];
  #length = 0;

  constructor(
    readonly dialect: Dialect<Role>,
    readonly style: Style,
  ) {}

  /** Appends text as it is. */
  raw(text: string): void {
    this.#length += text.length;
    checkSize(this.#length);
    this.#parts.push(text);
    if (this.#parts.length < 8192) return;
    this.#done += this.#parts.join('');
    this.#parts = [];
  }

  /** Appends a value. */
  value(value: unknown, role: Role, margin: string): void {
    const { dialect } = this;
    if (typeof value === 'string') {
      const lines = dialect.linesOf?.(value, role);
      if (lines) this.value(lines, dialect.plain, margin);
      else this.string(value);
    } else if (Array.isArray(value)) {
      const itemRole = dialect.itemRole(role);
      this.#list('[]', value, margin, (item, inner) => this.value(item, itemRole, inner));
    } else if (isObject(value)) {
      const keys = this.keysOf(value, role);
      this.#list('{}', keys, margin, (key, inner) => this.member(value, key, role, inner));
    } else {
      this.raw(typeof value === 'number' ? dialect.spellNumber(value) : String(value ?? null));
    }
  }

  /** Of an object's keys, those that are written, in their order. */
  keysOf(object: Members, role: Role, keys = Object.keys(object)): string[] {
    const { dialect } = this;
    const written = keys.filter(
      (key) =>
        object[key] !== undefined && !dialect.isOmitted?.(dialect.memberRole(role, object, key)),
    );
    return dialect.sortsKeys ? written.sort(compareKeys) : written;
  }

  /** Appends one key of an object with its value. */
  member(object: Members, key: string, role: Role, margin: string): void {
    this.string(key);
    this.raw(this.style.colon);
    this.value(object[key], this.dialect.memberRole(role, object, key), margin);
  }

  /** Appends a string as one string. */
  string(text: string): void {
    this.raw('"');
    for (let start = 0, end; start < text.length; start = end) {
      end = start + PIECE;
      if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
      const spelled = JSON.stringify(text.slice(start, end)).slice(1, -1);
      this.raw(this.style.ascii ? spelled.replace(/[\x7f-\uffff]/g, escapeUnit) : spelled);
    }
    this.raw('"');
  }

  /** All that has been appended. */
  toString(): string {
    return this.#done + this.#parts.join('');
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
