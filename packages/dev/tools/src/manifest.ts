import { posix } from 'node:path';
import { entries, isPublicEntry, type Manifest, type Package, type Target } from './workspace.js';

type Table = Record<string, string>;

/** Joins tables, sorted by key. Two owners that disagree on a key are an error. */
function union(tables: [owner: string, table: Table | undefined][]): Table | undefined {
  const seen = new Map<string, { owner: string; value: string }>();
  for (const [owner, table] of tables) {
    for (const [key, value] of Object.entries(table ?? {})) {
      if (value.startsWith('workspace:')) continue;
      const other = seen.get(key);
      if (other && other.value !== value) {
        throw new Error(`${key} is ${other.value} in ${other.owner} but ${value} in ${owner}`);
      }
      seen.set(key, { owner, value });
    }
  }
  const rows = [...seen].sort(([a], [b]) => (a < b ? -1 : 1));
  return rows.length ? Object.fromEntries(rows.map(([key, { value }]) => [key, value])) : undefined;
}

function mapValues<T>(table: Record<string, T>, map: (value: T) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(table).map(([key, value]) => [key, map(value)]));
}

function inDist(id: string, path: string): string {
  return `./${posix.join('dist', id, path)}`;
}

function targetInDist(id: string, target: Target): Target {
  return typeof target === 'string'
    ? inDist(id, target)
    : mapValues(target, (inner) => targetInDist(id, inner));
}

function rootExports(packages: Package[]): Record<string, Target> {
  const exported = packages.flatMap(({ id, manifest }) =>
    Object.entries(manifest.exports ?? {})
      .filter(([key]) => isPublicEntry(manifest.name, key) && key !== './package.json')
      .map(([key, target]) => [`./${id}${key.slice(1)}`, targetInDist(id, target)] as const),
  );
  return {
    '.': { types: './dist/index.d.ts', default: './dist/index.js' },
    ...Object.fromEntries(exported),
    './schemas/*': './schemas/*',
    './package.json': './package.json',
  };
}

/** For `moduleResolution: node`, which many JupyterLab extensions use and which knows no `exports`. */
function typesByEntry(exports: Record<string, Target>): Record<string, Target[]> {
  const rows = Object.entries(exports).flatMap(([key, target]) =>
    key === '.' || typeof target === 'string' ? [] : [[key.slice(2), [target.types]] as const],
  );
  return Object.fromEntries(rows.map(([entry, paths]) => [entry, [...paths]]));
}

/** The root package.json with every field that follows from the published packages filled in. */
export function rootManifest(current: Manifest, packages: Package[]): Manifest {
  const collect = (pick: (pkg: Package) => Table | undefined): Table | undefined =>
    union(packages.map((pkg) => [pkg.manifest.name, pick(pkg)]));
  const documentTypes = collect(({ id, manifest }) =>
    mapValues(manifest.ydocs?.documentTypes ?? {}, (path) => inDist(id, path)),
  );
  const peerDependencies = collect(({ manifest }) => manifest.peerDependencies);
  const optionalPeers = Object.keys(peerDependencies ?? {}).filter((name) =>
    packages.every(
      ({ manifest }) =>
        !manifest.peerDependencies?.[name] || manifest.peerDependenciesMeta?.[name]?.optional,
    ),
  );
  const exports = rootExports(packages);
  // A git install builds with the root's dependencies alone.
  const buildTools = { ...current.devDependencies, ...collect((p) => p.manifest.devDependencies) };
  return {
    ...current,
    exports,
    typesVersions: { '*': typesByEntry(exports) },
    bin: collect(({ id, manifest: { bin = {} } }) =>
      mapValues(typeof bin === 'string' ? { [id]: bin } : bin, (path) => inDist(id, path)),
    ),
    ydocs: documentTypes && { documentTypes },
    dependencies: collect(({ manifest }) => manifest.dependencies),
    optionalDependencies: collect(({ manifest }) => manifest.optionalDependencies),
    peerDependencies,
    peerDependenciesMeta: optionalPeers.length
      ? Object.fromEntries(optionalPeers.map((name) => [name, { optional: true }]))
      : undefined,
    devDependencies: union([[current.name, buildTools]]),
  };
}

/** The `paths` that lead the compiler from each of our specifiers to its source. */
export function sourcePaths(packages: Package[]): Record<string, string[]> {
  const subpaths = packages.flatMap((pkg) =>
    entries(pkg)
      .filter(({ module }) => module !== 'index')
      .map(({ specifier, module }) => [specifier, [`./packages/${pkg.id}/src/${module}.ts`]]),
  );
  return {
    ...Object.fromEntries(subpaths),
    '@ydocs/test-helpers': ['./packages/dev/test-helpers/src/index.ts'],
    '@ydocs/*': ['./packages/*/src/index.ts'],
  };
}
