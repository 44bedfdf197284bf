import fc from 'fast-check';
import { expect, it } from 'vitest';
import { IdSet } from '../src/ids.js';

it('an IdSet agrees with a plain set', () => {
  const range = fc.record({
    client: fc.nat(1),
    clock: fc.nat(30),
    length: fc.integer({ min: 1, max: 6 }),
  });
  const idsOf = ({ client, clock, length }: any) =>
    Array.from({ length }, (_, i) => `${client}:${clock + i}`);
  const property = fc.property(fc.array(range), range, (ranges, probe) => {
    const [set, plain] = [new IdSet().addAll(ranges), new Set(ranges.flatMap(idsOf))];
    expect([...set].flatMap(idsOf).sort()).toEqual([...plain].sort());
    expect(set.gaps(probe).flatMap(idsOf)).toEqual(idsOf(probe).filter((id) => !plain.has(id)));
    expect(set.has(probe)).toBe(plain.has(idsOf(probe)[0]));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
