import { setTimeout } from 'node:timers/promises';
import * as Y from 'yjs';
import { Client, type Address } from './client.js';

/** No typist makes more edits than this in one run. */
const MAX_EDITS = 1000;
const FIRST_ID = 3_000_000_000;

const letterOf = (seat: number): string => String.fromCharCode(0x100 + seat);
const recorded: Uint8Array[][] = [];

/** The updates of someone who types a run of one letter. They are made once, before any timing. */
function keystrokes(seat: number): Uint8Array[] {
  if (recorded[seat]) return recorded[seat];
  const doc = new Y.Doc();
  const updates: Uint8Array[] = [];
  doc.clientID = FIRST_ID + seat;
  doc.on('update', (update: Uint8Array) => updates.push(update));
  for (let i = 0; i < MAX_EDITS; i++) doc.getText('source').insert(i, letterOf(seat));
  recorded[seat] = updates;
  return updates;
}

/** Someone in a room. An edit is delivered once everybody else there has it. */
export class Typist {
  client!: Client;
  /** Called with an edit's time from sending to delivery, in milliseconds. */
  onDelivered: (ms: number) => void = () => {};
  /** How many edits have reached everybody else, and at least one other. */
  delivered = 0;
  witnessed = 0;
  readonly #updates: Uint8Array[];
  readonly #sent: { at: number; missing: number }[] = [];
  readonly #seen: number[] = [];

  constructor(
    readonly seat: number,
    private readonly room: Typist[],
  ) {
    this.#updates = keystrokes(seat);
  }

  get isWaiting(): boolean {
    return this.delivered < this.#sent.length;
  }

  type(): void {
    const update = this.#updates[this.#sent.length];
    if (!update) return;
    this.#sent.push({ at: performance.now(), missing: this.room.length - 1 });
    this.client.send(update);
  }

  receive(update: Uint8Array): void {
    for (const [id, clock] of Y.parseUpdateMeta(update).to) {
      const author = this.room[id - FIRST_ID];
      if (!author || author === this) continue;
      const from = this.#seen[author.seat] ?? 0;
      this.#seen[author.seat] = Math.max(from, clock);
      author.witnessed = Math.max(author.witnessed, clock);
      for (let i = from; i < clock; i++) {
        if (--author.#sent[i].missing) continue;
        author.delivered++;
        author.onDelivered(performance.now() - author.#sent[i].at);
      }
    }
  }
}

/** Fills a room. With several addresses, its typists take them in turn. */
export async function seat(where: Address | Address[], count: number): Promise<Typist[]> {
  const room: Typist[] = [];
  for (let i = 0; i < count; i++) room.push(new Typist(i, room));
  for (const typist of room) {
    const address = Array.isArray(where) ? where[typist.seat % where.length] : where;
    typist.client = await Client.join(address, (update) => typist.receive(update));
  }
  return room;
}

/** Waits until every edit is delivered. */
export async function drain(typists: Typist[]): Promise<void> {
  const deadline = performance.now() + 30_000;
  while (typists.some(({ isWaiting }) => isWaiting)) {
    const failure = typists.find(({ client }) => client.failure)?.client.failure;
    if (failure || performance.now() > deadline) {
      throw new Error(`Edits were not delivered: ${failure ?? 'no answer'}`);
    }
    await setTimeout(2);
  }
}

/** Everybody types five keys a second, evenly staggered. Returns the latencies, sorted. */
export async function typeSteadily(typists: Typist[], seconds: number): Promise<number[]> {
  const latencies: number[] = [];
  for (const typist of typists) typist.onDelivered = (ms) => latencies.push(ms);
  const start = performance.now();
  const perMs = typists.length / 200;
  for (let sent = 0; sent < seconds * 1000 * perMs;) {
    await setTimeout(1);
    const due = Math.min(performance.now() - start, seconds * 1000) * perMs;
    while (sent < due) typists[sent++ % typists.length].type();
  }
  await drain(typists);
  return latencies.sort((a, b) => a - b);
}

/** Everybody types again as soon as the last key is delivered, and goes on afterwards. */
export async function typeFlatOut(typists: Typist[], seconds: number): Promise<number> {
  const start = performance.now();
  let edits = 0;
  for (const typist of typists) {
    typist.onDelivered = () => {
      edits++;
      typist.type();
    };
    typist.type();
  }
  await setTimeout(seconds * 1000);
  const failure = typists.find(({ client }) => client.failure)?.client.failure;
  if (failure) throw new Error(`A typist was dropped: ${failure}`);
  if (typists.some(({ delivered }) => delivered === MAX_EDITS)) throw new Error('Raise MAX_EDITS');
  return (edits * 1000) / (performance.now() - start);
}

/** How many of the edits that somebody else saw are not in the room's text. */
export function missingFrom(text: string, room: Typist[]): number {
  return room.reduce((sum, { seat, witnessed }) => {
    const kept = text.split(letterOf(seat)).length - 1;
    return sum + Math.max(0, witnessed - kept);
  }, 0);
}
