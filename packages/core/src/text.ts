import { wrongType } from '@ydocs/base/internal';
import * as Y from 'yjs';
import type { Delta } from './api.js';
import { diffText, isHighSurrogate, isLowSurrogate } from './diff.js';
import { checkIndex } from './json.js';
import { charCodeAt, insertAfter, setEntry } from './yjs.js';

/** Checks a caller's text, and returns it as peers will receive it. */
export function checkText(value: unknown, path: string): string {
  if (typeof value !== 'string') throw wrongType(path, 'a string', value);
  return value.toWellFormed();
}

/** Puts a new text under a key, inside an open transaction. Faster than `new Y.Text(value)`. */
export function setNewText(map: Y.Map<unknown>, key: string, value: string): Y.Text {
  const text = setEntry(map, key, new Y.Text());
  if (value) insertAfter(text, null, value);
  return text;
}

/** Makes a text equal to a well-formed string by a minimal change. */
export function setText(text: Y.Text, value: string): void {
  const delta: Delta<string> = [];
  let done = 0;
  for (const { start, end, from, to } of diffText(text.toString(), value)) {
    if (start > done) delta.push({ retain: start - done });
    if (end > start) delta.push({ delete: end - start });
    if (to > from) delta.push({ insert: value.slice(from, to) });
    done = end;
  }
  if (delta.length) text.applyDelta(delta);
}

/** Replaces a range, after checking it and moving its ends out of any surrogate pair. */
export function spliceText(text: Y.Text, start: number, end: number, value: string): void {
  const { length } = text;
  checkIndex('start', start, length);
  checkIndex('end', end, length, start);
  if (typeof value !== 'string') throw wrongType('value', 'a string', value);
  const splits = (index: number): boolean =>
    index > 0 && index < length && isLowSurrogate(charCodeAt(text, index));
  const unit = (index: number): string => String.fromCharCode(charCodeAt(text, index));
  if (start === end) {
    if (splits(start)) start = ++end;
  } else {
    // A caller that diffs by UTF-16 unit replaces half of a pair; keep the other half for it.
    if (splits(start)) {
      start--;
      if (isLowSurrogate(value.charCodeAt(0))) value = unit(start) + value;
    }
    if (splits(end)) {
      if (isHighSurrogate(value.charCodeAt(value.length - 1))) value += unit(end);
      end++;
    }
  }
  // Inserting first leaves a cursor at the range's end after the new text.
  text.insert(start, value.toWellFormed());
  text.delete(start + value.length, end - start);
}
