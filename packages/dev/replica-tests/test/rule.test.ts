import { describe, expect, it } from 'vitest';
import { topologies, type Topology } from './rule/room.js';
import { simulate, type Run, type Stock } from './rule/simulate.js';

// YDOCS_SEEDS runs more of each kind; YDOCS_FIRST_SEED starts at a failing one.
const count = Number(process.env.YDOCS_SEEDS ?? 30);
const first = Number(process.env.YDOCS_FIRST_SEED ?? 0);

function runSeeds(topology: Topology, stock: Stock) {
  const runs = Array.from({ length: count }, (_, i) => {
    const seed = first + i;
    try {
      return { seed, ...simulate(seed, topology, stock) };
    } catch (cause) {
      throw new Error(`Seed ${seed} failed`, { cause });
    }
  });
  const total = (key: Exclude<keyof Run, 'story'>) =>
    runs.reduce(
      (sum, { [key]: value }) => sum + (typeof value === 'number' ? value : value.length),
      0,
    );
  const keys = [
    'owed',
    'lost',
    'doubled',
    'stranded',
    'erased',
    'revived',
    'pairs',
    'swapped',
  ] as const;
  const having = (key: 'lost' | 'doubled') =>
    runs.filter((run) => run[key].length).map((run) => [run.seed, run[key], run.story]);
  return { total, having, summary: keys.map((key) => `${total(key)} ${key}`).join(', ') };
}

it.each([
  ['undoing the split of a cell that stock had moved', 503, 'movers', 'lost'],
  ['splitting a cell beside one of those that it was merged from', 551, 'none', 'doubled'],
] as const)('%s keeps the text once', (_, seed, stock, fault) => {
  expect(simulate(seed, 'relay', stock)[fault]).toEqual([]);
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
      expect(total('revived')).toBeLessThan(total('erased') / 15);
      expect(total('swapped')).toBeLessThan(total('pairs') / 150);
      return annotate(summary);
    });

    it('lose and double nothing with replicas of the first release among them', ({ annotate }) => {
      const { having, summary } = runSeeds(topology, 'released');
      expect([having('lost'), having('doubled')]).toEqual([[], []]);
      return annotate(summary);
    });

    // docs/concurrency.md says when a stock peer's copy is not recognised, and so stays beside ours.
    it.for([
      ['movers', 0.08],
      ['splitters', 0.2],
    ] as const)('lose no edit with stock %s among them', ([stock, share], { annotate }) => {
      const { total, having, summary } = runSeeds(topology, stock);
      expect(having('lost')).toEqual([]);
      expect(total('doubled')).toBeLessThan(total('owed') * share);
      return annotate(summary);
    });
  },
);
