import { isObject } from '@ydocs/base/internal';
import { ajvIssues } from './ajv-issues.js';
import { v4_0, v4_1, v4_2, v4_3, v4_4, v4_5, v4_later } from './generated/nbformat.js';
import type { Issue, ValidationResult } from './issue.js';
import { MAX_ISSUES, toResult } from './result.js';

/**
 * Judges parsed JSON by the schema of its own minor version of nbformat 4, and requires unique
 * cell ids. Versions after 4.5 may hold unknown keys, cell types and output types.
 */
export function validateNotebook(value: unknown): ValidationResult {
  const notebook = isObject(value) ? value : {};
  const { nbformat: major, nbformat_minor: stated } = notebook;
  if (typeof major === 'number' && major !== 4) {
    return toResult([{ path: '/nbformat', code: 'enum', message: `must be 4, not ${major}` }]);
  }
  const cells: unknown[] = Array.isArray(notebook.cells) ? notebook.cells : [];
  const minor = minorOf(stated, cells);
  const check = [v4_0, v4_1, v4_2, v4_3, v4_4, v4_5][minor] ?? v4_later;
  return toResult([...ajvIssues(check, value), ...(minor >= 5 ? repeatedIds(cells) : [])]);
}

/** The stated minor version. If that is unusable, the closest one, so that no more faults follow. */
function minorOf(stated: unknown, cells: unknown[]): number {
  if (typeof stated === 'number' && Number.isInteger(stated) && stated >= 0) return stated;
  return cells.some((cell) => isObject(cell) && cell.id !== undefined) ? 5 : 0;
}

function repeatedIds(cells: unknown[]): Issue[] {
  const issues: Issue[] = [];
  const firstUse = new Map<string, number>();
  for (const [index, cell] of cells.entries()) {
    // Engines hash very long strings by length alone, and such ids are invalid anyway.
    if (!isObject(cell) || typeof cell.id !== 'string' || cell.id.length > 1024) continue;
    const first = firstUse.get(cell.id);
    if (first === undefined) {
      firstUse.set(cell.id, index);
      continue;
    }
    const message = `repeats the id of /cells/${first}`;
    issues.push({ path: `/cells/${index}/id`, code: 'duplicateId', message });
    if (issues.length > MAX_ISSUES) break;
  }
  return issues;
}
