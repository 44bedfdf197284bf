// Decides when a room meets its file, and keeps the document's `path`, `hash` and `dirty` true.
//
// A meeting is a pass: it takes in what has changed on disk and, unless it only looks, writes what the
// file lacks. Passes take turns. Each edit raises `revision`, and the room is behind until a pass that
// began at that revision has written. The state is that of the autosave:
//
//     stopped --start--> idle --behind--> waiting --timer--> saving --pass ends--> idle
//        ^                 ^                 |
//        |                 +--file is back---+
//        +---- stop, from any state
//
// `trouble` is why the last pass failed. The file is `blocked` while it is missing or unusable, which any
// pass can find to be over. A write that is `failing` is over only when one succeeds. Each failed save
// doubles the wait.
import { describeError } from '@ydocs/base/internal';
import { ServerError } from '../error.js';
import type { Problem } from '../events.js';
import { Busy, Obstacle, type Context } from './context.js';
import type { Mirror } from './mirror.js';
import type { Sidecar } from './sidecar.js';

/** How far a pass goes: only reading the disk, writing too, or writing over an unusable file. */
type Mode = 'look' | 'save' | 'overwrite';

type State = { is: 'stopped' | 'idle' | 'saving' } | { is: 'waiting'; timer: NodeJS.Timeout };

const LONGEST_PAUSE = 30_000;
const TRIES = 3;

export interface SaverHooks {
  /** Runs work when no other room of the file is at it. */
  inTurn<T>(work: () => Promise<T>): Promise<T>;
  /** Resolves when the server has room for another autosave. */
  pace(): Promise<void>;
  report(source: 'file' | 'sidecar', problem: Problem | undefined): void;
}

export class Saver {
  /** Counts the document's changes. What it was loaded with is the first. */
  revision = 1;
  /** The revision at which the last pass that has written began. */
  #written = 0;
  #state: State = { is: 'stopped' };
  #trouble?: { is: 'blocked' | 'failing'; failures: number };
  readonly #queued = new Map<Mode, Promise<void>>();

  constructor(
    public path: string,
    private readonly context: Context,
    private readonly mirror: Mirror,
    private readonly sidecar: Sidecar,
    private readonly hooks: SaverHooks,
  ) {
    // Any update counts, and the content decides: `dirty` can lose against a concurrent write.
    context.document.ydoc.on('update', (_, origin) => {
      if (origin !== this) this.#noteChange();
    });
  }

  /** Takes the first look. `lastPath` is where the file was when the room was last open. */
  async start(lastPath: string | undefined): Promise<void> {
    if (lastPath === undefined) this.context.channel.gate.add({ facts: { path: this.path } });
    else this.path = lastPath;
    await this.#queue('look').catch(() => {});
    const { revision } = this;
    const isDirty = await this.hasUnsaved();
    this.#writeState(isDirty);
    // Threads may be unsaved too.
    if (!isDirty && !this.sidecar.hasThreads && !this.#trouble) this.#noteWritten(revision, true);
    this.#state = { is: 'idle' };
    this.#schedule();
  }

  /** Takes in outside changes and renames. */
  async look(): Promise<void> {
    if (this.#state.is !== 'stopped') await this.#queue('look').catch(() => {});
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

  /** Whether the file may lack any of the content. */
  hasUnsaved(): Promise<boolean> {
    return this.hooks.inTurn(async () => this.mirror.isInDoubt || this.#isDirty());
  }

  /** Ends the saves that nobody asked for. */
  stop(): void {
    this.#enter({ is: 'stopped' });
  }

  get #isBehind(): boolean {
    return this.#written < this.revision;
  }

  #isDirty(): Promise<boolean> {
    return this.mirror.unsaved().then(Boolean, () => true);
  }

  #noteChange(): void {
    this.revision++;
    this.#schedule();
  }

  /** `isWhole` is false while threads wait for their sidecar to be mended. */
  #noteWritten(revision: number, isWhole: boolean): void {
    this.#written = revision;
    if (isWhole) this.context.channel.receipts.saved(revision);
  }

  #enter(state: State): void {
    if (this.#state.is === 'waiting') clearTimeout(this.#state.timer);
    this.#state = state;
  }

  #schedule(): void {
    if (this.#state.is !== 'idle' || !this.#isBehind) return;
    const { saveInterval } = this.context.folder.settings;
    const pause = Math.min(
      (saveInterval || 1) * 2 ** (this.#trouble?.failures ?? 0),
      LONGEST_PAUSE,
    );
    const timer = setTimeout(() => this.#autosave(), Math.max(saveInterval, pause)).unref();
    this.#enter({ is: 'waiting', timer });
  }

  async #autosave(): Promise<void> {
    const saving: State = { is: 'saving' };
    this.#enter(saving);
    if (this.#isBehind && this.context.channel.presence.wantsAutosave) {
      await this.hooks.pace();
      if (this.#isBehind && this.#state === saving) await this.#queue('save').catch(() => {});
    }
    if (this.#state !== saving) return;
    this.#enter({ is: 'idle' });
    this.#schedule();
  }

  /** Callers share a pass that has not begun. */
  #queue(mode: Mode): Promise<void> {
    let pass = this.#queued.get(mode);
    if (!pass) {
      pass = this.hooks.inTurn(() => {
        this.#queued.delete(mode);
        return this.#pass(mode);
      });
      this.#queued.set(mode, pass);
    }
    return pass;
  }

  async #pass(mode: Mode): Promise<void> {
    try {
      await this.#pullFile(mode);
      const sidecar = await this.#pullSidecar();
      if (mode === 'overwrite') this.sidecar.forgetIfGone();
      if (mode === 'look') this.#writeState();
      else await this.#push(sidecar);
    } catch (error) {
      if (!(error instanceof Busy)) await this.#fail(error, mode);
      throw error;
    }
  }

  async #pullFile(mode: Mode): Promise<void> {
    try {
      // Most passes find nothing, and should cost little.
      if (!(await this.mirror.isUntouched(this.path).catch(() => false))) {
        await this.#locate();
        await this.sidecar.follow(this.path);
        await this.mirror.pull(this.path);
      }
    } catch (error) {
      if (mode !== 'overwrite' || !(error instanceof Obstacle)) throw error;
      await this.mirror.overwrite(this.path, error);
    }
    if (this.#trouble?.is !== 'blocked') return;
    this.#endTrouble();
    // The pause after the failures need not be sat out.
    if (this.#state.is === 'waiting') this.#enter({ is: 'idle' });
    this.#schedule();
  }

  async #locate(): Promise<void> {
    const { folder, key } = this.context;
    const path = await folder.pathOf(key.fileId);
    if (path === undefined) throw new Obstacle('missing', 'The file has been deleted or replaced');
    if (path === this.path) return;
    const from = this.path;
    this.path = path;
    this.#writeState();
    this.context.channel.gate.add({ facts: { path } });
    folder.settings.log('info', 'renamed', { from, path });
    await this.#trySidecar(() => this.sidecar.move(from, path));
    // The sidecar may have to be written anew.
    if (this.sidecar.hasThreads) this.#noteChange();
  }

  async #pullSidecar(): Promise<'usable' | 'unusable' | 'not ours'> {
    const { sidecar, path } = this;
    if (!(await sidecar.isOurs(path))) return 'not ours';
    const wasUsable = sidecar.isUsable;
    await this.#trySidecar(() => sidecar.pull(path));
    // Threads may have been waiting for it to be mended.
    if (sidecar.isUsable && !wasUsable) this.#noteChange();
    return sidecar.isUsable ? 'usable' : 'unusable';
  }

  async #push(sidecar: 'usable' | 'unusable' | 'not ours'): Promise<void> {
    const { channel } = this.context;
    channel.drain();
    const { revision } = this;
    const draft = await this.mirror.unsaved();
    if (draft) {
      await this.mirror.push(this.path, draft);
      this.sidecar.noteSave();
    }
    this.#endTrouble();
    channel.drain();
    this.#writeState(this.revision === revision ? false : undefined);
    const isDone =
      sidecar !== 'usable' || (await this.#trySidecar(() => this.sidecar.push(this.path)));
    if (isDone && sidecar === 'usable') this.hooks.report('sidecar', undefined);
    await channel.gate.settled();
    if (isDone) this.#noteWritten(revision, sidecar !== 'unusable' || !this.sidecar.hasThreads);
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

  #endTrouble(): void {
    this.#trouble = undefined;
    this.hooks.report('file', undefined);
  }

  async #fail(error: unknown, mode: Mode): Promise<void> {
    const isObstacle = error instanceof Obstacle;
    this.#trouble = {
      is: isObstacle || mode === 'look' ? 'blocked' : 'failing',
      failures: (this.#trouble?.failures ?? 0) + Number(mode !== 'look'),
    };
    if (mode !== 'look') this.context.folder.metrics.failedSaves.inc();
    if (mode !== 'look') this.#writeState(await this.#isDirty());
    if (error === this.context.channel.gate.failure) return;
    const code = isObstacle ? error.code : 'save-failed';
    this.hooks.report('file', { code, message: describeError(error) });
  }

  #writeState(dirty?: boolean): void {
    const { ydoc, ystate } = this.context.document;
    const state = { path: this.path, hash: this.mirror.hash, dirty };
    const changes = Object.entries(state).filter(
      ([key, value]) => value !== undefined && ystate.get(key) !== value,
    );
    if (changes.length)
      ydoc.transact(() => changes.forEach(([key, value]) => ystate.set(key, value)), this);
  }
}
