import { messageOf } from '@ydocs/base/internal';
import type { ConnectOptions } from './api.js';
import { ClientError, type ClientErrorCode } from './error.js';

/** A server that takes longer to say where a room is counts as away. */
const ROOM_TIMEOUT = 5000;

const CODES: Record<number, ClientErrorCode> = {
  401: 'forbidden',
  403: 'forbidden',
  404: 'not-found',
  409: 'save-failed',
};

/** What the server says of a file. */
export interface Room {
  id: string;
  type: string;
  readOnly: boolean;
  /** The roots that a model of its type has, and whether each is a map. */
  roots: Record<string, boolean>;
}

/** The server's HTTP routes. */
export class Routes {
  readonly api: string;

  constructor(private readonly options: ConnectOptions) {
    const { origin, pathname } = new URL(
      options.url.replace(/^ws/, 'http'),
      globalThis.location?.href,
    );
    this.api = `${origin}${pathname.replace(/\/?$/, '/')}api`;
  }

  async room(path: string): Promise<Room> {
    const body = { type: this.options.type, roots: true };
    const route = `collaboration/session/${encodeURIComponent(path)}`;
    const response = await this.call('PUT', route, body, AbortSignal.timeout(ROOM_TIMEOUT));
    const reply = (await response.json().catch(() => ({}))) as Partial<Room> & { fileId?: string };
    const { type, fileId, readOnly = false, roots = {} } = reply;
    if (!type || !fileId) throw new ClientError('unreachable', `${this.api} is not a ydocs server`);
    return { id: `text:${type}:${fileId}`, type, readOnly, roots };
  }

  async call(
    method: string,
    route: string,
    body?: object,
    signal?: AbortSignal,
  ): Promise<Response> {
    const { token } = this.options;
    const headers: Record<string, string> = token ? { Authorization: `token ${token}` } : {};
    const request = { method, headers, signal, body: body && JSON.stringify(body) };
    const response = await fetch(`${this.api}/${route}`, request).catch((cause: unknown) => {
      throw new ClientError('unreachable', `${this.api}: ${messageOf(cause)}`, { cause });
    });
    if (response.ok) return response;
    const { message = `The server answers ${response.status}` } = (await response
      .json()
      .catch(() => ({}))) as { message?: string };
    throw new ClientError(
      CODES[response.status] ?? (response.status < 500 ? 'unreadable' : 'unreachable'),
      message,
    );
  }
}
