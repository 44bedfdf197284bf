// The install recipes of docs/switching.md, read from that page so that what it says is what runs.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../tools/src/run.js';
import { root, type Manifest } from '../../tools/src/workspace.js';
import { install, type Recipe } from './project.js';
import { withRegistry, type Tarball } from './registry.js';

/** The text of the guide. */
export const guide = readFileSync(join(root, 'docs/switching.md'), 'utf8');

/** The code blocks in one language under a heading of the guide. */
function blocks(heading: string, language: string): string[] {
  const section = guide.split(/^#+ /m).find((text) => text.startsWith(`${heading}\n`)) ?? '';
  const pattern = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms');
  const found = Array.from(section.matchAll(pattern), (match) => match[1]);
  if (!found.length) throw new Error(`docs/switching.md has no ${language} under "${heading}"`);
  return found;
}

/** Packs compat with its dependencies, and the root package, into the project's `vendor` folder. */
export function pack(dir: string): Tarball[] {
  const vendor = join(dir, 'vendor');
  for (const filter of ['@ydocs/compat...', 'ydocs']) {
    run('npx', ['--yes', 'pnpm@10', '--filter', filter, 'pack', '--pack-destination', vendor]);
  }
  return readdirSync(vendor).map((file) => {
    const path = join(vendor, file);
    const text = execFileSync('tar', ['-xzOf', path, 'package/package.json'], { encoding: 'utf8' });
    return { path, manifest: JSON.parse(text) as Manifest };
  });
}

/** Each switches the project from stock to ydocs. */
export const recipes: Record<string, (dir: string, tarballs: Tarball[]) => Promise<void>> = {
  'From a registry': (dir, tarballs) => {
    const [recipe] = blocks('From a registry', 'json');
    if (!readFileSync(join(root, 'packages/compat/README.md'), 'utf8').includes(recipe)) {
      throw new Error("compat's README and docs/switching.md give different recipes");
    }
    return withRegistry(tarballs, (url) =>
      install(dir, JSON.parse(recipe) as Recipe, [`--@ydocs:registry=${url}`]),
    );
  },
  'From the root package': (dir) => {
    const [recipe, manifest] = blocks('From the root package', 'json');
    const [code] = blocks('From the root package', 'js');
    mkdirSync(join(dir, 'jupyter-ydoc'));
    const files = { 'package.json': manifest, 'index.js': code, 'index.d.ts': code };
    for (const [name, text] of Object.entries(files)) {
      writeFileSync(join(dir, 'jupyter-ydoc', name), text);
    }
    return install(dir, JSON.parse(recipe) as Recipe);
  },
  'From tarballs': (dir) => install(dir, JSON.parse(blocks('From tarballs', 'json')[0]) as Recipe),
};
