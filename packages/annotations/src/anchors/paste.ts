// Tells whether newly written text is the passage that was cut from under a thread. A cut and a paste
// are two unrelated edits to Yjs, and so are the halves of a split or a merge that is made by hand.
import type { TextSpot } from './anchor.js';
import type { Runs } from './edit.js';
import type { Interval } from './quote.js';
import type { Sight } from './witnesses.js';

/** A passage this long is not written twice by chance. Nor are whole lines. */
const EVIDENCE = 24;

/** When a text was written: before the cut, by the very next edit, or later still. */
export type Timing = 'before' | 'next' | 'later';

function trim(text: string, { start, end }: Interval): Interval {
  while (start < end && /\s/.test(text[start])) start++;
  while (start < end && /\s/.test(text[end - 1])) end--;
  return { start, end };
}

const holds = (outer: Interval, inner: Interval): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

function isWholeLines(text: string, { start, end }: Interval): boolean {
  const lineStart = start && text.lastIndexOf('\n', start - 1) + 1;
  const lineEnd = text.indexOf('\n', end);
  return !(
    text.slice(lineStart, start) + text.slice(end, lineEnd < 0 ? undefined : lineEnd)
  ).trim();
}

/** Whether a written run is the cut, or a part of it, when offsets in the old text are `shift` less. */
function isPaste({ string, cut }: Sight, run: TextSpot, shift: number, timing: Timing): boolean {
  const text = run.view.string;
  const passage = trim(string, cut);
  const written = trim(text, run);
  const piece = { start: written.start - shift, end: written.end - shift };
  const isEqual = ({ start, end }: Interval): boolean =>
    text.startsWith(string.slice(start, end), start + shift);
  if (holds(passage, piece) && isEqual(piece)) {
    if (piece.end - piece.start >= EVIDENCE || isWholeLines(string, piece)) return true;
    return timing === 'next' && holds(piece, passage);
  }
  // A text that had the passage and more of its surroundings before the cut is a duplicate.
  const mayBeDuplicate =
    timing === 'before' && !holds(passage, trim(string, { start: 0, end: string.length }));
  return !mayBeDuplicate && passage.end - passage.start >= EVIDENCE && isEqual(passage);
}

/** The one place, in some written runs, to which a range has been pasted. */
export function pastedIn(runs: Runs[], sight: Sight, timing: Timing): TextSpot | undefined {
  const range = trim(sight.string, sight);
  const exact = sight.string.slice(range.start, range.end);
  if (!exact) return undefined;
  const spots = runs
    .flatMap((each) => each.find(exact))
    .flatMap(({ run, index }) => {
      const shift = index - range.start;
      const start = Math.max(run.start, sight.start + shift);
      const end = Math.min(run.end, sight.end + shift);
      return isPaste(sight, run, shift, timing) ? { view: run.view, start, end } : [];
    });
  return spots.length === 1 ? spots[0] : undefined;
}
