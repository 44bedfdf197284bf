// Tells clients how far their updates have come. A client asks with `ack` and an id, and is answered
// twice: when all that it had sent by then is durable, and when that is in the file. An answer holds
// for the client's earlier requests too, so only the latest needs one.
import { jsonFrame } from './frames.js';
import type { Peer } from './peer.js';

/** A client that asks more often than this between two saves hears of the later ones only. */
const MAX_WAITING = 1000;

type Status = 'stored' | 'saved' | 'refused' | 'skipped';

export function sendReceipt(peer: Peer, responseTo: number, status: Status): void {
  peer.send(jsonFrame({ type: 'ack', responseTo, status }));
}

/** The requests that wait for a save. A revision is a count of the document's changes. */
export class Receipts {
  #saved = 0;
  readonly #waiting = new Map<Peer, { id: number; revision: number }[]>();

  /** A client's updates are all in this revision, which is durable. */
  stored(peer: Peer, id: number, revision: number): void {
    sendReceipt(peer, id, 'stored');
    if (revision <= this.#saved) return sendReceipt(peer, id, 'saved');
    if (!peer.isOpen) return;
    const requests = this.#waiting.get(peer) ?? [];
    if (requests.push({ id, revision }) > MAX_WAITING) requests.shift();
    this.#waiting.set(peer, requests);
  }

  saved(revision: number): void {
    this.#saved = revision;
    for (const [peer, requests] of this.#waiting) {
      const count = requests.findLastIndex((request) => request.revision <= revision) + 1;
      if (count) sendReceipt(peer, requests.splice(0, count).at(-1)!.id, 'saved');
    }
  }

  leave(peer: Peer): void {
    this.#waiting.delete(peer);
  }
}
