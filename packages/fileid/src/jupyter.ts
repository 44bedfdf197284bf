import { isAbsolute } from 'node:path';
import { sqlite } from './database.js';
import { ifForbidden, mapSome, type Disk } from './disk.js';
import { FileIdError } from './error.js';
import { within } from './paths.js';
import type { ImportReport } from './reports.js';
import { UNKNOWN, type Table } from './table.js';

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
  table: Table,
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
  return table.write(() => {
    const report: ImportReport = { imported: 0, outside: all.length - ours.length, conflicts: [] };
    for (const { id, path, identity } of found) {
      if (table.byId(id)) continue;
      const existing = table.byPath(path)?.id;
      if (existing) {
        report.conflicts.push({ id, path, existing });
      } else {
        table.insert(path, identity, id);
        report.imported++;
      }
    }
    return report;
  });
}
