import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchChromium } from '@ydocs/test-helpers';
import type { Browser, Locator, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { startPlayground, visit } from './playground.js';

/** One playground and one browser for a test file. A test fails if a page reports any fault. */
export function usePlayground() {
  const dir = mkdtempSync(join(tmpdir(), 'ydocs-browser-'));
  const faults: string[] = [];
  let browser: Browser;
  let playground: Awaited<ReturnType<typeof startPlayground>>;

  beforeAll(async () => {
    cpSync(new URL('../samples', import.meta.url), dir, { recursive: true });
    playground = await startPlayground(dir);
    browser = await launchChromium();
  });
  afterEach(async () => {
    const seen = faults.splice(0);
    await Promise.all(browser.contexts().map((context) => context.close()));
    faults.length = 0;
    expect(seen).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await playground?.stop();
    rmSync(dir, { recursive: true, force: true });
  });

  const read = (file: string) => readFileSync(join(dir, file), 'utf8');
  const write = (file: string, content: string | object) =>
    writeFileSync(join(dir, file), typeof content === 'string' ? content : JSON.stringify(content));
  const open = (file: string, name = 'Author', { bypassCSP = false } = {}) =>
    visit(browser, playground.link, { file, name, faults, bypassCSP });
  return {
    faults,
    dir,
    write,
    open,
    read,
    /** A function for polling a saved notebook's sources. */
    sources: (file: string) => () =>
      JSON.parse(read(file)).cells.map(({ source }: any) => [source].flat().join('')),
    remove: (file: string) => rmSync(join(dir, file)),
    /** Two visitors who have the content and see each other. */
    async openTwice(file: string, names = ['Author', 'Reviewer']): Promise<Page[]> {
      const pages = [await open(file, names[0]), await open(file, names[1])];
      for (const [i, page] of pages.entries()) {
        await expect.poll(() => page.getByLabel('Also here').textContent()).toBe(names[1 - i]);
        await page.getByRole('region', { name: 'History' }).waitFor();
      }
      return pages;
    },
  };
}

/** A notebook whose code cells `a`, `b` and `c` hold `alpha`, `beta` and `gamma`, or the given ones. */
export function notebook(
  cells: object[] = ['alpha', 'beta', 'gamma'].map((s, i) => code('abc'[i], s)),
) {
  return { cells, metadata: {}, nbformat: 4, nbformat_minor: 5 };
}

export function code(id: string, source: string, outputs: object[] = []) {
  return { id, cell_type: 'code', source, metadata: {}, execution_count: null, outputs };
}

export const cell = (page: Page, id: string) => page.locator(`.cell[data-id="${id}"]`);
export const click = (scope: Page | Locator, name: string) =>
  scope.getByRole('button', { name, exact: true }).click();
export const textOf = (locator: Locator) => () => locator.allTextContents();
export const status = (page: Page) => page.getByRole('status').textContent();

/** What the editors show, without the name tags of cursors. */
export const texts = (scope: Page | Locator) =>
  scope.locator('.cm-content').evaluateAll((editors) =>
    editors.map((editor) => {
      const copy = editor.cloneNode(true) as Element;
      copy.querySelectorAll('.cm-ySelectionCaret, .cm-placeholder').forEach((tag) => tag.remove());
      return [...copy.children].map((line) => line.textContent).join('\n');
    }),
  );

export async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Selects a range of an editor's first line, by keyboard. */
export async function select(editor: Locator, start: number, end = start) {
  await editor.focus();
  const steps = [
    ...Array(start).fill('ArrowRight'),
    ...Array(end - start).fill('Shift+ArrowRight'),
  ];
  await press(editor.page(), 'Control+Home', ...steps);
}
