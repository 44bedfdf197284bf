import { dropExitListener } from '@ydocs/core/internal';
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { WebsocketProvider } from 'y-websocket';
import type { ConnectOptions, FileConflict, Problem } from './api.js';
import type { Model } from './model.js';

/** The type of the server's own messages. */
const NOTICE = 2;

export type Notice =
  | { type: 'ack'; responseTo: number; status: 'stored' | 'saved' | 'refused' | 'skipped' }
  | { type: 'problem'; problem: Problem | null }
  | { type: 'access'; readOnly: boolean }
  | ({ type: 'conflict' } & FileConflict);

export interface SocketListener {
  synced(): void;
  notice(notice: Notice): void;
  /** It stays closed until `open` is called again. */
  closed(code: number | undefined, reason: string): void;
}

/** A room's socket. */
export class Socket {
  readonly provider: WebsocketProvider;

  constructor(
    api: string,
    room: string,
    document: Model,
    options: ConnectOptions,
    listener: SocketListener,
  ) {
    const rooms = `${api.replace(/^http/, 'ws')}/collaboration/room`;
    const provider = new WebsocketProvider(rooms, encodeURIComponent(room), document.ydoc, {
      connect: false,
      awareness: document.awareness,
      params: options.token ? { token: options.token } : {},
      WebSocketPolyfill: (options.WebSocket ?? WebSocket) as typeof WebSocket,
      // Through another tab, a copy that the server has turned away would come back.
      disableBc: true,
    });
    dropExitListener(provider);
    provider.messageHandlers[NOTICE] = (_, decoder): void =>
      listener.notice(JSON.parse(decoding.readVarString(decoder)) as Notice);
    // Awareness ignores a state that it has seen before, so after a reconnection everyone would stay
    // hidden until their next heartbeat.
    provider.on('status', ({ status }) => {
      const { awareness } = document;
      if (status !== 'connected') return;
      for (const client of awareness.meta.keys()) {
        if (!awareness.states.has(client) && client !== awareness.clientID)
          awareness.meta.delete(client);
      }
      awareness.setLocalState(awareness.getLocalState());
    });
    provider.on('sync', (isSynced) => {
      if (isSynced) listener.synced();
    });
    provider.on('connection-close', (event) => {
      provider.shouldConnect = false;
      listener.closed(event?.code, event?.reason ?? '');
    });
    this.provider = provider;
  }

  open(): void {
    this.provider.connect();
  }

  /** Asks how far all that has been sent has come. */
  askForReceipt(id: number): void {
    const { ws, synced } = this.provider;
    if (!ws || !synced || ws.readyState !== ws.OPEN) return;
    const encoder = encoding.createEncoder();
    encoding.writeVarUint(encoder, NOTICE);
    encoding.writeVarString(encoder, 'ack');
    encoding.writeVarUint(encoder, id);
    ws.send(encoding.toUint8Array(encoder));
  }

  close(): void {
    this.provider.destroy();
  }
}
