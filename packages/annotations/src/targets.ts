// Targets and ranges as callers see them.
import { isObject, wrongType } from '@ydocs/base/internal';
import { checkIndex, checkText } from '@ydocs/core/internal';
import { pin, pinOutput, wholeOf, type Anchor, type TextSpot } from './anchors/anchor.js';
import type { Location } from './anchors/locator.js';
import { describeOutput, outputsOf } from './anchors/outputs.js';
import { widen } from './anchors/quote.js';
import type { Texts } from './anchors/texts.js';
import type { AnnotationRange, AnnotationTarget } from './api.js';

/** The text that a target selects. With no range it is all of its part. */
export function spotOf(texts: Texts, target: AnnotationTarget): TextSpot {
  if (!isObject(target as unknown)) throw wrongType('target', 'an object', target);
  const { part, start, end, output } = target;
  if (output !== undefined) throw new TypeError('target.output: an output has no text to select');
  const view = texts.view(part === undefined ? part : checkText(part, 'target.part'));
  if (!view) {
    throw new RangeError(
      part === undefined
        ? 'target.part: required, because the document is not one text'
        : `target.part: the document has no text named ${JSON.stringify(part)}`,
    );
  }
  if (start === undefined && end === undefined) return wholeOf(view);
  checkIndex('target.start', start!, view.text.length);
  checkIndex('target.end', end!, view.text.length, start);
  return { view, ...widen(view.string, { start: start!, end: end! }) };
}

export function anchorFor(texts: Texts, target: AnnotationTarget): Anchor {
  if (!isObject(target as unknown)) throw wrongType('target', 'an object', target);
  const { part, start, end, output } = target;
  const isRange = (start ?? end) !== undefined;
  if (output === undefined)
    return isRange || part !== undefined ? pin(texts, spotOf(texts, target), isRange) : {};
  // The range of a thread on an output is a target again.
  if (start || end)
    throw new TypeError('target.output: a thread is on a whole output, so give no start or end');
  const { view } = spotOf(texts, { part });
  const { length } = outputsOf(view);
  checkIndex('target.output', output, length, 0, length - 1);
  return pinOutput(texts, view, describeOutput(view, output));
}

export function rangeOf({ view, start, end, output }: Location): AnnotationRange {
  if (view?.part === undefined) return { start, end };
  return { part: view.part, start, end, ...(output !== undefined && { output }) };
}
