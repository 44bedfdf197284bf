import { searchRanges, spansOf, type Id, type Span } from '@ydocs/core/internal';
import type * as Y from 'yjs';

/** A range as `searchRanges` takes it. `clock` may be an offset in the text. */
export interface Placed {
  clock: number;
  len: number;
}

/** Leads from the ids of a text's characters to their indexes, and back. */
export class ItemIndex {
  readonly #visible: (Placed & { span: Span })[] = [];
  readonly #byClient = new Map<number, (Placed & { index: number; isShown: boolean })[]>();
  #length = 0;
  #isSorted = false;

  /** Takes the text's next item. Give it all before asking anything. */
  add(span: Span, isShown: boolean): void {
    const { client, clock, length: len } = span;
    if (!this.#byClient.has(client)) this.#byClient.set(client, []);
    this.#byClient.get(client)!.push({ clock, len, index: this.#length, isShown });
    if (!isShown) return;
    this.#visible.push({ clock: this.#length, len, span });
    this.#length += len;
  }

  idAt(index: number): Id | undefined {
    const found = index < 0 ? undefined : this.#visible[searchRanges(this.#visible, index)];
    return found && { client: found.span.client, clock: found.span.clock + index - found.clock };
  }

  indexOf({ client, clock }: Id, assoc: number): number | undefined {
    if (!this.#isSorted) this.#byClient.forEach((items) => items.sort((a, b) => a.clock - b.clock));
    this.#isSorted = true;
    const items = this.#byClient.get(client) ?? [];
    const item = items[searchRanges(items, clock)];
    if (!item || item.clock > clock) return undefined;
    return item.index + (item.isShown ? clock - item.clock + (assoc < 0 ? 1 : 0) : 0);
  }
}

/** A text as it is now, with look-ups that do not walk it. It is valid until the next edit. */
export class View {
  #string?: string;
  #pairs?: { units: Placed[]; points: Placed[] };
  #items?: ItemIndex;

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
    return this.#index().idAt(index);
  }

  /** The index before a character, or after it if `assoc` is negative. A deleted one has no width. */
  indexOf(id: Id, assoc: number): number | undefined {
    return this.#index().indexOf(id, assoc);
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

  #index(): ItemIndex {
    if (this.#items) return this.#items;
    this.#items = new ItemIndex();
    for (const span of spansOf(this.text))
      this.#items.add(span, !span.deleted && span.content !== undefined);
    return this.#items;
  }
}
