/** The unit of storage. A back end keeps it as it is. */
export interface StoredRecord {
  /** Its place among the document's records, counted from 1. */
  seq: number;
  /** What it holds. */
  kind: 'update' | 'checkpoint' | 'name' | 'kept' | 'fact';
  /** Unless it is an update, a record replaces the one with the same kind and key. */
  key: string;
  /** Milliseconds since the epoch. */
  time: number;
  /** JSON, or empty. */
  meta: string;
  /** The payload. */
  data: Uint8Array;
}

/** A record that has no place yet. */
export interface NewRecord extends Omit<StoredRecord, 'seq' | 'data'> {
  /** The payload, or null to delete the record of this kind and key. */
  data: Uint8Array | null;
}

/** What happens to one document, wholly or not at all. */
export interface Change {
  /** The document, which is created if need be. */
  name: string;
  /** Each takes the next `seq`, also one that deletes. */
  add: NewRecord[];
  /** Makes the change depend on the document's revision, and gives it a new random one. */
  expect?: string;
  /** Each replaces the updates from `from` to its own `seq`. Only with `expect`. */
  squash?: { from: number; record: StoredRecord }[];
}

/** Which records to read. */
export interface Query {
  /** The kinds wanted. */
  kinds: StoredRecord['kind'][];
  /** Only records with this key. */
  key?: string;
  /** Only updates after this `seq`, or after the `seq` in the key-less checkpoint's `meta`. */
  after?: number | 'checkpoint';
  /** The payloads are not needed, and may be left empty. */
  withoutData?: boolean;
}

/** A consistent view of one document. */
export interface Reading {
  /** The intact records that match, by `seq`. */
  records: StoredRecord[];
  /** The highest `seq` given out. */
  last: number;
  /** What a conditional change must expect. */
  revision: string;
}

/** Data that failed its checksum, and was set aside. */
export interface Damage {
  /** The document that it belonged to. */
  name: string;
  /** `torn` is a write that was cut short, as by a crash before it was acknowledged. */
  kind: 'torn' | 'corrupt';
  /** When it was found, in milliseconds since the epoch. */
  time: number;
  /** Where the bytes are now. */
  location: string;
}

/** Where records live. Other processes may use the same storage at the same time. */
export interface Backend {
  /** The default of `retention.maxBytes`, which the storage was created with. Without it there is no limit. */
  readonly maxHistoryBytes?: number;
  /** Set by the store, and called for each piece of damage as it is set aside. */
  onDamage?: (damage: Damage) => void;
  /** The names of all documents. */
  list(): Promise<string[]>;
  /** The names of the documents in which a fact has these bytes. Without it, each is read. */
  withFact?(key: string, value: Uint8Array): Promise<string[]>;
  /** A document's highest `seq`, or 0 if it does not exist. It is polled, so it must be cheap. */
  last(name: string): Promise<number>;
  /** Undefined if the document does not exist. */
  read(name: string, query: Query): Promise<Reading | undefined>;
  /**
   * Makes changes to different documents durable. Gives for each the document's highest `seq`,
   * `'stale'` if its `expect` was not met, or its failure.
   */
  commit(changes: Change[]): Promise<(number | 'stale' | Error)[]>;
  /** Deletes a document, but not what was set aside. */
  remove(name: string): Promise<void>;
  /** What has been set aside from a document. */
  damage(name: string): Promise<Damage[]>;
  /** Frees the storage for others. */
  close(): Promise<void>;
}
