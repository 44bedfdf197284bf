import { codeOf } from '@ydocs/base/internal';
import { readFile } from '../disk/files.js';
import { normalize } from '../disk/paths.js';
import { notFound, ServerError } from '../error.js';
import { createHandle, type RoomHandle } from '../handle.js';
import { servedFiles } from '../listing.js';
import { deletedAt } from '../rooms/earlier.js';
import { field, readBody, type Reply } from './messages.js';
import type { Call, Routes } from './route.js';

async function open(
  call: Call,
  need: 'read' | 'write',
): Promise<{ room: RoomHandle<unknown>; author?: string }> {
  const { request, rest, query, folder, guard } = call;
  const type = query.get('type') || undefined;
  try {
    const { path, access } = await guard.requireFile(request, rest, need);
    return { room: createHandle(call, await folder.keyOf(path, type)), author: access.user };
  } catch (error) {
    if (codeOf(error) !== 'not-found') throw error;
    const path = normalize(folder.settings, rest);
    const key = await deletedAt(folder, path, type && folder.typeNamed(type).name);
    if (!key) throw error;
    const { user } = await guard.require({ request, path }, need);
    return { room: createHandle(call, key), author: user };
  }
}

async function files({ request, folder, guard }: Call): Promise<Reply> {
  await guard.require({ request });
  const allowed = [];
  for (const file of await servedFiles(folder.settings)) {
    const access = await guard.ask({ request, path: file.path });
    if (access) allowed.push({ ...file, readOnly: access.readOnly });
  }
  return [200, { files: allowed }];
}

/** A file as it is on disk, such as an image that a notebook shows. */
async function bytes({ request, rest, folder, guard }: Call): Promise<Reply> {
  const { path } = await guard.requireFile(request, rest);
  const found = await readFile(folder.file(path), folder.settings.limits.fileBytes);
  if (!found) throw notFound(rest);
  return [200, found.bytes];
}

async function versions(call: Call): Promise<Reply> {
  const { room } = await open(call, 'read');
  const version = call.query.get('version');
  if (version === null)
    return [200, { versions: await room.versions(), earlier: await room.earlier() }];
  const fileId = call.query.get('fileId') || undefined;
  return [200, await room.read(/^\d+$/.test(version) ? Number(version) : version, { fileId })];
}

async function threads(call: Call): Promise<Reply> {
  const { room } = await open(call, 'read');
  return [200, { changes: await room.threadChanges() }];
}

async function restore(call: Call): Promise<Reply> {
  const { room, author } = await open(call, 'write');
  const body = await readBody(call.request);
  const { version } = body;
  const fileId = field(body, 'fileId', '') || undefined;
  if (typeof version !== 'number' && typeof version !== 'string')
    throw new ServerError('invalid', "version must be a version's id or label");
  return [200, { changed: await room.restore(version, { author, fileId }) }];
}

async function save(call: Call): Promise<Reply> {
  const { room } = await open(call, 'write');
  await room.save({ overwrite: field(await readBody(call.request), 'overwrite', false) });
  return [200, { status: 'success' }];
}

/** What a frontend needs that Jupyter's protocol lacks. */
export const ownRoutes: Routes = {
  'ydocs/files': { GET: files },
  'ydocs/files/': { GET: bytes },
  'ydocs/versions/': { GET: versions },
  'ydocs/threads/': { GET: threads },
  'ydocs/restore/': { POST: restore },
  'ydocs/save/': { POST: save },
};
