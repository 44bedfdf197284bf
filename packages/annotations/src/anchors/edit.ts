// What some writes have put into a document's texts.
import { forEachSpan, type IdSet } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { TextSpot } from './anchor.js';
import type { Texts } from './texts.js';
import type { View } from './view.js';

/** Both functions work their answer out once, when first asked. It is valid until the next edit. */
export interface Edit {
  written: IdSet;
  /** The texts that it has created. */
  made: () => View[];
  /** The stretches of new text. */
  runs: () => TextSpot[];
}

export function editOf(texts: Texts, written: IdSet): Edit {
  let made: View[] | undefined;
  let runs: TextSpot[] | undefined;
  return {
    written,
    made: () => (made ??= texts.madeBy(written)),
    runs: () => (runs ??= texts.runsOf(written)),
  };
}

/** All the characters that were written, in no useful order, and whether a text was created. */
export function contentOf(doc: Y.Doc, written: IdSet): { text: string; hasNewPart: boolean } {
  let text = '';
  let hasNewPart = false;
  for (const range of written) {
    forEachSpan(doc, range, ({ content }) => {
      if (typeof content === 'string') text += content;
      else if (content?.[0] instanceof Y.Text) hasNewPart = true;
    });
  }
  return { text, hasNewPart };
}
