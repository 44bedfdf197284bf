import type { MapChange } from '@ydocs/core';
import type * as Y from 'yjs';

/** The changed keys of a map's event, with their earlier and current values. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the signature of @jupyter/ydoc
export function convertYMapEventToMapChange({ keys, target }: Y.YMapEvent<any>): MapChange {
  return new Map(
    Array.from(keys, ([key, { action, oldValue }]) => [
      key,
      { action, oldValue, newValue: target.get(key) },
    ]),
  );
}

/** Makes a function that runs its argument, unless it is already running one. */
export function createMutex(): (f: () => void) => void {
  let busy = false;
  return (f) => {
    if (busy) return;
    busy = true;
    try {
      f();
    } finally {
      busy = false;
    }
  };
}
