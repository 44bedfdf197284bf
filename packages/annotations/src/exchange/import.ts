import { isObject } from '@ydocs/base/internal';
import type { Issue } from '@ydocs/schema';
import type { Anchor } from '../anchors/anchor.js';
import type { ImportOptions, ImportResult } from '../api.js';
import type { Context } from '../context.js';
import type { Body, Json, Store } from '../store.js';
import { IN_PARTS, many, ORIGINAL, ORPHANED, STATUS, TWINS, withoutFragment } from '../terms.js';
import { bodiesOf, isSuggestion, nextOrder, resolutionOf } from '../thread.js';
import { readItems, type Item } from './read.js';
import { md5Of } from './rfc5147.js';
import { isPlain } from './selectors.js';
import { readTarget, sourceOf } from './target.js';

type Bodies = Map<string, Omit<Body, 'order'>>;

const without = (json: Json, ...keys: string[]): Json =>
  Object.fromEntries(Object.entries(json).filter(([key]) => !keys.includes(key)));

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
    // A time and an author outlast the removal of an earlier body, which an index does not.
    const name =
      own.created && !own.id
        ? md5Of(JSON.stringify([own.created, own.creator])).slice(0, 12)
        : index;
    let entry =
      (own.id as string | undefined) ?? `${id}${id.includes('#') ? '-' : '#'}body-${name}`;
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

/** Gives a function from the id of an annotation or an entry to the thread that it belongs in. */
function threadFinder(store: Store, items: Item[]): (id: string) => string | undefined {
  const byId = new Map(items.map(({ json }) => [json.id, json]));
  const known = new Map<string, string | undefined>();
  let entries: Map<string, string> | undefined;
  const parentOf = (json?: Json): string | undefined =>
    many(json?.motivation).includes('replying') ? sourceOf(many(json!.target)[0]) : undefined;
  const holderOf = (id: string): string | undefined => {
    if (store.has(id) || store.get('gone', id)) return id;
    entries ??= new Map([
      ...store
        .ids()
        .flatMap((thread) => store.list('body', thread).map(([entry]) => [entry, thread] as const)),
      ...items.flatMap(({ json }) =>
        parentOf(json)
          ? []
          : [...readBodies(json).keys()].map((entry) => [entry, json.id] as const),
      ),
    ]);
    return entries.get(id);
  };
  return (start) => {
    const chain = new Set<string>();
    let thread: string | undefined;
    for (let id: string | undefined = start; id && !chain.has(id); id = parentOf(byId.get(id))) {
      thread = known.get(id) ?? (byId.has(id) ? id : (holderOf(id) ?? thread));
      if (known.has(id)) break;
      chain.add(id);
    }
    for (const id of chain) if (byId.has(id)) known.set(id, thread);
    // A reply to a deleted thread stands alone, unless the input brings the thread back.
    return thread && (byId.has(thread) || store.has(thread)) ? thread : start;
  };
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

/** `modified` is given if the input's statuses are newer than the thread's. */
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
    const [old, json] = [current.get(entry)?.json, body.json];
    if (!old) {
      if (store.get('gone', id, entry) && skipDeleted) continue;
      if (store.get('gone', id, entry)) store.set('gone', id, entry);
      store.set('body', id, entry, { ...body, order: order++ });
    } else if (typeof old !== 'string' && typeof json !== 'string') {
      if (
        typeof json.value === 'string' &&
        json.value !== old.value &&
        timeOf(json) > timeOf(old)
      ) {
        store.set('edit', id, entry, {
          value: json.value,
          modified: (json.modified ?? json.created) as string,
        });
      }
      if (
        !isSuggestion(old) ||
        !json[STATUS] ||
        old[STATUS] === 'accepted' ||
        old[STATUS] === json[STATUS]
      )
        continue;
      if (json[STATUS] !== 'accepted') {
        if (modified)
          store.set('rejected', id, entry, { rejected: json[STATUS] === 'rejected', modified });
      } else if (!store.claims(id).length) {
        // Accepted elsewhere: the text comes with the document's own file.
        const stored = store.get('body', id, entry)!;
        store.set('body', id, entry, {
          ...stored,
          json: { ...(stored.json as Json), [STATUS]: 'accepted' },
        });
      }
    }
  }
}

export function importAnnotations(
  context: Context,
  input: unknown,
  options: ImportOptions,
): ImportResult {
  const { store, locator } = context;
  const warnings: Issue[] = [];
  const items = readItems(input, context.source, warnings);
  const threadOf = threadFinder(store, items);
  const placed = items.map((item) => ({ item, thread: threadOf(item.json.id)! }));
  const paths = new Map<string, string>();

  const addThread = (item: Item): void => {
    const { json, path } = item;
    const { id } = json;
    if (options.skipDeleted && store.get('gone', id)) return;
    if (!store.has(id)) {
      const head = without(json, 'id', 'body', 'bodyValue', TWINS, IN_PARTS, ORPHANED);
      const order = store.nextOrder;
      if (store.get('gone', id)) store.set('gone', id, '');
      store.set('head', id, '', { json: head, order, ...anchorOf(context, item, options.source) });
      locator.forget(id);
    }
    const [resolved, modified] = [json[STATUS] === 'resolved', json.modified as string];
    const here = resolutionOf(store, id);
    const isNewer = timeOf({ modified }) > timeOf(here);
    // Other tools know nothing of resolving, so only our own term changes it.
    if (json[STATUS] !== undefined && resolved !== here.resolved && isNewer) {
      store.set('status', id, '', { resolved, modified });
    }
    const bodies = readBodies(json);
    for (const { json: body } of bodies.values()) {
      if (!isObject(body) || !many(body.purpose).includes('editing')) continue;
      body[ORIGINAL] ??= quotedBy(json, store.get('head', id)!.anchor);
    }
    mergeBodies(store, id, bodies, options.skipDeleted, isNewer ? modified : undefined);
    paths.set(id, `${path}/target`);
  };

  const ids = new Set<string>();
  store.write(() => {
    for (const { item, thread } of placed) if (thread === item.json.id) addThread(item);
    const replies = placed.filter(
      ({ item, thread }) => thread !== item.json.id && store.has(thread),
    );
    const time = ({ item }: (typeof placed)[0]): number => timeOf({ created: item.json.created });
    const byThread = new Map<string, Bodies>();
    for (const { item, thread } of replies.sort((a, b) => time(a) - time(b))) {
      if (!byThread.has(thread)) byThread.set(thread, new Map());
      readReply(item.json).forEach((body, entry) => byThread.get(thread)!.set(entry, body));
    }
    byThread.forEach((bodies, thread) => mergeBodies(store, thread, bodies, options.skipDeleted));
    for (const { thread } of placed) if (store.has(thread)) ids.add(thread);
  }, false);
  for (const [id, path] of paths) {
    if (locator.locate(id)) continue;
    warnings.push(
      locator.anchors(id).length
        ? { path, code: 'orphaned', message: 'its text was not found' }
        : {
            path,
            code: 'unanchored',
            message: 'it is about another document, or selects nothing in this one',
          },
    );
  }
  return { ids: [...ids], warnings };
}
