import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { publishedPackages, readJson, root, type Manifest } from '../workspace.js';
import type { Page } from './page.js';
import { supplySamples } from './samples.js';

/** The folder of a reader who has followed one page's install line. */
export interface Project {
  page: Page;
  dir: string;
  /** The script of the `ydocs` command, if one of the installed packages has it. */
  bin?: string;
  /** What is wrong with the page. Each step of the check adds to it. */
  faults: string[];
}

function findPackage(name: string): string | undefined {
  if (name === 'ydocs') return root;
  const ours = publishedPackages().find(({ manifest }) => manifest.name === name);
  if (ours) return ours.dir;
  return [join(root, 'packages/dev/tools'), root, join(root, 'packages/dev/frontend-tests')]
    .map((dir) => join(dir, 'node_modules', name))
    .find((dir) => existsSync(join(dir, 'package.json')));
}

/**
 * Makes a project in `dir`. A package is installed as a link: Node and TypeScript follow it to the
 * checkout, so the package finds its own dependencies there, and the page's code finds none of them.
 */
export function createProject(page: Page, dir: string): Project {
  const project: Project = { page, dir, faults: [...page.faults] };
  mkdirSync(dir);
  for (const name of page.packages) {
    const target = findPackage(name);
    if (!target) {
      project.faults.push(`${page.name}: installs ${name}; add it to packages/dev/tools`);
      continue;
    }
    const link = join(dir, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(target, link, 'junction');
    const { bin } = readJson<Manifest>(join(target, 'package.json'));
    if (typeof bin === 'object' && bin.ydocs) project.bin = join(target, bin.ydocs);
  }
  // `discover` reads the dependencies.
  const dependencies = Object.fromEntries(page.packages.map((name) => [name, '*']));
  writeFileSync(join(dir, 'package.json'), JSON.stringify({ type: 'module', dependencies }));
  supplySamples(dir, page.prose);
  return project;
}
