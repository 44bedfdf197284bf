import { YdocsError } from '@ydocs/base';
import { isObject, messageOf } from '@ydocs/base/internal';
import type { Ajv, ValidateFunction } from 'ajv';
import type { z } from 'zod';
import { ajvIssues } from './ajv-issues.js';
import { ajvOptions, amendCode } from './ajv-setup.js';
import { guarded } from './guard.js';
import type { Issue, ValidationResult } from './issue.js';
import { focusUnions } from './unions.js';
import { zodValidator } from './zod-validator.js';

/** Judges a value without changing it. */
export type Validator = (value: unknown) => ValidationResult;

/** Thrown for a schema that cannot be compiled. */
export class SchemaError extends YdocsError {
  /** The name of this class. */
  override readonly name = 'SchemaError';
  /** The kind of fault. */
  declare readonly code: 'invalid-schema';

  /** Takes what `Error` takes. */
  constructor(message = '', options?: ErrorOptions) {
    super('invalid-schema', message, options);
  }
}

type Draft = 'draft-07' | '2020-12';
type LoadAjv = (draft: Draft) => typeof Ajv;

/** Builds a validator, and calls `loadAjv` only for a JSON Schema. */
export function compileValidator(schema: object | boolean, loadAjv: LoadAjv): Validator {
  return isZod(schema) ? zodValidator(schema) : guarded(fromJsonSchema(schema, loadAjv));
}

function isZod(schema: unknown): schema is z.ZodType {
  if (!isObject(schema) || typeof schema.safeParse !== 'function') return false;
  if ('_zod' in schema) return true;
  throw new SchemaError('Only schemas of zod 4 are supported');
}

function fromJsonSchema(schema: unknown, loadAjv: LoadAjv): (value: unknown) => Issue[] {
  if (typeof schema !== 'boolean' && !isObject(schema)) {
    throw new SchemaError('A schema must be a zod schema, an object or a boolean');
  }
  const Compiler = loadAjv(isObject(schema) ? draftOf(schema.$schema) : '2020-12');
  // ajv knows one spelling of each draft's address, and `$async` is its own extension.
  const plain = isObject(schema) ? { ...schema, $schema: undefined, $async: undefined } : schema;
  let check: ValidateFunction;
  try {
    const code = { process: amendCode };
    const ajv = new Compiler({ ...ajvOptions, ownProperties: true, validateSchema: false, code });
    if (!ajv.validateSchema(plain)) throw new Error(ajv.errorsText(ajv.errors, { dataVar: '#' }));
    check = ajv.compile(focusUnions(plain));
  } catch (cause) {
    throw new SchemaError(`Cannot compile the schema: ${messageOf(cause)}`, { cause });
  }
  return (value) => ajvIssues(check, value);
}

function draftOf(address: unknown): Draft {
  if (address === undefined || String(address).includes('/draft/2020-12/')) return '2020-12';
  if (String(address).includes('/draft-07/')) return 'draft-07';
  throw new SchemaError(`Unsupported $schema ${String(address)}: use draft-07 or 2020-12`);
}
