import { splitLike } from './lines.js';
import type { LoadedFile } from './load.js';
import { Matcher } from './match.js';
import type { Children, Outline } from './outline.js';
import { itemPlace, memberPlace, toMemory, type Place } from './place.js';
import { compareKeys, Printer } from './printer.js';
import { marginOf, type Style } from './style.js';
import { isObject, own, type Members } from './values.js';

type Original = Pick<LoadedFile, 'outline' | 'content' | 'renamed'>;

/**
 * The file's text, changed only where `content` differs from what the file was read as. Whatever
 * reading hid, filled in or repaired therefore stays as the file has it.
 */
export function patch(file: Original, content: Members, style: Style): string {
  return new Patcher(file, content, style).run();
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

class Patcher {
  readonly #file: Original;
  readonly #content: Members;
  readonly #outline: Outline;
  readonly #printer: Printer;
  readonly #matcher: Matcher;
  /** Models leave ids out before 4.5, so their absence is no edit. */
  readonly #keepIds: boolean;
  // A stretch of the old text that is yet to be written.
  #from = 0;
  #to = 0;

  constructor(file: Original, content: Members, style: Style) {
    this.#file = file;
    this.#content = toMemory(content, 'notebook') as Members;
    this.#outline = file.outline;
    this.#printer = new Printer(style);
    this.#matcher = new Matcher(file.renamed);
    this.#keepIds = Number(file.content.nbformat_minor) < 5 && Number(content.nbformat_minor) < 5;
  }

  run(): string {
    const { text, root } = this.#outline;
    const end = this.#outline.end(root);
    this.#copy(0, root);
    this.#value(
      root,
      end,
      this.#file.content,
      this.#content,
      'notebook',
      this.#printer.style.newline,
    );
    this.#copy(end, text.length);
    return this.#out().toString();
  }

  #copy(from: number, to: number): void {
    if (from !== this.#to) {
      this.#out();
      this.#from = from;
    }
    this.#to = to;
  }

  /** The printer, with all copied text written to it. */
  #out(): Printer {
    if (this.#from < this.#to) this.#printer.raw(this.#outline.text.slice(this.#from, this.#to));
    this.#from = this.#to;
    return this.#printer;
  }

  #value(
    at: number,
    end: number,
    before: unknown,
    after: unknown,
    place: Place,
    margin: string,
  ): void {
    // Comparing in depth at every level would multiply the time by the depth.
    if (same(before, after, place === 'cell' ? Infinity : 0)) return this.#copy(at, end);
    const first = this.#outline.text[at];
    if (first === '{' && isObject(before) && isObject(after)) {
      this.#object(at, end, before, after, place, margin);
    } else if (first === '[' && Array.isArray(before) && Array.isArray(after)) {
      this.#array(at, end, before, after, place, margin);
    } else if (first === '[' && typeof before === 'string' && typeof after === 'string') {
      const lines = this.#outline.children(at).starts.map((start) => this.#outline.string(start));
      this.#array(at, end, lines, splitLike(after, lines), 'json', margin);
    } else {
      // Text that the file keeps in one string stays one string.
      this.#out().value(after, first === '"' && place === 'text' ? 'json' : place, margin);
    }
  }

  #array(
    at: number,
    end: number,
    before: unknown[],
    after: unknown[],
    place: Place,
    margin: string,
  ): void {
    const children = this.#outline.children(at);
    const origins = this.#matcher.match(before, after, place);
    const role = itemPlace(place);
    this.#container(at, end, children, origins, margin, (index, inner) => {
      const from = origins[index];
      if (from < 0) this.#out().value(after[index], role, inner);
      else
        this.#value(
          children.starts[from],
          children.ends[from],
          before[from],
          after[index] ?? null,
          role,
          inner,
        );
    });
  }

  #object(
    at: number,
    end: number,
    before: Members,
    after: Members,
    place: Place,
    margin: string,
  ): void {
    const children = this.#outline.children(at);
    const keys = children.starts.map((start) => this.#outline.string(start));
    const names = keys.map((key) => (own(after, key) === undefined ? key.toWellFormed() : key));
    // Of members with one name, only the last counts.
    const last = new Map<string, number>();
    names.forEach((name, index) => last.set(name, index));
    const unseen = (key: string): boolean =>
      own(before, key) === undefined ||
      key === '__proto__' ||
      (key === 'id' && place === 'cell' && this.#keepIds);
    const added = Object.keys(after)
      .filter(
        (key) => !last.has(key) && after[key] !== undefined && !same(own(before, key), after[key]),
      )
      .sort(compareKeys);

    // An entry is the index of an old member, or the complement of an index into `added`.
    const entries: number[] = [];
    const sorted =
      added.length > 0 &&
      keys.every((key, index) => index === 0 || compareKeys(keys[index - 1], key) <= 0);
    let next = 0;
    keys.forEach((key, index) => {
      while (sorted && next < added.length && compareKeys(added[next], key) < 0)
        entries.push(~next++);
      if (own(after, names[index]) !== undefined || unseen(key)) entries.push(index);
    });
    while (next < added.length) entries.push(~next++);

    this.#container(at, end, children, entries, margin, (index, inner) => {
      const from = entries[index];
      if (from < 0) return this.#out().member(after, added[~from], place, inner);
      const [start, stop, name] = [children.starts[from], children.ends[from], names[from]];
      const value = own(after, name);
      if (value === undefined || last.get(name) !== from) return this.#copy(start, stop);
      const valueAt = this.#outline.valueAfter(start);
      this.#copy(start, valueAt);
      const role = memberPlace(place, after, name);
      // Under a new cell or output type, the old spelling may mean something else.
      if (role !== memberPlace(place, before, name)) this.#out().value(value, role, inner);
      else this.#value(valueAt, stop, own(before, keys[from]), value, role, inner);
    });
  }

  /** Writes brackets, commas and white space around the entries, reusing the old ones where it can. */
  #container(
    at: number,
    end: number,
    { starts, ends }: Children,
    origins: ArrayLike<number>,
    margin: string,
    write: (index: number, margin: string) => void,
  ): void {
    const { text } = this.#outline;
    const { indent, comma } = this.#printer.style;
    const filled = starts.length > 0;
    if (origins.length === 0) {
      return filled ? this.#out().raw(text[at] + text[end - 1]) : this.#copy(at, end);
    }
    const gap = starts.length > 1 ? text.slice(ends[0], starts[1]) : '';
    const inner = filled
      ? marginOf(text.slice(at + 1, starts[0])) || marginOf(gap.slice(gap.indexOf(',') + 1))
      : margin && margin + indent;
    if (filled) this.#copy(at, starts[0]);
    else this.#out().raw(text[at] + inner);
    for (let index = 0; index < origins.length; index++) {
      const from = origins[index];
      if (index > 0 && from > 0) this.#copy(ends[from - 1], starts[from]);
      else if (index > 0) this.#out().raw(gap || (inner ? `,${inner}` : comma));
      write(index, inner);
    }
    if (filled) this.#copy(ends[ends.length - 1], end);
    else this.#out().raw(margin + text[end - 1]);
  }
}
