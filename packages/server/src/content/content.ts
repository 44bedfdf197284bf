import type { DocumentType } from '@ydocs/core';
import * as Y from 'yjs';
import type { Channel } from '../sync/channel.js';
import type { Base, Draft } from './base.js';
import { costOf, isNotebookType, LARGE } from './memory.js';
import type { Model } from './model.js';
import { Shadow } from './shadow.js';
import { draftOf, mergeFile, type Merged } from './transcribe.js';

/** A smaller file is never large. */
const MIN_LARGE_BYTES = 262_144;

/** A shadow for a file, if it is large and can have one. */
export function shadowFor(type: DocumentType, file: Uint8Array): Shadow | undefined {
  const isLarge =
    file.length >= MIN_LARGE_BYTES && isNotebookType(type) && costOf(type, file) >= LARGE;
  return isLarge ? Shadow.start() : undefined;
}

/** Does a room's reading and writing, on its model or in its shadow. One call at a time, apart from `answer`. */
export class Content {
  constructor(
    private readonly type: DocumentType,
    private readonly model: Model,
    private readonly channel: Channel,
    private shadow: Shadow | undefined,
  ) {}

  /** The content as of this call, if the file lacks any of it or `always` is set. */
  async draft(base: Base, always = false): Promise<Draft | undefined> {
    const shadow = this.#shadowFor(base.bytes);
    if (!shadow) return draftOf(this.type, this.model, base, always);
    const [draft, updates] = await shadow.draft(base, always);
    if (updates.length) this.channel.apply(updates);
    return draft;
  }

  /** `done` is called in the same run of code as the edit, so that what it stores shares that commit. */
  async merge(base: Base, file: Uint8Array, done: (merged: Merged) => void): Promise<void> {
    const { type, model, channel } = this;
    const shadow = this.#shadowFor(file.length > base.bytes.length ? file : base.bytes);
    if (!shadow) {
      done(channel.edit({ separate: true }, () => mergeFile(type, model, base, file)));
      return;
    }
    const [merged, updates] = await shadow.merge(base, file);
    channel.apply(updates, { separate: true });
    done(merged);
  }

  /** What a client lacks, if the shadow is to encode that. */
  answer(vector: Uint8Array): Promise<Uint8Array> | undefined {
    return this.shadow?.isAlive ? this.shadow.answer(vector) : undefined;
  }

  async close(): Promise<void> {
    await this.shadow?.stop();
  }

  /** A document can grow large while it is open, and a shadow can die. */
  #shadowFor(file: Uint8Array): Shadow | undefined {
    if (this.shadow?.isAlive) return this.shadow;
    void this.shadow?.stop();
    this.shadow = shadowFor(this.type, file);
    this.shadow?.add(Y.encodeStateAsUpdate(this.model.ydoc));
    this.shadow?.follow(this.model.ydoc);
    return this.shadow;
  }
}
