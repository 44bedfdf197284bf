import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { codeFile, rewriteSpecifiers } from './specifiers.js';
import { entries, filesUnder, publishedPackages, type Package, type Target } from './workspace.js';

/** What a bare `ydocs` import gives: the models, their files and their validator. */
const mainEntry: Record<string, string> = {
  core: '*',
  file: '*',
  cells: '*',
  notebook: '*',
  nbformat: '*',
  schema: '{ validateNotebook }',
};

/** Where an import of one of our entries leads, from code and from declarations. */
type Routes = Map<string, { code: string; types: string }>;

function copyPackage(pkg: Package, dir: string, routes: Routes): void {
  const { files = [], exports = {}, name, version, sideEffects } = pkg.manifest;
  mkdirSync(dir, { recursive: true });
  for (const path of files) cpSync(join(pkg.dir, path), join(dir, path), { recursive: true });

  const imports: Record<string, Target> = {};
  for (const { specifier, module } of entries(pkg)) {
    const types = join(dir, 'lib', `${module}.js`);
    const target = exports[specifier.replace(name, '.')];
    const conditions = typeof target === 'string' ? [] : Object.keys(target);
    let code = types;
    // A relative path knows no conditions, so an entry that has some is reached through `imports`.
    if (conditions.some((condition) => condition !== 'types' && condition !== 'default')) {
      code = join(dir, `${module.replaceAll('/', '-')}.js`);
      imports[`#${module}`] = target;
      writeFileSync(code, `export * from '#${module}';\n`);
    }
    routes.set(specifier, { code, types });
  }
  const manifest = { version, type: 'module', sideEffects, imports };
  writeFileSync(join(dir, 'package.json'), JSON.stringify(manifest));
}

/** Copies the built packages to dist/, where they import each other by relative path. */
export function assemble(checkout: string): void {
  const dist = join(checkout, 'dist');
  const packages = publishedPackages(checkout);
  rmSync(dist, { recursive: true, force: true });
  const routes: Routes = new Map();
  for (const pkg of packages) copyPackage(pkg, join(dist, pkg.id), routes);

  const index = packages
    .filter(({ id }) => id in mainEntry)
    .map(({ id, manifest }) => `export ${mainEntry[id]} from '${manifest.name}';\n`)
    .join('');
  for (const name of ['index.js', 'index.d.ts']) writeFileSync(join(dist, name), index);

  for (const file of filesUnder(dist).filter((name) => codeFile.test(name))) {
    const path = join(dist, file);
    const code = rewriteSpecifiers(readFileSync(path, 'utf8'), (specifier) => {
      const target = routes.get(specifier)?.[file.endsWith('.d.ts') ? 'types' : 'code'];
      if (!target) throw new Error(`${file} imports ${specifier}, which no package.json exports`);
      const route = relative(dirname(path), target).replaceAll(sep, '/');
      return route.startsWith('.') ? route : `./${route}`;
    });
    writeFileSync(path, code);
  }
}
