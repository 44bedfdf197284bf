import { ifForbidden, isSame, type Disk, type Entry, type Identity } from './disk.js';
import { FileIdError } from './error.js';
import { child, isBackupOf, split } from './paths.js';
import type { Inode } from './reports.js';
import { rescan } from './rescan.js';
import { UNKNOWN, type Row, type Table } from './table.js';

/** Answers look-ups from the table, with or without checking them against the disk. */
export interface Tracker {
  idOf(path: string, creates: boolean): Promise<string | undefined>;
  pathOf(id: string): Promise<string | undefined>;
  /** The stored spelling of a path whose last name may be gone. */
  locate(path: string): Promise<string>;
  /** Whether a row's file is known to be at its path. */
  isInPlace(row: Row): Promise<boolean>;
  /** Gives the id at a path to the file that a save has put there: `inode`, or else the one that is there now. */
  adopt(path: string, inode?: Inode): Promise<void>;
}

/** Believes what it is told. */
export function pathTracker(table: Table): Tracker {
  const create = (path: string): string => table.byPath(path)?.id ?? table.insert(path, UNKNOWN);
  return {
    idOf: async (path, creates) =>
      table.byPath(path)?.id ?? (creates ? table.write(() => create(path)) : undefined),
    pathOf: async (id) => table.byId(id)?.path ?? undefined,
    locate: async (path) => path,
    isInPlace: async () => false,
    adopt: async () => {},
  };
}

/** Rescans for one look-up. The first may have begun before the change that the look-up saw. */
const ATTEMPTS = 4;

/** Checks each answer against the disk. */
export class DiskTracker implements Tracker {
  #scan?: Promise<void>;

  constructor(
    private readonly table: Table,
    private readonly disk: Disk,
    private readonly ignore?: (path: string) => boolean,
  ) {}

  async idOf(path: string, creates: boolean): Promise<string | undefined> {
    const { table, disk } = this;
    for (let attempt = 0; ; attempt++) {
      const entry = await disk.look(path);
      const row = table.byPath(path);
      if (entry && row && !row.isMissing && isSame(row, entry)) return this.#confirm(row, entry);

      const real = await this.#resolve(path);
      if (real === undefined) return undefined;
      if (real !== path) return this.idOf(real, creates);
      if (!entry) {
        if (attempt < ATTEMPTS) continue;
        return undefined;
      }
      // A file in a folder that moved may have been replaced too, so the folder goes first.
      if (path) await this.idOf(split(path)[0], creates);
      const now = table.byPath(path);
      if (now && !now.isMissing && isSame(now, entry)) return now.id;
      if (now?.ino === null && !table.byInode(entry.ino).length) return this.#confirm(now, entry);
      if (attempt < ATTEMPTS && (now || (await this.#hasMovedHere(path, entry)))) {
        await this.#rescan();
        continue;
      }
      // With a row, the file is being replaced faster than we can search.
      if (now || !creates) return now?.id;
      return table.write(() => table.byPath(path)?.id ?? table.insert(path, entry));
    }
  }

  async pathOf(id: string): Promise<string | undefined> {
    for (let attempt = 0; ; attempt++) {
      const path = this.table.byId(id)?.path;
      if (typeof path !== 'string') return undefined;
      const entry = await this.disk.look(path);
      const row = this.table.byId(id);
      if (row?.path !== path) continue;
      if (entry && !row.isMissing && isSame(row, entry))
        return this.#confirm(row, entry).then(() => path);
      // It has been searched for, and polling it must not cost a search each time.
      if (row.isMissing && !entry) return undefined;
      if (attempt >= ATTEMPTS) return entry && !row.isMissing ? path : undefined;
      await this.#rescan();
    }
  }

  async locate(path: string): Promise<string> {
    const [folder, name] = split(path);
    if (!folder) return path;
    return child((await this.#resolve(folder)) ?? (await this.locate(folder)), name);
  }

  async isInPlace(row: Row): Promise<boolean> {
    if (row.path === null || (await this.disk.resolve(row.path).catch(ifForbidden)) !== row.path)
      return false;
    const entry = await this.disk.look(row.path);
    return !!entry && isSame(row, entry);
  }

  async adopt(path: string, inode?: Inode): Promise<void> {
    const real = (await this.#resolve(path)) ?? path;
    const entry = inode ? this.disk.identityOf(inode) : await this.disk.look(real);
    const row = this.table.byPath(real);
    if (entry && row) await this.#confirm(row, entry);
  }

  async #resolve(path: string): Promise<string | undefined> {
    const real = await this.disk.resolve(path);
    if (real === null)
      throw new FileIdError('outside', `${JSON.stringify(path)} links outside the root`);
    return real;
  }

  /** Records what is new about a file that is at its row's path. */
  async #confirm(row: Row, { ino, birth, isFolder, isLinked }: Identity): Promise<string> {
    if (row.isMissing || row.ino !== ino || row.birth !== birth || row.isLinked !== isLinked) {
      const record = (): void => {
        const now = this.table.byId(row.id);
        if (now?.path !== row.path) return;
        this.table.replace([[now, { ...now, ino, birth, isFolder, isLinked, isMissing: 0 }]]);
      };
      await this.table.write(record, { durable: false });
    }
    return row.id;
  }

  /** Whether a known file has this identity, and is neither linked to it nor backed up in it. */
  async #hasMovedHere(path: string, entry: Entry): Promise<boolean> {
    for (const row of this.table.byInode(entry.ino)) {
      if (!isSame(row, entry) || (row.path && isBackupOf(path, row.path))) continue;
      if (!(await this.isInPlace(row))) return true;
    }
    return false;
  }

  #rescan(): Promise<void> {
    this.#scan ??= rescan(this.table, this.disk, this.ignore).finally(() => {
      this.#scan = undefined;
    });
    return this.#scan;
  }
}
