// Runs the page that the manual begins with, as it is printed there.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { connect } from '@ydocs/client';
import { YNotebook } from '@ydocs/notebook';
import { freePort, launchChromium } from '@ydocs/test-helpers';
import ts from 'typescript';
import { build, preview } from 'vite';
import { afterAll, afterEach, beforeAll, beforeEach, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { code, notebook, press, select, texts } from '../../../examples/playground/test/fixture.js';
import { parsePage } from '../../tools/src/docs/page.js';

const root = fileURLToPath(new URL('../../../..', import.meta.url));
const manual = readFileSync(join(root, 'docs/getting-started.md'), 'utf8');
const block = (language: string) =>
  new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'm').exec(manual)![1];
const dir = mkdtempSync(join(tmpdir(), 'ydocs-started-'));
const file = join(dir, 'notebooks/analysis.ipynb');
const saved = () =>
  JSON.parse(readFileSync(file, 'utf8')).cells.map(({ source }) => [source].flat().join(''));
const faults: string[] = [];
let browser, site, server, ports;

const withPorts = (text: string) => text.replace(/\b(8888|5173)\b/g, (port) => ports[port]);
const { packages, commands } = parsePage('getting-started.md', manual);

async function serve() {
  const args = [join(root, 'dist/cli/lib/bin.js'), ...commands[0].map(withPorts)];
  server = spawn(process.execPath, args, { cwd: dir, stdio: ['ignore', 'pipe', 'ignore'] });
  await once(server.stdout, 'data');
}

async function stop() {
  if (server.kill()) await once(server, 'exit');
}

async function visit(context?, name = 'Author') {
  const page = await (context ?? (await browser.newContext())).newPage();
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('dialog', (dialog) => dialog.accept(dialog.message() === 'Comment' ? '<b>Why?' : name));
  await page.goto(withPorts('http://127.0.0.1:5173/'));
  await page.getByText('saved').waitFor();
  return page;
}

beforeAll(async () => {
  ports = { 8888: await freePort(), 5173: await freePort() };
  for (const name of packages) {
    const link = join(dir, 'node_modules', name);
    const own = join(root, 'packages/dev/frontend-tests/node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync({ ydocs: root, yjs: join(root, 'node_modules/yjs') }[name] ?? own, link);
  }
  writeFileSync(join(dir, 'index.html'), block('html'));
  writeFileSync(join(dir, 'app.tsx'), withPorts(block('tsx')));
  const config = { root: dir, configFile: false, logLevel: 'error' } as const;
  await build(config);
  site = await preview({
    ...config,
    preview: { host: '127.0.0.1', port: ports[5173], strictPort: true },
  });
  browser = await launchChromium();
});
beforeEach(async () => {
  rmSync(dirname(file), { recursive: true, force: true });
  mkdirSync(dirname(file));
  writeFileSync(
    file,
    JSON.stringify(notebook([code('a', 'alpha'), code('b', 'beta'), code('c', 'gamma')])),
  );
  await serve();
});
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  await stop();
  expect(faults.splice(0)).toEqual([]);
});
afterAll(async () => {
  await browser?.close();
  await site?.close();
  rmSync(dir, { recursive: true });
});

it('type-checks, and has at most twenty lines beyond its markup', () => {
  const path = join(dir, 'app.tsx');
  const { ESNext } = ts.ModuleKind;
  const program = ts.createProgram([path], {
    strict: true,
    skipLibCheck: true,
    jsx: ts.JsxEmit.ReactJSX,
    module: ESNext,
    target: ts.ScriptTarget.ES2023,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
  });
  const source = program.getSourceFile(path)!;
  expect(ts.getPreEmitDiagnostics(program, source).map(({ messageText }) => messageText)).toEqual(
    [],
  );

  // Markup is a JSX expression with its parentheses. Every other line counts, imports too.
  let rest = source.text;
  const visit = (node) => {
    const inner = ts.isParenthesizedExpression(node) ? node.expression : node;
    if (ts.isJsxElement(inner) || ts.isJsxSelfClosingElement(inner))
      rest = rest.replace(node.getText(source), 'markup');
    else node.forEachChild(visit);
  };
  visit(source);
  expect(rest.split('\n').filter(Boolean).length).toBeLessThanOrEqual(20);
});

it('shares typing, cursors and comments', async () => {
  const [a, b] = [await visit(), await visit(undefined, 'Reviewer')];
  await select(b.getByRole('textbox').first(), 1, 4);
  await press(b, 'Control+Alt+m');
  await expect.poll(() => a.locator('.cm-ySelectionInfo').allTextContents()).toEqual(['Reviewer']);
  await expect.poll(() => a.locator('.cm-thread').allTextContents()).toEqual(['lph']);
  expect(await a.locator('aside').textContent()).toContain('<b>Why?');
  await select(a.getByRole('textbox').last(), 0);
  await a.keyboard.type('x\n');
  await expect.poll(saved).toEqual(['alpha', 'beta', 'x\ngamma']);
});

it('keeps the focus, the selection, undo and a composition through moves', async () => {
  const [a, b] = [await visit(), await visit()];
  const moveUp = (index: number) => b.getByRole('button', { name: 'Move up' }).nth(index).click();
  const ime = await a.context().newCDPSession(a);
  const compose = (text: string) =>
    ime.send('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });
  await select(a.getByRole('textbox').first(), 1, 3);
  await moveUp(1);
  await expect.poll(() => texts(a)).toEqual(['beta', 'alpha', 'gamma']);
  await a.keyboard.type('-');
  await compose('に');
  await compose('にほ');
  await expect.poll(() => texts(b)).toEqual(['beta', 'a-にほha', 'gamma']);
  await moveUp(2);
  await expect.poll(saved).toEqual(['beta', 'gamma', 'a-にほha']);
  await moveUp(2);
  await compose('にほん');
  await moveUp(1);
  await expect.poll(saved).toEqual(['a-にほんha', 'beta', 'gamma']);
  await moveUp(1);
  await expect.poll(saved).toEqual(['beta', 'a-にほんha', 'gamma']);
  await moveUp(2);
  await expect.poll(saved).toEqual(['beta', 'gamma', 'a-にほんha']);
  await ime.send('Input.insertText', { text: '日本' });
  await expect.poll(() => texts(a)).toEqual(['beta', 'gamma', 'a-日本ha']);
  await a.waitForTimeout(600);
  await a.keyboard.type('!');
  await expect.poll(saved).toEqual(['beta', 'gamma', 'a-日本!ha']);
  await press(a, 'Control+z');
  await expect.poll(saved).toEqual(['beta', 'gamma', 'a-日本ha']);
});

it('keeps every key in its place while a peer merges and splits the cell', async () => {
  const page = await visit();
  const peer = new YNotebook();
  onTestFinished(() => peer.dispose());
  await connect(peer, {
    url: withPorts('http://127.0.0.1:8888/'),
    token: 'secret',
    path: 'analysis.ipynb',
    WebSocket,
  });
  await select(page.getByRole('textbox').nth(1), 4);
  const typing = page.keyboard.type('0123456789ABCDEFGHIJ', { delay: 100 });
  await expect.poll(() => peer.cells[1].source).toMatch(/2/);
  peer.mergeCells(0);
  await expect.poll(() => peer.cells[0].source).toMatch(/9/);
  peer.splitCell(0, [3]);
  await typing;
  await expect.poll(saved).toEqual(['alp', 'ha\n\nbeta0123456789ABCDEFGHIJ', 'gamma']);
});

it('opens and edits with no server, and loses nothing to a reload', async () => {
  const page = await visit();
  await stop();
  await page.reload();
  await select(page.getByRole('textbox').first(), 0);
  await page.keyboard.type('offline ');
  await page.reload();
  await expect.poll(() => texts(page)).toEqual(['offline alpha', 'beta', 'gamma']);
  await page.getByText('offline', { exact: true }).waitFor();
  await serve();
  await page.getByText('saved').waitFor();
  expect(saved()).toEqual(['offline alpha', 'beta', 'gamma']);
});

it('keeps the keys that IndexedDB had not written when the page went', async () => {
  const page = await visit();
  await stop();
  await page.reload();
  await select(page.getByRole('textbox').first(), 0);
  // A transaction that never ends holds up all later writes, and goes with the page.
  await page.evaluate(async () => {
    const [{ name }] = await indexedDB.databases();
    const opening = indexedDB.open(name!);
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const store = opening.result.transaction('updates', 'readwrite').objectStore('updates');
    const spin = () => (store.count().onsuccess = spin);
    spin();
    IDBTransaction.prototype.commit = () => {};
  });
  await page.keyboard.type('last ');
  for (let reloads = 0; reloads < 2; reloads++) {
    await page.reload();
    await expect.poll(() => texts(page)).toEqual(['last alpha', 'beta', 'gamma']);
  }
  expect(await page.evaluate(() => Object.keys(localStorage).join())).not.toMatch(/ydocs \[/);
  await serve();
  await page.getByText('saved').waitFor();
  expect(saved()).toEqual(['last alpha', 'beta', 'gamma']);
});

it('loads afresh once in each tab when the history is lost, and the old text is a version', async () => {
  const context = await browser.newContext();
  const tabs = [await visit(context), await visit(context)];
  const loads = [0, 0];
  tabs.forEach((tab, i) => tab.on('load', () => loads[i]++));
  await stop();
  await select(tabs[0].getByRole('textbox').first(), 0);
  await tabs[0].keyboard.type('unsent ');
  rmSync(join(dirname(file), '.ydocs'), { recursive: true });
  writeFileSync(file, JSON.stringify(notebook([code('n', 'new')])));
  await serve();
  for (const tab of tabs) {
    await expect.poll(() => texts(tab).catch(() => [])).toEqual(['new']);
    await tab.getByText('saved').waitFor();
  }
  await tabs[0].waitForTimeout(3000);
  expect(loads).toEqual([1, 1]);
  const route = withPorts('http://127.0.0.1:8888/api/ydocs/versions/analysis.ipynb?token=secret');
  const { versions } = await (await fetch(route)).json();
  const all = await Promise.all(
    versions.map(async ({ id }) => (await fetch(`${route}&version=${id}`)).text()),
  );
  expect(all.join()).toContain('unsent alpha');
});
