import type { IdSet } from '../ids.js';
import type { Context } from './context.js';
import { place } from './placement.js';
import { isSameId, keyOf } from './ranges.js';
import type { Repairs } from './repairs.js';
import { byName, cutter, type Run } from './runs.js';
import { innerOf, type Snapshot } from './snapshot.js';
import type { Copy, Item } from './trail.js';

/** Brings all but the texts of earlier copies of an item into its current one. */
export class FieldMender {
  /** The names that are not owed. */
  readonly #settled: IdSet[];

  constructor(
    private readonly context: Context,
    private readonly repairs: Repairs,
    private readonly current: Copy,
  ) {
    this.#settled = [current.seen, context.erasures.names];
  }

  /** Without `earlier`, it only settles what replays have brought. */
  mend(earlier?: Snapshot): void {
    this.#mendMap(this.current.item, earlier);
  }

  #isOwed(run: Run): boolean {
    return run.visible && !this.#settled.some((names) => names.has(run));
  }

  #mendInner(run: Run, old?: Run): void {
    const inner = innerOf(run);
    const earlier = innerOf(old)?.kind === inner?.kind ? innerOf(old) : undefined;
    if (inner?.kind === 'map') this.#mendMap(inner, earlier);
    else if (inner) this.#mendList(inner, earlier?.runs ?? []);
  }

  #mendMap(map: Snapshot, earlier?: Snapshot): void {
    const { context, repairs, current } = this;
    const type = map.type as Item;
    const isItem = map === current.item;
    const entries = new Map(map.runs.map((run) => [run.key!, run]));
    const olds = new Map(earlier?.runs.map((run) => [run.key!, run]));
    for (const key of new Set([...entries.keys(), ...olds.keys()])) {
      if (isItem && (map.text(key) || !context.host.accepts(type, key))) continue;
      const run = entries.get(key);
      const old = olds.get(key);
      if (run?.visible && innerOf(run) && (!old || innerOf(old))) {
        if (!old || isItem || isSameId(run, old)) {
          this.#mendInner(run, old);
          continue;
        }
      }
      if (old && this.#isOwed(old)) {
        repairs.replayEntry(current.trail, type, old);
      } else if (run?.visible) {
        const isCopied = repairs.isCopied(run);
        const wasDeleted = old?.gone === 'deleted';
        // A copied value that was replaced here stays until its replacement is replayed.
        const isErased = context.erasures.names.has(run) && (wasDeleted || !isCopied);
        if (isErased || (wasDeleted && isCopied && isSameId(run, old))) repairs.erase(run);
      }
    }
  }

  #mendList(list: Snapshot, earlier: Run[]): void {
    const { repairs, current } = this;
    const cut = cutter([list.runs, earlier], this.#settled);
    const olds = cut(earlier);
    list.runs = cut(list.runs);
    repairs.settle([{ trail: current.trail, list }]);
    const kept = list.runs.filter((run) => run.visible);
    place(olds, [list], list, {
      isOwed: (run) => this.#isOwed(run),
      match: (run, twin) => repairs.carryDeletion(run, twin),
    });
    repairs.replay({ trail: current.trail, list });
    const twins = byName(olds);
    for (const run of kept) if (run.visible) this.#mendInner(run, twins.get(keyOf(run)));
  }
}
