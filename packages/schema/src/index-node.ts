// What unbundled Node loads in place of index.ts: the same names, with ajv loaded on first use.
import type { Ajv } from 'ajv';
import { compileValidator, type Validator } from './validator.js';

declare const process: {
  getBuiltinModule(name: 'module'): { createRequire(from: string): (name: string) => typeof Ajv };
};

export * from './annotation.js';
export * from './precompiled.js';

/** As in `create-validator.ts`, at no cost to a program that never calls it. */
export function createValidator(schema: object | boolean): Validator {
  return compileValidator(schema, (draft) => {
    const load = process.getBuiltinModule('module').createRequire(import.meta.url);
    return load(draft === 'draft-07' ? 'ajv' : 'ajv/dist/2020.js');
  });
}
