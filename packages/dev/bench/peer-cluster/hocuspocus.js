// Hocuspocus with Redis and PostgreSQL and its default settings, on loopback.
import { once } from 'node:events';
import { env, stdout } from 'node:process';
import { Database } from '@hocuspocus/extension-database';
import { Redis } from '@hocuspocus/extension-redis';
import { Server } from '@hocuspocus/server';
import pg from 'pg';

const pool = new pg.Pool({ connectionString: env.DATABASE });
await pool.query('CREATE TABLE IF NOT EXISTS documents (name text PRIMARY KEY, data bytea)');
const database = new Database({
  fetch: async ({ documentName }) =>
    (await pool.query('SELECT data FROM documents WHERE name = $1', [documentName])).rows[0]
      ?.data ?? null,
  store: ({ documentName, state }) =>
    pool.query('INSERT INTO documents VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET data = $2', [
      documentName,
      state,
    ]),
});
const redis = new Redis({ host: '127.0.0.1', port: Number(env.REDIS) });
// A subscription that comes before ioredis's ready check breaks that connection.
await Promise.all([redis.pub, redis.sub].map((connection) => once(connection, 'ready')));
const server = new Server({ extensions: [redis, database] });
// Its own `listen` binds every interface.
server.httpServer.listen(Number(env.PORT), '127.0.0.1', () => stdout.write('running at\n'));
