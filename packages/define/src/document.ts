import { Signal, type ISignal } from '@lumino/signaling';
import { toPointer, valueAt } from '@ydocs/base/internal';
import { YDocument, type Conflict, type SharedTexts, type StrandedEdit } from '@ydocs/core';
import {
  copyObject,
  makesDirty,
  partsOf,
  REPAIR,
  settleDirty,
  strandedInTree,
  TreeRescue,
  TreeUndo,
  type History,
  type SharedType,
} from '@ydocs/core/internal';
import type { ValidationResult } from '@ydocs/schema';
import * as Y from 'yjs';
import { identityOf } from './align.js';
import { changesOf, type Cursors, type DefinedChange } from './changes.js';
import { isValidAround } from './check.js';
import { checkPath, planInsert, planSet, planSplice, type Commit } from './edit.js';
import { mergeContent } from './merge-moves.js';
import type { Version } from './migrate.js';
import { planMove } from './move.js';
import type { InputAt, ItemAt, ItemPath, Path, PathTo, ValueAt } from './path.js';
import { fill, type Shape } from './shape.js';
import { shareText } from './share-text.js';
import { Stamp } from './stamp.js';
import { textsOf } from './texts.js';
import { Tree } from './tree.js';
import { Writer } from './write.js';

/** What a type gives its models. */
export interface Blueprint {
  shape: Shape;
  version: Version;
  /** The model only makes a first load, or rewrites what another version has stored. */
  purpose?: 'load' | 'upgrade';
}

export const modelVersionOf = (version: Version): string =>
  typeof version === 'number' ? `${version}.0.0` : version;

/**
 * The model of a defined type. An edit that would break the schema throws a `ValidationError`, and
 * one with a bad index a `RangeError`; neither changes anything.
 *
 * @typeParam T - The content as it is read.
 * @typeParam Input - The content as it is written, in which fields with a default are optional.
 */
export class DefinedDocument<T, Input = T> extends YDocument<DefinedChange<T>, T> {
  /** The type's version, an integer as `N.0.0`. */
  readonly version: string;
  /** Each shared text by its JSON Pointer, for code that works on any model. */
  override readonly sharedTexts: SharedTexts;
  readonly #tree: Tree;
  readonly #blueprint: Blueprint;
  readonly #rescue: TreeRescue;
  readonly #stamp: Stamp;
  readonly #cursors: Cursors = new WeakMap();
  readonly #strandedChanged = new Signal<this, void>(this);
  #stranded: readonly StrandedEdit[] = Object.freeze([]);

  /** For `defineDocumentType` alone. Users call the type's `create`. */
  constructor(blueprint: unknown, options?: YDocument.IOptions) {
    super(options);
    this.#blueprint = blueprint as Blueprint;
    const { shape, version } = this.#blueprint;
    const tree = new Tree(this.ydoc, shape);
    this.version = modelVersionOf(version);
    this.#tree = tree;
    this.#stamp = new Stamp(this.ydoc, shape, version);
    this.#rescue = new TreeRescue(this.ydoc, {
      owns: (root) => tree.roots.has(root),
      identify: (array, item) => identityOf(item, tree.placeOf(array)?.shape.key ?? 'id'),
      repaired: () => this.#listStranded(),
    });
    const undo = new TreeUndo(this.#rescue, (types) => isValidAround(tree, types));
    this.sharedTexts = textsOf(tree, this.#rescue, undo);
    this.undoManager.addToScope([...tree.roots.keys()]);
    (this.undoManager as History).delegate = undo;
    partsOf.set(this, {
      pathOf: (type) => tree.placeOf(type)?.path,
      read: (path) => this.get(path as never),
    });
    tree.items.open();
    this.ydoc.on('beforeObserverCalls', this.#trackEdit);
    this.ydoc.on('afterTransaction', this.#report);
    this.#rescue.open();
  }

  /** Edits in what was removed by someone who had not seen them. The same on every replica. */
  get stranded(): readonly StrandedEdit[] {
    return this.#stranded;
  }

  /** Emitted when `stranded` has changed. */
  get strandedChanged(): ISignal<this, void> {
    return this.#strandedChanged;
  }

  /** Another version of the type that has written to the `Y.Doc`, if one has. This model may then misread it. */
  get otherVersion(): number | string | undefined {
    return this.#stamp.otherVersion;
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
    this.#commit(planSet(this.#tree, checkPath(path), value));
  }

  /** Removes an array's item, a record's key or an optional field. A default comes back. */
  delete(path: Path<T>): void {
    this.#commit(planSet(this.#tree, checkPath(path), undefined));
  }

  /** Adds items to the array at a path, before the item at `index`. */
  insert<const P extends PathTo<T, readonly unknown[]>>(
    path: P,
    index: number,
    ...items: NoInfer<ItemAt<Input, P>>[]
  ): void {
    // A missing index must be refused, and `planInsert` would take undefined for the end.
    this.#commit(planInsert(this.#tree, checkPath(path), index ?? NaN, items));
  }

  /** Adds items at the end of the array at a path. */
  push<const P extends PathTo<T, readonly unknown[]>>(
    path: P,
    ...items: NoInfer<ItemAt<Input, P>>[]
  ): void {
    this.#commit(planInsert(this.#tree, checkPath(path), undefined, items));
  }

  /**
   * Moves an item within its array, or to another. `to` ends with the index that the item gets, and
   * otherwise leads through the content as it is before the move. What peers write in it follows it.
   */
  move(from: ItemPath<T>, to: ItemPath<T>): void {
    this.#commit(planMove(this.#tree, checkPath(from), checkPath(to)));
  }

  /** Replaces `[start, end)` of the string at a path, in UTF-16 units. */
  updateText(path: PathTo<T, string>, start: number, end: number, value = ''): void {
    const keys = checkPath(path);
    const plan = (): Commit => planSplice(this.#tree, keys, start, end, value);
    const commit = plan();
    // Only after the checks, since a refused edit must change nothing.
    this.#commit(shareText(this.#tree, keys) ? plan() : commit);
  }

  /**
   * The live text of a `sharedText()` field, set or not, for an editor binding. Local edits to it
   * are signalled, undoable and mark the document dirty, but cannot be refused.
   *
   * @throws `RangeError` if there is no shared text at the path.
   */
  text(path: PathTo<T, string>): Y.Text {
    const keys = checkPath(path);
    const text = this.#tree.text(keys) ?? shareText(this.#tree, keys);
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
    this.#commit(planSet(this.#tree, [], value));
  }

  /** Loads the first content, once however many replicas do. Invalid content loads too. */
  override initialize(source: T | Input): void {
    this.#stamp.withLoad(() => super.initialize(source as T));
  }

  /** Whether an update holds a different first load, or was made with another version of the type. */
  override isForeignUpdate(update: Uint8Array): boolean {
    return super.isForeignUpdate(update) || this.#stamp.isOfOtherVersion(update);
  }

  /** Applies an outside change, keeping the edits made since `base`, and returns the conflicts. */
  override merge(base: T | Input, theirs: T | Input): Conflict[] {
    return super.merge(base as T, theirs as T);
  }

  /** Stops all signals. */
  override dispose(): void {
    this.ydoc.off('beforeObserverCalls', this.#trackEdit);
    this.ydoc.off('afterTransaction', this.#report);
    this.#rescue.close();
    this.#tree.items.close();
    super.dispose();
  }

  /** An empty model of the same type. */
  protected override createScratch(): this {
    return new DefinedDocument({ ...this.#blueprint, purpose: 'load' }) as unknown as this;
  }

  /** Writes content without judging it, so that an invalid file can be opened and mended. */
  protected override loadSource(source: T): void {
    const { shape, stored } = this.#tree.top;
    settleDirty(this.ydoc);
    const writer = new Writer(this.#tree, this.#rescue, this.#blueprint.purpose === 'upgrade');
    writer.write(shape, stored as SharedType, this.#complete(source, 'source'));
  }

  /** Merges objects and records by key, arrays by item and shared texts by line. */
  protected override mergeSource(base: T, theirs: T, conflicts: Conflict[]): void {
    const was = this.#complete(base, 'base');
    const other = this.#complete(theirs, 'theirs');
    const ours = this.getSource();
    const merged = mergeContent(this.#tree.top.shape, was, ours, other, conflicts);
    if (merged !== ours || this.#blueprint.purpose === 'upgrade') this.loadSource(merged as T);
  }

  #commit(commit: Commit): void {
    this.transact(() => commit(new Writer(this.#tree, this.#rescue)));
  }

  #listStranded(): void {
    const previous = this.#stranded;
    this.#stranded = strandedInTree(this.#rescue, previous, (change, isEdit) => {
      if (!this.isDisposed) this.transact(change, isEdit);
    });
    if (this.#stranded !== previous) this.#strandedChanged.emit();
  }

  #complete(source: T, name: string): unknown {
    return fill(this.#tree.top.shape, copyObject(source, name), '');
  }

  readonly #trackEdit = (transaction: Y.Transaction): void => {
    (this.undoManager as History).trackDirectEdit(transaction);
    if (transaction.local && transaction.origin !== REPAIR && !this.#blueprint.purpose)
      this.#stamp.beforeEditIsSent(transaction, this.#tree);
  };

  readonly #report = (transaction: Y.Transaction): void => {
    const contentChanges = changesOf(this.#tree, transaction, this.#cursors);
    if (!contentChanges.length) return;
    this._changed.emit({ contentChanges } as DefinedChange<T>);
    if (makesDirty(transaction)) this.dirty = true;
  };
}
