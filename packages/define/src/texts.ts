import { fromPointer, toPointer } from '@ydocs/base/internal';
import type { SharedTexts } from '@ydocs/core';
import type { SharedType } from '@ydocs/core/internal';
import * as Y from 'yjs';
import { isLive, type Place, type Tree } from './tree.js';

/** A tree's texts by JSON Pointer. A position follows its text when array indexes shift. */
export function textsOf(tree: Tree): SharedTexts {
  const get = (part?: string): Y.Text | undefined =>
    part?.startsWith('/') ? tree.text(fromPointer(part)) : undefined;
  const partsIn = (place: Place): string[] => {
    const { shape, stored, path } = place;
    if (!isLive(shape, stored)) return [];
    if (stored instanceof Y.Text) return [toPointer(path)];
    const keys = stored instanceof Y.Map ? tree.keys(shape, stored) : stored.map((_, i) => i);
    return keys.flatMap((key) => partsIn(tree.child(place, key)!));
  };
  return {
    parts: () => partsIn(tree.top),
    get,
    createPosition(part, index, assoc) {
      const text = get(part);
      if (!text) throw new RangeError(`${part ?? 'part'}: there is no shared text here`);
      return Y.createRelativePositionFromTypeIndex(text, index, assoc);
    },
    resolvePosition(position) {
      const found = Y.createAbsolutePositionFromRelativePosition(position, tree.doc);
      const path = found && tree.placeOf(found.type as SharedType)?.path;
      return path && tree.text(path) === found.type
        ? { part: toPointer(path), index: found.index }
        : null;
    },
  };
}
