import { isObject, own } from './values.js';

/** One step of a path. */
export type Key = string | number;

/** Adds a key to a JSON Pointer. */
export function pointer(path: string, key: PropertyKey): string {
  return `${path}/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

/** The JSON Pointer of a path. */
export function toPointer(path: readonly PropertyKey[]): string {
  return path.reduce<string>(pointer, '');
}

/** The steps of a JSON Pointer. Indexes stay strings. */
export function fromPointer(text: string): string[] {
  const steps = text.split('/').slice(1);
  return steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** A step as an array index. For any other step it is `NaN`, which no array has. */
export function toIndex(key: Key): number {
  if (typeof key === 'number') return key;
  return /^(0|[1-9]\d*)$/.test(key) ? Number(key) : NaN;
}

/** What a path leads to in a plain value, or undefined. */
export function valueAt(value: unknown, path: readonly Key[]): unknown {
  for (const key of path) {
    if (Array.isArray(value)) value = value[toIndex(key)];
    else value = isObject(value) ? own(value, String(key)) : undefined;
  }
  return value;
}
