import { isObject, parseJson, put, without, type Members } from '@ydocs/base/internal';
import { JsonFileError } from '@ydocs/base';
import { isLines, PYTHON_BREAKS } from './lines.js';
import type { Refuse } from './repair.js';

const MIME_TYPES = new Map([
  ['text', 'text/plain'],
  ['html', 'text/html'],
  ['svg', 'image/svg+xml'],
  ['png', 'image/png'],
  ['jpeg', 'image/jpeg'],
  ['latex', 'text/latex'],
  ['json', 'application/json'],
  ['javascript', 'application/javascript'],
]);

/** A version 3 notebook as 4.5, still without cell ids. Its worksheets are put end to end. */
export function upgrade(notebook: Members, refuse: Refuse): Members {
  const objects = (list: unknown, path: string): Members[] => {
    if (list === undefined || list === null) return [];
    return Array.isArray(list) && list.every(isObject)
      ? list
      : refuse(path, 'must be a list of objects');
  };
  const cells = objects(notebook.worksheets, '/worksheets').flatMap((sheet, sheetIndex) => {
    const path = `/worksheets/${sheetIndex}/cells`;
    return objects(sheet.cells, path).map((cell, index) =>
      cell.cell_type === 'code'
        ? upgradeCode(cell, objects(cell.outputs, `${path}/${index}/outputs`))
        : upgradeText(cell),
    );
  });
  return {
    ...without(notebook, 'worksheets', 'orig_nbformat', 'orig_nbformat_minor'),
    nbformat: 4,
    nbformat_minor: 5,
    metadata: isObject(notebook.metadata) ? without(notebook.metadata, 'name') : notebook.metadata,
    cells,
  };
}

/** Early writers left the line breaks out of their lists of lines. */
function joined(text: unknown): unknown {
  return isLines(text) ? text.join(/[\r\n]$/.test(text[0] ?? '') ? '' : '\n') : text;
}

function upgradeText(old: Members): Members {
  const cell = without(old, 'trusted');
  cell.source = joined(old.source);
  if (old.rendered !== undefined) cell.rendered = joined(old.rendered);
  if (old.cell_type === 'html') cell.cell_type = 'markdown';
  const title = cell.source ?? '';
  if (old.cell_type !== 'heading' || typeof title !== 'string') return cell;
  const level = typeof old.level === 'number' && old.level >= 1 ? Math.min(old.level, 64) : 1;
  const lines = title.split(PYTHON_BREAKS);
  if (lines.at(-1) === '') lines.pop();
  return {
    ...without(cell, 'level'),
    cell_type: 'markdown',
    source: `${'#'.repeat(level)} ${lines.join(' ')}`,
  };
}

function upgradeCode(old: Members, outputs: Members[]): Members {
  const { collapsed } = old;
  const metadata = old.metadata ?? {};
  return {
    ...without(old, 'language', 'collapsed', 'input', 'prompt_number', 'trusted'),
    metadata: collapsed !== undefined && isObject(metadata) ? { ...metadata, collapsed } : metadata,
    source: joined(old.input ?? old.source),
    execution_count: old.prompt_number,
    outputs: outputs.map(upgradeOutput),
  };
}

function upgradeOutput(old: Members): Members {
  const type = old.output_type;
  if (type === 'pyerr') return { ...old, output_type: 'error' };
  if (type === 'stream')
    return { ...without(old, 'stream'), name: old.stream ?? 'stdout', text: joined(old.text) };
  if (type !== 'pyout' && type !== 'display_data') return old;
  const data = byMimeType(without(old, 'output_type', 'metadata', 'prompt_number'), joined);
  const json = joined(data['application/json']);
  if (typeof json === 'string') data['application/json'] = parseOrKeep(json);
  const metadata = isObject(old.metadata)
    ? byMimeType(old.metadata, (value) => value)
    : (old.metadata ?? {});
  return type === 'pyout'
    ? { output_type: 'execute_result', execution_count: old.prompt_number ?? null, data, metadata }
    : { output_type: type, data, metadata };
}

function byMimeType(object: Members, convert: (value: unknown) => unknown): Members {
  const renamed: Members = {};
  for (const [key, value] of Object.entries(object)) {
    const isImage = key === 'png' || key === 'jpeg';
    put(
      renamed,
      MIME_TYPES.get(key) ?? key,
      MIME_TYPES.has(key) && !isImage ? convert(value) : value,
    );
  }
  return renamed;
}

function parseOrKeep(json: string): unknown {
  try {
    parseJson(json);
    // Again at the depth where it will lie, so that the nesting limit holds for the result.
    return (parseJson(`[[[[[[${json}]]]]]]`).value as unknown[][][][][][])[0][0][0][0][0][0];
  } catch (error) {
    if (error instanceof JsonFileError) return json;
    throw error;
  }
}
