// Tells which cell of a new version of a notebook continues which cell of an old one.
//
// Ids are the best sign, but tools renumber or replace them. So the signs are tried in this order,
// each on the cells that are still without a partner:
//   1. The same id and the same text.
//   2. The same text, where it is not blank.
//   3. The same id, unless step 2 has shown that an id went to another cell.
//   4. The same blank text, then similar text.
//   5. The same id after all, and for cells without one the same place.
import { diffLists } from '@ydocs/core/internal';

/** What matching knows of a cell. */
export interface CellKey {
  id?: string;
  type: unknown;
  source(): string;
}

/** Pairs of cells compared for likeness. Beyond it only ids and position count. */
const MAX_PAIRS = 10_000;
const MIN_LIKENESS = 0.5;

/**
 * For each of `fresh`, the index of the cell of `old` that it continues, or -1. With `ids`, they are
 * known to be stable, and come first. With `exact` too, the only other sign is equal text.
 */
export function matchCells(old: CellKey[], fresh: CellKey[], mode?: 'ids' | 'exact'): number[] {
  const matcher = new Matcher(old, fresh);
  matcher.byId((a, b) => !!mode || a.source() === b.source());
  if (matcher.isDone) return matcher.matches;
  // Two cells that were added with ids of their own are two cells.
  matcher.byText((cell) => (mode === 'exact' ? !cell.id : !cell.id || !!cell.source().trim()));
  if (mode === 'exact') return matcher.matches;
  if (!matcher.isRenumbered) matcher.byId(() => true);
  matcher.byText(() => true);
  matcher.byLikeness();
  matcher.byId(() => true);
  matcher.byPlace();
  return matcher.matches;
}

class Matcher {
  readonly matches: number[];
  readonly #taken = new Set<number>();
  readonly #byId: Map<string | undefined, number>;
  /** The stretches between cells with equal text, as the first comparison found them. */
  #gaps?: [old: number[], fresh: number[]][];

  constructor(
    private readonly old: CellKey[],
    private readonly fresh: CellKey[],
  ) {
    this.matches = fresh.map(() => -1);
    this.#byId = new Map(old.map(({ id }, i) => [id, i]));
    this.#byId.delete(undefined);
  }

  get isDone(): boolean {
    return this.#taken.size === Math.min(this.old.length, this.fresh.length);
  }

  get isRenumbered(): boolean {
    return this.matches.some(
      (from, to) => from >= 0 && (this.#byId.get(this.fresh[to].id) ?? from) !== from,
    );
  }

  byId(isMatch: (old: CellKey, fresh: CellKey) => boolean): void {
    this.fresh.forEach((cell, to) => {
      const from = this.#byId.get(cell.id);
      if (from !== undefined && isMatch(this.old[from], cell)) this.#link(from, to);
    });
  }

  /** First the cells that have kept their order, so that of equal ones the right ones are paired. */
  byText(isWanted: (cell: CellKey) => boolean): void {
    const free = this.#free();
    const wanted = this.#wanted().filter((i) => isWanted(this.fresh[i]));
    const textOf = ({ type, source }: CellKey): string => `${String(type)}\n${source()}`;
    const freeTexts = free.map((i) => textOf(this.old[i]));
    const wantedTexts = wanted.map((i) => textOf(this.fresh[i]));
    const hunks = diffLists(freeTexts, wantedTexts);
    this.#gaps ??= hunks.map(({ start, end, from, to }) => [
      free.slice(start, end),
      wanted.slice(from, to),
    ]);
    let a = 0;
    let b = 0;
    for (const { start, end, to } of [...hunks, { start: free.length, end: 0, to: 0 }]) {
      while (a < start) this.#link(free[a++], wanted[b++]);
      a = end;
      b = to;
    }
    const moved = new Map<string, number[]>();
    for (let i = free.length - 1; i >= 0; i--) {
      if (!moved.has(freeTexts[i])) moved.set(freeTexts[i], []);
      if (!this.#taken.has(free[i])) moved.get(freeTexts[i])!.push(free[i]);
    }
    wanted.forEach((to, i) => {
      const from = this.matches[to] < 0 ? moved.get(wantedTexts[i])?.pop() : undefined;
      if (from !== undefined) this.#link(from, to);
    });
  }

  byLikeness(): void {
    const { old, fresh } = this;
    const free = this.#free();
    const wanted = this.#wanted();
    if (!wanted.length || free.length * wanted.length > MAX_PAIRS) return;
    const wordsOf = (cell: CellKey): Set<string> =>
      new Set(cell.source().match(/[\p{L}\p{N}_]+/gu));
    const candidates = free.map((from) => ({ from, words: wordsOf(old[from]) }));
    const pairs = wanted.flatMap((to) => {
      const theirs = wordsOf(fresh[to]);
      return candidates
        .filter(({ from }) => old[from].type === fresh[to].type)
        .map(({ from, words }) => ({ from, to, score: likeness(words, theirs) }));
    });
    pairs.sort((x, y) => y.score - x.score || Math.abs(x.from - x.to) - Math.abs(y.from - y.to));
    for (const { from, to, score } of pairs) if (score > MIN_LIKENESS) this.#link(from, to);
  }

  byPlace(): void {
    for (const [free, wanted] of this.#gaps ?? []) {
      const candidates = free.filter((i) => !this.#taken.has(i));
      const targets = wanted.filter((i) => this.matches[i] < 0);
      targets.forEach((to, i) => {
        const was = this.old[candidates[i]];
        const now = this.fresh[to];
        if (was?.type === now.type && !(was?.id && now.id)) this.#link(candidates[i], to);
      });
    }
  }

  #free(): number[] {
    return [...this.old.keys()].filter((i) => !this.#taken.has(i));
  }

  #wanted(): number[] {
    return [...this.fresh.keys()].filter((i) => this.matches[i] < 0);
  }

  #link(from: number, to: number): void {
    if (this.#taken.has(from) || this.matches[to] >= 0) return;
    this.#taken.add(from);
    this.matches[to] = from;
  }
}

function likeness(a: Set<string>, b: Set<string>): number {
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return shared && (2 * shared) / (a.size + b.size);
}
