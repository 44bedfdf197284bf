import { setImmediate } from 'node:timers/promises';
import { hasPending, mergeAll } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { Change, StoredRecord } from './backend.js';
import type { Retention } from './options.js';
import { applyChange, checkpointed, metaOf, ofKind, writeMeta, type Meta } from './records.js';
import { thinByAge, thinBySize, weightOf } from './thinning.js';
import { applyAll, capture, contentOf } from './updates.js';
import { cut, summarize } from './versions.js';

export type Rewrite = Pick<Change, 'add' | 'squash'>;

/** Updates that weigh less are merged with every checkpoint. */
const SMALL = 262_144;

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

/**
 * Replays a history to make a new checkpoint, and one update of each older version. That update is
 * what Yjs emits for the whole version as one transaction: it lacks what came and went within it.
 */
async function mergeVersions(
  records: StoredRecord[],
  retention: Retention,
  kept: Set<number>,
  isDamaged: boolean,
): Promise<{ content: Uint8Array; squash: NonNullable<Change['squash']> }> {
  const updates = ofKind(records, 'update');
  const recent = firstRecent(updates, retention);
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
  const content = Y.encodeStateAsUpdate(applyAll(doc, checkpoint));
  doc.destroy();
  return { content, squash };
}

function checkpointOf(
  records: StoredRecord[],
  data: Uint8Array,
  time: number,
  meta: Meta,
): Rewrite['add'] {
  const through = Math.max(checkpointed(records), ofKind(records, 'update').at(-1)?.seq ?? 0);
  return [{ kind: 'checkpoint', key: '', time, meta: writeMeta({ through, ...meta }), data }];
}

/** Takes a whole history, and applies the retention policy to it. */
export async function compact(
  records: StoredRecord[],
  retention: Retention,
  now: number,
  isDamaged: boolean,
): Promise<Rewrite> {
  const aged = thinByAge(records, retention, now);
  const { content, squash } = await mergeVersions(records, retention, aged, isDamaged);
  let rest = applyChange([...records], 0, { add: [], squash });
  const fitting = thinBySize(rest, retention, content.length);
  if (fitting) {
    const more = (await mergeVersions(rest, retention, fitting, isDamaged)).squash;
    rest = applyChange(rest, 0, { add: [], squash: more });
    for (const range of more) squash.push(range);
  }
  const merged = weightOf(ofKind(rest, 'update'));
  return { add: checkpointOf(records, content, now, { merged }), squash };
}

/** What has been added since the updates were last merged, given the checkpoint and the tail. */
function addedIn(records: StoredRecord[]): { merged: number; added: number } {
  const { merged = 0, added = 0 } = metaOf(ofKind(records, 'checkpoint')[0]);
  return { merged, added: added + weightOf(ofKind(records, 'update')) };
}

/** Merging reads the whole history. It waits until that has grown by half, so an append's share stays constant. */
export function isDueForMerging(records: StoredRecord[]): boolean {
  const { merged, added } = addedIn(records);
  return merged < SMALL || added >= merged / 2;
}

/** Takes a checkpoint and its tail, and makes only a new checkpoint. */
export function advanceCheckpoint(records: StoredRecord[], now: number): Rewrite {
  const doc = applyAll(new Y.Doc(), contentOf(records));
  const content = Y.encodeStateAsUpdate(doc);
  doc.destroy();
  return { add: checkpointOf(records, content, now, addedIn(records)) };
}
