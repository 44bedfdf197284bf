import { describe, expect, it } from 'vitest';
import type { Verdict } from './rule/oracle.js';
import { topologies, type Topology } from './rule/room.js';
import { moving, simulate, undoing, type Habits, type Stock } from './rule/simulate.js';

// YDOCS_SEEDS runs more of each kind; YDOCS_FIRST_SEED starts at a failing one.
const count = Number(process.env.YDOCS_SEEDS ?? 30);
const first = Number(process.env.YDOCS_FIRST_SEED ?? 0);

function runSeed(seed: number, topology: Topology, stock: Stock, habits?: Habits) {
  const story: string[] = [];
  try {
    return { seed, story, verdict: simulate(seed, topology, stock, story, habits) };
  } catch (cause) {
    throw new Error(`Seed ${seed} failed:\n${story.join('\n')}`, { cause });
  }
}

function runSeeds(topology: Topology, stock: Stock, habits?: Habits, length = count) {
  const runs = Array.from({ length }, (_, i) => runSeed(first + i, topology, stock, habits));
  const total = (key: keyof Verdict) =>
    runs.reduce(
      (sum, { verdict: { [key]: value } }) =>
        sum + (typeof value === 'number' ? value : value.length),
      0,
    );
  const having = (key: 'lost' | 'doubled' | 'needless') =>
    runs
      .filter(({ verdict }) => verdict[key].length)
      .map(({ seed, verdict, story }) => [seed, verdict[key], story]);
  const keys = Object.keys(runs[0].verdict) as (keyof Verdict)[];
  return { total, having, summary: keys.map((key) => `${total(key)} ${key}`).join(', ') };
}

it.each([
  ['undoing the split of a cell that stock had moved', 503, 'relay', 'movers', 'lost'],
  ['splitting a cell beside one of those that it was merged from', 551, 'relay', 'none', 'doubled'],
  ['stock moving two copies of one cell', 549, 'relay', 'movers', 'lost'],
  ["stock moving another's copy, which lacks what it had typed", 808, 'mesh', 'movers', 'lost'],
  [
    'a merge that the server took for a deletion, and that loses',
    839,
    'server',
    'splitters',
    'lost',
  ],
  ['a merge that loses before it arrives', 592, 'mesh', 'splitters', 'lost'],
  ['dropping a replay for a copy that then loses', 728, 'relay', 'none', 'lost'],
  ['typing in a copy whose record has been swept', 567, 'server', 'released', 'lost'],
  ['the first release moving a cell with a dropped replay', 2201, 'mesh', 'released', 'lost'],
  ['salvaging text next to a surrogate pair', 2064, 'server', 'released', 'lost'],
  ['replaying text next to a surrogate pair', 3029, 'server', 'released', 'lost'],
  ['a moved copy that arrives before its link', 3073, 'mesh', 'released', 'lost'],
  ['typing in a copy that one replica takes for a new cell', 3111, 'server', 'released', 'lost'],
  ['retyping a copy that has outlived a deletion', 2258, 'server', 'none', 'doubled'],
  [
    'each of two replicas dropping the copy that the other keeps',
    787,
    'relay',
    'movers',
    'needless',
  ],
  ['salvaged text that its author replays', 2094, 'server', 'none', 'needless'],
  ['dropping a replay whose name only one replica knows', 10493, 'mesh', 'released', 'doubled'],
  ['a replay whose record the first release has deleted', 10030, 'mesh', 'released', 'doubled'],
  ['typing that arrives collected, and then whole', 10353, 'mesh', 'released', 'lost'],
  ['deleting a cell whose typing was taken for stranded', 10504, 'server', 'released', 'lost'],
  [
    'a copy that the first release drops for one that it deletes',
    20217,
    'mesh',
    'released',
    'lost',
  ],
  ['stock moving a copy again, without what a rival has brought', 20673, 'mesh', 'movers', 'lost'],
  ['deleting a cell whose text an earlier deleter had seen', 20752, 'server', 'none', 'lost'],
  ['replaying the last character of a split cell', 30572, 'mesh', 'none', 'lost'],
  ['the first release dropping a copy for a dropped one', 30575, 'server', 'released', 'lost'],
  ['stock retyping a double that has a replay in it', 30677, 'mesh', 'movers', 'lost'],
  ['undoing a split after another has moved one part', 40272, 'server', 'none', 'lost'],
  [
    'the first release dropping a copy for one that is held back',
    40373,
    'mesh',
    'released',
    'lost',
  ],
  ['stock moving a merged cell that one replica has yet to get', 50005, 'mesh', 'movers', 'lost'],
  ["the first release dropping a mover's copy before a reload", 60656, 'mesh', 'released', 'lost'],
  ['a replay that the first release keeps taking off the list', 60471, 'mesh', 'released', 'lost'],
  ['undoing a split that has beaten another', 80410, 'server', 'released', 'lost'],
] as const)('%s keeps the text once, at its place', (_, seed, topology, stock, fault) => {
  expect(runSeed(seed, topology, stock).verdict[fault]).toEqual([]);
});

it('a cell stays when two replicas drop rival copies, one of them after stock has moved it again', () => {
  expect(runSeed(222, 'server', 'movers', moving).verdict.needless).toEqual([]);
});

it.each([
  ['an undo that reaches a restarted server together with a change of type', 56, 'server'],
  ['a merge of a part that has been undone', 170, 'server'],
  ['a split that loses to an undone one, of which one part stays', 52, 'relay'],
  ['redoing a step that erased text on its way between two cells', 237, 'server'],
  ['a change of type that loses to an undo, which then loses too', 1399, 'server'],
] as const)('%s leaves all text in the notebook, once', (_, seed, topology) => {
  const { lost, doubled, stranded } = runSeed(seed, topology, 'none', undoing).verdict;
  expect([lost, doubled, stranded]).toEqual([[], [], 0]);
});

describe.each(topologies)(
  'people who reload, leave and reshape cells, with a %s',
  { timeout: 120_000 + count * 1000 },
  (topology) => {
    it('keep every edit exactly once', ({ annotate }) => {
      const { total, having, summary } = runSeeds(topology, 'none');
      expect(having('lost')).toEqual([]);
      expect(having('doubled')).toEqual([]);
      expect(total('stranded')).toBeGreaterThan(0);
      expect(total('stranded')).toBeLessThan(total('owed') / 10);
      expect(total('needless')).toBeLessThan(total('owed') / 200);
      expect(total('revived')).toBeLessThan(total('erased') / 15);
      expect(total('swapped')).toBeLessThan(total('pairs') / 150);
      return annotate(summary);
    });

    it('lose and double nothing with replicas of the first release among them', ({ annotate }) => {
      const { having, summary } = runSeeds(topology, 'released');
      expect([having('lost'), having('doubled')]).toEqual([[], []]);
      return annotate(summary);
    });

    it('keep every edit once, at its place, through a long series of moves', ({ annotate }) => {
      const { having, summary } = runSeeds(topology, 'none', moving, Math.ceil(count / 6));
      expect([having('lost'), having('doubled'), having('needless')]).toEqual([[], [], []]);
      return annotate(summary);
    });

    it('keep every edit once while they undo and redo their reshapes', ({ annotate }) => {
      const { having, summary } = runSeeds(topology, 'none', undoing);
      expect([having('lost'), having('doubled')]).toEqual([[], []]);
      return annotate(summary);
    });

    // docs/concurrency.md says when a stock peer's copy is not recognised, and so stays beside ours.
    it.for([
      ['movers', 0.05],
      ['splitters', 0.1],
    ] as const)('lose no edit with stock %s among them', ([stock, share], { annotate }) => {
      const { total, having, summary } = runSeeds(topology, stock);
      expect(having('lost')).toEqual([]);
      expect(total('doubled')).toBeLessThan(total('owed') * share);
      return annotate(summary);
    });
  },
);
