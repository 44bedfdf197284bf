import { setTimeout } from 'node:timers/promises';
import { describeError } from '@ydocs/base/internal';
import { equalJSON, type Conflict } from '@ydocs/core';
import { hashOf, readFile, saveFile, stampOf, type Sighting } from '../disk/files.js';
import { notFound, ServerError } from '../error.js';
import { nameOf } from '../folder.js';
import { checkMerge } from './check-merge.js';
import { Busy, Obstacle, textOf, type Context } from './context.js';

/** How long a file must stay as it is before we take it that its writer has finished. */
const REST = 100;
/** The same for a file that seems cut short, and for an empty one. */
const CUT_REST = 1500;
const EMPTY_REST = 30_000;
const ON_DISK = 'The file on disk';

/** The room's content as a file. */
export interface Draft {
  bytes: Uint8Array;
  hash: string;
}

function startsWith(bytes: Uint8Array, start: Uint8Array): boolean {
  return !Buffer.compare(start, bytes.subarray(0, start.length));
}

/** Any part of a text is a valid text, so only its shape can hint that more is to come. */
function seemsCut(bytes: Uint8Array, base: Uint8Array): boolean {
  const hasLostLineEnd = base.at(-1) === 0x0a && bytes.at(-1) !== 0x0a;
  return bytes.length > 0 && (hasLostLineEnd || startsWith(base, bytes));
}

/** Carries content between a document and its file, in both directions. One call at a time. */
export class Mirror {
  /** The file as last merged or saved: the base of the next merge. */
  #base!: Draft;
  /** The hash of a draft that differs from the base only in spelling. */
  #clean?: string;
  /** The hash of a save that may or may not have reached the disk. */
  #saving?: string;
  /** The file when it last equalled the base, and whether a change since would show in that. */
  #seen?: { stamp: string; isSure: boolean };
  /** The file when it could not be merged, so that it is not read again until it changes. */
  #refused?: { stamp: string; obstacle: Obstacle };

  constructor(
    private readonly context: Context,
    private readonly onConflict: (versions: { ours?: number; theirs: number }) => void,
  ) {}

  get hash(): string {
    return this.#base.hash;
  }

  /** Finds the base. For a new room that is the file, which becomes its first load. */
  async load(path: string, isNew: boolean): Promise<void> {
    const { folder, key, document } = this.context;
    const [base, clean, saving] = await Promise.all(
      ['base', 'clean', 'saving'].map((fact) => folder.store.getFact(nameOf(key), fact)),
    );
    if (base && !isNew) {
      this.#base = { bytes: base, hash: hashOf(base) };
      this.#clean = textOf(clean);
      this.#saving = textOf(saving);
      return;
    }
    const found = await this.#read(path);
    if (!found) throw notFound(path);
    try {
      const { content } = key.type.read(found.bytes);
      if (isNew) document.initialize(content);
      // An imported history has no base, so the file wins.
      else this.#mergeContent(document.getSource(), content);
    } catch (cause) {
      throw new ServerError('unreadable', `${path}: ${describeError(cause)}`, { cause });
    }
    this.#rebase(found, true);
  }

  /** The content, if the file lacks any of it. Throws if the type cannot write it. */
  unsaved(): Draft | undefined {
    const draft = this.draft();
    return draft.hash === this.#base.hash || draft.hash === this.#clean ? undefined : draft;
  }

  draft(): Draft {
    const { key, document } = this.context;
    const bytes = key.type.write(document.getSource(), { like: this.#base.bytes });
    return { bytes, hash: hashOf(bytes) };
  }

  /** Whether the file is certainly where and as it was. */
  async isUntouched(path: string): Promise<boolean> {
    const seen = this.#seen;
    return !!seen?.isSure && seen.stamp === (await stampOf(this.context.folder.file(path)));
  }

  /** Merges an outside change, if there is one. Throws unless the file may be written over. */
  async pull(path: string): Promise<void> {
    const file = this.context.folder.file(path);
    const stamp = await stampOf(file);
    if (this.#seen?.isSure && this.#seen.stamp === stamp) return;
    if (this.#refused && this.#refused.stamp === stamp) throw this.#refused.obstacle;
    const found = await this.#read(path).catch((error: unknown) => {
      throw new Obstacle('invalid-file', describeError(error));
    });
    if (!found) throw new Busy();
    if (found.hash === this.#saving) this.#rebase(found, false);
    if (found.hash !== this.#base.hash) {
      const rest = seemsCut(found.bytes, this.#base.bytes) ? CUT_REST : REST;
      if (found.age < rest) await setTimeout(rest - Math.max(0, found.age));
      const isAtRest = (await stampOf(file)) === found.stamp;
      // A log may never rest, and nothing is lost by taking what it has gained.
      if (isAtRest || startsWith(found.bytes, this.#base.bytes)) this.#merge(found);
      if (!isAtRest) throw new Busy();
    }
    // Timestamps are coarse: a second write in the same tick would not show.
    this.#seen = { stamp: found.stamp, isSure: found.age >= REST };
  }

  /** Writes a draft over the file that `pull` saw. */
  async push(path: string, draft: Draft): Promise<void> {
    await this.#write(path, draft, this.#seen?.stamp);
  }

  /** Writes the content in spite of an obstacle. An invalid file is kept as a version. */
  async overwrite(path: string, obstacle: Obstacle): Promise<void> {
    const found = await this.#read(path);
    if (found && obstacle.code === 'missing')
      throw new Obstacle('missing', 'Another file has taken its place');
    if (found) await this.#keep(found.bytes, ON_DISK);
    await this.#write(path, this.draft(), found?.stamp);
  }

  async #write(path: string, draft: Draft, stamp: string | undefined): Promise<void> {
    const { folder, channel } = this.context;
    const { fileBytes } = folder.settings.limits;
    if (draft.bytes.length > fileBytes)
      throw new Error(`The file would be over ${fileBytes} bytes`);
    // After a crash, this tells our own save from an outside change.
    this.#saving = draft.hash;
    channel.gate.add({ facts: { saving: draft.hash } });
    await channel.gate.settled();
    try {
      const isSaved = await saveFile(folder.file(path), draft.bytes, stamp);
      if (!isSaved) throw new Busy();
    } catch (error) {
      this.#saving = undefined;
      channel.gate.add({ facts: { saving: null } });
      throw error;
    }
    this.#rebase(draft, false);
    await folder.ids.saved(path);
  }

  #merge(found: Sighting): void {
    const { key, document, channel } = this.context;
    if (!found.bytes.length && found.age < EMPTY_REST)
      throw new Obstacle('invalid-file', 'The file is empty, as if it were being written');
    channel.drain();
    let ours: Draft | undefined;
    let wasClean = false;
    try {
      ours = this.unsaved();
      wasClean = !ours;
    } catch {
      // Content that cannot be written can still be merged into, and stays in the history.
    }
    let conflicts;
    try {
      const fault = found.bytes.length ? undefined : key.type.validateFile?.(found.bytes).issues[0];
      if (fault) throw new Error(fault.message);
      const theirs = key.type.read(found.bytes).content;
      const base = wasClean ? document.getSource() : key.type.read(this.#base.bytes).content;
      conflicts = this.#mergeContent(base, theirs);
    } catch (error) {
      const obstacle = new Obstacle('invalid-file', describeError(error));
      if (found.age >= REST) this.#refused = { stamp: found.stamp, obstacle };
      throw obstacle;
    }
    this.#rebase(found, wasClean);
    if (!conflicts.length) return;
    channel.gate.add({ first: () => this.#keepConflict(ours, found) });
  }

  #mergeContent(base: unknown, theirs: unknown): Conflict[] {
    const { key, document, channel } = this.context;
    if (!equalJSON(base, theirs)) checkMerge(key.type, document, theirs);
    return channel.edit({ separate: true }, () => document.merge(base, theirs));
  }

  /** Stores both sides of a conflict as versions, and reports it. */
  async #keepConflict(draft: Draft | undefined, found: Sighting): Promise<void> {
    let ours: number | undefined;
    if (draft) ours = await this.#keep(draft.bytes, 'Unsaved edits at a conflict');
    const theirs = await this.#keep(found.bytes, `${ON_DISK} at a conflict`);
    this.onConflict({ ours, theirs });
  }

  /** Called in the same run of code as the edit that it goes with, so that both are one commit. */
  #rebase({ bytes, hash }: Draft, equalsContent: boolean): void {
    this.#base = { bytes, hash };
    this.#clean = undefined;
    this.#saving = undefined;
    this.#seen = undefined;
    this.#refused = undefined;
    try {
      if (equalsContent) this.#clean = this.draft().hash;
    } catch {
      // The next save reports it.
    }
    const facts = { base: bytes, clean: this.#clean ?? null, saving: null };
    this.context.channel.gate.add({ facts });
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
