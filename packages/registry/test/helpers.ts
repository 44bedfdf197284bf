import { fileType } from '@ydocs/file/type';

export const bytes = (text: string) => new TextEncoder().encode(text);

export const textType = (name: string, extensions: string[] = [], mimeTypes: string[] = []) => ({
  ...fileType,
  name,
  extensions,
  mimeTypes,
});

export function notebookFile(...sources: string[]) {
  const cells = sources.map((source) => ({
    cell_type: 'markdown',
    id: source,
    metadata: {},
    source,
  }));
  return JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 5 }, null, 4);
}
