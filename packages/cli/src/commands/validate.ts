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

function printIssues(file: string, { issues, warnings }: FileReport): void {
  const lines = [
    ...issues.map((issue) => formatIssue(file, 'error', issue)),
    ...warnings.map((issue) => formatIssue(file, 'warning', issue)),
  ];
  if (lines.length) process.stdout.write(lines.join(''));
}

function statusOf(invalid: number, unchecked: number): Status {
  if (unchecked) return 2;
  return invalid ? 1 : 0;
}

/** Checks each file once, and gathers the results. */
class Validation {
  readonly files: ({ file: string } & FileReport)[] = [];
  /** The paths that could not be checked. */
  readonly errors: { file: string; message: string }[] = [];
  readonly #seen = new Set<string>();

  constructor(
    private readonly registry: Registry,
    private readonly options: Options,
  ) {}

  async checkFolder(folder: string): Promise<void> {
    const wanted = this.options.type;
    for (const file of filesIn(folder, (dir, error) => this.fail(dir, error))) {
      const type = await this.registry.identify(file);
      const name = isSidecar(file) ? ANNOTATIONS : type?.name;
      const isWanted = wanted === undefined || name === wanted;
      if (name && isWanted) await this.check(file, type);
    }
  }

  async check(file: string, type: TypeInfo | undefined): Promise<void> {
    const absolute = resolve(file);
    if (this.#seen.has(absolute)) return;
    this.#seen.add(absolute);
    try {
      const data = readDocument(file);
      const report = this.#holdsAnnotations(file, type, data)
        ? await checkAnnotations(data)
        : await checkFile(this.registry, file, data, type);
      report.issues = report.issues.toSorted(byPosition);
      this.files.push({ file, ...report });
      if (!this.options.json) printIssues(file, report);
    } catch (error) {
      this.fail(file, error);
    }
  }

  fail(file: string, error: unknown): void {
    this.errors.push({ file, message: describeError(error) });
    complain(`${file}: ${describeError(error)}`);
  }

  #holdsAnnotations(file: string, type: TypeInfo | undefined, data: Uint8Array): boolean {
    if (this.options.type !== undefined) return this.options.type === ANNOTATIONS;
    return isSidecar(file) || (!type && looksAnnotated(file, data));
  }
}

/** `ydocs validate`. A path that cannot be checked does not stop the others. */
export async function run(paths: string[], options: Options): Promise<Status> {
  const registry = await projectRegistry(options);
  const only =
    options.type === undefined || options.type === ANNOTATIONS
      ? undefined
      : await typeNamed(registry, options.type);
  const validation = new Validation(registry, options);
  for (const path of paths) {
    if (isFolder(path)) await validation.checkFolder(path);
    else await validation.check(path, only ?? (await registry.identify(path)));
  }
  const { files, errors } = validation;
  if (!files.length && !errors.length)
    validation.fail(paths.join(', '), 'no documents of a known type');

  const invalid = files.filter(({ valid }) => !valid).length;
  const status = statusOf(invalid, errors.length);
  const problems = registry.problems.map(({ owner, code, message }) => ({ owner, code, message }));
  if (options.json) printJSON({ version: 1, valid: status === 0, files, errors, problems });
  else if (files.length) process.stdout.write(summary(files.length, invalid, errors.length));
  return status;
}
