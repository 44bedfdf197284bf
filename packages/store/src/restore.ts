import * as Y from 'yjs';
import { applyAll, capture } from './updates.js';

function load(updates: Uint8Array[]): Y.Doc {
  return applyAll(new Y.Doc(), updates);
}

/** The edit that undoes all that `present` adds to `past`. What did not change keeps its identity. */
export function rewind(
  past: Uint8Array[],
  present: Uint8Array[],
  includes: (root: string) => boolean,
): Uint8Array | undefined {
  const roots = [...load(present).share.keys()].filter(includes);
  const doc = load(past);
  // The undo manager needs roots that emit events, and does not mind of which type.
  const scope = roots.map((root) => doc.getMap(root));
  const undo = new Y.UndoManager(scope, { doc, ignoreRemoteMapChanges: true });
  applyAll(doc, present);
  const update = capture(doc, () => undo.undo());
  doc.destroy();
  return update;
}

function copyOf(value: unknown): unknown {
  return value instanceof Y.AbstractType ? value.clone() : value;
}

/** The edit that replaces the present content with a copy of an unrelated document's. */
export function transplant(
  other: Uint8Array[],
  present: Uint8Array[],
  includes: (root: string) => boolean,
): Uint8Array | undefined {
  const doc = load(present);
  // An update does not say what type a root has, so it is read as each.
  const maps = load(other);
  const texts = load(other);
  const arrays = load(other);
  return capture(doc, () => {
    const emptying = rewind([], present, includes);
    if (emptying) Y.applyUpdate(doc, emptying);
    for (const root of [...maps.share.keys()].filter(includes)) {
      if (maps.getMap(root).size) {
        for (const [key, value] of maps.getMap(root)) doc.getMap(root).set(key, copyOf(value));
      } else if (texts.getText(root).toString()) {
        doc.getText(root).applyDelta(texts.getText(root).toDelta());
      } else {
        doc.getArray(root).insert(0, arrays.getArray(root).map(copyOf));
      }
    }
  });
}
