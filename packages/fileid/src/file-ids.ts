import { join, resolve } from 'node:path';
import { Signal, type ISignal } from '@lumino/signaling';
import { createStateFolder, STATE_FOLDER } from '@ydocs/base/node';
import { openDatabase } from './database.js';
import { Disk, mapSome } from './disk.js';
import { FileIdError, fileIdError } from './error.js';
import { importJupyter } from './jupyter.js';
import { checkPath } from './paths.js';
import type { ImportReport, Inode, PathChange } from './reports.js';
import { allRows, type Pair, type Row, type Rows } from './rows.js';
import { Table } from './table.js';
import { DiskTracker, pathTracker, type Tracker } from './tracker.js';

/** Settings of an index. */
export interface FileIdOptions {
  /** The SQLite file. The default is `.ydocs/file-ids.db` under the root. */
  database?: string;
  /** Never looks at the files, and learns only from `move`, `copy` and `delete`. */
  pathOnly?: boolean;
  /** Paths that a search for moved files skips. By default, those of version control, packages and virtual environments. */
  ignore?: (path: string) => boolean;
}

/**
 * A stable UUID for each file and folder under a root. Paths go in relative to the root or
 * absolute, and come out relative, with slashes.
 */
export interface FileIds {
  /** Emitted when a call finds that a file has moved, gone or returned, before it resolves. */
  readonly pathChanged: ISignal<FileIds, PathChange>;
  /** A file's id, which is made if it has none. Undefined if there is no such file. */
  index(path: string): Promise<string | undefined>;
  /** A file's id, if it has one. */
  getId(path: string): Promise<string | undefined>;
  /** Where a file is now. Undefined if it is gone, or the id is unknown. */
  getPath(id: string): Promise<string | undefined>;
  /** `index` for many paths, in their order, with shared commits. */
  indexAll(paths: readonly string[]): Promise<(string | undefined)[]>;
  /** `getId` for many paths, in their order. */
  getIds(paths: readonly string[]): Promise<(string | undefined)[]>;
  /** `getPath` for many ids, in their order. */
  getPaths(ids: readonly string[]): Promise<(string | undefined)[]>;
  /** Records a move that has happened, of a folder with its content. Gives the id at `to`. */
  move(from: string, to: string): Promise<string | undefined>;
  /** Records a copy that has been made: copies get ids of their own. Gives the id at `to`. */
  copy(from: string, to: string): Promise<string | undefined>;
  /** Forgets a file, or a folder with its content. The disk is not touched. */
  delete(path: string): Promise<void>;
  /**
   * Records that the caller has replaced a file by a save, which spares the next look-up a search.
   * With the new file's `inode`, the id follows it even if it has been renamed already.
   */
  saved(path: string, inode?: Inode): Promise<void>;
  /** Takes over the ids in a `file_id_manager.db`. `root` is where the root was for Jupyter. */
  importJupyter(file: string, options?: { root?: string }): Promise<ImportReport>;
  /** Finishes the calls under way. Later ones reject with the code `closed`. */
  close(): Promise<void>;
}

/** File ids in an SQLite file. */
export interface LocalFileIds extends FileIds {
  /** Writes the database to its path again, if it has been deleted or replaced while it was open. */
  recreate(): Promise<void>;
}

class Index implements FileIds {
  readonly pathChanged: Signal<FileIds, PathChange> = new Signal(this);
  readonly #running = new Set<Promise<unknown>>();
  #closing?: Promise<void>;

  constructor(
    private readonly roots: string[],
    private readonly table: Rows,
    private readonly tracker: Tracker,
    private readonly disk?: Disk,
  ) {}

  async index(path: string): Promise<string | undefined> {
    return (await this.indexAll([path]))[0];
  }

  async getId(path: string): Promise<string | undefined> {
    return (await this.getIds([path]))[0];
  }

  async getPath(id: string): Promise<string | undefined> {
    return (await this.getPaths([id]))[0];
  }

  indexAll(paths: readonly string[]): Promise<(string | undefined)[]> {
    return this.#run(paths, (all) => mapSome(all, (path) => this.tracker.idOf(path, true)));
  }

  getIds(paths: readonly string[]): Promise<(string | undefined)[]> {
    return this.#run(paths, (all) => mapSome(all, (path) => this.tracker.idOf(path, false)));
  }

  getPaths(ids: readonly string[]): Promise<(string | undefined)[]> {
    return this.#run([], () => mapSome(ids, (id) => this.tracker.pathOf(String(id))));
  }

  move(source: string, target: string): Promise<string | undefined> {
    const { table, tracker } = this;
    return this.#run([source, target], async (paths) => {
      const [from, to] = await this.#locate(paths);
      // A look-up may have seen the move already, and a new file have been indexed at the old path.
      const row = await table.byPath(from);
      const needsMove = from !== to && !(row && (await tracker.isInPlace(row)));
      if (needsMove) await this.#replace(() => this.#planMove(from, to));
      return tracker.idOf(to, true);
    });
  }

  copy(source: string, target: string): Promise<string | undefined> {
    return this.#run([source, target], async (paths) => {
      const [from, to] = await this.#locate(paths);
      const copies = (await this.table.under(from)).map(
        ({ path }) => to + path!.slice(from.length),
      );
      return (await mapSome([to, ...copies], (path) => this.tracker.idOf(path, true)))[0];
    });
  }

  delete(path: string): Promise<void> {
    return this.#run([path], async (paths) => {
      const [gone] = await this.#locate(paths);
      await this.#replace(async () =>
        (await this.table.under(gone)).map((row) => [row, undefined]),
      );
    });
  }

  saved(path: string, inode?: Inode): Promise<void> {
    return this.#run([path], ([local]) => this.tracker.adopt(local, inode));
  }

  importJupyter(file: string, { root }: { root?: string } = {}): Promise<ImportReport> {
    const roots = root === undefined ? this.roots : [resolve(root)];
    return this.#run([], () => importJupyter(this.table, this.disk, file, roots), file);
  }

  /** Runs work on the table as one of the calls. */
  maintain(work: () => void): Promise<void> {
    return this.#run([], async () => work());
  }

  close(): Promise<void> {
    return (this.#closing ??= Promise.allSettled(this.#running).then(() => {
      this.table.close();
      Signal.clearData(this);
    }));
  }

  async #planMove(from: string, to: string): Promise<Pair[]> {
    const moved = await this.table.under(from);
    const replaced = moved.length ? await this.table.under(to) : [];
    if (moved.every(({ isMissing }) => isMissing) && replaced.some(({ path }) => path === to))
      return [];
    return [
      ...replaced.map((old): Pair => [old, undefined]),
      ...moved.map((old): Pair => [old, { ...old, path: to + old.path!.slice(from.length) }]),
    ];
  }

  /** Plans again if another call has changed some of the rows meanwhile. */
  async #replace(plan: () => Promise<Pair[]>): Promise<void> {
    for (let isDone = false; !isDone;) isDone = await this.table.replace(await plan());
  }

  /** The stored spellings of the paths in a move, copy or deletion. */
  async #locate(paths: string[]): Promise<string[]> {
    const [a, b] = await Promise.all(paths.map((path) => this.tracker.locate(path)));
    if (a === '' || b === '')
      throw new FileIdError('invalid', 'The root cannot be moved, copied or deleted');
    if (b !== undefined && (b.startsWith(`${a}/`) || a.startsWith(`${b}/`))) {
      throw new FileIdError(
        'invalid',
        `Of ${JSON.stringify(a)} and ${JSON.stringify(b)}, one is inside the other`,
      );
    }
    return [a, b];
  }

  async #run<T>(
    paths: readonly string[],
    work: (paths: string[]) => Promise<T>,
    place = this.roots[0],
  ): Promise<T> {
    if (this.#closing) throw new FileIdError('closed', 'The file ids are closed');
    const result = work(paths.map((path) => checkPath(this.roots, path))).finally(async () => {
      for (const change of await this.table.news()) this.pathChanged.emit(change);
    });
    this.#running.add(result);
    try {
      return await result;
    } catch (error) {
      throw fileIdError(error, place);
    } finally {
      this.#running.delete(result);
    }
  }
}

function indexOf(
  root: string,
  table: Rows,
  disk: Disk | undefined,
  { ignore }: FileIdOptions,
): Index {
  const tracker = disk ? new DiskTracker(table, disk, ignore) : pathTracker(table);
  return new Index([resolve(root), ...(disk ? [disk.root] : [])], table, tracker, disk);
}

/** The ids of the files under a folder, in a table of the caller's. */
export async function indexOn(
  root: string,
  table: Rows,
  options: FileIdOptions = {},
): Promise<FileIds> {
  return indexOf(root, table, options.pathOnly ? undefined : await Disk.open(root), options);
}

/** All that a folder's own database holds. */
export async function readLocalRows(root: string): Promise<Row[]> {
  const table = new Table(await openDatabase(join(root, STATE_FOLDER, 'file-ids.db')));
  return allRows(table).finally(() => table.close());
}

/** Opens the ids of the files under a folder. Nothing is scanned until a file is found to have moved. */
export async function openFileIds(
  root: string,
  options: FileIdOptions = {},
): Promise<LocalFileIds> {
  const { database = join(root, STATE_FOLDER, 'file-ids.db'), pathOnly } = options;
  try {
    const disk = pathOnly ? undefined : await Disk.open(root);
    if (options.database === undefined) await createStateFolder(root);
    const table = new Table(await openDatabase(database));
    const index = indexOf(root, table, disk, options);
    return Object.assign(index, { recreate: () => index.maintain(() => table.recreate()) });
  } catch (error) {
    throw fileIdError(error, database);
  }
}
