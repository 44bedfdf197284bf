import type { IncomingMessage } from 'node:http';
import { codeOf, describeError } from '@ydocs/base/internal';
import { readUpdate } from '@ydocs/core/internal';
import * as Y from 'yjs';
import { ServerError } from '../error.js';
import type { RoomKey } from '../folder.js';
import { syncFrame } from '../sync/frames.js';
import type { Peer } from '../sync/peer.js';
import { checkUpdate } from '../sync/updates.js';
import type { Services } from './route.js';

/** How long such a client may stay connected. */
const TIMEOUT = 30_000;

/**
 * Handles a client whose file id is unknown. If the ids were lost with the store, its document still
 * names its file, and may hold the only copy of some edits. So we ask for the document, keep it as a
 * version of that file, and have the client reload.
 */
export function handleUnknownFile(
  { folder, calls, guard }: Services,
  request: IncomingMessage,
  { type, fileId }: RoomKey,
  peer: Peer,
): void {
  const dismiss = (): void => peer.close(4404, 'There is no such file');
  const timer = setTimeout(dismiss, TIMEOUT);
  void peer.closed.then(() => clearTimeout(timer));

  async function rescue(update: Uint8Array): Promise<void> {
    const doc = new Y.Doc();
    Y.applyUpdate(doc, update);
    const asked = doc.getMap('state').get('path');
    // A history under this id means that the ids were not lost: the file is gone.
    if (typeof asked !== 'string' || (await folder.store.exists(`${type.name}:${fileId}`)))
      return dismiss();
    const found = await guard.requireFile(request, asked).catch((error: unknown) => {
      if (codeOf(error) !== 'not-found') throw error;
    });
    // It may be on another branch. Until it is back, the client has the only copy.
    if (!found) return peer.close(1013, 'The file is missing');
    const { path, access } = found;
    if (!access.readOnly) {
      const key = await folder.keyOf(path, type.name);
      await calls.ask(key, 'keepForeign', update, access.user);
    }
    peer.askToReload();
  }

  let isHeard = false;
  peer.listen((frame) => {
    if (isHeard) return;
    if (frame.kind === 'step1' && !Y.decodeStateVector(frame.data).size) dismiss();
    if (frame.kind !== 'step2') return;
    checkUpdate(readUpdate(frame.data));
    isHeard = true;
    rescue(frame.data).catch((error: unknown) => {
      folder.settings.log('warn', 'keep-failed', { message: describeError(error) });
      if (error instanceof ServerError && error.code !== 'store-failed') dismiss();
      else peer.close(1013, 'The store is failing');
    });
  });
  peer.send(syncFrame('step1', Y.encodeStateVector(new Map())));
}
