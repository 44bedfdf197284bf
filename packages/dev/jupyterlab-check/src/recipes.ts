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

/** Installs a recipe with a folder `jupyter-ydoc` that exports something under stock's name. */
function installWithFolder(dir: string, recipe: Recipe, code: string): Promise<void> {
  const [, manifest] = blocks('From the root package', 'json');
  mkdirSync(join(dir, 'jupyter-ydoc'), { recursive: true });
  const files = { 'package.json': manifest, 'index.js': code, 'index.d.ts': code };
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(dir, 'jupyter-ydoc', name), text);
  }
  return install(dir, recipe);
}

const recipeIn = (heading: string): Recipe => JSON.parse(blocks(heading, 'json')[0]) as Recipe;

type Switch = (dir: string, tarballs: Tarball[]) => Promise<void>;

/** Each switches the project from stock to the main entry. */
export const recipes: Record<string, Switch> = {
  'From a registry': (dir, tarballs) => {
    const [recipe] = blocks('From a registry', 'json');
    if (!readFileSync(join(root, 'packages/compat/README.md'), 'utf8').includes(recipe)) {
      throw new Error("compat's README and docs/switching.md give different recipes");
    }
    return withRegistry(tarballs, (url) =>
      install(dir, JSON.parse(recipe) as Recipe, [`--@ydocs:registry=${url}`]),
    );
  },
  'From tarballs': (dir) => install(dir, recipeIn('From tarballs')),
  'From the root package': (dir) =>
    installWithFolder(
      dir,
      recipeIn('From the root package'),
      blocks('From the root package', 'js')[0],
    ),
};

/** Each switches it to the entry for JupyterLab. */
export const jupyterLabRecipes: Record<string, Switch> = {
  'For JupyterLab, from single packages': (dir) => {
    const recipe = recipeIn('From tarballs');
    const { dependencies } = recipeIn("With JupyterLab's packages");
    Object.assign(recipe.dependencies!, dependencies);
    return installWithFolder(dir, recipe, blocks("With JupyterLab's packages", 'text')[1]);
  },
  'For JupyterLab, from the root package': (dir) =>
    installWithFolder(
      dir,
      recipeIn('From the root package'),
      blocks("With JupyterLab's packages", 'text')[0],
    ),
};
