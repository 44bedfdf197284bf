import { launchChromium } from '@ydocs/test-helpers';
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { code, notebook, sourcesIn } from './notebooks.js';
import { Jupyter } from './server.js';
import { Tab, type Models } from './tab.js';

const jupyter = new Jupyter();
let browser: Browser;
/** Two people with the extension, and two without. */
const tabs: Record<Models, Tab[]> = { ydocs: [], stock: [] };
let files = 0;

beforeAll(async () => {
  [browser] = await Promise.all([launchChromium(), jupyter.start()]);
  for (const models of ['ydocs', 'ydocs', 'stock', 'stock'] as const)
    tabs[models].push(await Tab.start(browser, jupyter, models));
});

afterAll(async () => {
  await browser?.close();
  await jupyter.dispose();
});

afterEach(() => expect(tabs.ydocs.flatMap(({ errors }) => errors.splice(0))).toEqual([]));

async function share(kinds: readonly Models[], content: object | string, hasKernel = false) {
  const isText = typeof content === 'string';
  const path = `file ${++files}.${isText ? 'txt' : 'ipynb'}`;
  const people = kinds.map((models, i) => tabs[models][i]);
  jupyter.write(path, content);
  for (const tab of people) await tab.open(path, hasKernel);
  expect(await Promise.all(people.map((tab) => tab.isYdocs()))).toEqual(
    kinds.map((models) => models === 'ydocs'),
  );
  const saved = () => (isText ? [jupyter.read(path)] : sourcesIn(JSON.parse(jupyter.read(path))));
  /** Waits until both screens and the file have these texts. */
  const settle = (texts: string[]) =>
    expect
      .poll(async () => [...(await Promise.all(people.map((tab) => tab.texts()))), saved()], {
        timeout: 40_000,
      })
      .toEqual([texts, texts, texts]);
  /** Lets the server get one person's edits before it gets those of `late`. */
  const withLag = async (late: Tab, edit: () => Promise<void>) => {
    const cells = () =>
      JSON.parse(jupyter.read(path)).cells.map((cell) => [
        cell.cell_type,
        [cell.source].flat().join(''),
      ]);
    const before = cells();
    late.hold();
    await edit();
    await expect.poll(cells).not.toEqual(before);
    late.release();
  };
  await settle(isText ? [content] : sourcesIn(content));
  return { path, people, settle, withLag };
}

const pairs = [
  ['ydocs', 'ydocs'],
  ['stock', 'ydocs'],
  ['ydocs', 'stock'],
  ['stock', 'stock'],
] as const;

/** Each command, and the cells that it gives if `#` is what was typed meanwhile at the first one's end. */
const reshapes = {
  'move-cell-down': ['c = 3', 'a = 1\nb = 2#'],
  'split-cell-at-cursor': ['a = 1', 'b = 2#', 'c = 3'],
  'merge-cell-below': ['a = 1\nb = 2#\n\nc = 3'],
  'change-cell-to-raw': ['a = 1\nb = 2#', 'c = 3'],
};

describe.each(pairs)(
  'with %s on the side that reshapes and %s on the side that types',
  (...kinds) => {
    // docs/jupyterlab.md has this table. Jupyter's server discards typing that reaches it after the reshape.
    const keeps = { typing: kinds.includes('ydocs'), reshape: kinds[1] === 'ydocs' };

    it.each(['typing', 'reshape'] as const)(
      'typing is kept or lost as the manual says, if the %s arrives first',
      async (first) => {
        const commands = Object.keys(reshapes);
        const cells = commands.flatMap((_, i) => [
          code(`a${i}`, 'a = 1\nb = 2'),
          code(`c${i}`, 'c = 3'),
        ]);
        const { people, settle, withLag } = await share(kinds, notebook(...cells));
        const [shaper, typist] = people;
        const shown = commands.map(() => ['a = 1\nb = 2', 'c = 3']);
        for (const [i, command] of [...commands.entries()].reverse()) {
          // JupyterLab's split keeps the old cell for the last part, so no model loses that typing.
          const isKept = keeps[first] || command.startsWith('split');
          await withLag(first === 'typing' ? shaper : typist, async () => {
            await typist.click(2 * i, 'b = 2');
            await typist.type('#');
            await shaper.click(2 * i, 'a = 1');
            await shaper.command(command, 2 * i);
          });
          shown[i] = reshapes[command].map((text: string) =>
            isKept ? text : text.replace('#', ''),
          );
          // Stock replaces that part's whole text, so the typing can end up on either side of it.
          if (command.startsWith('split') && kinds[0] === 'stock')
            shown[i][1] = expect.stringMatching(/^(#b = 2|b = 2#)$/);
          await settle(shown.flat());
        }
      },
    );
  },
);

describe.each([pairs[0], pairs[2], pairs[3]])('with %s and %s', (...kinds) => {
  it('a cell runs with streams and a progress bar', async () => {
    const program = [
      'import sys, time',
      'print("start", flush=True)',
      'print("careful", file=sys.stderr, flush=True)',
      'for moon in "🌑🌒🌓🌕":',
      '    print(f"\\r{moon} working", end="", flush=True)',
      '    time.sleep(0.3)',
    ].join('\n');
    const { people, path } = await share(kinds, notebook(code('a', program)), true);
    await people[0].command('run-cell', 0);
    const savedOutputs = () =>
      JSON.parse(jupyter.read(path)).cells[0].outputs.map(({ text }) => [text].flat().join(''));
    // JupyterLab redraws the emoji by halves, which breaks it or stops the bar on stock.
    const bar = kinds[0] === 'ydocs' ? '🌕 working' : expect.stringMatching(/^(?!🌕 working)./);
    await expect.poll(() => JSON.parse(jupyter.read(path)).cells[0].execution_count).toBe(1);
    await expect.poll(savedOutputs).toEqual(['start\n', 'careful\n', bar]);
    for (const tab of kinds[0] === 'ydocs' ? people : [people[1]])
      await expect.poll(() => tab.outputs()).toEqual(['start\n', 'careful\n', bar]);
    await people[0].run('await panel.sessionContext.shutdown()');
  });

  it('undo, a reload of the page and a change on disk reach both screens', async () => {
    const { people, path, settle } = await share(
      kinds,
      notebook(code('a', 'one'), code('b', 'two')),
    );
    const [mine, theirs] = people;
    await mine.command('move-cell-down', 0);
    await settle(['two', 'one']);
    await theirs.click(1, 'one');
    await theirs.type('!');
    await settle(['two', 'one!']);
    await mine.command('undo-cell-action', 1);
    const first = kinds[0] === 'ydocs' ? 'one!' : 'one';
    await settle([first, 'two']);

    await mine.click(1, 'two');
    await mine.type('?');
    await settle([first, 'two?']);
    await mine.page.keyboard.press('Control+z');
    await settle([first, 'two']);

    await mine.reload();
    await settle([first, 'two']);
    jupyter.write(path, notebook(code('b', 'two, edited'), code('a', first), code('c', 'three')));
    await settle(['two, edited', first, 'three']);
    expect(await mine.run('return panel.context.model.sharedModel.stranded ?? []')).toEqual([]);
  });
});

describe('with the extension on both sides', () => {
  it('a text file is shared, and follows a change on disk', async () => {
    const { people, path, settle } = await share(pairs[0], 'one\n');
    for (const [i, text] of ['0one\n', '10one\n'].entries()) {
      await people[i].run(`const { editor } = panel.content;
        editor.focus();
        editor.setCursorPosition({ line: 0, column: 0 })`);
      await people[i].type(`${i}`);
      await settle([text]);
    }
    jupyter.write(path, '10one\ntwo\n');
    await settle(['10one\ntwo\n']);
  });

  it('typing in a deleted cell is offered to both, as text, and Restore brings it back', async () => {
    const cells = [
      code('a', 'import pandas as pd'),
      code('b', 'sales = pd.read_csv("sales.csv")'),
      code('c', 'sales.describe()'),
    ];
    const { people, settle, withLag } = await share(pairs[0], notebook(...cells));
    const [deleter, typist] = people;
    await withLag(typist, async () => {
      await typist.click(1, '.csv")');
      await typist.page.keyboard.insertText('  # <b>2026</b> only');
      await deleter.command('delete-cell', 1);
    });
    await settle(['import pandas as pd', 'sales.describe()']);
    const notices = people.map(({ page }) => page.locator('.jp-toast-message'));
    for (const notice of notices)
      await expect
        .poll(() => notice.allTextContents())
        .toEqual([expect.stringContaining('“# <b>2026</b> only”')]);

    if (process.env.YDOCS_SCREENSHOT) {
      await typist.page.waitForTimeout(1000);
      await typist.page.screenshot({ path: process.env.YDOCS_SCREENSHOT });
    }
    await typist.page.getByRole('button', { name: 'Restore' }).click();
    await settle([cells[0].source, `${cells[1].source}  # <b>2026</b> only`, cells[2].source]);
    for (const notice of notices) await expect.poll(() => notice.count()).toBe(0);
  });

  it.each([
    ['move-cell-down', ['c = 3', 'a = 1#!\nb = 2']],
    ['merge-cell-below', ['a = 1#!\nb = 2\n\nc = 3']],
    ['change-cell-to-markdown', ['a = 1#!\nb = 2', 'c = 3']],
  ])("the typist's cursor stays with its text through %s", async (command, texts) => {
    const cells = [code('a', 'a = 1\nb = 2'), code('c', 'c = 3')];
    const { people, settle } = await share(pairs[0], notebook(...cells));
    const [shaper, typist] = people;
    await typist.click(0, 'a = 1');
    await typist.type('#');
    await settle(['a = 1#\nb = 2', 'c = 3']);
    await typist.run('window.typedIn = panel.content.activeCell');
    await shaper.command(command, 0);
    const hasNewEditor = 'return typedIn.isDisposed && panel.content.activeCell.editor?.hasFocus()';
    await expect.poll(() => typist.run(hasNewEditor)).toBe(true);
    await settle(texts.map((text) => text.replace('!', '')));
    await typist.type('!');
    await settle(texts);
  });

  it('a file without cell ids takes back saved typing when it is reverted or edited', async () => {
    const file = (source: string) => ({
      ...notebook(...['a = 1', source].map((text) => ({ ...code('', text), id: undefined }))),
      nbformat_minor: 4,
    });
    const { people, path, settle } = await share(pairs[0], file('b = 1'));
    for (const source of ['b = 1', 'print("something else")']) {
      await people[0].click(1, 'b = 1');
      await people[0].type('23');
      await settle(['a = 1', 'b = 123']);
      await expect
        .poll(() => people[0].run('return panel.context.model.sharedModel.dirty'))
        .toBe(false);
      jupyter.write(path, file(source));
      await settle(['a = 1', source]);
      for (const tab of people)
        expect(await tab.run('return panel.context.model.sharedModel.stranded')).toEqual([]);
    }
  });

  it('deleting one of two cells leaves one', async () => {
    const { people, settle } = await share(pairs[0], notebook(code('a', 'one'), code('b', 'two')));
    await people[0].command('delete-cell', 0);
    await settle(['two']);
  });
});
