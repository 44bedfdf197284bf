import { describe, expect, it } from 'vitest';
import { topologies, type Topology } from './rule/room.js';
import { simulateTree } from './rule/tree.js';

// YDOCS_SEEDS runs more of each kind; YDOCS_FIRST_SEED starts at a failing one.
const count = Number(process.env.YDOCS_SEEDS ?? 15);
const first = Number(process.env.YDOCS_FIRST_SEED ?? 0);

/** Returns how many marks are stranded. */
function check(seed: number, topology: Topology, isGentle: boolean): number {
  const story: string[] = [];
  try {
    const { lost, doubled, needless, stranded } = simulateTree(seed, topology, isGentle, story);
    expect({ lost, doubled, needless }).toEqual({ lost: [], doubled: [], needless: [] });
    return stranded;
  } catch (cause) {
    throw new Error(`Seed ${seed} failed:\n${story.join('\n')}`, { cause });
  }
}

it.each([
  ['a record that names a placement whose own record is still to come', 6, 'mesh', true],
  ['a move whose new copy a relay has collected', 9, 'relay', true],
  ['typing in a double inside another double', 39, 'server', true],
  ['moving on an item that a replay has brought', 98, 'server', true],
  ['typing in a removed item whose parent has been put back', 70, 'server', false],
  ['a plain item that is moved into a removed one', 4, 'relay', false],
  ['an item that comes removed, as a skeleton', 160, 'server', false],
  ['an item that a deleter has seen only as a double', 44, 'mesh', false],
  ['a stranded item whose parent is put back', 1244, 'server', false],
  ['listing one of two values for a key', 1157, 'server', false],
] as const)('%s loses nothing', (_, seed, topology, isGentle) => {
  check(seed, topology, isGentle);
});

describe.each(topologies)(
  'people who reload, leave and reshape a tree, with a %s',
  { timeout: 120_000 + count * 1000 },
  (topology) => {
    const seeds = Array.from({ length: count }, (_, i) => first + i);

    it('keep every node and edit once, and strand none while nobody removes anything', () => {
      expect(seeds.filter((seed) => check(seed, topology, true))).toEqual([]);
    });

    it('lose nothing through removals and undo', () => {
      expect(seeds.filter((seed) => check(seed, topology, false))).not.toEqual([]);
    });
  },
);
