import * as Y from 'yjs';

/** `Y.mergeUpdates` in rounds: Yjs takes quadratic time over a long list. */
export function mergeAll(updates: Uint8Array[]): Uint8Array {
  if (updates.length <= 16) return Y.mergeUpdates(updates);
  const half = updates.length >> 1;
  return Y.mergeUpdates([mergeAll(updates.slice(0, half)), mergeAll(updates.slice(half))]);
}

/** Shared state, and the models' bookkeeping and annotations, are not content. */
export function isContentRoot(root: string): boolean {
  return root === 'ydocs:extra' || (root !== 'state' && !root.startsWith('ydocs:'));
}
