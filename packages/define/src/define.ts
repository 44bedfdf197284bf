import { isObject } from '@ydocs/base/internal';
import type { DocumentType } from '@ydocs/core';
import { trustMerge } from '@ydocs/core/internal';
import type { Issue } from '@ydocs/schema';
import type { Layout } from '@ydocs/schema/layouts';
import type { z } from 'zod';
import { compile } from './compile.js';
import { DefinedDocument, modelVersionOf } from './document.js';
import { jsonSchemaOf, layoutOf } from './emit.js';
import { DefinitionError } from './errors.js';
import { Format } from './format.js';
import { Versions, type Migration, type Version } from './migrate.js';
import { allFields, type Shape } from './shape.js';
import { isPrebuilt } from './tree.js';
import { versioningOf } from './versioning.js';

/** What `defineDocumentType` takes. */
export interface Definition<Schema extends z.ZodType, V extends number | string = number> {
  /** Unique in a registry. */
  name: string;
  /** An integer from 1, or a string such as `0.6.0`. Raise it when the schema changes. */
  version: V;
  /** The endings of its file names, with the dot. */
  extensions: readonly string[];
  /** The media types of its files. */
  mimeTypes?: readonly string[];
  /** A zod object, or a discriminated union of objects, that describes the content. */
  schema: Schema;
  /** Keyed by the version that each reads; 0 reads files that state none. */
  migrations?: Record<V extends string ? string : number, Migration>;
  /** The key under which files state their version; `version` by default. With null they state none. */
  versionKey?: string | null;
  /** For fields at the top, the roots of the `Y.Doc` that hold them, where other programs expect those names. */
  roots?: Record<string, string>;
}

/** A document type whose content reads as `T` and is written as `Input`. */
export interface DefinedType<T, Input = T, V extends number | string = number> extends DocumentType<
  T,
  DefinedDocument<T, Input>
> {
  /** The version of the files that it writes. */
  readonly version: V;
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
): DefinedType<z.output<Schema>, z.input<Schema>>;
/** The same for a type whose version is a string. */
export function defineDocumentType<Schema extends z.ZodType>(
  definition: Definition<Schema, string>,
): DefinedType<z.output<Schema>, z.input<Schema>, string>;
export function defineDocumentType(
  definition: AnyDefinition,
): DefinedType<unknown, unknown, Version> {
  try {
    return define(definition);
  } catch (error) {
    // A registry then knows which files this type was meant for, although its module fails to load.
    if (error instanceof DefinitionError)
      Object.assign(error, { extensions: definition.extensions });
    throw error;
  }
}

type AnyDefinition = Definition<z.ZodType> | Definition<z.ZodType, string>;

function refuse(message: string): never {
  throw new DefinitionError(message);
}

function checkRoots(top: Shape, roots: Record<string, string>): Map<string, string> {
  if (!isObject(roots)) refuse('roots: expected an object');
  const names = Object.values(roots);
  for (const [key, name] of Object.entries(roots)) {
    const field = top.fields.get(key) ?? refuse(`roots/${key}: the top object has no such field`);
    if (!isPrebuilt(field) || field.mayBeScalar)
      refuse(`roots/${key}: a root must be a sharedText(), an array, a record or an object`);
    if (typeof name !== 'string' || /^(state$|content(\/|$)|ydocs:)/.test(name))
      refuse(
        `roots/${key}: expected a name other than state, content and those that start with ydocs:`,
      );
    if (names.indexOf(name) !== names.lastIndexOf(name))
      refuse(`roots/${key}: another field has the root "${name}" too`);
  }
  return new Map(Object.entries(roots));
}

function shapeOf(
  schema: z.ZodType,
  versionKey: string | null,
  roots: Record<string, string>,
): Shape {
  if (!schema?._zod) refuse('schema: expected a schema of zod 4');
  const shape = compile(schema);
  const isMap = (shape.kind === 'object' || shape.kind === 'union') && !shape.mayBeScalar;
  if (!isMap || shape.optional || shape.nullable)
    refuse('schema: expected z.object() at the top, or z.discriminatedUnion()');
  if (allFields(shape).some(([key]) => key === versionKey)) {
    refuse(
      `schema at /${versionKey}: files state their version here; rename the field or set versionKey`,
    );
  }
  shape.roots = checkRoots(shape, roots);
  return shape;
}

function define(definition: AnyDefinition): DefinedType<unknown, unknown, Version> {
  const { name, version, extensions, mimeTypes, schema } = definition;
  const { migrations = {}, versionKey = 'version', roots = {} } = definition;
  if (typeof name !== 'string' || !name) refuse('name: expected a string that is not empty');
  if (!Array.isArray(extensions) || !extensions.every((ending) => /^\.[^/\\]+$/.test(ending))) {
    refuse('extensions: expected a list of endings that start with a dot');
  }
  const versions = new Versions(name, version, migrations);
  const shape = shapeOf(schema, versionKey, roots);
  const format = new Format(shape, versions, versionKey);
  return trustMerge<DefinedType<unknown, unknown, Version>>({
    name,
    version,
    extensions: [...extensions],
    ...(mimeTypes && { mimeTypes: [...mimeTypes] }),
    versioning: versioningOf(shape, versions, format),
    get jsonSchema() {
      return jsonSchemaOf(schema, name, versionKey, version);
    },
    get layout() {
      return layoutOf(shape, name, modelVersionOf(version));
    },
    create: (options) => new DefinedDocument({ shape, version }, options),
    read: (data) => format.read(data),
    write: (content, options) => format.write(content, options?.like),
    validate: shape.validate,
    validateFile(data) {
      const issues = format.read(data).warnings;
      return { valid: issues.length === 0, issues };
    },
  });
}
