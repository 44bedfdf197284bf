import { NotebookError, readNotebook, writeNotebook } from '@ydocs/nbformat';

export const text = (bytes: Uint8Array) =>
  new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);

export const code = (source: unknown, rest: object = {}): any => ({
  cell_type: 'code',
  execution_count: null,
  metadata: {},
  outputs: [],
  source,
  ...rest,
});

export const notebook = (cells: unknown[], minor = 5, metadata: object = {}): any => ({
  cells,
  metadata,
  nbformat: 4,
  nbformat_minor: minor,
});

/** A file in which a string such as "<1.0>" stands for that spelling, without the quotes. */
export function file(json: unknown, indent: string | number = 1): string {
  return `${JSON.stringify(json, null, indent).replace(/"<(.*?)>"/g, '$1')}\n`;
}

/** Content as it comes back from a shared model. */
export function viaReplica(content: any): any {
  const copy = (value: any): any => {
    if (typeof value === 'string') return value.toWellFormed();
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    const keys = Object.keys(value).filter((key) => key !== '__proto__');
    const members = Object.fromEntries(keys.map((key) => [key.toWellFormed(), copy(value[key])]));
    return Object.fromEntries(Object.entries(members).reverse());
  };
  const result = copy(content);
  if (result.nbformat_minor < 5) for (const cell of result.cells) delete cell.id;
  return result;
}

/** The file after it is opened, edited and saved. */
export function resave(like: string, edit: (content: any) => unknown = () => {}): string {
  const content = viaReplica(readNotebook(like).content);
  edit(content);
  return text(writeNotebook(content, { like }));
}

/** The lines that only one of two texts has, wherever they stand. */
export function changedLines(before: string, after: string): string[] {
  const counts = new Map<string, number>();
  for (const line of before.split('\n')) counts.set(line, (counts.get(line) ?? 0) - 1);
  for (const line of after.split('\n')) counts.set(line, (counts.get(line) ?? 0) + 1);
  return [...counts].flatMap(([line, count]) =>
    Array(Math.abs(count)).fill((count < 0 ? '-' : '+') + line.trim()),
  );
}

export function failure(action: () => unknown): NotebookError {
  try {
    action();
  } catch (error) {
    if (error instanceof NotebookError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown');
}

export const ENCODINGS: [string, (text: string) => Buffer][] = [
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a BOM', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16LE with a BOM', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['UTF-16BE with a BOM', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
];
