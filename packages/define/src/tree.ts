import { isObject, toIndex, toPointer, type Key } from '@ydocs/base/internal';
import { forEachEntry, isGone, keyInParent, readJSON, type SharedType } from '@ydocs/core/internal';
import * as Y from 'yjs';
import { ItemIndex } from './items.js';
import { childOf, fill, MARKER, variantOf, type Shape } from './shape.js';

/** One step of a walk into the document. */
export interface Place {
  shape: Shape;
  path: Key[];
  /** What is stored there: a shared type, a plain value or nothing. */
  stored: unknown;
}

/** The class of shared type that holds a shape's values. */
export function classOf({ kind }: Shape): new () => SharedType {
  if (kind === 'text') return Y.Text;
  return kind === 'array' ? Y.Array : Y.Map;
}

/** Whether what is stored is the shared type that the shape asks for. */
export const isLive = (shape: Shape, stored: unknown): stored is SharedType =>
  shape.kind !== 'value' && stored instanceof classOf(shape);

/** Whether a field's shared type is made together with its object, so that no two replicas make it. */
export const isPrebuilt = (shape: Shape): boolean =>
  shape.kind !== 'value' && (isCollection(shape) || !shape.recursive);

const isCollection = ({ kind }: Shape): boolean => kind !== 'object' && kind !== 'union';

/** The name that the definition gives to the root at a path. Such a root has no roots below it. */
export const givenName = (top: Shape, path: readonly Key[]): string | undefined =>
  path.length === 1 ? top.roots?.get(path[0] as string) : undefined;

export const rootName = (top: Shape, path: readonly Key[]): string =>
  givenName(top, path) ?? `content${toPointer(path)}`;

/**
 * Reads a schema's content in a `Y.Doc`. A prebuilt field that is reached from the top through
 * objects alone is stored as a root of its own.
 */
export class Tree {
  readonly top: Place;
  readonly items: ItemIndex;
  readonly roots = new Map<SharedType, Place>();
  readonly #rootFields = new Map<SharedType, Map<string, SharedType>>();

  constructor(
    readonly doc: Y.Doc,
    private readonly shape: Shape,
  ) {
    this.items = new ItemIndex(doc);
    this.top = this.roots.get(this.#addRoot(shape, []))!;
  }

  /** The shared type that is kept for a field, whether or not the field is set. */
  slot(map: Y.Map<unknown>, key: string, shape: Shape): SharedType | undefined {
    const stored = map.get(key) ?? (map.has(key) ? null : this.rootField(map, key));
    return isLive(shape, stored) ? stored : undefined;
  }

  rootField(map: Y.Map<unknown>, key: string): SharedType | undefined {
    return this.#rootFields.get(map)?.get(key);
  }

  /** Whether a field counts as set whenever its shared type is not empty. Other programs write no markers. */
  isSelfEvident(shape: Shape, slot: SharedType): boolean {
    return isCollection(shape) || (!!this.shape.roots?.size && this.#isForeign(slot));
  }

  /** What is stored for a declared field. */
  field(map: Y.Map<unknown>, key: string, shape: Shape): unknown {
    if (shape.kind === 'value') return map.get(key);
    const slot = this.slot(map, key, shape);
    if (!slot && map.has(key)) return map.get(key);
    const marker = map.get(MARKER + key);
    if (!isObject(marker) && (marker || !shape.optional)) return slot;
    // What someone adds while another unsets the field stays in view.
    if (slot && this.isSelfEvident(shape, slot) && !isEmpty(shape, slot)) return slot;
    return isObject(marker) ? marker.value : undefined;
  }

  /** What is stored for any key. `owner` is the map's shape, or its variant. */
  entry(owner: Shape, map: Y.Map<unknown>, key: string): unknown {
    const field = owner.fields.get(key);
    if (field) return this.field(map, key, field);
    if (!owner.spares.has(key)) return map.get(key);
    const marker = map.get(MARKER + key);
    return isObject(marker) ? marker.value : undefined;
  }

  /** The places along a path, from the top, for as long as shared types lead on. */
  walk(path: readonly Key[]): Place[] {
    const places = [this.top];
    for (const key of path) {
      const child = this.child(places.at(-1)!, key);
      if (!child) break;
      places.push(child);
    }
    return places;
  }

  child({ shape, stored, path }: Place, step: Key): Place | undefined {
    if (!isLive(shape, stored) || stored instanceof Y.Text) return undefined;
    if (stored instanceof Y.Array) {
      const index = toIndex(step);
      const item = this.items.get(stored, index);
      return { shape: shape.rest!, path: [...path, index], stored: item };
    }
    const key = String(step);
    const variant = variantOf(shape, (tag) => stored.get(tag));
    const item = this.entry(variant, stored, key);
    return { shape: childOf(variant, key), path: [...path, key], stored: item };
  }

  /** A map's keys in the order that all replicas give: the schema's, then the rest sorted. */
  keys(shape: Shape, map: Y.Map<unknown>): string[] {
    const { fields, spares } = variantOf(shape, (tag) => map.get(tag));
    const isOther = (key: string): boolean =>
      !fields.has(key) &&
      key !== '__proto__' &&
      (shape.kind === 'record' || !key.startsWith(MARKER));
    const others = [...spares.keys()].filter(isOther);
    forEachEntry(map, (_, key) => {
      if (isOther(key) && !spares.has(key)) others.push(key);
    });
    return [...fields.keys(), ...others.sort()];
  }

  /** A plain copy, with defaults. What a peer stored in another shape is read as it is. */
  read(shape: Shape, stored: unknown): unknown {
    if (!isLive(shape, stored)) return fill(shape, readJSON(stored));
    if (stored instanceof Y.Text) return stored.toString();
    if (stored instanceof Y.Array)
      return stored.map((item) => this.read(shape.rest!, item) ?? null);
    const variant = variantOf(shape, (tag) => stored.get(tag));
    const object: Record<string, unknown> = {};
    for (const key of this.keys(shape, stored)) {
      const value = this.read(childOf(variant, key), this.entry(variant, stored, key));
      if (value !== undefined) object[key] = value;
    }
    return object;
  }

  /** The text at a path, even if it is an optional field that is not set. */
  text(path: readonly Key[]): Y.Text | undefined {
    const places = this.walk(path);
    const { shape, stored } = places.at(-1)!;
    if (places.length <= path.length || shape.kind !== 'text') return undefined;
    const parent = places.at(-2)!.stored;
    const text = parent instanceof Y.Map ? this.slot(parent, String(path.at(-1)), shape) : stored;
    return text instanceof Y.Text ? text : undefined;
  }

  /** Where a shared type is now, if it is in the content. */
  placeOf(type: SharedType): Place | undefined {
    const parent = type.parent as SharedType | null;
    if (!parent) return this.roots.get(type);
    const above = isGone(type) ? undefined : this.placeOf(parent);
    if (!above) return undefined;
    const key = parent instanceof Y.Array ? this.items.indexOf(parent, type) : keyInParent(type);
    const place = key === null ? undefined : this.child(above, key);
    return place && { ...place, stored: type };
  }

  /** Whether a type is in a root that the definition has named. */
  #isForeign(type: SharedType): boolean {
    if (type.parent) return this.#isForeign(type.parent as SharedType);
    return !!givenName(this.shape, this.roots.get(type)?.path ?? []);
  }

  #addRoot(shape: Shape, path: Key[]): SharedType {
    const stored = openRoot(this.doc, rootName(this.shape, path), shape);
    this.roots.set(stored, { shape, path, stored });
    const fields = new Map<string, SharedType>();
    for (const [key, field] of givenName(this.shape, path) ? [] : shape.fields) {
      if (isPrebuilt(field)) fields.set(key, this.#addRoot(field, [...path, key]));
    }
    this.#rootFields.set(stored, fields);
    return stored;
  }
}

function openRoot(doc: Y.Doc, name: string, shape: Shape): SharedType {
  try {
    return doc.get(name, classOf(shape) as typeof Y.Map) as SharedType;
  } catch (cause) {
    const message = `ydoc: its root "${name}" is in use as another kind of shared type than the schema's ${shape.kind}`;
    throw new TypeError(message, { cause });
  }
}

function isEmpty(shape: Shape, type: SharedType): boolean {
  if (!(type instanceof Y.Map)) return type.length === 0;
  if (shape.kind === 'record') return !!type.keys().next().done;
  // An object that is not set has the shared types of its fields all the same.
  const isBlank = (value: unknown): boolean =>
    value instanceof Y.AbstractType && isEmpty(shape, value as SharedType);
  return [...type.values()].every(isBlank);
}
