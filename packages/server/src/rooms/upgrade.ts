// Brings a stored room up to its type's version before it is loaded, and tells the clients that have
// missed that. Their documents are laid out for the old version, so nothing of theirs may be merged.
import { describeError } from '@ydocs/base/internal';
import { hasArrived, type Decoded } from '@ydocs/core/internal';
import type { Facts } from '@ydocs/store';
import * as Y from 'yjs';
import { readBase } from '../content/base.js';
import { ServerError } from '../error.js';
import { textOf } from '../facts.js';
import { nameOf, type Folder, type RoomKey } from '../folder.js';

/** A room's last migration. */
export class Migration {
  readonly #before: Set<number>;

  constructor(
    /** The client that wrote it. */
    readonly client: number,
    /** The clients that had written to the document until then. */
    before: number[],
  ) {
    this.#before = new Set(before);
  }

  /** Whether a client with this state vector has the document as it was before. */
  isMissedBy(vector: Uint8Array): boolean {
    const clients = [...Y.decodeStateVector(vector).keys()];
    return !clients.includes(this.client) && clients.some((client) => this.#before.has(client));
  }

  /** Whether an update has new writes by a page that was open before, as a cache that loads late has. */
  isPrecededBy({ writes }: Decoded, doc: Y.Doc): boolean {
    return writes.some(
      ({ client, clock, length }) =>
        this.#before.has(client) && !hasArrived(doc, { client, clock: clock + length - 1 }),
    );
  }
}

export async function migrationOf({ store }: Folder, key: RoomKey): Promise<Migration | undefined> {
  const fact = textOf(await store.getFact(nameOf(key), 'migration'));
  if (!fact) return undefined;
  const { client, before } = JSON.parse(fact) as { client: number; before: number[] };
  return new Migration(client, before);
}

/** A file of the room from when its document did not record its version, if there was such a time. */
export async function oldFileOf({ store }: Folder, key: RoomKey): Promise<Uint8Array | undefined> {
  const name = nameOf(key);
  const hasVersion = await store.getFact(name, 'version');
  return hasVersion ? store.getFact(name, 'old-base') : (await readBase(store, name))?.bytes;
}

/** Migrates the stored content, with its unsaved edits, in one commit. Throws, with nothing changed, if it cannot. */
export async function upgradeRoom(folder: Folder, key: RoomKey, path: string): Promise<void> {
  const { store } = folder;
  const { versioning } = key.type;
  const name = nameOf(key);
  const stored = versioning && textOf(await store.getFact(name, 'version'));
  if (!versioning || stored === versioning.current || !(await store.exists(name))) return;
  const like = await oldFileOf(folder, key);
  const doc = await store.read(name);
  const vector = Y.encodeStateVector(doc);
  let isMigrated: boolean;
  try {
    isMigrated = versioning.upgrade(doc, { like });
  } catch (cause) {
    throw new ServerError('unreadable', `${path}: ${describeError(cause)}`, { cause });
  }
  const facts: Facts = { version: versioning.current, 'old-base': like ?? null };
  if (isMigrated) {
    // Also so that the migration has a write of its own, whatever it has changed.
    doc.getMap('state').set('dirty', true);
    const before = [...Y.decodeStateVector(vector).keys()];
    facts.migration = JSON.stringify({ client: doc.clientID, before });
    facts.clean = null;
    folder.settings.log('info', 'migrated', { path });
  }
  const update = Y.encodeStateAsUpdate(doc, vector);
  doc.destroy();
  await store.append(name, update, { facts, separate: isMigrated, quiet: !isMigrated });
}
