import { describe, expect, it, vi } from 'vitest';
import { simulate } from './simulation/simulate.js';

// YDOCS_SEEDS=10000 runs more; YDOCS_FIRST_SEED starts at a failing one.
const count = Number(process.env.YDOCS_SEEDS ?? 150);
const first = Number(process.env.YDOCS_FIRST_SEED ?? 0);

function runSeeds(stock: boolean) {
  const failures: string[] = [];
  const results = Array.from({ length: count }, (_, i) => first + i).flatMap((seed) => {
    try {
      return simulate(seed, stock);
    } catch (error) {
      failures.push(`seed ${seed}: ${error}`);
      return [];
    }
  });
  expect(failures).toEqual([]);
  return results;
}

describe('2 to 5 replicas on a bad network', { timeout: 120_000 + count * 500 }, () => {
  it('converge, go quiet and hold every edit exactly once', ({ annotate }) => {
    const results = runSeeds(false);
    const sum = (key: 'pairs' | 'swapped', list = results) => list.reduce((n, r) => n + r[key], 0);
    expect(
      sum(
        'swapped',
        results.filter(({ replicas }) => replicas === 2),
      ),
    ).toBe(0);
    // Three authors in one gap can end up in another order; docs/concurrency.md has the limit.
    expect(sum('swapped')).toBeLessThan(sum('pairs') / 500);
    return annotate(`${sum('swapped')} of ${sum('pairs')} neighbours swapped`);
  });

  it('converge with stock replicas among them', () => {
    // Stock makes Yjs warn for each cell that it builds.
    vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    expect(runSeeds(true)).toHaveLength(count);
  });
});
