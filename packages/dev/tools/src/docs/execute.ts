import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { childEnvironment } from '../run.js';
import { toJavaScript } from './compile.js';
import type { Project } from './project.js';

const TIMEOUT = 60_000;

/** The ports that pages use. Each becomes a free one, so no example meets another program's server. */
const PORTS = ['8888', '8889'];

/** An example may leave a server listening. The delay lets a late failure show before it is ended. */
const RUNNER = `await import('./page.js');\nsetTimeout(() => process.exit(), 500).unref();\n`;

interface Process {
  child: ChildProcess;
  /** Resolves when it ends: with its output if it failed, and otherwise with undefined. */
  failure: Promise<string | undefined>;
}

function startNode(args: string[], cwd: string): Process {
  const env = childEnvironment();
  const child = spawn(process.execPath, args, {
    cwd,
    env,
    timeout: TIMEOUT,
    killSignal: 'SIGKILL',
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  const failure = once(child, 'close').then(([status, signal]) =>
    status === 0 ? undefined : `${output}It ended with ${signal ?? `status ${status}`}`,
  );
  return { child, failure };
}

/** Gives a function that replaces the pages' ports in a text by ones that are free on loopback. */
async function choosePorts(): Promise<(text: string) => string> {
  const probes = PORTS.map(() => createServer().listen(0, '127.0.0.1'));
  await Promise.all(probes.map((probe) => once(probe, 'listening')));
  const free = probes.map((probe) => String((probe.address() as AddressInfo).port));
  await Promise.all(probes.map((probe) => once(probe.close(), 'close')));
  return (text) => text.replace(/\b\d{4}\b/g, (number) => free[PORTS.indexOf(number)] ?? number);
}

/** Runs a `ydocs` command and gives its failure. A server is left running, and added to `servers`. */
async function runCommand(
  { dir, bin }: Project,
  args: string[],
  servers: Process[],
): Promise<string | undefined> {
  if (!bin) return 'The page installs no package that has the command';
  const started = startNode([bin, ...args], dir);
  if (args[0] !== 'serve') return started.failure;
  servers.push(started);
  // The first output of a server is its address.
  const listening = once(started.child.stdout!, 'data').then(() => undefined);
  return Promise.race([listening, started.failure]);
}

function runCode({ page, dir }: Project, code: string): Promise<string | undefined> {
  writeFileSync(join(dir, 'page.js'), toJavaScript(code));
  writeFileSync(join(dir, 'run.js'), RUNNER);
  // Node 20 has WebSocket only with this flag, so a page that needs it must tell its reader.
  const flags = ['--experimental-websocket'].filter((flag) => page.prose.includes(flag));
  return startNode([...flags, '--enable-source-maps', 'run.js'], dir).failure;
}

/** Runs a page's `ydocs` commands in order and then its code, up to the first that fails. */
export async function execute(project: Project): Promise<void> {
  const { page, faults } = project;
  const withFreePorts = await choosePorts();
  const servers: Process[] = [];
  try {
    for (const args of page.commands) {
      const failure = await runCommand(project, args.map(withFreePorts), servers);
      if (failure === undefined) continue;
      faults.push(`${page.name}: "ydocs ${args.join(' ')}" fails\n${failure}`);
      return;
    }
    if (!page.runnableCode) return;
    const failure = await runCode(project, withFreePorts(page.runnableCode));
    if (failure !== undefined) faults.push(`${page.name}: fails when it is run\n${failure}`);
  } finally {
    for (const { child } of servers) child.kill('SIGKILL');
    await Promise.all(servers.map(({ failure }) => failure));
  }
}
