import type * as Y from 'yjs';
import type { Id } from '../ids.js';
import { idOf, nestedAt } from '../yjs.js';
import type { Names } from './names.js';
import { compareIds, isSameId, keyOf } from './ranges.js';
import type { CopyRecord } from './records.js';
import type { Item, Trail } from './trail.js';

/** Deleted items that are remembered in case a peer moved them, or undoes their deletion. */
const MAX_ABSENT = 1000;

/** Tells which item a map is a copy of, and which items belong together. */
export class Trails<T extends Trail> {
  readonly byMap = new WeakMap<object, T>();
  /** The trails without a copy, oldest first. */
  readonly absent = new Set<T>();
  /** The trails that have been absent, or that a record mentions. */
  readonly #byOrigin = new Map<string, T>();

  constructor(
    private readonly array: Y.Array<unknown>,
    private readonly names: Names,
    private readonly create: (origin: Id) => T,
  ) {}

  of(map: Item): T {
    let trail = this.byMap.get(map);
    if (trail) return trail;
    const origin = this.originOf(idOf(map));
    if (origin !== idOf(map)) trail = this.at(origin);
    // A first copy can arrive after a record that mentions it.
    else if (this.#byOrigin.size) trail = this.#byOrigin.get(keyOf(origin));
    trail ??= this.create(origin);
    this.byMap.set(map, trail);
    return trail;
  }

  /** The trail that begins with this id. */
  at(origin: Id): T {
    let trail = this.#byOrigin.get(keyOf(origin));
    if (trail) return trail;
    trail = this.byMap.get(nestedAt(this.array.doc!, origin)!) ?? this.create(origin);
    this.#byOrigin.set(trail.key, trail);
    if (!trail.map) this.absent.add(trail);
    return trail;
  }

  /** The trail of a copy, if it has been absent or a record mentions it. */
  find(copy: Id): T | undefined {
    return this.#byOrigin.get(keyOf(this.originOf(copy)));
  }

  about({ origin, copy }: CopyRecord): T {
    return this.at(origin ?? this.originOf(copy));
  }

  originOf(copy: Id): Id {
    const record = this.names.recordOf(copy);
    return record?.kind === 'move' && isSameId(record.copy, copy) ? record.origin! : copy;
  }

  generationOf(map: Item): number {
    const record = this.names.recordOf(idOf(map));
    return record?.kind === 'move' ? record.rank : 0;
  }

  /** Orders copies of one item as the first release does. A copy beats those it descends from. */
  compare(a: Item, b: Item): number {
    return this.generationOf(a) - this.generationOf(b) || compareIds(idOf(a), idOf(b));
  }

  /** Whether an item has a copy, if only under a newer trail because this one was forgotten. */
  isPresent(trail: T): boolean {
    return !!trail.map || this.isPresentAt(trail.origin);
  }

  isPresentAt(origin: Id): boolean {
    return !!this.#byOrigin.get(keyOf(origin))?.map;
  }

  /** Whether two trails are versions of one item, of which only one can stay. */
  isSameItem(a: Trail, b: Trail): boolean {
    return isSameId(this.names.get(a.origin), this.names.get(b.origin));
  }

  /** Whether one of two trails takes the place of the other. */
  isSuccessor(a: Trail, b: Trail): boolean {
    return this.isSameItem(a, b) || a.descendsFrom(b) || b.descendsFrom(a);
  }

  unite(a: T, b: T): void {
    if (a.family?.has(b)) return;
    const [larger, smaller] = [a, b]
      .map((trail) => trail.family ?? new Set<Trail>([trail]))
      .sort((first, second) => second.size - first.size);
    for (const trail of [a, b, ...smaller]) trail.family = larger.add(trail);
  }

  arrived(trail: T, map: Item): void {
    this.byMap.set(map, trail);
    if (!trail.absence && !this.absent.has(trail)) return;
    this.absent.delete(trail);
    trail.family?.add(trail);
    this.#byOrigin.set(trail.key, trail);
  }

  left(trail: T): void {
    this.#byOrigin.set(trail.key, trail);
    this.absent.add(trail);
  }

  /** Forgets the oldest absent trails, except those with stranded edits. */
  trim(): void {
    if (this.absent.size <= MAX_ABSENT) return;
    for (const trail of this.absent) {
      if (this.absent.size <= MAX_ABSENT) return;
      if (trail.recordsOf('stranded').length) continue;
      this.absent.delete(trail);
      this.#byOrigin.delete(trail.key);
      trail.family?.delete(trail);
    }
  }
}
