import { startPgBouncer, startPostgres } from '../../test-helpers/src/postgres.js';

/** Tests that need no database of their own share one, behind PgBouncer. */
export default async function () {
  const postgres = await startPostgres();
  const bouncer = await startPgBouncer(postgres).catch(async (error) => {
    await postgres.close();
    throw error;
  });
  process.env.YDOCS_TEST_DATABASE = bouncer.url;
  return async () => {
    await bouncer.close();
    await postgres.close();
  };
}
