import { readUpdate } from '@ydocs/core/internal';
import type { Damage, NewRecord } from './backend.js';
import { StoreError, storeError } from './error.js';

/** Small values or blobs that belong to a document, by key. Null deletes one. */
export type Facts = Record<string, Uint8Array | string | null>;

/** What may go with an update. */
export interface AppendOptions {
  /** Who made it. */
  author?: string;
  /** Milliseconds since the epoch. The default is now. */
  time?: number;
  /** Makes it a version of its own, apart from the edits before and after it. */
  separate?: boolean;
  /** It changes no content, so it is stored and replayed but is part of no version. */
  quiet?: boolean;
  /** Written atomically with it. */
  facts?: Facts;
  /** A `Y.Doc` has just emitted it, so the store need not check that it can be decoded. */
  trusted?: boolean;
}

/** How edits become versions, and how those age. Times are in milliseconds. */
export interface Retention {
  /** A pause longer than this ends a version. The default is 30 seconds. */
  pause: number;
  /** Constant editing makes one version in each such period. The default is 10 minutes. */
  period: number;
  /** How many of the newest updates stay separate, for replay. The default is 500. */
  recentUpdates: number;
  /** The most that those may weigh. The default is 128 KiB. */
  recentBytes: number;
  /** Unnamed versions older than `age` are thinned to the last one in `every`. */
  thin: { age: number; every: number }[];
  /**
   * What a document's past may weigh beyond its content, before unnamed versions are thinned further.
   * The default is 32 MiB, and `Infinity` in a store that the first release created.
   */
  maxBytes?: number;
}

/** Settings of a store. */
export interface StoreOptions {
  /** Overrides parts of the default policy. */
  retention?: Partial<Retention>;
  /** The clock, in milliseconds since the epoch. */
  now?: () => number;
  /** How often followers look for other processes' updates. The default is 250 ms. */
  pollInterval?: number;
  /** Hears of damage as it is set aside. */
  onDamage?: (damage: Damage) => void;
  /** Hears of failures in work that nobody awaits. Such work is tried again. */
  onError?: (error: StoreError, name: string) => void;
}

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const MAX_NAME = 1024;
const MAX_BYTES = 2 ** 28;

export function checkNumber(what: string, value: number, least: number): void {
  if (typeof value !== 'number' || !(value >= least)) {
    throw new StoreError('invalid', `${what} must be a number of at least ${least}, not ${value}`);
  }
}

export function checkName(what: string, value: string): void {
  if (typeof value !== 'string' || !value || value.length > MAX_NAME || !value.isWellFormed()) {
    throw new StoreError(
      'invalid',
      `${what} must be well-formed text of 1 to ${MAX_NAME} characters`,
    );
  }
}

/** A private copy, since the write happens later. */
export function copyBytes(what: string, value: Uint8Array): Uint8Array {
  if (!(value instanceof Uint8Array) || value.length > MAX_BYTES) {
    throw new StoreError('invalid', `${what} must be a Uint8Array of at most 256 MiB`);
  }
  return Buffer.from(value);
}

export function copyUpdate(name: string, update: Uint8Array): Uint8Array {
  const copy = copyBytes('An update', update);
  try {
    // Not the copy: Yjs would read past its end, into Node's pool.
    readUpdate(update.byteLength === update.buffer.byteLength ? update : new Uint8Array(update));
  } catch (error) {
    throw storeError(error, `Not a Yjs update, for ${JSON.stringify(name)}`, 'invalid');
  }
  return copy;
}

export function authorsOf(author: string | undefined): string[] | undefined {
  if (author === undefined) return undefined;
  checkName('An author', author);
  return [author];
}

export function factRecords(facts: Facts = {}, time: number): NewRecord[] {
  return Object.entries(facts).map(([key, value]) => {
    checkName('The key of a fact', key);
    const bytes = typeof value === 'string' ? Buffer.from(value) : value;
    const data = bytes === null ? null : copyBytes(`The fact ${JSON.stringify(key)}`, bytes);
    return { kind: 'fact', key, time, meta: '', data };
  });
}

export function retentionOf({
  pause = 30_000,
  period = 600_000,
  recentUpdates = 500,
  recentBytes = 131_072,
  thin = [
    { age: DAY, every: HOUR },
    { age: 7 * DAY, every: DAY },
    { age: 90 * DAY, every: 30 * DAY },
  ],
  maxBytes,
}: Partial<Retention> = {}): Retention {
  if (maxBytes !== undefined) checkNumber('retention.maxBytes', maxBytes, 0);
  for (const [key, value] of Object.entries({ pause, period, recentUpdates, recentBytes })) {
    checkNumber(`retention.${key}`, value, key === 'period' ? 1 : 0);
  }
  thin.forEach(({ age, every }, i) => {
    checkNumber(`retention.thin[${i}].age`, age, 0);
    checkNumber(`retention.thin[${i}].every`, every, 1);
  });
  return {
    pause,
    period,
    recentUpdates,
    recentBytes,
    maxBytes,
    thin: thin.toSorted((a, b) => a.age - b.age),
  };
}
