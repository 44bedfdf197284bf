// Pairs the characters of new items with those of old ones.
import { IdSet } from '../ids.js';
import { align } from './align.js';
import { pairUp, type Child, type Pair, type Parent } from './link.js';
import { lengthOf, overlaps } from './ranges.js';
import { cutter, isVisible, textOf, type Run } from './runs.js';

const MAX_PIECE = 8;

export const isBlank = (runs: Run[]): boolean => !textOf(runs).trim();
export const shownBy = ({ text }: Child): string => textOf(text.filter(({ visible }) => visible));

export function leftOver({ text }: Child, matched: IdSet): Run[] {
  return cutter([text], [matched])(text).filter((run) => run.visible && !matched.has(run));
}

/** What is known to be seen weighs most, then what has been deleted since, then older typing. */
function weightsOf(parents: Parent[], client: number): number[] | undefined {
  const weights: number[] = [];
  let isInDoubt = false;
  for (const parent of parents) {
    for (const run of parent.text) {
      const isSure = run.visible && parent.saw(run, client);
      isInDoubt ||= !isSure;
      for (let i = 0; i < run.length; i++) {
        const age = 1 / Math.log2(run.clock + i + 2);
        weights.push(isSure ? 1 : (run.visible ? age : 2 + age) / 4);
      }
    }
  }
  return isInDoubt ? weights : undefined;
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
    const names = new IdSet().addAll(pairs.map(({ name }) => name));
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

/** A quick test that spares most alignments: whether a third of a text's short pieces are in another. */
export function resembles(part: string, whole: string): boolean {
  const size = Math.min(MAX_PIECE, Math.ceil(part.length / MAX_PIECE));
  const pieces = new Set<string>();
  for (let i = 0; i < part.length; i += size) pieces.add(part.slice(i, i + size));
  const count = pieces.size;
  for (let i = 0; i < whole.length; i++) pieces.delete(whole.slice(i, i + size));
  return count > 0 && 3 * (count - pieces.size) >= count;
}
