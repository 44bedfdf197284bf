// What unbundled Node loads in place of index.ts: the same names, with ajv loaded on first use.
import type { Ajv, Format } from 'ajv';
import { compileValidator, type Validator, type ValidatorOptions } from './validator.js';

declare const process: {
  getBuiltinModule(name: 'module'): { createRequire(from: string): (name: string) => unknown };
};

export * from './annotation.js';
export * from './precompiled.js';

/** As in `create-validator.ts`, at no cost to a program that never calls it. */
export function createValidator(
  schema: object | boolean,
  options: ValidatorOptions = {},
): Validator {
  const load = (name: string): unknown =>
    process.getBuiltinModule('module').createRequire(import.meta.url)(name);
  return compileValidator(schema, options, {
    ajv: (draft) => load(draft === 'draft-07' ? 'ajv' : 'ajv/dist/2020.js') as typeof Ajv,
    formats: () =>
      (load('ajv-formats/dist/formats.js') as { fullFormats: Record<string, Format> }).fullFormats,
  });
}
