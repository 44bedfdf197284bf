import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { codeOf } from '@ydocs/base/internal';
import type { DocumentType } from '@ydocs/core';
import type { TypeDeclaration } from '../declaration.js';
import { RegistryError } from '../error.js';
import { Registry } from '../registry.js';
import { findEntryPoints, isBuiltIn, type EntryPoint } from './entry-points.js';

const IMPORT_SECONDS = 30;

/** How `require` refuses a module that `import` can load, as one with top-level await. */
const NEEDS_IMPORT = /^ERR_(REQUIRE_|INTERNAL_ASSERTION)/;

function declarationOf({ facts, file, exportName }: EntryPoint): TypeDeclaration {
  const pick = (module: Record<string, unknown>): DocumentType => {
    // A CommonJS module's exports are its default, and the default's members its named exports.
    const common = Object(module.default ?? module) as Record<string, unknown>;
    const type = exportName === 'default' ? common : (module[exportName] ?? common[exportName]);
    if (type === undefined || type === null) throw new Error(`${file} has no export ${exportName}`);
    return type as DocumentType;
  };
  return {
    ...facts,
    load: () =>
      new Promise((resolve, reject) => {
        const stuck = (): void => reject(new Error(`it took over ${IMPORT_SECONDS} seconds`));
        const timer = setTimeout(stuck, IMPORT_SECONDS * 1000);
        void import(pathToFileURL(file).href)
          .then(pick)
          .then(resolve, reject)
          .finally(() => clearTimeout(timer));
      }),
    loadSync(): DocumentType | null {
      try {
        return pick(createRequire(file)(file));
      } catch (error) {
        if (NEEDS_IMPORT.test(codeOf(error))) return null;
        throw error;
      }
    },
  };
}

/**
 * Declares the types of a project and its direct dependencies, in a new registry or the given one.
 * It imports none of them. A faulty package is listed in `problems`, and the others work.
 */
export async function discover(
  projectDir: string,
  registry: Registry = new Registry(),
): Promise<Registry> {
  const given = new Set(registry.list().map(({ name }) => name));
  for (const point of findEntryPoints(projectDir, registry.problems)) {
    if (isBuiltIn(point.facts.owner) && given.has(point.facts.name)) continue;
    try {
      registry.declare(declarationOf(point));
    } catch (error) {
      if (!(error instanceof RegistryError)) throw error;
      registry.problems.push(error);
    }
  }
  return registry;
}
