import { isObject, own } from '@ydocs/base/internal';
import {
  deleteRange,
  equalJSON,
  idOf,
  insertAfter,
  insertAllAfter,
  lastIdIn,
  longestRise,
  rangeAt,
  setEntry,
  setText,
  Snapshot,
  valueOf,
  type Id,
  type SharedType,
  type TreeRescue,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import { align, keyOf } from './align.js';
import { idsOf } from './items.js';
import { KeyedItems } from './keyed-items.js';
import { allFields, isShareable, MARKER, variantOf, type Shape } from './shape.js';
import { classOf, isLive, isPrebuilt, type Tree } from './tree.js';

type List = Y.Array<unknown>;
type Entries = Record<string, unknown>;

const isEmpty = (value: unknown): boolean =>
  !(isObject(value) ? Object.keys(value) : (value as string | unknown[])).length;

/** Whether a plain value is one that `Y.Array` refuses: an object with a key named `constructor`. */
const isRefusedByArray = (value: unknown): boolean =>
  isObject(value) && Object.hasOwn(value, 'constructor');

/** Makes minimal writes of values that have been checked and filled. Use it inside an open transaction. */
export class Writer {
  /** What is being written as a whole, and within which items can move. */
  #scope?: { shape: Shape; type: SharedType; value: unknown; items?: KeyedItems };
  /** Items that have left their array. They are deleted last, since another array may get them. */
  readonly #leaving: Id[] = [];

  constructor(
    readonly tree: Tree,
    private readonly rescue: TreeRescue,
    /** Also goes through what reads as equal, since it may be stored as another schema had it. */
    private readonly isThorough = false,
  ) {}

  /** Makes a shared type equal to a value, keeping the shared types inside it. */
  write(shape: Shape, type: SharedType, value: unknown): void {
    const isOutermost = !this.#scope;
    this.#scope ??= { shape, type, value };
    if (type instanceof Y.Text) {
      if (type.length) setText(type, value as string);
      else if (value) insertAfter(type, lastIdIn(type), value);
    } else if (type instanceof Y.Array) this.#writeItems(shape, type, value as unknown[]);
    else this.#writeMap(shape, type, value as Entries);
    if (!isOutermost) return;
    this.#scope = undefined;
    for (const id of this.#leaving.splice(0)) this.remove(id);
  }

  /** Writes one key of a map, or unsets it. `owner` is the map's shape, and never a union of variants. */
  writeEntry(owner: Shape, map: Y.Map<unknown>, key: string, value: unknown): void {
    const field = owner.fields.get(key);
    if (field && field.kind !== 'value') return this.#writeField(field, map, key, value);
    if (owner.spares.has(key)) {
      // An unknown key that another variant declares must not displace that variant's field.
      if (equalJSON(this.tree.entry(owner, map, key), value)) return;
      if (value === undefined) map.delete(MARKER + key);
      else setEntry(map, MARKER + key, { value });
      return;
    }
    const shape = field ?? owner.rest!;
    const stored = map.get(key);
    if (value === undefined) map.delete(key);
    else if (isShareable(shape, value)) {
      const type = isLive(shape, stored) ? stored : setEntry(map, key, new (classOf(shape))());
      this.write(shape, type, value);
    } else if (!this.#holds(shape, stored, value)) setEntry(map, key, value);
  }

  /** Makes the item with an id equal to a value, and returns its id. `shape` is that of an item. */
  writeItem(shape: Shape, array: List, id: Id, value: unknown): Id {
    const { doc } = this.tree;
    const stored = valueOf(doc, id);
    const isShared = isShareable(shape, value);
    if (isShared && isLive(shape, stored)) {
      this.write(shape, stored, value);
      return id;
    }
    if (this.#holds(shape, stored, value)) return id;
    if (stored instanceof Y.AbstractType) {
      this.remove(id);
      return this.insert(shape, array, id, [value])!;
    }
    const kind = shape.kind === 'text' || shape.kind === 'array' ? shape.kind : 'map';
    const placed = this.rescue.replace(id, isShared ? new Snapshot(kind, []) : value);
    if (isShared) this.write(shape, valueOf(doc, placed) as SharedType, value);
    return placed;
  }

  /** Adds items after an id, and returns that of the last. `shape` is that of an item. */
  insert(shape: Shape, array: List, after: Id | null, values: unknown[]): Id | null {
    if (!values.length) return after;
    const items = values.map((value) =>
      isShareable(shape, value) || isRefusedByArray(value) ? new (classOf(shape))() : value,
    );
    let last = insertAllAfter(array, after, items);
    values.forEach((value, i) => {
      if (isShareable(shape, value)) {
        this.write(shape, items[i] as SharedType, value);
      } else if (isRefusedByArray(value)) {
        // A stand-in goes first, as in the first release: a first load must keep its ids.
        const standIn = idOf(items[i] as SharedType);
        const id = insertAfter(array, standIn, value);
        this.remove(standIn);
        if (i === values.length - 1) last = id;
      }
    });
    return last;
  }

  /** Takes an item to the place after an id, and returns its new id. */
  move(id: Id, array: List, after: Id | null): Id {
    return this.rescue.move(id, array, after);
  }

  remove(id: Id): void {
    deleteRange(this.tree.doc, rangeAt(id));
  }

  /** A writer for a value that was stored under another shape. */
  thorough(): Writer {
    return new Writer(this.tree, this.rescue, true);
  }

  #holds(shape: Shape, stored: unknown, value: unknown): boolean {
    const isMisstored = stored instanceof Y.AbstractType || isShareable(shape, value);
    return !(this.isThorough && isMisstored) && equalJSON(stored, value);
  }

  #writeMap(shape: Shape, map: Y.Map<unknown>, value: Entries): void {
    const old = variantOf(shape, (tag) => map.get(tag));
    const variant = variantOf(shape, (tag) => own(value, tag));
    const keys = [
      ...variant.fields.keys(),
      ...this.tree.keys(shape, map),
      ...variant.spares.keys(),
      ...Object.keys(value),
    ];
    for (const key of new Set(keys)) {
      // Of two concurrent changes of variant, the winner must have written all its plain fields.
      if (old !== variant && variant.fields.get(key)?.kind === 'value') map.delete(key);
      this.writeEntry(variant, map, key, own(value, key));
    }
    this.#buildFields(variant.spares, map);
  }

  /** A field's shared type is never replaced or deleted: a marker says whether it counts. */
  #writeField(shape: Shape, map: Y.Map<unknown>, key: string, value: unknown): void {
    const { tree } = this;
    const marker = MARKER + key;
    const before = tree.field(map, key, shape);
    const isShared = isShareable(shape, value);
    if (!isShared && before !== undefined && !isLive(shape, before) && equalJSON(before, value))
      return;
    if (map.has(key) && !tree.slot(map, key, shape)) map.delete(key);
    const slot =
      isShared || isPrebuilt(shape) ? this.#build(shape, map, key, !isShared) : undefined;
    const isSelfEvident = !!slot && tree.isSelfEvident(shape, slot);
    if (slot && isShared) {
      this.write(shape, slot, value);
      const isImplied = !shape.optional && !map.has(marker);
      const isShown = map.get(marker) === true || (isSelfEvident && !isEmpty(value));
      if (!isImplied && !(before === slot && isShown)) setEntry(map, marker, true);
      return;
    }
    if (isSelfEvident && slot instanceof Y.Map) slot.clear();
    else if (isSelfEvident) this.write(shape, slot, shape.kind === 'text' ? '' : []);
    if (value === undefined) map.delete(marker);
    else setEntry(map, marker, { value });
  }

  /** A field's shared type, made if it is missing; with `deep`, those of its own fields too. */
  #build(shape: Shape, map: Y.Map<unknown>, key: string, deep: boolean): SharedType {
    const known = this.tree.slot(map, key, shape);
    if (known) return known;
    const slot = setEntry(map, key, new (classOf(shape))());
    if (deep && slot instanceof Y.Map) this.#buildFields(allFields(shape), slot);
    return slot;
  }

  #buildFields(fields: Iterable<[string, Shape]>, map: Y.Map<unknown>): void {
    for (const [key, field] of fields) {
      if (isPrebuilt(field) && !map.has(key)) this.#build(field, map, key, true);
    }
  }

  #writeItems(shape: Shape, array: List, values: unknown[]): void {
    const item = shape.rest!;
    const ids = idsOf(array);
    const olds = array.map((stored) => this.tree.read(item, stored) ?? null);
    const sources = align(olds, values, shape.key);
    const staying = longestRise(sources.map((source) => source ?? -1));
    const kept = new Set(sources);
    ids.forEach((id, i) => {
      if (!kept.has(i)) this.#leaving.push(id);
    });
    let after: Id | null = null;
    /** New values in a row, which are inserted together. */
    let fresh: unknown[] = [];
    for (const [index, value] of values.entries()) {
      const source = sources[index];
      let id = source === undefined ? this.#elsewhere(shape, array, value) : ids[source];
      if (!id) {
        fresh.push(value);
        continue;
      }
      after = this.insert(item, array, after, fresh);
      fresh = [];
      if (source === undefined || !staying.has(source)) id = this.move(id, array, after);
      const isSame = source !== undefined && !this.isThorough && equalJSON(olds[source], value);
      after = isSame ? id : this.writeItem(item, array, id, value);
    }
    this.insert(item, array, after, fresh);
  }

  /** The id of the item in another array that a value continues. */
  #elsewhere(shape: Shape, array: List, value: unknown): Id | undefined {
    if (keyOf(value, shape.key) === undefined) return undefined;
    const scope = this.#scope!;
    scope.items ??= new KeyedItems(this.tree, scope.shape, scope.type, scope.value);
    const item = scope.items.find(shape, value);
    if (!item) return undefined;
    const { directory } = this.rescue;
    const identity = directory.identityOf(idOf(item));
    return directory.isInside(array, identity) ? undefined : directory.copiesOf(identity)[0];
  }
}
