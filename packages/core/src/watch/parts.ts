import type { Key } from '@ydocs/base/internal';
import type { SharedType } from '../yjs.js';

/** Lets `watch` read only what has changed in a model. Without it, all of `getSource` is compared. */
export interface Parts {
  /** The path of a part that covers a change to a shared type. Undefined if that is in no content. */
  pathOf(type: SharedType): readonly Key[] | undefined;
  /** What a snapshot has at such a path. */
  read(path: readonly Key[]): unknown;
}

export const partsOf: WeakMap<object, Parts> = new WeakMap();
