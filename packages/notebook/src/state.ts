/** A cell as plain data. */
export interface CellState {
  /** It stays the same through moves and changes of type. */
  id: string;
  /** `code`, `markdown`, `raw`, or what a later format defines. */
  cell_type: string;
  /** As one string. */
  source: string;
  /** Its metadata. */
  metadata: Record<string, unknown>;
  /** A code cell's, as nbformat has them. */
  outputs?: Record<string, unknown>[];
  /** A code cell's. */
  execution_count?: number | null;
  /** A Markdown or raw cell's files, by name and media type. */
  attachments?: Record<string, Record<string, unknown>>;
}

/** A notebook as plain data, in which every cell has an id. */
export interface NotebookState {
  /** In order. */
  cells: CellState[];
  /** Its metadata. */
  metadata: Record<string, unknown>;
  /** The format's major version. */
  nbformat: number;
  /** The format's minor version. */
  nbformat_minor: number;
}
