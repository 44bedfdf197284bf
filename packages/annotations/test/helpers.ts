import { YAnnotations } from '@ydocs/annotations';
import { YFile } from '@ydocs/file';
import { YNotebook } from '@ydocs/notebook';

export const source = 'https://example.org/work/notes.md';

export function openFile(text: string) {
  const file = new YFile();
  file.initialize(text);
  file.undoManager.captureTimeout = 0;
  return { file, ydoc: file.ydoc, notes: new YAnnotations(file, { source }) };
}

/** Code cells with the ids a, b, c and so on. */
export function notebookOf(sources: string[], minor = 5): any {
  const cells = sources.map((text, i) => ({
    ...(minor >= 5 && { id: 'abcdefgh'[i] }),
    cell_type: 'code',
    source: text,
    metadata: {},
    outputs: [],
    execution_count: null,
  }));
  return { nbformat: 4, nbformat_minor: minor, metadata: {}, cells };
}

export function openNotebook(content: any, perCell = false) {
  const notebook = new YNotebook({ disableDocumentWideUndoRedo: perCell });
  notebook.initialize(Array.isArray(content) ? notebookOf(content) : content);
  notebook.undoManager.captureTimeout = 0;
  return { notebook, ydoc: notebook.ydoc, notes: new YAnnotations(notebook, { source }) };
}

export function over(text: string, quote: string, from = 0) {
  const start = text.indexOf(quote, from);
  return { start, end: start + quote.length };
}

export function changesOf(notes: YAnnotations): string[] {
  const types: string[] = [];
  notes.changed.connect((_, { type }) => types.push(type));
  return types;
}
