// Builds the extension into a wheel, in the folder `wheels` of the checkout. It needs Python with pip.
// JupyterLab's packages are large, so they are installed only here, in a scratch folder.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { run } from '../../dev/tools/src/run.js';
import { readJson, root, type Manifest } from '../../dev/tools/src/workspace.js';

const source = join(root, 'packages/jupyterlab');
const manifest = readJson<Manifest & { jupyterlab: object }>(join(source, 'package.json'));
const dir = mkdtempSync(join(tmpdir(), 'ydocs-wheel-'));
process.on('exit', () => rmSync(dir, { recursive: true }));

function installBuilder(): void {
  cpSync(join(source, 'builder'), dir, { recursive: true });
  run('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline'], dir);
}

function checkTypes(): void {
  const modules = join(dir, 'node_modules');
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'ES2022',
    module: 'ESNext',
    moduleResolution: 'Bundler',
    types: [],
    paths: {
      '@jupyter/*': [`${modules}/@jupyter/*`],
      '@jupyterlab/*': [`${modules}/@jupyterlab/*`],
    },
  };
  const project = join(dir, 'types.json');
  writeFileSync(
    project,
    JSON.stringify({ compilerOptions, files: [join(source, 'src/index.ts')] }),
  );
  run(process.execPath, [
    createRequire(import.meta.url).resolve('typescript/bin/tsc'),
    '-p',
    project,
  ]);
}

/** Our models go into the bundle under their own names. Yjs and Lumino are the application's. */
async function buildExtension(): Promise<void> {
  const { name, version, peerDependencies, jupyterlab } = manifest;
  await build({
    entryPoints: [join(source, 'src/index.ts')],
    outfile: join(dir, 'index.js'),
    bundle: true,
    format: 'esm',
    target: 'es2022',
    tsconfigRaw: {},
    external: ['yjs', '@lumino/*', ...Object.keys(peerDependencies!)],
  });
  const extension = { name, version, main: 'index.js', dependencies: peerDependencies, jupyterlab };
  writeFileSync(join(dir, 'package.json'), JSON.stringify(extension, null, 2));
  const core = 'node_modules/@jupyterlab/core-meta/core.package.json';
  const builder = 'node_modules/@jupyter/builder/lib/build-labextension.js';
  run(process.execPath, [builder, '--core-package-file', core, dir], dir);
}

function buildWheel(): void {
  const wheels = join(root, 'wheels');
  const project = join(dir, 'wheel');
  cpSync(join(dir, 'labextension'), join(project, 'labextension'), { recursive: true });
  cpSync(join(source, 'pyproject.toml'), join(project, 'pyproject.toml'));
  cpSync(join(root, 'LICENSE'), join(project, 'LICENSE'));
  rmSync(wheels, { recursive: true, force: true });
  run(process.env.PYTHON ?? 'python3', [
    '-m',
    'pip',
    'wheel',
    '--no-deps',
    '--wheel-dir',
    wheels,
    project,
  ]);
  console.log(`The wheel is in ${wheels}`);
}

installBuilder();
checkTypes();
await buildExtension();
buildWheel();
