// How records are stored. docs/formats.md describes both versions.
import { isObject } from '@ydocs/base/internal';
import { IdSet, type Id, type IdRange } from '../ids.js';
import { joinRanges, rangeAt } from './ranges.js';
import { joinRuns, type Run } from './runs.js';
import { innerOf, Snapshot, type Kind } from './snapshot.js';

/** Ranges of one client that a record lists as seen. Beyond it the oldest gaps count as seen. */
const MAX_SEEN_RANGES = 256;
const KINDS = [
  'replay',
  'dropped',
  'link',
  'deleted',
  'stranded',
  'dismissed',
  'erased',
  'placed',
] as const;
const LISTS = ['ids', 'names', 'seen', 'omitted', 'from', 'edges'] as const;

/**
 * What a replica tells the others about one copy of an item.
 *
 * - `move`: the items written next are this copy, with these `names`. Its writer had `seen` those.
 * - `replay`: the items written next have these `names`, and go into this copy.
 * - `dropped`: these `ids` were deleted as doubles, and not by a person. Those in `from` stay.
 * - `link`: this copy was made `from` other items. Its `ids` have these `names`. Its writer had also
 *   `seen` those. `omitted` are names that the old copies lost with it, but that a rival copy may
 *   still bring. `edges` lists each old text with its first and last character.
 * - `deleted`: whoever deleted this copy had `seen` these names.
 * - `stranded`: nobody had seen these `names` of the deleted `item`.
 * - `dismissed`: these `names` are not to be rescued.
 * - `erased`: these `names` were deleted, and undo has written their text anew.
 * - `placed`: in a tree, the element written next replaces this copy. What it holds has these `names`,
 *   and the `omitted` ones had been deleted from it. It stood at `ids`, in the array `from`.
 */
export interface CopyRecord extends Record<(typeof LISTS)[number], IdRange[]> {
  /** The record's own id. */
  id: Id;
  version: 1 | 2;
  kind: 'move' | (typeof KINDS)[number];
  copy: Id;
  /** The id of the item's first copy. A replay of version 1 does not state it. */
  origin?: Id;
  /** How often the item has been moved; in a link, how often it has been reshaped. */
  rank: number;
  /** How often a plain element has been given another value. */
  edition?: number;
  item?: unknown;
  /** In a link, the ids by which people knew the old items, if the new one has another. */
  labels?: unknown[];
  /** The link was inferred by a replica that may have lacked some of the old text. */
  isPartial?: boolean;
  /** Not stored: another copy of the item has been in the list here since this deletion. */
  isOutlived?: boolean;
}

export type Draft = Pick<CopyRecord, 'kind' | 'copy'> &
  Partial<Omit<CopyRecord, 'seen'>> & { origin: Id; seen?: IdSet };

function bounded(ids: IdSet): IdRange[] {
  const result = new IdSet().addAll(ids);
  for (const [client, ranges] of ids.clients) {
    const [{ clock }] = ranges;
    const end = ranges.at(-MAX_SEEN_RANGES)?.clock ?? 0;
    if (end > clock) result.add({ client, clock, length: end - clock });
  }
  // Sorted, so that replicas which know the same write the same.
  return [...result].sort((a, b) => a.client - b.client);
}

/** Whether a record lists no more as seen than was. */
export const isSeenExact = ({ seen }: CopyRecord): boolean => seen.length < MAX_SEEN_RANGES;

export function encodeRecord(draft: Draft): Record<string, unknown> {
  const { kind, copy, origin, rank = 0, item } = draft;
  const lists = { ...draft, seen: draft.seen && bounded(draft.seen) };
  const clients: number[] = [];
  const flat = (ranges: IdRange[] = []): number[] =>
    ranges.flatMap(({ client, clock, length }) => {
      if (!clients.includes(client)) clients.push(client);
      return [clients.indexOf(client), clock, length];
    });
  lists.names &&= joinRanges(lists.names);
  lists.ids &&= joinRanges(lists.ids);
  if (kind === 'move') {
    return { v: 1, gen: rank, runs: flat(lists.names), seen: flat(lists.seen), clients };
  }
  const value: Record<string, unknown> = {
    v: 2,
    kind,
    of: flat([rangeAt(copy), rangeAt(origin)]),
    clients,
  };
  for (const name of LISTS) if (lists[name]?.length) value[name] = flat(lists[name]);
  if (rank) value.rank = rank;
  if (draft.edition) value.edition = draft.edition;
  if (item) value.item = item;
  if (draft.isPartial) value.partial = true;
  if (draft.labels?.length) value.labels = draft.labels;
  return value;
}

/** Python writes large integers as bigints. */
function count(value: unknown): number {
  const number = typeof value === 'bigint' ? Number(value) : (value as number);
  if (!Number.isSafeInteger(number) || number < 0) throw new RangeError('Not a count');
  return number;
}

function rangeOf(client: unknown, clock: unknown, length: unknown): IdRange {
  return { client: count(client), clock: count(clock), length: count(count(length) - 1) + 1 };
}

function decode(value: Record<string, unknown>, id: Id): CopyRecord | undefined {
  const ranges = (list: unknown = []): IdRange[] => {
    const flat = list as unknown[];
    return Array.from({ length: count(flat.length / 3) }, (_, i) =>
      rangeOf((value.clients as unknown[])[count(flat[i * 3])], flat[i * 3 + 1], flat[i * 3 + 2]),
    );
  };
  const [ids, names, seen, omitted, from, edges] = LISTS.map((name) => ranges(value[name]));
  const lists = { id, ids, names, seen, omitted, from, edges };
  const version = count(value.v);
  if (version === 1) {
    const record = {
      ...lists,
      version,
      names: ranges(value.runs),
      rank: count(value.gen ?? 0),
    } as const;
    if (!Array.isArray(value.into)) {
      const copy = { client: id.client, clock: id.clock + 1 };
      const [origin] = record.names;
      return origin && { ...record, kind: 'move', copy, origin: rangeAt(origin) };
    }
    return { ...record, kind: 'replay', copy: rangeOf(value.into[0], value.into[1], 1) };
  }
  const kind = KINDS.find((known) => known === value.kind);
  const [copy, origin] = ranges(value.of);
  if (version !== 2 || !kind || !origin) return undefined;
  if (kind === 'stranded' && unpack(value.item).kind !== 'map') return undefined;
  const labels = Array.isArray(value.labels) ? value.labels : undefined;
  return {
    ...lists,
    version,
    kind,
    copy,
    origin,
    rank: count(value.rank ?? 0),
    edition: count(value.edition ?? 0),
    item: value.item,
    labels,
    isPartial: !!value.partial,
  };
}

/** Undefined for a record of a later version, or a broken one. Its copies count as new content. */
export function decodeRecord(value: unknown, id: Id): CopyRecord | undefined {
  try {
    return isObject(value) ? decode(value, id) : undefined;
  } catch {
    return undefined;
  }
}

/** An item as plain data: its texts with their tombstones, its maps, and on request what its arrays hold. */
export function pack({ kind, runs }: Snapshot, withArrays = false): unknown[] {
  // Joined, since each half of a surrogate pair by itself would become U+FFFD on the wire.
  const kept =
    kind === 'text'
      ? joinRuns(runs)
      : runs.filter((run) => run.visible && (withArrays || kind === 'map'));
  return [
    kind,
    ...kept.map((run) => {
      const { client, clock, length, key = '', value } = run;
      const inner = innerOf(run);
      if (!run.visible) return [client, clock, length];
      return inner
        ? [client, clock, length, key, null, pack(inner, withArrays)]
        : [client, clock, length, key, value];
    }),
  ];
}

/** Throws for anything that `pack` cannot have made. */
export function unpack(packed: unknown): Snapshot {
  const [kind, ...rows] = packed as [Kind, ...unknown[][]];
  const runs = rows.map(([client, clock, length, key, value, inner]): Run => {
    const range = rangeOf(client, clock, length);
    if (kind === 'text' && key === undefined) return { ...range, visible: false };
    const size = kind === 'text' ? typeof value === 'string' && value.length : 1;
    if (size !== range.length || typeof key !== 'string') throw new RangeError('Not a run');
    if (kind === 'text') return { ...range, visible: true, value };
    const run = { ...range, visible: true, value: inner ? unpack(inner) : value };
    return kind === 'map' ? { ...run, key } : run;
  });
  if (!['map', 'text', 'array'].includes(kind)) throw new RangeError('Not a type');
  return new Snapshot(kind, runs);
}
