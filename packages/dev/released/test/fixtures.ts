import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as define from '@ydocs/define';
import { onTestFinished } from 'vitest';
import * as Y from 'yjs';
import { z } from 'zod';
import { defineBoard } from '../src/board.js';

export const fixtures = fileURLToPath(new URL('../fixtures', import.meta.url));

export const boardType = defineBoard(define, z);

export const bytesOf = (path: string) => new Uint8Array(readFileSync(join(fixtures, path)));

export const textOf = (path: string) => readFileSync(join(fixtures, path), 'utf8');

export const jsonOf = (path: string) => JSON.parse(textOf(path));

/** A folder that is removed after the test. */
export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), 'ydocs-released-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Opening a database changes it, so tests work on a copy. */
export function copyOf(path: string): string {
  const folder = scratch();
  cpSync(join(fixtures, path), folder, { recursive: true });
  return folder;
}

/** Applies stored updates to a model. */
export function load<Model extends { ydoc: Y.Doc }>(model: Model, ...paths: string[]): Model {
  for (const path of paths) Y.applyUpdate(model.ydoc, bytesOf(path));
  return model;
}

/** Exchanges updates, and then the repairs that they cause. */
export function sync(a: { ydoc: Y.Doc }, b: { ydoc: Y.Doc }): void {
  for (let round = 0; round < 3; round++) {
    Y.applyUpdate(a.ydoc, Y.encodeStateAsUpdate(b.ydoc));
    Y.applyUpdate(b.ydoc, Y.encodeStateAsUpdate(a.ydoc));
  }
}
