import type { CellMap } from '@ydocs/cells/internal';
import { idOf, nestedAt, type History, type Id } from '@ydocs/core/internal';
import * as Y from 'yjs';
import { keyOf } from './id-map.js';
import type { MoveLog } from './log.js';
import { Trail } from './trail.js';

/** Deleted cells that are remembered in case a peer moved them, or undoes their deletion. */
const MAX_DELETED_CELLS = 1000;

/** Tells which cell a map is a copy of. */
export class Trails {
  readonly byMap = new WeakMap<object, Trail>();
  readonly deleted = new Set<Trail>();
  /** The cells that have been moved or deleted. */
  readonly #byOrigin = new Map<string, Trail>();

  constructor(
    private readonly array: Y.Array<unknown>,
    private readonly log: MoveLog,
    private readonly createHistory: (trail: Trail) => History,
  ) {}

  of(map: CellMap): Trail {
    let trail = this.byMap.get(map);
    if (trail) return trail;
    const move = this.log.moveOf(map);
    const origin = move ? this.log.origins.get(idOf(map)) : idOf(map);
    // Without a record, a map may still be a first copy that arrives after its successor.
    if (move || this.#byOrigin.size) trail = this.#byOrigin.get(keyOf(origin));
    if (move) trail ??= this.at(origin);
    trail ??= new Trail(origin, this.createHistory);
    if (move) this.#byOrigin.set(trail.key, trail);
    this.byMap.set(map, trail);
    return trail;
  }

  /** The cell that has, or had, a copy with this id. */
  at(id: Id): Trail | undefined {
    const map = nestedAt(this.array.doc!, id);
    const isFirstCopy = map instanceof Y.Map && map.parent === this.array && !this.log.moveOf(map);
    return isFirstCopy ? this.of(map) : this.byMap.get(map!);
  }

  /** Whether a cell has a copy, if only under a newer trail because this one was forgotten. */
  isPresent(trail: Trail): boolean {
    return !!(trail.map ?? this.#byOrigin.get(trail.key)?.map);
  }

  /** Orders copies of one cell alike on every replica. A copy beats those it descends from. */
  compare(a: CellMap, b: CellMap): number {
    const generation = (map: CellMap): number => this.log.moveOf(map)?.generation ?? 0;
    return (
      generation(a) - generation(b) ||
      idOf(a).client - idOf(b).client ||
      idOf(a).clock - idOf(b).clock
    );
  }

  arrived(trail: Trail, map: CellMap): void {
    this.byMap.set(map, trail);
    this.deleted.delete(trail);
    if (this.log.moveOf(map)) this.#byOrigin.set(trail.key, trail);
  }

  left(trail: Trail): void {
    this.#byOrigin.set(trail.key, trail);
    if (this.deleted.add(trail).size <= MAX_DELETED_CELLS) return;
    const [oldest] = this.deleted;
    this.deleted.delete(oldest);
    this.#byOrigin.delete(oldest.key);
  }
}
