/* eslint-disable @typescript-eslint/no-explicit-any -- the signatures of @jupyter/ydoc */
import type { JSONObject, JSONValue } from '@lumino/coreutils';
import type { IObservableDisposable } from '@lumino/disposable';
import type { ISignal } from '@lumino/signaling';
import type { Awareness } from 'y-protocols/awareness';
import type * as Y from 'yjs';

/** Who else has the document open, and where their cursors are. */
export type IAwareness = Awareness;

/** A change to a sequence, as steps from its start. */
export type Delta<T> = Array<{ insert?: T; delete?: number; retain?: number }>;

/** The keys of a map that changed, with their earlier values. */
export type MapChanges = Map<string, { action: 'add' | 'update' | 'delete'; oldValue: any }>;

/** The keys of a map that changed, with their earlier and current values. */
export type MapChange = Map<
  string,
  { action: 'add' | 'update' | 'delete'; oldValue: any; newValue: any }
>;

/** What happened to a key. */
export type MapChangeType = 'add' | 'remove' | 'change';

/** A change to one key. */
export interface IMapChange<T = any> {
  /** What happened. */
  type: MapChangeType;
  /** Where it happened. */
  key: string;
  /** Absent for an addition. */
  oldValue?: T;
  /** Absent for a removal. */
  newValue?: T;
}

/** A change to one key of a document's state. */
export type StateChange<T> = {
  /** The key. */
  name: string;
  /** Absent if the key is new. */
  oldValue?: T;
  /** Absent if the key was deleted. */
  newValue?: T;
};

/** What every document can report. */
export type DocumentChange = {
  /** The keys of the state that changed. */
  stateChange?: StateChange<any>[];
};

/** What every text can report. */
export type SourceChange = {
  /** The edit, in UTF-16 units. */
  sourceChange?: Delta<string>;
};

/** Transactions and undo, common to documents and cells. */
export interface ISharedBase extends IObservableDisposable {
  /** Reverts the last local step, and returns whether there was one. */
  undo(): boolean;
  /** Repeats the last undone step, and returns whether there was one. */
  redo(): boolean;
  /** Whether a step is there to revert. */
  canUndo(): boolean;
  /** Whether a step is there to repeat. */
  canRedo(): boolean;
  /** Forgets every step. */
  clearUndoHistory(): void;
  /** Groups the edits of `f` into one update. `origin` applies only if it is not undoable. */
  transact(f: () => void, undoable?: boolean, origin?: any): void;
}

/** What a document has besides its content. */
export interface ISharedDocumentBase extends ISharedBase {
  /** The version of the model's layout in Yjs. */
  readonly version: string;
  /** A copy of the shared facts that are not saved, such as `path` and `hash`. */
  readonly state: JSONObject;
  /** Whether there are unsaved edits. */
  dirty: boolean;
  /** The presence of the people who have it open. */
  readonly awareness: IAwareness;
  /** A copy of one value of the state. */
  getState(key: string): JSONValue | undefined;
  /** Writes one value of the state, if it differs. */
  setState(key: string, value: JSONValue): void;
  /** Emitted after each local or remote change. */
  readonly changed: ISignal<this, DocumentChange>;
}

/** A document whose content is text or JSON. */
export interface ISharedDocument extends ISharedDocumentBase {
  /** A copy of the content. */
  getSource(): string | JSONValue;
  /** Replaces the content. */
  setSource(value: string | JSONValue): void;
}

/** A text that merges by character. Positions count UTF-16 units. */
export interface ISharedText extends ISharedBase {
  /** Emitted after each local or remote change. */
  readonly changed: ISignal<this, SourceChange>;
  /** The text. */
  source: string;
  /** The text. */
  getSource(): string;
  /** Makes the text equal to `value` by a minimal change. */
  setSource(value: string): void;
  /** Replaces `[start, end)` with `value`. */
  updateSource(start: number, end: number, value?: string): void;
}

/** What an editor binding needs of a text. */
export interface IYText extends ISharedText {
  /** The live text. Local edits to it are signalled, undoable and mark the document dirty. */
  readonly ysource: Y.Text;
  /** The presence of the people who have it open. */
  readonly awareness: Awareness | null;
  /** The history that edits to the text go to. */
  readonly undoManager: Y.UndoManager | null;
}

/** What a file, a notebook and a cell take in order to run under JupyterLab. */
export interface JupyterLabOptions {
  /**
   * Behaves as `@jupyter/ydoc` does where JupyterLab relies on that. A notebook's `cells` change only
   * when `cellsChange` is emitted, and an index that is out of range is clamped instead of refused.
   * A deleted cell has no id, unless another has taken it.
   */
  jupyterLabMode?: boolean;
}
