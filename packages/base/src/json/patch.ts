// Writes a changed value as the least change to the JSON text that it was read from.
//
// Three things are walked together, from the top: the old text, the value `before` that it was read
// as, and the value `after` that is to be written. At each place:
//
//   - If the two values are the same, the old characters are copied.
//   - If both are objects, members are paired by key; if both are arrays, the dialect pairs the
//     items. Each pair is walked in turn, and what has no partner is printed or left out.
//   - Anything else is printed anew, in the file's style.
//
// So with `before` {a: 1, b: [2]} and `after` {a: 1, b: [2, 3]}, the text `{"a": 1.0, "b": [ 2 ]}`
// becomes `{"a": 1.0, "b": [ 2, 3 ]}`.
//
// Invariants:
//   - Reading the result gives `after`, whichever items were paired. A poor pairing costs a longer
//     diff, never content.
//   - If `after` is the same as `before`, the result is the old text.
//   - The arrays of `before` have the items of the text, in order. Its objects may lack keys of the
//     text, which reading hid, or have more, which reading filled in. Neither is a change.
//   - The cost is linear: a value is compared in depth at most once, and copied text is gathered
//     into long stretches.
import { isObject, own, type Members } from '../values.js';
import { compareKeys, type Dialect } from './dialect.js';
import { Fingerprints } from './fingerprint.js';
import type { Children, Outline } from './outline.js';
import type { Printer } from './printer.js';
import { marginOf } from './style.js';

/** Prints the outline's text, changed only where `after` differs from `before`. */
export function patch<Role>(
  outline: Outline,
  before: unknown,
  after: unknown,
  printer: Printer<Role>,
): void {
  new Patcher(outline, printer).run(before, after);
}

/** Equality down to a number of levels, blind to what a replica does to a string or a number. */
function same(before: unknown, after: unknown, levels = 1): boolean {
  if (before === after || Object.is(before, after)) return true;
  if (typeof before === 'string')
    return typeof after === 'string' && before.toWellFormed() === after;
  if (typeof after === 'bigint') return before === Number(after);
  if (levels === 0) return false;
  if (Array.isArray(before)) {
    if (!Array.isArray(after) || before.length !== after.length) return false;
    return before.every((item, index) => same(item, after[index], levels - 1));
  }
  if (!isObject(before) || !isObject(after)) return false;
  const keys = Object.keys(before);
  return (
    keys.length === Object.keys(after).length &&
    keys.every((key) => same(before[key], own(after, key), levels - 1))
  );
}

/** A value in the old text. */
interface Spot<Role> {
  start: number;
  end: number;
  role: Role;
  /** The line end and indentation of the line on which it starts; empty inside a one-line value. */
  margin: string;
}

class Patcher<Role> {
  readonly #outline: Outline;
  readonly #printer: Printer<Role>;
  readonly #dialect: Dialect<Role>;
  readonly #hashes = new Fingerprints();
  // A stretch of the old text that is yet to be written.
  #from = 0;
  #to = 0;

  constructor(outline: Outline, printer: Printer<Role>) {
    this.#outline = outline;
    this.#printer = printer;
    this.#dialect = printer.dialect;
  }

  run(before: unknown, after: unknown): void {
    const { text, root } = this.#outline;
    const end = this.#outline.end(root);
    const margin = this.#printer.style.newline;
    this.#copy(0, root);
    this.#value({ start: root, end, role: this.#dialect.top, margin }, before, after);
    this.#copy(end, text.length);
    this.#out();
  }

  #copy(from: number, to: number): void {
    if (from !== this.#to) {
      this.#out();
      this.#from = from;
    }
    this.#to = to;
  }

  /** The printer, with all copied text written to it. */
  #out(): Printer<Role> {
    if (this.#from < this.#to) this.#printer.raw(this.#outline.text.slice(this.#from, this.#to));
    this.#from = this.#to;
    return this.#printer;
  }

  #value(spot: Spot<Role>, before: unknown, after: unknown): void {
    const dialect = this.#dialect;
    // Comparing in depth at every level would multiply the time by the depth.
    const levels = dialect.isUnit?.(spot.role) ? Infinity : 0;
    if (same(before, after, levels)) return this.#copy(spot.start, spot.end);
    const first = this.#outline.text[spot.start];
    const isText = typeof before === 'string' && typeof after === 'string';
    if (first === '{' && isObject(before) && isObject(after)) {
      this.#object(spot, before, after);
    } else if (first === '[' && Array.isArray(before) && Array.isArray(after)) {
      this.#array(spot, before, after);
    } else if (first === '[' && isText && dialect.linesLike) {
      const { starts } = this.#outline.children(spot.start);
      const lines = starts.map((start) => this.#outline.string(start));
      this.#array({ ...spot, role: dialect.plain }, lines, dialect.linesLike(after, lines));
    } else if (first === '"' && typeof after === 'string') {
      // Text that the file keeps in one string stays one string.
      this.#out().string(after);
    } else {
      this.#out().value(after, spot.role, spot.margin);
    }
  }

  #array(spot: Spot<Role>, before: unknown[], after: unknown[]): void {
    const children = this.#outline.children(spot.start);
    const origins = this.#match(before, after, spot.role);
    const role = this.#dialect.itemRole(spot.role);
    this.#container(spot, children, origins, (index, margin) => {
      const from = origins[index];
      if (from < 0) return this.#out().value(after[index], role, margin);
      const item = { start: children.starts[from], end: children.ends[from], role, margin };
      this.#value(item, before[from], after[index] ?? null);
    });
  }

  #match(before: unknown[], after: unknown[], role: Role): ArrayLike<number> {
    // Units have an identity, so even a lone one need not continue the lone one before it.
    const isUnit = this.#dialect.isUnit?.(this.#dialect.itemRole(role));
    const isLinedUp =
      before.length === after.length &&
      (after.length === 1 || after.every((item, at) => item === before[at]));
    if (isLinedUp && !isUnit) return Int32Array.from(after.keys());
    if (isUnit) return this.#dialect.match(before, after, role, this.#hashes);
    // A caller that hands back the very objects which it read spares them from being hashed.
    const isKept = (item: unknown, old: unknown): boolean => item === old && isObject(item);
    const room = Math.min(before.length, after.length);
    let head = 0;
    while (head < room && isKept(after[head], before[head])) head++;
    let tail = 0;
    while (head + tail < room && isKept(after.at(-1 - tail), before.at(-1 - tail))) tail++;
    const [old, fresh] = [before, after].map((items) => items.slice(head, items.length - tail));
    const middle = this.#dialect.match(old, fresh, role, this.#hashes);
    return Int32Array.from(after.keys(), (at) => {
      if (at < head) return at;
      if (at >= head + fresh.length) return at + before.length - after.length;
      return middle[at - head] < 0 ? -1 : head + middle[at - head];
    });
  }

  #object(spot: Spot<Role>, before: Members, after: Members): void {
    const dialect = this.#dialect;
    const children = this.#outline.children(spot.start);
    const keys = children.starts.map((start) => this.#outline.string(start));
    // What `after` calls each key: a replica turns a lone surrogate into U+FFFD.
    const names = keys.map((key) => (own(after, key) === undefined ? key.toWellFormed() : key));
    // Of members with one name, only the last counts.
    const lastWithName = new Map(names.map((name, index) => [name, index]));
    const isAdded = (key: string): boolean =>
      !lastWithName.has(key) && !same(own(before, key), after[key]);
    const added = this.#printer.keysOf(after, spot.role, Object.keys(after).filter(isAdded));
    const stays = (key: string, index: number): boolean =>
      own(after, names[index]) !== undefined ||
      own(before, key) === undefined ||
      key === '__proto__' ||
      !!dialect.isKept?.(spot.role, key);
    const entries = arrange(keys, stays, added, dialect.sortsKeys);

    this.#container(spot, children, entries, (index, margin) => {
      const from = entries[index];
      if (from < 0) return this.#out().member(after, added[~from], spot.role, margin);
      const name = names[from];
      const value = own(after, name);
      const end = children.ends[from];
      if (value === undefined || lastWithName.get(name) !== from) {
        return this.#copy(children.starts[from], end);
      }
      const start = this.#outline.valueAfter(children.starts[from]);
      this.#copy(children.starts[from], start);
      const role = dialect.memberRole(spot.role, after, name);
      // In another role, such as under a new type of cell, the old spelling may mean something else.
      const isSameRole = role === dialect.memberRole(spot.role, before, name);
      if (isSameRole) this.#value({ start, end, role, margin }, own(before, keys[from]), value);
      else this.#out().value(value, role, margin);
    });
  }

  /** Writes brackets, commas and white space around the entries, reusing the old ones where it can. */
  #container(
    { start, end, margin }: Spot<Role>,
    { starts, ends }: Children,
    origins: ArrayLike<number>,
    write: (index: number, margin: string) => void,
  ): void {
    const { text } = this.#outline;
    const { indent, comma } = this.#printer.style;
    const wasFilled = starts.length > 0;
    if (origins.length === 0) {
      return wasFilled ? this.#out().raw(text[start] + text[end - 1]) : this.#copy(start, end);
    }
    const gap = starts.length > 1 ? text.slice(ends[0], starts[1]) : '';
    const inner = wasFilled
      ? marginOf(text.slice(start + 1, starts[0])) || marginOf(gap.slice(gap.indexOf(',') + 1))
      : margin && margin + indent;
    if (wasFilled) this.#copy(start, starts[0]);
    else this.#out().raw(text[start] + inner);
    for (let index = 0; index < origins.length; index++) {
      const from = origins[index];
      if (index > 0 && from > 0) this.#copy(ends[from - 1], starts[from]);
      else if (index > 0) this.#out().raw(gap || (inner ? `,${inner}` : comma));
      write(index, inner);
    }
    if (wasFilled) this.#copy(ends[ends.length - 1], end);
    else this.#out().raw(margin + text[end - 1]);
  }
}

/**
 * The members of an object in their new order: the index of an old key, or the complement (`~`) of
 * an index into `added`. New keys go last, unless the dialect sorts keys and the old ones are sorted.
 */
function arrange(
  keys: string[],
  stays: (key: string, index: number) => boolean,
  added: string[],
  sortsKeys: boolean,
): number[] {
  const isSorted =
    sortsKeys &&
    added.length > 0 &&
    keys.every((key, index) => index === 0 || compareKeys(keys[index - 1], key) <= 0);
  const entries: number[] = [];
  let next = 0;
  keys.forEach((key, index) => {
    while (isSorted && next < added.length && compareKeys(added[next], key) < 0) {
      entries.push(~next++);
    }
    if (stays(key, index)) entries.push(index);
  });
  while (next < added.length) entries.push(~next++);
  return entries;
}
