import type { Locator } from './anchors/locator.js';
import type { Decisions } from './decisions.js';
import type { Store } from './store.js';

/** What the threads of one document share. */
export interface Context {
  /** The document's IRI. */
  source: string;
  store: Store;
  locator: Locator;
  decisions: Decisions;
  /** Whether parts have the same names when the file is opened again. */
  keepsParts(): boolean;
}
