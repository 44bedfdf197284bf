import { setImmediate } from 'node:timers/promises';
import { hasPending, mergeAll } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { Change, StoredRecord } from './backend.js';
import type { Retention } from './options.js';
import { checkpointed, ofKind, writeMeta } from './records.js';
import { applyAll, capture } from './updates.js';
import { burstsOf, cut, labelsOf, summarize } from './versions.js';

/** The `seq` from which updates stay as they are. */
function firstRecent(updates: StoredRecord[], { recentUpdates, recentBytes }: Retention): number {
  let first = updates.length;
  let bytes = 0;
  while (first > 0 && updates.length - first < recentUpdates) {
    bytes += updates[first - 1].data.length;
    if (bytes > recentBytes) break;
    first--;
  }
  return updates[first]?.seq ?? Infinity;
}

/** The ids of the versions that the policy keeps. */
function survivors(records: StoredRecord[], retention: Retention, now: number): Set<number> {
  const labels = labelsOf(records);
  const ends = burstsOf(records, retention).map((burst) => burst.at(-1)!);
  const kept = ends.filter(({ seq, time }, i) => {
    const every = retention.thin.findLast(({ age }) => now - time > age)?.every;
    const isFirstOrLast = i === 0 || i === ends.length - 1;
    if (!every || isFirstOrLast || labels.has(seq)) return true;
    return Math.floor(time / every) !== Math.floor(ends[i + 1].time / every);
  });
  return new Set(kept.map(({ seq }) => seq));
}

/**
 * Replays a history to make a new checkpoint, and one update of each older version. That update is
 * what Yjs emits for the whole version as one transaction: it lacks what came and went within it.
 */
export async function compact(
  records: StoredRecord[],
  retention: Retention,
  now: number,
  isDamaged: boolean,
): Promise<Pick<Change, 'add' | 'squash'>> {
  const updates = ofKind(records, 'update');
  const recent = firstRecent(updates, retention);
  const kept = survivors(records, retention, now);
  const groups = cut(
    updates,
    ({ seq }, next) => seq < recent && (kept.has(seq) || next.seq >= recent),
  );
  const through = checkpointed(records);
  const checkpoint = ofKind(records, 'checkpoint').map(({ data }) => data);
  const doc = new Y.Doc();
  const squash: Change['squash'] = [];
  let lastYield = performance.now();

  for (const group of groups) {
    const last = group.at(-1)!;
    const inputs = group.map(({ data }) => data);
    // The old checkpoint holds what damage took out of the history before it.
    const needsCheckpoint = isDamaged && last.seq >= through && checkpoint.length > 0;
    if (needsCheckpoint) inputs.push(checkpoint.pop()!);
    if (last.seq >= recent || inputs.length === 1) {
      applyAll(doc, inputs);
    } else {
      const effect = capture(doc, () => applyAll(doc, inputs));
      // What waits for a missing update has had no effect yet, and must not be dropped.
      const data = hasPending(doc) ? mergeAll(inputs) : (effect ?? new Uint8Array(2));
      squash.push({
        from: group[0].seq,
        record: { ...last, meta: writeMeta(summarize(group)), data },
      });
    }
    if (performance.now() - lastYield > 10) {
      await setImmediate();
      lastYield = performance.now();
    }
  }

  // The old checkpoint goes in even without damage: the new one must never hold less.
  const data = Y.encodeStateAsUpdate(applyAll(doc, checkpoint));
  doc.destroy();
  const meta = writeMeta({ through: Math.max(through, updates.at(-1)?.seq ?? 0) });
  return { add: [{ kind: 'checkpoint', key: '', time: now, meta, data }], squash };
}
