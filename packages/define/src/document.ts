import { toPointer, valueAt } from '@ydocs/base/internal';
import { YDocument, type Conflict, type SharedTexts } from '@ydocs/core';
import {
  copyObject,
  makesDirty,
  settleDirty,
  type History,
  type SharedType,
} from '@ydocs/core/internal';
import type { ValidationResult } from '@ydocs/schema';
import * as Y from 'yjs';
import { changesOf, type Cursors, type DefinedChange } from './changes.js';
import { checkPath, planInsert, planSet, planSplice } from './edit.js';
import { mergeValues } from './merge.js';
import type { InputAt, ItemAt, Path, PathTo, ValueAt } from './path.js';
import { Rescuer } from './rescue.js';
import { fill, type Shape } from './shape.js';
import { textsOf } from './texts.js';
import { Tree } from './tree.js';
import { writeInto } from './write.js';

/**
 * The model of a defined type. An edit that would break the schema throws a `ValidationError`, and
 * one with a bad index a `RangeError`; neither changes anything.
 *
 * @typeParam T - The content as it is read.
 * @typeParam Input - The content as it is written, in which fields with a default are optional.
 */
export class DefinedDocument<T, Input = T> extends YDocument<DefinedChange<T>, T> {
  /** The type's version, as `N.0.0`. */
  readonly version: string;
  /** Each shared text by its JSON Pointer, for code that works on any model. */
  override readonly sharedTexts: SharedTexts;
  readonly #tree: Tree;
  readonly #rescuer: Rescuer;
  readonly #cursors: Cursors = new WeakMap();

  /** For `defineDocumentType` alone. Users call the type's `create`. */
  constructor(shape: unknown, version: string, options?: YDocument.IOptions) {
    super(options);
    this.version = version;
    this.#tree = new Tree(this.ydoc, shape as Shape);
    this.#rescuer = new Rescuer(this.#tree);
    this.sharedTexts = textsOf(this.#tree);
    this.undoManager.addToScope([...this.#tree.roots.keys()]);
    this.ydoc.on('beforeObserverCalls', this.#trackEdit);
    this.ydoc.on('afterTransaction', this.#report);
  }

  /** A copy of the value at a path, or `undefined` if there is none. */
  get<const P extends Path<T>>(path: P): ValueAt<T, P> {
    const keys = checkPath(path);
    const { shape, stored, path: reached } = this.#tree.walk(keys).at(-1)!;
    return valueAt(this.#tree.read(shape, stored), keys.slice(reached.length)) as ValueAt<T, P>;
  }

  /** The number of items in the array at a path, without copying them; 0 if it is not set. */
  count(path: PathTo<T, readonly unknown[]>): number {
    const keys = checkPath(path);
    const { stored, path: reached } = this.#tree.walk(keys).at(-1)!;
    if (stored instanceof Y.Array && reached.length === keys.length) return stored.length;
    const value: unknown = this.get(keys as never);
    return Array.isArray(value) ? value.length : 0;
  }

  /** Makes the value at a path equal to `value` by a minimal change. */
  set<const P extends Path<T>>(path: P, value: NoInfer<InputAt<Input, P>>): void {
    this.transact(planSet(this.#tree, checkPath(path), value));
  }

  /** Removes an array's item, a record's key or an optional field. A default comes back. */
  delete(path: Path<T>): void {
    this.transact(planSet(this.#tree, checkPath(path), undefined));
  }

  /** Adds items to the array at a path, before the item at `index`. */
  insert<const P extends PathTo<T, readonly unknown[]>>(
    path: P,
    index: number,
    ...items: NoInfer<ItemAt<Input, P>>[]
  ): void {
    // A missing index must be refused, and `planInsert` would take undefined for the end.
    this.transact(planInsert(this.#tree, checkPath(path), index ?? NaN, items));
  }

  /** Adds items at the end of the array at a path. */
  push<const P extends PathTo<T, readonly unknown[]>>(
    path: P,
    ...items: NoInfer<ItemAt<Input, P>>[]
  ): void {
    this.transact(planInsert(this.#tree, checkPath(path), undefined, items));
  }

  /** Replaces `[start, end)` of the string at a path, in UTF-16 units. */
  updateText(path: PathTo<T, string>, start: number, end: number, value = ''): void {
    this.transact(planSplice(this.#tree, checkPath(path), start, end, value));
  }

  /**
   * The live text of a `sharedText()` field, set or not, for an editor binding. Local edits to it
   * are signalled, undoable and mark the document dirty, but cannot be refused.
   *
   * @throws `RangeError` if there is no shared text at the path.
   */
  text(path: PathTo<T, string>): Y.Text {
    const keys = checkPath(path);
    const text = this.#tree.text(keys);
    if (!text) throw new RangeError(`${toPointer(keys)}: there is no shared text here`);
    return text;
  }

  /** Checks all of the content. Peers, bindings, `initialize` and `merge` can make it invalid. */
  validate(): ValidationResult {
    return this.#tree.top.shape.validate(this.getSource());
  }

  /** A copy of the content, with its defaults and unknown keys. */
  getSource(): T {
    const { shape, stored } = this.#tree.top;
    return this.#tree.read(shape, stored) as T;
  }

  /** Makes the content equal to `value` by a minimal change. */
  setSource(value: T | Input): void {
    this.transact(planSet(this.#tree, [], value));
  }

  /** Loads the first content, once however many replicas do. Invalid content loads too. */
  override initialize(source: T | Input): void {
    super.initialize(source as T);
  }

  /** Applies an outside change, keeping the edits made since `base`, and returns the conflicts. */
  override merge(base: T | Input, theirs: T | Input): Conflict[] {
    return super.merge(base as T, theirs as T);
  }

  /** Stops all signals. */
  override dispose(): void {
    this.ydoc.off('beforeObserverCalls', this.#trackEdit);
    this.ydoc.off('afterTransaction', this.#report);
    this.#rescuer.dispose();
    this.#tree.items.dispose();
    super.dispose();
  }

  /** An empty model of the same type. */
  protected override createScratch(): this {
    return new DefinedDocument(this.#tree.top.shape, this.version) as unknown as this;
  }

  /** Writes content without judging it, so that an invalid file can be opened and mended. */
  protected override loadSource(source: T): void {
    const { shape, stored } = this.#tree.top;
    settleDirty(this.ydoc);
    writeInto(this.#tree, shape, stored as SharedType, this.#complete(source, 'source'));
  }

  /** Merges objects and records by key, arrays by item and shared texts by line. */
  protected override mergeSource(base: T, theirs: T, conflicts: Conflict[]): void {
    const was = this.#complete(base, 'base');
    const other = this.#complete(theirs, 'theirs');
    const ours = this.getSource();
    const merged = mergeValues(this.#tree.top.shape, was, ours, other, '', conflicts);
    if (merged !== ours) this.loadSource(merged as T);
  }

  #complete(source: T, name: string): unknown {
    return fill(this.#tree.top.shape, copyObject(source, name), '');
  }

  readonly #trackEdit = (transaction: Y.Transaction): void => {
    (this.undoManager as History).trackDirectEdit(transaction);
  };

  readonly #report = (transaction: Y.Transaction): void => {
    const contentChanges = changesOf(this.#tree, transaction, this.#cursors);
    if (!contentChanges.length) return;
    this._changed.emit({ contentChanges } as DefinedChange<T>);
    if (makesDirty(transaction)) this.dirty = true;
  };
}
