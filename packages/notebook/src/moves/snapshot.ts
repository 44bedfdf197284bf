import {
  entriesOf,
  IdSet,
  insertAfter,
  readJSON,
  setEntry,
  spansOf,
  type Id,
  type SharedList,
  type SharedType,
  type Span,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import { keyOf, type IdMap } from './id-map.js';
import { byName, cutter, weave, type Run } from './runs.js';

/** How to read a cell. */
export interface Reading {
  origins: IdMap<unknown>;
  /** Collects the name of all that the cell holds or has held. */
  seen?: IdSet;
  /** Items that count as visible although they are deleted: they went with the cell. */
  spared?: IdSet;
}

/** A shared type's content and tombstones, by name, in a form that outlives the type. */
export class Snapshot {
  constructor(
    readonly type: SharedType,
    public runs: Run[],
  ) {}

  static read(type: SharedType, reading: Reading): Snapshot {
    const { origins, seen, spared } = reading;
    const runsOf = (span: Span, key?: string): Run[] =>
      origins.parts(span).flatMap(({ client, clock, length, from }): Run | Run[] => {
        seen?.add({ client, clock, length });
        const at = { client: span.client, clock: from };
        const visible = !span.deleted || !!spared?.has(at);
        const content = span.content?.slice(from - span.clock, from - span.clock + length);
        if (type instanceof Y.Text) {
          const value = typeof content === 'string' ? content : undefined;
          return { client, clock, length, at, visible: visible && !!value, value };
        }
        if (!visible || !Array.isArray(content))
          return { client, clock, length, at, key, visible: false };
        return content.map((item, i) => ({
          client,
          clock: clock + i,
          length: 1,
          at: { client: at.client, clock: from + i },
          key,
          visible,
          value: isShared(item)
            ? Snapshot.read(item, reading)
            : item instanceof Y.AbstractType || item instanceof Y.Doc
              ? readJSON(item.toJSON())
              : item,
        }));
      });
    if (!(type instanceof Y.Map))
      return new Snapshot(
        type,
        spansOf(type).flatMap((span) => runsOf(span)),
      );
    const current = entriesOf(type).map(([key, [last, ...earlier]]) => {
      for (const span of earlier) seen?.addAll(origins.parts(span));
      return runsOf(last, key).at(-1)!;
    });
    return new Snapshot(type, current);
  }

  /** A map's entry. */
  entry(key: string | undefined): Run | undefined {
    return this.runs.find((run) => run.key === key);
  }

  /** Takes on an order that includes this text's runs, cut at least as finely, and more. */
  rearrange(order: Run[]): void {
    const names = byName(cutter(order)(this.runs));
    const current = byName(order);
    this.runs = order
      .filter((run) => current.get(keyOf(run)) === run)
      .map((run) => names.get(keyOf(run)) ?? { ...run, visible: false, value: undefined });
  }

  /**
   * Adds what an earlier copy of the same type held: the order of deleted text, and the edits of
   * this replica that `isOwed` says are still to be replayed.
   */
  remember(earlier: Snapshot, seen: IdSet, isOwed: (run: Run) => boolean): void {
    const isText = this.type instanceof Y.Text;
    // A peer's output that has yet to be replayed may hold text of this replica.
    const adopt = (run: Run): Run =>
      isOwed(run)
        ? run
        : { ...run, visible: false, value: isText || !seen.has(run) ? run.value : undefined };
    const cut = cutter(this.runs, earlier.runs, seen);
    const [runs, old] = [cut(this.runs), cut(earlier.runs)];
    const names = byName(old);
    for (const run of runs) {
      const value = names.get(keyOf(run))?.value;
      if (isText) run.value ??= value;
      else if (run.value instanceof Snapshot && value instanceof Snapshot)
        run.value.remember(value, seen, isOwed);
    }
    if (!(this.type instanceof Y.Map)) return void (this.runs = weave(runs, old, adopt));
    const entries = new Map(runs.map((run) => [run.key, run]));
    for (const run of old) {
      if (!entries.has(run.key) || (run.visible && isOwed(run))) entries.set(run.key, adopt(run));
    }
    this.runs = [...entries.values()];
  }
}

const isShared = (value: unknown): value is SharedType =>
  value instanceof Y.Map || value instanceof Y.Array || value instanceof Y.Text;

/** A run and all that is visible inside it, in the order in which `writeRun` writes them. */
export function flatten(run: Run, into: Run[] = []): Run[] {
  into.push(run);
  if (run.value instanceof Snapshot) {
    for (const inner of run.value.runs) if (inner.visible) flatten(inner, into);
  }
  return into;
}

/** Writes a copy of a run into a map, or into a list after an id. Returns its last id in a list. */
export function writeRun(parent: SharedType, after: Id | null, { key, value }: Run): Id | null {
  const write = (content: unknown): void => {
    if (key === undefined) after = insertAfter(parent as SharedList, after, content);
    else setEntry(parent as Y.Map<unknown>, key, content);
  };
  if (!(value instanceof Snapshot)) write(value);
  else {
    const runs = value.runs.filter((run) => run.visible);
    if (value.type instanceof Y.Text) write(new Y.Text(runs.map((run) => run.value).join('')));
    else {
      const copy = value.type instanceof Y.Map ? new Y.Map<unknown>() : new Y.Array<unknown>();
      write(copy);
      runs.reduce<Id | null>((last, run) => writeRun(copy, last, run), null);
    }
  }
  return after;
}
