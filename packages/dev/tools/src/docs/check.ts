import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import ts from 'typescript';
import { publishedPackages, root } from '../workspace.js';
import { blocksOf, isRunnable, modulesOf } from './blocks.js';

/** What a fragment may use without declaring it. */
const GIVEN = `
declare const bytes: Uint8Array;
declare const text: string;
declare const notebook: import('@ydocs/notebook').YNotebook;
declare const readFile: typeof import('node:fs/promises').readFile;
declare const writeFile: typeof import('node:fs/promises').writeFile;
`;

/** Makes `dir` a project in which the built packages and the root's dependencies are installed. */
function link(dir: string): void {
  const links = new Map([['ydocs', root]]);
  const modules = join(root, 'node_modules');
  for (const entry of readdirSync(modules).filter((name) => !name.startsWith('.'))) {
    const names = entry.startsWith('@')
      ? readdirSync(join(modules, entry)).map((name) => `${entry}/${name}`)
      : [entry];
    for (const name of names) links.set(name, join(modules, name));
  }
  for (const { manifest, dir } of publishedPackages()) links.set(manifest.name, dir);
  links.set('y-websocket', join(root, 'packages/dev/tools/node_modules/y-websocket'));
  links.set('@jupyter/ydoc', join(root, 'packages/compat'));
  for (const [name, target] of links) {
    const path = join(dir, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    if (existsSync(target)) symlinkSync(target, path, 'junction');
  }
  writeFileSync(join(dir, 'package.json'), '{ "type": "module" }');
}

function checkIn(dir: string, pages: Map<string, string>): string[] {
  link(dir);
  const origins = new Map<string, { page: string; line: number }>();
  const runs = new Map<string, string>();
  [...pages].forEach(([page, text], number) => {
    const blocks = blocksOf(text);
    const fileOf = (index: number): string => `page${number}-${index}`;
    modulesOf(blocks, fileOf).forEach((code, index) => {
      writeFileSync(join(dir, `${fileOf(index)}.ts`), code);
      origins.set(`${fileOf(index)}.ts`, { page, line: blocks[index].line });
      if (isRunnable(text)) runs.set(page, `${fileOf(index)}.js`);
    });
  });
  writeFileSync(join(dir, 'given.d.ts'), GIVEN);
  const program = ts.createProgram(
    ['given.d.ts', ...origins.keys()].map((file) => join(dir, file)),
    {
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2023,
      strict: true,
      skipLibCheck: true,
      types: ['node'],
      typeRoots: [join(dir, 'node_modules/@types')],
    },
  );
  const faults = ts.getPreEmitDiagnostics(program).map(({ file, start = 0, messageText }) => {
    const message = ts.flattenDiagnosticMessageText(messageText, '\n');
    const origin = file && origins.get(basename(file.fileName));
    if (!origin) return message;
    runs.delete(origin.page);
    return `${origin.page}:${origin.line + file.getLineAndCharacterOfPosition(start).line}: ${message}`;
  });
  program.emit();
  for (const [page, file] of runs) {
    const options = { cwd: dir, encoding: 'utf8', timeout: 60_000 } as const;
    const { status, stderr, error } = spawnSync(process.execPath, [file], options);
    if (status !== 0) faults.push(`${page}: fails when it is run\n${error?.message ?? stderr}`);
  }
  return faults;
}

/** Compiles the `ts` blocks of pages, given by name, runs the pages that ask for it, and lists the faults. */
export function checkPages(pages: Map<string, string>): string[] {
  const dir = mkdtempSync(join(tmpdir(), 'ydocs-docs-'));
  try {
    return checkIn(dir, pages);
  } finally {
    rmSync(dir, { recursive: true });
  }
}
