import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { diffLists, diffText } from '../src/diff.js';

const changes = (a: string, b: string) =>
  diffText(a, b).map(({ start, end, from, to }) => [a.slice(start, end), b.slice(from, to)]);

describe('diffText', () => {
  it('turns one text into the other and never splits a pair', () => {
    const text = fc.string({
      unit: fc.constantFrom('a', 'b', ' ', '\n', '😀', '😁', '🨀', '𠀀'),
      maxLength: 40,
    });
    const property = fc.property(text, text, (a, b) => {
      let result = a;
      for (const { start, end, from, to } of diffText(a, b).reverse())
        result = result.slice(0, start) + b.slice(from, to) + result.slice(end);
      expect(result).toBe(b);
      expect(
        changes(a, b)
          .flat()
          .every((part) => part.isWellFormed()),
      ).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  it.each([
    ['print(x)\nprint(y)\n', 'print(y)\n', [['print(x)\n', '']]],
    [
      'total = price',
      'amount = prices',
      [
        ['total', 'amount'],
        ['', 's'],
      ],
    ],
    [
      '名前',
      '「お名前は」',
      [
        ['', '「お'],
        ['', 'は」'],
      ],
    ],
  ])('changes %j to %j in the parts that a person would', (a, b, expected) => {
    expect(changes(a, b)).toEqual(expected);
  });

  it('settles for one hunk when it is out of time', () => {
    const [a, b] = [[...'-a-b-'], [...'-x-y-']];
    expect(diffLists(a, b)).toHaveLength(2);
    const clock = vi.spyOn(Date, 'now').mockReturnValueOnce(0).mockReturnValue(1e6);
    expect(diffLists(a, b)).toEqual([{ start: 1, end: 4, from: 1, to: 4 }]);
    clock.mockRestore();
  });
});
