// Changes that replace cells by others with the same text. Each says exactly which text went where,
// so that what peers type meanwhile follows it. They need an open transaction.
import type { JSONValue } from '@lumino/coreutils';
import { wrongType } from '@ydocs/base/internal';
import { copyCell, readCell, readSource, type CellData } from '@ydocs/cells/internal';
import { checkIndex, equalJSON, isLowSurrogate, type Alignment } from '@ydocs/core/internal';
import type { CellList } from './cell-list.js';

/** What JupyterLab puts between merged cells. */
const SEPARATOR = '\n\n';

function replace(
  list: CellList,
  index: number,
  count: number,
  cells: CellData[],
  alignment: Alignment,
): void {
  const copies = cells.map((cell) => copyCell(cell, 'cell'));
  const removed = list.removeRange(index, index + count);
  list.rescue.link(removed, list.insertAt(index, copies), alignment);
}

const allOf = (text: string): Uint8Array => new Uint8Array(text.length).fill(1);

/** A cell without what its type cannot have. */
function retyped(cell: CellData, type: string): CellData {
  const result: CellData = { ...cell, cell_type: type };
  delete result.outputs;
  delete result.execution_count;
  if (type === 'code') delete result.attachments;
  return result;
}

export function changeType(list: CellList, index: number, type: string): void {
  const map = list.trails[index].map!;
  const source = readSource(map);
  const cell = { ...retyped(readCell(map), type), source };
  // Trust was given to what the cell showed as its old type.
  delete cell.metadata.trusted;
  replace(list, index, 1, [cell], { old: allOf(source), fresh: allOf(source) });
}

/** A caller's offsets into a source: sorted, each once, and none inside a surrogate pair. */
export function checkOffsets(offsets: number[], source: string): number[] {
  if (!Array.isArray(offsets)) throw wrongType('offsets', 'an array', offsets);
  const places = Array.from(offsets, (offset, i) => {
    checkIndex(`offsets/${i}`, offset, source.length);
    return offset + Number(isLowSurrogate(source.charCodeAt(offset)));
  });
  return [...new Set(places)].sort((a, b) => a - b);
}

/** `offsets` are sorted. One line break at each is left out. */
export function split(list: CellList, index: number, offsets: number[]): void {
  const map = list.trails[index].map!;
  const source = readSource(map);
  const cell = readCell(map);
  const old = allOf(source);
  for (const offset of offsets) {
    const at = [offset - 1, offset].find((i) => source[i] === '\n' && old[i]);
    if (at !== undefined) old[at] = 0;
  }
  const parts = [0, ...offsets].map((start, i) => {
    const units = source.slice(start, offsets[i]).split('');
    return units.filter((_, j) => old[start + j]).join('');
  });
  // The first part keeps the id. As in JupyterLab, the last keeps the outputs.
  const cells = parts.map((part, i) => {
    const copy = i < offsets.length ? retyped(cell, cell.cell_type) : { ...cell };
    if (i) delete copy.id;
    return { ...copy, source: part };
  });
  replace(list, index, 1, cells, { old, fresh: allOf(parts.join('')) });
}

/** Adds a cell's attachments to others. Returns the prefixes of those that needed another name. */
function addAttachments(
  all: Map<string, JSONValue>,
  { attachments }: CellData,
): Map<string, string> {
  const prefixes = new Map<string, string>();
  for (const [name, file] of Object.entries(attachments ?? {}) as [string, JSONValue][]) {
    let prefix = '';
    for (let n = 2; !equalJSON(all.get(prefix + name) ?? file, file); n++) prefix = `${n}-`;
    all.set(prefix + name, file);
    if (prefix) prefixes.set(name, prefix);
  }
  return prefixes;
}

export function merge(list: CellList, index: number, count: number): void {
  const maps = list.trails.slice(index, index + count).map(({ map }) => map!);
  const cells = maps.map(readCell);
  const sources = maps.map(readSource);
  const cell = retyped(cells[0], cells[0].cell_type);
  const files = new Map<string, JSONValue>();
  // Old text and added text in turn.
  const pieces = sources.flatMap((source, i) => {
    const prefixes = cell.cell_type === 'code' ? undefined : addAttachments(files, cells[i]);
    const [head, ...links] = source.split(/(?<=attachment:)/);
    const prefixFor = (link: string): string =>
      [...(prefixes ?? [])].find(
        ([name]) => link.startsWith(name) || link.startsWith(encodeURI(name)),
      )?.[1] ?? '';
    return [
      head,
      ...links.flatMap((link) => [prefixFor(link), link]),
      i < count - 1 ? SEPARATOR : '',
    ];
  });
  const source = pieces.join('');
  const fresh = new Uint8Array(source.length);
  let end = 0;
  pieces.forEach(({ length }, i) => {
    if (i % 2 === 0) fresh.fill(1, end, end + length);
    end += length;
  });
  if (files.size) cell.attachments = Object.fromEntries(files);
  replace(list, index, count, [{ ...cell, source }], { old: allOf(sources.join('')), fresh });
}
