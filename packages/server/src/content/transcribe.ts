// Turns a model into a file, and merges a file into it. This is the slow part of a room's work, and
// it touches nothing but the model, so it can run on a copy in another thread.
import { kinshipOf } from '@ydocs/base/node';
import { equalJSON, type DocumentType } from '@ydocs/core';
import { hashOf } from '../disk/files.js';
import { deltaFor, type Base, type Draft } from './base.js';
import { checkMerge } from './check-merge.js';
import type { Model } from './model.js';

/** A file that has kept less of its base than this may be another document. */
const MIN_KEPT = 0.25;

export interface Merged {
  /** After a conflict: the content before the merge, if it could be written. */
  conflict?: { ours?: Uint8Array };
  /** For the new base. */
  clean?: string;
  delta?: Uint8Array;
  isUnrelated: boolean;
}

function write(type: DocumentType, model: Model, like: Uint8Array): Draft {
  const bytes = type.write(model.getSource(), { like });
  return { bytes, hash: hashOf(bytes) };
}

const isSaved = ({ hash }: Draft, base: Base): boolean => hash === base.hash || hash === base.clean;

/** The hash of what the model writes, while it holds just what is in the file. */
export function cleanHashOf(
  type: DocumentType,
  model: Model,
  file: Uint8Array,
): string | undefined {
  try {
    return write(type, model, file).hash;
  } catch {
    // The next save reports it.
    return undefined;
  }
}

/** The content, if the file lacks any of it or `always` is set. Throws if the type cannot write it. */
export function draftOf(
  type: DocumentType,
  model: Model,
  base: Base,
  always: boolean,
): Draft | undefined {
  const draft = write(type, model, base.bytes);
  if (isSaved(draft, base) && !always) return undefined;
  return { ...draft, delta: deltaFor(base, draft.bytes) };
}

export function mergeContent(
  type: DocumentType,
  model: Model,
  base: unknown,
  theirs: unknown,
): boolean {
  if (!equalJSON(base, theirs)) checkMerge(type, model, theirs);
  return model.merge(base, theirs).length > 0;
}

/** Takes in a file that has changed. Throws, with nothing changed, if it is unusable. */
export function mergeFile(type: DocumentType, model: Model, base: Base, bytes: Uint8Array): Merged {
  const fault = bytes.length ? undefined : type.validateFile?.(bytes).issues[0];
  if (fault) throw new Error(fault.message);
  const theirs = type.read(bytes).content;
  let ours: Draft | undefined;
  try {
    ours = write(type, model, base.bytes);
  } catch {
    // Content that cannot be written can still be merged into, and stays in the history.
  }
  const wasClean = !!ours && isSaved(ours, base);
  const was = wasClean ? model.getSource() : type.read(base.bytes).content;
  const hasConflicts = mergeContent(type, model, was, theirs);
  const { kept, isTelling } = kinshipOf(base.bytes, bytes);
  return {
    conflict: hasConflicts ? { ours: ours?.bytes } : undefined,
    clean: wasClean ? cleanHashOf(type, model, bytes) : undefined,
    delta: deltaFor(base, bytes),
    isUnrelated: isTelling && kept < MIN_KEPT,
  };
}
