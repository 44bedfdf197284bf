/** A kind of plain value. An integer, even a 64-bit one, is a `number`. */
export type JsonType = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object';

/** What one place in a `Y.Doc` holds. */
export type LayoutNode = { description?: string } & (
  | { type: 'text' | 'bytes' | 'any' }
  | { type: 'value'; json?: JsonType[] }
  | { type: 'array'; items: LayoutNode }
  | { type: 'map'; fields?: Record<string, LayoutNode>; required?: string[]; values?: LayoutNode }
  | {
      type: 'variants';
      key: string;
      cases: { value: string | number | boolean | null; layout: LayoutNode }[];
      otherwise?: LayoutNode;
    }
  | { type: 'either'; options: LayoutNode[] }
  | { type: 'ref'; name: string }
);

/** How a model is stored in Yjs, for programs in any language. */
export interface Layout {
  /** The version of this format. */
  layoutVersion: 1;
  /** The document type's name. */
  name: string;
  /** The model's `version`. */
  version: string;
  /** The top-level shared types, by name. */
  roots: Record<string, LayoutNode>;
  /** What `ref` nodes name. */
  definitions?: Record<string, LayoutNode>;
}
