import assert from 'node:assert/strict';
import { postgres, PostgresError } from '@ydocs/postgres';
import type { Database } from '@ydocs/server';

assert.throws(() => postgres('sqlite:history.db'), PostgresError);

// The project has not installed the driver.
const database: Database = postgres('postgres://127.0.0.1/ydocs');
await assert.rejects(database.identify(), { code: 'no-pg' });
