import { describeError } from '@ydocs/base/internal';
import { ServerError } from '../error.js';
import type { Problem } from '../events.js';
import { Busy, Obstacle, type Context } from './context.js';
import type { Mirror } from './mirror.js';
import type { Sidecar } from './sidecar.js';

/** How far a pass goes: only reading the disk, writing too, or writing over an unusable file. */
type Mode = 'look' | 'save' | 'overwrite';

const LONGEST_PAUSE = 30_000;
const TRIES = 3;

export interface SaverHooks {
  /** Runs work when no other room of the file is at it. */
  inTurn(work: () => Promise<void>): Promise<void>;
  /** Resolves when the server has room for another autosave. */
  pace(): Promise<void>;
  report(source: 'file' | 'sidecar', problem: Problem | undefined): void;
}

/** Decides when a room meets its file, and keeps `path`, `hash` and `dirty` true. */
export class Saver {
  /** Whether the document has changed since the last save began, or that save failed. */
  isBehind = true;
  readonly #queued = new Map<Mode, Promise<void>>();
  #timer?: NodeJS.Timeout;
  #isAutosaving = false;
  #failures = 0;
  #wasBlocked = false;
  #isSidecarUsable = true;
  #isWritingState = false;
  #isStopped = true;

  constructor(
    public path: string,
    private readonly context: Context,
    private readonly mirror: Mirror,
    private readonly sidecar: Sidecar,
    private readonly hooks: SaverHooks,
  ) {
    // Any update counts, and the content decides: `dirty` can lose against a concurrent write.
    context.document.ydoc.on('update', () => {
      if (this.#isWritingState) return;
      this.isBehind = true;
      this.#schedule();
    });
  }

  /** Takes the first look. `lastPath` is where the file was when the room was last open. */
  async start(lastPath: string | undefined): Promise<void> {
    if (lastPath === undefined) this.context.channel.gate.add({ facts: { path: this.path } });
    else this.path = lastPath;
    this.#isStopped = false;
    await this.look();
    const isDirty = this.hasUnsaved();
    this.#writeState(isDirty);
    // Threads may be unsaved too.
    this.isBehind = isDirty || this.sidecar.hasThreads;
  }

  /** Takes in outside changes and renames. */
  async look(): Promise<void> {
    await this.#queue('look').catch(() => {});
    if (this.isBehind) this.#schedule();
  }

  /** Resolves when all edits so far are in the file. */
  async save(overwrite = false): Promise<void> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.#queue(overwrite ? 'overwrite' : 'save');
      } catch (cause) {
        if (cause instanceof Busy && tries < TRIES) continue;
        throw new ServerError('save-failed', `${this.path}: ${describeError(cause)}`, { cause });
      }
    }
  }

  /** Ends the saves that nobody asked for. */
  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }

  #schedule(): void {
    if (this.#timer || this.#isStopped) return;
    const { saveInterval } = this.context.folder.settings;
    const pause = Math.min((saveInterval || 1) * 2 ** this.#failures, LONGEST_PAUSE);
    this.#timer = setTimeout(() => void this.#autosave(), Math.max(saveInterval, pause)).unref();
  }

  async #autosave(): Promise<void> {
    this.#isAutosaving = true;
    if (this.isBehind && this.context.channel.presence.wantsAutosave) {
      await this.hooks.pace();
      if (this.isBehind && !this.#isStopped) await this.#queue('save').catch(() => {});
    }
    [this.#timer, this.#isAutosaving] = [undefined, false];
    if (this.isBehind) this.#schedule();
  }

  /** Callers share a pass that has not begun. */
  #queue(mode: Mode): Promise<void> {
    let pass = this.#queued.get(mode);
    if (!pass) {
      pass = this.hooks.inTurn(async () => {
        this.#queued.delete(mode);
        if (mode === 'look' && this.#isStopped) return;
        await this.#pass(mode);
      });
      this.#queued.set(mode, pass);
    }
    return pass;
  }

  async #pass(mode: Mode): Promise<void> {
    const { channel } = this.context;
    try {
      const isOurs = await this.#pull(mode);
      if (mode === 'look') return this.#writeState();
      channel.drain();
      this.isBehind = false;
      const draft = this.mirror.unsaved();
      if (draft) await this.mirror.push(this.path, draft);
      this.#failures = 0;
      this.hooks.report('file', undefined);
      channel.drain();
      this.#writeState(this.isBehind ? undefined : false);
      if (isOurs) await this.#pushSidecar();
      await channel.gate.settled();
    } catch (error) {
      if (mode !== 'look') this.isBehind = true;
      if (!(error instanceof Busy)) this.#fail(error, mode);
      throw error;
    }
  }

  /** Returns whether the sidecar may be written. */
  async #pull(mode: Mode): Promise<boolean> {
    try {
      // Most passes find nothing, and should cost little.
      if (!(await this.mirror.isUntouched(this.path).catch(() => false))) {
        await this.#locate();
        await this.mirror.pull(this.path);
      }
    } catch (error) {
      if (mode !== 'overwrite' || !(error instanceof Obstacle)) throw error;
      await this.mirror.overwrite(this.path, error);
    }
    if (this.#wasBlocked) {
      [this.#wasBlocked, this.#failures] = [false, 0];
      this.hooks.report('file', undefined);
      // The pause after the failures need not be sat out.
      if (!this.#isAutosaving) {
        clearTimeout(this.#timer);
        this.#timer = undefined;
      }
    }
    if (!(await this.sidecar.isOurs(this.path))) return false;
    const isUsable = await this.#trySidecar(() => this.sidecar.pull(this.path));
    // Threads may have been waiting for it to be mended.
    if (isUsable && !this.#isSidecarUsable) this.isBehind = true;
    return (this.#isSidecarUsable = isUsable);
  }

  async #locate(): Promise<void> {
    const { folder, key } = this.context;
    const path = await folder.pathOf(key.fileId);
    if (path === undefined) throw new Obstacle('missing', 'The file has been deleted');
    if (path === this.path) return;
    const from = this.path;
    this.path = path;
    this.#writeState();
    this.context.channel.gate.add({ facts: { path } });
    folder.settings.log('info', 'renamed', { from, path });
    await this.#trySidecar(() => this.sidecar.move(from, path));
  }

  async #pushSidecar(): Promise<void> {
    const isSaved = await this.#trySidecar(async () => {
      const threads = this.sidecar.unsaved(this.path);
      if (threads) await this.sidecar.push(this.path, threads);
    });
    if (isSaved) this.hooks.report('sidecar', undefined);
    else this.isBehind = true;
  }

  /** A faulty sidecar does not keep the document from being saved. */
  async #trySidecar(work: () => Promise<void>): Promise<boolean> {
    try {
      await work();
      return true;
    } catch (error) {
      if (!(error instanceof Busy))
        this.hooks.report('sidecar', { code: 'sidecar', message: describeError(error) });
      return false;
    }
  }

  #fail(error: unknown, mode: Mode): void {
    const isObstacle = error instanceof Obstacle;
    if (isObstacle || mode === 'look') this.#wasBlocked = true;
    if (mode !== 'look') {
      this.#failures++;
      this.#writeState(this.hasUnsaved());
    }
    if (error === this.context.channel.gate.failure) return;
    const code = isObstacle ? error.code : 'save-failed';
    this.hooks.report('file', { code, message: describeError(error) });
  }

  hasUnsaved(): boolean {
    try {
      return !!this.mirror.unsaved();
    } catch {
      return true;
    }
  }

  #writeState(dirty?: boolean): void {
    const { document } = this.context;
    const state = { path: this.path, hash: this.mirror.hash, dirty };
    const changes = Object.entries(state).filter(
      ([key, value]) => value !== undefined && document.ystate.get(key) !== value,
    );
    if (!changes.length) return;
    this.#isWritingState = true;
    try {
      document.transact(
        () => changes.forEach(([key, value]) => document.ystate.set(key, value)),
        false,
      );
    } finally {
      this.#isWritingState = false;
    }
  }
}
