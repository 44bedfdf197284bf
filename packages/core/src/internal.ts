// Shared by the ydocs packages, which pin each other's versions. Not public API.
export { setText } from './assign.js';
export { arrayDelta } from './array-delta.js';
export { createAwareness } from './awareness.js';
export { isOwnClient, writeOnce } from './derived.js';
export { diffLists, isHighSurrogate, isLowSurrogate } from './diff.js';
export { History, type HistoryDelegate, type Step } from './history.js';
export { IdSet, searchRanges, type Id, type IdRange } from './ids.js';
export {
  checkEntry,
  checkIndex,
  clampIndex,
  clampRange,
  copyJSON,
  copyObject,
  equalJSON,
  readJSON,
  sortKeys,
} from './json.js';
export { hash } from './lineage.js';
export { describeChanges, mapChanges, restate, setEntries } from './map.js';
export { mergeJSON, mergeLists } from './merge.js';
export type { Alignment } from './rescue/align.js';
export { REPAIR, type Host } from './rescue/context.js';
export { itemAround } from './rescue/deletions.js';
export { IdMap } from './rescue/id-map.js';
export { Positions } from './rescue/positions.js';
export { keyOf, lastOf, rangeAt, splitBy, without } from './rescue/ranges.js';
export { Rescue } from './rescue/rescue.js';
export { byName, cutter, idsOf, traceOf, type Run } from './rescue/runs.js';
export { applySent } from './rescue/salvage.js';
export { flatten, Snapshot } from './rescue/snapshot.js';
export { strandedEdits } from './rescue/stranded-edits.js';
export { Trail } from './rescue/trail.js';
export { namePosition, resolvePosition } from './rescue/tree/positions.js';
export { TreeRescue } from './rescue/tree/rescue.js';
export { strandedInTree } from './rescue/tree/stranded.js';
export { TreeUndo } from './rescue/tree/undo.js';
export { longestRise } from './rise.js';
export { sliceDocument } from './slices.js';
export { textDelta, type TextCursor } from './text-delta.js';
export { checkText, setNewText, spliceText } from './text.js';
export { makesDirty, settleDirty, transact } from './transaction.js';
export { hasTrustedMerge, trustMerge } from './trust.js';
export { isContentRoot, mergeAll } from './updates.js';
export { partsOf } from './watch/parts.js';
export { holdOrder } from './watch/watch.js';
export {
  amend,
  charCodeAt,
  collectedUpdate,
  currentEntry,
  deletedBy,
  deleteRange,
  dropExitListener,
  dropPending,
  entriesOf,
  firstItem,
  forEachEntry,
  forEachNested,
  forEachSpan,
  hasArrived,
  hasPending,
  hasPendingItems,
  homeOf,
  idOf,
  insertAfter,
  insertAllAfter,
  insertedBy,
  insertedSince,
  isDeletedId,
  isGone,
  itemAt,
  keyInParent,
  lastIdIn,
  markRestored,
  nestedAt,
  nextId,
  observeDeep,
  predates,
  readUpdate,
  setEntry,
  spansOf,
  transactionOf,
  valueOf,
  visibleLength,
  writesOf,
  writtenAfter,
  type Decoded,
  type ListItem,
  type SharedList,
  type SharedType,
  type Span,
  type Write,
} from './yjs.js';
