import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { compileValidator, type Validator } from './validator.js';

/**
 * Compiles a zod 4 schema or a JSON Schema (2020-12, or draft-07 if `$schema` says so), and throws
 * a `SchemaError` for a faulty one. A JSON Schema needs `eval`.
 */
export function createValidator(schema: object | boolean): Validator {
  return compileValidator(schema, (draft) => (draft === 'draft-07' ? Ajv : Ajv2020));
}
