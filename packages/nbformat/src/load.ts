import { isObject, locate, readJsonFile, type Members, type Template } from '@ydocs/base/internal';
import { asNotebookError, NotebookError } from './error.js';
import { toMemory } from './place.js';
import { assignIds, repair, type Refuse } from './repair.js';
import { upgrade } from './upgrade.js';

/** A notebook file, with all that reading it found out. */
export interface LoadedFile extends Required<Omit<Template, 'value'>> {
  /** The JSON exactly as the file has it. */
  stored: Members;
  /** The notebook as a model should see it. Unless upgraded, its lists line up with the stored ones. */
  content: Members;
  /** Whether the file is of version 3. */
  upgraded: boolean;
  /** The cells of `content` whose id is not in the file. */
  renamed: Set<Members>;
}

/** Decodes, parses and repairs a file, or throws a `NotebookError`. */
export function load(data: Uint8Array | string): LoadedFile {
  const { value: stored, outline, encoding } = asNotebookError(() => readJsonFile(data));
  const refuse: Refuse = (path, problem) => {
    const message = `The file is JSON but not a usable notebook: ${path || 'it'} ${problem}`;
    throw new NotebookError('not-a-notebook', message, locate(outline, [path])[0]);
  };
  if (!isObject(stored)) refuse('', 'must be an object');
  const major = stored.nbformat ?? 4;
  if (major !== 3 && major !== 4) {
    if (typeof major !== 'number') refuse('/nbformat', 'must be a number');
    const message = `Notebook format ${major} is not supported, only 3 and 4`;
    throw new NotebookError('unsupported-version', message, locate(outline, ['/nbformat'])[0]);
  }
  const upgraded = major === 3;
  if (upgraded && stored.cells !== undefined)
    refuse('/nbformat', 'is 3, but /cells belongs to version 4');
  const content = toMemory(upgraded ? upgrade(stored, refuse) : stored, 'notebook') as Members;
  repair(content, refuse);
  const renamed = assignIds(content.cells, (content.nbformat_minor as number) >= 5);
  return { outline, encoding, stored, content, upgraded, renamed };
}
