// Pairs the characters of new items with those of old ones.
import { IdSet } from '../ids.js';
import { align } from './align.js';
import { pairUp, type Child, type Pair, type Parent } from './link.js';
import { lengthOf, overlaps } from './ranges.js';
import { cutter, isVisible, joinRuns, textOf, type Run } from './runs.js';

const MAX_PIECE = 8;

export const copiesIn = (pairs: Pair[]): IdSet => new IdSet().addAll(pairs.map(({ copy }) => copy));
export const namesIn = (pairs: Pair[]): IdSet => new IdSet().addAll(pairs.map(({ name }) => name));

export const shownBy = ({ text }: Child): string => textOf(text.filter(isVisible));

export function leftOver({ text }: Child, matched: IdSet): Run[] {
  return cutter([text], [matched])(text).filter((run) => run.visible && !matched.has(run));
}

/**
 * What is known to be seen weighs most. The rest only breaks ties: first what has been deleted since,
 * then older typing, since a copier has a client's typing up to some point and none after it.
 */
function weightsOf(parents: Parent[], client: number): number[] | undefined {
  const runs = parents.flatMap((parent) =>
    parent.text.map((run) => ({ run, isSure: run.visible && parent.saw(run, client) })),
  );
  if (runs.every(({ isSure }) => isSure)) return undefined;
  const ends = new Map<number, number>();
  for (const { run } of runs)
    ends.set(run.client, Math.max(ends.get(run.client) ?? 0, run.clock + run.length));
  const weights: number[] = [];
  for (const { run, isSure } of runs) {
    for (let i = 0; i < run.length; i++) {
      const age = 1 - 1 / Math.log2(ends.get(run.client)! - run.clock - i + 1);
      weights.push(isSure ? 2 : (run.visible ? age : 1 + age) / 64);
    }
  }
  return weights;
}

/**
 * The copier may or may not have seen the latest deletions, so both are tried. The better match is the
 * longer one, or else the one that takes fewer runs apart.
 */
export function match(parents: Parent[], children: Child[]): Pair[] {
  const texts = parents.map(({ text }) => text);
  if (texts.every((text) => text.every(isVisible))) return matchAll(parents, children);
  for (const parent of parents) parent.text = parent.text.filter(isVisible);
  const shown = matchAll(parents, children);
  for (const [i, parent] of parents.entries()) parent.text = texts[i];
  const [plain, recalled] = [shown, matchAll(parents, children)].map((pairs) => {
    const names = namesIn(pairs);
    const broken = texts.flat().filter((run) => overlaps(names, run) && names.gaps(run).length);
    return { pairs, length: lengthOf([...names]), broken: broken.length };
  });
  const advantage = recalled.length - plain.length || plain.broken - recalled.broken;
  return advantage > 0 ? recalled.pairs : plain.pairs;
}

function matchAll(parents: Parent[], children: Child[]): Pair[] {
  const [old, fresh] = [parents, children].map((sides) =>
    textOf(sides.flatMap(({ text }) => text)),
  );
  if (old === fresh) {
    const all = new Uint8Array(old.length).fill(1);
    return pairUp(parents, children, { old: all, fresh: all });
  }
  const weights = weightsOf(parents, children[0].trail.origin.client);
  return pairUp(parents, children, align(old, fresh, weights));
}

/**
 * Yjs's undo writes an item back in the order in which it was first written, so old typing comes after
 * its id. Only whole passages count there: a single letter could as well be new typing.
 */
export function matchRewritten(parents: Parent[], children: Child[], pairs: Pair[]): Pair[] {
  const found: Pair[] = [];
  const names = namesIn(pairs);
  for (const child of children) {
    const text = child.later ?? [];
    for (const parent of text.length ? parents : []) {
      for (const run of joinRuns(leftOver(parent, names))) {
        const rest = leftOver({ ...child, text }, copiesIn(found));
        const start = textOf(rest).indexOf(run.value as string);
        if (start < 0 || [...(run.value as string)].length < 2) continue;
        const fresh = new Uint8Array(lengthOf(rest)).fill(1, start, start + run.length);
        const old = new Uint8Array(run.length).fill(1);
        for (const pair of pairUp([{ ...parent, text: [run] }], [{ ...child, text: rest }], {
          old,
          fresh,
        }))
          found.push({ ...pair, parent, child });
        names.add(run);
      }
    }
  }
  return found;
}

/** A quick test that spares most alignments: whether a third of a text's short pieces are in another. */
export function resembles(part: string, whole: string): boolean {
  const size = Math.min(MAX_PIECE, Math.ceil(part.length / MAX_PIECE));
  const pieces = new Set<string>();
  for (let i = 0; i < part.length; i += size) pieces.add(part.slice(i, i + size));
  const count = pieces.size;
  for (let i = 0; i < whole.length; i++) pieces.delete(whole.slice(i, i + size));
  return count > 0 && 3 * (count - pieces.size) >= count;
}
