// The thread in which a large notebook's shadow lives. See shadow.ts.
import { answerCalls } from '@ydocs/base/node';
import { dropPending, mergeAll, sliceDocument } from '@ydocs/core/internal';
import { notebookType } from '@ydocs/notebook/type';
import * as Y from 'yjs';
import type { Base, Draft } from './base.js';
import type { Model } from './model.js';
import { cleanHashOf, draftOf, mergeFile, type Merged } from './transcribe.js';

/** Some bytes, by a number. They come along only if this thread does not have them yet. */
export type Bytes = [id: number, bytes?: Uint8Array];

/** A base as it is sent. */
export interface SentBase extends Pick<Base, 'hash' | 'clean'> {
  bytes: Bytes;
  whole: Bytes;
}

/** A job's result, with the edits that it has made. */
export type Done<T> = [result: T, updates: Uint8Array[]];

const doc = new Y.Doc();
const made: Uint8Array[] = [];
let held = new Map<number, Uint8Array>();

/** Looks up some bytes, and forgets all others. */
function receive(...all: Bytes[]): Uint8Array[] {
  const earlier = held;
  held = new Map();
  for (const [id, bytes] of all) held.set(id, bytes ?? held.get(id) ?? earlier.get(id)!);
  return all.map(([id]) => held.get(id)!);
}

/** The model lasts for one job. One that saw the room's updates come in would repair them a second time. */
function withModel<T>(work: (model: Model) => T): Done<T> {
  const note = (update: Uint8Array): number => made.push(update);
  doc.on('update', note);
  const model = notebookType.create({ ydoc: doc });
  try {
    return [work(model), made.splice(0)];
  } finally {
    model.dispose();
    doc.off('update', note);
  }
}

const api = {
  apply(updates: Uint8Array[]): void {
    Y.transact(doc, () => updates.forEach((update) => Y.applyUpdate(doc, update)), null, false);
    // As the room does.
    dropPending(doc);
  },
  /** Makes a file the first load, and gives that with the file's clean hash. */
  initialize(file: Bytes): [update: Uint8Array, clean: string | undefined] {
    const [bytes] = receive(file);
    const [clean, updates] = withModel((model) => {
      model.initialize(notebookType.read(bytes).content);
      return cleanHashOf(notebookType, model, bytes);
    });
    return [updates.length === 1 ? updates[0] : mergeAll(updates), clean];
  },
  slices: (): Uint8Array[] => sliceDocument(doc),
  answer: (vector: Uint8Array): Uint8Array => Y.encodeStateAsUpdate(doc, vector),
  /** Keeps a copy of the draft under `id`, since that will be the next base. */
  draft(base: SentBase, always: boolean, id: number): Done<Draft | undefined> {
    const [bytes, whole] = receive(base.bytes, base.whole);
    return withModel((model) => {
      const draft = draftOf(notebookType, model, { ...base, bytes, whole }, always);
      if (draft) held.set(id, new Uint8Array(draft.bytes));
      return draft;
    });
  },
  merge(base: SentBase, file: Bytes): Done<Merged> {
    const [bytes, whole, found] = receive(base.bytes, base.whole, file);
    return withModel((model) => mergeFile(notebookType, model, { ...base, bytes, whole }, found));
  },
};

export type ShadowApi = typeof api;

answerCalls(api);
