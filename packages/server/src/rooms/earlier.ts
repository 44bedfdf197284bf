import type { Version } from '@ydocs/store';
import { ServerError } from '../error.js';
import { nameOf, type Folder, type RoomKey } from '../folder.js';
import { readVersion } from './versions.js';

/** A file that was last seen at a path, and has since been deleted or had another moved over it. */
export interface EarlierFile {
  /** Names it when one of its versions is read or restored. */
  fileId: string;
  /** The name of its document type. */
  type: string;
  /** Oldest first. The last has the edits that it had not saved. */
  versions: Version[];
}

/** The rooms of such files, the one that was edited last at the end. */
export async function earlierAt(
  folder: Folder,
  path: string,
): Promise<(EarlierFile & { key: RoomKey })[]> {
  const { store } = folder;
  const files = [];
  for (const name of await store.withFact('path', path)) {
    const key = folder.keyNamed(name);
    if (!key || (await folder.pathOf(key.fileId)) !== undefined) continue;
    const versions = await store.history(nameOf(key)).versions();
    files.push({ key, fileId: key.fileId, type: key.type.name, versions });
  }
  return files.sort((a, b) => (a.versions.at(-1)?.time ?? 0) - (b.versions.at(-1)?.time ?? 0));
}

/** The room of the deleted file that was last at a path. */
export async function deletedAt(
  folder: Folder,
  path: string,
  typeName?: string,
): Promise<RoomKey | undefined> {
  const own = typeName ?? (await folder.settings.registry.identify(path))?.name;
  const files = await earlierAt(folder, path);
  return files.findLast(({ type }) => own === undefined || own === type)?.key;
}

/** The files that were at a path before the one with this key, as callers get them. */
export async function listEarlier(
  folder: Folder,
  path: string,
  { fileId }: RoomKey,
): Promise<EarlierFile[]> {
  const files = (await earlierAt(folder, path)).filter((file) => file.fileId !== fileId);
  return files.map(({ fileId, type, versions }) => ({ fileId, type, versions }));
}

/** A version of one of them, as the bytes of a file. */
export async function readEarlier(
  folder: Folder,
  path: string,
  key: RoomKey,
  fileId: string,
  version: number | string,
): Promise<Uint8Array> {
  const files = (await earlierAt(folder, path)).filter((file) => file.fileId === fileId);
  const file = files.find(({ type }) => type === key.type.name) ?? files.at(-1);
  if (!file)
    throw new ServerError('not-found', `There is no earlier file ${JSON.stringify(fileId)}`);
  return readVersion(folder, file.key, version);
}
