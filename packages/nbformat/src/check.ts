import { NotebookError } from './error.js';
import { MAX_CONTAINERS, MAX_DEPTH, MAX_KEYS, MAX_VALUES } from './limits.js';
import { isObject, type Members } from './values.js';

/** Throws unless `content` has a notebook's outline, holds only JSON, and is within the limits. */
export function checkContent(content: unknown): asserts content is Members {
  const refuse = (problem: string): never => {
    throw new NotebookError('not-a-notebook', `Cannot write the notebook: ${problem}`);
  };
  if (!isObject(content) || !Array.isArray(content.cells)) return refuse('/cells must be a list');
  const stray = content.cells.findIndex((cell) => !isObject(cell));
  if (stray >= 0) refuse(`/cells/${stray} must be an object`);

  const path: (string | number)[] = [];
  const pointer = (steps: typeof path): string =>
    steps.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
  let [containers, commas] = [0, 0];
  const visit = (value: unknown): void => {
    if (typeof value === 'function' || typeof value === 'symbol')
      refuse(`${pointer(path)} is not JSON`);
    if (typeof value !== 'object' || value === null) return;
    const keys = Array.isArray(value) ? undefined : Object.keys(value);
    if (keys && Object.prototype.toString.call(value) !== '[object Object]')
      refuse(`${pointer(path)} is not JSON`);
    if (path.length >= MAX_DEPTH) {
      const message = `${pointer(path.slice(0, 8))} is circular, or over the limit of ${MAX_DEPTH} levels of nesting`;
      throw new NotebookError('too-deep', `Cannot write the notebook: ${message}`);
    }
    const { length } = keys ?? (value as unknown[]);
    commas += Math.max(0, length - 1);
    if (++containers > MAX_CONTAINERS || commas > MAX_VALUES || (keys && length > MAX_KEYS)) {
      throw new NotebookError(
        'too-large',
        `Cannot write the notebook: too many values at ${pointer(path)}`,
      );
    }
    for (let index = 0; index < length; index++) {
      const step = keys ? keys[index] : index;
      path.push(step);
      visit((value as Members)[step]);
      path.pop();
    }
  };
  visit(content);
}
