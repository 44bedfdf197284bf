import { setImmediate } from 'node:timers/promises';
import type { Entry, Identity } from './disk.js';
import type { PathChange } from './reports.js';

export interface Row extends Identity {
  id: string;
  /** Where it is or last was. Null once another file has moved there. */
  path: string | null;
  /** The last search did not find it. */
  isMissing: number;
  /**
   * Its `Entry.mark`, in a table that several hosts share. There the identity is this host's own, and is
   * unknown if this host has not seen the file since another found it replaced.
   */
  mark?: string | null;
  /** There, what other hosts know it by, as `signsOf` writes an inode with its birth. */
  seen?: string[];
}

/** A row as it was read, and what replaces it. Undefined deletes it. */
export type Pair = [old: Row, row: Row | undefined];

export interface Replacing {
  /** Leaves alone a row whose identity has changed too. */
  exact?: boolean;
  /** False for what a search would find again, which need not wait for the disk. */
  durable?: boolean;
}

type Soon<T> = T | Promise<T>;

/** The rows, and the log of their changes. Other processes may write to both. */
export interface Rows {
  byId(id: string): Soon<Row | undefined>;
  byPath(path: string): Soon<Row | undefined>;
  /** Those that may be a file: by its inode, or where this host knows none, by its signs. */
  like(ino: string | null, mark?: string | null): Soon<Row[]>;
  /** A path and all below it. */
  under(path: string): Soon<Row[]>;
  /** Some of the rows whose id is greater than the given one. */
  page(after: string): Soon<Row[]>;
  /** Adds a row, unless its id or its path is taken. Gives the id that then has the path, or its own. */
  insert(row: Row): Promise<string>;
  /**
   * Replaces rows together, so that they can swap paths. A row in the way goes missing. One that has
   * moved, gone or returned since it was read is left alone. Gives whether none was.
   */
  replace(pairs: Pair[], options?: Replacing): Promise<boolean>;
  /** The changes since the last call, whichever process made them. */
  news(): Soon<PathChange[]>;
  close(): void;
}

/** The identity of a file that has not been looked at. */
export const UNKNOWN: Identity = { ino: null, birth: null, isFolder: 0, isLinked: 0 };

/** The fields of a row for a file that is there. */
export function placed(
  id: string,
  path: string | null,
  { ino, birth, isFolder, isLinked, mark }: Identity & Pick<Row, 'mark'>,
): Row {
  return { id, path, ino, birth, isFolder, isLinked, isMissing: 0, mark };
}

/**
 * What a file may be known by on another host, the surer first. Inode numbers need not agree there, but
 * if one does, and the time of birth too, that is no chance.
 */
export function signsOf({ ino, birth, mark }: Entry): string[] {
  return [birth && `${ino} born ${birth}`, mark].filter((sign) => sign !== null);
}

/** The signs of a row whose inode this host does not know. */
export function signsIn({ ino, mark, seen = [] }: Row): string[] {
  return ino === null ? [...seen, ...(mark ? [mark] : [])] : [];
}

/** Whether a row knows all that a later look has shown. */
export function isUpToDate(row: Row, later: Row): boolean {
  const keys = ['path', 'ino', 'birth', 'isFolder', 'isLinked', 'isMissing'] as const;
  return (
    keys.every((key) => row[key] === later[key]) &&
    (row.mark === undefined || row.mark === later.mark)
  );
}

/** Reads a page at a time, so that a large table does not block the thread. */
export async function allRows(table: Rows): Promise<Row[]> {
  const rows: Row[] = [];
  for (;;) {
    const page = await table.page(rows.at(-1)?.id ?? '');
    if (!page.length) return rows;
    rows.push(...page);
    await setImmediate();
  }
}
