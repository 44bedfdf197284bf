import { UUID, type JSONObject } from '@lumino/coreutils';
import { isObject, wrongType } from '@ydocs/base/internal';
import {
  copyJSON,
  equalJSON,
  forEachEntry,
  idOf,
  readJSON,
  setEntries,
  setEntry,
  setNewText,
  setText,
  transact,
  writeOnce,
  writesOf,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import {
  copyOutputs,
  joinLines,
  joinStreams,
  readOutputs,
  setOutputs,
  spliceOutputs,
} from './outputs.js';

/** A cell as plain data, checked, with its defaults filled in and its texts joined. */
export type CellData = JSONObject & { id?: string; cell_type: string; metadata: JSONObject };

export type CellMap = Y.Map<unknown>;

const isKnownType = (type: unknown): boolean =>
  type === 'code' || type === 'markdown' || type === 'raw';

/** Checks and copies a caller's cell. */
export function copyCell(value: unknown, path: string): CellData {
  if (!isObject(value)) throw wrongType(path, 'an object', value);
  const { id, cell_type: type } = value;
  if (typeof type !== 'string') throw wrongType(`${path}/cell_type`, 'a string', type);
  if (id != null && typeof id !== 'string') throw wrongType(`${path}/id`, 'a string', id);
  const source = joinLines(isKnownType(type) ? (value.source ?? '') : value.source);
  if (isKnownType(type) && typeof source !== 'string') {
    throw wrongType(`${path}/source`, 'a string or a list of strings', source);
  }
  const metadata = value.metadata ?? {};
  if (!isObject(metadata)) throw wrongType(`${path}/metadata`, 'an object', metadata);
  const isCode = type === 'code';
  const cell: JSONObject = {};
  for (const key of Object.keys(value)) {
    const item = key === 'source' ? source : value[key];
    const isAbsent = item === undefined || (!item && (key === 'id' || key === 'attachments'));
    const isApart =
      key === 'execution_state' || key === '__proto__' || (isCode && key === 'outputs');
    if (!isAbsent && !isApart) cell[key.toWellFormed()] = copyJSON(item, path, key);
  }
  if (isKnownType(type)) cell.source ??= '';
  cell.metadata ??= {};
  if (isCode) {
    cell.outputs = copyOutputs(value.outputs ?? [], `${path}/outputs`);
    cell.execution_count ??= null;
  }
  return cell as CellData;
}

/** A shared cell's source, whichever shape a peer gave it. */
export function readSource(map: CellMap): string {
  const source = joinLines(readJSON(map.get('source')));
  return typeof source === 'string' ? source : '';
}

/** A shared cell's metadata, whichever shape a peer gave it. */
export function readMetadata(map: CellMap): JSONObject {
  const metadata = readJSON(map.get('metadata'));
  return isObject(metadata) ? metadata : {};
}

/** Copies a shared cell out, with every key but the execution state. */
export function readCell(map: CellMap): CellData {
  const cell: JSONObject = { id: '', cell_type: 'raw', metadata: null };
  forEachEntry(map, (value, key) => {
    if (key !== 'execution_state' && key !== '__proto__') cell[key] = readJSON(value);
  });
  if (!isObject(cell.metadata)) cell.metadata = {};
  if (isKnownType(cell.cell_type) && typeof cell.source !== 'string') cell.source = readSource(map);
  if (cell.cell_type === 'code') {
    cell.outputs = joinStreams(cell.outputs);
    cell.execution_count ??= null;
  }
  return cell as CellData;
}

/** Whether a shared cell holds just what `value` does, ids aside. Copies nothing. */
export function holds(map: CellMap, value: Record<string, unknown>): boolean {
  let unmatched = 0;
  forEachEntry(map, (_, key) => {
    if (key !== 'id' && key !== 'execution_state') unmatched++;
  });
  for (const key in value) {
    if (key === 'id' || value[key] === undefined) continue;
    if (!equalJSON(map.get(key), value[key])) return false;
    unmatched--;
  }
  return unmatched === 0;
}

/** Replaces a plain or missing value by a shared one, the same on every replica that does so. */
function convert<T>(map: CellMap, key: string, value: unknown, write: () => T): T {
  const last = writesOf(map, key).at(0);
  return writeOnce(
    map.doc!,
    [idOf(map), key, last && [last.client, last.clock + last.length], value],
    write,
  );
}

// These three first give a key its shared type, if a peer left it out or sent a plain value.
// They need an open transaction.

export function sourceOf(map: CellMap): Y.Text {
  const source = map.get('source');
  if (source instanceof Y.Text) return source;
  const text = readSource(map);
  return convert(map, 'source', text, () => setNewText(map, 'source', text));
}

export function metadataOf(map: CellMap): Y.Map<unknown> {
  const metadata = map.get('metadata');
  if (metadata instanceof Y.Map) return metadata;
  const entries = readMetadata(map);
  return convert(map, 'metadata', entries, () => {
    const shared = setEntry(map, 'metadata', new Y.Map<unknown>());
    setEntries(shared, entries);
    return shared;
  });
}

export function outputsOf(map: CellMap): Y.Array<unknown> {
  const outputs = map.get('outputs');
  if (outputs instanceof Y.Array) return outputs;
  const items = readOutputs(outputs).filter(isObject);
  return convert(map, 'outputs', items, () => {
    const shared = setEntry(map, 'outputs', new Y.Array<unknown>());
    spliceOutputs(shared, 0, 0, items);
    return shared;
  });
}

/**
 * Fills a new, integrated map, inside an open transaction. The id goes last, as in @jupyter/ydoc, so
 * that peers can tell the first text from what is typed right after.
 */
export function writeCell(map: CellMap, cell: CellData, keepsKeyOrder = false): void {
  for (const key in cell) {
    const value = key === 'id' && !keepsKeyOrder ? undefined : cell[key];
    if (key === 'source' && typeof value === 'string') setNewText(map, key, value);
    else if (key === 'metadata') {
      const metadata = setEntry(map, key, new Y.Map<unknown>());
      for (const name in cell.metadata) setEntry(metadata, name, cell.metadata[name]);
    } else if (key === 'outputs' && cell.cell_type === 'code') {
      spliceOutputs(setEntry(map, key, new Y.Array<unknown>()), 0, 0, value as JSONObject[]);
    } else if (value !== undefined) setEntry(map, key, value);
  }
  if (!map.has('id')) setEntry(map, 'id', cell.id || UUID.uuid4());
}

/** The keys, ids aside, in which a shared cell differs from `cell`. */
export function differences(map: CellMap, cell: CellData): string[] {
  const old = readCell(map);
  return Object.keys({ ...old, ...cell }).filter(
    (key) => key !== 'id' && !equalJSON(old[key], cell[key]),
  );
}

/** Brings some keys of a shared cell in line by a minimal change, inside an open transaction. */
export function updateCell(map: CellMap, cell: CellData, keys: string[]): void {
  for (const key of keys) {
    const value = cell[key];
    if (!Object.hasOwn(cell, key)) map.delete(key);
    else if (key === 'source' && typeof value === 'string') setText(sourceOf(map), value);
    else if (key === 'metadata') setEntries(metadataOf(map), cell.metadata);
    else if (key === 'outputs' && cell.cell_type === 'code') {
      setOutputs(outputsOf(map), value as JSONObject[]);
    } else setEntry(map, key, value);
  }
}

/** A cell's map in a document of its own. */
export function standaloneMap(cell: CellData): CellMap {
  const doc = new Y.Doc();
  const map = new Y.Map<unknown>();
  const fill = (): void => {
    doc.getArray().push([map]);
    writeCell(map, cell);
  };
  transact(doc, fill, null);
  return map;
}
