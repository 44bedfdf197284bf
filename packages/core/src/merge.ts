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
    .filter((hunk, i, all) => !isRepeated(hunk, all[i - 1], all[i + 1], lists));
  const parts: T[][] = [];
  let done = 0;
  let length = 0;
  for (const { start, end, sides } of overlapping(hunks)) {
    const [mine, other] = lists.map((list, side) => {
      const first = sides[side][0];
      const last = sides[side].at(-1);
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

/** A change by one side: 0 is ours, and 1 theirs. */
interface Change extends Hunk {
  side: number;
}

/** Whether a change is an insertion that the other side made too, as part of a change next to it. */
function isRepeated(
  { start, end, from, to, side }: Change,
  before: Change | undefined,
  after: Change | undefined,
  lists: unknown[][],
): boolean {
  if (start < end) return false;
  const size = to - from;
  const holdsIt = (other: Hunk, at: number): boolean =>
    other.start < other.end &&
    other.to - other.from >= size &&
    equalJSON(lists[side].slice(from, to), lists[1 - side].slice(at, at + size));
  if (before?.end === start && holdsIt(before, before.to - size)) return true;
  return after?.start === start && holdsIt(after, after.from);
}

/** Groups sorted changes. Those that only touch are independent, unless both insert at one place. */
function overlapping(changes: Change[]): { start: number; end: number; sides: Hunk[][] }[] {
  const groups: ReturnType<typeof overlapping> = [];
  for (const change of changes) {
    let group = groups.at(-1);
    if (!group || (change.start >= group.end && change.end !== group.start)) {
      group = { start: change.start, end: change.end, sides: [[], []] };
      groups.push(group);
    }
    group.sides[change.side].push(change);
    group.end = Math.max(group.end, change.end);
  }
  return groups;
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
