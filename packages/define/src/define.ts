import type { DocumentType } from '@ydocs/core';
import type { Issue } from '@ydocs/schema';
import type { Layout } from '@ydocs/schema/layouts';
import type { z } from 'zod';
import { compile } from './compile.js';
import { DefinedDocument } from './document.js';
import { jsonSchemaOf, layoutOf } from './emit.js';
import { DefinitionError } from './errors.js';
import { Format } from './format.js';
import { Versions, type Migration } from './migrate.js';

/** What `defineDocumentType` takes. */
export interface Definition<Schema extends z.ZodType> {
  /** Unique in a registry. */
  name: string;
  /** An integer from 1, which files carry. Raise it when the schema changes. */
  version: number;
  /** The endings of its file names, with the dot. */
  extensions: readonly string[];
  /** The media types of its files. */
  mimeTypes?: readonly string[];
  /** A zod object that describes the content. */
  schema: Schema;
  /** Keyed by the version that each reads; 0 reads files that state none. */
  migrations?: Record<number, Migration>;
  /** The key under which files state their version; `version` by default. */
  versionKey?: string;
}

/** A document type whose content reads as `T` and is written as `Input`. */
export interface DefinedType<T, Input = T> extends DocumentType<T, DefinedDocument<T, Input>> {
  /** The version of the files that it writes. */
  readonly version: number;
  /** The JSON Schema (2020-12) of its files. Refinements have no part in it. */
  readonly jsonSchema: Record<string, unknown>;
  /** How its model is stored in Yjs. */
  readonly layout: Layout;
  /** Parses and migrates a file, or throws a `DocumentFileError`. Schema faults are warnings. */
  read(data: Uint8Array | string): { content: T; warnings: Issue[] };
  /** Serialises content. With `like`, the file keeps its encoding, layout and key order. */
  write(content: T | Input, options?: { like?: Uint8Array | string }): Uint8Array;
}

/**
 * Makes a document type, with a typed model, from a zod schema.
 *
 * @throws {@link DefinitionError} with the path of anything in the schema that cannot be shared.
 */
export function defineDocumentType<Schema extends z.ZodType>(
  definition: Definition<Schema>,
): DefinedType<z.output<Schema>, z.input<Schema>> {
  const {
    name,
    version,
    extensions,
    mimeTypes,
    schema,
    migrations = {},
    versionKey = 'version',
  } = definition;
  const refuse = (message: string): never => {
    throw new DefinitionError(message);
  };
  if (typeof name !== 'string' || !name) refuse('name: expected a string that is not empty');
  if (!Array.isArray(extensions) || !extensions.every((ending) => /^\.[^/\\]+$/.test(ending))) {
    refuse('extensions: expected a list of endings that start with a dot');
  }
  if (!schema?._zod) refuse('schema: expected a schema of zod 4');
  const versions = new Versions(name, version, migrations);
  const shape = compile(schema);
  if (shape.kind !== 'object' || shape.optional || shape.nullable)
    refuse('schema: expected z.object() at the top');
  if (shape.fields.has(versionKey)) {
    refuse(
      `schema at /${versionKey}: files state their version here; rename the field or set versionKey`,
    );
  }
  const format = new Format(shape, versions, versionKey);
  const modelVersion = `${version}.0.0`;
  return {
    name,
    version,
    extensions: [...extensions],
    ...(mimeTypes && { mimeTypes: [...mimeTypes] }),
    get jsonSchema() {
      return jsonSchemaOf(schema, name, versionKey, version);
    },
    get layout() {
      return layoutOf(shape, name, modelVersion);
    },
    create: (options) => new DefinedDocument(shape, modelVersion, options),
    read: (data) => format.read(data) as { content: z.output<Schema>; warnings: Issue[] },
    write: (content, options) => format.write(content, options?.like),
    validate: shape.validate,
    validateFile(data) {
      const issues = format.read(data).warnings;
      return { valid: issues.length === 0, issues };
    },
  };
}
