import type * as Y from 'yjs';
import type { Id } from '../ids.js';
import type { Erasures } from './erasures.js';
import type { Ledger } from './ledger.js';
import type { Saves } from './saves.js';
import type { Skeletons } from './skeletons.js';
import type { Snapshot } from './snapshot.js';
import type { Item, Trail } from './trail.js';
import type { Trails } from './trails.js';

/** The origin of the transactions that replay edits and drop doubles. */
export const REPAIR = 'ydocs:repair';

/** The key in a transaction's `meta` of a function that is given each rescue before it repairs. */
export const VISITOR = 'ydocs:rescue-visitor';

/** What a model tells the rescue about its items, and hears from it. */
export interface Host<T extends Trail = Trail> {
  /** The key whose value identifies an item to people and to other programs. */
  readonly idKey: string;
  /** The key of an item's main text. */
  readonly textKey: string;
  createTrail(origin: Id): T;
  /** Whether a value that was written to an earlier copy may be written to this one. */
  accepts(item: Item, key: string): boolean;
  /** Gives an item its shared main text, if it has a plain one. A transaction is open. */
  shareText(item: Item): void;
  /** `trail.map` has just become its copy. `from` is where its writing began, if it was written here. */
  entered(trail: T, from?: Id): void;
  /** A trail has just lost its copy. If this replica deleted it, that was in `transaction`. */
  left(trail: T, transaction?: Y.Transaction): void;
  /** The list of trails has been made anew. */
  listed(): void;
}

/** What the parts of the rescue share. */
export interface Context<T extends Trail = Trail> {
  readonly array: Y.Array<unknown>;
  /** The current items, in order. */
  readonly trails: T[];
  readonly host: Host<T>;
  readonly ledger: Ledger;
  readonly known: Trails<T>;
  readonly erasures: Erasures;
  readonly skeletons: Skeletons;
  readonly saves: Saves;
  /** Values to write again, because a peer's replay of an older one has taken their place. */
  readonly displaced: [map: Item, key: string, value: unknown][];
  /** Has the next repair check that text which a peer has dropped is still shown somewhere. */
  checkDouble(trail: Trail, remains: Snapshot): void;
  /** Has the next repair compare late edits, or an earlier copy, with the current copies. */
  compareLater(trail: Trail, remains?: Snapshot): void;
}
