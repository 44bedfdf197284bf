import { isObject, without } from '@ydocs/base/internal';
import type { Issue } from '@ydocs/schema';
import { DATE_TIME } from '@ydocs/schema/internal';
import type { Anchor } from '../anchors/anchor.js';
import type { ImportOptions, ImportResult } from '../api.js';
import type { Context } from '../context.js';
import type { Body, Json, Store } from '../store.js';
import {
  IN_PARTS,
  many,
  ORIGINAL,
  ORPHANED,
  RETARGETED,
  STATUS,
  TWINS,
  withoutFragment,
} from '../terms.js';
import { bodiesOf, isSuggestion, nextOrder, resolutionOf, setTarget } from '../thread.js';
import { idByPlace } from './body-ids.js';
import { readItems, type Item } from './read.js';
import { isPlain } from './selectors.js';
import { readTarget, sourceOf } from './target.js';

type Bodies = Map<string, Omit<Body, 'order'>>;

/** An annotation of the input, with the id of its thread: its own, unless it is a reply. */
interface Placed {
  item: Item;
  thread: string;
}

const timeOf = ({ modified, created }: Json): number =>
  Date.parse((modified ?? created) as string) || 0;

/** An annotation's bodies by entry id. One without an id gets one that follows from its place. */
function readBodies({ id, body, bodyValue }: Item['json']): Bodies {
  const bodies: Bodies = new Map();
  const bare = bodyValue !== undefined;
  const list = bare
    ? [{ type: 'TextualBody', value: bodyValue, format: 'text/plain' }]
    : many(body);
  (list as (Json | string)[]).forEach((json, index) => {
    const own = typeof json === 'string' ? { id: json } : json;
    let entry = (own.id as string | undefined) ?? idByPlace(id, own, index);
    while (bodies.has(entry)) entry += `-${index}`;
    const isText = typeof json !== 'string' && json.value !== undefined;
    bodies.set(entry, {
      json: isText ? { id: entry, ...json } : json,
      bare: bare || !!own.created || undefined,
    });
  });
  return bodies;
}

/** A reply's bodies, with what the reply said of them all. The first takes the reply's id. */
function readReply(reply: Item['json']): Bodies {
  const shared = without(
    reply,
    '@context',
    'id',
    'type',
    'motivation',
    'target',
    'body',
    'bodyValue',
  );
  return new Map(
    Array.from(readBodies(reply), ([entry, { json }], index) => {
      const own = typeof json === 'string' ? { id: json } : json;
      const isNamed = index > 0 || own.value === undefined;
      const id = isNamed ? entry : reply.id;
      return [id, { json: { ...shared, ...own, ...(!isNamed && { id }) }, bare: true }];
    }),
  );
}

/** The id of what an annotation replies to, if it is a reply. */
function parentOf(json?: Json): string | undefined {
  if (!json || !many(json.motivation).includes('replying')) return undefined;
  return sourceOf(many(json.target)[0]);
}

/** Finds the thread that each annotation of an input belongs in, by following replies upward. */
class ThreadFinder {
  readonly #byId: Map<string, Json>;
  /** The answers so far, which keep a long chain of replies from being followed many times. */
  readonly #known = new Map<string, string | undefined>();
  #threadsByEntry?: Map<string, string>;

  constructor(
    private readonly store: Store,
    private readonly items: Item[],
  ) {
    this.#byId = new Map(items.map(({ json }) => [json.id, json]));
  }

  threadOf(start: string): string {
    const byId = this.#byId;
    const chain = new Set<string>();
    let thread: string | undefined;
    for (let id: string | undefined = start; id && !chain.has(id); id = parentOf(byId.get(id))) {
      thread = this.#known.get(id) ?? (byId.has(id) ? id : (this.#holderOf(id) ?? thread));
      if (this.#known.has(id)) break;
      chain.add(id);
    }
    for (const id of chain) if (byId.has(id)) this.#known.set(id, thread);
    // A reply to a deleted thread stands alone, unless the input brings the thread back.
    return thread && (byId.has(thread) || this.store.has(thread)) ? thread : start;
  }

  /** The stored thread that has this id, or the thread that has an entry with it. */
  #holderOf(id: string): string | undefined {
    if (this.store.has(id) || this.store.get('gone', id)) return id;
    this.#threadsByEntry ??= this.#indexEntries();
    return this.#threadsByEntry.get(id);
  }

  #indexEntries(): Map<string, string> {
    const threads = new Map<string, string>();
    for (const thread of this.store.ids()) {
      for (const [entry] of this.store.list('body', thread)) threads.set(entry, thread);
    }
    for (const { json } of this.items) {
      if (parentOf(json)) continue;
      for (const entry of readBodies(json).keys()) threads.set(entry, json.id);
    }
    return threads;
  }
}

/** The anchor of the first target that is in this document and understood. */
function anchorOf(
  context: Context,
  item: Item,
  alias?: string,
): { anchor?: Anchor; slot?: number } {
  const { source, locator } = context;
  const names = [source, alias, item.document].filter((name) => typeof name === 'string');
  for (const [slot, target] of many(item.json.target).entries()) {
    const iri = withoutFragment(sourceOf(target) ?? '');
    const name = names.find((each) => withoutFragment(each) === iri);
    const anchor = name && readTarget(locator.texts, item.json, target, name);
    if (anchor) return { anchor, slot: slot || undefined };
  }
  return {};
}

/** The text that an annotation quotes, for a suggestion that does not say what it replaces. */
function quotedBy({ target }: Json, anchor?: Anchor): string | undefined {
  const selectors = many(target).flatMap((each) => (isObject(each) ? many(each.selector) : []));
  const quote = selectors
    .flatMap((each) => [each, ...(isObject(each) ? many(each.refinedBy) : [])])
    .find((each) => isPlain(each, 'TextQuoteSelector'));
  return (quote?.exact as string | undefined) ?? anchor?.quote?.exact;
}

/** Adds new bodies and updates known ones. `modified` is given if the input's statuses are newer. */
function mergeBodies(
  store: Store,
  id: string,
  bodies: Bodies,
  skipDeleted?: boolean,
  modified?: string,
): void {
  const current = bodiesOf(store, id);
  let order = nextOrder(store, id);
  for (const [entry, body] of bodies) {
    const old = current.get(entry)?.json;
    const { json } = body;
    if (!old) {
      if (store.get('gone', id, entry)) {
        if (skipDeleted) continue;
        store.set('gone', id, entry);
      }
      store.set('body', id, entry, { ...body, order: order++ });
    } else if (typeof old !== 'string' && typeof json !== 'string') {
      mergeText(store, id, entry, old, json);
      if (isSuggestion(old)) mergeStatus(store, id, entry, old[STATUS], json[STATUS], modified);
    }
  }
}

/** Takes the input's text for an entry, if it is newer. */
function mergeText(store: Store, id: string, entry: string, old: Json, json: Json): void {
  const { value } = json;
  if (typeof value !== 'string' || value === old.value || timeOf(json) <= timeOf(old)) return;
  store.set('edit', id, entry, { value, modified: (json.modified ?? json.created) as string });
}

/** Takes the input's status for a suggestion. One that is accepted here stays so. */
function mergeStatus(
  store: Store,
  id: string,
  entry: string,
  old: unknown,
  status: unknown,
  modified?: string,
): void {
  if (!status || old === 'accepted' || old === status) return;
  if (status !== 'accepted') {
    if (modified) store.set('rejected', id, entry, { rejected: status === 'rejected', modified });
  } else if (!store.claims(id).length) {
    // Accepted elsewhere: the text comes with the document's own file.
    const stored = store.get('body', id, entry)!;
    const json = { ...(stored.json as Json), [STATUS]: 'accepted' };
    store.set('body', id, entry, { ...stored, json });
  }
}

/** Takes the input's target, if someone has given the thread that one more recently. */
function mergeTarget(context: Context, item: Item, alias?: string): void {
  const { store, locator } = context;
  const { id, [RETARGETED]: modified } = item.json;
  const here = store.get('target', id)?.modified ?? store.get('head', id)!.json[RETARGETED];
  if (typeof modified !== 'string' || !DATE_TIME.test(modified)) return;
  if (timeOf({ modified }) <= timeOf({ modified: here })) return;
  const { anchor } = anchorOf(context, item, alias);
  if (anchor) setTarget(store, id, anchor, modified);
  locator.forget(id);
}

/** Adds the thread that an annotation starts, or brings it up to date. */
function mergeThread(context: Context, item: Item, options: ImportOptions): void {
  const { store, locator } = context;
  const { json } = item;
  const { id } = json;
  if (!store.has(id)) {
    const head = without(json, 'id', 'body', 'bodyValue', TWINS, IN_PARTS, ORPHANED);
    const order = store.nextOrder;
    if (store.get('gone', id)) store.set('gone', id, '');
    store.set('head', id, '', { json: head, order, ...anchorOf(context, item, options.source) });
    locator.forget(id);
  }
  const resolved = json[STATUS] === 'resolved';
  const modified = json.modified as string;
  const here = resolutionOf(store, id);
  const isNewer = timeOf({ modified }) > timeOf(here);
  // Other tools know nothing of resolving, so only our own term changes it.
  if (json[STATUS] !== undefined && resolved !== here.resolved && isNewer) {
    store.set('status', id, '', { resolved, modified });
  }
  mergeTarget(context, item, options.source);
  const bodies = readBodies(json);
  for (const { json: body } of bodies.values()) {
    if (!isObject(body) || !many(body.purpose).includes('editing')) continue;
    body[ORIGINAL] ??= quotedBy(json, store.get('head', id)!.anchor);
  }
  mergeBodies(store, id, bodies, options.skipDeleted, isNewer ? modified : undefined);
}

/** Adds replies to their threads, oldest first. */
function mergeReplies(store: Store, replies: Placed[], options: ImportOptions): void {
  const time = ({ item }: Placed): number => timeOf({ created: item.json.created });
  const byThread = new Map<string, Bodies>();
  for (const { item, thread } of replies.toSorted((a, b) => time(a) - time(b))) {
    if (!byThread.has(thread)) byThread.set(thread, new Map());
    for (const [entry, body] of readReply(item.json)) byThread.get(thread)!.set(entry, body);
  }
  for (const [thread, bodies] of byThread) mergeBodies(store, thread, bodies, options.skipDeleted);
}

/** The warning for an imported thread that has no place in the document. */
function unplacedWarning({ locator }: Context, id: string, path: string): Issue {
  if (locator.anchors(id).length) {
    return { path, code: 'orphaned', message: 'its text was not found' };
  }
  const message = 'it is about another document, or selects nothing in this one';
  return { path, code: 'unanchored', message };
}

export function importAnnotations(
  context: Context,
  input: unknown,
  options: ImportOptions,
): ImportResult {
  const { store, locator } = context;
  const warnings: Issue[] = [];
  const items = readItems(input, context.source, warnings);
  const finder = new ThreadFinder(store, items);
  const placed = items.map((item) => ({ item, thread: finder.threadOf(item.json.id) }));
  const targetPaths = new Map<string, string>();
  const ids = new Set<string>();
  store.write(() => {
    for (const { item, thread } of placed) {
      if (thread !== item.json.id) continue;
      if (options.skipDeleted && store.get('gone', thread)) continue;
      mergeThread(context, item, options);
      targetPaths.set(thread, `${item.path}/target`);
    }
    const replies = placed.filter(
      ({ item, thread }) => thread !== item.json.id && store.has(thread),
    );
    mergeReplies(store, replies, options);
    for (const { thread } of placed) if (store.has(thread)) ids.add(thread);
  }, false);
  for (const [id, path] of targetPaths) {
    if (!locator.locate(id)) warnings.push(unplacedWarning(context, id, path));
  }
  return { ids: [...ids], warnings };
}
