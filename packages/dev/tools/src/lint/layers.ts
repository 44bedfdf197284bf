/** What one package's source may import. */
export interface Layer {
  /** Our packages that it may import. */
  uses: string[] | 'all';
  /** Our packages that it may take only types from. */
  types?: string[];
  /** Whether it may import Node's modules; if not, it runs in a browser. */
  node?: boolean;
  /** False to keep Yjs out. */
  yjs?: false;
  /** An entry, src/NAME.ts with src/NAME/, that may import more and that the rest may not import. */
  entry?: { name: string; uses?: string[]; node?: boolean };
}

/** The architecture. Every package may import `base`. A package with no row runs in a browser and may import what it depends on. */
export const layers: Record<string, Layer | undefined> = {
  base: { uses: [], yjs: false, entry: { name: 'node', node: true } },
  schema: { uses: [], yjs: false },
  nbformat: { uses: ['schema'], yjs: false },
  core: { uses: [], types: ['schema'] },
  file: { uses: ['core'] },
  cells: { uses: ['core'] },
  notebook: { uses: ['core', 'cells'], entry: { name: 'type', uses: ['nbformat', 'schema'] } },
  compat: { uses: ['core', 'file', 'cells', 'notebook'] },
  jupyterlab: { uses: ['compat'] },
  annotations: { uses: ['core', 'schema'] },
  define: { uses: ['core', 'schema'] },
  registry: { uses: ['core', 'schema'], entry: { name: 'node', node: true } },
  client: { uses: ['core'] },
  codemirror: { uses: ['core', 'annotations'] },
  store: { uses: ['core'], node: true },
  fileid: { uses: [], node: true },
  server: { uses: ['core', 'registry', 'annotations', 'store', 'fileid', 'notebook'], node: true },
  postgres: { uses: ['store', 'fileid'], types: ['server'], node: true, yjs: false },
  cli: { uses: 'all', node: true },
};
