import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { sidecarPath, writeSidecar } from '@ydocs/annotations';
import { NotebookError, readNotebook, writeNotebook } from '@ydocs/nbformat';
import { validateNotebook } from '@ydocs/schema';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { editConcurrently } from './edit.js';
import { review } from './review.js';

const sample = fileURLToPath(new URL('../../playground/samples/growth.ipynb', import.meta.url));
// Package managers run scripts from the root, and say in INIT_CWD where the user was.
const path = resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? sample);

function textOf(bytes: Uint8Array): string {
  const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]];
  return new TextDecoder(encoding).decode(bytes);
}

function run(): void {
  const original = readFileSync(path);
  const { content, warnings } = readNotebook(original);
  console.log(`Opened ${path}: format 4.${content.nbformat_minor}, ${content.cells.length} cells.`);
  for (const { path, message } of warnings) console.log(`  warning ${path}: ${message}`);

  const notebook = editConcurrently(content);
  const notes = review(notebook, pathToFileURL(path).href.replace(/[|^]/g, encodeURIComponent));
  const result = notebook.toJSON();

  const { valid, issues } = validateNotebook(result);
  console.log(valid ? 'The result is valid.' : 'The result is not valid:');
  for (const { path, message } of issues) console.log(`  ${path}: ${message}`);

  const saved = writeNotebook(result, { like: original });
  const copy = join(mkdtempSync(join(tmpdir(), 'ydocs-demo-')), basename(path));
  writeFileSync(copy, saved);
  writeFileSync(sidecarPath(copy), writeSidecar(notes.toJSON()));
  console.log(`Wrote ${copy}\nIts threads are in ${sidecarPath(copy)}\n`);
  const options = { context: 2, headerOptions: FILE_HEADERS_ONLY };
  console.log(
    createTwoFilesPatch(path, copy, textOf(original), textOf(saved), undefined, undefined, options),
  );
}

try {
  run();
} catch (error) {
  if (!(error instanceof NotebookError || (error instanceof Error && 'syscall' in error)))
    throw error;
  console.error(`${path}: ${error.message}`);
  process.exitCode = 1;
}
