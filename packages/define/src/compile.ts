import { pointer } from '@ydocs/base/internal';
import { zodValidator } from '@ydocs/schema/internal';
import { z } from 'zod';
import { DefinitionError } from './errors.js';
import { keyMarkOf, markOf } from './marks.js';
import { allFields, MARKER, type Shape } from './shape.js';

type Schema = z.core.$ZodType;
type Def = z.core.$ZodTypes['_zod']['def'];

const SCALARS = 'string number boolean null literal enum template_literal never'.split(' ');
const MAX_DEPTH = 256;

const defOf = (schema: Schema): Def => schema._zod.def as Def;

function refuse(path: string, cause: string): never {
  throw new DefinitionError(`schema${path && ` at ${path}`}: ${cause}`);
}

/** The schema inside a wrapper such as `.optional()`. */
function innerOf(schema: Schema): Schema | undefined {
  const def = defOf(schema);
  switch (def.type) {
    case 'lazy':
      return (schema as z.core.$ZodLazy)._zod.innerType;
    case 'optional':
    case 'nonoptional':
    case 'nullable':
    case 'default':
    case 'prefault':
    case 'readonly':
      return def.innerType;
    default:
      return undefined;
  }
}

/** The schemas directly inside one, with their paths. Throws unless it describes JSON as it is. */
function partsOf(schema: Schema, path: string): [Schema, string][] {
  const def = defOf(schema);
  if ('coerce' in def && def.coerce) refuse(path, 'coercion is not supported');
  if (def.checks?.some((check) => check._zod.def.check === 'overwrite')) {
    refuse(path, 'a check that rewrites the value, such as trim(), is not supported');
  }
  const inner = innerOf(schema);
  if (inner) return [[inner, path]];
  const any = (part?: Schema | null): [Schema, string][] => (part ? [[part, `${path}/*`]] : []);
  switch (def.type) {
    case 'object':
      return Object.entries(def.shape)
        .map(([key, field]): [Schema, string] => {
          const isReserved = key === '__proto__' || key.startsWith(MARKER);
          return isReserved
            ? refuse(pointer(path, key), 'the key is reserved')
            : [field, pointer(path, key)];
        })
        .concat(any(def.catchall));
    case 'array':
      return any(def.element);
    case 'record':
      return [...any(def.keyType), ...any(def.valueType)];
    case 'tuple':
      return def.items
        .map((item, i): [Schema, string] => [item, `${path}/${i}`])
        .concat(any(def.rest));
    case 'union':
      return def.options.map((option) => [option, path]);
    case 'intersection':
      return [
        [def.left, path],
        [def.right, path],
      ];
    case 'pipe':
    case 'transform':
    case 'catch':
      return refuse(path, `${def.type} is not supported: a value is stored as it is written`);
    default:
      if (![...SCALARS, 'any', 'unknown'].includes(def.type))
        refuse(path, `${def.type} is not a JSON type`);
      if (
        def.type === 'literal' &&
        def.values.some((v) => v === undefined || typeof v === 'bigint')
      ) {
        refuse(path, 'the literal is not a JSON value');
      }
      return [];
  }
}

/** Checks all that is inside a plain value. */
function checkPlain(schema: Schema, path: string, seen = new Set<Schema>()): void {
  if (seen.has(schema)) return;
  if (markOf(schema) === 'text')
    refuse(path, 'sharedText() cannot be in a value that is stored whole');
  seen.add(schema);
  for (const [part, at] of partsOf(schema, path)) checkPlain(part, at, seen);
}

function kindOf(schema: Schema, path: string): Shape['kind'] {
  const def = defOf(schema);
  if (markOf(schema) === 'text') return 'text';
  if (def.type === 'object' || def.type === 'array' || def.type === 'record') return def.type;
  if (def.type === 'union' && 'discriminator' in def) return 'union';
  if (def.type === 'intersection')
    refuse(path, 'an intersection cannot merge: use extend() or atomic()');
  if (def.type !== 'union' || !def.options.some(isObjectSchema)) return 'value';
  if (def.options.filter((option) => !isScalar(option)).length > 1)
    refuse(path, 'a union of objects cannot merge: use discriminatedUnion() or atomic()');
  return 'object';
}

const isObjectSchema = (schema: Schema): boolean => defOf(schema).type === 'object';

function isScalar(schema: Schema): boolean {
  const def = defOf(schema);
  const inner = innerOf(schema);
  if (inner) return isScalar(inner);
  return def.type === 'union' ? def.options.every(isScalar) : SCALARS.includes(def.type);
}

/** Reads how a zod schema is stored, or throws a `DefinitionError` that names the path. */
export function compile(root: z.ZodType): Shape {
  const compiler = new Compiler();
  const top = compiler.visit(root, '');
  for (const shape of compiler.shapes.values()) {
    if (shape.kind === 'union') addSpares(shape, allFields(shape));
  }
  for (const [shape, path] of compiler.keyed) checkKey(shape, path);
  return top;
}

function checkKey({ kind, key, rest }: Shape, path: string): void {
  if (kind !== 'array') refuse(path, 'keyed() takes an array that is not stored whole');
  if (typeof key !== 'string') refuse(path, 'keyed() takes the name of a field');
  const fields = allFields(rest!).filter(([name]) => name === key);
  if (rest!.kind !== 'value' && !fields.length) refuse(path, `the items have no field "${key}"`);
}

/** Makes one shape for each schema that it meets, however often that schema is used. */
class Compiler {
  readonly shapes = new Map<Schema, Shape>();
  /** The shapes that `keyed()` has marked, with their paths. */
  readonly keyed = new Map<Shape, string>();
  /** The shapes from the top to the one being made. To meet one again is recursion. */
  readonly #open = new Set<Shape>();
  readonly #unknown = z.unknown();

  visit(schema: Schema, path: string): Shape {
    const known = this.shapes.get(schema);
    if (known) {
      if (this.#open.has(known)) known.recursive = true;
      return known;
    }
    if (this.#open.size > MAX_DEPTH)
      refuse(path.slice(0, 60), `nested more than ${MAX_DEPTH} deep`);
    const layers = [schema];
    for (let inner = innerOf(schema); inner; inner = innerOf(inner)) layers.push(inner);
    // Called only for what it refuses.
    for (const layer of layers) partsOf(layer, path);
    const core = layers.at(-1)!;
    const isAtomic = layers.some((layer) => markOf(layer) === 'atomic');
    const shape = describe(layers, isAtomic ? 'value' : kindOf(core, path));
    this.shapes.set(schema, shape);
    this.#open.add(shape);
    if (shape.kind === 'value') checkPlain(schema, path);
    else this.#addChildren(shape, defOf(core), path);
    this.#open.delete(shape);
    if (layers.some((layer) => keyMarkOf(layer) !== undefined)) this.keyed.set(shape, path);
    return shape;
  }

  #addChildren(shape: Shape, def: Def, path: string): void {
    if (def.type === 'array') {
      shape.rest = this.visit(def.element, `${path}/*`);
    } else if (def.type === 'record') {
      checkPlain(def.keyType, `${path}/*`);
      shape.rest = this.visit(def.valueType, `${path}/*`);
      shape.min = def.keyType._zod.values ? 1 : 0;
    } else if (def.type === 'object') {
      for (const key in def.shape) {
        shape.fields.set(key, this.visit(def.shape[key], pointer(path, key)));
      }
      shape.rest = this.visit(def.catchall ?? this.#unknown, `${path}/*`);
    } else if (def.type === 'union' && shape.kind === 'object') {
      this.#addObjectOption(shape, def.options, path);
    } else if (def.type === 'union') {
      this.#addVariants(shape, def as z.core.$ZodDiscriminatedUnionDef, path);
    }
  }

  /** A union of scalars and one object is stored as that object is, or as a plain value. */
  #addObjectOption(shape: Shape, options: readonly Schema[], path: string): void {
    const object = options.find(isObjectSchema)!;
    if (markOf(object)) refuse(path, 'make the whole union atomic, not its object');
    for (const option of options) if (option !== object) checkPlain(option, path);
    // Called only for what it refuses.
    partsOf(object, path);
    shape.mayBeScalar = true;
    shape.refined ||= !!defOf(object).checks?.length;
    this.#addChildren(shape, defOf(object), path);
  }

  #addVariants(union: Shape, def: z.core.$ZodDiscriminatedUnionDef, path: string): void {
    const tag = def.discriminator;
    union.tag = tag;
    union.rest = this.visit(this.#unknown, path);
    for (const option of def.options) {
      const variant = this.visit(option, path);
      const tags = option._zod.propValues?.[tag];
      if (variant.kind === 'value') refuse(path, 'make the whole union atomic, not one variant');
      if (!tags?.size) refuse(pointer(path, tag), 'each variant needs a literal here');
      for (const value of tags) union.variants.set(value, variant);
    }
  }
}

/** Gives a union its own copy of each variant, which may be in use elsewhere too. */
function addSpares(union: Shape, fields: [string, Shape][]): void {
  const variants = Array.from(union.variants, ([tag, variant]): [unknown, Shape] => {
    const copy = {
      ...variant,
      spares: new Map(fields.filter(([key]) => !variant.fields.has(key))),
    };
    addSpares(copy, fields);
    return [tag, copy];
  });
  union.variants = new Map(variants);
}

/** What a schema's wrappers and checks say, outermost first. */
function describe(layers: Schema[], kind: Shape['kind']): Shape {
  const schema = layers[0] as z.ZodType;
  const defs = layers.map(defOf);
  const preset = defs.find((def) => def.type === 'default' || def.type === 'prefault');
  const shape: Shape = {
    kind,
    schema,
    validate: zodValidator(schema),
    optional: schema._zod.optin !== undefined && defs[0].type !== 'nonoptional',
    nullable: defs.some(({ type }) => type === 'nullable'),
    fallback: preset && (() => preset.defaultValue),
    refined: false,
    recursive: false,
    min: 0,
    max: Infinity,
    key: layers.map(keyMarkOf).find((key) => key !== undefined) ?? 'id',
    fields: new Map(),
    variants: new Map(),
    spares: new Map(),
  };
  for (const check of defs.flatMap((def) => def.checks ?? [])) {
    const def = (check as z.core.$ZodChecks)._zod.def;
    if (kind === 'array' && def.check === 'min_length') {
      shape.min = Math.max(shape.min, def.minimum);
    } else if (kind === 'array' && def.check === 'max_length') {
      shape.max = Math.min(shape.max, def.maximum);
    } else if (kind === 'array' && def.check === 'length_equals') {
      shape.min = def.length;
      shape.max = def.length;
    } else {
      shape.refined = true;
    }
  }
  return shape;
}
