import type { CellTrail } from './cell-trail.js';

/**
 * The cells that must give up their id, for their key, which is unique. They are different cells,
 * such as a stock peer's copy and ours, so neither is deleted.
 */
export function repeatedIds(trails: CellTrail[]): CellTrail[] {
  const owners = new Map<unknown, CellTrail>();
  const repeated: CellTrail[] = [];
  for (const trail of trails) {
    const id = trail.map!.get('id');
    const rival = owners.get(id);
    const yields =
      typeof id !== 'string' ||
      !id ||
      (rival && trail.key !== id && (rival.key === id || rival.key < trail.key));
    if (!yields) owners.set(id, trail);
    if (yields || rival) repeated.push(yields ? trail : rival!);
  }
  return repeated;
}
