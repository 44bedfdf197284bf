// Carries content between a document and its file, in both directions.
//
// The base is the file as it was last merged or saved. The state says what is known of the file now:
//
//     state     means                              leaves by
//     unknown   it has to be read                  pull: to `same`, or to `refused` if it is unusable
//     same      it had the base's content          push: to `saving`; pull, once its stamp is new
//     refused   it could not be merged             pull, once its stamp is new; overwrite: to `saving`
//     saving    a save has begun                   its end: to `unknown`; after a crash, pull
//
// A pull in `saving` finds the old file, the new one, or after a save in place a mixture, which it
// writes over. What has been appended to that is kept, and anything else is an outside change. The pull
// fails while a former owner is still writing, or another room's save of the same file has not ended.
//
// Invariants:
//   - The base is stored in the same commit as the edit that makes the document hold it.
//   - `saving` is durable before the file is touched, and so is the content that is being written.
//   - A file is only written over while it has the stamp under which it was last read.
import type { BigIntStats } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describeError } from '@ydocs/base/internal';
import { rebase, type Base, type Draft } from '../content/base.js';
import type { Content } from '../content/content.js';
import { makeDelta } from '../content/delta.js';
import { costOf, Crowded } from '../content/memory.js';
import { cleanHashOf, mergeContent, type Merged } from '../content/transcribe.js';
import { identityFrom, readFile, stampOf, type Sighting } from '../disk/files.js';
import { saveFile } from '../disk/save.js';
import { checkUnlocked } from '../disk/write-lock.js';
import { textOf } from '../facts.js';
import { nameOf } from '../folder.js';
import { Busy, Obstacle, type Context } from './context.js';
import { HALF_SAVED, isHalfSaved, traceOfSave } from './half-saved.js';
import { unreadable, type Start } from './start.js';

/** How long a file must stay as it is before we take it that its writer has finished. */
const REST = 100;
/** The same for a file that seems cut short, and for an empty one. */
const CUT_REST = 1500;
const EMPTY_REST = 30_000;
/** How long another room's save may take before clients are told that they wait for it. */
const SAVE_TIME = 2000;
const ON_DISK = 'The file on disk';
const NOT_SAVING = { saving: null, writing: null, 'in-place': null };

type State =
  | { is: 'unknown' }
  /** Timestamps are coarse, so a second write is sure to show only if the first is not recent. */
  | { is: 'same'; stamp: string; isSure: boolean }
  | { is: 'refused'; stamp: string; obstacle: Obstacle }
  /** A save in place has `writing`: the new bytes, as a delta against the base's `whole`. */
  | { is: 'saving'; hash: string; writing?: Uint8Array };

const UNKNOWN: State = { is: 'unknown' };

export interface MirrorHooks {
  conflict(versions: { ours?: number; theirs: number }): void;
  /** The file has been deleted, and an unrelated one that has its name has been merged. */
  replaced(): void;
}

function startsWith(bytes: Uint8Array, start: Uint8Array): boolean {
  return !Buffer.compare(start, bytes.subarray(0, start.length));
}

/** Any part of a text is a valid text, so only its shape can hint that more is to come. */
function seemsCut(bytes: Uint8Array, base: Uint8Array): boolean {
  const hasLostLineEnd = base.at(-1) === 0x0a && bytes.at(-1) !== 0x0a;
  return bytes.length > 0 && (hasLostLineEnd || startsWith(base, bytes));
}

/** One call at a time. */
export class Mirror {
  #base!: Base;
  #state = UNKNOWN;
  /** Which file on disk had the base, if that is known. */
  #identity?: string;

  constructor(
    private readonly context: Context,
    private readonly content: Content,
    private readonly hooks: MirrorHooks,
  ) {}

  get hash(): string {
    return this.#base.hash;
  }

  /** Whether a save has begun whose end is not known, so that the file may not have the base. */
  get isInDoubt(): boolean {
    return this.#state.is === 'saving';
  }

  /** Finds the base. For a new room that is the file, which becomes its first load. */
  async load(path: string, { base, file, stored }: Start): Promise<void> {
    const { folder, key, document, channel } = this.context;
    if (base) {
      this.#base = base;
      const [hash, writing] = await Promise.all(
        ['saving', 'writing'].map((fact) => folder.store.getFact(nameOf(key), fact)),
      );
      if (hash) this.#state = { is: 'saving', hash: textOf(hash)!, writing };
      return;
    }
    try {
      const { content } = key.type.read(file!.bytes);
      // An imported history has no base, so the file wins.
      const adopt = (): boolean => mergeContent(key.type, document, document.getSource(), content);
      if (stored.length) channel.edit({ separate: true }, adopt);
      else document.initialize(content);
    } catch (cause) {
      throw unreadable(path, cause);
    }
    this.#rebase(file!, cleanHashOf(key.type, document, file!.bytes));
  }

  /** The content as of this call, if the file lacks any of it. Rejects if the type cannot write it. */
  unsaved(): Promise<Draft | undefined> {
    return this.content.draft(this.#base);
  }

  /** Whether the file is certainly where and as it was. */
  async isUntouched(path: string): Promise<boolean> {
    const state = this.#state;
    if (state.is !== 'same' || !state.isSure) return false;
    return state.stamp === (await stampOf(this.context.folder.file(path)));
  }

  /** Merges an outside change, if there is one. Throws unless the file may be written over. */
  async pull(path: string): Promise<void> {
    const file = this.context.folder.file(path);
    const state = this.#state;
    if (state.is === 'saving' && state.writing && this.context.claim.lease)
      await checkUnlocked(file);
    if (state.is === 'refused' && state.stamp === (await stampOf(file))) throw state.obstacle;
    const found = await this.#read(path).catch((error: unknown) => {
      throw new Obstacle('invalid-file', describeError(error));
    });
    if (!found) throw new Busy();
    if (state.is === 'saving') {
      const rest = this.#restOfSave(state, found);
      if (rest)
        return this.#write(path, rest.draft, found.stamp, rest.appended).then(() =>
          this.pull(path),
        );
    }
    if (found.hash !== this.#base.hash) await this.#takeIn(path, found);
    this.#state = { is: 'same', stamp: found.stamp, isSure: found.age >= REST };
    this.#identity = found.identity;
  }

  /** Writes a draft over the file that `pull` saw. */
  async push(path: string, draft: Draft): Promise<void> {
    if (this.#state.is !== 'same') throw new Busy();
    await this.#write(path, draft, this.#state.stamp);
  }

  /** Writes the content in spite of an obstacle. An invalid file is kept as a version. */
  async overwrite(path: string, obstacle: Obstacle): Promise<void> {
    const found = await this.#read(path);
    if (found && obstacle.code === 'missing')
      throw new Obstacle('missing', 'Another file has taken its place');
    if (found) await this.#keep(found.bytes, ON_DISK);
    await this.#write(path, (await this.content.draft(this.#base, true))!, found?.stamp);
    await this.pull(path);
  }

  /** Works out how far a save has come. Returns what to write if it has left the file half written. */
  #restOfSave(
    { hash, writing }: State & { is: 'saving' },
    found: Sighting,
  ): { draft: Draft; appended: Uint8Array } | undefined {
    if (found.hash === hash) {
      this.#rebase(found);
      return undefined;
    }
    const trace = writing && traceOfSave(found.bytes, this.#base, writing);
    if (trace) return { draft: { bytes: trace.bytes, hash }, appended: trace.appended };
    this.#giveUpSave();
    return undefined;
  }

  async #write(
    path: string,
    draft: Draft,
    stamp: string | undefined,
    appended?: Uint8Array,
  ): Promise<void> {
    const { folder } = this.context;
    const { fileBytes } = folder.settings.limits;
    if (draft.bytes.length > fileBytes)
      throw new Error(`The file would be over ${fileBytes} bytes`);
    const beforeInPlace = (): Promise<void> =>
      this.#beginSave(draft.hash, draft.delta ?? makeDelta(new Uint8Array(), draft.bytes));
    const isResumed = this.#state.is === 'saving' && this.#state.hash === draft.hash;
    if (!isResumed) await this.#beginSave(draft.hash);
    const replaced = (stats: BigIntStats): Promise<void> => {
      this.#identity = identityFrom(stats);
      return folder.ids.saved(path, stats);
    };
    const bytes = appended?.length ? Buffer.concat([draft.bytes, appended]) : draft.bytes;
    // If this throws, the state stays, and the next pull finds out what has become of the file.
    const isSaved = await saveFile(folder.file(path), bytes, {
      stamp,
      claim: this.context.claim,
      beforeInPlace,
      replaced,
    });
    if (!isSaved) throw new Busy();
    this.#rebase(draft);
  }

  async #beginSave(hash: string, writing?: Uint8Array): Promise<void> {
    const { gate } = this.context.channel;
    this.#state = { is: 'saving', hash, writing };
    gate.add({
      facts: { ...NOT_SAVING, saving: hash, ...(writing && { writing, 'in-place': '' }) },
    });
    await gate.settled();
  }

  #giveUpSave(): void {
    this.#state = UNKNOWN;
    this.context.channel.gate.add({ facts: NOT_SAVING });
  }

  /** Merges a change once its writer seems to have finished. */
  async #takeIn(path: string, found: Sighting): Promise<void> {
    const { folder, key } = this.context;
    const rest = seemsCut(found.bytes, this.#base.bytes) ? CUT_REST : REST;
    if (found.age < rest) await setTimeout(rest - Math.max(0, found.age));
    // Before the stamp, which shows a save that has ended in between.
    if (await isHalfSaved(folder, key, found))
      throw found.age < SAVE_TIME ? new Busy() : new Error(HALF_SAVED);
    if ((await stampOf(folder.file(path))) === found.stamp) return this.#merge(found);
    // A log may never rest, and nothing is lost by taking what it has gained.
    if (startsWith(found.bytes, this.#base.bytes)) {
      const now = await this.#read(path);
      if (now && startsWith(now.bytes, found.bytes)) await this.#merge(found);
    }
    throw new Busy();
  }

  async #merge(found: Sighting): Promise<void> {
    const { folder, key, channel } = this.context;
    if (!found.bytes.length && found.age < EMPTY_REST)
      throw new Obstacle('invalid-file', 'The file is empty, as if it were being written');
    try {
      folder.memory.reserve(nameOf(key), costOf(key.type, found.bytes));
      channel.drain();
      await this.content.merge(this.#base, found.bytes, (merged) => this.#endMerge(found, merged));
    } catch (error) {
      const obstacle = new Obstacle('invalid-file', describeError(error));
      const mayPass = found.age < REST || error instanceof Crowded;
      this.#state = mayPass ? UNKNOWN : { is: 'refused', stamp: found.stamp, obstacle };
      throw obstacle;
    }
  }

  #endMerge(found: Sighting, { conflict, clean, delta, isUnrelated }: Merged): void {
    this.#rebase({ ...found, delta }, clean);
    if (isUnrelated && found.identity !== this.#identity) this.hooks.replaced();
    if (conflict)
      this.context.channel.gate.add({ first: () => this.#keepConflict(conflict.ours, found) });
  }

  /** Stores both sides of a conflict as versions, and reports it. */
  async #keepConflict(bytes: Uint8Array | undefined, found: Sighting): Promise<void> {
    const ours = bytes && (await this.#keep(bytes, 'Unsaved edits at a conflict'));
    const theirs = await this.#keep(found.bytes, `${ON_DISK} at a conflict`);
    this.hooks.conflict({ ours, theirs });
  }

  #rebase(file: Draft, clean?: string): void {
    const [base, facts] = rebase(this.#base, file, clean);
    this.#base = base;
    this.#state = UNKNOWN;
    this.context.channel.gate.add({ facts: { ...facts, ...NOT_SAVING } });
  }

  #keep(bytes: Uint8Array, label: string): Promise<number> {
    const { folder, key } = this.context;
    return folder.store.history(nameOf(key)).keep({ bytes }, { label });
  }

  #read(path: string): Promise<Sighting | undefined> {
    const { folder } = this.context;
    return readFile(folder.file(path), folder.settings.limits.fileBytes);
  }
}
