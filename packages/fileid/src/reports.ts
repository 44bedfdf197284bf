// Apart from the code, so that users' compilers never need the types of better-sqlite3.

/** A file's move, loss or return. */
export interface PathChange {
  /** The file's id. */
  id: string;
  /** Undefined if it had been missing. */
  oldPath: string | undefined;
  /** Undefined if it is deleted or missing. */
  newPath: string | undefined;
}

/** What an import did. */
export interface ImportReport {
  /** How many of Jupyter's ids are now ours. */
  imported: number;
  /** How many were for other roots. */
  outside: number;
  /** Ids that were left out because their path has another, which stays. */
  conflicts: { id: string; path: string; existing: string }[];
}

/** Which file is meant, as `stat` gives it with `bigint: true`. */
export interface Inode {
  /** Its number. */
  ino: bigint;
  /** When it was created, in nanoseconds. */
  birthtimeNs: bigint;
  /** With `mtimeNs`, it lets another host know the file. */
  size?: bigint;
  /** When it was written, in nanoseconds. */
  mtimeNs?: bigint;
}
