import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Where the ids and the history of a folder's files are kept, inside that folder. */
export const STATE_FOLDER = '.ydocs';

/** Makes a root's state folder unless it is there, and returns its path. */
export async function createStateFolder(root: string): Promise<string> {
  const folder = join(root, STATE_FOLDER);
  await mkdir(root, { recursive: true });
  // It holds the names and the content of files that others may not be allowed to read.
  const isNew = await mkdir(folder, { recursive: true, mode: 0o700 });
  if (isNew) await writeFile(join(folder, '.gitignore'), '*\n');
  return folder;
}
