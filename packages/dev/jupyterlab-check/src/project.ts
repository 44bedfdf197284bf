// A scratch project with JupyterLab's packages, outside the checkout so that nothing leaks in.
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import ts from 'typescript';
import { filesUnder, readJson, root } from '../../tools/src/workspace.js';
import { childEnvironment } from '../../tools/src/run.js';

const template = join(root, 'packages/dev/jupyterlab-check/project');

/** The fields of a package.json that an install recipe sets. */
export interface Recipe {
  dependencies?: Record<string, string>;
  overrides?: Record<string, string>;
}

/** Makes the project, which goes when the process ends. Nothing is installed yet. */
export function createProject(): string {
  const dir = mkdtempSync(join(tmpdir(), 'ydocs-peers-'));
  process.on('exit', () => rmSync(dir, { recursive: true }));
  cpSync(join(template, 'page'), join(dir, 'page'), { recursive: true });
  return dir;
}

/** Installs the locked packages. With a recipe, applies it to them, as a user who switches does. */
export async function install(dir: string, recipe?: Recipe, flags: string[] = []): Promise<void> {
  const manifest = readJson<Recipe>(join(template, 'package.json'));
  const dependencies = { ...manifest.dependencies, ...recipe?.dependencies };
  writeFileSync(
    join(dir, 'package.json'),
    JSON.stringify({ ...manifest, ...recipe, dependencies }),
  );
  cpSync(join(template, 'package-lock.json'), join(dir, 'package-lock.json'));
  const quiet = ['--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline'];
  const args = [recipe ? 'install' : 'ci', ...quiet, ...flags];
  await promisify(execFile)('npm', args, { cwd: dir, env: childEnvironment() });
}

/** The errors in the page's code and in every declaration that it reaches. */
export function typeErrors(dir: string): string[] {
  const files = filesUnder(join(dir, 'page')).map((file) => join(dir, 'page', file));
  // Many JupyterLab extensions still use the older resolution, which knows no `exports`.
  return (['Bundler', 'Node10'] as const).flatMap((resolution) => {
    const options: ts.CompilerOptions = {
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind[resolution],
      target: ts.ScriptTarget.ES2022,
      strict: true,
      esModuleInterop: true,
      skipLibCheck: false,
      types: [],
    };
    const host = { ...ts.createCompilerHost(options), getCurrentDirectory: (): string => dir };
    return ts
      .getPreEmitDiagnostics(ts.createProgram(files, options, host))
      .map((diagnostic) => `${ts.formatDiagnostic(diagnostic, host).trim()} (${resolution})`);
  });
}

/** The page's code as one script that sets the global `checks`, and the files that went in. */
export async function bundle(dir: string): Promise<{ code: string; inputs: string[] }> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: dir,
    entryPoints: ['page/index.ts'],
    bundle: true,
    write: false,
    metafile: true,
    globalName: 'checks',
    loader: { '.svg': 'text', '.css': 'empty', '.raw.css': 'text' },
    logLevel: 'error',
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}
