import type { JSONObject, JSONValue } from '@lumino/coreutils';
import { isObject, own, pointer, wrongType } from '@ydocs/base/internal';
import * as Y from 'yjs';
import { elementsOf, forEachEntry } from './yjs.js';

const MAX_DEPTH = 256;

/** Throws a `RangeError` unless `index` is an integer from `min` to `max`. */
export function checkIndex(
  name: string,
  index: number,
  length: number,
  min = 0,
  max = length,
): void {
  if (!Number.isInteger(index) || index < min || index > max) {
    if (typeof index !== 'number')
      throw new RangeError(`${name}: expected a number, got ${typeof index}`);
    throw new RangeError(`${name} ${index} is out of range ${min} to ${max} (length ${length})`);
  }
}

/** The nearest index from `min` to `max`. What is no number gives `min`. */
export const clampIndex = (index: number, min: number, max: number): number =>
  Math.max(min, Math.min(max, Math.trunc(index) || 0));

/** The part of `[start, end)` that is inside a length. */
export function clampRange(
  start: number,
  end: number,
  length: number,
): [start: number, end: number] {
  const from = clampIndex(start, 0, length);
  return [from, clampIndex(end, from, length)];
}

/**
 * Copies a caller's value into the form that peers will receive: no `__proto__` key, no
 * `undefined` and no lone surrogate. Throws for what JSON cannot hold; `path` and `key` name the value.
 */
export function copyJSON(value: unknown, path: string, key?: string | number): JSONValue {
  if (key !== undefined) steps[0] = key;
  return copy(value, path, key === undefined ? 0 : 1);
}

/** The keys that lead to the value being copied. A path is only spelled out for an error. */
const steps: (string | number)[] = [];
const placeOf = (path: string, depth: number): string =>
  steps.slice(0, depth).reduce<string>(pointer, path);

function copy(value: unknown, path: string, depth: number): JSONValue {
  if (depth > MAX_DEPTH) {
    throw new RangeError(`${placeOf(path, 3)}: nested more than ${MAX_DEPTH} deep, or circular`);
  }
  if (typeof value === 'string') return value.toWellFormed();
  if (typeof value === 'number' || typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'bigint') return Number(value);
  if (Array.isArray(value)) {
    const list = new Array<JSONValue>(value.length);
    for (let i = 0; i < value.length; i++) {
      steps[depth] = i;
      list[i] = copy(value[i] ?? null, path, depth + 1);
    }
    return list;
  }
  if (!isObject(value) || value instanceof Y.AbstractType)
    throw wrongType(placeOf(path, depth), 'a JSON value', value);
  const object: JSONObject = {};
  for (const key of Object.keys(value)) {
    if (key === '__proto__' || value[key] === undefined) continue;
    steps[depth] = key;
    object[key.toWellFormed()] = copy(value[key], path, depth + 1);
  }
  return object;
}

/** {@link copyJSON} for a value that must be an object. */
export function copyObject(value: unknown, path: string): JSONObject {
  if (!isObject(value)) throw wrongType(path, 'an object', value);
  return copyJSON(value, path) as JSONObject;
}

/** Checks a caller's key and value for the map at `path`, and returns them as peers get them. */
export function checkEntry(key: unknown, value: unknown, path: string): [string, JSONValue] {
  if (typeof key !== 'string') throw wrongType(path, 'a string key', key);
  if (key === '__proto__') throw new TypeError(`${path}: Yjs cannot share a key named __proto__`);
  return [key.toWellFormed(), copyJSON(value, path, key)];
}

/** Copies shared content out as plain JSON, whichever shape a peer gave it. */
export function readJSON(value: unknown): JSONValue {
  if (typeof value !== 'object' || value === null) {
    return (typeof value === 'bigint' ? Number(value) : value) as JSONValue;
  }
  if (Array.isArray(value)) return value.map(readJSON);
  const object: JSONObject = {};
  if (value instanceof Y.AbstractType) {
    if (value instanceof Y.Array) return elementsOf(value).map(readJSON);
    if (!(value instanceof Y.Map)) return value.toString();
    forEachEntry(value, (item, key) => {
      if (key !== '__proto__') object[key] = readJSON(item);
    });
  } else if (value instanceof Uint8Array) {
    return Array.from(value);
  } else {
    for (const key of Object.keys(value)) {
      const item = (value as Record<string, unknown>)[key];
      if (key !== '__proto__' && item !== undefined) object[key] = readJSON(item);
    }
  }
  return object;
}

/** Deep equality, whatever the key order. The first value may be shared content. */
export function equalJSON(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || a === null) return Object.is(readJSON(a), b);
  if (a instanceof Y.Text) return a.toString() === b;
  if (typeof b !== 'object' || b === null) return false;
  if (a instanceof Y.Array) a = elementsOf(a);
  if (Array.isArray(a) || a instanceof Uint8Array) {
    const other = b as unknown[];
    return (
      !isObject(b) &&
      a.length === other.length &&
      (a as unknown[]).every((item, i) => equalJSON(item, other[i]))
    );
  }
  if (Array.isArray(b)) return false;
  const other = b as Record<string, unknown>;
  let unmatched = 0;
  let equal = true;
  for (const key in other) if (own(other, key) !== undefined) unmatched++;
  const compare = (item: unknown, key: string): void => {
    if (item === undefined) return;
    unmatched--;
    equal &&= equalJSON(item, own(other, key));
  };
  if (a instanceof Y.Map) forEachEntry(a, compare);
  else for (const key of Object.keys(a as object)) compare((a as typeof other)[key], key);
  return equal && unmatched === 0;
}

/** A copy with sorted keys, so that equal content is written in one order. */
export function sortKeys<T>(value: T, depth = 0): T {
  // Too deep to be valid: the model refuses it, and says where.
  if (depth > 512) return value;
  if (Array.isArray(value)) return value.map((item) => sortKeys(item, depth + 1)) as T;
  if (!isObject(value)) return value;
  const keys = Object.keys(value).sort();
  return Object.fromEntries(keys.map((key) => [key, sortKeys(value[key], depth + 1)])) as T;
}
