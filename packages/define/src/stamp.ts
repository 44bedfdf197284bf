// A stamp says that a version of the type has written to a Y.Doc, and how that version stores its content.
// docs/formats.md describes it.
import { isObject } from '@ydocs/base/internal';
import {
  amend,
  currentEntry,
  entriesOf,
  equalJSON,
  hasArrived,
  readUpdate,
  setEntry,
  writeOnce,
  type SharedType,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { Version } from './migrate.js';
import { packShape } from './packed-shape.js';
import type { Shape } from './shape.js';
import type { Tree } from './tree.js';

const ROOT = 'ydocs:type';
const FORMAT = 1;

/** What a stamp holds. */
export interface Stamped {
  v: number;
  version: Version;
  shapes: unknown;
}

const isStamp = (value: unknown): value is Stamped =>
  isObject(value) && (typeof value.version === 'number' || typeof value.version === 'string');

/** The stamps of a document, in the same order on every replica. */
export function stampsIn(doc: Y.Doc): Stamped[] {
  const entries = doc.share.has(ROOT) ? entriesOf(doc.getMap(ROOT)) : [];
  return entries
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, [{ deleted, content }]]) => !deleted && content?.at(-1))
    .filter(isStamp);
}

export const isReadable = ({ v }: Stamped): boolean => v === FORMAT;

/** Whether a stamp is of this version, and its schema has not been changed in how it is stored. */
export const describes = (stamp: Stamped, shape: Shape, version: Version): boolean =>
  stamp.version === version && equalJSON(stamp.shapes, packShape(shape));

/** Keeps one version's stamp in one document. */
export class Stamp {
  /** The document has the stamp, or is not to get it because it has content of an unknown version. */
  #isSettled = false;

  constructor(
    private readonly doc: Y.Doc,
    private readonly shape: Shape,
    private readonly version: Version,
  ) {}

  get otherVersion(): Version | undefined {
    return stampsIn(this.doc).find(({ version }) => version !== this.version)?.version;
  }

  isOfOtherVersion(update: Uint8Array): boolean {
    return readUpdate(update).writes.some((write) => {
      const [value] = write.root === ROOT && Array.isArray(write.json) ? write.json : [];
      return isStamp(value) && value.version !== this.version && !hasArrived(this.doc, write);
    });
  }

  /** Stamps a first load in the same update, but apart from its items, on which its lineage depends. */
  withLoad(load: () => void): void {
    const stamp = (transaction: Y.Transaction): void => {
      if (!stampsIn(this.doc).length) amend(transaction, () => this.write());
    };
    this.doc.on('beforeObserverCalls', stamp);
    try {
      load();
    } finally {
      this.doc.off('beforeObserverCalls', stamp);
    }
  }

  /** An edit is stamped if it is the first content, or goes into another version's. Peers can then refuse it. */
  beforeEditIsSent(transaction: Y.Transaction, tree: Tree): void {
    if (this.#isSettled) return;
    const isContent = (type: SharedType): boolean =>
      type.parent ? isContent(type.parent as SharedType) : tree.roots.has(type);
    if (![...transaction.changed.keys()].some((type) => isContent(type as SharedType))) return;
    const stamps = stampsIn(this.doc);
    const clients = Y.decodeStateVector(Y.encodeStateVector(this.doc)).keys();
    const isFirst = [...clients].every((client) => client === this.doc.clientID);
    this.#isSettled = true;
    if (stamps.some(({ version }) => version === this.version)) return;
    if (stamps.length || isFirst) amend(transaction, () => this.write());
  }

  /** Needs an open transaction. */
  write(): void {
    const { doc, version } = this;
    const map = doc.getMap(ROOT);
    // A key's first value is the only one that names its root in an update.
    const key = currentEntry(map, String(version)) ? `${version} ${doc.clientID}` : String(version);
    const stamp: Stamped = { v: FORMAT, version, shapes: packShape(this.shape) };
    writeOnce(doc, [key, stamp], () => setEntry(map, key, stamp));
  }

  /** Leaves this version's as the only one. Needs an open transaction. */
  replaceOthers(): void {
    const map = this.doc.getMap(ROOT);
    for (const [key, stamp] of [...map]) {
      if (!isStamp(stamp) || !describes(stamp, this.shape, this.version)) map.delete(key);
    }
    if (!map.size) this.write();
  }
}
