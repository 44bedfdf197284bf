// A client can join a room with a model of another type. Its edits then go to roots that the room's model
// does not read, and no save would write them.
import type { DocumentType } from '@ydocs/core';
import {
  hasArrived,
  homeOf,
  idOf,
  isContentRoot,
  type Decoded,
  type SharedType,
  type Write,
} from '@ydocs/core/internal';
import type { Registry } from '@ydocs/registry';
import * as Y from 'yjs';

/** For each type, whether each of its models' roots is a map. */
const layouts = new WeakMap<DocumentType, Map<string, boolean>>();

export function rootsOf(type: DocumentType): Map<string, boolean> {
  if (!layouts.has(type)) {
    const ydoc = new Y.Doc();
    const model = type.create({ ydoc });
    const roots = [...ydoc.share].filter(([name]) => isContentRoot(name));
    layouts.set(type, new Map(roots.map(([name, root]) => [name, root instanceof Y.Map])));
    model.dispose();
    ydoc.destroy();
  }
  return layouts.get(type)!;
}

/** The root that an applied write is in, and whether that is used as a map. */
function placeOf(doc: Y.Doc, write: Write): [root: string, isMap: boolean] | undefined {
  let home = hasArrived(doc, write) ? homeOf(doc, write) : {};
  while ((home.parent as SharedType | undefined)?.parent)
    home = homeOf(doc, idOf(home.parent as SharedType));
  const [name] = [...doc.share].find(([, root]) => root === home.parent) ?? [];
  return name === undefined ? undefined : [name, typeof home.key === 'string'];
}

/**
 * The name of the type whose model has made an update, if that is not the room's. Roots that no
 * registered type has are an extension's own, and pass.
 */
export function otherTypeIn(
  registry: Registry,
  type: DocumentType,
  doc: Y.Doc,
  { writes }: Decoded,
): string | undefined {
  const own = rootsOf(type);
  // One write tells, and a keystroke has no more.
  for (const write of [writes[0], writes.length > 1 ? writes.at(-1) : undefined]) {
    const [root, isMap] = (write && placeOf(doc, write)) ?? [];
    if (root === undefined || !isContentRoot(root) || own.get(root) === isMap) continue;
    const fits = ({ name }: { name: string }): boolean => {
      try {
        return rootsOf(registry.get(name)!).get(root) === isMap;
      } catch {
        // A broken plug-in has no clients.
        return false;
      }
    };
    const other = registry.list().find(fits);
    if (other) return other.name;
  }
  return undefined;
}
