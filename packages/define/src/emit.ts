import type { Key } from '@ydocs/base/internal';
import type { JsonType, Layout, LayoutNode } from '@ydocs/schema/layouts';
import { stateLayout } from '@ydocs/schema/layouts';
import { z } from 'zod';
import type { Version } from './migrate.js';
import { MARKER, type Shape } from './shape.js';
import { givenName, isPrebuilt, rootName } from './tree.js';

type JSONSchema = z.core.JSONSchema.JSONSchema;

const marker: LayoutNode = { type: 'value', json: ['boolean', 'object'] };

/** The JSON Schema of a type's files: its content, and the version. */
export function jsonSchemaOf(
  schema: z.ZodType,
  name: string,
  key: string | null,
  version: Version,
): Record<string, unknown> {
  // Wrapped, so that a schema that contains itself does not ask for the version inside.
  const { $schema, $defs, properties } = z.toJSONSchema(z.object({ content: schema }), {
    io: 'input',
  });
  const resolve = (part: JSONSchema): JSONSchema =>
    part.$ref ? resolve($defs![part.$ref.split('/').at(-1)!]) : part;
  // In each variant of a union, since a strict one would not allow the key.
  const withVersion = (part: JSONSchema): JSONSchema => {
    const union = part.oneOf ? 'oneOf' : 'anyOf';
    if (key === null) return part;
    if (part[union]) return { ...part, [union]: part[union].map(resolve).map(withVersion) };
    const fields = { [key]: { const: version }, ...part.properties };
    return { ...part, properties: fields, required: [key, ...(part.required ?? [])] };
  };
  const content = withVersion(resolve(properties!.content as JSONSchema));
  return { $schema, title: `${name} ${version}`, ...content, ...($defs && { $defs }) };
}

function plainLayout({ schema }: Shape): LayoutNode {
  const typesOf = (part: JSONSchema): unknown[] =>
    (part.anyOf ?? part.oneOf)?.flatMap(typesOf) ?? [part.type].flat();
  const types = typesOf(z.toJSONSchema(schema, { io: 'input' }));
  const json = [...new Set(types.map((type) => (type === 'integer' ? 'number' : type)))];
  return json.includes(undefined) ? { type: 'value' } : { type: 'value', json: json as JsonType[] };
}

/** How `Tree` stores a shape. */
export function layoutOf(top: Shape, name: string, version: string): Layout {
  const builder = new LayoutBuilder(top);
  builder.addRoot(top, []);
  const { roots, definitions } = builder;
  const hasDefinitions = Object.keys(definitions).length > 0;
  return { layoutVersion: 1, name, version, roots, ...(hasDefinitions && { definitions }) };
}

/**
 * Turns shapes into layout nodes. A map `mayBeEmpty` if it is made before its field is set. Like a
 * root, which also starts empty, it has no required keys.
 */
class LayoutBuilder {
  readonly roots: Layout['roots'] = { state: stateLayout };
  /** The shapes that contain themselves, each under its name in `#names`. */
  readonly definitions: Layout['roots'] = {};
  readonly #names = new Map<Shape, string>();

  constructor(private readonly top: Shape) {}

  addRoot(shape: Shape, path: Key[]): void {
    this.roots[rootName(this.top, path)] = givenName(this.top, path)
      ? this.#describe(shape, true)
      : this.#describe(shape, false, path);
  }

  #nested(shape: Shape, mayBeEmpty = false): LayoutNode {
    if (!shape.recursive) return this.#describe(shape, mayBeEmpty);
    if (!this.#names.has(shape)) {
      const name = `node${this.#names.size + 1}`;
      this.#names.set(shape, name);
      this.definitions[name] = this.#describe(shape, true);
    }
    return { type: 'ref', name: this.#names.get(shape)! };
  }

  #item(shape: Shape): LayoutNode {
    const node = this.#nested(shape);
    if (shape.kind === 'value' || !(shape.nullable || shape.mayBeScalar)) return node;
    const json: JsonType[] = shape.mayBeScalar ? ['null', 'boolean', 'number', 'string'] : ['null'];
    return { type: 'either', options: [node, { type: 'value', json }] };
  }

  /** `rootPath` is given for a root. */
  #describe(shape: Shape, mayBeEmpty: boolean, rootPath?: Key[]): LayoutNode {
    switch (shape.kind) {
      case 'value':
        return plainLayout(shape);
      case 'text':
        return { type: 'text' };
      case 'array':
        return { type: 'array', items: this.#item(shape.rest!) };
      case 'record':
        return { type: 'map', values: this.#item(shape.rest!) };
      case 'union':
        return this.#union(shape, mayBeEmpty || rootPath !== undefined);
      case 'object':
        return this.#object(shape, mayBeEmpty, rootPath);
    }
  }

  #union({ tag, variants }: Shape, mayBeEmpty: boolean): LayoutNode {
    const cases = Array.from(variants, ([value, variant]) => ({
      value: (value ?? null) as string | null,
      layout: this.#nested(variant),
    }));
    // Until its field is set, the map has no tag.
    if (mayBeEmpty && !variants.has(undefined) && !variants.has(null)) {
      cases.push({ value: null, layout: { type: 'map' } });
    }
    return { type: 'variants', key: tag!, cases };
  }

  #object(shape: Shape, mayBeEmpty: boolean, rootPath?: Key[]): LayoutNode {
    const fields: Layout['roots'] = {};
    const required: string[] = [];
    for (const key of shape.spares.keys()) {
      fields[key] = { type: 'any' };
      fields[MARKER + key] = marker;
    }
    for (const [key, field] of shape.fields) {
      if (field.kind !== 'value') fields[MARKER + key] = marker;
      if (rootPath && isPrebuilt(field)) {
        this.addRoot(field, [...rootPath, key]);
        fields[key] = { type: 'either', options: [] };
      } else {
        const mayBeUnset = mayBeEmpty || field.optional || field.nullable || !!field.mayBeScalar;
        fields[key] = this.#nested(field, mayBeUnset);
        if (!rootPath && !mayBeUnset) required.push(key);
      }
    }
    return { type: 'map', fields, required, values: this.#item(shape.rest!) };
  }
}
