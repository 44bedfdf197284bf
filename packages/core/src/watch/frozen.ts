import { isObject, type Key } from '@ydocs/base/internal';

/** A value that cannot be changed at any depth. */
export type Frozen<T> = T extends Uint8Array
  ? T
  : T extends readonly (infer Item)[]
    ? readonly Frozen<Item>[]
    : T extends object
      ? { readonly [K in keyof T]: Frozen<T[K]> }
      : T;

type Entries = Record<string, unknown>;

const idOf = (item: unknown): unknown => (isObject(item) ? item.id : undefined);

/** An item goes by its id. One without is tried at its distance from either end. */
function shareItems(olds: readonly unknown[], values: unknown[]): readonly unknown[] {
  const byId = new Map(olds.map((old) => [idOf(old), old]));
  const shift = olds.length - values.length;
  const items = values.map((value, i) => {
    if (idOf(value) !== undefined) return share(byId.get(idOf(value)), value);
    const shifted = shift ? share(olds[i + shift], value) : undefined;
    return shift && shifted === olds[i + shift] ? shifted : share(olds[i], value);
  });
  const isSame = !shift && items.every((item, i) => Object.is(item, olds[i]));
  return isSame && Object.isFrozen(olds) ? olds : Object.freeze(items);
}

function shareEntries(old: Entries, value: Entries): Entries {
  const entries = Object.entries(value).map(([key, item]) => [key, share(old[key], item)] as const);
  const isSame =
    entries.length === Object.keys(old).length &&
    entries.every(([key, item]) => Object.hasOwn(old, key) && Object.is(old[key], item));
  return isSame && Object.isFrozen(old) ? old : Object.freeze(Object.fromEntries(entries));
}

/** A frozen copy of `value` that uses the parts of `old`, an earlier result, which are equal. */
export function share(old: unknown, value: unknown): unknown {
  if (value instanceof Uint8Array) {
    const isSame = old instanceof Uint8Array && old.length === value.length;
    return isSame && value.every((byte, i) => byte === old[i]) ? old : value;
  }
  if (Array.isArray(value)) return shareItems(Array.isArray(old) ? old : [], value);
  return isObject(value) ? shareEntries(isObject(old) ? old : {}, value) : value;
}

/** `old` with another part at a path, which must lead through it. */
export function withPart(old: unknown, path: readonly Key[], value: unknown): unknown {
  if (!path.length) return share(old, value);
  const [key] = path;
  const before = (old as Entries)[key];
  const part = withPart(before, path.slice(1), value);
  if (Object.is(part, before)) return old;
  // On a frozen array, `with` and `slice` are a hundred times as slow as spreading.
  const copy = Array.isArray(old) ? [...old] : { ...(old as Entries) };
  return Object.freeze(Object.assign(copy, { [key]: part }));
}
