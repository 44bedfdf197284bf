// What some writes have put into a document's texts.
import { forEachSpan, searchRanges, type IdSet } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { TextSpot } from './anchor.js';
import { occurrences } from './occurrences.js';
import { SEPARATOR, type Texts } from './texts.js';
import type { Placed, View } from './view.js';

const MAX_PLACES = 200;

/** Stretches of new text, joined so that one search covers them all. */
export class Runs {
  readonly #places: (Placed & { run: TextSpot })[] = [];
  #string = '';

  constructor(runs: TextSpot[]) {
    for (const run of runs) {
      this.#places.push({ clock: this.#string.length, len: run.end - run.start, run });
      this.#string += run.view.string.slice(run.start, run.end) + SEPARATOR;
    }
  }

  /** The first places that have a string, each as its run and an index in that run's text. */
  find(exact: string): { run: TextSpot; index: number }[] {
    return occurrences(this.#string, exact, MAX_PLACES).flatMap((at) => {
      const place = this.#places[searchRanges(this.#places, at)];
      return place ? { run: place.run, index: place.run.start + at - place.clock } : [];
    });
  }
}

/** Both functions work their answer out once, when first asked. It is valid until the next edit. */
export interface Edit {
  written: IdSet;
  /** The texts that it has created. */
  made: () => View[];
  /** The stretches of new text. */
  runs: () => Runs;
}

export function editOf(texts: Texts, written: IdSet): Edit {
  let made: View[] | undefined;
  let runs: Runs | undefined;
  return {
    written,
    made: () => (made ??= texts.madeBy(written)),
    runs: () => (runs ??= new Runs(texts.runsOf(written))),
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
