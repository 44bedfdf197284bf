import { isObject, own, pointer } from '@ydocs/base/internal';
import { entriesOf, spansOf, type SharedList } from '@ydocs/core/internal';
import type { Issue, ValidationResult } from '@ydocs/schema';
import { toResult } from '@ydocs/schema/internal';
import type { Layout, LayoutNode } from '@ydocs/schema/layouts';
import * as Y from 'yjs';

const MAX_DEPTH = 1024;
const NAMES = { text: 'Y.Text', array: 'Y.Array', map: 'Y.Map', variants: 'Y.Map', bytes: 'bytes' };

/** What a shared type holds. A root's class is whatever local code asked for, so it is no guide. */
class Content {
  readonly entries = new Map<string, unknown>();
  readonly items: unknown[] = [];
  hasText = false;

  constructor(type: unknown) {
    for (const [key, [last]] of entriesOf(type as Y.Map<unknown>)) {
      if (!last.deleted) this.entries.set(key, last.content?.at(-1));
    }
    for (const { deleted, content = [] } of spansOf(type as SharedList)) {
      if (deleted) continue;
      if (typeof content === 'string') this.hasText = true;
      else for (const item of content) this.items.push(item);
    }
  }

  get kinds(): string[] {
    const kinds: string[] = [];
    if (this.hasText) kinds.push('Y.Text');
    if (this.items.length) kinds.push('Y.Array');
    if (this.entries.size) kinds.push('Y.Map');
    return kinds;
  }
}

function kindOf(value: unknown): string {
  if (value instanceof Y.Text) return 'Y.Text';
  if (value instanceof Y.Array) return 'Y.Array';
  if (value instanceof Y.Map) return 'Y.Map';
  if (value instanceof Y.AbstractType || value instanceof Y.Doc) return 'Y.Xml or Y.Doc';
  if (value instanceof Uint8Array) return 'bytes';
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return typeof value === 'bigint' ? 'number' : typeof value;
}

/**
 * Checks a live `Y.Doc` against a layout, without changing it. An issue's path starts with the
 * root's name. Roots that are empty, or that the layout does not name, pass.
 *
 * @throws `TypeError` for a layout of another version, or with a `ref` to nothing.
 */
export function checkLayout(doc: Y.Doc, layout: Layout): ValidationResult {
  if (!isObject(layout) || layout.layoutVersion !== 1)
    throw new TypeError('layout: expected a layoutVersion of 1');

  const issues = Object.entries(layout.roots).flatMap(([name, node]) => {
    const root = doc.share.get(name);
    const kinds = root ? new Content(root).kinds : [];
    return kinds.flatMap((kind) => check(layout, node, root, pointer('', name), 0, kind));
  });
  return toResult(issues);
}

/** The nodes that a node stands for, with each `either` opened and each `ref` followed. */
function optionsOf(layout: Layout, node: LayoutNode, depth = 0): LayoutNode[] {
  if (node.type === 'either')
    return node.options.flatMap((option) => optionsOf(layout, option, depth));
  if (node.type !== 'ref') return [node];
  const target = depth < 64 && own(layout.definitions ?? {}, node.name);
  if (!target) throw new TypeError(`layout: the ref ${node.name} leads to no definition`);
  return optionsOf(layout, target, depth + 1);
}

/** The ways in which a value, and all that it holds, departs from a node of a layout. */
function check(
  layout: Layout,
  node: LayoutNode,
  value: unknown,
  path: string,
  depth: number,
  kind = kindOf(value),
): Issue[] {
  if (depth > MAX_DEPTH) return [{ path, code: 'depth', message: 'nested too deeply' }];
  const options = optionsOf(layout, node);
  const match = options.find((option) => kindsFor(option)?.includes(kind) ?? true);
  if (!match) {
    const expected = options.flatMap((option) => kindsFor(option) ?? []).join(' or ') || 'nothing';
    return [{ path, code: 'type', message: `expected ${expected}, found ${kind}` }];
  }
  if (match.type !== 'array' && match.type !== 'map' && match.type !== 'variants') return [];
  const { entries, items } = new Content(value);
  if (match.type === 'array') {
    return items.flatMap((item, i) =>
      check(layout, match.items, item, pointer(path, i), depth + 1),
    );
  }
  if (match.type === 'variants') {
    const tag = entries.get(match.key) ?? null;
    const wanted = typeof tag === 'bigint' ? Number(tag) : tag;
    const variant = match.cases.find(({ value }) => value === wanted)?.layout ?? match.otherwise;
    if (variant) return check(layout, variant, value, path, depth + 1, kind);

    const message = `expected one of ${match.cases.map(({ value }) => JSON.stringify(value)).join(', ')}`;
    return [{ path: pointer(path, match.key), code: 'enum', message }];
  }
  const missing = (match.required ?? []).filter((key) => !entries.has(key));
  return [
    ...missing.map((key) => ({ path: pointer(path, key), code: 'required', message: 'required' })),
    ...[...entries].flatMap(([key, item]) => {
      const field = own(match.fields ?? {}, key) ?? match.values;
      return field ? check(layout, field, item, pointer(path, key), depth + 1) : [];
    }),
  ];
}

/** The kinds of value that a node takes, or nothing if it takes all. */
function kindsFor(node: LayoutNode): string[] | undefined {
  if (node.type === 'value')
    return node.json ?? ['null', 'boolean', 'number', 'string', 'array', 'object'];
  return node.type in NAMES ? [NAMES[node.type as keyof typeof NAMES]] : undefined;
}
