import { toPointer, type Key } from '../pointer.js';
import { isObject, type Members } from '../values.js';
import { JsonFileError } from './error.js';
import { MAX_CONTAINERS, MAX_DEPTH, MAX_KEYS, MAX_VALUES } from './limits.js';

/** Throws a `JsonFileError` unless a value holds only JSON, within the limits that reading has. */
export function checkWritable(top: unknown): void {
  const path: Key[] = [];
  let containers = 0;
  let commas = 0;
  const visit = (value: unknown): void => {
    const isContainer = typeof value === 'object' && value !== null;
    const keys = isObject(value) ? Object.keys(value) : undefined;
    const isForeignObject = isContainer && !keys && !Array.isArray(value);
    if (isForeignObject || typeof value === 'function' || typeof value === 'symbol') {
      throw new JsonFileError('syntax', `${toPointer(path)} is not JSON`);
    }
    if (!isContainer) return;
    if (path.length >= MAX_DEPTH) {
      const place = toPointer(path.slice(0, 8));
      const reason = `${place} is circular, or over the limit of ${MAX_DEPTH} levels of nesting`;
      throw new JsonFileError('too-deep', reason);
    }
    const { length } = keys ?? (value as unknown[]);
    containers++;
    commas += Math.max(0, length - 1);
    if (containers > MAX_CONTAINERS || commas > MAX_VALUES || (keys && length > MAX_KEYS)) {
      throw new JsonFileError('too-large', `too many values at ${toPointer(path)}`);
    }
    for (let index = 0; index < length; index++) {
      const step = keys ? keys[index] : index;
      path.push(step);
      visit((value as Members)[step]);
      path.pop();
    }
  };
  visit(top);
}
