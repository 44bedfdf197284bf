import type { Decoded } from '@ydocs/core/internal';
import type { Entry } from './gate.js';
import type { Peer } from './peer.js';

/** What stands behind a shared document. One that lives only in memory needs little of it. */
export interface Host {
  write?(entries: Entry[]): Promise<void>;
  /** Whether an update is from another history. */
  isForeign?(update: Uint8Array): boolean;
  /** Whether a client with this state vector must reload, whatever it sends. */
  isOutdated?(vector: Uint8Array): boolean;
  /** Whether an update must not be merged, although it is of this history. It is asked of each one. */
  isStale?(update: Decoded): boolean;
  /** `vector` is the client's state vector, if it has sent one that is not answered yet. */
  keepForeign?(update: Uint8Array, author?: string, vector?: Uint8Array): Promise<void>;
  /** The type whose model has made an applied update, if that is not the document's. */
  otherTypeIn?(update: Decoded): string | undefined;
  /** What a client lacks as of this call, if it is too much to encode on this thread. */
  answer?(vector: Uint8Array): Promise<Uint8Array> | undefined;
  /** A count of the document's changes, for `Receipts`. */
  revision?(): number;
  save?(): Promise<void>;
  synced?(peer: Peer): void;
  left?(): void;
  /** The last client has left. */
  emptied?(): void;
}
