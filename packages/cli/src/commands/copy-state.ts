import { copyState } from '@ydocs/server';
import { databaseOf, type DatabaseOptions } from '../database.js';
import type { Status } from '../output.js';

/** `ydocs copy-state`. */
export async function run(root: string, options: DatabaseOptions): Promise<Status> {
  const database = await databaseOf(options);
  if (!database) throw new Error('--database is required, unless YDOCS_DATABASE is set');
  const { documents, records, fileIds } = await copyState(root, database);
  process.stdout.write(
    `Copied and checked. Documents: ${documents}, records: ${records}, file ids: ${fileIds}\n`,
  );
  return 0;
}
