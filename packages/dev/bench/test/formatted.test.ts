import { describeWithData } from '@ydocs/test-helpers';
import { expect, it } from 'vitest';
import { formatAll, measure } from '../src/anchors/formatted.js';

describeWithData('threads in real notebooks', (data) => {
  it('keep their text through ruff and Prettier', async () => {
    const tallies = measure(await formatAll(`${data}/notebooks`, 60), 7);
    for (const { right, near, orphaned, wrong } of Object.values(tallies)) {
      expect(right).toBeGreaterThan(500);
      expect(right / (right + near + orphaned)).toBeGreaterThanOrEqual(0.95);
      expect(wrong).toBe(0);
    }
  });
});
