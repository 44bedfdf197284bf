import type { Decoded } from '@ydocs/core/internal';
import type { Member } from './member.js';

/** Who has sent an update. */
export interface Sender {
  /** For the history. It may be a name that the client has given itself. */
  author?: string;
  /** As `authorize` has named them. */
  user?: string;
}

export interface Received {
  member: Member;
  update: Uint8Array;
  decoded: Decoded;
  /** It came as a step 2. */
  isAnswer: boolean;
}

/**
 * The updates that can share a transaction. One that writes a nested type gets its own, since a
 * model could not tell what became of a cell that came and went at once.
 */
function inGroups(all: Received[]): Received[][] {
  const groups: Received[][] = [[]];
  for (const received of all) {
    const hasType = received.decoded.writes.some(({ kind }) => kind === 'type');
    if (hasType) groups.push([received], []);
    else groups.at(-1)!.push(received);
  }
  return groups.filter(({ length }) => length);
}

/** Clients' updates that wait to be applied. They are kept by sender, since the history tells those apart. */
export class Inbox {
  bytes = 0;
  #bySender = new Map<string, [Sender, Received[]]>();

  add(received: Received): void {
    const { author, access } = received.member.peer;
    const key = access.user === undefined ? `name ${author ?? ''}` : `user ${access.user}`;
    if (!this.#bySender.has(key)) this.#bySender.set(key, [{ author, user: access.user }, []]);
    this.#bySender.get(key)![1].push(received);
    this.bytes += received.update.length;
  }

  /** Empties it, into groups that are each one transaction. */
  take(): [Sender, Received[]][] {
    if (!this.bytes) return [];
    const all = [...this.#bySender.values()];
    this.#bySender = new Map();
    this.bytes = 0;
    return all.flatMap(([sender, updates]) =>
      inGroups(updates).map((group): [Sender, Received[]] => [sender, group]),
    );
  }
}
