import { randomBytes } from 'node:crypto';
import type { Connection } from './connection.js';
import { PostgresError } from './error.js';
import { FILES } from './sql/files.js';
import { LEASES } from './sql/leases.js';
import { STORE } from './sql/store.js';

/** The statements that lead to each version from the one before. Never change one that is released. */
const MIGRATIONS = [
  `CREATE TABLE ydocs.roots (path text PRIMARY KEY);
  INSERT INTO ydocs.settings VALUES ('maxHistoryBytes', '${32 * 2 ** 20}');
  ${LEASES} ${STORE} ${FILES}`,
];

/** Any number, as long as all servers use the same. */
const LOCK = 0x59446f63;

export type Settings = Partial<Record<'version' | 'id' | 'token' | 'maxHistoryBytes', string>>;

/** Empty if the tables have not been created. */
export async function readSettings(
  connection: Connection,
  migrations = MIGRATIONS,
): Promise<Settings> {
  const [{ exists }] = await connection.query<{ exists: boolean }>(
    `SELECT to_regclass('ydocs.settings') IS NOT NULL AS exists`,
  );
  const rows = exists
    ? await connection.query<{ key: string; value: string }>(
        'SELECT key, value FROM ydocs.settings',
      )
    : [];
  const settings: Settings = Object.fromEntries(rows.map(({ key, value }) => [key, value]));
  if (Number(settings.version) > migrations.length)
    throw new PostgresError(
      'format',
      `${connection.address.place} has tables of version ${settings.version}, and this release knows version ${migrations.length}`,
    );
  return settings;
}

/** Brings the tables to today's version. Of servers that start at once, one does the work while the others wait. */
export async function migrate(connection: Connection, migrations = MIGRATIONS): Promise<Settings> {
  const settings = await readSettings(connection, migrations);
  if (Number(settings.version) === migrations.length) return settings;
  const { schema } = connection.address;
  const steps = migrations.map(
    (
      statements,
      done,
    ) => `IF (SELECT value FROM ydocs.settings WHERE key = 'version') = '${done}' THEN
      ${statements}
      UPDATE ydocs.settings SET value = '${done + 1}' WHERE key = 'version';
    END IF;`,
  );
  // Each statement in the block sees what was committed while it waited for the lock.
  await connection.query(`DO $migration$ BEGIN
    PERFORM pg_advisory_xact_lock(${LOCK});
    IF NOT EXISTS (SELECT FROM pg_namespace WHERE nspname = '${schema}') THEN CREATE SCHEMA "${schema}"; END IF;
    CREATE TABLE IF NOT EXISTS ydocs.settings (key text PRIMARY KEY, value text NOT NULL);
    INSERT INTO ydocs.settings VALUES ('version', '0'), ('id', gen_random_uuid()), ('token', '${randomBytes(24).toString('hex')}') ON CONFLICT DO NOTHING;
    ${steps.join('\n')}
  END $migration$`);
  return readSettings(connection, migrations);
}
