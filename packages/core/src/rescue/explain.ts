import { IdSet, type Id } from '../ids.js';
import { bringsCollected, forEachNested, idOf, pendingDeletions } from '../yjs.js';
import type { Batch, Sent } from './batch.js';
import type { Context } from './context.js';
import { firstWriteOf } from './first-write.js';
import { Inference } from './infer.js';
import type { Child, Parent } from './link.js';
import { place } from './placement.js';
import { cutter, isVisible, type Run } from './runs.js';
import type { Absence, Copy, Trail } from './trail.js';

export function childOf({ ledger, host }: Context, trail: Trail): Child {
  const copy = trail.read(ledger);
  const text = copy.item.characters
    // A first copy may have a link already, so it goes by its ids.
    .map((run) => (trail.generation ? run : { ...run, ...run.at }))
    .filter((run) => run.visible && run.client === trail.origin.client);
  // What was typed into it later is no copy, however much it looks like one.
  const first = trail.generation ? text : text.filter(firstWriteOf(trail.map!, host.idKey));
  return { ...copy, text: first.length ? first : text };
}

/** An item that this replica has removed, and so has seen all of. */
export function ownParent(absence: Absence): Parent {
  return {
    ...absence,
    text: absence.item.characters.filter(isVisible),
    saw: () => true,
    isExact: true,
  };
}

/**
 * Whether whoever deleted a copy had seen a run, if that is known. A client's edit deletes just what it
 * saw. Its answer to a state vector also lists what reached it after that, and was deleted unseen.
 */
function sightOf(run: Run, { assumed }: Absence, sent: Sent | undefined): boolean | undefined {
  if (sent && !(run.at && sent.deleted.has(run.at))) return false;
  return sent?.isWhole === false || assumed.has(run) || undefined;
}

const isLinked = (trail: Trail): boolean =>
  trail.recordsOf('link').some(({ isPartial }) => !isPartial);

/** Makes the records that a change to the list came without: its links and its deletions. */
export class Explainer<T extends Trail> {
  constructor(
    private readonly context: Context<T>,
    private readonly batch: Batch<T>,
  ) {}

  explain(): void {
    const { context, batch } = this;
    const { ledger } = context;
    const absences = [...batch.left]
      .filter((trail) => this.#isUnexplained(trail))
      .map((trail) => trail.absence!);
    const added = batch.added.filter((trail) => trail.map && !isLinked(trail));
    // What a replica gets as it joins has been seen, and explained, by those who were there.
    const isJoining = !batch.left.size && batch.added.length === context.trails.length;
    if (added.length && (!isJoining || [...context.known.absent].some(({ absence }) => absence)))
      this.#infer(absences, added);
    for (const absence of absences) {
      const { trail, id, item, seen } = absence;
      const sent = this.#sentWith(id);
      if (!this.#isUnexplained(trail) || !(absence.isOwn || sent)) continue;
      const unseen = absence.isOwn
        ? []
        : item.characters.filter((run) => run.visible && !sightOf(run, absence, sent));
      ledger.defer({
        kind: 'deleted',
        copy: id,
        origin: trail.origin,
        rank: trail.generation,
        seen: ledger.names.expand(seen, new IdSet().addAll(unseen)),
      });
    }
  }

  #isUnexplained(trail: Trail): boolean {
    const { ledger, known } = this.context;
    const { absence } = trail;
    // This replica's own removal is no move unless the same change brought the successor.
    const mayReplace = (other: Trail): boolean =>
      !!other.map &&
      (absence!.isOwn ? this.batch.entered.has(other) : !other.depth || isLinked(other));
    return (
      !!absence &&
      !ledger.dropped.has(absence.id) &&
      !trail.deletions.length &&
      !trail.relatives.some((other) => mayReplace(other) && known.isSuccessor(other, trail))
    );
  }

  /** The update in which a client deleted a copy. */
  #sentWith(copy: Id): Sent | undefined {
    return this.batch.sent.find(({ deleted }) => deleted.has(copy));
  }

  #infer(absences: Absence[], added: T[]): void {
    const { context } = this;
    const { ledger, host } = context;
    const isOwn = added[0].origin.client === ledger.doc.clientID;
    const copies = [...absences, ...this.#deletedAgain()];
    const known = this.#namesakes();
    const namesakes = isOwn ? new Map<unknown, Trail>() : known;
    const isWanted = ({ map, depth }: T): boolean =>
      copies.length > 0 || (!depth && namesakes.has(map!.get(host.idKey)));
    const children = added.filter((trail) => (isOwn || !trail.generation) && isWanted(trail));
    if (children.length) this.#link(copies, absences, children, namesakes);
    // Or peers would take a new item for a copy of the one that once had its id.
    for (const trail of isOwn ? added : []) {
      const { origin, map } = trail;
      if (!isLinked(trail) && known.has(map!.get(host.idKey)))
        ledger.defer({ kind: 'link', copy: origin, origin });
    }
  }

  #link(copies: Copy[], absences: Absence[], children: T[], namesakes: Map<unknown, Trail>): void {
    const { context } = this;
    const { ledger, host } = context;
    const isOwn = children[0].origin.client === ledger.doc.clientID;
    // Text that looks like a copy of what was deleted here could have been typed anew, unseen.
    const canRecall = !isOwn && ![...this.batch.deletions.keys()].some(bringsCollected);
    const gone = new Map<Copy, Absence>(absences.map((absence) => [absence, absence]));
    const isChild = new Set<Trail>(children);
    const parentOf = (copy: Copy): Parent => this.#parentOf(copy, gone.get(copy), canRecall);
    const namesake = (id: unknown): Parent[] => {
      const relatives = namesakes.get(id)?.relatives.filter((trail) => !isChild.has(trail)) ?? [];
      return relatives
        .flatMap((trail) => this.#copyOf(trail))
        .map((copy) =>
          this.#parentOf(copy, undefined, canRecall && copy.item.entry(host.idKey)?.value === id),
        );
    };
    const inference = new Inference(
      context,
      this.#inListOrder(copies.map(parentOf)),
      namesake,
      this.#inListOrder(children.map((trail) => childOf(context, trail))),
      [...pendingDeletions(ledger.doc)],
    );
    for (const draft of inference.links()) ledger.defer(draft);
  }

  /** The items whose earlier copy a client has just deleted: it had not yet heard of their change. */
  #deletedAgain(): Copy[] {
    const { batch } = this;
    const { known } = this.context;
    const edits = batch.sent.filter(({ isWhole }) => !isWhole);
    const found = new Set<Trail>();
    for (const map of edits.length ? this.context.skeletons.maps : []) {
      const id = idOf(map);
      if (batch.deleterOf(id) || !edits.some(({ deleted }) => deleted.has(id))) continue;
      const trail = known.byMap.get(map)!;
      for (const other of trail.relatives) if (known.isSuccessor(other, trail)) found.add(other);
    }
    return [...found].flatMap((trail) => this.#copyOf(trail));
  }

  /** A trail's current copy, or its last one unless that has gone on into others. */
  #copyOf(trail: Trail): Copy[] {
    if (trail.map) return [trail.read(this.context.ledger)];
    return trail.absence && !trail.absence.isReplaced ? [trail.absence] : [];
  }

  /** The texts of a split or a merge are joined in the order of the list, not that of the edits. */
  #inListOrder<C extends Copy>(copies: C[]): Set<C> {
    if (copies.length < 2) return new Set(copies);
    const indexes = new Map<object | undefined, number>();
    forEachNested(this.context.array, (map) => indexes.set(map, indexes.size));
    const indexOf = ({ item }: C): number => indexes.get(item.type) ?? 0;
    return new Set(copies.sort((a, b) => indexOf(a) - indexOf(b)));
  }

  /**
   * By id, the items that a new one can be a copy of without their going now: one that somebody else
   * moved or reshaped at the same time, and one whose deletion came ahead of its copy.
   */
  #namesakes(): Map<unknown, Trail> {
    const { host, known } = this.context;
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
    for (const trail of this.context.trails) {
      if (!trail.generation && !trail.family) continue;
      addLabels(trail);
      namesakes.set(trail.map!.get(host.idKey), trail);
    }
    namesakes.delete(undefined);
    return namesakes;
  }

  /** The copier may have had typing that has only just arrived here. */
  #addLateEdits({ trail, item, seen }: Copy): void {
    const judge = { isOwed: (run: Run) => !seen.has(run), match: () => undefined };
    for (const remains of trail.relatives.flatMap((relative) => relative.remains ?? [])) {
      const cut = cutter([item.characters, remains.characters], [seen]);
      for (const text of item.texts) text.runs = cut(text.runs);
      for (const { runs } of remains.texts) place(cut(runs), item.texts, undefined, judge);
    }
  }

  /** With `absence`, it went together with the coming of its possible copies. */
  #parentOf(copy: Copy, absence: Absence | undefined, canRecall: boolean): Parent {
    if (absence?.isOwn) return ownParent(absence);
    const sent = absence && this.#sentWith(absence.id);
    const saw: Parent['saw'] = (run, client) => {
      if (!absence) return undefined;
      return sightOf(run, absence, sent) ?? (run.at?.client === client || undefined);
    };
    if (!absence) this.#addLateEdits(copy);
    let runs = copy.item.characters;
    if (canRecall) runs = this.context.erasures.recall(runs);
    const text = runs.filter(
      (run) => (run.visible || (run.gone === 'deleted' && run.value)) && saw(run, -1) !== false,
    );
    return {
      trail: copy.trail,
      item: copy.item,
      seen: copy.seen,
      text,
      saw,
      isExact: sent?.isWhole === false,
    };
  }
}
