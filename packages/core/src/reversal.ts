// Two things that Yjs's undo does are losses: it deletes a type with all that others have written in
// it, and it leaves a map's key empty if a peer's value for it had lost against the undone one.
import * as Y from 'yjs';
import { isOwnClient } from './derived.js';
import { IdSet } from './ids.js';
import {
  entriesOf,
  forEachSpan,
  homeOf,
  spansOf,
  successorOf,
  type Reversal,
  type SharedType,
  type Span,
} from './yjs.js';

const typesIn = ({ content }: Span): SharedType[] =>
  Array.isArray(content)
    ? content.filter((value): value is SharedType => value instanceof Y.AbstractType)
    : [];

function hasOthersWork(type: SharedType): boolean {
  const spans = type instanceof Y.Map ? entriesOf(type).map(([, [span]]) => span) : spansOf(type);
  return spans.some(
    (span) =>
      !span.deleted && (!isOwnClient(type.doc!, span.client) || typesIn(span).some(hasOthersWork)),
  );
}

/** How to revert a step without those losses. */
export function planReversal(doc: Y.Doc, step: Reversal['step']): Reversal {
  const kept = new Set<object>();
  for (const range of new IdSet(step.insertions.clients)) {
    forEachSpan(doc, range, (span) => {
      for (const type of typesIn(span).map(successorOf))
        if (type && hasOthersWork(type)) kept.add(type);
    });
  }
  const deletions = new IdSet(step.deletions.clients);
  const skipped = new IdSet();
  const passed = new IdSet();
  const entries = new Map<object, Map<string, Span[]>>();
  for (const range of deletions) {
    forEachSpan(doc, range, (span, parent) => {
      if (!(parent instanceof Y.Map)) return;
      if (!entries.has(parent)) entries.set(parent, new Map(entriesOf(parent)));
      const [current, ...earlier] = entries.get(parent)!.get(homeOf(doc, span).key!) ?? [];
      if (!current || current.deleted || !isOwnClient(doc, current.client)) return;
      // Bringing the old value back would delete a type that is to stay.
      if (typesIn(current).some((type) => kept.has(type))) skipped.add(span);
      else passed.addAll(earlier);
    });
  }
  return {
    step: {
      ...step,
      deletions: new IdSet().addAll([...deletions].flatMap((range) => skipped.gaps(range))),
    },
    kept,
    passed,
  };
}
