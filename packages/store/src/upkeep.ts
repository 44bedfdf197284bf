import { Thread } from '@ydocs/base/node';
import type { StoredRecord } from './backend.js';
import type { CompactionApi } from './compaction-worker.js';
import { advanceCheckpoint, compact, type Rewrite } from './compaction.js';
import { fromThread } from './error.js';
import type { Retention } from './options.js';

/** With a record of this size, or so much in all, a compaction would hold up the event loop. */
const LARGE_RECORD = 2 ** 20;
const LARGE_HISTORY = 16 * 2 ** 20;

function threadFor(records: StoredRecord[]): Thread<CompactionApi> | undefined {
  const sizes = records.map(({ data }) => data.length);
  const isLarge =
    sizes.some((size) => size >= LARGE_RECORD) || sizes.reduce((a, b) => a + b, 0) >= LARGE_HISTORY;
  // By way of `lib`, so that the source finds the built module too.
  return isLarge ? Thread.start('../lib/compaction-worker.js', import.meta.url) : undefined;
}

/** `compact`, in a worker thread if there is much to do. */
export async function planCompaction(
  records: StoredRecord[],
  retention: Retention,
  now: number,
  isDamaged: boolean,
): Promise<Rewrite> {
  const thread = threadFor(records);
  if (!thread) return compact(records, retention, now, isDamaged);
  const plan = thread.call('compact', records, retention, now, isDamaged);
  return plan.catch(fromThread).finally(() => thread.stop());
}

/** The same for `advanceCheckpoint`. */
export async function planCheckpoint(records: StoredRecord[], now: number): Promise<Rewrite> {
  const thread = threadFor(records);
  if (!thread) return advanceCheckpoint(records, now);
  const plan = thread.call('advanceCheckpoint', records, now);
  return plan.catch(fromThread).finally(() => thread.stop());
}
