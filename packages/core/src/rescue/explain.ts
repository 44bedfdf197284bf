import { IdSet, type Id } from '../ids.js';
import { bringsCollected, forEachNested, pendingDeletions } from '../yjs.js';
import type { Batch, Sent } from './batch.js';
import type { Context } from './context.js';
import { firstWriteOf, isMarked } from './first-write.js';
import { Inference } from './infer.js';
import { Kin } from './kin.js';
import type { Child, Parent } from './link.js';
import { absorb } from './placement.js';
import { cutter, isVisible, type Run } from './runs.js';
import type { Absence, Copy, Trail } from './trail.js';
import { wentByUndo } from './undone.js';

export function childOf({ ledger, host }: Context, trail: Trail): Child {
  const copy = trail.read(ledger);
  const text = copy.item.characters
    // A first copy may have a link already, so it goes by its ids.
    .map((run) => (trail.generation ? run : { ...run, ...run.at }))
    .filter((run) => run.visible && run.client === trail.origin.client);
  if (trail.generation) return { ...copy, text };
  // What was typed into it later is no copy, however much it looks like one.
  const isFirst = firstWriteOf(trail.map!, host.idKey);
  if (!text.some(isFirst)) return { ...copy, text };
  return { ...copy, text: text.filter(isFirst), later: text.filter((run) => !isFirst(run)) };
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

/** Whether someone had seen a run, if that is known. */
type Sight = (run: Run) => boolean | undefined;

/**
 * What whoever deleted a copy had seen. It cuts the copy's runs to fit. A client's edit deletes just what it
 * saw. Its answer to a state vector also lists what reached it after that, and was deleted unseen.
 */
function sightIn({ item, assumed }: Absence, sent: Sent | undefined): Sight {
  const wasDeleted = ({ at }: Run): boolean => !!at && !!sent?.deleted.has(at);
  // It may have seen a replay that has since been dropped for another.
  const doubles = new IdSet().addAll(
    item.characters.filter((run) => run.gone === 'dropped' && wasDeleted(run)),
  );
  for (const text of doubles.clients.size ? item.texts : [])
    text.runs = cutter([text.runs], [doubles])(text.runs);
  return (run) => {
    if (sent && !wasDeleted(run) && !doubles.has(run)) return false;
    return sent?.isWhole === false || assumed.has(run) || undefined;
  };
}

const isLinked = (trail: Trail): boolean =>
  trail.recordsOf('link').some(({ isPartial }) => !isPartial);

/** What new items can be copies of, besides the items that go as they come. `Kin` describes each. */
interface Others {
  again: Copy[];
  neighbours: Trail[];
  /** Absent for this replica's own change, of which it knows all. */
  namesakes?: Map<unknown, Trail>;
}

/** Makes the records that a change to the list came without: its links and its deletions. */
export class Explainer<T extends Trail> {
  readonly #kin: Kin<T>;

  constructor(
    private readonly context: Context<T>,
    private readonly batch: Batch<T>,
  ) {
    this.#kin = new Kin(context, batch);
  }

  explain(): void {
    const { context, batch } = this;
    const { ledger } = context;
    const absences = [...batch.left]
      .filter((trail) => this.#isUnexplained(trail))
      .map((trail) => trail.absence!);
    const added = this.#unlinked();
    if (added.length && added.every(({ origin }) => context.saves.isSaver(origin.client)))
      for (const absence of absences) this.#assumeSaved(absence);
    // What a replica gets as it joins has been seen, and explained, by those who were there.
    const isJoining = !batch.left.size && batch.added.length === context.trails.length;
    if (added.length && (!isJoining || [...context.known.absent].some(({ absence }) => absence)))
      this.#infer(absences, added);
    for (const absence of absences) {
      const { trail, id, item, seen } = absence;
      const sent = trail.mayHaveLost(id, ledger) ? undefined : this.#sentWith(id);
      if (!this.#isUnexplained(trail) || !(absence.isOwn || sent)) continue;
      const saw = absence.isOwn ? (): boolean => true : sightIn(absence, sent);
      const unseen = item.characters.filter((run) => run.visible && !saw(run));
      ledger.defer({
        kind: 'deleted',
        copy: id,
        origin: trail.origin,
        rank: trail.generation,
        seen: ledger.names.expand(seen, new IdSet().addAll(unseen)),
      });
    }
  }

  #assumeSaved(absence: Absence): void {
    const saved = this.context.saves.savedIn(absence);
    for (const text of absence.item.texts) text.runs = cutter([text.runs], [saved])(text.runs);
    absence.assumed.addAll(saved);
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
      // What the undo brought back may have gone again by the time it arrives.
      (!!absence.isOwn || !wentByUndo(trail)) &&
      !trail.relatives.some((other) => mayReplace(other) && known.isSuccessor(other, trail))
    );
  }

  /** The update in which a client deleted a copy. */
  #sentWith(copy: Id): Sent | undefined {
    return this.batch.sent.find(({ deleted }) => deleted.has(copy));
  }

  /** The items that have come with no link, and those that share an id with one that has come back. */
  #unlinked(): T[] {
    const { batch } = this;
    const { trails, host } = this.context;
    const idIn = ({ map }: Trail): unknown => map?.get(host.idKey);
    const added = new Set<Trail>(batch.added);
    const returned = new Set([...batch.entered].filter((trail) => !added.has(trail)).map(idIn));
    const rivals =
      returned.size && !batch.isOwnEdit
        ? trails.filter((trail) => !trail.generation && returned.has(idIn(trail)))
        : [];
    // An item can arrive after its own copy, and must not be taken for a copy of that.
    const hasHeir = (trail: T): boolean =>
      trail.relatives.some((other) => other.descendsFrom(trail));
    return [...new Set([...batch.added, ...rivals])].filter(
      (trail) => trail.map && !isLinked(trail) && !hasHeir(trail),
    );
  }

  #infer(absences: Absence[], added: T[]): void {
    const { ledger, host } = this.context;
    if (this.batch.isOwnEdit || added[0].origin.client === ledger.doc.clientID) {
      if (absences.length) this.#link(absences, added, { again: [], neighbours: [] });
      return;
    }
    // A client's update that deletes nothing has copied nothing.
    if (this.batch.isSent && !this.batch.sent.length) return;
    const firsts = added.filter(({ generation, map }) => !generation && !isMarked(map!));
    if (!firsts.length) return;
    const namesakes = this.#kin.namesakes();
    const hasNamesake = ({ map }: T): boolean => namesakes.has(map!.get(host.idKey));
    const again = this.#kin.deletedAgain();
    const strangers = firsts.filter((trail) => !trail.depth && !hasNamesake(trail));
    const neighbours = [...new Set(strangers.flatMap((trail) => this.#kin.neighbours(trail)))];
    const hasParents = absences.length + again.length + neighbours.length > 0;
    const children = firsts.filter((trail) => hasParents || (!trail.depth && hasNamesake(trail)));
    if (children.length) this.#link(absences, children, { again, neighbours, namesakes });
  }

  #link(absences: Absence[], children: T[], { again, neighbours, namesakes }: Others): void {
    const { context } = this;
    const { ledger, host } = context;
    // Text that looks like a copy of what was deleted here could have been typed anew, unseen.
    const canRecall = !!namesakes && ![...this.batch.deletions.keys()].some(bringsCollected);
    const gone = new Map<Copy, Absence>(absences.map((absence) => [absence, absence]));
    const isChild = new Set<Trail>(children);
    const parents = new Map<Trail, Parent>();
    for (const copy of this.#inListOrder([...absences, ...again]))
      parents.set(copy.trail, this.#parentOf(copy, gone.get(copy), canRecall));
    const dying = new Set(parents.values());
    const parentFor = (trail: Trail): Parent => {
      if (!parents.has(trail))
        parents.set(trail, this.#parentOf(this.#kin.copyOf(trail), undefined, canRecall));
      return parents.get(trail)!;
    };
    const relativesOf = (id: unknown): Parent[] => {
      const namesake = namesakes?.get(id);
      const relatives = (namesake ? this.#kin.relativesOf(namesake, id) : [])
        .filter((trail) => !isChild.has(trail) && !this.batch.left.has(trail as T))
        .map((trail) => this.#kin.copyOf(trail));
      return this.#inListOrder(relatives).map((copy) =>
        this.#parentOf(copy, undefined, canRecall && copy.item.entry(host.idKey)?.value === id),
      );
    };
    const inference = new Inference(
      context,
      dying,
      new Set(this.#inListOrder(children.map((trail) => childOf(context, trail)))),
      {
        relativesOf,
        neighbours: neighbours.map((trail) =>
          this.#inListOrder(
            this.#kin
              .standIns(trail)
              .filter((other) => !isChild.has(other))
              .map(parentFor),
          ),
        ),
        awaited: [...pendingDeletions(ledger.doc)],
      },
    );
    for (const draft of inference.links()) ledger.defer(draft);
  }

  /** The texts of a split or a merge are joined in the order of the list, not that of the edits. */
  #inListOrder<C extends Copy>(copies: C[]): C[] {
    if (copies.length < 2) return copies;
    const indexes = new Map<object | undefined, number>();
    forEachNested(this.context.array, (map) => indexes.set(map, indexes.size));
    const indexOf = ({ item }: C): number => indexes.get(item.type) ?? 0;
    return copies.sort((a, b) => indexOf(a) - indexOf(b));
  }

  /** Whether a client may have copied another's copy, which came and went in the same change. */
  #isSecondHand(client: number): boolean {
    return [...this.batch.writersOfGone(this.context.array)].some((writer) => writer !== client);
  }

  /** With `absence`, it went together with the coming of its possible copies. */
  #parentOf(copy: Copy, absence: Absence | undefined, canRecall: boolean): Parent {
    if (absence?.isOwn) return ownParent(absence);
    const sent = absence && this.#sentWith(absence.id);
    const sight = absence && sightIn(absence, sent);
    const saw: Parent['saw'] = (run, client) => {
      if (!sight) return undefined;
      const isOwnTyping = run.at?.client === client && !this.#isSecondHand(client);
      return sight(run) ?? (isOwnTyping || undefined);
    };
    // The copier may have had typing that has only just arrived here.
    if (!absence) for (const { remains = [] } of copy.trail.relatives) absorb(copy, remains);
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
