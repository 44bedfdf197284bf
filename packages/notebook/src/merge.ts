import { copyCell, type CellData } from '@ydocs/cells/internal';
import type { Conflict } from '@ydocs/core';
import { equalJSON, longestRise, mergeJSON } from '@ydocs/core/internal';
import { hasIds, keysOf, splitNotebook, type Header } from './content.js';
import { matchCells } from './match.js';

export interface Side {
  header: Header;
  cells: CellData[];
}

export interface Merged extends Side {
  /** For each cell, the index of the one of ours that it continues, or -1. */
  matches: number[];
}

/** One cell in each of the versions that have it. */
interface Versions {
  base?: CellData;
  ours?: CellData;
  theirs?: CellData;
}

/** Checks and copies a caller's notebook. */
export function sideOf(value: unknown, name: string): Side {
  const { header, cells } = splitNotebook(value, name);
  return { header, cells: cells.map((cell, i) => copyCell(cell, `${name}/cells/${i}`)) };
}

/** A three-way merge by cell. The cells of `ours` have ids, and keep them unless `theirs` has new ones. */
export function mergeNotebooks(
  base: Side,
  ours: Side,
  theirs: Side,
  conflicts: Conflict[],
): Merged {
  const header = mergeJSON(base.header, ours.header, theirs.header, '', conflicts) as Header;
  const all: Versions[] = base.cells.map((cell) => ({ base: cell }));
  const [inOurs, inTheirs] = [ours, theirs].map((side) => {
    const useIds = hasIds(base.header) && hasIds(side.header);
    return matchCells(
      keysOf(base.cells, useIds),
      keysOf(side.cells, useIds),
      side === ours ? 'ids' : undefined,
    );
  });
  const ourOrder = ours.cells.map((cell, i): Versions =>
    Object.assign(all[inOurs[i]] ?? {}, { ours: cell }),
  );

  // A cell that both sides added is one cell.
  const ourNew = ourOrder.filter((versions) => !versions.base);
  const theirNew = theirs.cells.filter((_, i) => inTheirs[i] < 0);
  const ourKeys = keysOf(
    ourNew.map((versions) => versions.ours!),
    true,
  );
  const twins = matchCells(ourKeys, keysOf(theirNew, hasIds(theirs.header)), 'exact').reverse();
  const theirOrder = theirs.cells.map((cell, i): Versions =>
    Object.assign(all[inTheirs[i]] ?? ourNew[twins.pop()!] ?? {}, { theirs: cell }),
  );

  const movedBy = (matches: number[]): Set<Versions> => {
    const stay = longestRise(matches);
    return new Set(matches.filter((i) => i >= 0 && !stay.has(i)).map((i) => all[i]));
  };
  const { order, disputed } = mergeOrder(ourOrder, theirOrder, movedBy(inOurs), movedBy(inTheirs));
  const cells: CellData[] = [];
  const matches: number[] = [];
  const ourIndexes = new Map(ourOrder.map((versions, i) => [versions, i]));
  for (const versions of order) {
    const path = `/cells/${cells.length}`;
    if (disputed.has(versions)) {
      const [base, ours, theirs] = [all, ourOrder, theirOrder].map((list) =>
        list.indexOf(versions),
      );
      conflicts.push({ path, moved: true, base, ours, theirs });
    }
    const cell = mergeCell(versions, path, conflicts);
    const theirId = hasIds(theirs.header) ? versions.theirs?.id : undefined;
    const id = (theirId !== versions.base?.id && theirId) || (versions.ours?.id ?? theirId);
    if (!cell) continue;
    cells.push({ ...cell, id } as CellData);
    matches.push(ourIndexes.get(versions) ?? -1);
  }
  return { header, cells, matches };
}

/** Our order, with the cells that only they moved or have put after their neighbour there. */
function mergeOrder(
  ours: Versions[],
  theirs: Versions[],
  weMoved: Set<Versions>,
  theyMoved: Set<Versions>,
): { order: Versions[]; disputed: Set<Versions> } {
  const follows = (cell: Versions): boolean =>
    !cell.ours || (theyMoved.has(cell) && !weMoved.has(cell));
  const first: Versions[] = [];
  const following = new Map<Versions, Versions[]>();
  let gap = first;
  for (const cell of theirs) {
    if (follows(cell)) gap.push(cell);
    else if (!weMoved.has(cell) || theyMoved.has(cell)) {
      gap = [];
      following.set(cell, gap);
    }
  }
  const order = first.concat(
    ours.flatMap((cell) => (follows(cell) ? [] : [cell, ...(following.get(cell) ?? [])])),
  );

  const isFixed = (cell: Versions): boolean =>
    !!(cell.base && cell.ours && cell.theirs) && !weMoved.has(cell) && !theyMoved.has(cell);
  const [ourPlaces, theirPlaces] = [ours, theirs].map((list) => {
    let place = 0;
    return new Map(list.map((cell) => [cell, isFixed(cell) ? place++ : place]));
  });
  const disputed = [...weMoved].filter(
    (cell) => theyMoved.has(cell) && ourPlaces.get(cell) !== theirPlaces.get(cell),
  );
  return { order, disputed: new Set(disputed) };
}

/** Without its id, and without `trusted`, which files do not carry. */
function comparable(cell: CellData | undefined): CellData | undefined {
  return (
    cell &&
    ({
      ...cell,
      id: undefined,
      metadata: { ...cell.metadata, trusted: undefined },
    } as unknown as CellData)
  );
}

/** The first release kept CRLF in the documents that it stored. Files are now read with LF. */
function withEndsOf(base: CellData | undefined, cell: CellData | undefined): CellData | undefined {
  if (typeof base?.source !== 'string' || typeof cell?.source !== 'string') return cell;
  return base.source.includes('\r')
    ? cell
    : { ...cell, source: cell.source.replaceAll('\r\n', '\n') };
}

function mergeCell(versions: Versions, path: string, conflicts: Conflict[]): CellData | undefined {
  const [base, ours, theirs] = [
    versions.base,
    withEndsOf(versions.base, versions.ours),
    versions.theirs,
  ].map(comparable);
  if (equalJSON(base, theirs) || equalJSON(ours, theirs)) return versions.ours;
  const shape = (cell?: CellData): unknown => ({ ...cell, source: undefined, metadata: undefined });
  const isClash =
    ours && theirs
      ? // The keys of one type cannot be mixed with another's.
        ours.cell_type !== theirs.cell_type &&
        ![ours, theirs].some((cell) => equalJSON(shape(base), shape(cell)))
      : !equalJSON(base, ours);
  if (isClash) {
    conflicts.push({ path, base: versions.base, ours: versions.ours, theirs: versions.theirs });
    return versions.ours;
  }
  const merged = mergeJSON(base, ours, theirs, path, conflicts) as CellData | undefined;
  // Trust was given to the outputs that were here, not to those of the file.
  const trusted = versions.ours?.metadata.trusted;
  if (merged && trusted !== undefined && equalJSON(ours?.outputs, merged.outputs)) {
    merged.metadata = { ...merged.metadata, trusted };
  }
  return merged;
}
