import { searchRanges, type Id, type IdRange } from '../ids.js';

/** A part of a range, where it leads, and what was stored with it. */
export interface Mapped<Tag> extends IdRange {
  /** The clock of the part itself; `client` and `clock` are where it leads. */
  from: number;
  tag?: Tag;
}

/** Maps ranges of ids to other ranges. An id that was never set leads to itself, with no tag. */
export class IdMap<Tag> {
  readonly #clients = new Map<number, { clock: number; len: number; to: Id; tag: Tag }[]>();

  /** Does nothing if a part of the range has been set before. */
  set({ client, clock, length }: IdRange, to: Id, tag: Tag): void {
    const entries = this.#clients.get(client) ?? [];
    this.#clients.set(client, entries);
    const index = searchRanges(entries, clock);
    if (entries[index]?.clock < clock + length) return;
    entries.splice(index, 0, { clock, len: length, to, tag });
  }

  get(id: Id): Mapped<Tag> {
    return this.parts({ client: id.client, clock: id.clock, length: 1 })[0];
  }

  parts({ client, clock, length }: IdRange): Mapped<Tag>[] {
    const entries = this.#clients.get(client) ?? [];
    const parts: Mapped<Tag>[] = [];
    const end = clock + length;
    for (let i = searchRanges(entries, clock), from = clock; from < end;) {
      const entry = entries[i];
      const inside = entry?.clock <= from;
      const stop = Math.min(end, inside ? entries[i++].clock + entry.len : (entry?.clock ?? end));
      parts.push({
        client: inside ? entry.to.client : client,
        clock: inside ? entry.to.clock + from - entry.clock : from,
        length: stop - from,
        from,
        tag: inside ? entry.tag : undefined,
      });
      from = stop;
    }
    return parts;
  }
}
