// Opening a file fills in the defaults. Saving takes those out again that the file had left out.
import { isObject, own } from '@ydocs/base/internal';
import { copyJSON, equalJSON } from '@ydocs/core/internal';
import { align } from './align.js';
import { childOf, fill, isShareable, variantOf, type Shape } from './shape.js';
import { isPrebuilt } from './tree.js';

type Entries = Record<string, unknown>;

const asRead = (shape: Shape, old: unknown): unknown => fill(shape, copyJSON(old, ''));

/** A value without the defaults that `old`, its earlier form in a file, lacks. It is `old` itself if it reads the same. */
export function asInFile(shape: Shape, value: unknown, old: unknown): unknown {
  if (value === old) return old;
  if (shape.kind === 'text' || !isShareable(shape, value) || !isShareable(shape, old))
    return plainAsInFile(shape, value, old);
  if (Array.isArray(value)) return itemsAsInFile(shape, value, old as unknown[]);
  return entriesAsInFile(shape, value as Entries, old as Entries);
}

/** What a model holds for a field that a file leaves out. */
function implied(field: Shape): unknown {
  if (field.fallback) return copyJSON(field.fallback(), '');
  if (field.optional || !isPrebuilt(field)) return undefined;
  if (field.kind === 'text') return '';
  return field.kind === 'array' ? [] : {};
}

function entriesAsInFile(shape: Shape, value: Entries, old: Entries): Entries {
  const variant = variantOf(shape, (tag) => own(value, tag));
  const entries: Entries = {};
  let isSame = true;
  for (const key in value) {
    const field = childOf(variant, key);
    const stated = own(old, key);
    const before = stated === undefined ? implied(field) : stated;
    const item = before === undefined ? value[key] : asInFile(field, value[key], before);
    const isKept = Object.is(item, before);
    isSame &&= isKept;
    if (!isKept || stated !== undefined) entries[key] = item;
  }
  for (const key in old) isSame &&= key === '__proto__' || Object.hasOwn(value, key);
  return isSame ? old : entries;
}

function itemsAsInFile({ rest, key }: Shape, values: unknown[], olds: unknown[]): unknown[] {
  const shape = rest!;
  const isSame = (value: unknown, old: unknown): boolean =>
    Object.is(asInFile(shape, value, old), old);
  const room = Math.min(values.length, olds.length);
  // The first item that differs is worked out once: in nested arrays, twice would double the work at each level.
  let head = 0;
  let changed: unknown;
  for (; head < room; head++) {
    changed = asInFile(shape, values[head], olds[head]);
    if (!Object.is(changed, olds[head])) break;
  }
  if (head === values.length && head === olds.length) return olds;
  let tail = 0;
  while (head + tail + 1 < room && isSame(values.at(-1 - tail), olds.at(-1 - tail))) tail++;
  const before = olds.slice(head, olds.length - tail);
  const after = values.slice(head, values.length - tail);
  const sources = align(
    before.map((old) => asRead(shape, old)),
    after,
    key,
  );
  const middle = after.map((value, i) => {
    const source = sources[i];
    if (source === undefined) return value;
    return source === 0 && i === 0 ? changed : asInFile(shape, value, before[source]);
  });
  return olds.slice(0, head).concat(middle, olds.slice(olds.length - tail));
}

function plainAsInFile(shape: Shape, value: unknown, old: unknown): unknown {
  if (equalJSON(old, value)) return old;
  const filled = asRead(shape, old);
  if (equalJSON(filled, value)) return old;
  if (shape.kind !== 'value' || equalJSON(filled, old)) return value;
  // The schema of a value that is stored whole can be anything, so the result is tried out.
  const short = withoutAdded(value, old, filled);
  return equalJSON(asRead(shape, short), value) ? short : value;
}

/** A value without the keys that `filled` has added to `old`, where they are unchanged. */
function withoutAdded(value: unknown, old: unknown, filled: unknown): unknown {
  if (Array.isArray(value) && Array.isArray(old) && Array.isArray(filled))
    return value.map((item, i) => withoutAdded(item, old[i], filled[i]));
  if (!isObject(value) || !isObject(old) || !isObject(filled)) return value;
  const entries = Object.entries(value)
    .filter(([key, item]) => Object.hasOwn(old, key) || !equalJSON(own(filled, key), item))
    .map(([key, item]) => [key, withoutAdded(item, own(old, key), own(filled, key))]);
  return Object.fromEntries(entries);
}
