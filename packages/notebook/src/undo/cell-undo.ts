import {
  flatten,
  IdSet,
  isOwnClient,
  transactionOf,
  type HistoryDelegate,
  type IdMap,
  type Rescue,
  type Run,
  type Step,
} from '@ydocs/core/internal';
import type * as Y from 'yjs';
import type { CellTrail } from '../cell-trail.js';
import { fieldChange, revertFields, type FieldChange } from './fields.js';
import { addPlacement, type Entry, type Journal, type Placement } from './journal.js';
import { revertText, type TextEdits } from './text.js';

/** What undo needs of the cell list. */
export interface UndoTarget {
  readonly rescue: Rescue<CellTrail>;
  readonly journal: Journal;
  /** Leads from deleted text to the text that undo wrote for it. */
  readonly restored: IdMap<true>;
}

interface Edits {
  texts: Map<CellTrail, TextEdits>;
  placements: Map<CellTrail, Placement>;
  fields: [CellTrail, FieldChange][];
}

const steps = new WeakMap<Step, Edits>();

/**
 * Undoes changes to cells and to the list in whichever copy is current. Yjs would undo a move by
 * deleting the copy, with all that peers have typed in it, and would miss text that has moved.
 */
export class CellUndo implements HistoryDelegate {
  /** With `only`, it covers that cell and not the list. */
  constructor(
    private readonly list: UndoTarget,
    private readonly only?: CellTrail,
  ) {}

  record(step: Step, transaction: Y.Transaction): Entry['rest'] {
    if (!steps.has(step)) steps.set(step, { texts: new Map(), placements: new Map(), fields: [] });
    const { texts, placements, fields } = steps.get(step)!;
    const covers = (trail: CellTrail): boolean => !this.only || this.only === trail;
    const textOf = (trail: CellTrail): TextEdits => {
      if (!texts.has(trail)) texts.set(trail, { typed: new IdSet(), erased: [] });
      return texts.get(trail)!;
    };
    const entry = this.list.journal.read(transaction);
    entry.fields?.forEach((trail, map) => {
      if (covers(trail)) fields.push([trail, fieldChange(map, transaction, entry)]);
    });
    for (const [trail, range] of entry.typed) if (covers(trail)) textOf(trail).typed.add(range);
    for (const [trail, run] of entry.erased) if (covers(trail)) textOf(trail).erased.push(run);
    if (!this.only)
      entry.placements?.forEach((later, trail) => addPlacement(placements, trail, later));
    return entry.rest;
  }

  revert(step: Step, revertRest: () => boolean): boolean {
    const edits = steps.get(step);
    if (!edits) return revertRest();
    const { rescue, restored } = this.list;
    const { placements } = edits;
    const added = [...placements].flatMap(([trail, { was }]) => (!was && trail.map ? trail : []));
    const reshaped = added.filter((trail) => this.#forerunnersOf(trail, placements).length);
    let changed = false;
    const revertTexts = (): void => {
      for (const [trail, text] of edits.texts)
        if (revertText(rescue, restored, trail, text)) changed = true;
    };
    // Added cells go first, and whole, so that redo brings them back as they were.
    for (const trail of added) {
      if (reshaped.includes(trail) || this.#hasOthersWork(trail)) continue;
      rescue.remove(trail);
      changed = true;
    }
    if (revertRest()) changed = true;
    // What is left in a split or merged cell then goes on into the cells that come back.
    if (reshaped.length) revertTexts();
    for (const trail of reshaped) this.#removeReshaped(trail, placements);
    this.#noteReplaced(placements);
    for (const [trail, { was, deleted }] of placements) {
      // If a peer has since deleted the moved cell, or brought back the deleted one, that stands.
      if (was && deleted === !trail.map && rescue.place(trail, was)) changed = true;
    }
    if (placements.size) rescue.sync();
    if (!reshaped.length) revertTexts();
    for (const [{ map }, change] of edits.fields.reverse())
      if (map && revertFields(map, change)) changed = true;
    return changed || reshaped.length > 0;
  }

  /** The cells that a step deleted to make this one. */
  #forerunnersOf(trail: CellTrail, placements: Edits['placements']): CellTrail[] {
    return trail.relatives.filter((other) => {
      const { was, deleted } = placements.get(other) ?? {};
      return was && deleted && other.absence && this.list.rescue.known.isSuccessor(other, trail);
    });
  }

  /**
   * A cell that the step made may have been reshaped by a peer since. It counts as removed now, so that
   * redo makes it again. Or redo would just delete the cells that come back, with all their text.
   */
  #noteReplaced(placements: Edits['placements']): void {
    const { rescue, journal } = this.list;
    for (const [trail, { was, deleted }] of placements) {
      const { absence } = trail;
      if (was || deleted || !absence?.isReplaced) continue;
      if (!this.#forerunnersOf(trail, placements).length) continue;
      const entry = journal.entryOf(transactionOf(rescue.ledger.doc)!);
      entry.place(trail, { was: absence.id, deleted: true });
    }
  }

  #removeReshaped(trail: CellTrail, placements: Edits['placements']): void {
    const { rescue } = this.list;
    rescue.remove(trail);
    // What the step itself wrote, such as the line breaks of a merge, must not be rescued.
    const written =
      trail.depth && trail.firstWrite ? rescue.ledger.names.parts(trail.firstWrite) : [];
    for (const other of this.#forerunnersOf(trail, placements)) {
      if (trail.descendsFrom(other)) other.absence!.seen.addAll(written.filter(({ tag }) => !tag));
    }
  }

  #hasOthersWork(trail: CellTrail): boolean {
    const { ledger } = this.list.rescue;
    const isOthers = (run: Run): boolean =>
      !isOwnClient(ledger.doc, run.client) && !trail.returnedWith?.has(run);
    return flatten(trail.read(ledger).item.runs).some(isOthers);
  }
}
