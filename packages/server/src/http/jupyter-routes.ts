import { findFile, type Scope } from '../disk/paths.js';
import { ServerError } from '../error.js';
import { nameOf, type RoomKey } from '../folder.js';
import type { Access } from '../options.js';
import { rootsOf } from '../rooms/wrong-model.js';
import { field, readBody, required, type Reply } from './messages.js';
import { parseRoomId, type Call, type Routes } from './route.js';

async function requireRoom(
  { request, rooms, guard }: Call,
  key: RoomKey | undefined,
  need: 'read' | 'write',
): Promise<{ key: RoomKey; access: Access }> {
  const path = key && (await rooms.pathOf(key));
  const access = await guard.require({ request, path }, need);
  if (!key || path === undefined) throw new ServerError('not-found', 'There is no such room');
  return { key, access };
}

/** JupyterLab's timeline sends a piece of a URL for the path: it has a slash in front, and is encoded twice. */
async function sessionPath(scope: Scope, path: string): Promise<string> {
  if (!path.startsWith('/') || (await findFile(scope, path)) !== undefined) return path;
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

async function session({ request, rest, folder, guard, sessionId }: Call): Promise<Reply> {
  const { path, access } = await guard.requireFile(
    request,
    await sessionPath(folder.settings, rest),
  );
  const body = await readBody(request);
  const format = field(body, 'format', 'text');
  const type = field(body, 'type', '');
  if (format.includes(':')) throw new ServerError('invalid', 'format must not hold a colon');
  const isKnown = (await folder.ids.getId(path)) !== undefined;
  const key = await folder.keyOf(path, type || undefined);
  const roots = field(body, 'roots', false) ? Object.fromEntries(rootsOf(key.type)) : undefined;
  return [
    isKnown ? 200 : 201,
    {
      format,
      type: type || key.type.name,
      fileId: key.fileId,
      sessionId,
      readOnly: !!access.readOnly,
      roots,
    },
  ];
}

async function createFork(call: Call): Promise<Reply> {
  const { request, rest, folder, calls, sessionId } = call;
  const { key } = await requireRoom(call, parseRoomId(folder, rest), 'write');
  const body = await readBody(request);
  const info = {
    root_roomid: rest,
    synchronize: field(body, 'synchronize', false),
    title: field(body, 'title', ''),
    description: field(body, 'description', ''),
  };
  const id = await calls.ask(key, 'createFork', info);
  return [201, { sessionId, fork_roomid: id, fork_info: info }];
}

async function listForks(call: Call): Promise<Reply> {
  const { key } = await requireRoom(call, parseRoomId(call.folder, call.rest), 'read');
  return [200, await call.calls.ask(key, 'listForks')];
}

async function deleteFork(call: Call): Promise<Reply> {
  const merge = required(call.query, 'merge');
  if (merge !== 'true' && merge !== 'false')
    throw new ServerError('invalid', 'merge must be true or false');
  const root = await call.forks.rootOf(call.rest);
  if (!root) throw new ServerError('not-found', 'There is no such fork');
  const path = await call.rooms.pathOf(root);
  const { user } = await call.guard.require({ request: call.request, path }, 'write');
  await call.calls.ask(root, 'deleteFork', call.rest, merge === 'true', user);
  return [200];
}

async function timeline(call: Call): Promise<Reply> {
  const { request, rest, query, folder, guard, calls, sessionId } = call;
  // Stepping back edits the client's own document, which a reader could never bring in line again.
  const { path } = await guard.requireFile(request, rest, 'write');
  const type = query.get('type') || undefined;
  if (type && !folder.findType(type))
    throw new ServerError('not-found', `No document type is named ${JSON.stringify(type)}`);
  const key = await folder.keyOf(path, type);
  const { id, timestamps } = await calls.ask(key, 'createTimeline');
  const roomId = `${query.get('format') ?? 'text'}:${nameOf(key)}`;
  return [200, { roomId, timestamps, forkRoom: id, sessionId }];
}

async function undoRedo(call: Call): Promise<Reply> {
  const [action, steps, id] = ['action', 'steps', 'forkRoom'].map((name) =>
    required(call.query, name),
  );
  if (!/^\d+$/.test(steps)) throw new ServerError('invalid', 'steps must be a whole number');
  const root = await call.forks.rootOf(id);
  if (!root) throw new ServerError('not-found', 'There is no such timeline');
  await requireRoom(call, root, 'write');
  if (action !== 'undo' && action !== 'redo' && action !== 'restore')
    throw new ServerError('invalid', 'action must be undo, redo or restore');
  const hasMoved = await call.calls.ask(root, 'stepTimeline', id, action, Number(steps));
  if (action === 'restore') return [200, { code: 200, status: 'The document is restored' }];
  if (!hasMoved) return [200, { error: `There is nothing more to ${action}` }];
  return [200, { status: action === 'undo' ? 'undone' : 'redone' }];
}

async function idOfPath({ request, query, folder, guard }: Call): Promise<Reply> {
  const { path } = await guard.requireFile(request, required(query, 'path'));
  const id = await folder.ids.getId(path);
  if (id === undefined) throw new ServerError('not-found', `${JSON.stringify(path)} has no id`);
  return [200, { id, path }];
}

async function pathOfId({ request, query, folder, guard }: Call): Promise<Reply> {
  const id = required(query, 'id');
  const path = await folder.pathOf(id);
  await guard.require({ request, path });
  if (path === undefined) throw new ServerError('not-found', 'No file has that id');
  return [200, { id, path }];
}

/** The routes of jupyter-collaboration and jupyter_server_fileid. */
export const jupyterRoutes: Routes = {
  'collaboration/session/': { PUT: session },
  'collaboration/fork/': { PUT: createFork, GET: listForks, DELETE: deleteFork },
  'collaboration/timeline/': { GET: timeline },
  'collaboration/undo_redo/': { PUT: undoRedo },
  'fileid/id': { GET: idOfPath },
  'fileid/path': { GET: pathOfId },
};
