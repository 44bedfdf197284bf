// Writes the root files that follow from the packages; with --check, fails if they are behind.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { rootManifest, sourcePaths } from './manifest.js';
import { failOn } from './run.js';
import { publishedPackages, readJson, root, type Manifest } from './workspace.js';

const packages = publishedPackages();
const faults: string[] = [];

async function sync<T>(file: string, update: (current: T) => T): Promise<void> {
  const filepath = join(root, file);
  const current = readJson<T>(filepath);
  const text = JSON.stringify(update(current), null, 2);
  if (isDeepStrictEqual(JSON.parse(text), current)) return;
  if (process.argv.includes('--check')) {
    faults.push(`${file} does not match the packages. Run: pnpm sync && pnpm install`);
  } else {
    writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
  }
}

await sync<Manifest>('package.json', (current) => rootManifest(current, packages));
await sync<{ compilerOptions: object }>('tsconfig.base.json', (current) => ({
  ...current,
  compilerOptions: { ...current.compilerOptions, paths: sourcePaths(packages) },
}));
failOn(faults);
