import { isAbsolute } from 'node:path';
import { sqlite } from './database.js';
import { ifForbidden, mapSome, type Disk } from './disk.js';
import { FileIdError } from './error.js';
import { within } from './paths.js';
import type { ImportReport } from './reports.js';
import { placed, UNKNOWN, type Rows } from './rows.js';

interface JupyterRow {
  id: string;
  path: string;
  ino: string | null;
  isFolder: number;
}

async function readRows(file: string): Promise<JupyterRow[]> {
  const db = await sqlite.connect(file, true);
  try {
    const columns = db.prepare("SELECT name FROM pragma_table_info('Files')").pluck().all();
    if (!columns.includes('id') || !columns.includes('path') || columns.includes('isMissing')) {
      throw new FileIdError('format', `${file} is not a database of Jupyter's file ids`);
    }
    const identity = columns.includes('ino')
      ? 'CAST(ino AS TEXT) AS ino, is_dir AS isFolder'
      : 'NULL AS ino, 0 AS isFolder';
    const query = `SELECT CAST(id AS TEXT) AS id, CAST(path AS TEXT) AS path, ${identity} FROM Files`;
    return db.prepare(`${query} WHERE id NOT NULL AND path NOT NULL`).all() as JupyterRow[];
  } finally {
    db.close();
  }
}

/** Adds the ids that Jupyter gave to files under any of the root's spellings. */
export async function importJupyter(
  table: Rows,
  disk: Disk | undefined,
  file: string,
  roots: string[],
): Promise<ImportReport> {
  const all = await readRows(file);
  const ours = all.flatMap((row) => {
    const paths = isAbsolute(row.path) ? roots.map((root) => within(root, row.path)) : [];
    const path = paths.find((local) => local !== undefined);
    return path === undefined ? [] : { ...row, path };
  });
  const found = await mapSome(ours, async (row) => {
    const entry = await disk?.look(row.path).catch(ifForbidden);
    // Jupyter's inode may be from another disk, so it only helps to find a file that has left.
    const identity = entry ?? { ...UNKNOWN, ino: row.ino, isFolder: row.isFolder ? 1 : 0 };
    return { ...row, identity, isCurrent: entry?.ino === row.ino };
  });
  // Jupyter may list a path twice. The row with the file's present inode goes first, and wins.
  found.sort((a, b) => Number(b.isCurrent) - Number(a.isCurrent));
  const report: ImportReport = { imported: 0, outside: all.length - ours.length, conflicts: [] };
  const first = new Map(found.toReversed().map((row) => [row.id, row]));
  const known = await mapSome(found, async ({ id }) => table.byId(id));
  const fresh = found.filter((row, i) => !known[i] && first.get(row.id) === row);
  const holders = await mapSome(fresh, ({ id, path, identity }) =>
    table.insert(placed(id, path, identity)),
  );
  fresh.forEach(({ id, path }, i) => {
    if (holders[i] === id) report.imported++;
    else report.conflicts.push({ id, path, existing: holders[i] });
  });
  return report;
}
