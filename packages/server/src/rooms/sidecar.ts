import { rename } from 'node:fs/promises';
import { readSidecar, sidecarPath, writeSidecar, YAnnotations } from '@ydocs/annotations';
import { checkFolder, hashOf, readFile, saveFile, stampOf } from '../disk/files.js';
import { nameOf, type Folder, type RoomKey } from '../folder.js';
import { Busy, textOf, type Context } from './context.js';

const ROOT = 'ydocs:annotations';

/** An export of a room's threads. The hash is that of a new file with this content. */
interface Threads {
  content: ReturnType<YAnnotations['toJSON']>;
  hash: string;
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
  for (const name of await store.list()) {
    const key = folder.keyNamed(name);
    if (!key || key.fileId === newOwner.fileId) continue;
    if (textOf(await store.getFact(name, 'path')) !== path) continue;
    if ((await store.getFact(name, 'sidecar')) && (await folder.pathOf(key.fileId)))
      owners.push(key);
  }
  return owners;
}

/** Carries threads between a document and the file beside its own. One call at a time. */
export class Sidecar {
  #notes?: YAnnotations;
  #stamp?: string;
  /** The hashes of the file as last read or written, and of the export that says the same. */
  #hash?: string;
  #clean?: string;

  constructor(private readonly context: Context) {}

  /** Whether there may be any. */
  get hasThreads(): boolean {
    return this.context.document.ydoc.share.has(ROOT);
  }

  /** Made on demand, since following anchors adds to the cost of each edit. */
  notes(path: string): YAnnotations {
    const source = `file:///${path.split('/').map(encodeURIComponent).join('/')}`;
    return (this.#notes ??= new YAnnotations(this.context.document, { source }));
  }

  async load(): Promise<void> {
    const { folder, key } = this.context;
    const fact = textOf(await folder.store.getFact(nameOf(key), 'sidecar'));
    [this.#hash, this.#clean] = fact?.split(' ') ?? [];
  }

  /** Whether the room is of the file's own type. Another type's anchors would spoil the threads. */
  async isOurs(path: string): Promise<boolean> {
    const { folder, key } = this.context;
    const own = await folder.settings.registry.identify(path).catch(() => undefined);
    return !own || own.name === key.type.name;
  }

  /** Takes the sidecar along with a renamed file. */
  async move(from: string, to: string): Promise<void> {
    const source = this.#file(from);
    const target = this.#file(to);
    if (!this.#hash || (await stampOf(target))) return;
    const found = await readFile(source, this.context.folder.settings.limits.fileBytes);
    if (found?.hash !== this.#hash) return;
    await checkFolder(target);
    await rename(source, target);
  }

  /** Imports what has changed in the sidecar. Throws unless it may be written over. */
  async pull(path: string): Promise<void> {
    const file = this.#file(path);
    const stamp = await stampOf(file);
    // Without a sidecar the threads count as unsaved, so that the store is not their only copy.
    if (!stamp) {
      this.#hash = undefined;
      this.#clean = undefined;
    }
    if (stamp === this.#stamp) return;
    const found = await readFile(file, this.context.folder.settings.limits.fileBytes);
    if (found && found.hash !== this.#hash) {
      const wasClean = !this.unsaved(path);
      this.notes(path).import(readSidecar(found.bytes).content, { skipDeleted: true });
      this.#remember(found.hash, wasClean ? this.#export(path).hash : found.hash);
    }
    this.#stamp = found?.stamp ?? stamp;
  }

  /** The threads, if the sidecar lacks any of them. */
  unsaved(path: string): Threads | undefined {
    if (!this.hasThreads) return undefined;
    if (!this.#hash && !this.notes(path).all().length) return undefined;
    const threads = this.#export(path);
    return threads.hash === this.#clean ? undefined : threads;
  }

  /** Writes threads over the sidecar that `pull` saw, in its style. */
  async push(path: string, threads: Threads): Promise<void> {
    const { folder, channel } = this.context;
    const file = this.#file(path);
    const old = await readFile(file, folder.settings.limits.fileBytes);
    const bytes = writeSidecar(threads.content, { like: old?.bytes });
    await channel.gate.settled();
    const isSaved = await saveFile(file, bytes, this.#stamp, folder.file(path));
    if (!isSaved) throw new Busy();
    this.#remember(hashOf(bytes), threads.hash);
  }

  #remember(hash: string, clean: string): void {
    this.#hash = hash;
    this.#clean = clean;
    this.context.channel.gate.add({ facts: { sidecar: `${hash} ${clean}` } });
  }

  #export(path: string): Threads {
    const content = this.notes(path).toJSON();
    return { content, hash: hashOf(writeSidecar(content)) };
  }

  #file(path: string): string {
    return this.context.folder.file(sidecarPath(path));
  }
}
