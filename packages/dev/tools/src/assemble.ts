import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { codeFile, rewriteSpecifiers } from './specifiers.js';
import { entries, filesUnder, publishedPackages, type Package } from './workspace.js';

/** What a bare `ydocs` import gives: the models, their files and their validator. */
const mainEntry: Record<string, string> = {
  core: '*',
  file: '*',
  cells: '*',
  notebook: '*',
  nbformat: '*',
  'schema/precompiled': '{ validateNotebook }',
};

/** The file that an import of one of our entries leads to. */
type Routes = Map<string, { path: string; isConditional: boolean }>;

function copyPackage(pkg: Package, dir: string, routes: Routes): void {
  const { files = [], exports = {}, name, version, sideEffects } = pkg.manifest;
  mkdirSync(dir, { recursive: true });
  for (const path of files) cpSync(join(pkg.dir, path), join(dir, path), { recursive: true });

  for (const { specifier, module } of entries(pkg)) {
    const target = exports[specifier.replace(name, '.')];
    const conditions = typeof target === 'string' ? [] : Object.keys(target);
    const isConditional = conditions.some((key) => key !== 'types' && key !== 'default');
    routes.set(specifier, { path: join(dir, 'lib', `${module}.js`), isConditional });
  }
  const manifest = { version, type: 'module', sideEffects };
  writeFileSync(join(dir, 'package.json'), JSON.stringify(manifest));
}

/** Copies the built packages to dist/, where they import each other by relative path. */
export function assemble(checkout: string): void {
  const dist = join(checkout, 'dist');
  const packages = publishedPackages(checkout);
  rmSync(dist, { recursive: true, force: true });
  const routes: Routes = new Map();
  for (const pkg of packages) copyPackage(pkg, join(dist, pkg.id), routes);

  const index = Object.entries(mainEntry)
    .filter(([entry]) => routes.has(`@ydocs/${entry}`))
    .map(([entry, names]) => `export ${names} from '@ydocs/${entry}';\n`)
    .join('');
  for (const name of ['index.js', 'index.d.ts']) writeFileSync(join(dist, name), index);

  for (const file of filesUnder(dist).filter((name) => codeFile.test(name))) {
    const path = join(dist, file);
    const code = rewriteSpecifiers(readFileSync(path, 'utf8'), (specifier) => {
      const target = routes.get(specifier);
      if (!target) throw new Error(`${file} imports ${specifier}, which no package.json exports`);
      if (target.isConditional && !file.endsWith('.d.ts')) {
        throw new Error(
          `${file} imports ${specifier}, whose conditions a relative path cannot follow`,
        );
      }
      const route = relative(dirname(path), target.path).replaceAll(sep, '/');
      return route.startsWith('.') ? route : `./${route}`;
    });
    writeFileSync(path, code);
  }
}
