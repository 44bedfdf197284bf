import { idOf, type Id, type IdSet } from '@ydocs/core/internal';
import type * as Y from 'yjs';
import type { Spot } from './anchor.js';
import { Past } from './past.js';
import { edgesOf, type Interval } from './quote.js';

/** A thread's range in its text as that was before an edit. */
export interface Sight extends Interval {
  string: string;
  /** The deleted stretch that held the range. It is empty if some of the range is left. */
  cut: Interval;
  /** The edit deleted the text itself. */
  isGone: boolean;
  /** The edit may have been worked out by a diff. */
  isRewrite: boolean;
}

interface Watched {
  text: Y.Text;
  ids: Id[];
  scope: 'range' | 'point' | 'whole';
}

/**
 * The characters at the ends of each live range. A range cannot be lost unless one of them is
 * deleted, so an edit only has to look at the threads that it hits.
 */
export class Witnesses {
  readonly #byId = new Map<number, Map<number, Set<string>>>();
  readonly #byThread = new Map<string, Watched>();
  readonly #byText = new Map<unknown, Set<string>>();

  /** Watches a thread's place, in place of its earlier one. */
  watch(thread: string, spot: Spot | null, isRange: boolean): void {
    this.#forget(thread);
    const view = spot?.view;
    if (!view) return;
    const { text } = view;
    const ids = edgesOf(spot).flatMap((index) => view.idAt(index) ?? []);
    if (text.parent) ids.push(idOf(text));
    const shape = spot.start < spot.end ? 'range' : 'point';
    this.#byThread.set(thread, { text, ids, scope: isRange ? shape : 'whole' });
    this.#byText.set(text, (this.#byText.get(text) ?? new Set<string>()).add(thread));
    for (const { client, clock } of ids) {
      if (!this.#byId.has(client)) this.#byId.set(client, new Map());
      const clocks = this.#byId.get(client)!;
      clocks.set(clock, (clocks.get(clock) ?? new Set<string>()).add(thread));
    }
  }

  /** The threads that have a witness among some ids. */
  hitBy(deleted: IdSet): string[] {
    const hit: string[] = [];
    deleted.clients.forEach((ranges, client) => {
      const clocks = this.#byId.get(client);
      if (!clocks) return;
      const note = (clock: number): void => clocks.get(clock)?.forEach((id) => hit.push(id));
      // Go through the witnesses or through the deleted ids, whichever are fewer.
      if (ranges.reduce((sum, { len }) => sum + len, 0) > clocks.size) {
        for (const clock of clocks.keys()) if (deleted.has({ client, clock })) note(clock);
      } else {
        for (const { clock, len } of ranges) {
          for (let i = 0; i < len; i++) note(clock + i);
        }
      }
    });
    return hit;
  }

  /**
   * The places, before a transaction, of the threads that it has `hit` or has rewritten text next to.
   * Ask before Yjs collects what it deleted.
   */
  sights(
    changed: Iterable<unknown>,
    hit: Set<string>,
    inserted: IdSet,
    deleted: IdSet,
  ): Map<string, Sight> {
    const sights = new Map<string, Sight>();
    const texts = new Set([...hit].map((thread) => this.#byThread.get(thread)!.text));
    for (const type of changed) if (this.#byText.has(type)) texts.add(type as Y.Text);
    for (const text of texts) {
      const past = new Past(text, inserted, deleted);
      const { string, isGone, isRewrite } = past;
      for (const thread of isRewrite ? this.#byText.get(text)! : hit) {
        const watched = this.#byThread.get(thread)!;
        const range = watched.text === text ? rangeIn(past, watched) : undefined;
        if (!range || !(hit.has(thread) || past.hasChangedNear(range))) continue;
        sights.set(thread, { ...range, string, cut: past.cutAround(range), isGone, isRewrite });
      }
    }
    return sights;
  }

  #forget(thread: string): void {
    const { text, ids = [] } = this.#byThread.get(thread) ?? {};
    for (const { client, clock } of ids) {
      const clocks = this.#byId.get(client)!;
      const threads = clocks.get(clock);
      threads?.delete(thread);
      if (threads?.size === 0) clocks.delete(clock);
    }
    this.#byThread.delete(thread);
    this.#byText.get(text)?.delete(thread);
    if (this.#byText.get(text)?.size === 0) this.#byText.delete(text);
  }
}

function rangeIn(past: Past, { ids, scope }: Watched): Interval | undefined {
  if (scope === 'whole') return past.isGone ? { start: 0, end: past.string.length } : undefined;
  if (scope === 'point') return undefined;
  const start = past.indexOf(ids[0], 0);
  const end = past.indexOf(ids[1], -1);
  return start !== undefined && end !== undefined && start < end ? { start, end } : undefined;
}
