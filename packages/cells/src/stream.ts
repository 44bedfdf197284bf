// JupyterLab redraws a stream by UTF-16 unit, so it may cut or end one inside a surrogate pair. A
// shared text cannot hold half of a pair, so that half waits here for the text that follows it.
import { charCodeAt, isHighSurrogate, setEntry, spliceText } from '@ydocs/core/internal';
import type * as Y from 'yjs';

const PIECE = 16_384;

/** The half pair at the end of a stream, and the stream's length without it. */
const halves = new WeakMap<Y.Text, { half: string; length: number }>();

function takeHalf(stream: Y.Text): string {
  const waiting = halves.get(stream);
  halves.delete(stream);
  return waiting?.length === stream.length ? waiting.half : '';
}

/** Needs an open transaction. */
export function appendToStream(stream: Y.Text, text: string): void {
  const whole = takeHalf(stream) + text;
  const end = isHighSurrogate(whole.charCodeAt(whole.length - 1)) ? whole.length - 1 : whole.length;
  // Yjs joins consecutive appends into one item, and copies all of it to encode the next. Any
  // write in between starts a new item.
  if ((stream.length % PIECE) + end >= PIECE) {
    setEntry(stream.parent as Y.Map<unknown>, 'output_type', 'stream');
  }
  stream.insert(stream.length, whole.slice(0, end).toWellFormed());
  if (end < whole.length) halves.set(stream, { half: whole.slice(end), length: stream.length });
}

/** Removes all from `start` on. Needs an open transaction. */
export function cutStream(stream: Y.Text, start: number): void {
  if (start > stream.length) return;
  const last = start > 0 ? charCodeAt(stream, start - 1) : 0;
  spliceText(stream, start, stream.length, '');
  halves.delete(stream);
  if (isHighSurrogate(last))
    halves.set(stream, { half: String.fromCharCode(last), length: stream.length });
}
