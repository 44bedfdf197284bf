// Installs JupyterLab's packages on stock, switches them to ydocs by each recipe, and compares.
// Then connects both to our server.
import { launchChromium } from '@ydocs/test-helpers';
import { failOn } from '../../tools/src/run.js';
import { compare, play } from './models.js';
import { bundle, createProject, install, typeErrors } from './project.js';
import { cases } from './provider.js';
import { jupyterLabRecipes, pack, recipes } from './recipes.js';
import { Site } from './site.js';

const faults: string[] = [];

function report(check: string, found: string[]): void {
  console.log(`${found.length ? 'FAILED' : 'ok'}  ${check}`);
  faults.push(...found.map((fault) => `${check}: ${fault}`));
}

const dir = createProject();
const tarballs = pack(dir);
await install(dir);
const stock = await bundle(dir);
const stockErrors = typeErrors(dir);
report(
  `Stock: ${stockErrors.length} type errors, none in the page's code`,
  stockErrors.filter((error) => !error.startsWith('node_modules/')),
);

const browser = await launchChromium();
try {
  const expected = await play(browser, stock.code, 'stock');
  const steps = Object.values(expected.looks).flatMap((looks) => Object.keys(looks)).length;
  report(`Stock: ${steps} steps in Chromium`, expected.faults);

  let ours = stock;
  for (const [name, switchOver] of Object.entries({ ...recipes, ...jupyterLabRecipes })) {
    await switchOver(dir, tarballs);
    ours = await bundle(dir);
    const copies = (pattern: RegExp): number => ours.inputs.filter((p) => pattern.test(p)).length;
    report(`${name}: nothing of stock, and one Yjs`, [
      ...(copies(/@jupyter\/ydoc\/lib\/ynotebook\.js$/) ? ['stock is in the bundle'] : []),
      ...(copies(/\/yjs\/dist\//) === 1 ? [] : ['not one Yjs in the bundle']),
    ]);
    report(
      `${name}: no other type errors`,
      typeErrors(dir).filter((error) => !stockErrors.includes(error)),
    );
    if (!(name in jupyterLabRecipes)) continue;
    const actual = await play(browser, ours.code, 'ydocs');
    report(`${name}: the same steps`, [...actual.faults, ...compare(expected.looks, actual.looks)]);
  }

  for (const [name, check] of Object.entries(cases)) {
    for (const [first, second] of [
      ['stock', 'ydocs'],
      ['ydocs', 'stock'],
    ] as const) {
      const code = { stock: stock.code, ydocs: ours.code };
      report(
        `docprovider, ${first} first: ${name}`,
        await Site.run(browser, [code[first], code[second]], check),
      );
    }
  }
} finally {
  await browser.close();
}
failOn(faults);
