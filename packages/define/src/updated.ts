import { isObject, own, toIndex, toPointer, wrongType, type Key } from '@ydocs/base/internal';
import { checkIndex } from '@ydocs/core/internal';

/** Makes a place's new plain value from its old one, which it must not change. */
export type Update = (old: unknown) => unknown;

/** A copy of `value` with an update at `path[from...]`. Missing objects on the way are made. */
export function updated(
  value: unknown,
  path: readonly Key[],
  from: number,
  update: Update,
): unknown {
  if (from === path.length) return update(value);
  const at = toPointer(path.slice(0, from));
  if (Array.isArray(value)) {
    const index = toIndex(path[from]);
    checkIndex(`${at}: index`, index, value.length, 0, value.length - 1);
    const item = updated(value[index], path, from + 1, update);
    return item === undefined ? value.toSpliced(index, 1) : value.with(index, item);
  }
  if (value == null && typeof path[from] === 'number')
    checkIndex(`${at}: index`, path[from], 0, 0, -1);
  if (value != null && !isObject(value)) throw wrongType(at, 'an object or an array', value);
  const key = String(path[from]);
  const object: Record<string, unknown> = { ...value };
  object[key] = updated(own(object, key), path, from + 1, update);
  if (object[key] === undefined) delete object[key];
  return object;
}
