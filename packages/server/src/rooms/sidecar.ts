import { rename } from 'node:fs/promises';
import { posix } from 'node:path';
import { readSidecar, sidecarPath, writeSidecar, YAnnotations } from '@ydocs/annotations';
import { checkFolder, hashOf, readFile, stampOf, type Sighting } from '../disk/files.js';
import { saveFile } from '../disk/save.js';
import { checkUnlocked } from '../disk/write-lock.js';
import { textOf } from '../facts.js';
import { nameOf, type Folder, type RoomKey } from '../folder.js';
import { Busy, type Context } from './context.js';
import { digestOfThreads, dropThreads, THREADS } from './thread-records.js';

/** The last move of any sidecar. */
let moving: Promise<unknown> = Promise.resolve();

/** Stands for `clean` where the room has threads or entries that the sidecar lacks, as from another branch. */
const PARTIAL = 'partial';

function addIds(value: unknown, ids: Set<unknown>): Set<unknown> {
  if (typeof value !== 'object' || value === null) return ids;
  ids.add((value as { id?: unknown }).id);
  for (const inner of Object.values(value)) addIds(inner, ids);
  return ids;
}

/** The sidecar as it was last read or written. */
interface Synced {
  hash: string;
  /** The hash of the export that said the same. */
  clean: string;
  /** The digest that the room's threads had then. The first release stored none. */
  digest?: string;
  /** The room has saved its file since, so the threads' quotes and offsets may have changed. */
  isStale?: boolean;
}

/**
 * The rooms whose file has moved away from a path, and whose sidecar may still be there. There are
 * none if the room of the file that is at the path now has had a sidecar already.
 */
export async function formerOwners(
  folder: Folder,
  path: string,
  newOwner: RoomKey,
): Promise<RoomKey[]> {
  const { store } = folder;
  const owners: RoomKey[] = [];
  // An owner always stops here, so two rooms never wait for each other.
  if (await store.getFact(nameOf(newOwner), 'sidecar')) return owners;
  if (!(await stampOf(folder.file(sidecarPath(path))))) return owners;
  for (const name of await store.withFact('path', path)) {
    const key = folder.keyNamed(name);
    if (!key || key.fileId === newOwner.fileId) continue;
    if ((await store.getFact(name, 'sidecar')) && (await folder.pathOf(key.fileId)))
      owners.push(key);
  }
  return owners;
}

/** Carries threads between a document and the file beside its own. One call at a time. */
export class Sidecar {
  /** Whether the last `pull` has found that it may be written over. */
  isUsable = true;
  #notes?: YAnnotations;
  /** Undefined while there is no sidecar. */
  #stamp?: string;
  #synced?: Synced;
  /** The hash of a sidecar that may be a deleted file's. */
  #suspect?: string;
  /** A save in place has begun and not ended, so a sidecar that cannot be read is our own. */
  #isWriting = false;

  constructor(private readonly context: Context) {}

  /** Whether there may be any. */
  get hasThreads(): boolean {
    return this.context.document.ydoc.share.has(THREADS);
  }

  /** Made on demand, since following anchors adds to the cost of each edit. */
  notes(path: string): YAnnotations {
    const source = `file:///${path.split('/').map(encodeURIComponent).join('/')}`;
    return (this.#notes ??= new YAnnotations(this.context.document, { source }));
  }

  /** Call it before a merge. Threads keep their places through one only if they see it happen. */
  async follow(path: string): Promise<void> {
    if (this.hasThreads && (await this.isOurs(path))) this.notes(path);
  }

  async load(): Promise<void> {
    const { folder, key } = this.context;
    const fact = textOf(await folder.store.getFact(nameOf(key), 'sidecar'));
    const [hash, clean, digest] = fact?.split(' ') ?? [];
    if (fact) this.#synced = { hash, clean, digest };
    this.#isWriting = !!(await folder.store.getFact(nameOf(key), 'sidecar-writing'));
  }

  /** Whether the room is of the file's own type. Another type's anchors would spoil the threads. */
  async isOurs(path: string): Promise<boolean> {
    const { folder, key } = this.context;
    const own = await folder.settings.registry.identify(path).catch(() => undefined);
    return !own || own.name === key.type.name;
  }

  /** Takes the sidecar along with a renamed file. */
  move(from: string, to: string): Promise<void> {
    // Two files may have swapped their names.
    const done = moving.then(() => this.#move(from, to));
    moving = done.catch(() => {});
    return done;
  }

  noteSave(): void {
    if (this.#synced) this.#synced.isStale = this.#synced.clean !== PARTIAL;
  }

  /** Has the next `push` write a sidecar that has been deleted. */
  forgetIfGone(): void {
    if (this.#stamp === undefined) this.#synced = undefined;
  }

  /** Drops the threads, since the file is now another. They stay in the history. */
  disown(): void {
    const { document, channel } = this.context;
    channel.edit({ separate: true }, () => dropThreads(document.ydoc));
    this.#suspect = this.#synced?.hash;
    this.#synced = undefined;
    this.#stamp = undefined;
    channel.gate.add({ facts: { sidecar: null } });
  }

  /** Imports what has changed in the sidecar. Throws unless it may be written over. */
  async pull(path: string): Promise<void> {
    const { folder } = this.context;
    const file = this.#file(path);
    try {
      if (this.#isWriting && this.context.claim.lease) await checkUnlocked(file);
      const stamp = await stampOf(file);
      if (stamp !== this.#stamp) {
        const found = await readFile(file, folder.settings.limits.fileBytes);
        if (found && found.hash !== this.#synced?.hash) this.#import(path, found);
        this.#stamp = found?.stamp ?? stamp;
      }
    } catch (error) {
      this.isUsable = false;
      throw error;
    }
    this.#suspect = undefined;
    this.isUsable = true;
  }

  /** Writes the threads, if the sidecar that `pull` saw lacks any of them. It keeps its style. */
  async push(path: string): Promise<void> {
    const { folder, channel } = this.context;
    if (!this.#mayBeBehind(path)) return;
    const content = this.notes(path).toJSON();
    const synced = this.#describe(content);
    if (synced.clean === this.#synced?.clean && !this.#isWriting) {
      this.#synced = { ...synced, hash: this.#synced.hash };
      return;
    }
    const file = this.#file(path);
    const old = await readFile(file, folder.settings.limits.fileBytes);
    const bytes = writeSidecar(content, { like: old?.bytes });
    await channel.gate.settled();
    const beforeInPlace = (): Promise<void> => {
      this.#isWriting = true;
      channel.gate.add({ facts: { 'sidecar-writing': '' } });
      return channel.gate.settled();
    };
    const isSaved = await saveFile(file, bytes, {
      stamp: this.#stamp,
      claim: this.context.claim,
      model: folder.file(path),
      beforeInPlace,
    });
    if (!isSaved) throw new Busy();
    this.#remember({ ...synced, hash: hashOf(bytes) });
  }

  async #move(from: string, to: string): Promise<void> {
    const { folder, key } = this.context;
    const read = (path: string): Promise<Sighting | undefined> =>
      readFile(this.#file(path), folder.settings.limits.fileBytes);
    const target = this.#synced && (await read(to));
    if (!this.#synced || target?.hash === this.#synced.hash) return;
    // Its folder may have been renamed as well.
    for (const source of new Set([from, posix.join(posix.dirname(to), posix.basename(from))])) {
      const found = source === to ? undefined : await read(source);
      if (!found) continue;
      if (found.hash !== this.#synced.hash) {
        // Another file's has been moved over it.
        if (!target) this.#synced = undefined;
        return;
      }
      const label = 'The sidecar of the file that had its new name';
      if (target) await folder.store.history(nameOf(key)).keep({ bytes: target.bytes }, { label });
      await checkFolder(this.#file(to));
      return rename(this.#file(source), this.#file(to));
    }
  }

  /** A sidecar that has gone, as on another branch, is written again only for a person's change to a thread. */
  #mayBeBehind(path: string): boolean {
    const synced = this.#synced;
    if (!this.hasThreads) return false;
    if (!synced) return this.notes(path).all().length > 0;
    const hasChanged = synced.digest !== digestOfThreads(this.context.document.ydoc);
    return hasChanged || this.#isWriting || (!!synced.isStale && this.#stamp !== undefined);
  }

  #import(path: string, { bytes, hash }: Sighting): void {
    let content;
    try {
      content = readSidecar(bytes).content;
    } catch (error) {
      if (this.#isWriting) return;
      throw error;
    }
    const notes = this.notes(path);
    const wasClean = !this.#mayBeBehind(path);
    const ids = addIds(content, new Set());
    const isPartial = notes
      .all()
      .some(({ id, entries }) => !ids.has(id) || entries.some((entry) => !ids.has(entry.id)));
    notes.import(content, { skipDeleted: true });
    const isLeftOver = hash === this.#suspect && !notes.all().some(({ range }) => range);
    if (isLeftOver) dropThreads(this.context.document.ydoc);
    const synced = wasClean ? this.#describe(notes.toJSON()) : { clean: hash };
    this.#remember({ ...synced, hash, ...(isPartial && { clean: PARTIAL }) });
  }

  #describe(content: ReturnType<YAnnotations['toJSON']>): Omit<Synced, 'hash'> {
    return {
      clean: hashOf(writeSidecar(content)),
      digest: digestOfThreads(this.context.document.ydoc),
    };
  }

  #remember(synced: Synced): void {
    const { hash, clean, digest = '' } = synced;
    this.#synced = synced;
    this.#isWriting = false;
    const facts = { sidecar: `${hash} ${clean} ${digest}`.trim(), 'sidecar-writing': null };
    this.context.channel.gate.add({ facts });
  }

  #file(path: string): string {
    return this.context.folder.file(sidecarPath(path));
  }
}
