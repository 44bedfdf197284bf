import type { Key } from '@ydocs/base/internal';
import type { JsonType, Layout, LayoutNode } from '@ydocs/schema/layouts';
import { stateLayout } from '@ydocs/schema/layouts';
import { z } from 'zod';
import { MARKER, type Shape } from './shape.js';
import { isPrebuilt, rootName } from './tree.js';

const marker: LayoutNode = { type: 'value', json: ['boolean', 'object'] };

/** The JSON Schema of a type's files: its content, and the version. */
export function jsonSchemaOf(
  schema: z.ZodType,
  name: string,
  key: string,
  version: number,
): Record<string, unknown> {
  // Wrapped, so that a schema that contains itself does not ask for the version inside.
  const { $schema, $defs, properties } = z.toJSONSchema(z.object({ content: schema }), {
    io: 'input',
  });
  let content = properties!.content as z.core.JSONSchema.JSONSchema;
  while (content.$ref) content = $defs![content.$ref.split('/').at(-1)!];
  return {
    $schema,
    title: `${name} ${version}`,
    ...content,
    properties: { [key]: { const: version }, ...content.properties },
    required: [key, ...(content.required ?? [])],
    ...($defs && { $defs }),
  };
}

function plainLayout({ schema }: Shape): LayoutNode {
  const typesOf = (part: z.core.JSONSchema.JSONSchema): unknown[] =>
    (part.anyOf ?? part.oneOf)?.flatMap(typesOf) ?? [part.type].flat();
  const types = typesOf(z.toJSONSchema(schema, { io: 'input' }));
  const json = [...new Set(types.map((type) => (type === 'integer' ? 'number' : type)))];
  return json.includes(undefined) ? { type: 'value' } : { type: 'value', json: json as JsonType[] };
}

/** How `Tree` stores a shape. */
export function layoutOf(top: Shape, name: string, version: string): Layout {
  const builder = new LayoutBuilder();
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

  addRoot(shape: Shape, path: Key[]): void {
    this.roots[rootName(path)] = this.#describe(shape, false, path);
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
    if (!shape.nullable || shape.kind === 'value') return node;
    return { type: 'either', options: [node, { type: 'value', json: ['null'] }] };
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
        const mayBeUnset = mayBeEmpty || field.optional || field.nullable;
        fields[key] = this.#nested(field, mayBeUnset);
        if (!rootPath && !mayBeUnset) required.push(key);
      }
    }
    return { type: 'map', fields, required, values: this.#item(shape.rest!) };
  }
}
