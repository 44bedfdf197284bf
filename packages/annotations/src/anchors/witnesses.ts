import { idOf, spansOf, type Id, type IdSet } from '@ydocs/core/internal';
import type * as Y from 'yjs';
import type { Spot } from './anchor.js';
import { edgesOf } from './locator.js';
import type { Interval } from './quote.js';

/**
 * The characters at the ends of each live range. A range cannot be lost unless one of them is
 * deleted, so an edit only has to look at the threads that it hits.
 */
export class Witnesses {
  readonly #byId = new Map<number, Map<number, Set<string>>>();
  readonly #byThread = new Map<string, { text: Y.Text; ids: Id[]; isRange: boolean }>();

  /** Watches a thread's place, in place of its earlier one. */
  watch(thread: string, spot: Spot | null): void {
    for (const { client, clock } of this.#byThread.get(thread)?.ids ?? []) {
      const clocks = this.#byId.get(client)!;
      const threads = clocks.get(clock);
      threads?.delete(thread);
      if (threads?.size === 0) clocks.delete(clock);
    }
    this.#byThread.delete(thread);
    const view = spot?.view;
    if (!view) return;
    const { text } = view;
    const ids = edgesOf(spot).flatMap((index) => view.idAt(index) ?? []);
    if (text.parent) ids.push(idOf(text));
    this.#byThread.set(thread, { text, ids, isRange: spot.start < spot.end });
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

  /** A range as it was, if `deleted` took its whole text. Ask before Yjs collects that. */
  lastSight(thread: string, deleted: IdSet): (Interval & { string: string }) | undefined {
    const watched = this.#byThread.get(thread);
    if (!watched?.isRange || !watched.text.parent || !deleted.has(idOf(watched.text))) return;
    let string = '';
    const edges: (number | undefined)[] = [undefined, undefined];
    for (const span of spansOf(watched.text)) {
      if (typeof span.content !== 'string' || !deleted.has(span)) continue;
      watched.ids.slice(0, 2).forEach(({ client, clock }, side) => {
        if (client !== span.client) return;
        const offset = clock - span.clock;
        if (offset >= 0 && offset < span.length) edges[side] = string.length + offset + side;
      });
      string += span.content;
    }
    const [start, end] = edges;
    if (start === undefined || end === undefined || start >= end) return undefined;
    return { string, start, end };
  }
}
