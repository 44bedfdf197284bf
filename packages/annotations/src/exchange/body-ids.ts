import { isObject } from '@ydocs/base/internal';
import type { Json } from '../store.js';
import { md5Of } from './rfc5147.js';

/** Whether a body has no id, although it has no content of its own that would stand for one. */
export const needsId = (body: unknown): body is Json =>
  isObject(body) && ['id', 'value', 'source', 'items'].every((key) => body[key] === undefined);

/** The id for a body that has none. It is the same on every import. */
export function idByPlace(annotation: string, { created, creator }: Json, index: number): string {
  // A time and an author outlast the removal of an earlier body, which an index does not.
  const name = created ? md5Of(JSON.stringify([created, creator])).slice(0, 12) : index;
  return `${annotation}${annotation.includes('#') ? '-' : '#'}body-${name}`;
}
