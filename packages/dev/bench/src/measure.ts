import { existsSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';

/** One prepared run. Only `run` is timed; `check` proves that it did the work. */
export interface Trial {
  run(): unknown;
  check?(): void;
  dispose?(): unknown;
}

/** The median time of a run. */
export interface Result {
  ms: number;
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

type Prepare = () => Trial | Promise<Trial>;

async function time(prepare: Prepare): Promise<number> {
  const trial = await prepare();
  // A forced full collection would throw away optimised code, and time the compiler instead.
  gc!({ type: 'minor' });
  await setTimeout(20);
  const start = performance.now();
  await trial.run();
  const ms = performance.now() - start;
  trial.check?.();
  await trial.dispose?.();
  return ms;
}

/** The megabytes of heap that a trial's set-up and run retain. */
export async function heapOf(prepare: Prepare): Promise<number> {
  const once = async (): Promise<number> => {
    const before = await settledHeap();
    const trial = await prepare();
    await trial.run();
    const megabytes = ((await settledHeap()) - before) / 1e6;
    await trial.dispose?.();
    return megabytes;
  };
  // What an earlier trial left can be freed late, and make one reading too low.
  return median([await once(), await once(), await once()]);
}

/** Runs the contenders in rotating order, after one round to warm up. */
export async function compare<Name extends string>(
  contenders: Record<Name, Prepare>,
  rounds = 5,
): Promise<Record<Name, Result>> {
  const names = Object.keys(contenders) as Name[];
  const samples = names.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const i = (round + turn) % names.length;
      const ms = await time(contenders[names[i]]);
      if (round > 0) samples[i].push(ms);
    }
  }
  const results = names.map((name, i) => [name, { ms: median(samples[i]) }]);
  return Object.fromEntries(results) as Record<Name, Result>;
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
  const file = new URL(`../../../../../shared/data/traces/${name}.json.gz`, import.meta.url);
  if (existsSync(file)) return JSON.parse(gunzipSync(readFileSync(file)).toString()) as Trace;
  console.log(`Skipped ${name}: ../shared/data is absent`);
  return undefined;
}
