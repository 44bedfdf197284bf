import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import {
  cell,
  click,
  code,
  notebook,
  press,
  select,
  status,
  textOf,
  texts,
  usePlayground,
} from './fixture.js';

const { dir, faults, open, openTwice, read, sources, write } = usePlayground();
const prose = (source: string) => ({ id: 'm', cell_type: 'markdown', metadata: {}, source });
const painted = (page: Page) => () =>
  page.evaluate(() => [...CSS.highlights.get('thread')!].map(String));

/** Ends a test in which the browser was right to report failed requests. */
async function closeAfterFailures(page: Page) {
  await page.close();
  expect(faults.splice(0).filter((fault) => !fault.includes('Failed to load resource'))).toEqual(
    [],
  );
}

it('takes comments on rendered Markdown, and highlights them there', async () => {
  write(
    'prose.ipynb',
    notebook([prose('The [tide](tide.md), $t$ and a **high** tide.\n\n*Last*')]),
  );
  const [a, b] = await openTwice('prose.ipynb');
  const from = (await b.locator('strong').boundingBox())!;
  const to = await b
    .locator('.rendered p')
    .first()
    .evaluate((p) => {
      const range = new Range();
      range.setStart(p.lastChild!, 1);
      range.setEnd(p.lastChild!, 5);
      return range.getBoundingClientRect().right;
    });
  await b.mouse.move(from.x + 1, from.y + 8);
  await b.mouse.down();
  await b.mouse.move(to - 1, from.y + 8, { steps: 4 });
  await b.mouse.up();
  await click(b, 'Comment');
  await b.keyboard.type('How high?\n');
  await expect.poll(textOf(a.locator('.quote button'))).toEqual(['**high** tide']);
  await expect.poll(painted(a)).toEqual(['high tide']);

  await click(a, 'Edit');
  await select(a.getByLabel('markdown source'), 0);
  await a.keyboard.type('high tide ');
  await b.getByText('high tide The').waitFor();
  expect(await painted(b)()).toEqual(['high tide']);
  await b.locator('em').dblclick();
  await press(b, 'Control+Alt+s');
  await b.keyboard.type('End\n');
  await click(a, 'Accept');
  await expect.poll(textOf(b.locator('.rendered em'))).toEqual(['End']);
  await click(b, 'Resolve');
  await expect.poll(painted(a)).toEqual([]);
});

it('anchors a selection to what is shown, and not to equal text in the syntax', async () => {
  const cases = [
    '1. a\n2. b\n3. «3» items',
    '```python\n«python» = 3\n```',
    '<!-- check the result -->\nthe «result» is good',
    '| a | b |\n| --- | --- |\n| «-» | z |',
    '[wiki](http://e.invalid/A_(b)_c) «c» d',
    '    <b>code</b>\n\n«b» text',
  ];
  const cells = cases.map((text, i) => ({ ...prose(text.replace(/[«»]/g, '')), id: `m${i}` }));
  write('syntax.ipynb', notebook(cells));
  const page = await open('syntax.ipynb');
  for (const [i, text] of cases.entries()) {
    await cell(page, `m${i}`).scrollIntoViewIfNeeded();
    await cell(page, `m${i}`)
      .locator('.rendered')
      .evaluate(
        (root, word) => {
          const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
          while (walker.nextNode()) {
            const at = walker.currentNode.textContent!.indexOf(word);
            if (at >= 0)
              getSelection()!.setBaseAndExtent(
                walker.currentNode,
                at,
                walker.currentNode,
                at + word.length,
              );
          }
        },
        /«(.*)»/.exec(text)![1],
      );
    await press(page, 'Control+Alt+s');
    expect(await page.locator('dialog').count(), text).toBe(1);
    await page.keyboard.type('NEW\n');
    await click(page, 'Accept');
  }
  await expect
    .poll(sources('syntax.ipynb'))
    .toEqual(cases.map((text) => text.replace(/«.*»/, 'NEW')));
});

it('shows maths, and the images and links of the served folder', async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
  mkdirSync(join(dir, 'sub dir'));
  for (const name of ['top.svg', 'sub dir/a #1.svg', '.hidden.svg']) write(name, svg);
  const source = `$a_1 < b_1$ costs $5 and $6, \`$x$\`.

$$\\href{javascript:alert(1)}{y}$$

![near](a%20%231.svg) <img alt="top" src="../top.svg"> ![hidden](../.hidden.svg)
![away](https://example.invalid/a.png) [notes](../notes.md)`;
  write('sub dir/rich.ipynb', notebook([prose(source)]));
  const page = await open('sub dir/rich.ipynb');
  await expect.poll(() => page.locator('.katex').count()).toBe(2);
  expect(await page.locator('annotation').first().textContent()).toBe('a_1 < b_1');
  expect(await page.locator('.rendered [href]').count()).toBe(1);
  const width = (alt: string) => () =>
    page.getByAltText(alt).evaluate((img: HTMLImageElement) => img.naturalWidth);
  for (const alt of ['near', 'top']) await expect.poll(width(alt)).toBe(9);
  await page.locator('[alt=hidden][title]').waitFor({ state: 'attached' });
  expect([await width('hidden')(), await page.getByAltText('away').getAttribute('src')]).toEqual([
    0,
    null,
  ]);
  await page.locator('.rendered a').click();
  await page.getByLabel('Text', { exact: true }).waitFor();
  await closeAfterFailures(page);
});

it('takes a comment on an output, which has a time and can be edited and deleted', async () => {
  write(
    'output.ipynb',
    notebook([code('a', 'x', [{ output_type: 'stream', name: 'stdout', text: '42' }])]),
  );
  const [a, b] = await openTwice('output.ipynb');
  await click(b, 'Comment on this output');
  await b.keyboard.type('Rigth?\n');
  await expect.poll(textOf(a.locator('.output.commented pre'))).toEqual(['42']);
  const time = await a.locator('.thread time').getAttribute('datetime');
  expect(Math.abs(Date.parse(time!) - Date.now())).toBeLessThan(600_000);
  await click(b, 'Edit entry');
  await b.keyboard.type('Right?\n');
  await expect.poll(textOf(a.locator('.thread li p'))).toEqual(['Right?']);
  await a.locator('.thread').getByText('edited').waitFor();
  await click(b, 'Delete entry');
  await expect.poll(() => a.locator('.thread, .commented').count()).toBe(0);
});

it('restores typing whose cell was deleted meanwhile', async () => {
  write('stranded.ipynb', notebook());
  const [a, b] = await openTwice('stranded.ipynb');
  await a.getByRole('switch').check();
  await select(cell(a, 'b').getByRole('textbox'), 4);
  await a.keyboard.type(' <i>mine');
  await click(cell(b, 'b'), 'Delete cell');
  await expect.poll(sources('stranded.ipynb')).toEqual(['alpha', 'gamma']);
  await a.getByRole('switch').uncheck();
  await expect.poll(() => b.locator('.stranded pre').textContent()).toContain('<i>mine');
  await click(b.locator('.stranded'), 'Restore');
  await expect.poll(() => texts(a)).toEqual(['alpha', 'beta <i>mine', 'gamma']);
  await expect.poll(() => a.locator('.stranded').count()).toBe(0);
});

it('keeps offline edits through a reload', async () => {
  write('away.txt', 'one\n');
  const page = await open('away.txt');
  await page.getByRole('switch').check();
  await select(page.getByLabel('Text', { exact: true }), 3);
  await page.keyboard.type(' kept');
  await page.route('**/api/**', (route) => route.abort());
  let isAway = true;
  await page.routeWebSocket(
    /api/,
    (socket) => void (isAway ? socket.close() : socket.connectToServer()),
  );
  await page.reload();
  await expect.poll(() => texts(page)).toEqual(['one kept\n']);
  await expect.poll(() => status(page)).toBe('Offline');
  expect(read('away.txt')).toBe('one\n');
  isAway = false;
  await page.unroute('**/api/**');
  await expect.poll(() => read('away.txt')).toBe('one kept\n');
  await closeAfterFailures(page);
});

it('tells of a change on disk where there were unsaved edits', async () => {
  write('clash.ipynb', notebook());
  const [a, b] = await openTwice('clash.ipynb');
  // While the file cannot be read, nothing is saved over it.
  write('clash.ipynb', '{');
  await a.locator('#notice-problem').waitFor();
  await select(cell(a, 'a').getByRole('textbox'), 0, 5);
  await a.keyboard.type('ours');
  await expect.poll(() => texts(b)).toEqual(['ours', 'beta', 'gamma']);
  write('clash.ipynb', notebook([code('a', 'theirs'), code('b', 'beta'), code('c', 'gamma')]));
  for (const page of [a, b]) await page.locator('#notice-conflict').waitFor();
  await expect.poll(sources('clash.ipynb')).toEqual(['ours', 'beta', 'gamma']);
});

it('gives editors only to the cells near the screen', async () => {
  write('long.ipynb', notebook(Array.from({ length: 1000 }, (_, i) => code(`c${i}`, `x = ${i}`))));
  const [a, b] = await openTwice('long.ipynb');
  await cell(b, 'c999').scrollIntoViewIfNeeded();
  await select(cell(b, 'c999').getByRole('textbox'), 4, 7);
  await press(b, 'Control+Alt+m');
  await b.keyboard.type('Last\n');
  await click(a, '999');
  await expect.poll(textOf(a.locator('.cm-thread'))).toEqual(['999']);
  await a.keyboard.type('end');
  await expect.poll(() => texts(cell(b, 'c999'))).toEqual(['x = end']);
  for (const page of [a, b])
    await expect.poll(() => page.locator('.cm-editor').count()).toBeLessThan(40);
});
