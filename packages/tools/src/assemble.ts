import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { codeFile, rewriteSpecifiers } from './specifiers.js';
import { entries, filesUnder, publishedPackages } from './workspace.js';

/** What a bare `ydocs` import gives: the models, and the files they are read from. */
const mainEntry = ['core', 'file', 'cells', 'notebook', 'nbformat'];

/** Copies the built packages to dist/, where they import each other by relative path. */
export function assemble(checkout: string): void {
  const dist = join(checkout, 'dist');
  const packages = publishedPackages(checkout);
  rmSync(dist, { recursive: true, force: true });

  const targets = new Map<string, string>();
  for (const pkg of packages) {
    const dir = join(dist, pkg.id);
    mkdirSync(dir, { recursive: true });
    for (const path of pkg.manifest.files ?? []) {
      cpSync(join(pkg.dir, path), join(dir, path), { recursive: true });
    }
    // Code that reads its own version finds it where the single package has it.
    const { version, sideEffects } = pkg.manifest;
    writeFileSync(
      join(dir, 'package.json'),
      JSON.stringify({ version, type: 'module', sideEffects }),
    );
    for (const { specifier, module } of entries(pkg)) {
      targets.set(specifier, join(dir, 'lib', `${module}.js`));
    }
  }

  const index = packages
    .filter(({ id }) => mainEntry.includes(id))
    .map(({ manifest }) => `export * from '${manifest.name}';\n`)
    .join('');
  for (const name of ['index.js', 'index.d.ts']) writeFileSync(join(dist, name), index);

  for (const file of filesUnder(dist).filter((name) => codeFile.test(name))) {
    const path = join(dist, file);
    const code = rewriteSpecifiers(readFileSync(path, 'utf8'), (specifier) => {
      const target = targets.get(specifier);
      if (!target) throw new Error(`${file} imports ${specifier}, which no package.json exports`);
      const route = relative(dirname(path), target).replaceAll(sep, '/');
      return route.startsWith('.') ? route : `./${route}`;
    });
    writeFileSync(path, code);
  }
}
