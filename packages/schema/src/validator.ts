import { YdocsError } from '@ydocs/base';
import { isObject, messageOf } from '@ydocs/base/internal';
import type { Ajv, AnySchema, Format, ValidateFunction } from 'ajv';
import type { z } from 'zod';
import { ajvIssues } from './ajv-issues.js';
import { ajvOptions, amendCode } from './ajv-setup.js';
import { guarded } from './guard.js';
import type { Issue, ValidationResult } from './issue.js';
import { focusUnions, refersIntoUnion } from './unions.js';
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

/** What `createValidator` takes besides a JSON Schema. */
export interface ValidatorOptions {
  /** The schemas that it refers to, each under the address that `$ref` gives, such as `./place.json`. */
  schemas?: Record<string, object | boolean>;
  /** Also checks `format`, such as `date-time` or `uri`. One that ajv-formats does not know passes. */
  formats?: boolean;
}

/** Gives ajv's parts, which only a JSON Schema needs. */
export interface Loader {
  ajv(draft: Draft): typeof Ajv;
  formats(): Record<string, Format>;
}

export function compileValidator(
  schema: object | boolean,
  options: ValidatorOptions,
  loader: Loader,
): Validator {
  return isZod(schema) ? zodValidator(schema) : guarded(fromJsonSchema(schema, options, loader));
}

function isZod(schema: unknown): schema is z.ZodType {
  if (!isObject(schema) || typeof schema.safeParse !== 'function') return false;
  if ('_zod' in schema) return true;
  throw new SchemaError('Only schemas of zod 4 are supported');
}

/** `name` is empty for the main schema. */
function prepare(ajv: Ajv, schema: unknown, name: string): AnySchema {
  if (typeof schema !== 'boolean' && !isObject(schema)) throw new Error(`${name} is not a schema`);
  // ajv knows one spelling of each draft's address, and `$async` is its own extension.
  const plain = isObject(schema) ? { ...schema, $schema: undefined, $async: undefined } : schema;
  if (!ajv.validateSchema(plain))
    throw new Error(ajv.errorsText(ajv.errors, { dataVar: `${name}#` }));
  return plain;
}

function fromJsonSchema(
  schema: unknown,
  { schemas = {}, formats = false }: ValidatorOptions,
  loader: Loader,
): (value: unknown) => Issue[] {
  if (typeof schema !== 'boolean' && !isObject(schema)) {
    throw new SchemaError('A schema must be a zod schema, an object or a boolean');
  }
  if (!isObject(schemas))
    throw new SchemaError('schemas: expected an object of schemas by address');
  const all = [schema, ...Object.values(schemas)];
  const stated = all.flatMap((part) =>
    isObject(part) && part.$schema !== undefined ? draftOf(part.$schema) : [],
  );
  if (new Set(stated).size > 1) throw new SchemaError('The schemas must all be of one draft');
  let check: ValidateFunction;
  try {
    const ajv = new (loader.ajv(stated[0] ?? '2020-12'))({
      ...ajvOptions,
      ownProperties: true,
      validateSchema: false,
      validateFormats: formats,
      code: { process: amendCode },
    });
    for (const [name, format] of Object.entries(formats ? loader.formats() : {}))
      ajv.addFormat(name, format);
    const focus = all.some(refersIntoUnion) ? (part: AnySchema): AnySchema => part : focusUnions;
    // The main schema may be among the others, for those that refer back to it.
    let main: string | undefined;
    for (const [name, other] of Object.entries(schemas)) {
      const address = ajv.opts.uriResolver.resolve('', name);
      ajv.addSchema(focus(prepare(ajv, other, name)), address);
      if (other === schema) main = address;
    }
    check = main ? ajv.getSchema(main)! : ajv.compile(focus(prepare(ajv, schema, '')));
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
