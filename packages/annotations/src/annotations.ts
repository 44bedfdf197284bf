import { Signal, type ISignal } from '@lumino/signaling';
import type { DocumentChange, YDocument } from '@ydocs/core';
import { checkText, History } from '@ydocs/core/internal';
import type { AnnotationCollection } from '@ydocs/schema/annotation';
import type * as Y from 'yjs';
import { follow, pin, type Anchor } from './anchors/anchor.js';
import { Locator, withOutput } from './anchors/locator.js';
import { Texts } from './anchors/texts.js';
import { Thread, type ThreadState, type YAnnotation } from './annotation.js';
import type {
  AnnotationChange,
  AnnotationQuery,
  AnnotationRange,
  AnnotationTarget,
  CommentOptions,
  Creator,
  ImportOptions,
  ImportResult,
  SuggestionOptions,
} from './api.js';
import type { Context } from './context.js';
import { Decisions } from './decisions.js';
import { exportCollection } from './exchange/export.js';
import { importAnnotations } from './exchange/import.js';
import { matches } from './query.js';
import { Store, type Json } from './store.js';
import { anchorFor, rangeOf, spotOf } from './targets.js';
import { newBody, sightOf } from './thread.js';
import { checkAgent, isIri, newIri, now } from './terms.js';
import { Tracker } from './tracker.js';

const METADATA_KEY = 'ydocs_annotations';

/** What a model may have beyond the base. */
interface Extras {
  nbformat_minor?: number;
  getMetadata?(key: string): unknown;
  setMetadata?(key: string, value: unknown): void;
  deleteMetadata?(key: string): void;
}

/**
 * The comment threads of a document. They live in its `Y.Doc`, beside the content, and sync with
 * it. A model without `sharedTexts` takes only whole-document targets.
 */
export class YAnnotations {
  readonly #changed = new Signal<this, AnnotationChange>(this);
  readonly #threads = new Map<string, YAnnotation>();
  readonly #document: YDocument<DocumentChange, unknown> & Extras;
  readonly #generator: unknown;
  readonly #context: Context;
  readonly #history: History;
  readonly #tracker: Tracker;
  #isDisposed = false;

  /**
   * Attaches to a document, until either is disposed. `source` is the IRI by which exports name
   * the document, and `generator` the program that new threads credit.
   */
  constructor(
    document: YDocument<DocumentChange, unknown>,
    options: { source: string; generator?: Creator },
  ) {
    const source = checkText(options?.source, 'source');
    if (!isIri(source)) {
      throw new TypeError(
        `source: expected an IRI such as file:///notes.md, got ${JSON.stringify(source)}`,
      );
    }
    this.#generator = checkAgent(options.generator, 'generator');
    this.#document = document;
    const store = new Store(document.ydoc, this);
    const locator = new Locator(store, new Texts(document.ydoc, this.#document.sharedTexts));
    const decisions = new Decisions(document, store, locator);
    const keepsParts = (): boolean => (this.#document.nbformat_minor ?? 5) >= 5;
    this.#context = { source, store, locator, decisions, keepsParts };
    this.#history = new History(document.ydoc, [store.map], this);
    this.#history.captureTimeout = 0;
    this.#tracker = new Tracker(store, locator, decisions, (change) => this.#changed.emit(change));
    this.#tracker.open();
    document.disposed.connect(this.dispose, this);
  }

  /** The document's `Y.Doc`, which holds the threads. */
  get ydoc(): Y.Doc {
    return this.#document.ydoc;
  }

  /** The document's IRI. */
  get source(): string {
    return this.#context.source;
  }

  /**
   * Emitted after each local or remote change. An anchor that single keystrokes lose or bring back
   * is reported when typing pauses; `range` is always current.
   */
  get changed(): ISignal<this, AnnotationChange> {
    return this.#changed;
  }

  /** Whether `dispose` has been called. */
  get isDisposed(): boolean {
    return this.#isDisposed;
  }

  /**
   * Starts a thread with a comment, or without a `body` a highlight. With no `target` it is on the
   * document.
   *
   * @throws `RangeError` if the target is not in the document.
   */
  add({
    target = {},
    body,
    creator,
  }: Partial<CommentOptions> & { target?: AnnotationTarget }): YAnnotation {
    const agent = checkAgent(creator, 'creator');
    const first = body === undefined ? undefined : newBody(checkText(body, 'body'), agent);
    return this.#start(anchorFor(this.#context.locator.texts, target), agent, first);
  }

  /**
   * Starts a thread with a proposal to replace a range. An empty range makes it an insertion, and
   * no range stands for all the text.
   *
   * @throws `RangeError` if the target is not in the document.
   */
  suggest({
    target,
    replacement,
    creator,
  }: SuggestionOptions & { target: AnnotationTarget }): YAnnotation {
    const agent = checkAgent(creator, 'creator');
    const spot = spotOf(this.#context.locator.texts, target);
    const first = newBody(checkText(replacement, 'replacement'), agent, sightOf(spot));
    return this.#start(pin(this.#context.locator.texts, spot), agent, first);
  }

  /**
   * Follows a range through edits and moves without starting a thread, as while a comment is being
   * written. The function that it returns gives the range as it is then, or null if its text has gone.
   *
   * @throws `RangeError` if the range is not in the document.
   */
  hold(range: AnnotationRange): () => AnnotationRange | null {
    const { locator } = this.#context;
    const anchor = anchorFor(locator.texts, range);
    return () => {
      const spot = follow(locator.texts, anchor);
      const location = spot?.alive && withOutput(spot, anchor);
      return location ? rangeOf(location) : null;
    };
  }

  /** The thread that has an id. It is the same object each time. */
  get(id: string): YAnnotation | undefined {
    return this.#context.store.has(id) ? this.#thread(id) : undefined;
  }

  /** The threads that meet a query, or every one, in the order in which they were added. */
  all(query: AnnotationQuery = {}): YAnnotation[] {
    const { locator } = this.#context;
    return this.#ids()
      .map((id) => this.#thread(id))
      .filter((thread) => matches(thread, query, () => locator.anchors(thread.id).at(-1)?.part));
  }

  /** All threads as plain data, in the same order. `watch` gives snapshots of this. */
  getSource(): ThreadState[] {
    return this.all().map(({ id, scope, status, range, quote, creator, entries }) => ({
      id,
      scope,
      status,
      range,
      quote,
      creator,
      entries,
    }));
  }

  /** A valid W3C collection of all threads. Equal state gives equal JSON. */
  toJSON(): AnnotationCollection {
    return exportCollection(this.#context, this.#ids());
  }

  /**
   * Reads in a W3C annotation, page, collection, or list of them. It adds what is new or more
   * recently modified, removes nothing, and is safe to repeat, on several replicas at once too.
   * It is not undoable.
   *
   * @throws {@link AnnotationError} if anything is invalid after repair.
   */
  import(json: unknown, options: ImportOptions = {}): ImportResult {
    return importAnnotations(this.#context, json, options);
  }

  /** Writes the threads into a notebook's metadata, so that they are saved in its file. */
  saveToMetadata(): void {
    const document = this.#withMetadata();
    if (this.#ids().length) document.setMetadata(METADATA_KEY, this.toJSON());
    else document.deleteMetadata(METADATA_KEY);
  }

  /** Imports what `saveToMetadata` wrote, if anything. */
  loadFromMetadata(options?: ImportOptions): ImportResult {
    return this.import(this.#withMetadata().getMetadata(METADATA_KEY) ?? [], options);
  }

  /** Whether a change to the threads is there to revert. */
  canUndo(): boolean {
    return this.#history.canUndo();
  }

  /** Whether a change to the threads is there to repeat. */
  canRedo(): boolean {
    return this.#history.canRedo();
  }

  /** Reverts the last local change to the threads, if any. An accept is the document's to undo. */
  undo(): boolean {
    return !!this.#history.undo();
  }

  /** Repeats the last undone change, if any. */
  redo(): boolean {
    return !!this.#history.redo();
  }

  /** Stops following the document. The threads stay in it. */
  dispose(): void {
    if (this.#isDisposed) return;
    this.#isDisposed = true;
    this.#tracker.close();
    this.#history.destroy();
    Signal.clearData(this);
  }

  #ids(): string[] {
    const { store } = this.#context;
    return store
      .ids()
      .filter((id) => store.has(id))
      .map((id) => ({ id, order: store.get('head', id)!.order }))
      .sort((a, b) => a.order - b.order || (a.id < b.id ? -1 : 1))
      .map(({ id }) => id);
  }

  #thread(id: string): YAnnotation {
    if (!this.#threads.has(id)) this.#threads.set(id, new Thread(this.#context, id));
    return this.#threads.get(id)!;
  }

  #start(anchor: Anchor, creator: unknown, first?: Json & { id: string }): YAnnotation {
    const { store, source } = this.#context;
    const id = newIri();
    const json = {
      type: 'Annotation',
      motivation: first?.purpose ?? 'highlighting',
      creator,
      created: first?.created ?? now(),
      generator: this.#generator,
      target: source,
    };
    store.write(() => {
      store.set('head', id, '', { json, order: store.nextOrder, anchor });
      if (first) store.set('body', id, first.id, { json: first, order: 0 });
    });
    return this.#thread(id);
  }

  #withMetadata(): Required<Extras> {
    if (this.#document.setMetadata) return this.#document as Required<Extras>;
    throw new TypeError('The document has no metadata: store its threads in a sidecar file');
  }
}
