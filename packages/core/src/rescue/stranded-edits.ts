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
  const { ledger } = rescue;
  const { losses } = rescue.agenda;
  const entries = Array.from(losses, ([trail, { id, names, text }]): StrandedEdit => {
    const { origin } = trail;
    const restore = (home: Trail): void => {
      rescue.restore(home as T);
      rescue.sync();
    };
    return {
      id,
      text,
      restore() {
        const home = losses.get(trail)?.home;
        if (home?.absence) edit(() => restore(home), true);
      },
      dismiss() {
        // Only this text: more may have been stranded since the person saw it.
        if (losses.has(trail))
          edit(
            () => ledger.write({ kind: 'dismissed', copy: origin, origin, names: [...names] }),
            false,
          );
      },
    };
  });
  return freezeList(entries, previous);
}

/** Sorts stranded edits by id. Each that is as in `previous` stays the same object, and so does the list. */
export function freezeList(
  current: StrandedEdit[],
  previous: readonly StrandedEdit[],
): readonly StrandedEdit[] {
  const known = new Map(previous.map((entry) => [entry.id, entry]));
  const entries = current
    .map((entry) =>
      known.get(entry.id)?.text === entry.text ? known.get(entry.id)! : Object.freeze(entry),
    )
    .sort((a, b) => (a.id < b.id ? -1 : 1));
  const isSame =
    entries.length === previous.length && entries.every((entry, i) => entry === previous[i]);
  return isSame ? previous : Object.freeze(entries);
}
