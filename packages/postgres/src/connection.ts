// Every statement is a transaction of its own, and nothing is kept in a session. So a pooler may run each
// on another connection, and a server that is paused can never be holding a lock.
import { codeOf, messageOf } from '@ydocs/base/internal';
import type { Pool, PoolClient, PoolConfig } from 'pg';
import { PostgresError, type PostgresErrorCode } from './error.js';

const CONNECT_TIMEOUT = 3000;
/** How long an answer may take: for leases, which are worthless when late, and for the rest. */
const QUICK_TIMEOUT = 3000;
const TIMEOUT = 60_000;

/** A checked URL. */
export interface Address {
  connectionString: string;
  schema: string;
  /** For messages. */
  place: string;
}

export function parseAddress(text: string): Address {
  // Nothing of it is quoted, since a password could be anywhere in a URL that is wrong.
  const url = typeof text === 'string' && URL.canParse(text) ? new URL(text) : undefined;
  if (
    !url ||
    !/^postgres(ql)?:$/.test(url.protocol) ||
    url.hash ||
    `${url.pathname}${url.search}`.includes('@')
  )
    throw new PostgresError(
      'invalid',
      'The database must be a URL such as postgres://user:password@host:5432/name, with any of @ / ? # in the password percent-encoded',
    );
  const schema = url.searchParams.get('schema') ?? 'ydocs';
  if (!/^[a-z_][a-z\d_]{0,62}$/.test(schema))
    throw new PostgresError(
      'invalid',
      "The database's schema must be of lower-case letters, digits and underscores",
    );
  url.searchParams.delete('schema');
  return { connectionString: url.href, schema, place: `PostgreSQL at ${url.host}${url.pathname}` };
}

/** By the class of an SQL state. What has none is a fault of the network. */
function kindOf(error: unknown): PostgresErrorCode {
  if (!(error instanceof Error && 'severity' in error))
    return /password/i.test(messageOf(error)) ? 'refused' : 'unreachable';
  if (/^(28|3D|42501)/.test(codeOf(error))) return 'refused';
  return /^(08|53|57|25006)/.test(codeOf(error)) ? 'unreachable' : 'failed';
}

export class Connection {
  readonly #clients = new Set<PoolClient>();
  /** How many quick statements in a row have had no answer. */
  #silences = 0;
  #ending?: Promise<unknown>;

  private constructor(
    readonly address: Address,
    private readonly pool: Pool,
    /** Renewals must not queue behind large reads. */
    private readonly quickPool: Pool,
  ) {
    pool.on('connect', (client) => this.#clients.add(client));
    pool.on('remove', (client) => this.#clients.delete(client));
  }

  static async open(address: Address, connections: number): Promise<Connection> {
    const { default: pg } = await import('pg').catch(() => {
      throw new PostgresError(
        'no-pg',
        'PostgreSQL needs the package pg. Install it with: npm install pg',
      );
    });
    const poolOf = (config: PoolConfig): Pool =>
      new pg.Pool({
        connectionString: address.connectionString,
        application_name: 'ydocs',
        keepAlive: true,
        allowExitOnIdle: true,
        // The pool's own limit would also count the wait for a free connection.
        Client: class extends pg.Client {
          constructor(options?: PoolConfig) {
            super({ ...options, connectionTimeoutMillis: CONNECT_TIMEOUT });
          }
        },
        ...config,
        // The pool drops an idle connection that fails, and the next statement makes another.
      }).on('error', () => {});
    return new Connection(
      address,
      poolOf({ max: connections, query_timeout: TIMEOUT }),
      poolOf({ max: 1, query_timeout: QUICK_TIMEOUT }),
    );
  }

  /** In the text, `ydocs.` stands for the schema. */
  query<Row>(text: string, values?: unknown[]): Promise<Row[]> {
    return this.#query(this.pool, text, values);
  }

  /** If these get no answer, the other statements will get none either, and are not left to wait. */
  async quick<Row>(text: string, values?: unknown[]): Promise<Row[]> {
    try {
      const rows = await this.#query<Row>(this.quickPool, text, values);
      this.#silences = 0;
      return rows;
    } catch (error) {
      this.#silences++;
      if (this.#silences > 1)
        for (const client of this.#clients) client.connection.stream.destroy();
      throw error;
    }
  }

  async end(): Promise<void> {
    await (this.#ending ??= Promise.all([this.pool.end(), this.quickPool.end()]));
  }

  async #query<Row>(pool: Pool, text: string, values?: unknown[]): Promise<Row[]> {
    try {
      const result = await pool.query(
        text.replaceAll('ydocs.', `"${this.address.schema}".`),
        values,
      );
      return result.rows as Row[];
    } catch (error) {
      // Without its cause, which may refer to the client and so to the password.
      throw new PostgresError(
        kindOf(error),
        `${this.address.place}: ${messageOf(error) || codeOf(error)}`,
      );
    }
  }
}
