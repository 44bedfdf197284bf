import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkPackage, Package } from '@arethetypeswrong/core';
import { filterProblems } from '@arethetypeswrong/core/problems';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { filesUnder, readJson, type Manifest } from './workspace.js';

/** What publint and are-the-types-wrong find in an installed package. */
export async function publishingFaults(dir: string): Promise<string[]> {
  const { name, version = '' } = readJson<Manifest>(join(dir, 'package.json'));
  const { messages, pkg } = await publint({ pkgDir: dir, pack: false, level: 'warning' });
  const faults = messages.map(
    (message) => `${name}: ${formatMessage(message, pkg, { color: false })}`,
  );

  const files = filesUnder(dir)
    .filter((file) => !file.startsWith('node_modules'))
    .map((file) => [`/node_modules/${name}/${file}`, readFileSync(join(dir, file))] as const);
  const analysis = await checkPackage(new Package(Object.fromEntries(files), name, version));
  if (!analysis.types) return [...faults, `${name} has no types`];
  // The packages are ESM only, so `require` is not among the ways to resolve them.
  const problems = (['node16-esm', 'bundler'] as const).flatMap((resolutionKind) =>
    filterProblems(analysis, { resolutionKind }),
  );
  return [...faults, ...problems.map((problem) => `${name}: ${JSON.stringify(problem)}`)];
}
