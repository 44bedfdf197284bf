import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../workspace.js';
import type { Project } from './project.js';

const options: ts.CompilerOptions = {
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  strict: true,
  skipLibCheck: true,
  verbatimModuleSyntax: true,
  noUncheckedSideEffectImports: true,
  types: [],
};

/** Type-checks each page's code. One program serves all, so the declarations are read once. */
export function compile(projects: Project[]): void {
  const fileOf = ({ dir }: Project): string => join(dir, 'page.ts');
  for (const project of projects) writeFileSync(fileOf(project), project.page.code);
  // Named as a file, since `typeRoots` would let a page import every package that has types there.
  const nodeTypes = join(root, 'node_modules/@types/node/index.d.ts');
  const program = ts.createProgram([nodeTypes, ...projects.map(fileOf)], options);
  for (const project of projects) {
    const file = program.getSourceFile(fileOf(project))!;
    for (const { start = 0, messageText } of ts.getPreEmitDiagnostics(program, file)) {
      const line = file.getLineAndCharacterOfPosition(start).line + 1;
      const message = ts.flattenDiagnosticMessageText(messageText, '\n');
      project.faults.push(`${project.page.name}:${line}: ${message}`);
    }
  }
}

/** Removes the types. A source map gives stack traces the line numbers of the page. */
export function toJavaScript(code: string): string {
  const compilerOptions = { ...options, module: ts.ModuleKind.ESNext, inlineSourceMap: true };
  return ts.transpileModule(code, { compilerOptions, fileName: 'page.ts' }).outputText;
}
