// What a transaction did to a text, at a cost that does not grow with the text.
//
// A text is a linked list of items that do not know their index, so Yjs's `event.delta` walks all
// of it. We know which items changed, and need only the index of one of them. `locate` walks from
// that item in both directions at once, until it has met every changed item and one landmark whose
// index is known: the start of the text, its end, or the cursor, which is where the previous change
// was. While someone types, the cursor is the next item.
//
//     start                      cursor (index 40)   changed                           end
//       |-------- never visited --------|-- 3 wide --[ "x" ]-- 3 wide --|-- never visited --|
//                                        <----------- index 43 -------->
//
// Invariants:
//   - Every index and size is that of the text before the transaction, as in a delta.
//   - The cursor is right only if it has seen every change to its text. Whoever skips one drops it.
//   - The result equals `event.delta`, which is used whenever the shortcut does not apply.
import type * as Y from 'yjs';
import type { Delta } from './api.js';
import type { Id } from './ids.js';
import { changedItemsOf, charactersOf, visibleLength, type ListItem } from './yjs.js';

/** Where the last change to a text was. */
export interface TextCursor {
  id?: Id;
  index: number;
}

/** The changed items, each with the length that it had before. */
type Changes = Map<ListItem, number>;

/** The part of the list that holds all changes, and the index at which it starts. */
interface Stretch {
  first: ListItem;
  last: ListItem;
  index: number;
}

/** The same as `event.delta`. It moves the cursor to this change. */
export function textDelta(event: Y.YTextEvent, cursor: TextCursor = { index: 0 }): Delta<string> {
  const changes = changedItemsOf(event);
  if (!changes) {
    cursor.id = undefined;
    return event.delta as Delta<string>;
  }
  const stretch = locate(changes, event.target.length, cursor);
  cursor.id = stretch.first.id;
  cursor.index = stretch.index;
  return describe(stretch, changes);
}

function oldLengthOf(item: ListItem, changes: Changes): number {
  return changes.get(item) ?? visibleLength(item);
}

/** The old index of an item, if the cursor is in it. */
function indexByCursor(item: ListItem, changes: Changes, cursor: TextCursor): number | undefined {
  if (cursor.id?.client !== item.id.client) return undefined;
  const offset = cursor.id.clock - item.id.clock;
  if (offset < 0 || offset >= item.length) return undefined;
  return oldLengthOf(item, changes) ? cursor.index - offset : cursor.index;
}

function locate(changes: Changes, newLength: number, cursor: TextCursor): Stretch {
  let oldLength = newLength;
  changes.forEach((length, item) => {
    oldLength += length - visibleLength(item);
  });
  const [middle] = changes.keys();
  let middleIndex = indexByCursor(middle, changes, cursor);
  let unmet = changes.size - 1;
  let first = middle;
  let last = middle;
  // All three are measured from the start of `middle`.
  let walkedLeft = 0;
  let walkedRight = oldLengthOf(middle, changes);
  let distanceToFirst = 0;

  let { left, right } = middle;
  while (unmet > 0 || middleIndex === undefined) {
    if (left) {
      walkedLeft += oldLengthOf(left, changes);
      const index = indexByCursor(left, changes, cursor);
      if (index !== undefined) middleIndex ??= index + walkedLeft;
      if (changes.has(left)) {
        first = left;
        distanceToFirst = walkedLeft;
        unmet--;
      }
      left = left.left;
    } else {
      middleIndex = walkedLeft;
    }
    if (right) {
      const index = indexByCursor(right, changes, cursor);
      if (index !== undefined) middleIndex ??= index - walkedRight;
      walkedRight += oldLengthOf(right, changes);
      if (changes.has(right)) {
        last = right;
        unmet--;
      }
      right = right.right;
    } else {
      middleIndex = oldLength - walkedRight;
    }
  }
  return { first, last, index: middleIndex - distanceToFirst };
}

function describe({ first, last, index }: Stretch, changes: Changes): Delta<string> {
  const delta: Delta<string> = index ? [{ retain: index }] : [];
  for (let item = first; item !== last.right; item = item.right!) {
    const step = delta.at(-1);
    const length = oldLengthOf(item, changes);
    if (length) {
      const kind = item.deleted ? 'delete' : 'retain';
      if (step?.[kind]) step[kind] += length;
      else delta.push({ [kind]: length });
    } else if (!item.deleted) {
      if (step?.insert) step.insert += charactersOf(item);
      else delta.push({ insert: charactersOf(item) });
    }
  }
  if (delta.at(-1)?.retain) delta.pop();
  return delta;
}
