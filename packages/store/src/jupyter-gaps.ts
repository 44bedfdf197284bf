// Each time Jupyter's server opens a room, it writes the file's path under a new client id before it
// begins to store updates. Yjs holds back all that this client writes later, and all that builds on that.
import { collectedUpdate, IdSet, readUpdate, type IdRange } from '@ydocs/core/internal';
import * as Y from 'yjs';

/** One update in Jupyter's store. The time is in seconds. */
export interface Row {
  data: Uint8Array;
  timestamp: number;
}

function writesIn({ data }: Row): IdRange[] {
  try {
    return readUpdate(data).writes;
  } catch {
    return [];
  }
}

/** Puts a placeholder where a client's first item is missing, and counts the other missing items. */
export function mendGaps(rows: Row[]): { mended: Row[]; missing: number } {
  const writes = rows.map(writesIn);
  const stored = new IdSet().addAll(writes.flat());
  const lacksPath = new Set<number>();
  let missing = 0;
  for (const [client, ranges] of stored.clients) {
    for (const { clock, length } of stored.gaps({
      client,
      clock: 0,
      length: ranges.at(-1)!.clock,
    })) {
      if (clock === 0 && length === 1) lacksPath.add(client);
      else missing += length;
    }
  }
  const mended = rows.map((row, i) => {
    const clients = writes[i]
      .map(({ client }) => client)
      .filter((client) => lacksPath.delete(client));
    const placeholders = clients.map((client) => collectedUpdate(client, 1));
    return clients.length ? { ...row, data: Y.mergeUpdates([...placeholders, row.data]) } : row;
  });
  return { mended, missing };
}
