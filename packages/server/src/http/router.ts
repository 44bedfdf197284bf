import type { IncomingMessage, ServerResponse } from 'node:http';
import { describeError } from '@ydocs/base/internal';
import { ServerError } from '../error.js';
import { jupyterRoutes } from './jupyter-routes.js';
import { decode, errorReply, pathnameOf, queryOf, send, statusOf, type Reply } from './messages.js';
import { ownRoutes } from './own-routes.js';
import type { Call, Routes, Services } from './route.js';

/** Answers the HTTP routes. */
export class Router {
  isClosed = false;
  readonly #routes: Routes = {
    ...jupyterRoutes,
    ...ownRoutes,
    metrics: { GET: (call) => this.#metrics(call) },
  };

  constructor(
    private readonly services: Services,
    private readonly connections: () => number,
  ) {}

  handle(request: IncomingMessage, response: ServerResponse): boolean {
    const { baseUrl, log } = this.services.folder.settings;
    const pathname = pathnameOf(request);
    const prefix = `${baseUrl}api/`;
    if (!pathname.startsWith(prefix)) return false;
    const local = pathname.slice(prefix.length);
    if (local === 'health') {
      send(response, this.#health());
      return true;
    }
    const route = Object.keys(this.#routes).find((name) =>
      name.endsWith('/') ? local.startsWith(name) : local === name,
    );
    if (!route) return false;
    void this.#answer(request, response, route, local.slice(route.length))
      .catch((error: unknown) => {
        const status = statusOf(error);
        log(status < 500 ? 'warn' : 'error', 'request-refused', {
          route,
          status,
          message: describeError(error),
        });
        return errorReply(error);
      })
      .then((reply) => {
        if (!response.headersSent) send(response, reply);
      });
    return true;
  }

  async #answer(
    request: IncomingMessage,
    response: ServerResponse,
    route: string,
    rest: string,
  ): Promise<Reply> {
    const { guard } = this.services;
    const { method = '', headers } = request;
    const methods = this.#routes[route];
    const allowed = Object.keys(methods).join(', ');
    if (guard.isListed(request)) {
      response.setHeader('Access-Control-Allow-Origin', headers.origin!);
      response.setHeader('Access-Control-Allow-Credentials', 'true');
      if (method === 'OPTIONS') {
        response.setHeader('Access-Control-Allow-Methods', allowed);
        response.setHeader(
          'Access-Control-Allow-Headers',
          headers['access-control-request-headers'] ?? '',
        );
        return [204];
      }
    }
    const cookie = guard.authenticate(request);
    if (cookie) response.appendHeader('Set-Cookie', cookie);
    if (this.isClosed) throw new ServerError('closed', 'The server is closed');
    if (!Object.hasOwn(methods, method)) {
      response.setHeader('Allow', allowed);
      return [405, { message: `The method must be ${allowed}`, reason: 'invalid' }];
    }
    return methods[method]({
      ...this.services,
      request,
      query: queryOf(request),
      rest: decode(rest),
    });
  }

  async #metrics({ request, guard, folder: { metrics }, rooms }: Call): Promise<Reply> {
    await guard.require({ request });
    metrics.rooms.set(rooms.loaded.length);
    metrics.unsaved.set(rooms.unsaved);
    metrics.connections.set(this.connections());
    return [200, await metrics.registry.metrics()];
  }

  #status(): 'closed' | 'state-lost' | 'database-away' | 'store-failed' | 'ok' {
    if (this.isClosed) return 'closed';
    if (this.services.folder.state.isLost) return 'state-lost';
    if (this.services.folder.cluster.isAway) return 'database-away';
    const isFailing = this.services.rooms.loaded.some(({ channel }) => channel.gate.failure);
    return isFailing ? 'store-failed' : 'ok';
  }

  #health(): Reply {
    const { loaded } = this.services.rooms;
    const { state } = this.services.folder;
    if (!this.isClosed) state.ensure()?.catch(() => {});
    const status = this.#status();
    const problems = loaded.filter(({ notices }) => notices.problem).length;
    const body = {
      status,
      rooms: loaded.length,
      connections: this.connections(),
      problems,
      stateRebuilt: state.rebuilt,
    };
    return [status === 'ok' ? 200 : 503, body];
  }
}
