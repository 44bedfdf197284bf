import { describe, expect, it } from 'vitest';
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

const { faults, open, openTwice, read, remove, sources, write } = usePlayground();

describe('a text file', () => {
  it('shares typing and cursors, and saves with its line ends', async () => {
    write('a b#.txt', 'one\r\ntwo\r\n');
    const [a, b] = await openTwice('a b#.txt');
    await select(a.getByLabel('Text', { exact: true }), 7);
    await a.keyboard.type('!');
    await expect.poll(() => texts(b)).toEqual(['one\ntwo!\n']);
    await expect.poll(textOf(b.locator('.cm-ySelectionInfo'))).toEqual(['Author']);
    await expect.poll(() => read('a b#.txt')).toBe('one\r\ntwo!\r\n');
    await expect.poll(() => status(a)).toBe('Saved');
    await press(a, 'Control+z');
    await expect.poll(() => texts(b)).toEqual(['one\ntwo\n']);
  });

  it('says when it cannot be saved', async () => {
    write('gone.txt', 'here');
    const page = await open('gone.txt');
    await select(page.getByLabel('Text', { exact: true }), 0);
    remove('gone.txt');
    await page.locator('#notice-problem').waitFor();
    await page.keyboard.type('still ');
    await expect.poll(() => status(page)).toBe('Unsaved');
  });

  it('takes a change on disk, and shows a peer who comes back online', async () => {
    write('outside.txt', 'one\n');
    const [a, b] = await openTwice('outside.txt');
    await a.getByRole('switch').check();
    await expect.poll(() => b.getByLabel('Also here').textContent()).toBe('');
    write('outside.txt', 'one\ntwo\n');
    await expect.poll(() => texts(b)).toEqual(['one\ntwo\n']);
    await a.getByRole('switch').uncheck();
    await expect.poll(() => texts(a)).toEqual(['one\ntwo\n']);
    await expect.poll(() => a.getByLabel('Also here').textContent()).toBe('Reviewer');
    await expect.poll(() => b.getByLabel('Also here').textContent()).toBe('Author');
  });

  it('can be read and restored as it was', async () => {
    write('past.txt', 'first');
    const [a, b] = await openTwice('past.txt');
    await select(a.getByLabel('Text', { exact: true }), 0, 5);
    await a.keyboard.type('second');
    await expect.poll(() => read('past.txt')).toBe('second');
    await b
      .getByRole('button', { name: /Edited by Author/ })
      .first()
      .click();
    await expect.poll(textOf(b.locator('dialog del'))).toEqual(['first\n']);
    await click(b, 'Close');
    await b.getByRole('button', { name: /First version/ }).press('Enter');
    await expect.poll(textOf(b.locator('dialog ins'))).toEqual(['first\n']);
    await click(b, 'Restore');
    await expect.poll(() => texts(a)).toEqual(['first']);
    await expect.poll(() => read('past.txt')).toBe('first');
  });
});

describe('a notebook', () => {
  it('adds, moves and deletes cells by keyboard alone', async () => {
    write('keys.ipynb', notebook());
    const [a, b] = await openTwice('keys.ipynb');
    const focused = () => a.evaluate(() => document.activeElement!.getAttribute('aria-label'));
    const tabTo = async (label: string) => {
      for (let i = 0; i < 60 && (await focused()) !== label; i++) await press(a, 'Tab');
      expect(await focused()).toBe(label);
    };
    await tabTo('Move down');
    await press(a, 'Enter', 'Enter');
    await expect.poll(() => texts(b)).toEqual(['beta', 'gamma', 'alpha']);
    await tabTo('Add a cell below');
    await press(a, 'Enter');
    await a.keyboard.type('delta');
    await expect.poll(() => texts(b)).toEqual(['beta', 'gamma', 'alpha', 'delta']);
    await tabTo('Delete cell');
    await press(a, 'Enter');
    await expect.poll(() => texts(b)).toEqual(['beta', 'gamma', 'alpha']);
    await press(a, 'Control+z');
    await expect.poll(sources('keys.ipynb')).toEqual(['beta', 'gamma', 'alpha', 'delta']);
  });

  it("keeps the typist's focus and cursor through a peer's move", async () => {
    write('move.ipynb', notebook());
    const [a, b] = await openTwice('move.ipynb');
    await select(cell(a, 'a').getByRole('textbox'), 2);
    await a.keyboard.type('1');
    await click(cell(b, 'a'), 'Move down');
    await expect.poll(() => texts(a)).toEqual(['beta', 'al1pha', 'gamma']);
    await expect.poll(textOf(cell(b, 'a').locator('.cm-ySelectionInfo'))).toEqual(['Author']);
    await a.keyboard.type('2');
    await expect.poll(() => texts(b)).toEqual(['beta', 'al12pha', 'gamma']);
  });

  it('merges what was typed offline into the cell that moved meanwhile', async () => {
    write('offline.ipynb', notebook());
    const [a, b] = await openTwice('offline.ipynb');
    await a.getByRole('switch').press('Space');
    await expect.poll(() => status(a)).toBe('Offline');
    await select(cell(a, 'a').getByRole('textbox'), 2);
    await a.keyboard.type('12');
    await click(cell(b, 'a'), 'Move down');
    await expect.poll(sources('offline.ipynb')).toEqual(['beta', 'alpha', 'gamma']);
    expect(await texts(a)).toEqual(['al12pha', 'beta', 'gamma']);

    // As when the network comes back: the focus stays in the editor.
    await a.getByRole('switch').evaluate((element: HTMLElement) => element.click());
    await expect.poll(() => texts(a)).toEqual(['beta', 'al12pha', 'gamma']);
    await a.keyboard.type('3');
    await expect.poll(() => texts(b)).toEqual(['beta', 'al123pha', 'gamma']);
    await expect.poll(sources('offline.ipynb')).toEqual(['beta', 'al123pha', 'gamma']);
    await expect.poll(() => status(a)).toBe('Saved');
  });

  it('is restored, with its editors still bound', async () => {
    write('past.ipynb', notebook());
    const page = await open('past.ipynb');
    await click(cell(page, 'a'), 'Move down');
    await click(cell(page, 'c'), 'Delete cell');
    await expect.poll(sources('past.ipynb')).toEqual(['beta', 'alpha']);
    await page.getByRole('button', { name: /First version/ }).click();
    await expect
      .poll(() => page.locator('dialog ins').textContent())
      .toMatch(/alpha[^]*beta[^]*gamma/);
    await click(page, 'Restore');
    await expect.poll(() => texts(page)).toEqual(['alpha', 'beta', 'gamma']);
    await select(cell(page, 'a').getByRole('textbox'), 0);
    await page.keyboard.type('!');
    await expect.poll(sources('past.ipynb')).toEqual(['!alpha', 'beta', 'gamma']);
  });

  it('renders Markdown as it is typed', async () => {
    write('prose.ipynb', notebook([]));
    const [a, b] = await openTwice('prose.ipynb');
    const before = (await texts(a)).length;
    await click(a, 'Add a Markdown cell');
    await a.keyboard.type('## Tides');
    await expect.poll(textOf(b.locator('.rendered h2'))).toEqual(['Tides']);
    await press(a, 'Escape');
    await a.locator('.cm-editor').nth(before).waitFor({ state: 'hidden' });
    await press(a, 'Enter');
    await a.keyboard.type('!');
    await expect.poll(textOf(b.locator('.rendered h2'))).toEqual(['Tides!']);
  });

  it('lists validation issues until they are fixed', async () => {
    write('invalid.ipynb', notebook([code('a', ''), { ...code('b', ''), metadata: { tags: 7 } }]));
    const page = await open('invalid.ipynb');
    await expect.poll(textOf(page.locator('.issues code'))).toEqual(['/cells/1/metadata/tags']);
    await click(cell(page, 'b'), 'Delete cell');
    await page.getByText('No issues').waitFor();
  });

  it('says why it cannot be opened', async () => {
    write('broken.ipynb', '{');
    const page = await open('broken.ipynb');
    await expect.poll(() => page.locator('#notices').textContent()).toMatch(/broken.ipynb.*JSON/);
  });
});

describe('threads', () => {
  it('take replies, follow a move, and are resolved', async () => {
    write('talk.ipynb', notebook());
    const [a, b] = await openTwice('talk.ipynb');
    await select(cell(b, 'a').getByRole('textbox'), 1, 4);
    await press(b, 'Control+Alt+m');
    await b.keyboard.type('Why?');
    // The range moves while the comment is being written.
    await select(cell(a, 'a').getByRole('textbox'), 0);
    await a.keyboard.type('xx');
    await click(cell(a, 'a'), 'Move down');
    await expect.poll(() => texts(b)).toEqual(['beta', 'xxalpha', 'gamma']);
    await press(b, 'Enter');
    await expect.poll(textOf(a.locator('.cm-thread'))).toEqual(['lph']);

    await a.getByLabel('Reply').fill('Because.');
    await press(a, 'Enter');
    await expect
      .poll(textOf(b.locator('.thread li :is(b, p)')))
      .toEqual(['Reviewer', 'Why?', 'Author', 'Because.']);
    await click(a, 'lph');
    await expect
      .poll(() => a.evaluate(() => String(getSelection()).replace(/\W|Reviewer/g, '')))
      .toBe('lph');
    await click(b, 'Resolve');
    await expect.poll(textOf(a.locator('.badge'))).toEqual(['resolved']);
    await expect.poll(textOf(a.locator('.cm-thread'))).toEqual([]);
  });

  it('are made on Markdown, and open its source from their quote', async () => {
    write(
      'quote.ipynb',
      notebook([{ id: 'm', cell_type: 'markdown', metadata: {}, source: 'high tide' }]),
    );
    const [a, b] = await openTwice('quote.ipynb');
    await click(b, 'Edit');
    await select(b.getByLabel('markdown source'), 5, 9);
    await press(b, 'Control+Alt+m');
    await b.keyboard.type('When?\n');
    await click(a, 'tide');
    await a.keyboard.type('water');
    await expect.poll(sources('quote.ipynb')).toEqual(['high water']);
  });

  it('lead to a range that is far out of view', async () => {
    write('long.txt', `${'line\n'.repeat(2000)}end`);
    const [a, b] = await openTwice('long.txt');
    await b.getByLabel('Text', { exact: true }).focus();
    await press(b, 'Control+End', 'Shift+ArrowLeft', 'Shift+ArrowLeft', 'Control+Alt+m');
    await b.keyboard.type('Here\n');
    await click(a, 'nd');
    await expect.poll(textOf(a.locator('.cm-thread'))).toEqual(['nd']);
  });

  it('apply a suggestion that is accepted', async () => {
    write('draft.txt', 'a bad idea');
    const [a, b] = await openTwice('draft.txt');
    await select(b.getByLabel('Text', { exact: true }), 2, 5);
    await click(b, 'Suggest');
    await b.keyboard.type('good\n');
    await a.getByRole('button', { name: 'Accept' }).press('Enter');
    await expect.poll(() => texts(b)).toEqual(['a good idea']);
    await expect.poll(textOf(b.locator('.badge'))).toEqual(['accepted']);
    await expect.poll(() => read('draft.txt')).toBe('a good idea');
  });
});

describe('the board', () => {
  it('keeps a typist in a task that changes column and index', async () => {
    const [a, b] = await openTwice('release.board');
    await select(a.getByLabel('Task title').nth(1), 6);
    await select(b.getByLabel('Task title').nth(1), 19, 24);
    await press(b, 'Control+Alt+m');
    await b.keyboard.type('Which?\n');
    await b.getByLabel('Column').nth(1).selectOption('done');
    await b.getByLabel('Delete task').first().click();
    await expect.poll(() => texts(a.getByRole('region', { name: 'To do' }))).toEqual([]);
    await a.keyboard.type(' all');
    await expect.poll(textOf(a.locator('.cm-thread'))).toEqual(['icons']);
    await click(b, 'Add a task to Doing');
    await b.keyboard.type('Test');
    await expect
      .poll(() => JSON.parse(read('release.board')).tasks)
      .toMatchObject([
        { title: 'Redraw all the toolbar icons', column: 'done' },
        { id: 'export' },
        { id: 'date' },
        { title: 'Test', column: 'doing' },
      ]);
  });
});

describe('markup', () => {
  const markup = '<img src="data:," onerror="alert(1)"><b>bold</b>';

  it('stays text in names, comments and suggestions', async () => {
    write('names.txt', 'some words');
    const [a, b] = await openTwice('names.txt', [markup, 'Reviewer']);
    for (const key of ['Control+Alt+m', 'Control+Alt+s']) {
      await select(a.getByLabel('Text', { exact: true }), 0, 4);
      await press(a, key);
      await a.keyboard.type(`${markup}\n`);
    }
    await expect.poll(textOf(b.locator('.thread li b'))).toEqual([markup, markup]);
    expect((await b.locator('.thread li p').allTextContents()).sort()).toEqual([
      markup,
      `some ${markup}`,
    ]);
    await expect.poll(textOf(b.locator('.cm-ySelectionInfo'))).toEqual([markup]);
    await b
      .getByRole('button', { name: `Edited by ${markup}` })
      .first()
      .waitFor();
    expect(await b.locator('[onerror]').count()).toBe(0);
  });

  it.each(['with', 'without'])('is sanitised in Markdown and outputs, %s the CSP', async (mode) => {
    const html = `${markup}<script>alert(1)</script><style>main{display:none}</style>
      <a href="javascript:alert(1)" style="position:fixed" class="card">link</a><iframe></iframe>`;
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>alert(1)</script></svg>';
    const display = (data: object) => ({ output_type: 'display_data', data, metadata: {} });
    const outputs = [
      display({ 'text/html': html }),
      display({ 'image/svg+xml': svg, 'text/plain': 'chart' }),
      { output_type: 'stream', name: 'stdout', text: markup },
      { output_type: 'error', ename: 'E', evalue: '', traceback: [`\x1b[31m${markup}\x1b[0m`] },
    ];
    const attachments = { dot: { 'image/svg+xml': svg } };
    const source = `![dot](attachment:dot)\n\n${html}`;
    const prose = { id: 'm', cell_type: 'markdown', metadata: {}, source, attachments };
    write('markup.ipynb', notebook([prose, code('a', '', outputs)]));
    const page = await open('markup.ipynb', 'Author', { bypassCSP: mode === 'without' });
    await expect.poll(textOf(page.locator('.rendered b'))).toEqual(['bold', 'bold']);
    expect(await cell(page, 'a').locator('pre').allTextContents()).toEqual([markup, markup]);
    for (const alt of ['chart', 'dot']) {
      const image = page.getByAltText(alt);
      await expect.poll(() => image.evaluate((img: HTMLImageElement) => img.naturalWidth)).toBe(9);
    }
    const unsafe = 'script, style, iframe, svg, [onerror], [style], [href], .card';
    expect(await page.locator('.rendered').locator(unsafe).count()).toBe(0);
    await page.close();
    // Chromium reports a handler as soon as it is parsed, even in the sanitiser's inert document.
    expect(
      faults.splice(0).filter((fault) => !/inline event handler|script-src-attr/.test(fault)),
    ).toEqual([]);
  });

  it('could not run even unsanitised, because of the CSP', async () => {
    const page = await open('notes.md');
    // A timer runs outside the test driver's own exemption from the policy.
    await page.evaluate(() => void setTimeout('document.title = "ran"'));
    await expect.poll(() => faults.join()).toContain('CSP: script-src eval');
    await page.close();
    faults.length = 0;
  });
});
