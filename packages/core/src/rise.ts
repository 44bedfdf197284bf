/** A longest rising subsequence of distinct indexes, last first. Negative ones are left out. */
export function longestRise(indexes: number[]): Set<number> {
  const tails: number[] = [];
  const previous = new Map<number, number>();
  for (const value of indexes) {
    if (value < 0) continue;
    let low = 0;
    let high = tails.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (tails[middle] < value) low = middle + 1;
      else high = middle;
    }
    previous.set(value, tails[low - 1]);
    tails[low] = value;
  }
  const stay = new Set<number>();
  for (let value = tails.at(-1); value !== undefined; value = previous.get(value)) stay.add(value);
  return stay;
}
