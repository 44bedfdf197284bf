import type { IncomingMessage, ServerResponse } from 'node:http';
import { codeOf, isObject } from '@ydocs/base/internal';
import { ServerError, type ServerErrorCode } from '../error.js';

const MAX_BODY = 65_536;

const STATUS: Record<ServerErrorCode, number> = {
  invalid: 400,
  forbidden: 403,
  'not-found': 404,
  'save-failed': 409,
  limit: 413,
  unreadable: 422,
  'store-failed': 503,
  closed: 503,
  locked: 503,
  listen: 503,
};

/** A status and a body: bytes and text as they are, and anything else as JSON. */
export type Reply = [status: number, body?: object | string];

/** The store's and the file ids' errors are not for clients, but that their database is away is. */
function explained(error: unknown): unknown {
  return codeOf(error) === 'unreachable'
    ? new ServerError('store-failed', 'The database is away')
    : error;
}

export function statusOf(thrown: unknown): number {
  const error = explained(thrown);
  return error instanceof ServerError ? STATUS[error.code] : 500;
}

/** Jupyter's clients read one pair of keys on some routes, and the other on the rest. */
export function errorReply(thrown: unknown): Reply {
  const error = explained(thrown);
  const code = statusOf(error);
  const [message, reason] =
    error instanceof ServerError ? [error.message, error.code] : ['Internal error', 'internal'];
  return [code, { message, reason, code, error: message }];
}

/** Not by `URL`, which would resolve the dots in a file's path. */
export function pathnameOf({ url = '' }: IncomingMessage): string {
  return url.split('?', 1)[0];
}

export function queryOf(request: IncomingMessage): URLSearchParams {
  return new URLSearchParams(request.url?.slice(pathnameOf(request).length));
}

export function required(query: URLSearchParams, name: string): string {
  const value = query.get(name);
  if (!value) throw new ServerError('invalid', `The parameter ${name} is required`);
  return value;
}

export function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw new ServerError('invalid', 'The URL is not properly percent-encoded');
  }
}

/** The body as a JSON object, whatever its Content-Type. No body counts as an empty one. */
export async function readBody(request: IncomingMessage): Promise<Record<string, unknown>> {
  // A framework's middleware may have been first.
  if (request.readableEnded) {
    const { body = {} } = request as { body?: unknown };
    return parseBody(
      typeof body === 'string' || Buffer.isBuffer(body) ? String(body) : JSON.stringify(body),
    );
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_BODY) throw new ServerError('limit', `The body is over ${MAX_BODY} bytes`);
    chunks.push(chunk);
  }
  return parseBody(Buffer.concat(chunks).toString());
}

function parseBody(text: string): Record<string, unknown> {
  try {
    const body: unknown = JSON.parse(text || '{}');
    if (isObject(body)) return { ...body };
  } catch {
    // Refused below.
  }
  throw new ServerError('invalid', 'The body must be a JSON object');
}

/** A field of a body, which must be of the fallback's type if it is there. */
export function field<T extends string | boolean>(
  body: Record<string, unknown>,
  name: string,
  fallback: T,
): T extends string ? string : boolean {
  const value = body[name] ?? fallback;
  if (typeof value === typeof fallback) return value as T extends string ? string : boolean;
  throw new ServerError('invalid', `${name} must be a ${typeof fallback}`);
}

export function send(response: ServerResponse, [status, body]: Reply): void {
  const isJson = !(body instanceof Uint8Array) && typeof body !== 'string';
  const plainType =
    typeof body === 'string'
      ? 'text/plain; version=0.0.4; charset=utf-8'
      : 'application/octet-stream';
  response.writeHead(status, {
    'Content-Type': isJson ? 'application/json' : plainType,
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    ...(status === 413 && { Connection: 'close' }),
  });
  response.end(isJson ? JSON.stringify(body) : body);
}
