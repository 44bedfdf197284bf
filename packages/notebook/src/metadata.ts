import type { JSONObject, JSONValue } from '@lumino/coreutils';
import { isObject, own } from '@ydocs/base/internal';
import { equalJSON, readJSON, restate, setEntries, setEntry } from '@ydocs/core/internal';
import * as Y from 'yjs';

/**
 * A notebook's metadata. Of two maps created under one key Yjs keeps one, so until a load or a
 * peer brings the map, writes wait here. Writing needs an open transaction.
 */
export class Metadata {
  #waiting: JSONObject = {};

  constructor(private readonly meta: Y.Map<unknown>) {}

  /** Whether the document has metadata, in any shape. */
  get isShared(): boolean {
    return isObject(this.meta.get('metadata'));
  }

  /** Whether writes are waiting although they could be shared. */
  get isDue(): boolean {
    return this.isShared && Object.keys(this.#waiting).length > 0;
  }

  all(): JSONObject {
    return readJSON(this.isShared ? this.meta.get('metadata') : this.#waiting) as JSONObject;
  }

  get(key: string): JSONValue | undefined {
    const map = this.meta.get('metadata');
    return map instanceof Y.Map ? readJSON(map.get(key)) : own(this.all(), key);
  }

  /** Makes it equal to `entries`. The event lists the `reported` keys even if they are unchanged. */
  set(entries: JSONObject, reported: string[]): void {
    if (!this.isShared) {
      this.#waiting = entries;
      return;
    }
    const map = this.#share();
    restate(map, reported);
    setEntries(map, entries);
  }

  holds(entries: JSONObject): boolean {
    return equalJSON(this.meta.get('metadata'), entries);
  }

  /** Makes it equal to `entries`, creating the shared map if there is none. */
  load(entries: JSONObject): void {
    this.#waiting = {};
    setEntries(this.#share(), entries);
  }

  /** Shares the waiting writes whose keys the document lacks. */
  flush(): void {
    this.load({ ...this.#waiting, ...this.all() });
  }

  #share(): Y.Map<unknown> {
    const map = this.meta.get('metadata');
    return map instanceof Y.Map ? map : setEntry(this.meta, 'metadata', new Y.Map<unknown>());
  }
}
