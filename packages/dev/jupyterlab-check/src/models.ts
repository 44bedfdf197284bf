// Compares what JupyterLab's widget and models do on stock and on ydocs.
import { isDeepStrictEqual } from 'node:util';
import type { Browser } from 'playwright-core';
import { guide } from './recipes.js';

type Looks = Record<string, Record<string, unknown>>;

/** Where the steps may differ, and the words of the guide that say so. Each must be needed. */
const excused: [path: RegExp, words: string][] = [
  [/^loading[^/]*\/(read its own text|revert)\/\w+\/shown\/1\/edited$/, 'is marked as edited'],
  [/^(loading|.*mov)[^/]*\/[^/]+\/theirs\/active$/, 'activates a nearby cell'],
  [/^loading[^/]*\/[^/]+\/mine\/active$/, 'activates a nearby cell'],
  [/^command [^/]+\/((undo|redo)\/mine|\w+\/theirs)\/active$/, 'activates a nearby cell'],
  [/^command (paste replace|moveDown) on all cells\//, 'throw halfway on stock'],
  [/^restructuring[^/]*\/undo the change of type\/mine\/active$/, 'activates a nearby cell'],
];

/** What the page's `different` gives. It also proves that each page runs the package it should. */
const documented = {
  stock: { 'typing in a cell that a peer moves': 'delta' },
  ydocs: { 'typing in a cell that a peer moves': 'delta!' },
};

function* differences(a: unknown, b: unknown, path: string[]): Generator<[string, string]> {
  if (isDeepStrictEqual(a, b)) return;
  if (!(a instanceof Object && b instanceof Object)) {
    yield [path.join('/'), `${JSON.stringify(a)} on stock, ${JSON.stringify(b)} on ydocs`];
    return;
  }
  for (const key of Object.keys({ ...a, ...b })) {
    yield* differences(Reflect.get(a, key), Reflect.get(b, key), [...path, key]);
  }
}

/** Plays the scripts on one package. */
export async function play(
  browser: Browser,
  code: string,
  name: keyof typeof documented,
): Promise<{ looks: Looks; faults: string[] }> {
  const faults: string[] = [];
  const page = await browser.newPage();
  // Lumino logs what a signal's listener throws.
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(String(error.stack)));
  await page.addScriptTag({ content: code });
  const text = await page.evaluate<string>('checks.same().then(JSON.stringify)');
  const looks = JSON.parse(text.replace(/[\da-f]{8}-[\da-f-]{27}/g, 'a new id')) as Looks;
  const different = await page.evaluate('checks.different()');
  await page.close();

  if (!isDeepStrictEqual(different, documented[name])) {
    faults.push(`Not as the guide says: ${JSON.stringify(different)}`);
  }
  for (const [script, steps] of Object.entries(looks)) {
    if (script.startsWith('command ')) continue;
    Object.entries(steps).forEach(([step, look], i, all) => {
      if (isDeepStrictEqual(look, all[i - 1]?.[1])) faults.push(`${script}/${step} did nothing`);
    });
  }
  return { looks, faults: faults.map((fault) => `${name}: ${fault}`) };
}

/** The differences that the guide does not list, and the excuses that no longer hold. */
export function compare(stock: Looks, ours: Looks): string[] {
  const found = [...differences(stock, ours, [])];
  return [
    ...found
      .filter(([path]) => !excused.some(([pattern]) => pattern.test(path)))
      .map((difference) => difference.join(': ')),
    ...excused
      .filter(([pattern, words]) => !guide.includes(words) || !found.some(([p]) => pattern.test(p)))
      .map(([pattern]) => `${pattern} does not differ, or the guide does not say that it does`),
  ];
}
