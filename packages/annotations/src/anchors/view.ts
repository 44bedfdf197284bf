import { searchRanges, spansOf, type Id, type Span } from '@ydocs/core/internal';
import type * as Y from 'yjs';

/** A range as `searchRanges` takes it. Except in `byClient`, `clock` is an offset in the text. */
interface Placed {
  clock: number;
  len: number;
}

interface Items {
  visible: (Placed & { span: Span })[];
  byClient: Map<number, (Placed & { index: number; deleted: boolean })[]>;
}

/** A text as it is now, with look-ups that do not walk it. It is valid until the next edit. */
export class View {
  #string?: string;
  #pairs?: { units: Placed[]; points: Placed[] };
  #items?: Items;

  constructor(
    readonly text: Y.Text,
    readonly part: string | undefined,
  ) {}

  get string(): string {
    return (this.#string ??= this.text.toString());
  }

  /** An offset in UTF-16 units, as code points. */
  toPoints(units: number): number {
    return units - searchRanges(this.#surrogates().units, units);
  }

  /** An offset in code points, as UTF-16 units. */
  toUnits(points: number): number {
    return points + searchRanges(this.#surrogates().points, points);
  }

  /** The id of the character at an index. */
  idAt(index: number): Id | undefined {
    const { visible } = this.#index();
    const found = index < 0 ? undefined : visible[searchRanges(visible, index)];
    return found && { client: found.span.client, clock: found.span.clock + index - found.clock };
  }

  /** The index before a character, or after it if `assoc` is negative. A deleted one has no width. */
  indexOf({ client, clock }: Id, assoc: number): number | undefined {
    const items = this.#index().byClient.get(client) ?? [];
    const item = items[searchRanges(items, clock)];
    if (!item || item.clock > clock) return undefined;
    return item.index + (item.deleted ? 0 : clock - item.clock + (assoc < 0 ? 1 : 0));
  }

  #surrogates(): { units: Placed[]; points: Placed[] } {
    if (this.#pairs) return this.#pairs;
    const starts = Array.from(this.string.matchAll(/[\ud800-\udbff]/g), ({ index }) => index);
    this.#pairs = {
      units: starts.map((clock) => ({ clock, len: 2 })),
      points: starts.map((start, i) => ({ clock: start - i, len: 1 })),
    };
    return this.#pairs;
  }

  #index(): Items {
    if (this.#items) return this.#items;
    const visible: Items['visible'] = [];
    const byClient: Items['byClient'] = new Map();
    let index = 0;
    for (const span of spansOf(this.text)) {
      const { client, clock, length: len } = span;
      const deleted = span.deleted || span.content === undefined;
      if (!byClient.has(client)) byClient.set(client, []);
      byClient.get(client)!.push({ clock, len, index, deleted });
      if (deleted) continue;
      visible.push({ clock: index, len, span });
      index += len;
    }
    byClient.forEach((items) => items.sort((a, b) => a.clock - b.clock));
    this.#items = { visible, byClient };
    return this.#items;
  }
}
