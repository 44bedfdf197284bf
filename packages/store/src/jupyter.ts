import { patiently, sqlite, type Database } from './backends/database.js';
import { StoreError, storeError } from './error.js';
import { mendGaps, type Row } from './jupyter-gaps.js';
import type { Store } from './store.js';

/** How to read Jupyter's store. */
export interface ImportOptions {
  /** Names a document, or skips it with undefined. The default is `TYPE:FILE_ID`. */
  name?: (document: { type: string; fileId: string }) => string | undefined;
  /** Undoes the compression that the Jupyter server was configured with, if any. */
  decompress?: (data: Uint8Array) => Uint8Array;
}

/** What an import did. */
export interface ImportReport {
  /** The new documents, with the number of rows that were read and that were not Yjs updates. */
  imported: {
    name: string;
    updates: number;
    unreadable: number;
    /** Set if Jupyter's store lacks this many items. The edits that build on them are in no version. */
    missing?: number;
  }[];
  /** Jupyter's keys that were left out, and why. */
  skipped: { key: string; reason: 'exists' | 'unnamed' | 'unreadable' }[];
}

/** A query for all rows. Early releases have no table of checkpoints. */
function allRows(db: Database): string {
  const tables = db.prepare('SELECT name FROM sqlite_schema').pluck().all();
  const version = db.pragma('user_version', { simple: true });
  if (version !== 2 || !tables.includes('yupdates')) {
    throw new StoreError('format', `${db.name} is not a Jupyter store of version 2`);
  }
  const updates = 'SELECT path, yupdate AS data, timestamp, rowid AS place FROM yupdates';
  if (!tables.includes('ycheckpoints')) return updates;
  return `${updates} UNION ALL SELECT path, checkpoint, timestamp, 9e18 FROM ycheckpoints`;
}

function decompressed({ data, timestamp }: Row, { decompress }: ImportOptions): Row {
  try {
    return { data: decompress ? decompress(data) : data, timestamp };
  } catch {
    return { data: new Uint8Array(), timestamp };
  }
}

/** Appends in one turn, which makes one commit. Gives the number of rows that were refused. */
async function copyRows(store: Store, name: string, rows: Row[]): Promise<number> {
  const appends = rows.map(async ({ data, timestamp }) =>
    store.append(name, data, { time: timestamp * 1000 }),
  );
  const failures = (await Promise.allSettled(appends))
    .filter((result) => result.status === 'rejected')
    .map(({ reason }) => storeError(reason, name, 'invalid'));
  const fatal = failures.find(({ code }) => code !== 'invalid');
  if (fatal) throw fatal;
  return failures.length;
}

/** Copies the histories in a `.jupyter_ystore.db`, which is only read. Existing documents stay. */
export async function importJupyterStore(
  store: Store,
  file: string,
  options: ImportOptions = {},
): Promise<ImportReport> {
  const { name: nameOf = ({ type, fileId }): string => `${type}:${fileId}` } = options;
  const report: ImportReport = { imported: [], skipped: [] };
  const db = await sqlite.connect(file, true).catch((error: unknown) => {
    throw storeError(error, file);
  });
  try {
    const source = await patiently(file, () => allRows(db));
    const keys = await patiently(
      file,
      () =>
        db.prepare(`SELECT DISTINCT path FROM (${source}) ORDER BY path`).pluck().all() as string[],
    );
    const select = db.prepare(`SELECT * FROM (${source}) WHERE path = ? ORDER BY timestamp, place`);
    for (const key of keys) {
      const match = /(?:^|[\\/])\.([^:\\/]+):(.+)\.y$/.exec(key);
      const name = match ? nameOf({ type: match[1], fileId: match[2] }) : undefined;
      if (name === undefined || (await store.exists(name))) {
        report.skipped.push({ key, reason: name === undefined ? 'unnamed' : 'exists' });
        continue;
      }
      const rows = await patiently(file, () => select.all(key) as Row[]);
      const { mended, missing } = mendGaps(rows.map((row) => decompressed(row, options)));
      const unreadable = await copyRows(store, name, mended);
      const updates = rows.length - unreadable;
      if (updates)
        report.imported.push({ name, updates, unreadable, ...(missing > 0 && { missing }) });
      else report.skipped.push({ key, reason: 'unreadable' });
    }
  } finally {
    db.close();
  }
  return report;
}
