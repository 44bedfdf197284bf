import { realpathSync } from 'node:fs';
import { relative, sep } from 'node:path';
import type { RegistryError } from '../error.js';
import { findEntryPoints } from './entry-points.js';

/**
 * The source of a module, to be saved in the folder `outDir`, whose default export lists what
 * `discover` would declare. A bundler can follow its imports. Throws for a faulty manifest.
 */
export function declarationsModule(projectDir: string, outDir: string = projectDir): string {
  const problems: RegistryError[] = [];
  const points = findEntryPoints(projectDir, problems);
  if (problems.length) throw problems[0];
  const rows = points.map(({ facts, file, exportName }) => {
    const path = relative(realpathSync(outDir), file).replaceAll(sep, '/');
    const specifier = JSON.stringify(path.startsWith('../') ? path : `./${path}`);
    const load = `async () => (await import(${specifier}))[${JSON.stringify(exportName)}]`;
    return `  { ...${JSON.stringify(facts)}, load: ${load} },\n`;
  });
  return `// Written by @ydocs/registry from the entry points in package.json.\nexport default [\n${rows.join('')}];\n`;
}
