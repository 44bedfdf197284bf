import { validateNotebook, type Issue } from '@ydocs/schema/precompiled';
import { decode } from './encoding.js';
import { NotebookError } from './error.js';
import { locateIn } from './locate.js';
import { parse } from './parse.js';
import type { Position } from './position.js';

/**
 * Judges an `.ipynb` file as it stands, with no repair or upgrade, and says where each fault is.
 * A file that does not parse has one issue, with the code of its `NotebookError`.
 */
export function validateNotebookFile(data: Uint8Array | string): {
  valid: boolean;
  issues: (Issue & Partial<Position>)[];
} {
  try {
    const { value, outline } = parse(decode(data).text);
    const { valid, issues } = validateNotebook(value);
    const positions = locateIn(
      outline,
      issues.map(({ path }) => path),
    );
    return { valid, issues: issues.map((issue, i) => ({ ...issue, ...positions[i] })) };
  } catch (error) {
    if (!(error instanceof NotebookError)) throw error;
    const { code, message, line, column } = error;
    return { valid: false, issues: [{ path: '', code, message, line, column }] };
  }
}
