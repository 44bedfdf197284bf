import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { remote, TOKEN, until } from '../../server/test/setup.js';
import { bin } from './project.js';

/** Runs `ydocs serve` in a process of its own. */
export async function serve(root, args = ['--token', TOKEN], nodeFlags = []) {
  const child = spawn(process.execPath, [...nodeFlags, bin, 'serve', '.', '--port', '0', ...args], {
    cwd: root,
  });
  const exited = once(child, 'close');
  const stop = async (signal) => (child.kill(signal), (await exited)[0]);
  onTestFinished(() => stop('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name in output) child[name].on('data', (data) => (output[name] += data));
  await until(() => expect(output.stdout, output.stderr).toMatch(/^Serving at .*\n/));
  return { ...remote(/http:[^?\n]+/.exec(output.stdout)[0]), output, stop };
}
