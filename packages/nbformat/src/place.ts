import { isObject, put, type Members } from '@ydocs/base/internal';
import { isLines } from './lines.js';

/**
 * The role of a value in a notebook. `text` is one string in memory and a list of lines on disk;
 * `blob` may be a list on disk but is written whole; `transient` is neither read nor written.
 */
export type Place =
  | 'notebook'
  | 'metadata'
  | 'cells'
  | 'cell'
  | 'cell-metadata'
  | 'attachments'
  | 'outputs'
  | 'output'
  | 'bundle'
  | 'text'
  | 'blob'
  | 'transient'
  | 'json';

const TRANSIENT_METADATA = ['orig_nbformat', 'orig_nbformat_minor', 'signature'];

/** The role of an array's items. */
export function itemPlace(place: Place): Place {
  if (place === 'cells') return 'cell';
  return place === 'outputs' ? 'output' : 'json';
}

/** The role of `object[key]`. */
export function memberPlace(place: Place, object: Members, key: string): Place {
  switch (place) {
    case 'notebook':
      return key === 'cells' || key === 'metadata' ? key : 'json';
    case 'metadata':
      return TRANSIENT_METADATA.includes(key) ? 'transient' : 'json';
    case 'cell':
      if (key === 'source') return 'text';
      if (key === 'metadata') return 'cell-metadata';
      return key === 'attachments' || (key === 'outputs' && object.cell_type === 'code')
        ? key
        : 'json';
    case 'cell-metadata':
      return key === 'trusted' ? 'transient' : 'json';
    case 'attachments':
      return 'bundle';
    case 'output':
      if (object.output_type === 'stream') return key === 'text' ? 'text' : 'json';
      return key === 'data' &&
        (object.output_type === 'execute_result' || object.output_type === 'display_data')
        ? 'bundle'
        : 'json';
    case 'bundle':
      if (key.startsWith('text/') || key === 'application/javascript' || key === 'image/svg+xml')
        return 'text';
      return key === 'application/json' || (key.startsWith('application/') && key.endsWith('+json'))
        ? 'json'
        : 'blob';
    default:
      return 'json';
  }
}

/** A value with its texts joined and its transient keys gone. Plain JSON inside it is shared, not copied. */
export function toMemory(value: unknown, place: Place): unknown {
  if (place === 'json') return value;
  if (place === 'text' || place === 'blob') return isLines(value) ? value.join('') : value;
  if (Array.isArray(value)) return value.map((item) => toMemory(item, itemPlace(place)));
  if (!isObject(value)) return value;
  const copy: Members = {};
  for (const key of Object.keys(value)) {
    const role = memberPlace(place, value, key);
    if (role !== 'transient') put(copy, key, toMemory(value[key], role));
  }
  return copy;
}
