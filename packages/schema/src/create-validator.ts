import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import { compileValidator, type Validator, type ValidatorOptions } from './validator.js';

/**
 * Compiles a zod 4 schema or a JSON Schema (2020-12, or draft-07 if `$schema` says so), and throws
 * a `SchemaError` for a faulty one. A JSON Schema needs `eval`.
 */
export function createValidator(
  schema: object | boolean,
  options: ValidatorOptions = {},
): Validator {
  return compileValidator(schema, options, {
    ajv: (draft) => (draft === 'draft-07' ? Ajv : Ajv2020),
    formats: () => fullFormats,
  });
}
