export const code = (id: string, source: string, outputs: object[] = []) => ({
  id,
  cell_type: 'code',
  source,
  metadata: {},
  outputs,
  execution_count: outputs.length ? 1 : null,
});

export const notebook = (...cells: object[]): any => ({
  nbformat: 4,
  nbformat_minor: 5,
  metadata: {
    kernelspec: { name: 'python3', display_name: 'Python 3', language: 'python' },
    language_info: { name: 'python' },
  },
  cells,
});

export const sourcesIn = ({ cells }: any): string[] =>
  cells.map(({ source }: any) => [source].flat().join(''));
