import type { PathChange } from '@ydocs/fileid';
import type { Pair, Replacing, Row, Rows } from '@ydocs/fileid/internal';
import type { Connection } from './connection.js';
import { grouped } from './grouped.js';

const GROUP = 1000;

interface Move {
  seq: string;
  id: string;
  old_path: string | null;
  new_path: string | null;
}

/** File ids, as one host sees them. */
export class FileRows implements Rows {
  /** The last move that has been announced. Undefined if none are, which saves a query for each call. */
  #announced?: number;
  readonly #byId = grouped(GROUP, async (ids: string[]) => {
    const rows = new Map((await this.#select('id = ANY($2)', ids)).map((row) => [row.id, row]));
    return ids.map((id) => rows.get(id));
  });
  readonly #insert = grouped(Infinity, async (rows: Row[]) => {
    const sql = 'SELECT ydocs.insert_files($1, $2) AS id';
    const inserted = await this.connection.query<Row>(sql, [this.host, JSON.stringify(rows)]);
    return inserted.map(({ id }) => id);
  });

  constructor(
    private readonly connection: Connection,
    private readonly host: string,
    readonly close: () => void = () => {},
  ) {}

  async announce(): Promise<void> {
    const [{ seq }] = await this.connection.query<Move>('SELECT max(seq) AS seq FROM ydocs.moves');
    this.#announced = Number(seq);
  }

  async byId(id: string): Promise<Row | undefined> {
    // It may be a client's, and no text in the database has that character.
    return id.includes('\0') ? undefined : this.#byId(id);
  }

  async byPath(path: string): Promise<Row | undefined> {
    return (await this.#select('path = $2', path))[0];
  }

  like(ino: string | null, mark: string | null = null): Promise<Row[]> {
    const candidates =
      'SELECT id FROM ydocs.inodes WHERE ino = $2 UNION SELECT id FROM ydocs.files WHERE mark = $3';
    return this.#select(`id IN (${candidates}) AND (ino IS NULL OR ino = $2)`, ino, mark);
  }

  /** `0` is the character after the slash. */
  under(path: string): Promise<Row[]> {
    return this.#select(
      'path = $2 OR (path COLLATE "C" > $3 AND path COLLATE "C" < $4)',
      path,
      `${path}/`,
      `${path}0`,
    );
  }

  page(after: string): Promise<Row[]> {
    return this.#select('id COLLATE "C" > $2 ORDER BY id COLLATE "C" LIMIT 2000', after);
  }

  insert(row: Row): Promise<string> {
    return this.#insert(row);
  }

  async replace(pairs: Pair[], { exact = false }: Replacing = {}): Promise<boolean> {
    if (!pairs.length) return true;
    const moves = pairs.some(
      ([old, row]) => old.path !== row?.path || old.isMissing !== row.isMissing,
    );
    const json = JSON.stringify(pairs.map(([old, row]) => ({ old, row })));
    const sql = 'SELECT ydocs.replace_files($1, $2, $3, $4) AS done';
    return (await this.connection.query<{ done: boolean }>(sql, [this.host, json, exact, moves]))[0]
      .done;
  }

  async news(): Promise<PathChange[]> {
    if (this.#announced === undefined) return [];
    const moves = await this.connection.query<Move>(
      'SELECT * FROM ydocs.moves WHERE seq > $1 ORDER BY seq',
      [this.#announced],
    );
    // Another call may have announced some meanwhile.
    const fresh = moves.filter(({ seq }) => Number(seq) > this.#announced!);
    this.#announced = Number(fresh.at(-1)?.seq ?? this.#announced);
    return fresh.map(({ id, old_path, new_path }) => ({
      id,
      oldPath: old_path ?? undefined,
      newPath: new_path ?? undefined,
    }));
  }

  #select(condition: string, ...values: unknown[]): Promise<Row[]> {
    return this.connection.query(`SELECT * FROM ydocs.files_on($1) WHERE ${condition}`, [
      this.host,
      ...values,
    ]);
  }
}
