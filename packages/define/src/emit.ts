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
  const roots: Layout['roots'] = { state: stateLayout };
  const definitions: Layout['roots'] = {};
  const names = new Map<Shape, string>();

  const nested = (shape: Shape, isSpare = false): LayoutNode => {
    if (!shape.recursive) return describe(shape, undefined, isSpare);
    if (!names.has(shape)) {
      const name = `node${names.size + 1}`;
      names.set(shape, name);
      definitions[name] = describe(shape, undefined, true);
    }
    return { type: 'ref', name: names.get(shape)! };
  };
  const item = (shape: Shape): LayoutNode =>
    shape.nullable && shape.kind !== 'value'
      ? { type: 'either', options: [nested(shape), { type: 'value', json: ['null'] }] }
      : nested(shape);

  // `path` is given for a root. A root, and a spare map that waits for its field to be set, start empty.
  const describe = (shape: Shape, path?: Key[], isSpare = false): LayoutNode => {
    if (shape.kind === 'value') return plainLayout(shape);
    if (shape.kind === 'text') return { type: 'text' };
    if (shape.kind === 'array') return { type: 'array', items: item(shape.rest!) };
    if (shape.kind === 'record') return { type: 'map', values: item(shape.rest!) };
    if (shape.kind === 'union') {
      const cases = Array.from(shape.variants, ([value, variant]) => ({
        value: (value ?? null) as string,
        layout: nested(variant),
      }));
      // Until its field is set, the map has no tag.
      const waits =
        (isSpare || path) && !shape.variants.has(undefined) && !shape.variants.has(null);
      const unset = waits ? [{ value: null, layout: { type: 'map' } as const }] : [];
      return { type: 'variants', key: shape.tag!, cases: [...cases, ...unset] };
    }
    const fields: Layout['roots'] = {};
    const required: string[] = [];
    for (const key of shape.spares.keys()) {
      fields[key] = { type: 'any' };
      fields[MARKER + key] = marker;
    }
    for (const [key, field] of shape.fields) {
      if (field.kind !== 'value') fields[MARKER + key] = marker;
      if (path && isPrebuilt(field)) {
        roots[rootName([...path, key])] = describe(field, [...path, key]);
        fields[key] = { type: 'either', options: [] };
      } else {
        fields[key] = nested(field, isSpare || field.optional || field.nullable);
        const mayBeUnset = isSpare || field.optional || field.nullable;
        if (!path && !mayBeUnset) required.push(key);
      }
    }
    return { type: 'map', fields, required, values: item(shape.rest!) };
  };
  roots[rootName([])] = describe(top, []);
  return { layoutVersion: 1, name, version, roots, ...(names.size > 0 && { definitions }) };
}
