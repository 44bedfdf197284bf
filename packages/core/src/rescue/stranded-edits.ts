import { homeOf, idOf } from '../yjs.js';
import type { Rescue } from './rescue.js';
import type { Trail } from './trail.js';

/** Typing whose place was deleted by someone who had not seen it. */
export interface StrandedEdit {
  /** The same on every replica, and after a reload. */
  readonly id: string;
  /** What was typed. Pieces that did not stand together are on lines of their own. */
  readonly text: string;
  /** Brings back what was deleted, with the typing in it. Does nothing once it is no longer stranded. */
  restore(): void;
  /** Discards the typing, for everybody. */
  dismiss(): void;
}

/** Runs a change in a transaction of the model's. If it `isEdit`, it is undoable and must be saved. */
export type Editor = (change: () => void, isEdit: boolean) => void;

/** The stranded edits of a list, by id. If none has changed since `previous`, that is returned. */
export function strandedEdits<T extends Trail>(
  rescue: Rescue<T>,
  previous: readonly StrandedEdit[],
  edit: Editor,
): readonly StrandedEdit[] {
  const { array, ledger } = rescue;
  const { losses } = rescue.agenda;
  const known = new Map(previous.map((entry) => [entry.id, entry]));
  const entries = Array.from(losses, ([trail, { names, text }]): StrandedEdit => {
    const old = known.get(trail.key);
    if (old?.text === text) return old;
    const { origin } = trail;
    const { id: copy } = trail.absence!;
    const restore = (): void => {
      const last = rescue.trails.at(-1)?.map;
      const place = trail.absence!.id;
      const isInList = homeOf(ledger.doc, place).parent === array;
      rescue.place(trail as T, isInList ? place : ((last && idOf(last)) ?? null));
      rescue.sync();
    };
    return Object.freeze({
      id: trail.key,
      text,
      restore() {
        if (losses.has(trail) && trail.absence) edit(restore, true);
      },
      dismiss() {
        // Only this text: more may have been stranded since the person saw it.
        if (losses.has(trail))
          edit(() => ledger.write({ kind: 'dismissed', copy, origin, names: [...names] }), false);
      },
    });
  }).sort((a, b) => (a.id < b.id ? -1 : 1));
  const isSame =
    entries.length === previous.length && entries.every((entry, i) => entry === previous[i]);
  return isSame ? previous : Object.freeze(entries);
}
