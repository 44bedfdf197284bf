import type { JSONObject } from '@lumino/coreutils';
import { isObject, wrongType } from '@ydocs/base/internal';
import { joinLines } from '@ydocs/cells/internal';
import { copyObject } from '@ydocs/core/internal';
import type { CellKey } from './match.js';

/** The keys of a notebook other than `cells`. */
export type Header = JSONObject & {
  nbformat: number;
  nbformat_minor: number;
  metadata: JSONObject;
};

export type RawCell = Record<string, unknown>;

/** Cells have ids from version 4.5 on. */
export const hasIds = (version: { nbformat: number; nbformat_minor: number }): boolean =>
  version.nbformat !== 4 || version.nbformat_minor > 4;

export function checkVersion(value: unknown, path: string): number {
  if (!Number.isInteger(value)) throw wrongType(path, 'an integer', value);
  return value as number;
}

/** Checks a caller's notebook and copies its header. The cells are only checked to be objects. */
export function splitNotebook(value: unknown, path = ''): { header: Header; cells: RawCell[] } {
  if (!isObject(value)) throw wrongType(path || 'notebook', 'an object', value);
  const { cells, ...rest } = value;
  if (!Array.isArray(cells)) throw wrongType(`${path}/cells`, 'an array', cells);
  const bad = cells.findIndex((cell) => !isObject(cell));
  if (bad >= 0) throw wrongType(`${path}/cells/${bad}`, 'an object', cells[bad]);
  const header = copyObject({ ...rest, metadata: undefined }, path) as Header;
  header.nbformat = checkVersion(header.nbformat ?? 4, `${path}/nbformat`);
  header.nbformat_minor = checkVersion(header.nbformat_minor ?? 5, `${path}/nbformat_minor`);
  header.metadata = copyObject(rest.metadata ?? {}, `${path}/metadata`);
  delete header.metadata.orig_nbformat;
  return { header, cells: cells as RawCell[] };
}

/** How to match plain cells. Only the first cell with an id keeps it. */
export function keysOf(cells: RawCell[], useIds: boolean): CellKey[] {
  const taken = new Set<string>();
  const claim = (id: unknown): string | undefined => {
    if (!useIds || typeof id !== 'string' || taken.has(id.toWellFormed())) return undefined;
    taken.add(id.toWellFormed());
    return id.toWellFormed();
  };
  return cells.map(({ id, cell_type: type, source }) => ({
    id: claim(id),
    type,
    source: (): string => {
      const text = joinLines(source);
      return typeof text === 'string' ? text : '';
    },
  }));
}

/** Whether a caller's cell is prose with nothing given but its type and id. */
export const isBlank = ({ cell_type: type, source, attachments, metadata }: RawCell): boolean =>
  type !== 'code' && source == null && !attachments && !Object.keys(metadata ?? {}).length;
