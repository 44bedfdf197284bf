import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeFiles, type Release } from './release.js';
import { samples } from './samples.js';

/** A served folder as SIGKILL left it. Nothing may open it afterwards: that would recover it. */
export function writeServed({ checkout }: Release, folder: string): void {
  for (const name of ['tides.ipynb', 'notes.txt', 'plan.board'] as const) {
    writeFiles(join(folder, 'root'), { [name]: samples[name] });
  }
  const script = fileURLToPath(new URL('doomed-server.ts', import.meta.url));
  const args = [...process.execArgv, script, checkout, folder];
  const { signal } = spawnSync(process.execPath, args, { stdio: 'inherit' });
  if (signal !== 'SIGKILL') throw new Error('The server ended before it could be killed');
}
