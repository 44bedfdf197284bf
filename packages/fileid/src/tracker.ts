import { randomUUID } from 'node:crypto';
import { ifForbidden, isSame, type Disk, type Entry } from './disk.js';
import { FileIdError } from './error.js';
import { child, isBackupOf, split } from './paths.js';
import type { Inode } from './reports.js';
import { rescan } from './rescan.js';
import { isUpToDate, placed, signsIn, signsOf, UNKNOWN, type Row, type Rows } from './rows.js';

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
export function pathTracker(table: Rows): Tracker {
  return {
    idOf: async (path, creates) =>
      (await table.byPath(path))?.id ??
      (creates ? table.insert(placed(randomUUID(), path, UNKNOWN)) : undefined),
    pathOf: async (id) => (await table.byId(id))?.path ?? undefined,
    locate: async (path) => path,
    isInPlace: async () => false,
    adopt: async () => {},
  };
}

const hasSigns = (row: Row, entry: Entry): boolean =>
  signsOf(entry).some((sign) => signsIn(row).includes(sign));

/** Rescans for one look-up. The first may have begun before the change that the look-up saw. */
const ATTEMPTS = 4;

/** Checks each answer against the disk. */
export class DiskTracker implements Tracker {
  #scan?: Promise<void>;
  /** How many searches have ended. */
  #scans = 0;

  constructor(
    private readonly table: Rows,
    private readonly disk: Disk,
    private readonly ignore?: (path: string) => boolean,
  ) {}

  async idOf(path: string, creates: boolean): Promise<string | undefined> {
    const { table, disk } = this;
    for (let attempt = 0; ; attempt++) {
      const entry = await disk.look(path);
      const row = await table.byPath(path);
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
      const scans = this.#scans;
      const now = await table.byPath(path);
      if (now && !now.isMissing && isSame(now, entry)) return now.id;
      if (now && (await this.#mayBe(now, entry))) return this.#confirm(now, entry);
      if (attempt < ATTEMPTS && (now || (await this.#hasMovedHere(path, entry)))) {
        await this.#rescan(scans);
        continue;
      }
      // With a row, the file is being replaced faster than we can search.
      if (now) return now.id;
      if (creates) return table.insert(placed(randomUUID(), path, entry));
      // A search may have brought its row here between our reads.
      return (await table.byPath(path))?.id;
    }
  }

  async pathOf(id: string): Promise<string | undefined> {
    for (let attempt = 0; ; attempt++) {
      const path = (await this.table.byId(id))?.path;
      if (typeof path !== 'string') return undefined;
      const entry = await this.disk.look(path);
      const scans = this.#scans;
      const row = await this.table.byId(id);
      if (row?.path !== path) continue;
      const isThere =
        entry && !row.isMissing && (isSame(row, entry) || (await this.#mayBe(row, entry)));
      if (isThere) return this.#confirm(row, entry).then(() => path);
      // It has been searched for, and polling it must not cost a search each time.
      if (row.isMissing && !entry) return undefined;
      if (attempt >= ATTEMPTS) return entry && !row.isMissing ? path : undefined;
      await this.#rescan(scans);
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
    return !!entry && (isSame(row, entry) || hasSigns(row, entry));
  }

  async adopt(path: string, inode?: Inode): Promise<void> {
    const real = (await this.#resolve(path)) ?? path;
    const entry = inode ? this.disk.identityOf(inode) : await this.disk.look(real);
    const row = await this.table.byPath(real);
    if (entry && row) await this.#confirm(row, entry);
  }

  async #resolve(path: string): Promise<string | undefined> {
    const real = await this.disk.resolve(path);
    if (real === null)
      throw new FileIdError('outside', `${JSON.stringify(path)} links outside the root`);
    return real;
  }

  /** Whether the file at a row's path is taken for its own, since its identity is unknown and no other's. */
  async #mayBe(row: Row, entry: Entry): Promise<boolean> {
    if (row.ino !== null) return false;
    // Without them here, they may be on a file elsewhere, which takes a search.
    if (signsIn(row).length) return hasSigns(row, entry);
    return !(await this.table.like(entry.ino, entry.mark)).length;
  }

  /** Records what is new about a file that is at its row's path. */
  async #confirm(row: Row, entry: Omit<Entry, 'changed'>): Promise<string> {
    const seen = placed(row.id, row.path, entry);
    if (!isUpToDate(row, seen)) await this.table.replace([[row, seen]], { durable: false });
    return row.id;
  }

  /** Whether a known file has this identity, and is neither linked to it nor backed up in it. */
  async #hasMovedHere(path: string, entry: Entry): Promise<boolean> {
    for (const row of await this.table.like(entry.ino, entry.mark)) {
      const isLike = isSame(row, entry) || hasSigns(row, entry);
      if (!isLike || (row.path && isBackupOf(path, row.path))) continue;
      if (!(await this.isInPlace(row))) return true;
    }
    return false;
  }

  /** Searches, unless a search has ended since the caller read its rows, when there had been `scans`. */
  async #rescan(scans: number): Promise<void> {
    if (scans !== this.#scans) return;
    this.#scan ??= rescan(this.table, this.disk, this.ignore).finally(() => {
      this.#scans++;
      this.#scan = undefined;
    });
    return this.#scan;
  }
}
