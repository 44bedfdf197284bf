import type { DocumentChange, YDocument } from '@ydocs/core';
import type { Problem } from '../events.js';
import type { Folder, RoomKey } from '../folder.js';
import type { Channel } from '../sync/channel.js';

export type Model = YDocument<DocumentChange, unknown>;

/** What the parts of a room share. */
export interface Context {
  folder: Folder;
  key: RoomKey;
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

/** The file changed under our hands, which is no fault: the next try may find it at rest. */
export class Busy extends Error {
  constructor() {
    super('Another program is writing the file');
  }
}

export function textOf(fact: Uint8Array | undefined): string | undefined {
  return fact && new TextDecoder().decode(fact);
}
