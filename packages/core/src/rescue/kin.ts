// Finds the items that a new one may be a copy of, although they do not go as it comes. They went
// earlier, because somebody else moved or reshaped them while the copier had not yet heard of that.
import type { Id } from '../ids.js';
import { idOf, spansFrom, writtenAfter, writtenBefore } from '../yjs.js';
import type { Batch } from './batch.js';
import type { Context } from './context.js';
import { isSameId } from './ranges.js';
import type { Copy, Trail } from './trail.js';

/** How many places in the list are searched on each side of a new item. */
const REACH = 32;

export class Kin<T extends Trail> {
  constructor(
    private readonly context: Context<T>,
    private readonly batch: Batch<T>,
  ) {}

  /** The items whose earlier copy a client has just deleted. Only a server can know that. */
  deletedAgain(): Copy[] {
    const { batch } = this;
    const { known, skeletons } = this.context;
    const edits = batch.sent.filter(({ isWhole }) => !isWhole);
    const found = new Set<Trail>();
    for (const map of edits.length ? skeletons.maps : []) {
      const id = idOf(map);
      if (batch.deleterOf(id) || !edits.some(({ deleted }) => deleted.has(id))) continue;
      for (const trail of this.standIns(known.byMap.get(map)!)) found.add(trail);
    }
    return [...found].map((trail) => this.copyOf(trail));
  }

  /** By the id that people know them by, the items that have been moved, reshaped or deleted. */
  namesakes(): Map<unknown, Trail> {
    const { host, known, trails } = this.context;
    const namesakes = new Map<unknown, Trail>();
    const addLabels = (trail: Trail): void => {
      for (const { labels = [] } of trail.records ?? [])
        for (const id of labels) namesakes.set(id, trail);
    };
    for (const trail of known.absent) {
      const { absence } = trail;
      addLabels(trail);
      // Once a record has explained a deletion, it takes late edits to show that someone had the item.
      if (!absence || this.batch.left.has(trail) || (trail.deletions.length && !trail.remains))
        continue;
      namesakes.set(absence.item.entry(host.idKey)?.value, trail);
    }
    for (const trail of trails) {
      if (!trail.generation && !trail.family) continue;
      addLabels(trail);
      namesakes.set(trail.map!.get(host.idKey), trail);
    }
    namesakes.delete(undefined);
    return namesakes;
  }

  /** The trails of a family whose text an item with this id can have been made from. */
  relativesOf(namesake: Trail, id: unknown): Trail[] {
    const hadId = ({ absence }: Trail): boolean =>
      absence?.item.entry(this.context.host.idKey)?.value === id;
    const { relatives } = namesake;
    const earlier = relatives.some(({ pieces }) => pieces) ? relatives.filter(hadId) : [];
    return [...new Set([...relatives.filter(isCurrent), ...earlier])];
  }

  /**
   * The items that stood where a new one was written, and whose later state its writer seems not to
   * have known. A split or a merge gives new ids, so only its place tells what it was made from.
   */
  neighbours(child: Trail): Trail[] {
    const { ledger, known } = this.context;
    const { doc } = ledger;
    const { sent } = this.batch;
    const id = idOf(child.map!);
    // A client's own edit shows what it deleted.
    if (ledger.isServer && !sent.some(({ isWhole }) => isWhole)) return [];
    const gone = [
      ...this.#goneFrom(writtenAfter(doc, id), 'left', id.client).reverse(),
      ...this.#goneFrom(writtenBefore(doc, id), 'right', id.client),
    ].filter((copy) => !sent.length || sent.some(({ deleted }) => deleted.has(copy)));
    const familiar = gone.length ? this.#knownToWriterOf(id) : [];
    const isByWriter = ({ map }: Trail): boolean => !!map && idOf(map).client === id.client;
    const isKnown = (trail: Trail): boolean =>
      isByWriter(trail) ||
      familiar.some((copy) => trail.map && isSameId(copy, idOf(trail.map))) ||
      familiar.some((copy) => known.find(copy)?.descendsFrom(trail));
    return gone
      .map((copy) => known.find(copy)!)
      .filter((trail) => this.batch.left.has(trail) || livesOn(trail))
      .filter((trail) => !isKnown(trail));
  }

  /** A trail's current copy, or else its last one. */
  copyOf(trail: Trail): Copy {
    return trail.map ? trail.read(this.context.ledger) : trail.absence!;
  }

  /** The trails that show best what an item was like for someone who is behind. */
  standIns(trail: Trail): Trail[] {
    if (isCurrent(trail)) return [trail];
    const heirs = trail.relatives.filter((other) => this.context.known.isSuccessor(other, trail));
    const isReshaped = heirs.some((heir) => heir.descendsFrom(trail) && heir.pieces);
    return trail.absence && isReshaped ? [trail] : heirs.filter(isCurrent);
  }

  /** The deleted copies in a row. Those that were made from them may stand in between. */
  #goneFrom(start: Id | null, side: 'left' | 'right', writer: number): Id[] {
    const { ledger, known } = this.context;
    const gone: Id[] = [];
    const spans = start ? spansFrom(ledger.doc, start, side, REACH) : [];
    for (const [i, span] of spans.entries()) {
      const trail = known.find(span);
      if (!span.deleted && !(i && (trail?.family ?? trail?.generation))) break;
      // The writer may have pasted an item here, and then reshaped that.
      if (!trail && span.client === writer) break;
      if (span.deleted && trail) gone.push(span);
    }
    return gone;
  }

  /** Whoever writes an item has the two on its sides, and so those that they were written between. */
  #knownToWriterOf(start: Id): Id[] {
    const { doc } = this.context.ledger;
    const ids: Id[] = [];
    for (let id: Id | null = start; id && ids.length < 2 * REACH;) {
      const before = writtenBefore(doc, id);
      id = writtenAfter(doc, id);
      for (const side of [before, id]) if (side) ids.push(side);
    }
    return ids;
  }
}

/**
 * Whether a trail was moved, or was reshaped into an item that still stands at its place. Once that
 * has been moved away too, an item with its text may as well have been pasted there.
 */
function livesOn(trail: Trail): boolean {
  const heirs = trail.relatives.filter((other) => other.descendsFrom(trail));
  if (!heirs.some(({ pieces }) => pieces)) return [trail, ...heirs].some(({ map }) => map);
  return !!trail.map || heirs.some(({ map, pieces, generation }) => map && pieces && !generation);
}

/** Whether a trail's text is in its own copy, and has not gone on into others. */
const isCurrent = ({ map, unreplaced }: Trail): boolean => !!map || !!unreplaced;
