import { fromPointer, toPointer } from '@ydocs/base/internal';
import type { SharedTexts } from '@ydocs/core';
import {
  namePosition,
  resolvePosition,
  type SharedType,
  type TreeRescue,
  type TreeUndo,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import { isLive, type Place, type Tree } from './tree.js';

/** A tree's texts by JSON Pointer. A position follows its text through moves, and when indexes shift. */
export function textsOf(tree: Tree, rescue: TreeRescue, undo: TreeUndo): SharedTexts {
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
      return namePosition(rescue, Y.createRelativePositionFromTypeIndex(text, index, assoc));
    },
    resolvePosition(position) {
      const found = resolvePosition(rescue, position, (name) => undo.latest(name));
      const path = found && tree.placeOf(found.type as SharedType)?.path;
      return path && tree.text(path) === found.type
        ? { part: toPointer(path), index: found.index }
        : null;
    },
  };
}
