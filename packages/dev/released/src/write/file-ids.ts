import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles, type Release } from './release.js';

/** A tree in which files were renamed and deleted, with its ids by the names that files first had. */
export async function writeFileIds({ openFileIds }: Release, folder: string): Promise<void> {
  const root = join(folder, 'root');
  const files = ['kept.txt', 'old.txt', 'drafts/inner.txt', 'missing.txt', 'ended.txt'];
  writeFiles(root, Object.fromEntries(files.map((name) => [name, `${name}\n`])));
  const paths = [...files, 'drafts'];
  const ids = await openFileIds(root);
  const given = (await ids.indexAll(paths)) as string[];

  renameSync(join(root, 'old.txt'), join(root, 'new.txt'));
  renameSync(join(root, 'drafts'), join(root, 'final'));
  rmSync(join(root, 'missing.txt'));
  rmSync(join(root, 'ended.txt'));
  await ids.delete('ended.txt');
  await ids.getPaths(given);
  await ids.close();
  writeFiles(folder, { 'expected.json': Object.fromEntries(paths.map((p, i) => [p, given[i]])) });
}
