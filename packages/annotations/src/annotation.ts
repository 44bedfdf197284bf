import { checkText, equalJSON } from '@ydocs/core/internal';
import type { Agent, Annotation } from '@ydocs/schema/annotation';
import { textAt, type TextSpot } from './anchors/anchor.js';
import type {
  AnnotationRange,
  AnnotationStatus,
  AnnotationTarget,
  CommentOptions,
  Entry,
  SuggestionOptions,
} from './api.js';
import type { Context } from './context.js';
import { AnnotationError } from './errors.js';
import { exportAnnotation } from './exchange/export.js';
import type { Json } from './store.js';
import { anchorFor, rangeOf } from './targets.js';
import { agentOf, AROUND, checkAgent, many, now, ORIGINAL, STATUS } from './terms.js';
import {
  bodiesOf,
  isSuggestion,
  newBody,
  nextOrder,
  resolutionOf,
  setTarget,
  sightOf,
  statusOf,
} from './thread.js';

/**
 * A thread of comments and suggestions on one target. It always reads the shared state. Changing a
 * deleted one throws an {@link AnnotationError}.
 */
export interface YAnnotation {
  /** An IRI. */
  readonly id: string;
  /** What it is on. `other` is an imported target that is kept but not understood. */
  readonly scope: 'document' | 'part' | 'range' | 'output' | 'other';
  /** Where it is now, or null when orphaned. A whole target spans all its text. */
  readonly range: AnnotationRange | null;
  /** The text of its range; for an orphan, the text that it was anchored to. */
  readonly quote: string | undefined;
  /** Whether it still needs attention. */
  readonly status: AnnotationStatus;
  /** Who started it. */
  readonly creator: Agent | undefined;
  /** A copy of its comments and suggestions, in the same order on every replica. */
  readonly entries: Entry[];
  /** Whether it has been removed, here or by a peer. */
  readonly isDeleted: boolean;
  /** Adds a comment. */
  reply(options: CommentOptions): Entry;
  /** Adds a proposal to replace the text that the range has now. */
  suggest(options: SuggestionOptions): Entry;
  /** Changes a comment, or the replacement of an open suggestion. */
  edit(entryId: string, value: string): void;
  /** Removes one comment or suggestion. The thread stays. */
  deleteEntry(entryId: string): void;
  /** Removes the thread. */
  delete(): void;
  /**
   * Puts it on another target, as an orphan needs.
   *
   * @throws `RangeError` if the target is not in the document.
   */
  retarget(target: AnnotationTarget): void;
  /** Marks it as dealt with. */
  resolve(): void;
  /** Takes back `resolve`, and any rejections. */
  reopen(): void;
  /**
   * Applies a suggestion, by default the last open one, as one step of the document's undo history.
   *
   * @throws {@link AnnotationError} if it is not open, or its text is gone or has changed.
   */
  accept(entryId?: string): void;
  /** Declines a suggestion, by default the last open one. A peer's accept at the same time wins. */
  reject(entryId?: string): void;
  /** A valid W3C annotation that stands alone. */
  toJSON(): Annotation;
}

/** Quotes a user's text in a message. */
const excerpt = (text: unknown): string => JSON.stringify(text).replace(/^(.{60}).{3,}/su, '$1…');

export class Thread implements YAnnotation {
  readonly #context: Context;

  constructor(
    context: Context,
    readonly id: string,
  ) {
    this.#context = context;
  }

  get scope(): YAnnotation['scope'] {
    const [anchor] = this.#context.locator.anchors(this.id);
    if (!anchor) return 'other';
    if (anchor.quote) return 'range';
    if (anchor.output) return 'output';
    return anchor.part === undefined ? 'document' : 'part';
  }

  get range(): AnnotationRange | null {
    const spot = this.isDeleted ? null : this.#context.locator.locate(this.id);
    return spot && rangeOf(spot);
  }

  get quote(): string | undefined {
    const { locator } = this.#context;
    const quote = locator.anchors(this.id).at(-1)?.quote;
    const spot = quote && locator.locate(this.id);
    return spot ? textAt(spot) : quote?.exact;
  }

  get status(): AnnotationStatus {
    return statusOf(this.#context.store, this.id);
  }

  get creator(): Agent | undefined {
    return (
      agentOf(this.#context.store.get('head', this.id)?.json.creator) ?? this.entries[0]?.creator
    );
  }

  get entries(): Entry[] {
    const { store } = this.#context;
    const head = store.get('head', this.id)?.json;
    if (this.isDeleted) return [];
    return Array.from(bodiesOf(store, this.id), ([id, { json, bare }]) => {
      const own = typeof json === 'string' ? {} : json;
      const shared = bare ? undefined : head;
      const entry = {
        id,
        purpose: isSuggestion(json) ? 'editing' : (many(own.purpose)[0] ?? 'commenting'),
        value: own.value,
        creator: agentOf(own.creator ?? shared?.creator),
        created: own.created ?? shared?.created,
        modified: own.modified,
        ...(isSuggestion(own) && { original: own[ORIGINAL], status: own[STATUS] }),
      };
      return Object.fromEntries(
        Object.entries(entry).filter(([, value]) => value !== undefined),
      ) as unknown as Entry;
    });
  }

  get isDeleted(): boolean {
    return !this.#context.store.has(this.id);
  }

  reply({ body, creator }: CommentOptions): Entry {
    return this.#append(newBody(checkText(body, 'body'), checkAgent(creator, 'creator')));
  }

  suggest({ replacement, creator }: SuggestionOptions): Entry {
    const value = checkText(replacement, 'replacement');
    return this.#append(newBody(value, checkAgent(creator, 'creator'), sightOf(this.#spot())));
  }

  edit(entryId: string, value: string): void {
    const text = checkText(value, 'value');
    const json = this.#body(entryId);
    if (typeof json === 'string' || typeof json.value !== 'string') {
      throw new AnnotationError('invalid', `Entry ${entryId} is not text`);
    }
    if (isSuggestion(json)) this.#openSuggestion(entryId);
    if (json.value === text) return;
    this.#write(() =>
      this.#context.store.set('edit', this.id, entryId, { value: text, modified: now() }),
    );
  }

  deleteEntry(entryId: string): void {
    this.#body(entryId);
    this.#write(() => this.#remove(entryId));
  }

  delete(): void {
    const { store } = this.#context;
    if (this.isDeleted) return;
    this.#write(() => {
      for (const [entry] of store.list('body', this.id)) this.#remove(entry);
      store.set('head', this.id, '');
      store.set('gone', this.id, '', true);
    });
  }

  retarget(target: AnnotationTarget): void {
    this.#check();
    const { store, locator } = this.#context;
    const anchor = anchorFor(locator.texts, target);
    this.#write(() => setTarget(store, this.id, anchor));
    locator.forget(this.id);
  }

  resolve(): void {
    this.#write(() => this.#setResolved(true));
  }

  reopen(): void {
    this.#write(() => {
      this.#setResolved(false);
      for (const { id, status } of this.entries) {
        if (status === 'rejected')
          this.#context.store.set('rejected', this.id, id, { rejected: false, modified: now() });
      }
    });
  }

  accept(entryId?: string): void {
    const [entry, json] = this.#openSuggestion(entryId);
    const spot = this.#spot();
    const sight = sightOf(spot);
    for (const key of [ORIGINAL, AROUND]) {
      if (json[key] === undefined || equalJSON(json[key], sight[key])) continue;
      const what = key === AROUND ? 'The text around the insertion' : 'The text';
      const message = `${what} has changed since it was suggested: it was ${excerpt(json[key])} and is ${excerpt(sight[key] ?? '')}`;
      throw new AnnotationError('stale', message);
    }
    this.#context.decisions.accept(this.id, spot, entry, json.value as string);
  }

  reject(entryId?: string): void {
    const [entry] = this.#openSuggestion(entryId);
    this.#write(() =>
      this.#context.store.set('rejected', this.id, entry, { rejected: true, modified: now() }),
    );
  }

  toJSON(): Annotation {
    this.#check();
    return exportAnnotation(this.#context, this.id);
  }

  #check(): void {
    if (this.isDeleted) throw new AnnotationError('missing', `Thread ${this.id} has been deleted`);
  }

  #write(f: () => void): void {
    this.#check();
    this.#context.store.write(f);
  }

  #spot(): TextSpot {
    this.#check();
    const spot = this.#context.locator.locate(this.id);
    if (this.scope === 'output')
      throw new AnnotationError('invalid', `Thread ${this.id} is on an output, which has no text`);
    if (spot?.view) return spot as TextSpot;
    throw new AnnotationError('orphaned', `The text of thread ${this.id} is not in the document`);
  }

  #body(entryId: string): Json | string {
    this.#check();
    const body = bodiesOf(this.#context.store, this.id).get(entryId);
    if (body) return body.json;
    throw new AnnotationError('missing', `Thread ${this.id} has no entry ${entryId}`);
  }

  #openSuggestion(entryId?: string): [string, Json] {
    this.#check();
    const isMeant = (id: string): boolean => entryId == null || id === entryId;
    const all = this.entries.filter(({ id, status }) => status && isMeant(id));
    const entry = all.findLast(({ status }) => status === 'open') ?? all.at(-1);
    if (!entry) {
      throw new AnnotationError(
        'missing',
        `Thread ${this.id} has no suggestion ${entryId ?? ''}`.trim(),
      );
    }
    if (entry.status === 'open') return [entry.id, this.#body(entry.id) as Json];
    throw new AnnotationError('settled', `Suggestion ${entry.id} is already ${entry.status}`);
  }

  #append(json: Json & { id: string }): Entry {
    let entry!: Entry;
    this.#write(() => {
      const { store } = this.#context;
      store.set('body', this.id, json.id, { json, bare: true, order: nextOrder(store, this.id) });
      entry = this.entries.at(-1)!;
    });
    return entry;
  }

  #remove(entry: string): void {
    const { store } = this.#context;
    store.set('body', this.id, entry);
    store.set('edit', this.id, entry);
    store.set('gone', this.id, entry, true);
  }

  #setResolved(resolved: boolean): void {
    const { store } = this.#context;
    if (resolutionOf(store, this.id).resolved === resolved) return;
    store.set('status', this.id, '', { resolved, modified: now() });
  }
}

/** A thread as plain data. */
export type ThreadState = Pick<
  YAnnotation,
  'id' | 'scope' | 'status' | 'range' | 'quote' | 'creator' | 'entries'
>;
