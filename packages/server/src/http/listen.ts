import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { codeOf, describeError } from '@ydocs/base/internal';
import { ServerError } from '../error.js';

/** Binds a server, and gives its origin. */
export async function listen(server: Server, port: number, host: string): Promise<string> {
  if (!Number.isInteger(port) || port < 0 || port > 65_535)
    throw new ServerError('invalid', `The port must be from 0 to 65535, not ${port}`);
  // Node would take an empty one for every interface.
  if (!host) throw new ServerError('invalid', 'The host must not be empty');
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    const message =
      codeOf(cause) === 'EADDRINUSE'
        ? `Port ${port} on ${host} is already in use`
        : `Cannot listen on port ${port} of ${host}: ${describeError(cause)}`;
    throw new ServerError('listen', message, { cause });
  }
  return `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}
