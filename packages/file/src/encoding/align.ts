import { diffArrays } from 'diff';

/** Past this length V8 hashes a string by its length alone, and a Map turns quadratic. */
const MAX_KEY = 16_000;

function numberLines(lines: string[], numbers: Map<string, number>): number[] {
  return lines.map((line) => {
    const key =
      line.length > MAX_KEY ? line.slice(0, MAX_KEY / 2) + line.slice(-MAX_KEY / 2) : line;
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key)!;
  });
}

/** Fills `origins` from a shortest edit, unless finding one would take too long. */
function matchByDiff(before: number[], after: number[], origins: Int32Array): boolean {
  const maxEditLength = Math.min(1000, Math.ceil(1e8 / (before.length + after.length + 1)));
  const changes = diffArrays(before, after, { maxEditLength });
  let from = 0;
  let to = 0;
  for (const { added, removed, count } of changes ?? []) {
    if (!added && !removed) for (let i = 0; i < count; i++) origins[to + i] = from + i;
    if (!added) from += count;
    if (!removed) to += count;
  }
  return changes !== undefined;
}

/** Heckel's linear method: matches lines that occur once, then the equal lines around them. */
function matchByAnchors(before: number[], after: number[], origins: Int32Array): void {
  const only = new Map<number, number>();
  before.forEach((line, i) => only.set(line, only.has(line) ? -1 : i));
  after.forEach((line, i) => {
    origins[i] = only.get(line) ?? -1;
  });
  const extend = (i: number, step: number): void => {
    const from = origins[i - step];
    if (origins[i] < 0 && from >= 0 && before[from + step] === after[i]) origins[i] = from + step;
  };
  for (let i = 1; i < after.length; i++) extend(i, 1);
  for (let i = after.length - 2; i >= 0; i--) extend(i, -1);
}

/** For each line of `after`, the index of the line of `before` that it is or replaces, or -1. */
export function alignLines(before: string[], after: string[]): Int32Array {
  const numbers = new Map<string, number>();
  const a = numberLines(before, numbers);
  const b = numberLines(after, numbers);
  const origins = new Int32Array(b.length).fill(-1);
  if (!matchByDiff(a, b, origins)) matchByAnchors(a, b, origins);

  // A line without a match replaces the next old line, if that one has no match either.
  const kept = new Uint8Array(a.length);
  for (const from of origins) if (from >= 0) kept[from] = 1;
  let next = 0;
  origins.forEach((from, i) => {
    if (from >= 0) next = from + 1;
    else if (kept[next] === 0) origins[i] = next++;
  });
  return origins;
}
