import { ServerError } from '../error.js';
import { awarenessFrame, type AwarenessEntry } from './frames.js';
import type { Peer } from './peer.js';

/** Tabs of one browser pass on each other's awareness, so a connection may have several states. */
const STATES_PER_PEER = 32;
const REMEMBERED_DEPARTURES = 256;

interface State extends AwarenessEntry {
  owner: Peer;
  /** Undefined for an empty state, which has no say. */
  wantsAutosave?: boolean;
}

interface Fields {
  autosave?: unknown;
  user?: { name?: unknown };
}

/** A name as the store takes it. */
export function authorName(name: unknown): string | undefined {
  if (typeof name !== 'string') return undefined;
  return name.slice(0, 256).replaceAll('\0', '').toWellFormed() || undefined;
}

/** The awareness of one room. States are passed on as they came, one frame a turn. */
export class Presence {
  readonly #states = new Map<number, State>();
  /** Clients echo what they hear, which must not bring back one that has left. */
  readonly #departed = new Map<number, number>();
  readonly #news = new Map<number, AwarenessEntry>();

  constructor(
    private readonly maxBytes: number,
    private readonly broadcast: (frame: Uint8Array) => void,
  ) {}

  /** False if everybody has turned it off. */
  get wantsAutosave(): boolean {
    const votes = Array.from(this.#states.values(), (state) => state.wantsAutosave);
    return votes.includes(true) || !votes.includes(false);
  }

  greet(peer: Peer): void {
    if (this.#states.size) peer.send(awarenessFrame([...this.#states.values()]));
  }

  /** Throws, having changed nothing, if a state is malformed or over a limit. */
  receive(peer: Peer, entries: AwarenessEntry[]): void {
    const fresh = entries
      .filter((entry) => this.#isNews(peer, entry))
      .map((entry) => ({ entry, fields: this.#parse(entry) }));
    const gained = fresh.filter(({ entry }) => this.#states.get(entry.client)?.owner !== peer);
    if (gained.length && gained.length + this.#ownedBy(peer).length > STATES_PER_PEER)
      throw new ServerError('limit', `More than ${STATES_PER_PEER} awareness states`);
    for (const { entry, fields } of fresh) {
      if (fields === null) {
        this.#remove(entry);
        continue;
      }
      const wantsAutosave = Object.keys(fields).length ? fields.autosave !== false : undefined;
      this.#states.set(entry.client, { ...entry, owner: peer, wantsAutosave });
      this.#departed.delete(entry.client);
      peer.name = authorName(fields.user?.name) ?? peer.name;
      this.#announce(entry);
    }
  }

  has(client: number): boolean {
    return this.#states.has(client);
  }

  /** The Yjs client ids for which a connection speaks. */
  clientsOf(peer: Peer): number[] {
    return this.#ownedBy(peer).map(({ client }) => client);
  }

  leave(peer: Peer): void {
    for (const state of this.#ownedBy(peer)) this.#remove(state);
  }

  #isNews(peer: Peer, { client, clock, json }: AwarenessEntry): boolean {
    const known = this.#states.get(client);
    if (json.trim() === 'null') return known?.owner === peer && clock >= known.clock;
    const last = known?.clock ?? this.#departed.get(client);
    if (last === undefined || clock > last) return true;
    // A client that has reconnected answers this with a higher clock.
    if (!known) peer.send(awarenessFrame([{ client, clock: last, json: 'null' }]));
    return false;
  }

  #parse({ json }: AwarenessEntry): Fields | null {
    if (Buffer.byteLength(json) > this.maxBytes)
      throw new ServerError('limit', `An awareness state is over ${this.maxBytes} bytes`);
    const fields: unknown = JSON.parse(json);
    if (typeof fields !== 'object') throw new TypeError('An awareness state must be an object');
    return fields;
  }

  #ownedBy(peer: Peer): State[] {
    return [...this.#states.values()].filter(({ owner }) => owner === peer);
  }

  #remove({ client, clock }: AwarenessEntry): void {
    this.#states.delete(client);
    this.#departed.set(client, clock);
    if (this.#departed.size > REMEMBERED_DEPARTURES)
      this.#departed.delete(this.#departed.keys().next().value!);
    this.#announce({ client, clock, json: 'null' });
  }

  #announce(entry: AwarenessEntry): void {
    if (!this.#news.size) {
      setImmediate(() => {
        this.broadcast(awarenessFrame([...this.#news.values()]));
        this.#news.clear();
      });
    }
    this.#news.set(entry.client, entry);
  }
}
