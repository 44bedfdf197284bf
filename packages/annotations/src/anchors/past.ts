import { idOf, searchRanges, spansOf, type Id, type IdSet } from '@ydocs/core/internal';
import type * as Y from 'yjs';
import { CONTEXT, type Interval } from './quote.js';
import { ItemIndex, type Placed } from './view.js';

/** A text as it was before a transaction, and where that changed it. Make it before Yjs collects garbage. */
export class Past {
  readonly string: string;
  /** The transaction deleted the text itself. */
  readonly isGone: boolean;
  /** It deleted some of the text, and changed it in more than one place. */
  readonly isRewrite: boolean;
  readonly #items = new ItemIndex();
  /** Each stretch that gave way to new text or to none. */
  readonly #hunks: Placed[] = [];

  constructor(text: Y.Text, inserted: IdSet, deleted: IdSet) {
    let string = '';
    for (const span of spansOf(text)) {
      const isNew = inserted.has(span);
      const isCut = !isNew && deleted.has(span);
      const content = typeof span.content === 'string' ? span.content : '';
      const shown = !isNew && (isCut || !span.deleted) ? content : '';
      this.#items.add(span, !!shown);
      if (isCut || (isNew && !span.deleted)) this.#noteChange(string.length, shown.length);
      string += shown;
    }
    this.string = string;
    this.isGone = !!text.parent && deleted.has(idOf(text));
    this.isRewrite = this.#hunks.length > 1 && this.#hunks.some(({ len }) => len > 0);
  }

  indexOf(id: Id, assoc: number): number | undefined {
    return this.#items.indexOf(id, assoc);
  }

  /** Whether a range or its context has changed. */
  hasChangedNear({ start, end }: Interval): boolean {
    const hunk = this.#hunks[searchRanges(this.#hunks, start - CONTEXT)];
    return !!hunk && hunk.clock <= end + CONTEXT;
  }

  /** The deleted stretch that holds a range, or an empty one. */
  cutAround({ start, end }: Interval): Interval {
    const hunk = this.#hunks[searchRanges(this.#hunks, start)];
    const holdsRange = hunk && hunk.clock <= start && end <= hunk.clock + hunk.len;
    return holdsRange ? { start: hunk.clock, end: hunk.clock + hunk.len } : { start, end: start };
  }

  #noteChange(clock: number, len: number): void {
    const last = this.#hunks.at(-1);
    if (last && last.clock + last.len === clock) last.len += len;
    else this.#hunks.push({ clock, len });
  }
}
