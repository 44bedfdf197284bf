// A shape as plain data, with just what is needed to read a Y.Doc. A later version has lost the schema.
import { z } from 'zod';
import { compile } from './compile.js';
import type { Shape } from './shape.js';

/** Shapes refer to each other by their index in a list, whose first is the top. */
interface Packed {
  kind: Shape['kind'];
  optional?: true;
  recursive?: true;
  rest?: number;
  tag?: string;
  fields?: [string, number][];
  spares?: [string, number][];
  /** The index, and then the tag's value unless the variant is that of an absent tag. */
  variants?: [number, unknown?][];
  roots?: [string, string][];
}

export function packShape(top: Shape): Packed[] {
  const indexes = new Map<Shape | 'value', number>();
  const list: Packed[] = [];
  const pack = (shape: Shape): number => {
    // All plain values are read alike.
    const known = shape.kind === 'value' ? 'value' : shape;
    if (indexes.has(known)) return indexes.get(known)!;
    const packed: Packed = { kind: shape.kind };
    indexes.set(known, list.push(packed) - 1);
    if (known === 'value') return indexes.get(known)!;
    if (shape.optional) packed.optional = true;
    if (shape.recursive) packed.recursive = true;
    if (shape.rest) packed.rest = pack(shape.rest);
    if (shape.tag !== undefined) packed.tag = shape.tag;
    if (shape.roots?.size) packed.roots = [...shape.roots];
    for (const name of ['fields', 'spares'] as const) {
      if (shape[name].size)
        packed[name] = Array.from(shape[name], ([key, field]) => [key, pack(field)]);
    }
    if (shape.variants.size) {
      packed.variants = Array.from(shape.variants, ([tag, variant]) =>
        tag === undefined ? [pack(variant)] : [pack(variant), tag],
      );
    }
    return indexes.get(known)!;
  };
  pack(top);
  return list;
}

/** The shape allows anything, and has no defaults. May throw for what `packShape` has not made. */
export function unpackShape(packed: unknown): Shape {
  const list = packed as Packed[];
  const blank = compile(z.unknown());
  const shapes = list.map(({ kind, optional, recursive, tag, roots }): Shape => ({
    ...blank,
    kind,
    tag,
    optional: !!optional,
    recursive: !!recursive,
    roots: new Map(roots),
  }));
  list.forEach(({ rest, fields = [], spares = [], variants = [] }, i) => {
    const shape = shapes[i];
    shape.rest = rest === undefined ? undefined : shapes[rest];
    shape.fields = new Map(fields.map(([key, index]) => [key, shapes[index]]));
    shape.spares = new Map(spares.map(([key, index]) => [key, shapes[index]]));
    shape.variants = new Map(variants.map(([index, tag]) => [tag, shapes[index]]));
  });
  return shapes[0];
}
