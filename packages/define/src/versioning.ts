// Reads and rewrites a Y.Doc that an earlier version of the type has stored.
import { messageOf } from '@ydocs/base/internal';
import type { Versioning } from '@ydocs/core';
import {
  copyObject,
  deleteRange,
  entriesOf,
  equalJSON,
  hash,
  isContentRoot,
  spansOf,
  transact,
  type SharedList,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import { DefinedDocument } from './document.js';
import { DocumentFileError } from './errors.js';
import type { Format, RawContent } from './format.js';
import type { Versions } from './migrate.js';
import { packShape, unpackShape } from './packed-shape.js';
import { fill, type Shape } from './shape.js';
import { describes, isReadable, Stamp, stampsIn, type Stamped } from './stamp.js';
import { Tree } from './tree.js';
import { likeness, readUnstamped } from './unstamped.js';

/** A root takes the class that it is first read as, so each reading gets a copy of the document. */
function copyOf(doc: Y.Doc): Y.Doc {
  const copy = new Y.Doc();
  Y.applyUpdate(copy, Y.encodeStateAsUpdate(doc));
  return copy;
}

function readAs(shape: Shape, doc: Y.Doc): RawContent['content'] {
  const tree = new Tree(copyOf(doc), shape);
  return tree.read(shape, tree.top.stored) as RawContent['content'];
}

function readStamped(versions: Versions, doc: Y.Doc, stamp: Stamped): RawContent {
  const refusal = isReadable(stamp)
    ? versions.refusalOf(stamp.version, 'document')
    : 'The document was written by a later release of ydocs';
  if (refusal) throw new DocumentFileError('unsupported-version', refusal);
  try {
    return {
      content: readAs(unpackShape(stamp.shapes), doc),
      steps: versions.stepsFrom(stamp.version),
    };
  } catch (cause) {
    const message = `The document's record of version ${stamp.version} is damaged: ${messageOf(cause)}`;
    throw new DocumentFileError('migration', message, { cause });
  }
}

/**
 * A document with no stamp is of its file's version, or of a later one if the file was migrated as it
 * was opened and has not been saved since. It is taken for the one whose content it resembles most.
 */
function guess(versions: Versions, doc: Y.Doc, file: RawContent): RawContent {
  const copy = copyOf(doc);
  let guide: object = copyObject(file.content, 'content');
  let best = { score: -Infinity, ...file };
  for (let done = 0; done <= file.steps.length; done++) {
    if (done) guide = versions.migrate(guide, [file.steps[done - 1]]);
    const content = readUnstamped(copy, guide);
    const score = likeness(content, guide);
    if (score > best.score) best = { score, content, steps: file.steps.slice(done) };
  }
  return best;
}

/** Empties the roots that the new version has no use for, or has as another class. */
function emptyStrayRoots(doc: Y.Doc, shape: Shape): void {
  const fresh = new Y.Doc();
  new Tree(fresh, shape);
  for (const [name, root] of doc.share) {
    if (!isContentRoot(name)) continue;
    const wanted: unknown = fresh.share.get(name);
    const entries = entriesOf(root as unknown as Y.Map<unknown>).map(([, [last]]) => last);
    const strays = spansOf(root as unknown as SharedList).filter(
      ({ content }) => !(wanted instanceof (typeof content === 'string' ? Y.Text : Y.Array)),
    );
    for (const span of wanted instanceof Y.Map ? strays : [...strays, ...entries])
      if (!span.deleted) deleteRange(doc, span);
  }
}

/** A copy of a document with its stranded edits restored, since they could not be in another layout. */
function withStranded(doc: Y.Doc): Y.Doc {
  const copy = copyOf(doc);
  const [{ version, shapes } = {}] = stampsIn(doc);
  if (version === undefined) return copy;
  const blueprint = { shape: unpackShape(shapes), version, purpose: 'upgrade' };
  const model = new DefinedDocument(blueprint, { ydoc: copy });
  for (const edit of model.stranded) edit.restore();
  model.dispose();
  return copy;
}

export function versioningOf(shape: Shape, versions: Versions, format: Format): Versioning {
  const version = versions.current;
  /** Undefined for a document that today's model reads as it was meant. */
  const migrated = (doc: Y.Doc, like: Uint8Array | undefined): unknown => {
    const stamps = stampsIn(doc);
    const other =
      stamps.find((stamp) => stamp.version !== version) ??
      stamps.find((stamp) => !describes(stamp, shape, version));
    let old = other && readStamped(versions, doc, other);
    const file = like && !stamps.length ? format.readRaw(like) : undefined;
    if (file?.steps.length) old = guess(versions, doc, file);
    if (!old) return undefined;
    const content = fill(shape, versions.migrate(old.content, old.steps), '');
    // The schema may have been changed under the same version, and now look for a value in another place.
    const isMisread = (): boolean =>
      !!other && !equalJSON(fill(shape, readAs(shape, doc)), content);
    return old.steps.length || isMisread() ? content : undefined;
  };
  return {
    get current(): string {
      return `${version} ${hash(new TextEncoder().encode(JSON.stringify(packShape(shape))))}`;
    },
    read: (doc, { like } = {}) => migrated(doc, like) ?? readAs(shape, doc),
    upgrade(doc, { like } = {}) {
      const isOld = migrated(doc, like) !== undefined;
      if (isOld) {
        const whole = withStranded(doc);
        const content = migrated(whole, like);
        Y.applyUpdate(doc, Y.encodeStateAsUpdate(whole, Y.encodeStateVector(doc)));
        transact(doc, () => emptyStrayRoots(doc, shape), null);
        const model = new DefinedDocument({ shape, version, purpose: 'upgrade' }, { ydoc: doc });
        model.merge(model.getSource(), content);
        model.dispose();
      }
      transact(doc, () => new Stamp(doc, shape, version).replaceOthers(), null);
      return isOld;
    },
  };
}
