// `ydocs validate` beside Python's nbformat, each as a whole process on one folder.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compare, table, type Trial } from '../measure.js';

const COUNT = 300;
const python = process.env.PYTHON ?? '/usr/bin/python3';
const command = fileURLToPath(new URL('../../../../../dist/cli/lib/bin.js', import.meta.url));
const data = fileURLToPath(new URL('../../../../../../shared/data/notebooks', import.meta.url));

// `read` validates once, and the version stays as it is.
const script = `
import glob, sys, nbformat
files, invalid = glob.glob(sys.argv[1] + "/*.ipynb"), 0
for file in files:
    errors = {}
    nbformat.read(file, nbformat.NO_CONVERT, capture_validation_error=errors)
    invalid += bool(errors)
print(f"{len(files)} files checked, {invalid} invalid")`;

// The least that a validator on Node can do, if it uses `JSON.parse`.
const parseOnly = `console.log(fs.readdirSync('.')
  .filter((file) => JSON.parse(fs.readFileSync(file, 'utf8')).cells).length)`;

/** A third is prose. Each code cell has a stream and a result, and one in ten a plot. */
function generated(count: number): string {
  const lines = (n: number, text: string): string[] =>
    Array.from({ length: n }, (_, i) => `${text} ${i}\n`);
  const cells = Array.from({ length: count }, (_, i) => {
    const cell = { id: `cell-${i}`, metadata: {}, source: lines(6, 'level = tides.mean(axis) +') };
    if (i % 3 === 2) return { ...cell, cell_type: 'markdown' };
    const plot = i % 10 === 0 && { 'image/png': 'iVBORw0K'.repeat(2500) };
    const data = { 'text/plain': lines(5, '12:00  1.82  rising'), ...plot };
    const outputs = [
      { output_type: 'stream', name: 'stdout', text: lines(4, 'reading station') },
      { output_type: 'execute_result', execution_count: i, metadata: {}, data },
    ];
    return { ...cell, cell_type: 'code', execution_count: i, outputs };
  });
  return JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 5 }, null, 1);
}

function publicNotebooks(): string[] {
  return readFileSync(join(data, 'index.tsv'), 'utf8')
    .split('\n')
    .map((line) => line.split('\t'))
    .filter(([, version, verdict]) => verdict === 'valid' && version.startsWith('4'))
    .map(([file]) => readFileSync(join(data, file), 'utf8'));
}

function processTrial(cwd: string, expected: string, program: string, ...args: string[]): Trial {
  // Node would spend its start-up reading these certificates, which neither side uses.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  let output: string;
  return {
    run: () => {
      output = spawnSync(program, args, { cwd, env, encoding: 'utf8' }).stdout;
    },
    check: () => assert.equal(output, expected),
  };
}

export default async function (): Promise<void> {
  if (spawnSync(python, ['-c', 'import nbformat']).status !== 0)
    return console.log(`Skipped: ${python} has no nbformat. Set PYTHON to one that has.`);
  const sets = new Map([30, 100, 300].map((n) => [`Generated, ${n} cells`, [generated(n)]]));
  if (existsSync(data)) sets.set('Public test notebooks', publicNotebooks());
  else console.log('Skipped the public notebooks: ../shared/data is absent');

  const row = table(
    `${COUNT} notebooks`,
    'MB',
    'nbformat, ms',
    'ydocs, ms',
    'Ratio',
    'Parse only, ms',
  );
  for (const [name, notebooks] of sets) {
    const dir = mkdtempSync(join(tmpdir(), 'ydocs-bench-'));
    try {
      for (let i = 0; i < COUNT; i++)
        writeFileSync(join(dir, `${i}.ipynb`), notebooks[i % notebooks.length]);
      const bytes = readdirSync(dir).reduce((sum, f) => sum + readFileSync(join(dir, f)).length, 0);
      const verdict = `${COUNT} files checked, 0 invalid\n`;
      const { peer, ours, floor } = await compare({
        peer: () => processTrial(dir, verdict, python, '-W', 'ignore', '-c', script, dir),
        ours: () => processTrial(dir, verdict, process.execPath, command, 'validate', dir),
        floor: () => processTrial(dir, `${COUNT}\n`, process.execPath, '-e', parseOnly),
      });
      row(name, bytes / 1e6, peer.ms, ours.ms, peer.ms / ours.ms, floor.ms);
    } finally {
      rmSync(dir, { recursive: true });
    }
  }
}
