import { JsonFileError, type Position } from '@ydocs/base';
import { locate, readJsonFile } from '@ydocs/base/internal';
import { validateNotebook, type Issue } from '@ydocs/schema/precompiled';

/**
 * Judges an `.ipynb` file as it stands, with no repair or upgrade, and says where each fault is.
 * A file that does not parse has one issue, with the code of its `NotebookError`.
 */
export function validateNotebookFile(data: Uint8Array | string): {
  valid: boolean;
  issues: (Issue & Partial<Position>)[];
} {
  try {
    const { value, outline } = readJsonFile(data);
    const { valid, issues } = validateNotebook(value);
    const positions = locate(
      outline,
      issues.map(({ path }) => path),
    );
    return { valid, issues: issues.map((issue, i) => ({ ...issue, ...positions[i] })) };
  } catch (error) {
    if (!(error instanceof JsonFileError)) throw error;
    const { code, message, line, column } = error;
    return { valid: false, issues: [{ path: '', code, message, line, column }] };
  }
}
