import type * as Y from 'yjs';
import { IdSet, type IdRange } from '../ids.js';
import { collect, idsInside, spareTypes, withholdDeletions, type SharedType } from '../yjs.js';
import type { Item } from './trail.js';

const MAX_SKELETONS = 256;

/**
 * Keeps the bare structure of the latest deleted copies: the map and the types inside it,
 * with no content. Yjs discards an edit to a collected type unread, but puts one to a skeleton at
 * its place, where it can be read once.
 */
export class Skeletons<T extends SharedType = Item> {
  /** Oldest first. */
  readonly maps = new Set<T>();
  #garbage = new IdSet();

  /** `depth` is how many levels of nested types are kept. */
  constructor(
    private readonly doc: Y.Doc,
    depth = 1,
  ) {
    const isKept = (type: T | null, levels: number): boolean =>
      !!type &&
      (this.maps.has(type) || (levels > 0 && isKept(type.parent as T | null, levels - 1)));
    spareTypes(doc, (type) => isKept(type as T, depth));
  }

  /**
   * Has a transaction pass late edits on as they came. Yjs would report them as deleted, and a peer
   * that does not yet know why would take that for a person's deletion.
   */
  passOn(transaction: Y.Transaction, edits: IdRange[]): void {
    withholdDeletions(transaction, new IdSet().addAll(edits));
    this.#garbage.addAll(edits);
  }

  /** Lets Yjs collect the late edits, and all but the newest skeletons. Call it between transactions. */
  trim(count = MAX_SKELETONS): void {
    while (this.maps.size > Math.min(count, MAX_SKELETONS)) {
      const [map] = this.maps;
      this.maps.delete(map);
      this.#garbage.addAll(idsInside(map));
    }
    if (!this.#garbage.clients.size) return;
    collect(this.doc, this.#garbage);
    this.#garbage = new IdSet();
  }
}
