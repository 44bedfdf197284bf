import { existsSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';

/** One prepared run. Only `run` is timed; `check` proves that it did the work. */
export interface Trial {
  run(): unknown;
  check?(): void;
  dispose?(): unknown;
}

/** Medians: the time of a run, and the heap that its set-up and it retain. */
export interface Result {
  ms: number;
  megabytes: number;
}

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

async function settledHeap(): Promise<number> {
  // Lumino lets go of disconnected receivers a tick later.
  gc!();
  await setTimeout(5);
  gc!();
  return process.memoryUsage().heapUsed;
}

async function measure(prepare: () => Trial | Promise<Trial>): Promise<Result> {
  const before = await settledHeap();
  const trial = await prepare();
  await settledHeap();
  const start = performance.now();
  await trial.run();
  const ms = performance.now() - start;
  const megabytes = ((await settledHeap()) - before) / 1e6;
  trial.check?.();
  await trial.dispose?.();
  return { ms, megabytes };
}

/** Runs the contenders in rotating order, after one round to warm up. */
export async function compare<Name extends string>(
  contenders: Record<Name, () => Trial | Promise<Trial>>,
  rounds = 5,
): Promise<Record<Name, Result>> {
  const names = Object.keys(contenders) as Name[];
  const samples = names.map((): Result[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const i = (round + turn) % names.length;
      const result = await measure(contenders[names[i]]);
      if (round > 0) samples[i].push(result);
    }
  }
  const medians = samples.map((results) => ({
    ms: median(results.map(({ ms }) => ms)),
    megabytes: median(results.map(({ megabytes }) => megabytes)),
  }));
  return Object.fromEntries(names.map((name, i) => [name, medians[i]])) as Record<Name, Result>;
}

/** Three significant digits. */
export function figure(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString('en-US');
}

/** Prints a Markdown table's heading, and returns a function that prints a row. */
export function table(...headings: string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void =>
    console.log(
      `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`,
    );
  row(...headings);
  row(...headings.map(() => '---'));
  return row;
}

/** Recorded typing: each patch is a position, a count to delete and a text to insert. */
export interface Trace {
  endContent: string;
  txns: { patches: [number, number, string][] }[];
}

/** One of the public traces, or undefined (and a line that says so) without them. */
export function readTrace(name: string): Trace | undefined {
  const file = new URL(`../../../../shared/data/traces/${name}.json.gz`, import.meta.url);
  if (existsSync(file)) return JSON.parse(gunzipSync(readFileSync(file)).toString()) as Trace;
  console.log(`Skipped ${name}: ../shared/data is absent`);
  return undefined;
}
