import { isObject } from '@ydocs/base/internal';
import { transact } from '@ydocs/core/internal';
import type * as Y from 'yjs';
import { isAnchor, type Anchor } from './anchors/anchor.js';

const VERSION = 1;

export type Json = Record<string, unknown>;

/** One accept, or the undo or redo of one. Of a thread's claims, one wins everywhere. */
export interface Claim {
  /** One more than that of the winner that its author saw. */
  round: number;
  /** The suggestions that it leaves applied, as entry id and replacement. */
  accepted: [string, string][];
  /** The characters that it wrote, as client, clock and length. */
  wrote: [number, number, number][];
  anchor: Anchor;
}

/**
 * What is stored about a thread. `head` and `body` are written once, and changes go in records of
 * their own, so replicas that import one file at once cannot overwrite anybody's change.
 */
interface Records {
  /** The annotation without its bodies. The anchor, if any, is for the target at `slot`. */
  head: { json: Json; order: number; anchor?: Anchor; slot?: number };
  /** By entry. `bare` bodies take nothing from their annotation. */
  body: { json: Json | string; order: number; bare?: boolean };
  edit: { value: string; modified: string };
  rejected: { rejected: boolean; modified: string };
  /** Marks an entry, or the thread, as deleted. */
  gone: true;
  status: { resolved: boolean; modified?: string };
  claim: Claim;
  /** By claim: its text was replaced by a copy that does not have it. */
  void: true;
  /** A later anchor, by `retarget`. `round` is the winning claim's at the time, and `key` names its pin. */
  target: { anchor: Anchor; round: number; key: string; modified: string };
  /** Where the text of the head's anchor, a claim's or a target's was found again. */
  pin: Anchor;
}

export type Kind = keyof Records;
export type Body = Records['body'];

const isListOfLists = (value: unknown): boolean =>
  Array.isArray(value) && value.every(Array.isArray);

// A peer may write anything. What is not understood is left alone.
const GUARDS: Record<Kind, (value: Json) => boolean> = {
  head: ({ json, anchor }) => isObject(json) && (anchor === undefined || isAnchor(anchor)),
  body: ({ json }) => isObject(json) || typeof json === 'string',
  edit: ({ value }) => typeof value === 'string',
  rejected: ({ rejected }) => typeof rejected === 'boolean',
  gone: () => true,
  status: ({ resolved }) => typeof resolved === 'boolean',
  claim: ({ round, accepted, wrote, anchor }) =>
    Number.isInteger(round) && isListOfLists(accepted) && isListOfLists(wrote) && isAnchor(anchor),
  void: () => true,
  target: ({ anchor, round, key, modified }) =>
    isAnchor(anchor) &&
    Number.isInteger(round) &&
    [key, modified].every((s) => typeof s === 'string'),
  pin: isAnchor,
};

interface Slot {
  key: string;
  raw?: unknown;
  value?: unknown;
}

function parse(raw: unknown): unknown {
  try {
    return typeof raw === 'string' ? (JSON.parse(raw) ?? undefined) : undefined;
  } catch {
    return undefined;
  }
}

/** One flat map of JSON strings: nested maps that two replicas create at once would lose one. */
export class Store {
  readonly map: Y.Map<unknown>;
  readonly #threads = new Map<string, Partial<Record<Kind, Map<string, Slot>>>>();

  constructor(
    readonly doc: Y.Doc,
    private readonly origin: unknown,
  ) {
    this.map = doc.getMap('ydocs:annotations');
    for (const key of this.map.keys()) this.learn(key);
  }

  /** Indexes a key of the map, and says what it is about. */
  learn(key: string): { kind: Kind; id: string } | undefined {
    const parts = parse(key);
    const [version, kind, id, sub] = (Array.isArray(parts) ? parts : []) as [
      number,
      Kind,
      string,
      string,
    ];
    if (version !== VERSION || !Object.hasOwn(GUARDS, kind) || typeof id !== 'string') return;
    this.#index(key, kind, id, sub);
    return { kind, id };
  }

  #index(key: string, kind: Kind, id: string, sub: string): void {
    if (!this.#threads.has(id)) this.#threads.set(id, {});
    const records = this.#threads.get(id)!;
    records[kind] ??= new Map();
    const slots = records[kind];
    if (!slots.has(sub)) slots.set(sub, { key });
  }

  /** Every thread that has a record, deleted ones too. */
  ids(): string[] {
    return [...this.#threads.keys()];
  }

  /** A place after every thread so far. */
  get nextOrder(): number {
    return this.#threads.size;
  }

  has(id: string): boolean {
    return !!this.get('head', id) && !this.get('gone', id);
  }

  /** The value is shared: do not change it. */
  get<K extends Kind>(kind: K, id: string, sub = ''): Records[K] | undefined {
    const slot = this.#threads.get(id)?.[kind]?.get(sub);
    if (!slot) return undefined;
    const raw = this.map.get(slot.key);
    if (raw !== slot.raw) {
      const value = parse(raw);
      slot.raw = raw;
      slot.value = value !== undefined && GUARDS[kind](value as Json) ? value : undefined;
    }
    return slot.value as Records[K] | undefined;
  }

  list<K extends Kind>(kind: K, id: string): [string, Records[K]][] {
    return [...(this.#threads.get(id)?.[kind]?.keys() ?? [])]
      .map((sub): [string, Records[K]] => [sub, this.get(kind, id, sub)!])
      .filter(([, value]) => value !== undefined);
  }

  /** Writes a record, or with no value removes it. Needs an open transaction. */
  set<K extends Kind>(kind: K, id: string, sub: string, value?: Records[K]): void {
    const key = JSON.stringify([VERSION, kind, id, sub]);
    if (value === undefined) {
      this.map.delete(key);
      return;
    }
    this.#index(key, kind, id, sub);
    this.map.set(key, JSON.stringify(value));
  }

  /** Makes one update, which the annotations' history tracks if it is undoable. */
  write(f: () => void, undoable = true): void {
    transact(this.doc, f, undoable ? this.origin : this);
  }

  /** Whether a transaction came from `write`. */
  wrote({ origin }: Y.Transaction): boolean {
    return origin === this || origin === this.origin;
  }

  /** A thread's claims with their keys, the winner first. A loser wins only if those above it are void. */
  claims(id: string): [string, Claim][] {
    return this.list('claim', id)
      .filter(([key]) => !this.get('void', id, key))
      .sort(
        ([keyA, a], [keyB, b]) =>
          b.round - a.round || b.accepted.length - a.accepted.length || (keyA < keyB ? 1 : -1),
      );
  }
}
