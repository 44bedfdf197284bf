import type { IncomingMessage } from 'node:http';
import type { Calls } from '../calls.js';
import type { Folder, RoomKey } from '../folder.js';
import type { Forks } from '../rooms/forks.js';
import type { Rooms } from '../rooms/rooms.js';
import type { Guard } from './guard.js';
import type { Reply } from './messages.js';

/** The parts of a server that requests and sockets reach. */
export interface Services {
  folder: Folder;
  rooms: Rooms;
  forks: Forks;
  calls: Calls;
  guard: Guard;
  sessionId: string;
}

/** A request that has passed the token and Origin checks. */
export interface Call extends Services {
  request: IncomingMessage;
  query: URLSearchParams;
  /** What follows the route's name, decoded. */
  rest: string;
}

/** By name under `api/`, then by method. A name that ends in a slash takes a rest. */
export type Routes = Record<string, Record<string, (call: Call) => Promise<Reply>>>;

/** What `format:type:fileId` stands for. An id with fewer parts has no file. */
export function parseRoomId(folder: Folder, id: string): RoomKey | undefined {
  const first = id.indexOf(':');
  const last = id.lastIndexOf(':');
  if (first === last) return undefined;
  return { type: folder.typeNamed(id.slice(first + 1, last)), fileId: id.slice(last + 1) };
}
