// Reads a Y.Doc of the first release, which says neither its version nor its schema.
//
// The markers tell most of what a schema would. What they leave open is whether an empty shared type
// with no marker is a required field that is empty, or an optional one that is not set. A file of the
// document decides that, by what it has at the same kind of place. Those values are the `guides`.
import { fromPointer, isObject, own, pointer } from '@ydocs/base/internal';
import { entriesOf, readJSON, spansOf, type SharedList } from '@ydocs/core/internal';
import * as Y from 'yjs';
import { MARKER } from './shape.js';

type Entries = Record<string, unknown>;

/** The items of an array that are taken as guides, and that are compared. */
const SAMPLE = 32;

const isHollow = (value: unknown): boolean =>
  value === '' ||
  (Array.isArray(value) ? !value.length : isObject(value) && !Object.keys(value).length);

function emptyLike(guide: unknown): unknown {
  if (typeof guide === 'string') return '';
  if (Array.isArray(guide)) return [];
  return isObject(guide) ? {} : undefined;
}

/** The content of a document whose version had the content `guide` in a file. */
export function readUnstamped(doc: Y.Doc, guide: object): Entries {
  return new Reader(doc).root('content', [guide]) as Entries;
}

class Reader {
  constructor(private readonly doc: Y.Doc) {}

  /** An update does not say what class a root has, so its content has to. */
  root(name: string, guides: unknown[]): unknown {
    const type: unknown = this.doc.share.get(name);
    const spans = type ? spansOf(type as SharedList) : [];
    const parts = spans.flatMap(({ deleted, content }) => (deleted || !content ? [] : [content]));
    if (typeof parts[0] === 'string') return parts.join('');
    if (parts.length) return this.#items(parts.flat(), guides);
    const entries = spans.length ? {} : this.#map(type as Y.Map<unknown> | undefined, guides, name);
    return isHollow(entries)
      ? (emptyLike(guides[0]) ?? (name === 'content' ? {} : undefined))
      : entries;
  }

  #value(stored: unknown, guides: unknown[]): unknown {
    if (stored instanceof Y.Array) return this.#items(stored.toArray(), guides);
    return stored instanceof Y.Map ? this.#map(stored, guides) : readJSON(stored);
  }

  #items(items: unknown[], guides: unknown[]): unknown[] {
    const samples = guides.filter(Array.isArray).flat().slice(0, SAMPLE);
    return items.map((item) => this.#value(item, samples) ?? null);
  }

  /** `root` is given for a root, whose fields may be roots too. */
  #map(map: Y.Map<unknown> | undefined, guides: unknown[], root?: string): Entries {
    const latest = new Map((map ? entriesOf(map) : []).map(([key, [last]]) => [key, last]));
    const get = (key: string): unknown =>
      latest.get(key)?.deleted === false ? latest.get(key)!.content?.at(-1) : undefined;
    const objects = guides.filter(isObject);
    const keys = [...latest.keys()].map((key) =>
      key.startsWith(MARKER) ? key.slice(MARKER.length) : key,
    );
    const entries: Entries = {};
    for (const key of new Set([...keys, ...this.#rootsBelow(root, objects)])) {
      const stored = get(key);
      const inner = objects.map((guide) => own(guide, key));
      const isRoot = root !== undefined && stored === undefined;
      const slot = isRoot ? this.root(pointer(root, key), inner) : this.#value(stored, inner);
      const marker = get(MARKER + key);
      const isPlain = stored !== undefined && !(stored instanceof Y.AbstractType);
      const isFilledList = slot !== undefined && !isObject(slot) && !isHollow(slot);
      const isSet = isPlain || isFilledList || marker === true;
      let value = slot;
      if (!isSet && latest.has(MARKER + key)) {
        value = isObject(marker) ? readJSON(marker.value) : undefined;
      } else if (!isSet && isHollow(slot)) {
        const wasPlain = isRoot && latest.has(key);
        if (wasPlain || inner.includes(undefined)) value = undefined;
      }
      if (value !== undefined && key !== '__proto__') entries[key] = value;
    }
    return entries;
  }

  /** A root that was always empty is in no update, so the guides' keys count too. */
  #rootsBelow(root: string | undefined, guides: Entries[]): string[] {
    if (root === undefined) return [];
    const names = [...this.doc.share.keys()].filter((name) => name.startsWith(`${root}/`));
    const empty = guides.flatMap((guide) =>
      Object.keys(guide).filter((key) => isHollow(guide[key])),
    );
    return [...names.map((name) => fromPointer(name.slice(root.length))[0]), ...empty];
  }
}

/** How well two values agree: each key and value that both have counts for it, and each other key against. */
export function likeness(a: unknown, b: unknown): number {
  if (Array.isArray(a) && Array.isArray(b))
    return a.slice(0, SAMPLE).reduce<number>((sum, item, i) => sum + likeness(item, b[i]), 1);
  if (!isObject(a) || !isObject(b)) return Number(a === b) + Number(typeof a === typeof b);
  return Object.keys({ ...a, ...b }).reduce((sum, key) => {
    const isInBoth = Object.hasOwn(a, key) && Object.hasOwn(b, key);
    return sum + (isInBoth ? 1 + likeness(a[key], b[key]) : -1);
  }, 1);
}
