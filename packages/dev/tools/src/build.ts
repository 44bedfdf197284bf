import { existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { assemble } from './assemble.js';
import { run } from './run.js';
import { allPackages, filesUnder, publishedPackages, root, type Package } from './workspace.js';

const { resolve } = createRequire(import.meta.url);

// tsc leaves the output of a deleted source behind, and it would be packed.
function removeOrphans({ dir }: Package): void {
  for (const file of filesUnder(join(dir, 'lib'))) {
    const source = file.replace(/\.(js|d\.ts)$/, '.ts');
    if (source === file || [source, file].some((f) => existsSync(join(dir, 'src', f)))) continue;
    rmSync(join(dir, 'lib', file));
  }
}

function build(packages: Package[]): void {
  for (const { dir } of packages) {
    const script = join(dir, 'scripts/generate.ts');
    if (!existsSync(script)) continue;
    const tsconfig = join(root, 'tsconfig.json');
    run(process.execPath, [resolve('tsx/cli'), '--tsconfig', tsconfig, script], dir);
  }
  const published = publishedPackages();
  published.forEach(removeOrphans);
  run(process.execPath, [resolve('typescript/bin/tsc'), '-b', ...published.map(({ dir }) => dir)]);
  assemble(root);
}

// npm runs `prepare` in its clone of a git dependency, which has only the root's dependencies.
// pnpm runs it after every install in the workspace, where nobody asked for a build.
if (!existsSync(join(root, 'node_modules/.pnpm'))) build(publishedPackages());
else if (!process.argv.includes('--prepare')) build(allPackages());
