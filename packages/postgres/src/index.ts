export { postgres, postgresBackend, postgresFileIds, type PostgresOptions } from './database.js';
export { PostgresError, type PostgresErrorCode } from './error.js';
