import { YAnnotations } from '@ydocs/annotations';
import type { DocumentChange, DocumentType, YDocument } from '@ydocs/core';
import type { Notice } from '@ydocs/server';
import { readVarString } from 'lib0/decoding';
import { WebsocketProvider } from 'y-websocket';
import { registry } from '../src/registry.js';
import { findRoom, token } from './api.js';
import { notify } from './notices.js';

/** A model of any type. All but a blob have shared texts. */
export type Model = YDocument<DocumentChange, unknown>;

/** An open file: its model, its threads and its connection. */
export interface Session<M = Model> {
  /** Where the file is now. It follows renames. */
  readonly path: string;
  type: DocumentType;
  model: M;
  notes: YAnnotations;
  provider: WebsocketProvider;
  /** Resolves when the content has arrived. */
  loaded: Promise<void>;
}

const NOTICE_FRAME = 2;
const HISTORY_LOST = 4409;

function showNotice(notice: Notice): void {
  if (notice.type === 'problem') notify(notice.problem?.message ?? null, 'problem');
  if (notice.type === 'conflict')
    notify('The file changed on disk where you had edits. History has both versions.', 'conflict');
}

/** Makes a model of the file's type, and connects it to the file's room. */
export async function openSession(path: string): Promise<Session> {
  const { room, type } = await findRoom(path);
  const model = registry.create(type);
  const rooms = `${location.origin.replace(/^http/, 'ws')}/api/collaboration/room`;
  const provider = new WebsocketProvider(rooms, room, model.ydoc, {
    params: { token },
    awareness: model.awareness,
    // Otherwise two tabs of one browser would sync even while they are "offline".
    disableBc: true,
  });
  provider.messageHandlers[NOTICE_FRAME] = (_, decoder) =>
    showNotice(JSON.parse(readVarString(decoder)));
  provider.on('connection-close', (event) => {
    if (!event || event.code < 4400) return;
    provider.shouldConnect = false;
    const lost = 'The server has lost the history. Reload; your text is kept under History.';
    notify(event.code === HISTORY_LOST ? lost : `${path} cannot be opened. ${event.reason}`);
  });

  return {
    get path(): string {
      return (model.getState('path') as string | undefined) ?? path;
    },
    type: registry.get(type)!,
    model,
    notes: new YAnnotations(model, { source: `urn:ydocs:file:${encodeURIComponent(path)}` }),
    provider,
    loaded: new Promise((resolve) => provider.once('sync', () => resolve())),
  };
}
