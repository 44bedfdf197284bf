import { spawnSync } from 'node:child_process';
import { root } from './workspace.js';

/** Prints the faults and ends the process, unless there are none. */
export function failOn(faults: string[]): void {
  if (faults.length === 0) return;
  console.error(faults.join('\n'));
  process.exit(1);
}

/** The environment without a package manager's settings, which point a child at this checkout. */
export function childEnvironment(): NodeJS.ProcessEnv {
  const inherited = /^npm_(package_|lifecycle_|config_(local_prefix|user_agent|dir|recursive)$)/;
  return Object.fromEntries(Object.entries(process.env).filter(([k]) => !inherited.test(k)));
}

/** Runs a program to its end. A failure prints its output and ends this process. */
export function run(command: string, args: string[], cwd: string = root): void {
  const env = childEnvironment();
  const result = spawnSync(command, args, { cwd, env, encoding: 'utf8', maxBuffer: Infinity });
  if (result.status === 0) return;
  const output = result.error?.message ?? result.stdout + result.stderr;
  failOn([output, `Failed in ${cwd}: ${command} ${args.join(' ')}`]);
}
