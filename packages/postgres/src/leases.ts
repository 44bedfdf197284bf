import type { Lease, Leases, Member, Renewal } from '@ydocs/server';
import type { Connection } from './connection.js';

/** How many abandoned keys a server takes at a time, which leaves some to the others. */
const PAGE = 20;

const RENEW = `
  WITH own AS (
    INSERT INTO ydocs.servers VALUES ($1, $2, $3, $4, clock_timestamp() + $5 * interval '1 ms')
    ON CONFLICT (id) DO UPDATE SET expires = excluded.expires RETURNING xmax = 0 AS is_new, losses
  ), gone AS (
    SELECT id, expires, EXISTS (SELECT FROM ydocs.leases WHERE server = s.id) AS has_leases
    FROM ydocs.servers s WHERE expires <= clock_timestamp() AND id <> $1
  ), forgotten AS (
    DELETE FROM ydocs.servers WHERE id IN (
      SELECT id FROM ydocs.servers JOIN gone USING (id, expires)
      WHERE NOT has_leases AND expires < clock_timestamp() - interval '1 day' FOR UPDATE OF servers SKIP LOCKED)
  )
  SELECT CASE WHEN is_new THEN gen_random_uuid()::text ELSE losses::text END AS losses,
    ARRAY(SELECT id FROM ydocs.servers WHERE expires > clock_timestamp()) AS live,
    EXISTS (SELECT FROM gone WHERE has_leases) AS "hasAbandoned"
  FROM own`;

export class PostgresLeases implements Leases {
  constructor(private readonly connection: Connection) {}

  async renew({ id, host, port, secret }: Member, duration: number): Promise<Renewal> {
    return (await this.connection.quick<Renewal>(RENEW, [id, host, port, secret, duration]))[0];
  }

  async claim(
    { id }: Member,
    key: string,
    grace: number,
    note?: string,
  ): ReturnType<Leases['claim']> {
    const sql =
      'SELECT _epoch AS epoch, _is_takeover AS "isTakeover", _owner AS owner FROM ydocs.claim($1, $2, $3, $4)';
    type Answer = { epoch: string; isTakeover: boolean; owner: Member | null };
    const [{ epoch, isTakeover, owner }] = await this.connection.query<Answer>(sql, [
      key,
      id,
      grace,
      note,
    ]);
    return owner ? { owner } : { lease: { key, epoch }, isTakeover };
  }

  async noteOf(key: string): Promise<string | undefined> {
    const [row] = await this.connection.query<{ note: string | null }>(
      'SELECT note FROM ydocs.leases WHERE key = $1',
      [key],
    );
    return row?.note ?? undefined;
  }

  async stillHeld(leases: Lease[]): Promise<Lease[]> {
    if (!leases.length) return [];
    const sql =
      'SELECT key, epoch FROM ydocs.leases JOIN unnest($1::text[], $2::bigint[]) AS l(key, epoch) USING (key, epoch)';
    return this.connection.query(sql, [
      leases.map(({ key }) => key),
      leases.map(({ epoch }) => epoch),
    ]);
  }

  async release({ key, epoch }: Lease): Promise<void> {
    await this.connection.query('DELETE FROM ydocs.leases WHERE key = $1 AND epoch = $2', [
      key,
      epoch,
    ]);
  }

  async abandoned(grace: number): Promise<string[]> {
    const sql = `SELECT key FROM ydocs.servers s, LATERAL (SELECT key FROM ydocs.leases WHERE server = s.id LIMIT ${PAGE}) l
      WHERE expires <= clock_timestamp() - $1 * interval '1 ms' LIMIT ${PAGE}`;
    return (await this.connection.query<Lease>(sql, [grace])).map(({ key }) => key);
  }

  async leave({ id }: Member): Promise<void> {
    await this.connection.quick(`UPDATE ydocs.servers SET expires = '-infinity' WHERE id = $1`, [
      id,
    ]);
  }
}
