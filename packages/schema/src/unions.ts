import { fromPointer, isObject, valueAt } from '@ydocs/base/internal';

type Schema = Record<string, unknown>;

const SCHEMA_MAPS = [
  'properties',
  'patternProperties',
  '$defs',
  'definitions',
  'dependentSchemas',
  'dependencies',
];
const SUBSCHEMAS = [
  'items',
  'prefixItems',
  'additionalItems',
  'additionalProperties',
  'unevaluatedProperties',
  'unevaluatedItems',
  'allOf',
  'anyOf',
  'oneOf',
  'then',
  'else',
];

/** Moving a union's branch would break such a reference. */
export const refersIntoUnion = (schema: unknown): boolean =>
  /"\$ref":"[^"]*\/(?:any|one)Of\//.test(JSON.stringify(schema));

/**
 * An equivalent JSON Schema whose unions first pick the branch that is meant, by type or by a tag
 * such as `cell_type`, so that only this branch reports faults. Any other union reports one fault.
 */
export function focusUnions<Root extends Schema | boolean>(root: Root): Root {
  // A nested `$id` changes what `#` means.
  const text = JSON.stringify(isObject(root) ? { ...(root as Schema), $id: undefined } : root);
  if (refersIntoUnion(root) || text.includes('"$id":"')) return root;

  const visit = (node: unknown): unknown => {
    if (Array.isArray(node)) return node.map(visit);
    if (!isObject(node)) return node;
    const copy = { ...node };
    for (const key of SUBSCHEMAS) if (key in node) copy[key] = visit(node[key]);
    for (const key of SCHEMA_MAPS) {
      const map = node[key];
      if (!isObject(map)) continue;
      copy[key] = Object.fromEntries(Object.entries(map).map(([name, sub]) => [name, visit(sub)]));
    }
    for (const key of ['anyOf', 'oneOf']) {
      const branches = copy[key];
      if (!Array.isArray(branches)) continue;
      const shapes = (node[key] as unknown[]).map((branch) => resolve(branch, root));
      const focused = byType(branches, shapes) ?? byTag(branches, shapes, root);
      // An `if` hides which properties its branches evaluated.
      if (!focused && text.includes('"unevaluated')) continue;
      delete copy[key];
      const union = focused ?? { if: { [key]: branches }, else: false };
      copy.allOf = [...((copy.allOf as unknown[] | undefined) ?? []), union];
    }
    return copy;
  };
  return visit(root) as Root;
}

/** The keywords of a schema together with those that it refers to in the same document. */
function resolve(node: unknown, root: unknown, hops = 0): Schema {
  if (!isObject(node)) return {};
  if (typeof node.$ref !== 'string' || !node.$ref.startsWith('#/') || hops > 16) return node;
  const target = valueAt(root, fromPointer(decodeURIComponent(node.$ref.slice(1))));
  return { ...resolve(target, root, hops + 1), ...node };
}

function distinct(values: unknown[]): boolean {
  return new Set(values).size === values.length;
}

function byType(branches: unknown[], shapes: Schema[]): Schema | undefined {
  const types = shapes.flatMap(({ type }) => type);
  const overlap = !distinct(types.map((type) => (type === 'integer' ? 'number' : type)));
  if (overlap || types.includes(undefined) || shapes.some(({ nullable }) => nullable))
    return undefined;
  return {
    type: types,
    allOf: branches.map((then, index) => ({ if: { type: shapes[index].type }, then })),
  };
}

function byTag(branches: unknown[], shapes: Schema[], root: unknown): Schema | undefined {
  if (shapes.some(({ type, nullable }) => type !== 'object' || nullable)) return undefined;
  for (const tag of (shapes[0].required as string[] | undefined) ?? []) {
    const rules = shapes.map(({ required, properties }) =>
      (required as string[] | undefined)?.includes(tag) && isObject(properties)
        ? resolve(properties[tag], root)
        : {},
    );
    const values = rules.map((rule) =>
      'const' in rule ? [rule.const] : (rule.enum as unknown[] | undefined),
    );
    const known = values.flatMap((list) => list ?? []);
    if (!distinct(known) || known.some((value) => typeof value === 'object')) continue;
    // One branch may stand for all other tags, if it rules out the known ones.
    const rest = rules.filter((_, index) => !values[index]);
    const excluded = (rest[0]?.not as { enum?: unknown[] } | undefined) ?? {};
    const exclusive =
      Object.keys(excluded).length === 1 && known.every((value) => excluded.enum?.includes(value));
    if (known.length === 0 || rest.length > (exclusive ? 1 : 0)) continue;
    return {
      type: 'object',
      required: [tag],
      properties: rest.length > 0 ? {} : { [tag]: { enum: known } },
      allOf: branches.map((then, index) => {
        const rule = values[index] ? { enum: values[index] } : { not: { enum: known } };
        return { if: { type: 'object', required: [tag], properties: { [tag]: rule } }, then };
      }),
    };
  }
  return undefined;
}
