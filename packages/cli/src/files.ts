import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const MAX_BYTES = 256 * 2 ** 20;

/** The bytes of a regular file of up to 256 MiB. */
export function readDocument(path: string): Uint8Array {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'is a folder' : 'not a regular file');
  if (stats.size > MAX_BYTES) throw new Error('larger than the limit of 256 MiB');
  return readFileSync(path);
}

/**
 * The files at any depth of a folder, in order of name. It leaves out `node_modules` and names that
 * start with a dot, and does not follow links to folders.
 */
export function* filesIn(
  dir: string,
  onError: (dir: string, error: unknown) => void,
): Generator<string> {
  let entries;
  try {
    entries = readdirSync(dir, { withFileTypes: true });
  } catch (error) {
    return onError(dir, error);
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    const path = join(dir, entry.name);
    if (entry.isDirectory()) yield* filesIn(path, onError);
    else if (entry.isFile() || (entry.isSymbolicLink() && !isFolder(path))) yield path;
  }
}

/** Whether a path leads to a folder. One that cannot be reached is left for the read to report. */
export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
