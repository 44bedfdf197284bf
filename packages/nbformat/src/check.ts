import { JsonFileError } from '@ydocs/base';
import { checkWritable, isObject, type Members } from '@ydocs/base/internal';
import { NotebookError, type NotebookErrorCode } from './error.js';

function refusal(code: NotebookErrorCode, problem: string): NotebookError {
  return new NotebookError(code, `Cannot write the notebook: ${problem}`);
}

/** Throws unless `content` has a notebook's outline, holds only JSON, and is within the limits. */
export function checkContent(content: unknown): asserts content is Members {
  if (!isObject(content) || !Array.isArray(content.cells))
    throw refusal('not-a-notebook', '/cells must be a list');
  const bad = content.cells.findIndex((cell) => !isObject(cell));
  if (bad >= 0) throw refusal('not-a-notebook', `/cells/${bad} must be an object`);
  try {
    checkWritable(content);
  } catch (error) {
    if (!(error instanceof JsonFileError)) throw error;
    throw refusal(error.code === 'syntax' ? 'not-a-notebook' : error.code, error.reason);
  }
}
