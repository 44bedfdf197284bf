import type { StoredRecord } from './backend.js';
import type { Retention } from './options.js';
import { metaOf, ofKind, type Meta } from './records.js';

/** A burst of edits, or content that was kept beside them. */
export interface Version {
  /** Rises with time, and stays valid until the version is thinned away. */
  id: number;
  /** `edits` are part of the document. The others came from `keep`, and were never merged. */
  kind: 'edits' | 'kept-update' | 'kept-bytes';
  /** The time of the first update, in milliseconds since the epoch. */
  start: number;
  /** The time of the last. */
  time: number;
  /** How many updates it took. */
  updates: number;
  /** Everyone who is known to have taken part. */
  authors: string[];
  /** Its name. A version that has one is never thinned. */
  label?: string;
  /** The id of the version that it brought back. */
  restores?: number;
}

/** A place in a history: the id of a version or of an update, a version's label, or a time. */
export type Point = number | string | Date;

/** The labels, by the id that they name. */
export function labelsOf(records: StoredRecord[]): Map<number, string | undefined> {
  return new Map(
    ofKind(records, 'name').map((record) => [Number(record.key), metaOf(record).label]),
  );
}

/** Cuts a list after each item for which `ends` holds. */
export function cut<T>(items: T[], ends: (item: T, next: T, index: number) => boolean): T[][] {
  const groups: T[][] = [];
  items.forEach((item, i) => {
    if (!i || ends(items[i - 1], item, i - 1)) groups.push([]);
    groups.at(-1)!.push(item);
  });
  return groups;
}

/** Groups updates into versions. The first update, which loads the document, stands alone. */
export function burstsOf(records: StoredRecord[], { pause, period }: Retention): StoredRecord[][] {
  const labels = labelsOf(records);
  const updates = ofKind(records, 'update').filter(
    (record, i) => !i || labels.has(record.seq) || !metaOf(record).quiet,
  );
  return cut(updates, (record, next, i) => {
    const { start = next.time, separate } = metaOf(next);
    return (
      i === 0 ||
      labels.has(record.seq) ||
      !!(separate || metaOf(record).separate) ||
      start - record.time > pause ||
      // Periods are fixed on the clock, so that merging old updates moves no boundary.
      Math.floor(start / period) !== Math.floor(record.time / period)
    );
  });
}

/** What is known of consecutive records as a whole. Quiet ones are left out, unless all are quiet. */
export function summarize(
  records: StoredRecord[],
): Meta & Required<Pick<Meta, 'start' | 'count' | 'authors'>> {
  const edits = records.filter((record) => !metaOf(record).quiet);
  const group = edits.length ? edits : records;
  const metas = group.map(metaOf);
  return {
    ...metas.at(-1),
    start: metas[0].start ?? group[0].time,
    count: metas.reduce((sum, { count = 1 }) => sum + count, 0),
    authors: [...new Set(metas.flatMap(({ authors = [] }) => authors))],
  };
}

function kindOf(record: StoredRecord['kind'], holdsBytes: boolean | undefined): Version['kind'] {
  if (record === 'update') return 'edits';
  return holdsBytes ? 'kept-bytes' : 'kept-update';
}

export function versionsOf(records: StoredRecord[], retention: Retention): Version[] {
  const labels = labelsOf(records);
  const groups = [
    ...burstsOf(records, retention),
    ...ofKind(records, 'kept').map((kept) => [kept]),
  ];
  const versions = groups.map((group): Version => {
    const { seq: id, time, kind } = group.at(-1)!;
    const { start, count, authors, restores, bytes, label: given } = summarize(group);
    const label = labels.get(id) ?? given;
    return {
      id,
      kind: kindOf(kind, bytes),
      start,
      time,
      updates: count,
      authors,
      ...(label !== undefined && { label }),
      ...(restores !== undefined && { restores }),
    };
  });
  return versions.sort((a, b) => a.id - b.id);
}

/** The update or kept content at a point. Of equal labels the newest wins. */
export function recordAt(records: StoredRecord[], point: Point): StoredRecord | undefined {
  const labels = labelsOf(records);
  return records.findLast((record) => {
    if (point instanceof Date) return record.kind === 'update' && record.time <= point.getTime();
    if (record.kind !== 'update' && record.kind !== 'kept') return false;
    if (typeof point === 'number') return record.seq === point;
    return typeof point === 'string' && (labels.get(record.seq) ?? metaOf(record).label) === point;
  });
}
