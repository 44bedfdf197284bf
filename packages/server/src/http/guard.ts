import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { findFile, normalize } from '../disk/paths.js';
import { notFound, ServerError } from '../error.js';
import type { Access, AccessRequest, Settings } from '../options.js';
import { authorName } from '../sync/presence.js';
import { queryOf } from './messages.js';

function isSame(given: string, secret: string): boolean {
  // Digests, so that the time does not depend on the lengths either.
  const [a, b] = [given, secret].map((text) => createHash('sha256').update(text).digest());
  return timingSafeEqual(a, b);
}

/** Decides who gets in. */
export class Guard {
  readonly #settings: Settings;
  readonly #cookieName: string;
  readonly #cookieValue: string;

  constructor(settings: Settings) {
    this.#settings = settings;
    const derive = (use: string): string =>
      createHmac('sha256', settings.token || '')
        .update(use)
        .digest('hex');
    // Servers on one host share their cookies, whatever the port.
    this.#cookieName = `ydocs-${createHash('sha256').update(settings.root).digest('hex').slice(0, 8)}`;
    this.#cookieValue = derive('cookie');
  }

  /** Whether a request is from a page of an origin that was listed. */
  isListed({ headers }: IncomingMessage): boolean {
    return this.#settings.origins.includes(headers.origin!);
  }

  /** Throws unless the Origin and the token are right. Gives the cookie to set, if one is due. */
  authenticate(request: IncomingMessage): string | undefined {
    const { origin, host, authorization = '', cookie = '' } = request.headers;
    const isOwn = origin === undefined || (URL.canParse(origin) && new URL(origin).host === host);
    if (!isOwn && !this.isListed(request))
      throw new ServerError('forbidden', 'Pages of this origin may not connect');
    const { token, baseUrl } = this.#settings;
    if (token === false) return undefined;
    const given =
      queryOf(request).get('token') || /^(?:token|bearer) +(.+)$/i.exec(authorization)?.[1];
    const pair = `${this.#cookieName}=${this.#cookieValue}`;
    if (given && isSame(given, token)) {
      const secure = 'encrypted' in request.socket ? '; Secure' : '';
      return `${pair}; Path=${baseUrl}; HttpOnly; SameSite=Strict${secure}`;
    }
    // Jupyter's client for global awareness sends nothing else.
    if (!given && cookie.split(';').some((part) => isSame(part.trim(), pair))) return undefined;
    throw new ServerError('forbidden', 'The token is missing or wrong');
  }

  /** What the `authorize` option allows. Undefined if it refuses. */
  async ask(wish: AccessRequest): Promise<Access | undefined> {
    const access = await this.#settings.authorize(wish);
    return access ? { readOnly: !!access.readOnly, user: authorName(access.user) } : undefined;
  }

  /** Throws unless `authorize` allows it. */
  async require(wish: AccessRequest, need: 'read' | 'write' = 'read'): Promise<Access> {
    const access = await this.ask(wish);
    if (!access) throw new ServerError('forbidden', 'Access is denied');
    if (need === 'write' && access.readOnly)
      throw new ServerError('forbidden', 'Access is read-only');
    return access;
  }

  /** The same for a path as the client spelled it. Only one who has access learns that it is missing. */
  async requireFile(
    request: IncomingMessage,
    asked: string,
    need?: 'read' | 'write',
  ): Promise<{ path: string; access: Access }> {
    const path = await findFile(this.#settings, asked);
    const access = await this.require(
      { request, path: path ?? normalize(this.#settings, asked) },
      need,
    );
    if (path === undefined) throw notFound(asked);
    return { path, access };
  }
}
