// Installs the project outside the checkout, as users do, and runs the consumer programs there.
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { install, runConsumers, type Flavour } from './consumer.js';
import { contentFaults } from './contents.js';
import { publishingFaults } from './publishing.js';
import { failOn, run } from './run.js';
import { publishedPackages, readJson, root, type Manifest } from './workspace.js';

const packages = publishedPackages();
const scratch = mkdtempSync(join(tmpdir(), 'ydocs-install-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

const editorPeers = ['@codemirror/state', '@codemirror/view', 'y-codemirror.next'];

/** Copies a package that is installed in one folder, with the dependencies that a project lacks. */
function copyPackage(name: string, from: string, project: string): void {
  const target = join(project, 'node_modules', name);
  if (existsSync(target)) return;
  const source = realpathSync(join(from, 'node_modules', name));
  cpSync(source, target, { recursive: true });
  // pnpm keeps a package's dependencies beside it.
  const home = source.slice(0, source.lastIndexOf('node_modules'));
  for (const other of Object.keys(
    readJson<Manifest>(join(source, 'package.json')).dependencies ?? {},
  ))
    copyPackage(other, home, project);
}

async function check(flavour: Flavour, specs: string[], names: string[]): Promise<string[]> {
  const dir = join(scratch, flavour);
  mkdirSync(dir);
  install(dir, specs);
  const unasked = [...editorPeers, 'pg'].filter((name) =>
    existsSync(join(dir, 'node_modules', name)),
  );
  failOn(unasked.map((name) => `${name} is optional, and has been installed`));
  // From the checkout, since npm would build a git dependency again.
  for (const name of editorPeers) copyPackage(name, root, dir);
  console.log(`${names.join(', ')}: ${runConsumers(dir, flavour)} programs compile and run`);
  const faults: string[] = [];
  for (const installed of names.map((name) => join(dir, 'node_modules', name))) {
    faults.push(...contentFaults(installed), ...(await publishingFaults(installed)));
  }
  return faults;
}

/** Packs packages into a new folder, and returns the tarballs' paths. */
function pack(pnpm: string, names: string[]): string[] {
  const folder = mkdtempSync(join(scratch, 'tarballs-'));
  const args = [...names.map((name) => `--filter=${name}`), 'pack', '--pack-destination', folder];
  if (/\.[cm]?js$/.test(pnpm)) run(process.execPath, [pnpm, ...args]);
  else run(pnpm, args);
  return readdirSync(folder).map((file) => join(folder, file));
}

/** Installs the example plug-in beside our packages, and runs its own check there. */
function checkExample(pnpm: string, tarballs: string[]): void {
  const example = join(root, 'packages/examples/board');
  const dir = join(scratch, 'example');
  run(process.execPath, [
    createRequire(import.meta.url).resolve('typescript/bin/tsc'),
    '-b',
    example,
  ]);
  mkdirSync(dir);
  install(dir, [...tarballs, ...pack(pnpm, ['@ydocs/example-board'])]);
  copyFileSync(join(example, 'check/use.js'), join(dir, 'use.js'));
  run(process.execPath, ['use.js'], dir);
  console.log('@ydocs/example-board: discovered, edited on two replicas and validated');
}

async function checkTarballs(): Promise<string[]> {
  // Only pnpm turns `workspace:` into versions as it packs.
  const pnpm = process.env.npm_execpath ?? '';
  if (!pnpm.includes('pnpm')) return ['Run this check as: pnpm install:check'];
  const names = packages.map(({ manifest }) => manifest.name);
  const tarballs = pack(pnpm, names);
  checkExample(pnpm, tarballs);
  return check('single', tarballs, names);
}

function checkGit(): Promise<string[]> {
  return check('root', [`git+${pathToFileURL(root).href.replace(/\/$/, '')}`], ['ydocs']);
}

const checks = new Map([
  ['tarballs', checkTarballs],
  ['git', checkGit],
]);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...checks.keys()];
for (const name of chosen)
  failOn((await checks.get(name)?.()) ?? [`No check ${name}: use tarballs or git`]);
