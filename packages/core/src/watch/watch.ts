import { Signal } from '@lumino/signaling';
import { valueAt, wrongType, type Key } from '@ydocs/base/internal';
import * as Y from 'yjs';
import type { SharedType } from '../yjs.js';
import { share, withPart, type Frozen } from './frozen.js';
import { partsOf } from './parts.js';

/** With more changed types than this, all is read. */
const MAX_PARTS = 64;

/** A model, or a document's threads. */
export interface Watchable<T> {
  /** The document whose changes may change the content. */
  readonly ydoc: Y.Doc;
  /** Whether it has stopped following that. */
  readonly isDisposed: boolean;
  /** A copy of the content. */
  getSource(): T;
}

/** A store in the sense of React's `useSyncExternalStore` and of Svelte. Its functions need no `this`. */
export interface View<T> {
  /** The content, frozen. What has not changed since the last call is the same object. */
  readonly get: () => Frozen<T>;
  /** Calls the listener at once, and after each change. Returns how to stop. */
  readonly subscribe: (listener: (snapshot: Frozen<T>) => void) => () => void;
}

class Watcher<T> implements View<T> {
  readonly #changed = new Signal<this, Frozen<T>>(this);
  #snapshot: unknown;
  /** The types that have changed since the snapshot was made. */
  #stale: Set<SharedType> | 'all' = 'all';
  /** What listeners have last been given. */
  #told: unknown;
  #listeners = 0;
  /** How many have asked that lists keep their order, and whether one has changed since. */
  #holders = 0;
  #isHeld = false;

  constructor(private readonly source: Watchable<T>) {
    // Also ahead of the model's observers, since their listeners may ask.
    source.ydoc.on('beforeObserverCalls', this.#note);
    source.ydoc.on('afterTransaction', this.#tell);
  }

  readonly get = (): Frozen<T> => {
    const stale = this.#stale;
    const isOver = this.source.isDisposed && this.#snapshot !== undefined;
    if (!isOver && !this.#isHeld && (stale === 'all' || stale.size)) {
      this.#snapshot = this.#read(stale);
      this.#stale = new Set();
    }
    return this.#snapshot as Frozen<T>;
  };

  readonly subscribe = (listener: (snapshot: Frozen<T>) => void): (() => void) => {
    const slot = (_: this, snapshot: Frozen<T>): void => listener(snapshot);
    const snapshot = this.get();
    listener(snapshot);
    if (!this.#listeners++) this.#told = snapshot;
    this.#changed.connect(slot);
    return () => {
      if (this.#changed.disconnect(slot)) this.#listeners--;
    };
  };

  hold(): () => void {
    this.#holders++;
    return () => {
      if (--this.#holders) return;
      this.#isHeld = false;
      this.#emit();
    };
  }

  readonly #note = ({ changed }: Y.Transaction): void => {
    if (this.#holders && this.#snapshot !== undefined)
      this.#isHeld ||= [...changed.keys()].some((type) => type instanceof Y.Array);
    if (this.#stale === 'all') return;
    for (const type of changed.keys()) this.#stale.add(type as SharedType);
    if (this.#stale.size > MAX_PARTS) this.#stale = 'all';
  };

  readonly #tell = (transaction: Y.Transaction): void => {
    if (this.source.isDisposed) {
      this.source.ydoc.off('beforeObserverCalls', this.#note);
      this.source.ydoc.off('afterTransaction', this.#tell);
      return;
    }
    this.#note(transaction);
    this.#emit();
  };

  #emit(): void {
    if (!this.#listeners || this.get() === this.#told) return;
    this.#told = this.#snapshot;
    this.#changed.emit(this.#snapshot as Frozen<T>);
  }

  #read(stale: Set<SharedType> | 'all'): unknown {
    const parts = partsOf.get(this.source);
    if (!parts) return share(this.#snapshot, this.source.getSource());
    if (stale === 'all') return share(this.#snapshot, parts.read([]));
    // The outer ones first, since items may have shifted.
    const paths = [...stale].map((type) => parts.pathOf(type)).filter((path) => !!path);
    let snapshot = this.#snapshot;
    const done: (readonly Key[])[] = [];
    for (let path of paths.sort((a, b) => a.length - b.length)) {
      if (done.some((outer) => outer.every((key, i) => key === path[i]))) continue;
      // A part that has come or gone changes what holds it.
      while (path.length && valueAt(snapshot, path) === undefined) path = path.slice(0, -1);
      let value = parts.read(path);
      while (value === undefined && path.length) {
        path = path.slice(0, -1);
        value = parts.read(path);
      }
      snapshot = withPart(snapshot, path, value);
      done.push(path);
    }
    return snapshot;
  }
}

const views = new WeakMap<object, Watcher<unknown>>();

/**
 * Keeps back a model's snapshots, from the next change to a list until the returned function is
 * called, once. A page that draws them then moves no element meanwhile.
 */
export function holdOrder(source: object): () => void {
  return views.get(source)?.hold() ?? ((): void => {});
}

/** Frozen snapshots of a notebook. Its cells have ids in them, also where its file has none. */
export function watch<T>(source: Watchable<unknown> & { toJSONWithIds(): T }): View<T>;
/** Frozen snapshots of a model's content, or of a document's threads. It is the same view each time. */
export function watch<T>(source: Watchable<T>): View<T>;
export function watch(source: Watchable<unknown>): View<unknown> {
  if (typeof source?.getSource !== 'function' || !source.ydoc)
    throw wrongType('source', 'a model or a YAnnotations', source);
  if (!views.has(source)) views.set(source, new Watcher(source));
  return views.get(source)!;
}
