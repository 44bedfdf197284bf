import { IdSet, type Id, type IdRange } from '../ids.js';
import { IdMap, type Mapped } from './id-map.js';
import { isSameId, rangeAt, splitBy, zip } from './ranges.js';
import type { CopyRecord } from './records.js';
import { sliceRun, type Run } from './runs.js';

/** Records name originals, so a longer chain than this is a circle. */
const MAX_HOPS = 8;

/** Leads from the id of a copy to its name. The tag is the record that describes that id. */
export class Names {
  readonly #hops = new IdMap<CopyRecord>();
  /** Ids that two replicas took for copies of different things. Each is its own name. */
  readonly #disputed = new IdSet();

  add(copies: IdRange, name: Id, record: CopyRecord): void {
    for (const { from, length, tag } of this.#hops.parts(copies)) {
      const ids = { client: copies.client, clock: from, length };
      const names = { client: name.client, clock: name.clock + from - copies.clock, length };
      if (!tag) {
        this.#hops.set(ids, names, record);
        continue;
      }
      zip(this.parts(ids), this.parts(names), (known, offered, part) => {
        if (isSameId(known, offered)) return;
        this.#disputed.add({
          ...known,
          client: ids.client,
          clock: part.from + known.clock - part.clock,
        });
      });
    }
  }

  get(id: Id): Mapped<CopyRecord> {
    return this.parts(rangeAt(id))[0];
  }

  recordOf(id: Id): CopyRecord | undefined {
    return this.#hops.get(id).tag;
  }

  /** Whether an id was written as part of a whole copy, by someone who had seen what it copies. */
  isCopied(id: Id | undefined): boolean {
    const kind = id && this.recordOf(id)?.kind;
    return kind === 'move' || kind === 'link' || kind === 'placed';
  }

  /** A replica that lacked a record takes a copy for an original, so names are looked up again. */
  parts(range: IdRange, hops = 0): Mapped<CopyRecord>[] {
    const parts: Mapped<CopyRecord>[] = [];
    const isDisputed = this.#disputed.clients.has(range.client);
    for (const piece of isDisputed ? splitBy(range, [this.#disputed]) : [range]) {
      if (hops > MAX_HOPS || (isDisputed && this.#disputed.has(piece))) {
        parts.push({ ...rangeAt(piece, piece.length), from: piece.clock });
        continue;
      }
      for (const part of this.#hops.parts(piece)) {
        if (!part.tag) {
          parts.push(part);
          continue;
        }
        for (const inner of this.parts(part, hops + 1)) {
          inner.from += part.from - part.clock;
          inner.tag = part.tag;
          parts.push(inner);
        }
      }
    }
    return parts;
  }

  /** Runs under the names that they have now. A record may have come since they were read. */
  rename(runs: Run[]): Run[] {
    return runs.flatMap((run) =>
      this.parts(run).map(({ client, clock, length, from }) => ({
        ...sliceRun(run, from - run.clock, from - run.clock + length),
        client,
        clock,
      })),
    );
  }

  /** Some ids together with their names, leaving out all that has one of the `excluded` names. */
  expand(ranges: Iterable<IdRange>, excluded = new IdSet()): IdSet {
    const result = new IdSet();
    for (const range of ranges) {
      for (const part of this.parts(range)) {
        for (const name of excluded.gaps(part)) {
          const clock = part.from + name.clock - part.clock;
          result.add(name).add({ client: range.client, clock, length: name.length });
        }
      }
    }
    return result;
  }
}
