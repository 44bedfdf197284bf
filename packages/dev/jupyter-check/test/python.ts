import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import * as Y from 'yjs';

export const python = fileURLToPath(new URL('../../../../.venv/bin/python', import.meta.url));
if (!existsSync(python)) throw new Error('No .venv: see packages/dev/jupyter-check/README.md');

export const base64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64');

/** A `jupyter_ydoc` model in a process of its own. `python/peer.py` has the commands. */
export function pythonPeer(kind: 'blob' | 'file' | 'notebook') {
  const script = fileURLToPath(new URL('../python/peer.py', import.meta.url));
  const child = spawn(python, [script, kind], { stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill());
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const ask = async (...command: unknown[]) => {
    child.stdin.write(`${JSON.stringify(command)}\n`);
    const { done, value } = await lines.next();
    if (done) throw new Error(`Python failed on ${String(command[0])}`);
    return JSON.parse(value);
  };
  /** Python's changes go first, and the model's repairs follow them back. */
  const sync = async ({ ydoc }: { ydoc: Y.Doc }) => {
    Y.applyUpdate(ydoc, Buffer.from(await ask('state'), 'base64'));
    await ask('apply', base64(Y.encodeStateAsUpdate(ydoc)));
  };
  return { ask, sync };
}
