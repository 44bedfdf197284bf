import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, it } from 'vitest';

const dataDir = fileURLToPath(new URL('../../../../../shared/data', import.meta.url));

/** A suite over the public test files. Without them it skips, or fails if `YDOCS_REQUIRE_DATA` is set. */
export function describeWithData(name: string, suite: (dataDir: string) => void): void {
  describe(name, () => {
    if (existsSync(dataDir)) return suite(dataDir);
    it('needs the public test files', (context) => {
      const reason = `${name}: ../shared/data is absent`;
      if (process.env.YDOCS_REQUIRE_DATA) throw new Error(reason);
      process.stderr.write(`Skipped ${reason}\n`);
      context.skip(reason);
    });
  });
}
