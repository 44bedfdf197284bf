import { hasArrived, isContentRoot } from '@ydocs/core/internal';
import type { Step } from '@ydocs/store';
import * as Y from 'yjs';

/** A document rebuilt from its history, which can be stepped back and forth. */
export class Timeline {
  readonly doc = new Y.Doc();
  /** One for each step, in seconds since the epoch. */
  readonly timestamps: number[] = [];
  readonly #manager: Y.UndoManager;

  /** It begins where the client `since` first writes, if that is given. */
  constructor(steps: Step[], roots: Iterable<string>, since?: number) {
    // The undo manager needs roots that emit events, and does not mind of which type.
    const scope = [...roots].filter(isContentRoot).map((root) => this.doc.getMap(root));
    this.#manager = new Y.UndoManager(scope, {
      doc: this.doc,
      captureTimeout: 0,
      trackedOrigins: new Set([this]),
      ignoreRemoteMapChanges: true,
    });
    for (const { update, time } of steps) {
      const isBefore = since !== undefined && !hasArrived(this.doc, { client: since, clock: 0 });
      if (isBefore) {
        this.#manager.clear();
        this.timestamps.length = 0;
      }
      Y.applyUpdate(this.doc, update, this);
      if (this.#manager.undoStack.length > this.timestamps.length)
        this.timestamps.push(time / 1000);
    }
    // The first load is never undone.
    this.#manager.undoStack.shift();
  }

  /** Returns whether there was any step to take. */
  move(action: 'undo' | 'redo', steps: number): boolean {
    let taken = 0;
    while (taken < steps && this.#manager[action]()) taken++;
    return taken > 0;
  }

  /** Makes the present position final. */
  settle(): void {
    this.#manager.clear();
  }
}
