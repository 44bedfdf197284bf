import type * as Y from 'yjs';
import type { IdSet } from '../../ids.js';
import type { SharedType } from '../../yjs.js';
import type { Erasures } from '../erasures.js';
import type { Ledger } from '../ledger.js';
import type { Directory } from './directory.js';

/** What a model tells the rescue about its tree, and hears from it. */
export interface TreeHost {
  /** Whether a root holds content. */
  owns(root: SharedType): boolean;
  /** What an item of an array is known by. Two replicas that each add it at once mean the same item. */
  identify(array: Y.Array<unknown>, item: unknown): string;
  /** Stranded edits may have come or gone. */
  repaired(): void;
}

/** What the parts of the rescue share. */
export interface TreeContext {
  readonly host: TreeHost;
  readonly ledger: Ledger;
  readonly directory: Directory;
  /** What this replica has deleted, and what movers had deleted before they made their copies. */
  readonly erasures: Erasures;
  /** The names that someone had when they deleted a type. */
  readonly seenByDeleters: IdSet;
}
