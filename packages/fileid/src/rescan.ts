// Finds the files that moved without our being told, in three steps:
//
//   1. `walk` lists the tree.
//   2. `survey` sorts the rows. A row is lost if it was missing, or its file is no longer at its
//      path. The paths of the other rows are taken.
//   3. `Matcher` gives each lost row a path that is not taken: where its inode is now, or else its
//      old path, corrected for folders that moved. The old path goes first if a save has put a new
//      file there (see saves.ts). A row that gets neither is marked as missing.
//
// In a table that several hosts share, a row whose inode this host does not know goes by its signs.
import { isToolFolder, marksToolFolder, STATE_FOLDER } from '@ydocs/base/node';
import { ifForbidden, isSame, mapSome, type Disk, type Entry } from './disk.js';
import { child, isBackupOf, split } from './paths.js';
import { allRows, isUpToDate, placed, signsIn, signsOf, type Row, type Rows } from './rows.js';
import { isSave, lookAfterSave } from './saves.js';

/** Every file and folder that a walk saw. */
type Listing = Map<string, Entry>;

/** How often to go back for folders that changed during the walk. */
const ROUNDS = 3;

type Ignore = ((path: string) => boolean) | undefined;

function pathsToSearch(folder: string, names: string[], ignore: Ignore): string[] {
  if (ignore) return names.map((name) => child(folder, name)).filter((path) => !ignore(path));
  if (folder && names.some(marksToolFolder)) return [];
  return names
    .filter((name) => name !== STATE_FOLDER && !isToolFolder(name))
    .map((name) => child(folder, name));
}

/** Lists a tree. A file that moves meanwhile could be missed, so changed folders are read again. */
async function walk(disk: Disk, ignore: Ignore): Promise<Listing> {
  const listing: Listing = new Map();
  const folders = new Map<string, { changed?: bigint; paths: string[] }>();
  const look = (path: string): Promise<Entry | null | undefined> =>
    disk.look(path).catch(ifForbidden);

  async function read(folder: string): Promise<string[]> {
    const changed = (await look(folder))?.changed;
    const before = folders.get(folder);
    if (before && before.changed === changed) return [];
    const names = changed === undefined ? [] : await disk.list(folder);
    const paths = pathsToSearch(folder, names, ignore);
    const entries = await mapSome(paths, look);
    for (const path of before?.paths ?? []) listing.delete(path);
    folders.set(folder, { changed, paths });
    entries.forEach((entry, i) => {
      if (entry) listing.set(paths[i], entry);
    });
    return paths.filter((path, i) => entries[i]?.isFolder && !folders.has(path));
  }

  for (let round = 0; round < ROUNDS; round++) {
    let level = round ? [...folders.keys()] : [''];
    while (level.length) level = (await mapSome(level, read, 16)).flat();
  }
  const root = await look('');
  if (root) listing.set('', root);
  return listing;
}

/** The rows whose files are not where they were, and the paths of those that are. */
async function survey(
  disk: Disk,
  listing: Listing,
  rows: Row[],
): Promise<{ lost: Row[]; taken: Set<string> }> {
  const lost: Row[] = [];
  const taken = new Set<string>();
  await mapSome(rows, async (row) => {
    const { path } = row;
    if (path !== null && !listing.has(path)) {
      // The walk leaves out what is ignored or cannot be listed.
      const real = await disk.resolve(path).catch(ifForbidden);
      const entry = real === path ? await disk.look(path).catch(ifForbidden) : undefined;
      if (entry) listing.set(path, entry);
    }
    const entry = path === null ? undefined : listing.get(path);
    if (entry && !row.isMissing && isSame(row, entry)) taken.add(path!);
    else lost.push(row);
  });
  return { lost, taken };
}

/** Matches lost rows with paths. Each path that it gives out becomes taken. */
class Matcher {
  readonly #places = new Map<Row, string>();
  /** New paths by old ones. */
  readonly #movedFolders = new Map<string, string>();

  /** The lost rows, by inode. */
  readonly #lost = new Map<string | null, Row[]>();

  constructor(
    private readonly disk: Disk,
    private readonly listing: Listing,
    private readonly taken: Set<string>,
  ) {}

  /** The new path of each lost row that has one. */
  async match(lost: Row[]): Promise<Map<Row, string>> {
    const { listing, taken } = this;
    const byInode = new Map(lost.map(({ ino }) => [ino, [] as string[]]));
    for (const row of lost) {
      if (row.ino !== null) this.#lost.set(row.ino, [...(this.#lost.get(row.ino) ?? []), row]);
    }
    for (const [path, { ino }] of listing) byInode.get(ino)?.push(path);
    // Folders before their content, and a file that was there before one that had gone missing.
    const ordered = lost.toSorted(
      (a, b) => a.isMissing - b.isMissing || (a.path?.length ?? 0) - (b.path?.length ?? 0),
    );
    for (const row of ordered) {
      const paths = byInode
        .get(row.ino)!
        .filter((path) => !taken.has(path) && isSame(row, listing.get(path)!))
        .filter((path) => !row.path || !isBackupOf(path, row.path));
      // Another link to the old content is not a rename, if the path has a file again.
      const oldPlace = this.#oldPlace(row);
      if (oldPlace !== undefined && paths.includes(oldPlace)) this.#assign(row, oldPlace);
      else if (oldPlace !== undefined && row.isLinked) continue;
      else if (paths.length && !(await this.#wasSaved(row, paths[0]))) this.#assign(row, paths[0]);
    }
    // The rest were replaced, as by a save, or are gone.
    for (const row of ordered) {
      if (!this.#places.has(row)) this.#assign(row, this.#oldPlace(row));
    }
    return this.#places;
  }

  /** Whether a row's file is at another path only because a save has put it there. */
  async #wasSaved(row: Row, movedTo: string): Promise<boolean> {
    if (row.isFolder || row.path === null) return false;
    const place = this.#afterFolderMoves(row.path);
    if (this.taken.has(place)) return false;
    const old = this.listing.get(movedTo)!;
    const entry = await lookAfterSave(this.disk, place, old);
    if (!entry || entry.isFolder) return false;
    // A file that has an id of its own takes that along, as in a swap.
    if (this.#lost.get(entry.ino)?.some((other) => isSame(other, entry))) return false;
    const wasSaved = await isSave(this.disk, [movedTo, old], [place, entry]);
    if (wasSaved) this.listing.set(place, entry);
    return wasSaved;
  }

  #assign(row: Row, path: string | undefined): void {
    if (path === undefined) return;
    this.#places.set(row, path);
    this.taken.add(path);
    if (row.isFolder && row.path) this.#movedFolders.set(row.path, path);
  }

  /** A row's old path after its folders' moves, if it is not taken and holds the right kind of entry. */
  #oldPlace({ path, ino, isFolder }: Row): string | undefined {
    if (path === null) return undefined;
    const place = this.#afterFolderMoves(path);
    const entry = this.listing.get(place);
    if (!entry || this.taken.has(place)) return undefined;
    return ino === null || entry.isFolder === isFolder ? place : undefined;
  }

  /** Where a path is if only its folders moved. */
  #afterFolderMoves(path: string): string {
    if (!path) return path;
    const [folder, name] = split(path);
    return child(this.#movedFolders.get(folder) ?? this.#afterFolderMoves(folder), name);
  }
}

/** Gives a function that adds to a row without an inode that of the one file that has a sign of it. */
function bySigns(listing: Listing): (row: Row) => Row {
  const entries = new Map<string, Entry | undefined>();
  return (row) => {
    const signs = signsIn(row);
    if (!signs.length) return row;
    for (const entry of entries.size ? [] : listing.values()) {
      for (const sign of signsOf(entry)) entries.set(sign, entries.has(sign) ? undefined : entry);
    }
    const { ino = null, birth = null } = signs.map((sign) => entries.get(sign)).find(Boolean) ?? {};
    return { ...row, ino, birth };
  };
}

/** Walks the tree once, and corrects every row. */
export async function rescan(table: Rows, disk: Disk, ignore: Ignore): Promise<void> {
  // Rows first: one that is written during the walk is newer than what the walk saw.
  const rows = await allRows(table);
  const listing = await walk(disk, ignore);
  const { lost, taken } = await survey(disk, listing, rows);
  const known = lost.map(bySigns(listing));
  const places = await new Matcher(disk, listing, taken).match(known);
  const pairs = lost.map((row, i): [Row, Row] => {
    const path = places.get(known[i]);
    if (path !== undefined) return [row, placed(row.id, path, listing.get(path)!)];
    // Whatever is at its path now is something else.
    return [row, { ...row, isMissing: 1, path: listing.has(row.path!) ? null : row.path }];
  });
  const changed = pairs.filter(([old, row]) => !isUpToDate(old, row));
  if (changed.length) await table.replace(changed, { exact: true });
}
