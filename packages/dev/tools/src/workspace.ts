import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A value of `exports`: a path, or conditions that lead to paths. */
export type Target = string | { [condition: string]: Target };

/** The fields of a package.json that the tools read. */
export interface Manifest {
  name: string;
  version?: string;
  private?: boolean;
  sideEffects?: boolean | string[];
  files?: string[];
  exports?: Record<string, Target>;
  typesVersions?: Record<string, Record<string, Target[]>>;
  bin?: string | Record<string, string>;
  ydocs?: { documentTypes?: Record<string, string> };
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
  devDependencies?: Record<string, string>;
}

/** A folder under packages/, packages/examples/ or packages/dev/. */
export interface Package {
  /** The folder's name. For a published package, it is also the part after `@ydocs/`. */
  id: string;
  /** The folder's absolute path. */
  dir: string;
  /** Its package.json. */
  manifest: Manifest;
}

/** A module that a package exports. */
export interface Entry {
  /** What an importer writes, such as `@ydocs/registry/node`. */
  specifier: string;
  /** The source file's name without its extension: `index` for the main entry. */
  module: string;
  /** False for an entry that only our own packages may import. */
  isPublic: boolean;
}

/** The checkout's absolute path. */
export const root = fileURLToPath(new URL('../../../..', import.meta.url));

/** Parses a file whose shape the caller knows. */
export function readJson<T>(path: string): T {
  return JSON.parse(readFileSync(path, 'utf8')) as T;
}

function packagesIn(folder: string): Package[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder)
    .sort()
    .flatMap((id) => {
      const dir = join(folder, id);
      const path = join(dir, 'package.json');
      return existsSync(path) ? [{ id, dir, manifest: readJson<Manifest>(path) }] : [];
    });
}

/** Every package of a checkout: the published ones by name, then the private ones. */
export function allPackages(checkout: string = root): Package[] {
  return ['', 'examples', 'dev'].flatMap((group) => packagesIn(join(checkout, 'packages', group)));
}

/** The packages that are not marked `private`. */
export function publishedPackages(checkout: string = root): Package[] {
  return allPackages(checkout).filter(({ manifest }) => !manifest.private);
}

/** Whether users may import a key of a package's `exports`. All others are for our own packages. */
export function isPublicEntry(name: string, key: string): boolean {
  return key !== './internal' && !(name === '@ydocs/base' && key === './node');
}

/** The code among a package's exports; data files and patterns are left out. */
export function entries({ manifest }: Package): Entry[] {
  return Object.keys(manifest.exports ?? {})
    .filter((key) => /^\.(\/[\w-]+)*$/.test(key))
    .map((key) => ({
      specifier: manifest.name + key.slice(1),
      module: key.slice(2) || 'index',
      isPublic: isPublicEntry(manifest.name, key),
    }));
}

/** The files at any depth of a folder, relative to it; none if it is absent. */
export function filesUnder(dir: string): string[] {
  if (!existsSync(dir)) return [];
  return readdirSync(dir, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory()
      ? filesUnder(join(dir, entry.name)).map((file) => join(entry.name, file))
      : [entry.name],
  );
}
