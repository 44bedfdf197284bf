import type { AnnotationRange } from '@ydocs/annotations';
import * as Y from 'yjs';
import type { Model } from '../session.js';

/** Holds a place through edits and cell moves. The result tells where it is now, or null. */
export function holdPlace(
  { sharedTexts, ydoc }: Model,
  part: string | undefined,
  index: number,
  side: 'before' | 'after',
): () => { part?: string; index: number } | null {
  const texts = sharedTexts!;
  // A place sticks to the character before it, or to the one after.
  const assoc = side === 'before' ? -1 : 0;
  if (texts.createPosition) {
    const position = texts.createPosition(part, index, assoc);
    return () => texts.resolvePosition!(position);
  }
  const position = Y.createRelativePositionFromTypeIndex(texts.get(part)!, index, assoc);
  return () => Y.createAbsolutePositionFromRelativePosition(position, ydoc);
}

/** The same for a range, which does not grow at its ends. */
export function holdRange(model: Model, range: AnnotationRange): () => AnnotationRange | null {
  const findStart = holdPlace(model, range.part, range.start, 'after');
  const findEnd = holdPlace(model, range.part, range.end, 'before');
  return () => {
    const start = findStart();
    const end = findEnd();
    if (!start || !end) return null;
    const isGone = range.start < range.end && start.index >= end.index;
    return isGone
      ? null
      : { part: end.part, start: Math.min(start.index, end.index), end: end.index };
  };
}
