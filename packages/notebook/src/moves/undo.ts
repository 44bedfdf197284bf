import {
  deleteRange,
  IdSet,
  insertAfter,
  markRestored,
  nextId,
  type HistoryDelegate,
  type Id,
  type IdRange,
  type Step,
} from '@ydocs/core/internal';
import type * as Y from 'yjs';
import { fieldChange, revertFields, type FieldChange } from './fields.js';
import { keyOf, lastOf, type IdMap } from './id-map.js';
import { addPlacement, type Entry, type Journal, type Placement } from './journal.js';
import { byName, cutter, type Run } from './runs.js';
import type { Trail } from './trail.js';

/** What undo needs of the cell list. */
export interface UndoTarget {
  readonly origins: IdMap<unknown>;
  readonly journal: Journal;
  /** Leads from deleted text to the text that undo wrote for it. */
  readonly restored: IdMap<true>;
  remove(trail: Trail): void;
  /** Moves a cell, or brings back a deleted one. Returns the new copy's id, if it made one. */
  place(trail: Trail, after: Id | null): Id | undefined;
  sync(): void;
}

interface TextEdits {
  typed: IdSet;
  erased: Run[];
}

const steps = new WeakMap<
  Step,
  {
    texts: Map<Trail, TextEdits>;
    placements: Map<Trail, Placement>;
    fields: [Trail, FieldChange][];
  }
>();

/**
 * Undoes changes to cells and to the list in whichever copy is current. Yjs would undo a move by
 * deleting the copy, with all that peers have typed in it, and would miss text that has moved.
 */
export class CellUndo implements HistoryDelegate {
  /** With `only`, it covers that cell and not the list. */
  constructor(
    private readonly list: UndoTarget,
    private readonly only?: Trail,
  ) {}

  record(step: Step, transaction: Y.Transaction): Entry['rest'] {
    let edits = steps.get(step);
    if (!edits) steps.set(step, (edits = { texts: new Map(), placements: new Map(), fields: [] }));
    const { texts, placements, fields } = edits;
    const textOf = (trail: Trail): TextEdits | undefined => {
      if (this.only && this.only !== trail) return undefined;
      if (!texts.has(trail)) texts.set(trail, { typed: new IdSet(), erased: [] });
      return texts.get(trail);
    };
    const entry = this.list.journal.entryOf(transaction);
    entry.fields?.forEach((trail, map) => {
      if (trail === (this.only ?? trail))
        fields.push([trail, fieldChange(map, transaction, entry)]);
    });
    for (const [trail, range] of entry.typed) textOf(trail)?.typed.add(range);
    for (const [trail, run] of entry.erased) textOf(trail)?.erased.push(run);
    if (!this.only)
      entry.placements?.forEach((later, trail) => addPlacement(placements, trail, later));
    return entry.rest;
  }

  revert(step: Step, revertRest: () => boolean): boolean {
    const edits = steps.get(step);
    if (!edits) return revertRest();
    const { list } = this;
    let changed = false;
    // Added cells go first, and whole, so that redo brings them back as they were.
    for (const [trail, { was }] of edits.placements) {
      if (was || !trail.map) continue;
      list.remove(trail);
      changed = true;
    }
    changed = revertRest() || changed;
    for (const [trail, { was, deleted }] of edits.placements) {
      // If a peer has since deleted the moved cell, or brought back the deleted one, that stands.
      if (was && deleted === !trail.map) changed = !!list.place(trail, was) || changed;
    }
    if (edits.placements.size) list.sync();
    for (const [trail, text] of edits.texts) changed = this.#revertText(trail, text) || changed;
    for (const [{ map }, change] of edits.fields.reverse())
      if (map && revertFields(map, change)) changed = true;
    return changed;
  }

  #revertText(trail: Trail, { typed, erased }: TextEdits): boolean {
    const { origins, restored } = this.list;
    const doomed: IdRange[] = [...typed];
    for (const range of doomed) {
      for (const part of restored.parts(range)) if (part.tag) doomed.push(part);
    }
    const source = trail.readSource(origins, doomed, erased);
    if (!source) return false;
    const doc = source.text.doc!;
    const toDelete = new IdSet().addAll(doomed);
    const toRestore = byName(cutter(source.runs)(erased));
    const current = byName(source.runs);
    const order: Run[] = [];
    let after: Id | null = null;
    let changed = false;
    for (const run of source.runs) {
      const here = run.at && { ...run.at, length: run.length };
      const value = toRestore.get(keyOf(run))?.value;
      if (here && run.visible) {
        if (toDelete.has(run)) {
          deleteRange(doc, here);
          changed = true;
        }
      } else if (value && !typed.has(run) && current.get(keyOf(run)) === run) {
        // Restored text gets a new name, so that it is replayed like any other typing.
        const copy = nextId(doc);
        after = insertAfter(source.text, after, value);
        restored.set(run, copy, true);
        if (here) markRestored(doc, here, copy);
        order.push({ ...copy, length: run.length, visible: false });
        changed = true;
      }
      order.push(run);
      if (here) after = lastOf(here);
    }
    if (source.past) source.past.rearrange(order);
    return changed;
  }
}
