import * as Y from 'yjs';
import { IdSet, type IdRange } from '../ids.js';
import { readJSON } from '../json.js';
import { entriesOf, spansOf, type SharedType, type Span } from '../yjs.js';
import type { Ledger } from './ledger.js';
import { splitBy } from './ranges.js';
import { sliceRun, type Run } from './runs.js';
import { Snapshot, type Kind } from './snapshot.js';

/** How to read a copy that has been deleted, in which Yjs marks everything as deleted. */
export interface Aftermath {
  /** The edges at which `fateOf` can change. */
  sets: IdSet[];
  /** Whether ids went only along with the copy, or were deleted by a person. */
  fateOf(ids: IdRange): 'spared' | 'deleted' | undefined;
}

export function kindOf(value: unknown): Kind | undefined {
  if (value instanceof Y.Text) return 'text';
  if (value instanceof Y.Map) return 'map';
  return value instanceof Y.Array ? 'array' : undefined;
}

/** Turns shared types into snapshots, and collects the names that they hold. */
export class Reader {
  /** All that is visible, or that a person deleted. */
  readonly held = new IdSet();
  readonly dropped = new IdSet();

  constructor(
    private readonly ledger: Ledger,
    private readonly aftermath?: Aftermath,
    /** Leaves nested types as they are. */
    private readonly isShallow = false,
  ) {}

  read(type: SharedType): Snapshot {
    const kind = kindOf(type)!;
    const runs: Run[] = [];
    if (type instanceof Y.Map) {
      for (const [key, [last, ...earlier]] of entriesOf(type)) {
        for (const span of earlier) this.held.addAll(this.ledger.names.parts(span));
        const run = this.#runsOf(last, kind).at(-1)!;
        runs.push({ ...sliceRun(run, run.length - 1, run.length), key });
      }
    } else {
      for (const span of spansOf(type)) for (const run of this.#runsOf(span, kind)) runs.push(run);
    }
    return new Snapshot(kind, runs, type);
  }

  #runsOf(span: Span, kind: Kind): Run[] {
    const { ledger, aftermath } = this;
    const runs: Run[] = [];
    for (const piece of span.deleted
      ? splitBy(span, [ledger.dropped, ...(aftermath?.sets ?? [])])
      : [span]) {
      const fate = span.deleted ? this.#fateOf(piece) : 'spared';
      for (const part of ledger.names.parts(piece)) {
        const { client, clock, length, from, tag } = part;
        const content = span.content?.slice(from - span.clock, from - span.clock + length);
        const isText = typeof content === 'string';
        const isInText = kind === 'text';
        const visible = fate === 'spared' && !!content && isText === isInText;
        const isInDoubt = fate === 'deleted' && ledger.mayBeDropped(part);
        const gone = fate === 'spared' || isInDoubt ? undefined : fate;
        const isHeld = visible || fate === 'deleted';
        const at = { client: span.client, clock: from };
        const run: Run = { client, clock, length, at, visible, gone };
        if (gone === 'dropped') this.dropped.add(run);
        else if (isHeld) this.held.add(run);
        // Replicas of the first release know these by their ids, and must find them seen.
        if (tag?.version === 2 && isHeld) this.held.add({ ...at, length });
        if (isInText || !Array.isArray(content)) {
          runs.push(visible ? { ...run, value: content } : run);
          continue;
        }
        content.forEach((item, i) => {
          // Late edits are found inside types that were deleted before.
          const value = visible || (aftermath && !fate) ? this.#valueOf(item) : undefined;
          runs.push({ ...run, clock: clock + i, length: 1, at: { ...at, clock: from + i }, value });
        });
      }
    }
    return runs;
  }

  #fateOf(ids: IdRange): 'spared' | Run['gone'] {
    if (this.ledger.dropped.has(ids)) return 'dropped';
    return this.aftermath ? this.aftermath.fateOf(ids) : 'deleted';
  }

  #valueOf(item: unknown): unknown {
    if (kindOf(item)) return this.isShallow ? item : this.read(item as SharedType);
    return item instanceof Y.AbstractType || item instanceof Y.Doc ? readJSON(item.toJSON()) : item;
  }
}
