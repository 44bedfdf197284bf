import { describeError } from '@ydocs/base/internal';
import type { DocumentType } from '@ydocs/core';
import { StoreError } from '@ydocs/store';
import type * as Y from 'yjs';
import { readBase } from '../content/base.js';
import { checkMerge } from '../content/check-merge.js';
import { ServerError } from '../error.js';
import { nameOf, type Folder, type RoomKey } from '../folder.js';
import { authorName } from '../sync/presence.js';
import type { Room } from './room.js';
import { restoreDroppedThreads } from './thread-records.js';
import { oldFileOf } from './upgrade.js';

const MARKED_UTF8 = Uint8Array.of(0xef, 0xbb, 0xbf);

/** `like` is for a type with versions, to tell which one wrote a document that does not say. */
function sourceOf(type: DocumentType, ydoc: Y.Doc, like: Uint8Array | undefined): unknown {
  try {
    if (type.versioning) return type.versioning.read(ydoc, { like });
  } catch (cause) {
    throw new ServerError('unreadable', describeError(cause), { cause });
  }
  const model = type.create({ ydoc });
  try {
    return model.getSource();
  } finally {
    model.dispose();
  }
}

/** In the file's own encoding and style, unless that cannot hold the content. */
function fileOf(type: DocumentType, content: unknown, like: Uint8Array | undefined): Uint8Array {
  try {
    return type.write(content, { like });
  } catch {
    // A text can name an encoding that lacks some of its characters. A byte-order mark outranks that.
    return type.write(content, typeof content === 'string' ? { like: MARKED_UTF8 } : undefined);
  }
}

function translate(cause: unknown, version: number | string): never {
  if (!(cause instanceof StoreError)) throw cause;
  if (cause.cause instanceof ServerError) throw cause.cause;
  if (cause.code === 'not-found')
    throw new ServerError('not-found', `There is no version ${JSON.stringify(version)}`, { cause });
  const code = cause.code === 'invalid' ? 'invalid' : 'store-failed';
  throw new ServerError(code, describeError(cause.cause ?? cause), { cause });
}

/** A version as the bytes of a file. */
export async function readVersion(
  folder: Folder,
  key: RoomKey,
  version: number | string,
): Promise<Uint8Array> {
  const { type } = key;
  const history = folder.store.history(nameOf(key));
  const like = type.versioning && (await oldFileOf(folder, key));
  try {
    const content = sourceOf(type, await history.read(version), like);
    return fileOf(type, content, (await readBase(folder.store, nameOf(key)))?.bytes);
  } catch (error) {
    const holdsBytes = error instanceof StoreError && error.code === 'invalid';
    if (!holdsBytes) translate(error, version);
    return history.kept(version).catch((cause: unknown) => translate(cause, version));
  }
}

/** Makes the edit that brings a version back, and saves. Returns whether anything changed. */
export async function restore(
  room: Room,
  version: number | string,
  author?: string,
): Promise<boolean> {
  const { type } = room.key;
  // What it replaces has to be in the history first, outside changes too.
  await room.saver.look();
  await room.channel.gate.settled();
  const wasBlocked = ['missing', 'invalid-file'].includes(room.notices.problem?.code ?? '');
  const like = type.versioning && (await oldFileOf(room.folder, room.key));
  const apply = (ydoc: Y.Doc, past: Y.Doc, bytes?: Uint8Array): void => {
    const model = type.create({ ydoc });
    try {
      const content = bytes ? type.read(bytes).content : sourceOf(type, past, like);
      checkMerge(type, model, content);
      // Unlike `setSource`, this leaves `dirty` to the save.
      model.merge(model.getSource(), content);
      restoreDroppedThreads(type, model, past);
    } finally {
      model.dispose();
    }
  };
  const update = await room.folder.store
    .history(nameOf(room.key))
    .restore(version, { apply, author: authorName(author) })
    .catch((error: unknown) => translate(error, version));
  // A broken file is a common reason to restore.
  await room.saver.save(true);
  return !!update || wasBlocked;
}
