// What a server can save that no other replica can: typing in a copy that has been collected.
//
// Yjs discards such an edit unread, but the server has the update itself. That gives the text and the
// ids of its two neighbours, which is enough to find its place by name.
import type * as Y from 'yjs';
import { IdSet, type Id, type IdRange } from '../ids.js';
import { hasArrived, homeBefore, homeOf, type Decoded, type Write } from '../yjs.js';
import { SENT, type Sent } from './batch.js';
import { VISITOR, type Context } from './context.js';
import { holds, overlaps, rangeAt } from './ranges.js';
import { cutter, sliceRun, type Run } from './runs.js';
import { flatten, Snapshot } from './snapshot.js';
import type { Trail } from './trail.js';

/** Text that was typed in one place, between ids that are not part of it. */
interface Passage {
  /** The text's own id, if nothing stood in it. */
  parent?: Id;
  runs: Run[];
}

/**
 * Applies an update that a client has sent to a server, inside the server's transaction. The models
 * learn from it what that client had seen. `isWhole` says that it answers a state vector.
 */
export function applySent(
  transaction: Y.Transaction,
  decoded: Decoded,
  isWhole: boolean,
  apply: () => void,
): void {
  const { doc, meta } = transaction;
  const fresh = decoded.writes.filter(
    (write) => write.kind && write.key === null && !hasArrived(doc, write),
  );
  apply();
  if (!meta.has(SENT)) meta.set(SENT, []);
  // A peer's ranges need not be sorted.
  const deleted = new IdSet().addAll(decoded.deleted);
  (meta.get(SENT) as Sent[]).push({ deleted, isWhole });
  const discarded = fresh.filter((write) => hasArrived(doc, write) && !homeOf(doc, write).parent);
  if (!discarded.some(({ text }) => text)) return;
  const earlier = meta.get(VISITOR) as ((context: Context) => void) | undefined;
  meta.set(VISITOR, (context: Context) => {
    earlier?.(context);
    for (const passage of passagesOf(discarded, deleted)) salvage(context, passage);
  });
}

/** An update lists its writes client by client, so one can come ahead of the neighbours that it was typed at. */
function afterNeighbours(writes: Write[]): Write[] {
  const all = new IdSet().addAll(writes);
  const placed = new IdSet();
  const isThere = (id?: Id | null): boolean => !id || !all.has(id) || placed.has(id);
  const isReady = (write?: Write): boolean =>
    !!write && isThere(write.after) && isThere(write.before);
  const stacks = new Map(writes.map(({ client }): [number, Write[]] => [client, []]));
  for (const write of [...writes].reverse()) stacks.get(write.client)!.push(write);
  const ordered: Write[] = [];
  for (let count = -1; count < ordered.length;) {
    count = ordered.length;
    for (const stack of stacks.values()) {
      while (isReady(stack.at(-1))) {
        placed.add(stack.at(-1)!);
        ordered.push(stack.pop()!);
      }
    }
  }
  return ordered;
}

/** Puts writes in the order in which they stood for their author. */
function passagesOf(writes: Write[], deleted: IdSet): Passage[] {
  const passages: Passage[] = [];
  const homes = new Map<number, { write: Write; passage: Passage }[]>();
  const passageAt = (id?: Id | null): Passage | undefined =>
    homes.get(id?.client ?? -1)?.findLast(({ write }) => holds(write, id!))?.passage;
  for (const write of afterNeighbours(writes)) {
    const { client, clock, length, text, after, before, parent } = write;
    const run: Run = { client, clock, length, visible: !!text, value: text };
    let passage = passageAt(after) ?? passageAt(before);
    if (!passage) {
      const [left, right] = [after, before].map((id) =>
        id ? [{ ...rangeAt(id), visible: false }] : [],
      );
      passage = { parent, runs: [...left, run, ...right] };
      passages.push(passage);
    } else if (after && passage.runs.some((other) => holds(other, after))) {
      insertAt(passage.runs, after, 1, run);
    } else {
      insertAt(passage.runs, before!, 0, run);
    }
    if (!homes.has(client)) homes.set(client, []);
    homes.get(client)!.push({ write, passage });
  }
  for (const passage of passages) {
    const isAnchor = (run: Run): boolean => run.value === undefined && !passageAt(run);
    // A client that knows the copy to be deleted reports all in it so, also what stood there before.
    const isReported = passage.runs.filter(isAnchor).every((run) => deleted.has(run));
    passage.runs = cutter([passage.runs], [deleted])(passage.runs);
    if (!isReported) for (const run of passage.runs) run.visible &&= !deleted.has(run);
  }
  return passages;
}

function insertAt(runs: Run[], id: Id, offset: 0 | 1, run: Run): void {
  const index = runs.findLastIndex((other) => holds(other, id));
  const old = runs[index];
  const cut = id.clock - old.clock + offset;
  const pieces = [sliceRun(old, 0, cut), run, sliceRun(old, cut, old.length)];
  runs.splice(index, 1, ...pieces.filter(({ length }) => length));
}

function salvage(context: Context, { parent, runs }: Passage): void {
  const { ledger, known, host } = context;
  const typed = runs.filter(({ visible }) => visible);
  if (!typed.length) return;
  const named = ledger.names.rename(runs);
  const anchors = new IdSet().addAll(named.filter(({ visible }) => !visible));
  if (parent) anchors.add(ledger.names.get(parent));
  const hasAnchor = (run: IdRange): boolean => overlaps(anchors, run);
  const trails = new Set<Trail>();
  for (const record of ledger.records.values()) {
    if (!record.names.some(hasAnchor) && !record.seen.some(hasAnchor)) continue;
    for (const trail of known.about(record).relatives) trails.add(trail);
  }
  const text = {
    ...rangeAt(typed[0]),
    key: host.textKey,
    visible: true,
    value: new Snapshot('text', named),
  };
  const remains = new Snapshot('map', [text]);
  let isInField = false;
  for (const trail of trails) {
    const items = [
      ...(trail.remains ?? []),
      trail.map ? trail.read(ledger).item : trail.absence?.item,
    ];
    for (const item of items) {
      if (item?.characters.some(hasAnchor) || item?.textEntries.some(hasAnchor)) {
        context.compareLater(trail, remains);
        return;
      }
      isInField ||= !!item && flatten(item.runs).some(hasAnchor);
    }
    isInField ||= [...(trail.absence?.fieldNames ?? [])].some(hasAnchor);
  }
  // Text in a field, such as a stream's, is not typing.
  if (isInField) return;
  // With no record left, it is known to be in an item only if its neighbour was written with one.
  const isInItem = (run: Run): boolean =>
    !run.visible && homeBefore(ledger.doc, run) === context.array;
  if (!trails.size && !runs.some(isInItem)) return;
  // Its neighbours are gone, or its item is. It is listed by itself.
  const [first] = typed;
  const deleted = [...trails].find(({ deletions }) => deletions.length);
  const trail = deleted ?? known.at(rangeAt(first));
  for (const relative of trails) known.unite(trail, relative);
  context.compareLater(trail, remains);
}
