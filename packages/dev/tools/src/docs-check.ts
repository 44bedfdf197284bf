// Usage: docs-check.ts [PAGE...]. Compiles and runs the examples of the manual and the READMEs.
import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { checkPages } from './docs/check.js';
import { failOn } from './run.js';
import { allPackages, filesUnder, root } from './workspace.js';

const all = [
  'README.md',
  ...filesUnder(join(root, 'docs')).map((file) => join('docs', file)),
  ...allPackages().map(({ dir }) => relative(root, join(dir, 'README.md'))),
].filter((page) => page.endsWith('.md') && !page.includes('_site') && existsSync(join(root, page)));
const pages = process.argv.length > 2 ? process.argv.slice(2) : all;
const texts = new Map(pages.map((page) => [page, readFileSync(join(root, page), 'utf8')]));
failOn(await checkPages(texts));
console.log(`The examples of ${pages.length} pages compile and run`);
