import { codeOf, wrongType } from '@ydocs/base/internal';
import type { DocumentChange, YDocument } from '@ydocs/core';
import type { ConnectOptions, Session } from './api.js';
import { Cache } from './cache.js';
import { Connection } from './connection.js';
import { checkModel, wrongModel, type Model } from './model.js';
import { Routes, type Room } from './routes.js';

function checkOptions(document: Model, options: ConnectOptions): void {
  if (!document?.ydoc) throw wrongType('document', 'a model', document);
  for (const name of ['url', 'path'] as const) {
    if (typeof options?.[name] !== 'string') throw wrongType(name, 'a string', options?.[name]);
  }
  if (!options.WebSocket && typeof WebSocket === 'undefined')
    throw new TypeError(
      'WebSocket: there is no global one here; pass the class from the ws package',
    );
  if (options.offline && typeof indexedDB === 'undefined')
    throw new TypeError('offline: there is no IndexedDB here');
}

async function join(
  document: Model,
  options: ConnectOptions,
  routes: Routes,
  found: Room | Error,
  cache?: Cache,
): Promise<Session> {
  const cached = await cache?.room();
  const current = found instanceof Error ? undefined : found;
  const room = cached && cached.id !== current?.id ? cached : current;
  if (!room) throw found;
  checkModel(document, options.path, current ?? room);
  if (options.user) document.awareness.setLocalStateField('user', options.user);
  const isFormer = !!current && room !== current;
  // Before the content, so that the cache never holds any whose room is unknown.
  await cache?.setRoom(room);
  const connection = new Connection({ document, options, routes, room, cache, isFormer });
  const hasContent = !!cached && document.getState('path') !== undefined;
  try {
    if (hasContent) connection.joined.catch(() => {});
    else await connection.joined;
    const { otherVersion } = document as { otherVersion?: unknown };
    if (!hasContent && otherVersion !== undefined) throw wrongModel(options.path, room.type);
    return connection;
  } catch (error) {
    connection.dispose();
    throw error;
  }
}

/**
 * Connects an empty model to a file on a ydocs server. Resolves once the model has the content, from
 * the server or from the offline cache. Rejects with a `ClientError` for a wrong token, path or model.
 */
export async function connect(
  document: YDocument<DocumentChange, unknown>,
  options: ConnectOptions,
): Promise<Session> {
  checkOptions(document, options);
  const { path, type = '', offline } = options;
  const routes = new Routes(options);
  const found = await routes.room(path).catch((error: Error) => {
    // The cache may have edits for a file that is away, or has been renamed.
    if (offline && ['unreachable', 'not-found'].includes(codeOf(error))) return error;
    throw error;
  });
  if (!(found instanceof Error)) checkModel(document, path, found);
  const name = `ydocs ${JSON.stringify([routes.api, path, type])}`;
  const cache = offline ? await Cache.open(name, document.ydoc) : undefined;
  return join(document, options, routes, found, cache).catch((error: unknown) => {
    cache?.close();
    throw error;
  });
}
