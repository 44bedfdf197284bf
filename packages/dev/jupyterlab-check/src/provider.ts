// What @jupyter/docprovider must see from our server. Each case has a user on either package.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { chmodSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { YNotebook } from '@ydocs/notebook';
import { memoryBackend } from '@ydocs/store';
import type { Page } from 'playwright-core';
import type { Site } from './site.js';

const PATH = 'two words.ipynb';
const DIALOG = "document.querySelector('.jp-Dialog-header')?.textContent";
const TEXTS = 'tab.texts()';

const notebook = (...sources: string[]): string =>
  JSON.stringify({
    nbformat: 4,
    nbformat_minor: 5,
    metadata: {},
    cells: sources.map((source, i) => ({ id: `c${i}`, cell_type: 'raw', metadata: {}, source })),
  });

function sourcesIn(text: string): string[] {
  const { cells } = JSON.parse(text) as { cells: { source: string | string[] }[] };
  return cells.map(({ source }) => [source].flat().join(''));
}

/** Evaluates once in the page. A save that is never answered would otherwise wait for ever. */
function ask(page: Page, expression: string): Promise<unknown> {
  const late = 'new Promise((resolve) => setTimeout(resolve, 20000, "no answer"))';
  return page.evaluate(`Promise.race([${expression}, ${late}])`);
}

/** Waits until the expression has the value in each page. */
async function until(pages: Page[], expression: string, expected: unknown): Promise<void> {
  const deadline = Date.now() + 20_000;
  for (const page of pages) {
    let actual = await ask(page, expression);
    while (!isDeepStrictEqual(actual, expected) && Date.now() < deadline) {
      await setTimeout(25);
      actual = await ask(page, expression);
    }
    assert.deepEqual({ [expression]: actual }, { [expression]: expected });
  }
}

async function openBoth(
  site: Site,
  path = PATH,
  text = notebook('alpha', 'beta'),
): Promise<Page[]> {
  site.write(path, text);
  const pages = [await site.open(path), await site.open(path)];
  await until(pages, 'tab.opened', 'ready');
  return pages;
}

/** Without JupyterLab's styles a dialog is not visible, so a pointer cannot reach it. */
function press(page: Page, button: string): Promise<void> {
  return page.locator('.jp-Dialog-button', { hasText: button }).dispatchEvent('click');
}

/** Expects the provider to give up before the first sync. */
async function refused(page: Page, code: number, words: string): Promise<void> {
  await until([page], 'tab.opened', `${words} ${PATH}`);
  await until([page], '[tab.closes[0], tab.model.isDisposed]', [code, true]);
}

/** The checks, by name. */
export const cases: Record<string, (site: Site) => Promise<void>> = {
  async 'session, sync, document_id and awareness'(site) {
    const pages = await openBoth(site);
    const [one, other] = pages;
    await until(pages, TEXTS, ['alpha', 'beta']);
    const fileId = (await site.server!.room(PATH)).id.split(':')[2];
    await until(pages, 'tab.state().document_id', `json:notebook:${fileId}`);
    await until(pages, '[tab.state().path, tab.model.dirty]', [PATH, false]);
    await until(pages, 'tab.users()', ['Author', 'Reviewer']);
    await until(pages.toReversed(), 'tab.everybody().length > 0', true);
    await until(pages, 'tab.everybody()', ['Author', 'Reviewer']);
    assert.equal(await ask(one, 'tab.save()'), 'success');
    assert.equal(site.read(PATH), notebook('alpha', 'beta'));

    await Promise.all([ask(one, 'tab.type(0, "1 ")'), ask(other, 'tab.type(1, "2 ")')]);
    await until(pages, TEXTS, ['1 alpha', '2 beta']);
    await ask(one, 'tab.move(0, 1)');
    await until(pages, TEXTS, ['2 beta', '1 alpha']);
    renameSync(join(site.root, PATH), join(site.root, 'renamed.ipynb'));
    await until(pages, 'tab.state().path', 'renamed.ipynb');
    await until(pages, 'tab.closes', []);
  },

  async 'a text file'(site) {
    const pages = await openBoth(site, 'notes.txt', 'one\r\ntwo\r\n');
    await ask(pages[0], 'tab.type(0, "zero\\n")');
    await until(pages, TEXTS, ['zero\none\ntwo\n']);
    assert.equal(await ask(pages[1], 'tab.save()'), 'success');
    assert.equal(site.read('notes.txt'), 'zero\r\none\r\ntwo\r\n');
  },

  async 'a save that fails, and one that succeeds'(site) {
    const pages = await openBoth(site);
    await ask(pages[0], 'tab.type(0, "1 ")');
    chmodSync(join(site.root, PATH), 0o444);
    assert.equal(await ask(pages[0], 'tab.save()'), 'Saving failed');
    assert.equal(site.read(PATH), notebook('alpha', 'beta'));
    await until(pages, 'tab.model.dirty', true);

    chmodSync(join(site.root, PATH), 0o644);
    assert.equal(await ask(pages[0], 'tab.save()'), 'success');
    assert.deepEqual(sourcesIn(site.read(PATH)), ['1 alpha', 'beta']);
    const hash = createHash('sha256').update(site.read(PATH)).digest('hex');
    await until(pages, '[tab.model.dirty, tab.state().hash]', [false, hash]);
  },

  async 'a fork, whose save is skipped'(site) {
    const [one, other] = await openBoth(site);
    const id = await ask(one, 'tab.fork()');
    await ask(one, 'tab.type(0, "forked ")');
    assert.equal(await ask(one, 'tab.save()'), 'Saving already in progress');
    assert.equal(await ask(other, 'tab.save()'), 'success');
    assert.deepEqual(await ask(other, TEXTS), ['alpha', 'beta']);
    await ask(one, `tab.mergeFork("${id}")`);
    await until([other], TEXTS, ['forked alpha', 'beta']);
  },

  async 'the timeline'(site) {
    const pages = await openBoth(site);
    const [one, other] = pages;
    await ask(other, 'tab.type(0, "regretted ")');
    await until(pages, TEXTS, ['regretted alpha', 'beta']);
    await ask(one, 'tab.timeline().then((act) => void (slide = act))');
    await ask(one, 'slide("undo", 1)');
    await until([one], TEXTS, ['alpha', 'beta']);
    assert.deepEqual(await ask(other, TEXTS), ['regretted alpha', 'beta']);
    await ask(one, 'slide("restore", 0)');
    await until(pages, TEXTS, ['alpha', 'beta']);
  },

  async 'an outside change, and a conflict'(site) {
    const pages = await openBoth(site);
    await ask(pages[0], 'tab.type(0, "typed", 5)');
    await until(pages, TEXTS, ['typed', 'beta']);
    site.write(PATH, notebook('alpha', 'outside'));
    await until(pages, TEXTS, ['typed', 'outside']);
    await until(pages, DIALOG, undefined);

    site.write(PATH, notebook('rival', 'outside'));
    await until(pages, 'tab.notices', ['file-conflict']);
    // Its dialog for a conflict says that the user's edits were not saved, which would be false.
    await until(pages, DIALOG, undefined);
    await ask(pages[0], 'tab.type(1, "still ")');
    await until(pages, TEXTS, ['typed', 'still outside']);
  },

  async 'a conflict from before the page was opened'(site) {
    site.write(PATH, notebook('alpha'));
    const room = await site.server!.room<YNotebook>(PATH);
    const { document, release } = await room.hold();
    await room.edit(() => document.getCell(0).setSource('typed'));
    const told = new Promise((resolve) => site.server!.events.connect(resolve));
    site.write(PATH, notebook('rival'));
    await told;
    const page = await site.open(PATH);
    await until([page], `[tab.notices, ${DIALOG}]`, [['file-conflict'], undefined]);
    release();
  },

  async '1001: a restart, with typing meanwhile'(site) {
    const pages = await openBoth(site);
    await site.stop();
    await until(pages, 'tab.closes[0]', 1001);
    await ask(pages[0], 'tab.type(0, "1 ")');
    await ask(pages[1], 'tab.type(1, "2 ")');
    await site.start();
    await until(pages, TEXTS, ['1 alpha', '2 beta']);
    await until(pages, DIALOG, undefined);
  },

  async '1003: the store was lost'(site) {
    site.write(PATH, notebook('alpha', 'beta'));
    const old = await site.open(PATH);
    await until([old], 'tab.opened', 'ready');
    await site.stop();
    await ask(old, 'tab.type(0, "unsaved ")');
    rmSync(join(site.root, '.ydocs'), { recursive: true });
    site.write(PATH, notebook('rewritten'));
    await site.start();
    await until([old], DIALOG, 'Session expired');
    // The provider keeps reconnecting while its dialog is open.
    await until([old], 'tab.closes.filter((code) => code === 1003).length > 1', true);
    await press(old, 'Continue');
    await until([old], 'tab.model.isDisposed', true);

    const fresh = await site.open(PATH);
    await until([fresh], 'tab.opened', 'ready');
    await until([fresh], TEXTS, ['rewritten']);
    const room = await site.server!.room(PATH);
    const kept = await Promise.all(
      (await room.versions()).map(async ({ id }) => Buffer.from(await room.read(id)).toString()),
    );
    assert.deepEqual(kept.filter((text) => text.includes('unsaved')).map(sourcesIn), [
      ['unsaved alpha', 'beta'],
    ]);
  },

  async '4400: the file is no notebook'(site) {
    site.write(PATH, '{"cells": [');
    await refused(await site.open(PATH), 4400, 'Bad request for');
    assert.equal(site.read(PATH), '{"cells": [');
  },

  async '4404: the file goes after its session is made'(site) {
    site.write(PATH, notebook('alpha'));
    const page = await site.open(PATH, (page) =>
      page.route('**/session/**', async (route) => {
        const response = await route.fetch();
        rmSync(join(site.root, PATH));
        await route.fulfill({ response });
      }),
    );
    await refused(page, 4404, 'Could not find');
  },

  async '4500: the store cannot be read'(site) {
    site.write(PATH, notebook('alpha'));
    const backend = memoryBackend();
    await site.stop();
    await site.start(backend);
    backend.read = () => Promise.reject(new Error('The disk is failing'));
    await refused(await site.open(PATH), 4500, 'Internal server error when loading');
  },
};
