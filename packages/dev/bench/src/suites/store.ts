import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { YNotebook } from '@ydocs/notebook';
import {
  bindDocument,
  fileBackend,
  openStore,
  sqliteBackend,
  type Store,
  type StoreOptions,
} from '@ydocs/store';
import * as Y from 'yjs';
import { compare, readTrace, table, type Trace, type Trial } from '../measure.js';

const OUTPUTS = 72_000;
const backends = { SQLite: sqliteBackend, Files: fileBackend };
type Kind = keyof typeof backends;
const kinds = Object.keys(backends) as Kind[];

function open(kind: Kind, folder: string, options?: StoreOptions): Promise<Store> {
  return openStore(backends[kind](join(folder, 'store')), options);
}

function sizeOf(folder: string): number {
  return readdirSync(folder, { withFileTypes: true }).reduce((sum, entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name.startsWith('lock') ? sum : sum + sizeOf(path);
    return sum + (statSync(path, { throwIfNoEntry: false })?.size ?? 0);
  }, 0);
}

type Outputs = Y.Array<Y.Map<unknown>>;

const outputs: Record<string, { image: number; print: (list: Outputs, i: number) => void }> = {
  'Appended lines': { image: 0, print: appendLine },
  'Replaced output': { image: 0, print: replaceOutput },
  'Overwritten line, 1.5 MB notebook': { image: 1.5e6, print: overwriteLine },
};

function stream(text: string): { output_type: 'stream'; name: 'stdout'; text: string } {
  return { output_type: 'stream', name: 'stdout', text };
}

function appendLine(list: Outputs, i: number): void {
  const text = list.get(0).get('text') as Y.Text;
  text.insert(text.length, `${i % 10}\n`);
}

/** Inserts before it deletes: otherwise Yjs walks past every earlier output's tombstone. */
function replaceOutput(list: Outputs, i: number): void {
  list.insert(0, [new Y.Map(Object.entries(stream(`${i}`.repeat(40))))]);
  list.delete(1);
}

function overwriteLine(list: Outputs, i: number): void {
  const text = list.get(0).get('text') as Y.Text;
  text.delete(0, text.length);
  text.insert(0, `Step ${i}`);
}

interface Hour {
  updates: Uint8Array[];
  notebook: YNotebook;
}

/** Prints as a kernel's server would, with no model that observes each update. */
function record(work: string): Hour {
  const { image, print } = outputs[work];
  const first = new YNotebook();
  first.addCell({ cell_type: 'raw', source: randomBytes(image * 0.75).toString('base64') });
  first.addCell({ cell_type: 'code', outputs: [stream('')] });
  const ydoc = new Y.Doc();
  const updates: Uint8Array[] = [];
  ydoc.on('update', (update) => updates.push(update));
  Y.applyUpdate(ydoc, Y.encodeStateAsUpdate(first.ydoc));
  const list = ydoc.getArray<Y.Map<unknown>>('cells').get(1).get('outputs') as Outputs;
  for (let i = 0; i < OUTPUTS; i++) ydoc.transact(() => print(list, i));
  return { updates, notebook: new YNotebook({ ydoc }) };
}

async function busyHour(
  kind: Kind,
  folder: string,
  { updates, notebook }: Hour,
): Promise<number[]> {
  let time = 0;
  let peak = 0;
  const store = await open(kind, folder, { now: () => time });
  for (let i = 0; i < updates.length; i += 20) {
    await Promise.all(
      updates.slice(i, i + 20).map((update) => {
        time += 50;
        return store.append('a', update, { time });
      }),
    );
    peak = Math.max(peak, sizeOf(folder));
  }
  const size = sizeOf(folder);
  const state = Y.encodeStateAsUpdate(notebook.ydoc).length;
  assert.deepEqual(new YNotebook({ ydoc: await store.read('a') }).toJSON(), notebook.toJSON());
  await store.close();
  return [state, size, peak, 5 * state + 1e6].map((bytes) => bytes / 1e6);
}

async function opening(kind: Kind, folder: string, trace: Trace): Promise<number[][]> {
  let time = 0;
  const writer = await open(kind, folder, { now: () => time });
  const doc = new Y.Doc();
  const binding = await bindDocument(writer, 'a', doc);
  const text = doc.getText('source');
  for (const { patches } of trace.txns) {
    doc.transact(() => {
      for (const [at, count, inserted] of patches) {
        text.delete(at, count);
        text.insert(at, inserted);
      }
    });
    time += 200;
    if (time % 10_000 === 0) await binding.flush();
  }
  await binding.flush();
  const snapshot = Y.encodeStateAsUpdate(doc);
  const trial = (load: (into: Y.Doc) => unknown) => (): Trial => {
    const into = new Y.Doc();
    return {
      run: () => load(into),
      check: () => assert.equal(into.getText('source').toString(), trace.endContent),
    };
  };
  const measure = async (): Promise<number[]> => {
    const fromStore = trial(async (into) => {
      const store = await open(kind, folder);
      await store.read('a', into);
      await store.close();
    });
    const { ours, bare } = await compare(
      { ours: fromStore, bare: trial((into) => Y.applyUpdate(into, snapshot)) },
      15,
    );
    return [ours.ms, bare.ms, ours.ms / bare.ms];
  };
  const busy = await measure();
  await writer.close();
  return [busy, await measure()];
}

/** Each typist waits for an edit to be durable before the next. */
async function throughput(
  kind: Kind,
  folder: string,
  rooms: number,
  typists: number,
  edits: number,
): Promise<number> {
  const store = await open(kind, folder);
  const scripts = Array.from({ length: rooms * typists }, () => {
    const doc = new Y.Doc();
    const updates: Uint8Array[] = [];
    doc.on('update', (update) => updates.push(update));
    for (let i = 0; i < edits; i++) doc.getText('source').insert(i, 'x');
    return updates;
  });
  const start = performance.now();
  await Promise.all(
    scripts.map(async (updates, i) => {
      for (const update of updates)
        await store.append(`${i % rooms}`, update, { author: 'Editor' });
    }),
  );
  const seconds = (performance.now() - start) / 1000;
  assert.equal((await store.read('0')).getText('source').length, typists * edits);
  await store.close();
  return (rooms * typists * edits) / seconds;
}

export default async function store(): Promise<void> {
  const root = mkdtempSync(join(tmpdir(), 'ydocs-bench-'));
  const fresh = (): string => mkdtempSync(join(root, 'run-'));
  try {
    let row = table(
      '72,000 updates',
      'Back end',
      'State, MB',
      'Store, MB',
      'Peak, MB',
      'Limit, MB',
    );
    for (const work of Object.keys(outputs)) {
      const hour = record(work);
      for (const kind of kinds) row(work, kind, ...(await busyHour(kind, fresh(), hour)));
    }
    console.log();
    const trace = readTrace('seph-blog1');
    if (trace) {
      row = table('Opening `seph-blog1`', 'Back end', 'Store, ms', 'One snapshot, ms', 'Ratio');
      for (const kind of kinds) {
        const [busy, closed] = await opening(kind, fresh(), trace);
        row('Writer still open', kind, ...busy);
        row('Writer closed', kind, ...closed);
      }
      console.log();
    }
    row = table('Durable appends per second', '1 typist', '100 rooms of 5', 'Ratio');
    for (const kind of kinds) {
      const alone = await throughput(kind, fresh(), 1, 1, 1000);
      const together = await throughput(kind, fresh(), 100, 5, 500);
      row(kind, alone, together, together / alone);
    }
  } finally {
    rmSync(root, { recursive: true });
  }
}
