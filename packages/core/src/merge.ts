import { isObject, own, pointer } from '@ydocs/base/internal';
import { diffLists, type Hunk } from './diff.js';
import { equalJSON } from './json.js';

/** A place that both sides changed. The document keeps `ours`. An absent value is `undefined`. */
export interface Conflict {
  /** A JSON Pointer into the merged content; empty for a text file. */
  path: string;
  /** In a text, the first line of the place in the merged text, counted from 1. */
  line?: number;
  /** Set if both moved the item at `path`. The three values are then its indexes. */
  moved?: true;
  /** What both sides began with. In a text, only the lines in question. */
  base: unknown;
  /** What the document had, and still has. */
  ours: unknown;
  /** What the outside change had. */
  theirs: unknown;
}

/**
 * Merges lists whose items compare with `===`. Where both sides changed the same items, `settle` is
 * given the three versions of that stretch and its index in the result, and returns what goes there.
 */
export function mergeLists<T>(
  base: T[],
  ours: T[],
  theirs: T[],
  settle: (base: T[], ours: T[], theirs: T[], index: number) => T[],
): T[] {
  const lists = [ours, theirs];
  const hunks = lists
    .flatMap((list, side) => diffLists(base, list).map((hunk) => ({ ...hunk, side })))
    .sort((a, b) => a.start - b.start || a.end - b.end)
    // An insertion that the other side made too, as part of a change next to it, counts once.
    .filter(({ start, end, from, to, side }, i, all) => {
      const repeats = (other: Hunk, at: number): boolean =>
        other.start < other.end &&
        other.to - other.from >= to - from &&
        equalJSON(lists[side].slice(from, to), lists[1 - side].slice(at, at + to - from));
      const [before, after] = [all[i - 1], all[i + 1]];
      return (
        start < end ||
        !(
          (before?.end === start && repeats(before, before.to - (to - from))) ||
          (after?.start === start && repeats(after, after.from))
        )
      );
    });
  const parts: T[][] = [];
  let done = 0;
  let length = 0;
  for (let i = 0; i < hunks.length;) {
    const { start } = hunks[i];
    let { end } = hunks[i];
    const sides: Hunk[][] = [[], []];
    do {
      sides[hunks[i].side].push(hunks[i]);
      end = Math.max(end, hunks[i++].end);
      // Changes that only touch are independent, unless both insert at one place.
    } while (i < hunks.length && (hunks[i].start < end || hunks[i].end === start));
    const [mine, other] = lists.map((list, side) => {
      const [first, last] = [sides[side][0], sides[side].at(-1)];
      return last && list.slice(first.from - (first.start - start), last.to + (end - last.end));
    });
    length += start - done;
    const merged =
      mine && other && !equalJSON(mine, other)
        ? settle(base.slice(start, end), mine, other, length)
        : (mine ?? other!);
    parts.push(base.slice(done, start), merged);
    length += merged.length;
    done = end;
  }
  return parts.flat().concat(base.slice(done));
}

/**
 * Merges objects by key and texts by line; all else is one value. Where both sides changed a place,
 * ours stays, and both are added to `conflicts`. `path` is the JSON Pointer of the three values.
 */
export function mergeJSON(
  base: unknown,
  ours: unknown,
  theirs: unknown,
  path: string,
  conflicts: Conflict[],
): unknown {
  if (equalJSON(base, theirs) || equalJSON(ours, theirs)) return ours;
  if (equalJSON(base, ours)) return theirs;
  if (typeof base === 'string' && typeof ours === 'string' && typeof theirs === 'string') {
    const lines = (text: string): string[] => text.split('\n');
    return mergeLists(lines(base), lines(ours), lines(theirs), (was, mine, other, index) => {
      const [base, ours, theirs] = [was, mine, other].map((part) => part.join('\n'));
      conflicts.push({ path, line: index + 1, base, ours, theirs });
      return mine;
    }).join('\n');
  }
  if (isObject(ours) && isObject(theirs)) {
    const was = isObject(base) ? base : {};
    const entries = Object.keys({ ...ours, ...theirs }).map((key): [string, unknown] => [
      key,
      mergeJSON(own(was, key), own(ours, key), own(theirs, key), pointer(path, key), conflicts),
    ]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
  conflicts.push({ path, base, ours, theirs });
  return ours;
}
