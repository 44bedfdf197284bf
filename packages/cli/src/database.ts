import type { Database } from '@ydocs/server';

export interface DatabaseOptions {
  database?: string;
}

/** The database that the option or the environment names, if any. */
export async function databaseOf(options: DatabaseOptions): Promise<Database | undefined> {
  const url = options.database ?? (process.env.YDOCS_DATABASE || undefined);
  return url === undefined ? undefined : (await import('@ydocs/postgres')).postgres(url);
}
