import type { Agent, Issue } from '@ydocs/schema';

/** A name, an IRI, or a W3C agent. */
export type Creator = string | Agent;

/** What to annotate: the document, a part, a cell's output, or `[start, end)` of a text in UTF-16 units. */
export interface AnnotationTarget {
  /** A cell's id or a field's JSON Pointer. A file has none. */
  part?: string;
  /** Given with `end`, or not at all. */
  start?: number;
  /** Equal to `start` for a point between two characters. */
  end?: number;
  /** The index of one of the cell's outputs. It goes with `part`, and with no range. */
  output?: number;
}

/** Where a thread is now, in UTF-16 units. */
export interface AnnotationRange {
  /** A cell's id or a field's JSON Pointer. A file has none. */
  part?: string;
  /** The first unit. */
  start: number;
  /** The unit after the last. */
  end: number;
  /** Present if it is on one of the cell's outputs. `start` and `end` are then 0. */
  output?: number;
}

/** What has become of a proposed change. */
export type SuggestionStatus = 'open' | 'accepted' | 'rejected';

/** `resolved` if someone said so; else the outcome of its suggestions, once all have one. */
export type AnnotationStatus = SuggestionStatus | 'resolved';

/** What it takes to write a comment. */
export interface CommentOptions {
  /** Plain text. */
  body: string;
  /** Who wrote it. */
  creator?: Creator;
}

/** What it takes to propose a change. */
export interface SuggestionOptions {
  /** The text to put in place of the range; empty to delete it. */
  replacement: string;
  /** Who proposes it. */
  creator?: Creator;
}

/** One comment or suggestion of a thread. */
export interface Entry {
  /** An IRI. */
  id: string;
  /** `commenting`, `editing` for a suggestion, or what an imported body had. */
  purpose: string;
  /** The comment or the replacement. Absent if an imported body is not text. */
  value?: string;
  /** The first of its creators. */
  creator?: Agent;
  /** When it was written, in ISO 8601. */
  created?: string;
  /** When it was last edited. */
  modified?: string;
  /** For a suggestion, the text that its creator saw. */
  original?: string;
  /** Present exactly for suggestions. */
  status?: SuggestionStatus;
}

/** Conditions that a thread must all meet. A range matches what overlaps it, and a point what touches it. */
export interface AnnotationQuery extends AnnotationTarget {
  /** Its present status. */
  status?: AnnotationStatus;
  /** The id or the name of someone who wrote in it. */
  creator?: Creator;
  /** Whether its range is null. */
  orphaned?: boolean;
}

/** One thing that happened to a thread, here or on a peer. A range that only shifts is no change. */
export interface AnnotationChange {
  /** `lost` and `found` are about its anchor; `update` is about its entries or status. */
  type: 'add' | 'update' | 'delete' | 'lost' | 'found';
  /** The thread's IRI. */
  id: string;
}

/** How to read annotations in. */
export interface ImportOptions {
  /** Another IRI that targets use for this document. */
  source?: string;
  /** Leaves out the threads and entries that were deleted here. By default they come back. */
  skipDeleted?: boolean;
}

/** What an import did. */
export interface ImportResult {
  /** The threads that the input holds or replies to, new or not. */
  ids: string[];
  /** What was repaired, left out or not anchored, by its path in the input. */
  warnings: Issue[];
}
