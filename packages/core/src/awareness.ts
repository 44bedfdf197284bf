import { Awareness } from 'y-protocols/awareness';
import type * as Y from 'yjs';
import { unrefTimer } from './yjs.js';

/** An awareness whose timer does not keep a Node process alive. */
export function createAwareness(doc: Y.Doc): Awareness {
  const awareness = new Awareness(doc);
  unrefTimer(awareness);
  return awareness;
}
