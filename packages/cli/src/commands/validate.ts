import { resolve } from 'node:path';
import { describeError } from '@ydocs/base/internal';
import type { FileIssue } from '@ydocs/core';
import type { FileReport, Registry, TypeInfo } from '@ydocs/registry';
import { ANNOTATIONS, checkAnnotations, isSidecar, looksAnnotated } from '../annotations.js';
import { checkFile } from '../check.js';
import { filesIn, isFolder, readDocument } from '../files.js';
import { complain, formatIssue, printJSON, type Status } from '../output.js';
import { projectRegistry, type ProjectOptions } from '../project.js';

interface Options extends ProjectOptions {
  json?: boolean;
  type?: string;
}

async function typeNamed(registry: Registry, name: string): Promise<TypeInfo> {
  await registry.load(name);
  const type = registry.list().find((info) => info.name === name);
  if (!type) throw new Error(`there is no document type named "${name}"; see \`ydocs types\``);
  return type;
}

function byPosition(a: FileIssue, b: FileIssue): number {
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

function summary(checked: number, invalid: number, unchecked: number): string {
  const counts = `${checked} ${checked === 1 ? 'file' : 'files'} checked, ${invalid} invalid`;
  return `${counts}${unchecked ? `; ${unchecked} could not be checked` : ''}\n`;
}

/** `ydocs validate`. A path that cannot be checked does not stop the others. */
export async function run(paths: string[], options: Options): Promise<Status> {
  const registry = await projectRegistry(options);
  const onlyAnnotations = options.type === ANNOTATIONS;
  const only =
    options.type === undefined || onlyAnnotations
      ? undefined
      : await typeNamed(registry, options.type);
  const files: ({ file: string } & FileReport)[] = [];
  const errors: { file: string; message: string }[] = [];
  const seen = new Set<string>();

  const fail = (file: string, error: unknown): void => {
    errors.push({ file, message: describeError(error) });
    complain(`${file}: ${describeError(error)}`);
  };
  const check = async (file: string, type: TypeInfo | undefined): Promise<void> => {
    if (seen.size === seen.add(resolve(file)).size) return;
    try {
      const data = readDocument(file);
      const isAnnotations =
        onlyAnnotations || (!only && (isSidecar(file) || (!type && looksAnnotated(file, data))));
      const report = await (isAnnotations
        ? checkAnnotations(data)
        : checkFile(registry, file, data, type));
      report.issues = report.issues.toSorted(byPosition);
      files.push({ file, ...report });
      const lines = [
        ...report.issues.map((issue) => formatIssue(file, 'error', issue)),
        ...report.warnings.map((issue) => formatIssue(file, 'warning', issue)),
      ];
      if (!options.json && lines.length) process.stdout.write(lines.join(''));
    } catch (error) {
      fail(file, error);
    }
  };

  for (const path of paths) {
    if (!isFolder(path)) {
      await check(path, only ?? (await registry.identify(path)));
      continue;
    }
    for (const file of filesIn(path, fail)) {
      const type = await registry.identify(file);
      const name = isSidecar(file) ? ANNOTATIONS : type?.name;
      if (name && name === (options.type ?? name)) await check(file, type);
    }
  }
  if (!files.length && !errors.length) fail(paths.join(', '), 'no documents of a known type');

  const invalid = files.filter(({ valid }) => !valid).length;
  const status = errors.length ? 2 : invalid ? 1 : 0;
  const problems = registry.problems.map(({ owner, code, message }) => ({ owner, code, message }));
  if (options.json) printJSON({ version: 1, valid: status === 0, files, errors, problems });
  else if (files.length) process.stdout.write(summary(files.length, invalid, errors.length));
  return status;
}
