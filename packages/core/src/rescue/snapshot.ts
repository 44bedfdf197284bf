import * as Y from 'yjs';
import type { Id } from '../ids.js';
import { insertAfter, setEntry, type SharedList, type SharedType } from '../yjs.js';
import { isVisible, textOf, traceOf, type Run } from './runs.js';

export type Kind = 'map' | 'array' | 'text';

/** A shared type's content and tombstones, by name, in a form that outlives the type. */
export class Snapshot {
  constructor(
    readonly kind: Kind,
    public runs: Run[],
    /** The type that was read, unless this came from a record. */
    readonly type?: SharedType,
  ) {}

  /** A map's entry. */
  entry(key: string | undefined): Run | undefined {
    return this.runs.find((run) => run.key === key);
  }

  /** The entries of an item that hold its texts. */
  get textEntries(): Run[] {
    return this.runs.filter((run) => innerOf(run)?.kind === 'text');
  }

  get texts(): Snapshot[] {
    return this.textEntries.map((run) => innerOf(run)!);
  }

  /** The runs of all of an item's texts. */
  get characters(): Run[] {
    return this.texts.flatMap(({ runs }) => runs);
  }

  text(key: string | undefined): Snapshot | undefined {
    const inner = innerOf(this.entry(key));
    return inner?.kind === 'text' ? inner : undefined;
  }

  /** The order of an item's characters, without them or anything else. */
  toOrder(): Snapshot {
    const entries = this.textEntries.map((run) => ({
      ...run,
      value: new Snapshot('text', innerOf(run)!.runs.map(traceOf)),
    }));
    return new Snapshot('map', entries);
  }
}

/** The nested type that a run holds. */
export function innerOf(run: Run | undefined): Snapshot | undefined {
  return run?.value instanceof Snapshot ? run.value : undefined;
}

/** The visible runs at every depth, in the order in which `writeRun` writes them. */
export function flatten(runs: Run[], into: Run[] = []): Run[] {
  for (const run of runs) {
    if (!run.visible) continue;
    into.push(run);
    if (run.value instanceof Snapshot) flatten(run.value.runs, into);
  }
  return into;
}

/** Collects the tombstones at every depth, except those of dropped doubles. */
export function addTombstones({ runs }: Snapshot, into: Run[]): void {
  for (const run of runs) {
    if (run.at && !run.visible && run.gone !== 'dropped') into.push(run);
    else if (run.value instanceof Snapshot) addTombstones(run.value, into);
  }
}

/** Writes a copy of a run into a map, or into a list after an id. Returns its last id in a list. */
export function writeRun(parent: SharedType, after: Id | null, { key, value }: Run): Id | null {
  const write = (content: unknown): Id | null => {
    if (key === undefined) return insertAfter(parent as SharedList, after, content);
    setEntry(parent as Y.Map<unknown>, key, content);
    return null;
  };
  if (!(value instanceof Snapshot)) return write(value);
  const runs = value.runs.filter(isVisible);
  const copy = new { map: Y.Map, array: Y.Array, text: Y.Text }[value.kind]() as SharedType;
  const id = write(copy);
  if (copy instanceof Y.Text) {
    if (runs.length) insertAfter(copy, null, textOf(runs));
  } else {
    runs.reduce<Id | null>((last, run) => writeRun(copy, last, run), null);
  }
  return id;
}
