import { hashText, isObject, type Members } from '@ydocs/base/internal';

/** Throws the error for a value that no model could hold. */
export type Refuse = (path: string, problem: string) => never;

const KNOWN_CELLS: unknown[] = ['code', 'markdown', 'raw'];

/** Fills in, in place, what models rely on. Refuses a value that could only be fixed by losing it. */
export function repair(
  notebook: Members,
  refuse: Refuse,
): asserts notebook is Members & { cells: Members[] } {
  const need = (owner: Members, path: string, key: string, empty: '' | [] | Members): void => {
    const value = owner[key];
    if (kindOf(value) === kindOf(empty)) return;
    if (!isEmpty(value)) refuse(`${path}/${key}`, `must be ${kindOf(empty)}`);
    owner[key] = empty;
  };

  if (!Array.isArray(notebook.cells)) refuse('/cells', 'must be a list');
  const cells: unknown[] = notebook.cells;
  need(notebook, '', 'metadata', {});
  for (const [index, cell] of cells.entries()) {
    const path = `/cells/${index}`;
    if (!isObject(cell)) refuse(path, 'must be an object');
    if (typeof cell.cell_type !== 'string') refuse(`${path}/cell_type`, 'must be text');
    need(cell, path, 'metadata', {});
    if (!KNOWN_CELLS.includes(cell.cell_type)) continue;
    need(cell, path, 'source', '');
    if (!isObject(cell.attachments) && isEmpty(cell.attachments)) delete cell.attachments;
    if (cell.cell_type !== 'code') continue;
    need(cell, path, 'outputs', []);
    if (typeof cell.execution_count !== 'number') cell.execution_count = null;
    for (const [position, output] of (cell.outputs as unknown[]).entries()) {
      if (!isObject(output)) refuse(`${path}/outputs/${position}`, 'must be an object');
      if (output.output_type === 'stream') need(output, `${path}/outputs/${position}`, 'text', '');
    }
  }
  notebook.nbformat = 4;
  const minor = notebook.nbformat_minor;
  if (typeof minor !== 'number' || !Number.isInteger(minor) || minor < 0) {
    notebook.nbformat_minor = (cells as Members[]).some(({ id }) => id !== undefined) ? 5 : 0;
  }
}

function kindOf(value: unknown): string {
  if (typeof value === 'string') return 'text';
  if (Array.isArray(value)) return 'a list';
  return isObject(value) ? 'an object' : 'other';
}

function isEmpty(value: unknown): boolean {
  if (value === undefined || value === null || value === '') return true;
  return typeof value === 'object' && Object.keys(value).length === 0;
}

/**
 * Replaces unusable and repeated ids, adds missing ones if they are `required`, and returns the
 * cells that it changed. A new id follows from the cell's source, so edits elsewhere leave it alone.
 */
export function assignIds(cells: Members[], required: boolean): Set<Members> {
  const taken = new Set<string>();
  const lacking = new Set<Members>();
  for (const cell of cells) {
    const { id } = cell;
    // Engines hash very long strings by length alone, and a replica alters a lone surrogate.
    const usable = typeof id === 'string' && id !== '' && id.length <= 1024 && id.isWellFormed();
    if (usable && !taken.has(id)) taken.add(id);
    else if (required || id !== undefined) lacking.add(cell);
  }
  const uses = new Map<string, number>();
  for (const cell of lacking) {
    const stem = hashText(typeof cell.source === 'string' ? cell.source : '').toString(36);
    let count = uses.get(stem) ?? 0;
    let id: string;
    do {
      count++;
      id = count === 1 ? stem : `${stem}-${count}`;
    } while (taken.has(id));
    uses.set(stem, count);
    cell.id = id;
  }
  return lacking;
}
