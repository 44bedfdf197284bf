import type { Position } from '@ydocs/base';
import { locate, readJsonFile } from '@ydocs/base/internal';
import { asNotebookError } from './error.js';

/**
 * Finds where each JSON Pointer's value starts in a JSON file; for a value that is absent, its
 * nearest ancestor. Throws a `NotebookError` if the file does not parse.
 */
export function locatePointers(data: Uint8Array | string, pointers: readonly string[]): Position[] {
  const { outline } = asNotebookError(() => readJsonFile(data));
  return locate(outline, pointers);
}
