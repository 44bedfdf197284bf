// The records in which a document holds its threads. docs/formats.md describes them.
import { YAnnotations } from '@ydocs/annotations';
import type { DocumentType } from '@ydocs/core';
import type * as Y from 'yjs';
import type { Model } from '../content/model.js';
import { hashOf } from '../disk/files.js';

export const THREADS = 'ydocs:annotations';

/** What a record's key says. `entry` is empty in one about a thread as a whole. */
export interface RecordKey {
  kind: string;
  thread: string;
  entry: string;
}

export function parseKey(key: string): RecordKey | undefined {
  try {
    const [, kind, thread, entry] = JSON.parse(key) as unknown[];
    const isKey = typeof kind === 'string' && typeof thread === 'string';
    return isKey ? { kind, thread, entry: String(entry) } : undefined;
  } catch {
    return undefined;
  }
}

/** Models write these by themselves, as they follow the text. */
export const isAutomatic = ({ kind }: RecordKey): boolean => kind === 'pin' || kind === 'void';

function recordsIn(doc: Y.Doc): [key: string, value: unknown][] {
  return doc.share.has(THREADS) ? [...doc.getMap(THREADS)] : [];
}

/** Changes when a person changes a thread, and not when its text moves. */
export function digestOfThreads(doc: Y.Doc): string {
  const records = recordsIn(doc).filter(([key]) => {
    const parsed = parseKey(key);
    return parsed && !isAutomatic(parsed);
  });
  return hashOf(records.map(String).sort().join('\n'));
}

/** Leaves no trace of any thread, so that an import can bring it again. */
export function dropThreads(doc: Y.Doc): void {
  if (doc.share.has(THREADS)) doc.getMap(THREADS).clear();
}

/**
 * Brings back the threads that have been dropped since `past`, which it changes. One that a person has
 * deleted has left a trace, and stays deleted. They go by their quotes, since the text has been replaced.
 */
export function restoreDroppedThreads(type: DocumentType, model: Model, past: Y.Doc): void {
  const known = new Set(recordsIn(model.ydoc).map(([key]) => parseKey(key)?.thread));
  for (const [key] of recordsIn(past))
    if (known.has(parseKey(key)?.thread)) past.getMap(THREADS).delete(key);
  if (!recordsIn(past).length) return;
  const old = type.create({ ydoc: past });
  const [from, to] = [old, model].map(
    (document) => new YAnnotations(document, { source: 'urn:ydocs:restored' }),
  );
  try {
    to.import(from.toJSON());
  } finally {
    for (const part of [from, to, old]) part.dispose();
  }
}
