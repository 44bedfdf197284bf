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

  it('gives the same answer however slow the machine is', () => {
    let now = 0;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => ++now * 1e6);
    expect(diffLists([...'-a-b-'], [...'-x-y-'])).toHaveLength(2);
    clock.mockRestore();
  });

  it.each([10_000, 100_000])('finds every fourth of %i lines changed', (count) => {
    const lines = Array.from({ length: count }, (_, i) => (i % 10 === 1 ? '' : `x${i}=1`));
    const formatted = lines.map((line, i) => (i % 4 ? line : line.replace('=', ' = ')));
    expect(diffLists(lines, formatted)).toEqual(
      Array.from({ length: count / 4 }, (_, i) => ({
        start: 4 * i,
        end: 4 * i + 1,
        from: 4 * i,
        to: 4 * i + 1,
      })),
    );
  });

  it('keeps the lines that stayed when thousands of others have changed places', () => {
    const lines = Array.from({ length: 12_000 }, (_, i) => i);
    const swapped = lines.map((i) => [i + 1, i - 1, i][i % 3]);
    const hunks = diffLists(lines, swapped);
    expect(hunks.reduce((sum, { start, end }) => sum + end - start, 0)).toBe(4000);
    const patched = hunks.reduceRight(
      (list, { start, end, from, to }) => {
        list.splice(start, end - start, ...swapped.slice(from, to));
        return list;
      },
      [...lines],
    );
    expect(patched).toEqual(swapped);
  });
});
