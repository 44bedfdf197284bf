import type { Peer } from './peer.js';

/**
 * How far a client has come in the handshake. It only moves down this list, and can become
 * `foreign` at any stage.
 *
 * - `unchecked`: we do not know yet which history its document is from.
 * - `accepted`: it has nothing that we lack, or what it has is of our history.
 * - `live`: it has had the document, and gets each update.
 * - `foreign`: it has sent content from another history, and is being disconnected.
 */
type Stage = 'unchecked' | 'accepted' | 'live' | 'foreign';

/** A client of a channel. */
export interface Member {
  peer: Peer;
  stage: Stage;
  /** Its state vector, until that has been answered. */
  vector?: Uint8Array;
  /** That vector has shown it to be of an earlier version of the document's type. */
  isOutdated?: boolean;
  /** We have sent step 1 and have had no answer yet. */
  isAsked?: boolean;
  /** What it is to be sent after our step 2, while that is being made in another thread. */
  backlog?: Uint8Array[];
  /** The Yjs client id of its last edit. */
  client?: number;
  /** The type of its model, if that is not the room's. */
  wrongType?: string;
}
