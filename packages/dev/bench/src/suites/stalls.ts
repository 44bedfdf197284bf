// How long the server's event loop is held up by one large room, and what an autosave writes.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import type { YFile } from '@ydocs/file';
import { fileType } from '@ydocs/file/type';
import type { YNotebook } from '@ydocs/notebook';
import { notebookType } from '@ydocs/notebook/type';
import { Registry } from '@ydocs/registry';
import { createServer, type DocumentServer } from '@ydocs/server';
import { median, table } from '../measure.js';
import { Client } from '../server/client.js';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const NEVER = 3_600_000;

function notebookOf(count: number, imageBytes: number): string {
  const cells = Array.from({ length: count }, (_, i) => {
    const data = { 'image/png': randomBytes(imageBytes * 0.75).toString('base64') };
    const output = imageBytes
      ? { data, metadata: {}, output_type: 'display_data' }
      : { name: 'stdout', output_type: 'stream', text: [`${i}\n`] };
    const source = [`x = f(${i})\n`, 'plot(x)'];
    return {
      cell_type: 'code',
      execution_count: i,
      id: `c${i}`,
      metadata: {},
      outputs: [output],
      source,
    };
  });
  return `${JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 5 }, null, 1)}\n`;
}

function serve(root: string): Promise<DocumentServer> {
  const registry = new Registry([notebookType, fileType]);
  return createServer({ root, registry, saveInterval: NEVER, pollInterval: NEVER });
}

async function inFolder<T>(work: (root: string) => Promise<T>): Promise<T> {
  const root = mkdtempSync(join(tmpdir(), 'ydocs-bench-'));
  return work(root).finally(() => rmSync(root, { recursive: true }));
}

/** The milliseconds that a job takes, and the longest stall meanwhile. */
async function watch(job: () => Promise<unknown>): Promise<[ms: number, stall: number]> {
  gc!();
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await setTimeout(20);
  delays.reset();
  await setTimeout(5);
  const start = performance.now();
  await job();
  const ms = performance.now() - start;
  await setTimeout(5);
  delays.disable();
  return [ms, delays.max / 1e6];
}

/** Gives the job of a new client: it ends when that has been sent the document. */
async function joining(server: DocumentServer, id: string): Promise<() => Promise<Client>> {
  const base = (await server.listen()).replace('http', 'ws');
  const url = `${base}api/collaboration/room/${id}?token=${server.token}`;
  return () => Client.join({ url }, () => {});
}

async function jobsOn(root: string, text: string): Promise<Record<string, [number, number]>> {
  const file = join(root, 'n.ipynb');
  writeFileSync(file, text);
  const first = await serve(root);
  const room = await first.room<YNotebook>('n.ipynb');
  const opening = await watch(await joining(first, room.id));
  await room.edit((notebook) => notebook.getCell(1).updateSource(0, 0, '# typed\n'));
  const saving = await watch(() => room.save());
  const saved = await readFile(file, 'utf8');
  assert.ok(saved.includes('# typed'));
  await writeFile(file, saved.replace('x = f(2)', 'x = g(2)'));
  await setTimeout(200);
  const merging = await watch(() => room.save());
  assert.match(await room.edit((notebook) => notebook.getCell(2).getSource()), /g\(2\)/);
  const listing = await watch(() => room.versions());
  await first.close();
  const second = await serve(root);
  const again = await second.room('n.ipynb');
  const reopening = await watch(await joining(second, again.id));
  await second.close();
  return {
    Opening: opening,
    'Opening again': reopening,
    Saving: saving,
    'Merging a change': merging,
    'Listing versions': listing,
  };
}

async function stalls(): Promise<void> {
  const row = table('Notebook', 'Job', 'Job, ms', 'Longest stall, ms', 'Share');
  const notebooks = { '50 MB': notebookOf(250, 200_000), '20,000 cells': notebookOf(20_000, 0) };
  for (const [name, text] of Object.entries(notebooks)) {
    const rounds: Record<string, [number, number]>[] = [];
    while (rounds.length < ROUNDS) rounds.push(await inFolder((root) => jobsOn(root, text)));
    for (const job of Object.keys(rounds[0])) {
      const [ms, stall] = [0, 1].map((i) => median(rounds.map((round) => round[job][i])));
      row(name, job, ms, stall, `${((100 * stall) / ms).toFixed(1)}%`);
    }
  }
}

/** What this process has passed to `write`. */
const written = (): number =>
  Number(/^wchar: (\d+)/m.exec(readFileSync('/proc/self/io', 'utf8'))![1]);

async function writes(root: string): Promise<void> {
  const file = join(root, 'a.txt');
  writeFileSync(file, randomBytes(2_500_000).toString('hex').replace(/.{60}/g, '$&\n'));
  const server = await serve(root);
  const room = await server.room<YFile>('a.txt');
  await room.hold();
  const ratios: number[] = [];
  for (let save = 0; save < 20; save++) {
    const before = written();
    await room.edit((text) => text.updateSource(save * 250_000, save * 250_000, 'x'));
    await room.save();
    ratios.push((written() - before) / statSync(file).size);
  }
  await server.close();
  table('A keystroke and a save', 'Median, of the file', 'Most')(
    '5 MB of text',
    median(ratios),
    Math.max(...ratios),
  );
}

export default async function run(): Promise<void> {
  await stalls();
  console.log();
  if (process.platform === 'linux') await inFolder(writes);
}
