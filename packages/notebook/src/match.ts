import { diffLists } from '@ydocs/core/internal';

/** What matching knows of a cell. */
export interface CellKey {
  id?: string;
  type: unknown;
  source(): string;
}

/** Pairs of cells compared for likeness. Beyond it only position counts. */
const MAX_PAIRS = 10_000;
const MIN_LIKENESS = 0.5;

/**
 * For each of `fresh`, the index of the cell of `old` that it continues, or -1. A cell with an id
 * matches by it. The others match by equal text, then by like text, then by place. `exact` stops
 * after equal text; `loose` also matches by text a cell whose id is new.
 */
export function matchCells(old: CellKey[], fresh: CellKey[], mode?: 'exact' | 'loose'): number[] {
  const matches = fresh.map(() => -1);
  const taken = new Set<number>();
  const link = (from: number, to: number): void => {
    if (taken.has(from) || matches[to] >= 0) return;
    taken.add(from);
    matches[to] = from;
  };
  const byId = new Map(old.map(({ id }, i) => [id, i]));
  fresh.forEach(({ id }, i) => id && byId.has(id) && link(byId.get(id)!, i));
  const wanted = [...fresh.keys()].filter((i) =>
    mode === 'loose' ? matches[i] < 0 : !fresh[i].id,
  );
  if (!wanted.length) return matches;

  const free = [...old.keys()].filter((i) => !taken.has(i));
  const textOf = ({ type, source }: CellKey): string => `${String(type)}\n${source()}`;
  const freeTexts = free.map((i) => textOf(old[i]));
  const wantedTexts = wanted.map((i) => textOf(fresh[i]));
  const hunks = diffLists(freeTexts, wantedTexts);
  let a = 0;
  let b = 0;
  for (const { start, end, to } of [...hunks, { start: free.length, end: 0, to: 0 }]) {
    while (a < start) link(free[a++], wanted[b++]);
    a = end;
    b = to;
  }

  const moved = new Map<string, number[]>();
  for (let i = free.length - 1; i >= 0; i--) {
    if (!moved.has(freeTexts[i])) moved.set(freeTexts[i], []);
    if (!taken.has(free[i])) moved.get(freeTexts[i])!.push(free[i]);
  }
  wanted.forEach((to, i) => {
    const from = matches[to] < 0 ? moved.get(wantedTexts[i])?.pop() : undefined;
    if (from !== undefined) link(from, to);
  });
  if (mode === 'exact') return matches;

  const left = (indexes: number[]): number[] => indexes.filter((i) => !taken.has(i));
  const unmatched = (indexes: number[]): number[] => indexes.filter((i) => matches[i] < 0);
  if (left(free).length * unmatched(wanted).length <= MAX_PAIRS) {
    const words = (cell: CellKey): Set<string> => new Set(cell.source().match(/[\p{L}\p{N}_]+/gu));
    const candidates = left(free).map((from) => ({ from, words: words(old[from]) }));
    const pairs = unmatched(wanted).flatMap((to) => {
      const theirs = words(fresh[to]);
      return candidates
        .filter(({ from }) => old[from].type === fresh[to].type)
        .map(({ from, words }) => ({ from, to, score: likeness(words, theirs) }));
    });
    pairs.sort((x, y) => y.score - x.score || Math.abs(x.from - x.to) - Math.abs(y.from - y.to));
    for (const { from, to, score } of pairs) if (score > MIN_LIKENESS) link(from, to);
  }
  for (const { start, end, from, to } of hunks) {
    const candidates = left(free.slice(start, end));
    unmatched(wanted.slice(from, to)).forEach((target, i) => {
      const was = old[candidates[i]];
      const now = fresh[target];
      if (was?.type === now.type && !(was?.id && now.id)) link(candidates[i], target);
    });
  }
  return matches;
}

function likeness(a: Set<string>, b: Set<string>): number {
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return shared && (2 * shared) / (a.size + b.size);
}

/** The matched old indexes that can stay where they are: a longest rising subsequence. */
export function unmoved(matches: number[]): Set<number> {
  const tails: number[] = [];
  const previous = new Map<number, number>();
  for (const value of matches) {
    if (value < 0) continue;
    let low = 0;
    let high = tails.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (tails[middle] < value) low = middle + 1;
      else high = middle;
    }
    previous.set(value, tails[low - 1]);
    tails[low] = value;
  }
  const stay = new Set<number>();
  for (let value = tails.at(-1); value !== undefined; value = previous.get(value)) stay.add(value);
  return stay;
}
