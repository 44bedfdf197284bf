import { setTimeout } from 'node:timers/promises';
import * as Y from 'yjs';
import { Client } from './client.js';
import type { Server } from './servers.js';

/** The rooms' texts, once the server has nothing more to send. */
export async function readBack(server: Server, rooms: number): Promise<string[]> {
  const docs = Array.from({ length: rooms }, () => new Y.Doc());
  let last = 0;
  for (const [i, doc] of docs.entries()) {
    await Client.join(await server.room(`room${i}`), (update) => {
      Y.applyUpdate(doc, update);
      last = performance.now();
    });
  }
  // @y/websocket-server says "synced" first, and sends what it has stored later.
  while (performance.now() - last < 1000) await setTimeout(50);
  return docs.map((doc) => doc.getText('source').toString());
}
