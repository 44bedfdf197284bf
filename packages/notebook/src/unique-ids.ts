import type { Trail } from './moves/trail.js';

/**
 * The cells that must give up their id, for their key, which is unique. They are different cells,
 * such as a stock peer's copy and ours, so neither is deleted.
 */
export function repeatedIds(trails: Trail[]): Trail[] {
  const owners = new Map<unknown, Trail>();
  return trails.flatMap((trail) => {
    const id = trail.map!.get('id');
    if (typeof id !== 'string' || !id) return trail;
    const rival = owners.get(id);
    const yields = !!rival && trail.key !== id && (rival.key === id || rival.key < trail.key);
    if (!yields) owners.set(id, trail);
    return yields ? trail : (rival ?? []);
  });
}
