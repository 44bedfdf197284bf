import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { codeFile, findSpecifiers } from './specifiers.js';
import { filesUnder, readJson, type Manifest, type Target } from './workspace.js';

function pathsOf(target: Target): string[] {
  return typeof target === 'string' ? [target] : Object.values(target).flatMap(pathsOf);
}

/**
 * What is wrong with an installed package: files it promises and lacks, and imports it does not
 * declare, which would only work while another package happens to bring them.
 */
export function contentFaults(dir: string): string[] {
  const manifest = readJson<Manifest>(join(dir, 'package.json'));
  const promised = [manifest.exports, manifest.bin, manifest.ydocs?.documentTypes]
    .flatMap((field) => pathsOf(field ?? {}))
    .map((path) => path.replace(/[#*].*/, ''));
  const faults = ['LICENSE', 'README.md', ...promised]
    .filter((path) => !existsSync(join(dir, path)))
    .map((path) => `${manifest.name} lacks ${path}`);

  const { dependencies, optionalDependencies, peerDependencies } = manifest;
  const declared = { ...dependencies, ...optionalDependencies, ...peerDependencies };
  for (const file of filesUnder(dir)) {
    if (!codeFile.test(file) || file.startsWith('node_modules')) continue;
    for (const { specifier } of findSpecifiers(readFileSync(join(dir, file), 'utf8'))) {
      if (/^[.#]/.test(specifier) || isBuiltin(specifier)) continue;
      const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
      if (name in declared || name === manifest.name) continue;
      faults.push(`${manifest.name} imports ${name} in ${file}, but does not depend on it`);
    }
  }
  return faults;
}
