import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf } from '@ydocs/base/internal';
import { RegistryError } from '../error.js';

/** A project or one of its dependencies. */
export interface Package {
  name: string;
  /** With links resolved, as Node sees it. */
  dir: string;
  manifest: Record<string, unknown>;
}

const FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies'];
const PACKAGE_NAME = /^(@[^/\\]+\/)?[^./\\][^/\\]*$/;

function readPackage(dir: string, label: string, problems: RegistryError[]): Package | undefined {
  const file = join(dir, 'package.json');
  try {
    const manifest = JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, ''));
    return { name: typeof manifest.name === 'string' ? manifest.name : label, dir, manifest };
  } catch (cause) {
    const message = `cannot read ${file}: ${messageOf(cause)}`;
    problems.push(new RegistryError('invalid-manifest', message, { owner: label, cause }));
    return undefined;
  }
}

// `require.resolve` would not do: `exports` may hide a package's package.json.
function locate(name: string, from: string): string | undefined {
  const dir = join(from, 'node_modules', name);
  if (existsSync(join(dir, 'package.json'))) return realpathSync(dir);
  return dirname(from) === from ? undefined : locate(name, dirname(from));
}

/** A project, then its installed direct dependencies by name, each once. */
export function findPackages(projectDir: string, problems: RegistryError[]): Package[] {
  const root = realpathSync(projectDir);
  if (!statSync(root).isDirectory()) throw new TypeError(`${projectDir} is not a folder`);
  if (!existsSync(join(root, 'package.json'))) return [];
  const project = readPackage(root, root, problems);
  if (!project) return [];
  const names = FIELDS.flatMap((field) => Object.keys(project.manifest[field] ?? {}));
  const found = new Map<string, Package | undefined>([[root, project]]);
  for (const name of names.sort()) {
    const dir = PACKAGE_NAME.test(name) && locate(name, root);
    if (dir && !found.has(dir)) found.set(dir, readPackage(dir, name, problems));
  }
  return [...found.values()].filter((pkg) => pkg !== undefined);
}
