import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { openFileIds, type FileIdOptions, type PathChange } from '@ydocs/fileid';
import { freshDatabase, TEST_DATABASE } from '@ydocs/test-helpers';
import { onTestFinished } from 'vitest';

/** A root with the given files, an index of it, and what other programs do to it. */
export async function setUp(files: string[] = [], options?: FileIdOptions) {
  const outer = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'ydocs-fileid-')));
  onTestFinished(() => fs.rmSync(outer, { recursive: true }));
  const root = join(outer, 'root');
  fs.mkdirSync(root);
  const at = (path: string) => join(root, path);
  const ready = (path: string) => (fs.mkdirSync(dirname(at(path)), { recursive: true }), at(path));
  const write = (path: string) => fs.writeFileSync(ready(path), randomBytes(24).toString('hex'));
  const mv = (from: string, to: string) => fs.renameSync(at(from), ready(to));
  const save = (path: string) => (write(`${path}.tmp`), mv(`${path}.tmp`, path));
  const rm = (path: string) => fs.rmSync(at(path), { recursive: true });
  const url = freshDatabase();
  const open = async (folder = root) => {
    const opened = TEST_DATABASE
      ? await (await import('@ydocs/postgres')).postgresFileIds(url, folder, options)
      : await openFileIds(folder, options);
    onTestFinished(() => opened.close());
    return opened;
  };
  files.forEach(write);
  const ids = await open();
  const changes: PathChange[] = [];
  ids.pathChanged.connect((_, change) => void changes.push(change));
  const known = (await ids.indexAll(files)) as string[];
  return { outer, root, ids, known, changes, at, write, mv, save, rm, open };
}
