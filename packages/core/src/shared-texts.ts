import type * as Y from 'yjs';

/**
 * The texts of a document, for code that works on any model, such as annotations. A model offers
 * them as its `sharedTexts` property. A part is a cell's id or a field's JSON Pointer; a document
 * that is one text has none.
 */
export interface SharedTexts {
  /** The parts that there are now, in the document's order. */
  parts(): string[];
  /** A part's live text, or the document's if no part is given. */
  get(part?: string): Y.Text | undefined;
  /** Marks a place. Only a model that copies its texts needs it: by default Yjs's own is used. */
  createPosition?(part: string | undefined, index: number, assoc?: number): Y.RelativePosition;
  /** Where a marked place is now, or null if it is gone. It goes with `createPosition`. */
  resolvePosition?(position: Y.RelativePosition): { part?: string; index: number } | null;
}
