import type { DocumentChange, YDocument } from '@ydocs/core';
import type * as Y from 'yjs';

export type Model = YDocument<DocumentChange, unknown>;

/**
 * One of a document's texts, whichever `Y.Text` holds it now. A cell goes by its id. A text in a list
 * goes by a position in it, since its pointer names another once the indexes have shifted.
 */
export class Part {
  #name?: string;
  #position?: Y.RelativePosition;

  constructor(
    private readonly document: Model,
    name: string | undefined,
  ) {
    this.#name = name;
  }

  /** Its name now, or the last that it had. */
  get name(): string | undefined {
    this.find();
    return this.#name;
  }

  find(): Y.Text | undefined {
    if (this.document.isDisposed) return undefined;
    const texts = this.document.sharedTexts!;
    if (this.#position) {
      const place = texts.resolvePosition!(this.#position);
      if (!place) return undefined;
      this.#name = place.part;
    }
    const text = texts.get(this.#name);
    const isInList = /^\/(.*\/)?\d+(\/|$)/.test(this.#name ?? '');
    if (text && isInList) this.#position ??= texts.createPosition?.(this.#name, 0, -1);
    return text;
  }
}
