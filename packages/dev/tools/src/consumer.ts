import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { failOn, run } from './run.js';
import { rewriteSpecifiers } from './specifiers.js';
import {
  entries,
  filesUnder,
  publishedPackages,
  readJson,
  root,
  type Manifest,
} from './workspace.js';

/** How a project depends on us: on the root package, or on the single ones. */
export type Flavour = 'root' | 'single';

/** Makes `dir` a project and installs the given packages in it with npm. */
export function install(dir: string, specs: string[]): void {
  const nodeTypes = readJson<Manifest>(join(root, 'package.json')).devDependencies?.['@types/node'];
  writeFileSync(join(dir, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  run('npm', ['install', '--no-audit', '--no-fund', `@types/node@${nodeTypes}`, ...specs], dir);
}

/** The folders of programs, each with a prefix that keeps its files' names apart from the others'. */
function programFolders(): [prefix: string, folder: string][] {
  const releases = join(root, 'packages/dev/released/fixtures');
  const names = readdirSync(releases).filter((name) => /^v\d+$/.test(name));
  return [
    ...names.map((name): [string, string] => [`${name}-`, join(releases, name, 'consumers')]),
    ['next-', join(root, 'packages/dev/tools/consumers')],
  ];
}

function programs(flavour: Flavour): Map<string, string> {
  const specifiers = publishedPackages()
    .flatMap(entries)
    .filter(({ isPublic }) => isPublic || flavour === 'single')
    .map(({ specifier }) => specifier);
  const everyEntry = specifiers.map((name, i) => `export * as entry${i} from '${name}';\n`);
  const found = new Map([['every-entry.ts', everyEntry.join('')]]);
  for (const [prefix, folder] of programFolders()) {
    for (const file of filesUnder(folder).filter((name) => name.endsWith('.ts'))) {
      if (flavour === 'single' && file.endsWith('.root.ts')) continue;
      found.set(prefix + file, readFileSync(join(folder, file), 'utf8'));
    }
  }
  return found;
}

function compile(dir: string, files: string[]): string[] {
  const options: ts.CompilerOptions = {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    strict: true,
    skipLibCheck: false,
    types: ['node'],
    typeRoots: [join(dir, 'node_modules/@types')],
  };
  const program = ts.createProgram(files, options);
  program.emit();
  // Faults in other people's declarations are not ours to fix.
  const foreign = /node_modules\/(?!@?ydocs\/)/;
  const diagnostics = program
    .getSourceFiles()
    .filter(({ fileName }) => !foreign.test(fileName))
    .flatMap((file) => ts.getPreEmitDiagnostics(program, file));
  const host = ts.createCompilerHost(options);
  return diagnostics.map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}

/** Type-checks and runs the consumer programs in a project, and returns how many there are. */
export function runConsumers(dir: string, flavour: Flavour): number {
  const files = [...programs(flavour)].map(([name, code]) => {
    const path = join(dir, name);
    const text = flavour === 'root' ? rewriteSpecifiers(code, (from) => from.slice(1)) : code;
    writeFileSync(path, text);
    return path;
  });
  failOn(compile(dir, files));
  const project = new Set(readdirSync(dir));
  for (const file of files) {
    run(process.execPath, [file.replace(/\.ts$/, '.js')], dir);
    // Programs of different releases may write files of the same name.
    for (const name of readdirSync(dir)) {
      if (!project.has(name)) rmSync(join(dir, name), { recursive: true });
    }
  }
  return files.length;
}
