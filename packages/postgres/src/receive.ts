// Copies a folder's own state. No server has used the database, so a copy that was cut short can be repeated.
import { readLocalRows } from '@ydocs/fileid/internal';
import type { CopyReport } from '@ydocs/server';
import type { Backend, Query, Reading } from '@ydocs/store';
import { PostgresBackend } from './backend.js';
import type { Connection } from './connection.js';
import { PostgresError } from './error.js';
import type { FileRows } from './file-rows.js';

const EVERYTHING: Query = { kinds: ['update', 'checkpoint', 'name', 'kept', 'fact'] };
const PAGE = 2000;

function isSame(a: Reading, b: Reading | undefined): boolean {
  if (a.last !== b?.last || a.records.length !== b.records.length) return false;
  return a.records.every((record, i) => {
    const fields = ['seq', 'kind', 'key', 'time', 'meta'] as const;
    return (
      fields.every((field) => record[field] === b.records[i][field]) &&
      !Buffer.compare(record.data, b.records[i].data)
    );
  });
}

async function checkUnused(connection: Connection): Promise<void> {
  const [{ used }] = await connection.query<{
    used: boolean;
  }>(`SELECT EXISTS (SELECT FROM ydocs.roots) OR
    (EXISTS (SELECT FROM ydocs.documents) AND NOT EXISTS (SELECT FROM ydocs.settings WHERE key = 'copying')) AS used`);
  if (used)
    throw new PostgresError(
      'in-use',
      `${connection.address.place} holds a folder's state already. Name another database, or another schema`,
    );
}

export async function receive(
  connection: Connection,
  files: FileRows,
  root: string,
  source: Backend,
  unsaved: string[],
): Promise<CopyReport> {
  const differs = (what: string): PostgresError =>
    new PostgresError('failed', `The copy of ${what} differs from the original`);
  await checkUnused(connection);
  await connection.query(`INSERT INTO ydocs.settings VALUES ('copying', '') ON CONFLICT DO NOTHING;
    TRUNCATE ydocs.documents, ydocs.records, ydocs.files, ydocs.inodes, ydocs.leases`);
  const target = new PostgresBackend(connection, undefined);
  const report = { documents: 0, records: 0, fileIds: 0 };
  for (const name of await source.list()) {
    const original = (await source.read(name, EVERYTHING))!;
    await target.put(name, original);
    if (!isSame(original, await target.read(name, EVERYTHING))) throw differs(name);
    report.documents++;
    report.records += original.records.length;
  }
  const rows = await readLocalRows(root);
  for (
    ;
    report.fileIds < rows.length;
    report.fileIds = Math.min(rows.length, report.fileIds + PAGE)
  ) {
    const page = rows.slice(report.fileIds, report.fileIds + PAGE);
    await Promise.all(page.map((row) => files.insert(row)));
    const copies = await files.page(rows[report.fileIds - 1]?.id ?? '');
    const fields = ['id', 'path', 'ino', 'isMissing'] as const;
    if (page.some((row, i) => fields.some((field) => row[field] !== copies[i]?.[field])))
      throw differs('the file ids');
  }
  // Unsaved edits become those of a server that has gone, which the first real one takes over.
  await connection.query(
    `WITH gone AS (INSERT INTO ydocs.servers VALUES ('copy', '', 0, '', '-infinity') ON CONFLICT DO NOTHING),
      leases AS (INSERT INTO ydocs.leases SELECT unnest($1::text[]), 'copy', 0),
      budget AS (UPDATE ydocs.settings SET value = $2 WHERE key = 'maxHistoryBytes'),
      done AS (DELETE FROM ydocs.settings WHERE key = 'copying')
    INSERT INTO ydocs.roots VALUES ($3)`,
    [[...new Set(unsaved)], String(source.maxHistoryBytes ?? ''), root],
  );
  return report;
}
