// Finds which characters of an old text a new one was copied from.
//
// A diff would do, if equal characters were interchangeable. They are not: of "hel[l]lo", with one
// letter typed late, a copy "hello" must be matched so that the late letter is the one left over. So
// each old character has a weight, and each that follows another in both texts adds 1 to it. Among the
// longest matches the heaviest is chosen. A diff first tells how far the match can stray from the
// diagonal, and the table is filled only in that band.
import { diffLists } from '../diff.js';

/** Cells of the table. Beyond it the texts count as unrelated. */
const MAX_AREA = 1 << 24;

/** Whether each UTF-16 unit of the two texts is part of the match. */
export interface Alignment {
  old: Uint8Array;
  fresh: Uint8Array;
}

/** `weights` has a number from 0 to 2 for each UTF-16 unit of `old`. Without it, all weigh the same. */
export function align(old: string, fresh: string, weights?: number[]): Alignment {
  const a = [...old];
  const b = [...fresh];
  let [inOld, inFresh] = [a, b].map(({ length }): Uint8Array => new Uint8Array(length).fill(1));
  let removed = 0;
  let added = 0;
  for (const { start, end, from, to } of diffLists(a, b)) {
    inOld.fill(0, start, end);
    inFresh.fill(0, from, to);
    removed += end - start;
    added += to - from;
  }
  if (weights && removed) {
    let offset = 0;
    const scores = a.map(({ length }) => {
      offset += length;
      return 3 * a.length + weights[offset - 1];
    });
    ({ old: inOld, fresh: inFresh } = heaviestMatch(a, b, scores, removed, added));
  }
  return { old: byUnit(a, inOld), fresh: byUnit(b, inFresh) };
}

function byUnit(characters: string[], flags: Uint8Array): Uint8Array {
  const units: number[] = [];
  characters.forEach(({ length }, i) => {
    for (let unit = 0; unit < length; unit++) units.push(flags[i]);
  });
  return Uint8Array.from(units);
}

const SKIP_OLD = 0;
const SKIP_FRESH = 1;
const MATCH = 2;
/** Added to a step if the best match that ends there also has the two characters before. */
const GOES_ON = 4;

function heaviestMatch(
  a: string[],
  b: string[],
  scores: number[],
  removed: number,
  added: number,
): Alignment {
  const result = { old: new Uint8Array(a.length), fresh: new Uint8Array(b.length) };
  const width = Math.min(removed + added, b.length) + 1;
  if (a.length * width > MAX_AREA) return result;
  const firstIn = (i: number): number => Math.max(0, i - removed);
  const steps = new Uint8Array(a.length * width);
  // After row `i`, `best[j]` is the score for the first `i + 1` of `a` and the first `j + 1` of `b`.
  const best = new Float64Array(b.length);
  // The same, if those two last characters are paired.
  const paired = new Float64Array(b.length).fill(-Infinity);
  for (let i = 0; i < a.length; i++) {
    const first = firstIn(i);
    let diagonal = first ? best[first - 1] : 0;
    let pairedDiagonal = first ? paired[first - 1] : -Infinity;
    let left = diagonal;
    for (let j = first; j < Math.min(b.length, first + width); j++) {
      const above = best[j];
      const goesOn = pairedDiagonal + 1 > diagonal;
      const before = goesOn ? pairedDiagonal + 1 : diagonal;
      pairedDiagonal = paired[j];
      paired[j] = a[i] === b[j] ? before + scores[i] : -Infinity;
      let step = left > above ? SKIP_FRESH : SKIP_OLD;
      if (paired[j] > Math.max(left, above)) step = MATCH;
      left = Math.max(left, above, paired[j]);
      steps[i * width + j - first] = step + (goesOn ? GOES_ON : 0);
      best[j] = left;
      diagonal = above;
    }
  }
  let isPaired = false;
  for (let i = a.length - 1, j = b.length - 1; i >= 0 && j >= 0;) {
    const column = j - firstIn(i);
    let entry = column < 0 ? SKIP_OLD : SKIP_FRESH;
    if (column >= 0 && column < width) entry = steps[i * width + column];
    const step: number = isPaired ? MATCH : entry % GOES_ON;
    isPaired = step === MATCH && entry >= GOES_ON;
    if (step === MATCH) {
      result.old[i] = 1;
      result.fresh[j] = 1;
    }
    if (step !== SKIP_FRESH) i--;
    if (step !== SKIP_OLD) j--;
  }
  return result;
}
