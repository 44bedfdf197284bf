import { isObject, own, pointer } from '@ydocs/base/internal';
import { copyJSON } from '@ydocs/core/internal';
import type { Validator } from '@ydocs/schema';
import type { z } from 'zod';

/**
 * Starts the key of a field's marker. A field keeps its shared type even while it is unset, so the
 * marker says what the field holds: `true` for that shared type, or `{ value }` for a plain value.
 */
export const MARKER = 'ydocs:has:';

/** How one place of a schema is stored and checked. */
export interface Shape {
  /** A `value` is plain JSON; the rest are shared types. */
  kind: 'value' | 'text' | 'array' | 'record' | 'object' | 'union';
  schema: z.ZodType;
  validate: Validator;
  /** Whether input may leave it out. */
  optional: boolean;
  nullable: boolean;
  /** Makes the default. */
  fallback?: () => unknown;
  /** Whether a check needs the whole value, so that an edit inside must show it all. */
  refined: boolean;
  /** Whether it may contain itself. */
  recursive: boolean;
  /** The bounds of an array's length. A record that must have all its keys has a `min` of 1. */
  min: number;
  max: number;
  /** An array's items, a record's values, or an object's undeclared keys. */
  rest?: Shape;
  /** The field that identifies an array's items. */
  key: string;
  /** Whether an object's place may hold a string, a number or a boolean instead. */
  mayBeScalar?: boolean;
  fields: Map<string, Shape>;
  /** At the top, the fields that are roots of the `Y.Doc` under names of their own. */
  roots?: Map<string, string>;
  /** The key that tells a union's variants apart. */
  tag?: string;
  variants: Map<unknown, Shape>;
  /** In a variant, the fields that only the others declare. They stay in its map, out of view. */
  spares: Map<string, Shape>;
}

/** For a union, the variant that a value is, or the union itself if it is none. */
export function variantOf(shape: Shape, get: (key: string) => unknown): Shape {
  const variant = shape.tag === undefined ? undefined : shape.variants.get(get(shape.tag));
  return variant ? variantOf(variant, get) : shape;
}

/** The fields of an object, or of all the variants of a union. */
export function allFields(shape: Shape): [string, Shape][] {
  return [...shape.fields, ...[...new Set(shape.variants.values())].flatMap(allFields)];
}

export const childOf = (shape: Shape, key: string): Shape => shape.fields.get(key) ?? shape.rest!;

/** Whether a plain value can be stored as the shape's shared type. */
export function isShareable({ kind }: Shape, value: unknown): boolean {
  if (kind === 'text') return typeof value === 'string';
  return kind === 'array' ? Array.isArray(value) : kind !== 'value' && isObject(value);
}

/** Adds the defaults to a value that the caller owns. With its `path`, refuses reserved keys. */
export function fill(shape: Shape, value: unknown, path?: string): unknown {
  if (value === undefined && shape.fallback) value = copyJSON(shape.fallback(), path ?? '');
  if (typeof value !== 'object' || value === null) return value;
  if (shape.kind === 'value') return addMissing(value, shape.schema.safeParse(value).data);
  if (!isShareable(shape, value)) return value;
  const at = (key: string | number): string | undefined =>
    path === undefined ? undefined : pointer(path, key);
  if (Array.isArray(value)) return value.map((item, i) => fill(shape.rest!, item, at(i)));
  const object = value as Record<string, unknown>;
  const variant = variantOf(shape, (key) => own(object, key));
  const others = Object.keys(object).filter((key) => !variant.fields.has(key));
  for (const key of [...variant.fields.keys(), ...others]) {
    if (path !== undefined && key.startsWith(MARKER) && shape.kind !== 'record') {
      throw new TypeError(`${at(key)}: keys that start with ${MARKER} are reserved`);
    }
    const child = childOf(variant, key);
    const stated = own(object, key);
    // Most values are scalars, for which there is no need to spell out a path.
    if (stated === undefined ? !child.fallback : typeof stated !== 'object') continue;
    const item = fill(child, stated, at(key));
    if (item !== undefined) object[key] = item;
  }
  return object;
}

/** zod's output has the defaults, but not the unknown keys. */
function addMissing(value: unknown, parsed: unknown): unknown {
  if (value === undefined) return parsed === undefined ? parsed : copyJSON(parsed, '');
  if (value === parsed || typeof parsed !== 'object' || parsed === null) return value;
  const target = value as Record<string, unknown>;
  for (const [key, item] of Object.entries(parsed)) {
    if (item !== undefined) target[key] = addMissing(own(target, key), item);
  }
  return value;
}
