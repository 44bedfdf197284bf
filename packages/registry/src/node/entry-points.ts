import { join, sep } from 'node:path';
import { isObject } from '@ydocs/base/internal';
import { validateEntryPoints } from '@ydocs/schema/precompiled';
import type { TypeDeclaration } from '../declaration.js';
import { RegistryError } from '../error.js';
import { findPackages, type Package } from './packages.js';

/** One row of a package's `documentTypes`. */
export interface EntryPoint {
  facts: Omit<TypeDeclaration, 'load' | 'loadSync'> & { owner: string };
  /** The module's absolute path. */
  file: string;
  exportName: string;
}

type Row = Pick<TypeDeclaration, 'extensions' | 'mimeTypes' | 'override'> & { entry: string };

/** Whether a package is one of ours. The root package repeats the types of the single ones. */
export function isBuiltIn(owner: string): boolean {
  return owner === 'ydocs' || owner === '@ydocs/notebook' || owner === '@ydocs/file';
}

function entryPointsOf(pkg: Package, problems: RegistryError[]): EntryPoint[] {
  const { name: owner, dir, manifest } = pkg;
  if (manifest.ydocs === undefined) return [];
  const report = (fault: string): [] => {
    problems.push(new RegistryError('invalid-manifest', `package.json: ${fault}`, { owner }));
    return [];
  };
  const isValid = (ydocs: unknown): boolean => {
    const { valid, issues } = validateEntryPoints({ ydocs });
    if (!valid) report(issues.map(({ path, message }) => `${path} ${message}`).join('; '));
    return valid;
  };
  const { documentTypes = {}, ...rest } = Object(manifest.ydocs) as Record<string, unknown>;
  const isTable = isObject(manifest.ydocs) && isObject(documentTypes);
  // Rows are judged one by one, so that a faulty one leaves the package's other types usable.
  if (!isValid(isTable ? rest : manifest.ydocs)) return [];
  return Object.entries(documentTypes as Record<string, string | Row>).flatMap(([name, row]) => {
    if (!isValid({ documentTypes: { [name]: row } })) return [];
    const { entry, ...facts } = typeof row === 'string' ? { entry: row } : row;
    const [path, exportName = 'default'] = entry.split('#');
    const file = join(dir, path);
    if (!file.startsWith(join(dir, sep))) return report(`${entry} is outside the package`);
    return { facts: { ...facts, name, owner }, file, exportName };
  });
}

function rank({ facts }: EntryPoint): number {
  if (isBuiltIn(facts.owner)) return 0;
  return facts.override ? 2 : 1;
}

/** What a project and its direct dependencies declare: built-in types first and once, overrides last. */
export function findEntryPoints(projectDir: string, problems: RegistryError[]): EntryPoint[] {
  const all = findPackages(projectDir, problems)
    .flatMap((pkg) => entryPointsOf(pkg, problems))
    .sort((a, b) => rank(a) - rank(b));
  return all.filter(
    (point) =>
      rank(point) > 0 || point === all.find(({ facts }) => facts.name === point.facts.name),
  );
}
