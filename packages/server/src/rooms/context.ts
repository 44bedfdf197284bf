import type { Claim } from '../cluster/leaseholder.js';
import type { Model } from '../content/model.js';
import type { Problem } from '../events.js';
import type { Folder, RoomKey } from '../folder.js';
import type { Channel } from '../sync/channel.js';

/** What the parts of a room share. */
export interface Context {
  folder: Folder;
  key: RoomKey;
  claim: Claim;
  document: Model;
  channel: Channel;
}

/** Stops a save, and is told to the clients. */
export class Obstacle extends Error {
  constructor(
    readonly code: Problem['code'],
    message: string,
  ) {
    super(message);
  }
}

/** The file changed while we worked on it. Clients are not told, since the next try may succeed. */
export class Busy extends Error {
  constructor() {
    super('Another program is writing the file');
  }
}
