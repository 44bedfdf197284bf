// Gathers what a room begins with, from the store and the file.
import { setImmediate, setTimeout } from 'node:timers/promises';
import { codeOf, describeError } from '@ydocs/base/internal';
import * as Y from 'yjs';
import { readBase, rebase, type Base } from '../content/base.js';
import { shadowFor } from '../content/content.js';
import { costOf } from '../content/memory.js';
import type { Shadow } from '../content/shadow.js';
import { readFile, type Sighting } from '../disk/files.js';
import { notFound, ServerError } from '../error.js';
import { nameOf, type Folder, type RoomKey } from '../folder.js';
import type { Feed } from './feed.js';
import { HALF_SAVED, isHalfSaved } from './half-saved.js';

/** How often a new room looks whether another's save has ended, and the milliseconds in between. */
const TRIES = 10;
const PAUSE = 100;

/** It has `base` or `file`. */
export interface Start {
  /** With a shadow it has the content already. Otherwise it is empty, and `stored` has that. */
  ydoc: Y.Doc;
  stored: Uint8Array[];
  base?: Base;
  /** For a new room, or an imported history. */
  file?: Sighting;
  shadow?: Shadow;
}

export function unreadable(path: string, cause: unknown): ServerError {
  if (codeOf(cause) === 'ERR_WORKER_OUT_OF_MEMORY')
    return new ServerError('limit', `${path}: It does not fit in memory`, { cause });
  return new ServerError('unreadable', `${path}: ${describeError(cause)}`, { cause });
}

async function readWhole(
  folder: Folder,
  key: RoomKey,
  path: string,
): Promise<Sighting | undefined> {
  for (let tries = 0; tries < TRIES; tries++) {
    const file = await readFile(folder.file(path), folder.settings.limits.fileBytes);
    if (!file || !(await isHalfSaved(folder, key, file))) return file;
    await setTimeout(PAUSE);
  }
  throw new ServerError('store-failed', `${path}: ${HALF_SAVED}`);
}

async function storeFirstLoad(
  shadow: Shadow,
  feed: Feed,
  path: string,
  file: Sighting,
): Promise<Base> {
  const [update, clean] = await shadow.initialize(file.bytes).catch((cause: unknown) => {
    throw unreadable(path, cause);
  });
  const [base, facts] = rebase(undefined, file, clean);
  await feed.write([{ update, facts }]).catch((cause: unknown) => {
    throw new ServerError('store-failed', describeError(cause), { cause });
  });
  return base;
}

async function copyFrom(shadow: Shadow): Promise<Y.Doc> {
  const ydoc = new Y.Doc();
  for (const slice of await shadow.slices()) {
    Y.applyUpdate(ydoc, slice);
    await setImmediate();
  }
  return ydoc;
}

/** Reserves the room's memory before it takes any. */
export async function startOf(
  folder: Folder,
  key: RoomKey,
  path: string,
  feed: Feed,
): Promise<Start> {
  const stored = await feed.open();
  const base = stored.length ? await readBase(folder.store, nameOf(key)) : undefined;
  const file = base ? undefined : await readWhole(folder, key, path);
  const bytes = (base ?? file)?.bytes;
  if (!bytes) throw notFound(path);
  folder.memory.reserve(nameOf(key), costOf(key.type, bytes));
  const isImported = !base && stored.length > 0;
  const shadow = isImported ? undefined : shadowFor(key.type, bytes);
  if (!shadow) return { ydoc: new Y.Doc(), stored, base, file };
  try {
    for (const update of stored) shadow.add(update);
    const known = base ?? (await storeFirstLoad(shadow, feed, path, file!));
    return { ydoc: await copyFrom(shadow), stored: [], base: known, shadow };
  } catch (error) {
    await shadow.stop();
    throw error;
  }
}
