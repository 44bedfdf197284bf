// Of two shared types that replicas put under one key at once, Yjs deletes one with all it holds.
import { own } from '@ydocs/base/internal';
import {
  deletedBy,
  entriesOf,
  equalJSON,
  predates,
  setEntry,
  spansOf,
  transact,
  writtenAfter,
  type IdSet,
  type SharedType,
  type Span,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import { identityOf } from './align.js';
import { childOf, isShareable, variantOf, type Shape } from './shape.js';
import { isLive, type Tree } from './tree.js';
import { isRefusedByArray, writeInto } from './write.js';

const ORIGIN = 'ydocs:rescue';

type Entries = Record<string, unknown>;

/** When this replica's shared type loses its key to another's, adds what it wrote to the winner. */
export class Rescuer {
  readonly #lost: { map: Y.Map<unknown>; key: string; copy: unknown }[] = [];

  constructor(private readonly tree: Tree) {
    this.#subscribe('on');
  }

  dispose(): void {
    this.#subscribe('off');
  }

  #subscribe(method: 'on' | 'off'): void {
    this.tree.doc[method]('beforeObserverCalls', this.#note);
    this.tree.doc[method]('afterAllTransactions', this.#rescue);
  }

  /** Copies this replica's share of displaced entries, before Yjs collects them. */
  readonly #note = (transaction: Y.Transaction): void => {
    const { doc } = this.tree;
    if (transaction.local || !deletedBy(transaction).clients.has(doc.clientID)) return;
    transaction.changed.forEach((keys, map) => {
      if (!(map instanceof Y.Map)) return;
      const contested = new Set([...keys].filter((key) => map.get(key!) instanceof Y.AbstractType));
      if (!contested.size) return;
      for (const [key, values] of entriesOf(map)) {
        const type = contested.has(key) && displaced(transaction, values);
        if (!type) continue;
        const scratch = new Y.Doc();
        const copy = scratch.getMap().set(key, blank(type));
        scratch.transact(() => revive(copy, type, deletedBy(transaction), doc.clientID));
        this.#lost.push({ map, key, copy });
      }
    });
  };

  readonly #rescue = (): void => {
    const { tree } = this;
    for (const { map, key, copy } of this.#lost.splice(0)) {
      const above = tree.placeOf(map);
      const { shape, stored } = (above && tree.child(above, key)) ?? {};
      if (!shape || !isLive(shape, stored) || !isLive(shape, copy)) continue;
      const kept = tree.read(shape, stored);
      const both = unite(shape, kept, tree.read(shape, copy));
      if (!equalJSON(both, kept))
        transact(tree.doc, () => writeInto(tree, shape, stored, both), ORIGIN);
    }
  };
}

/** The shared type that a key held, if a transaction displaced it by one that never saw it. */
function displaced(transaction: Y.Transaction, values: Span[]): SharedType | undefined {
  const index = values.findIndex(
    (value) => predates(value, transaction) && deletedBy(transaction).has(value),
  );
  const type = values[index]?.content?.[0];
  if (!(type instanceof Y.AbstractType)) return undefined;
  const { client, clock } = values[index];
  const saw = (later: Span): boolean => {
    const replaced = writtenAfter(transaction.doc, later);
    return replaced?.client === client && replaced.clock === clock;
  };
  return values.slice(0, index).some(saw) ? undefined : (type as SharedType);
}

/** For a shared type, an empty one of its class. A plain value stays as it is. */
const blank = (value: unknown): unknown =>
  value instanceof Y.AbstractType ? new (value.constructor as new () => SharedType)() : value;

/** Copies what a shared type held before `deleted`. With an `author`, only their text and items. */
function revive(to: unknown, from: unknown, deleted: IdSet, author?: number): void {
  if (to instanceof Y.Map) {
    for (const [key, [last]] of entriesOf(from as Y.Map<unknown>)) {
      const value = deleted.has(last) ? last.content?.at(-1) : undefined;
      if (value === undefined) continue;
      const copy = setEntry(to, key, blank(value));
      revive(copy, value, deleted, author);
    }
  } else if (to instanceof Y.Text || to instanceof Y.Array) {
    const parts = spansOf(from as Y.Text)
      .filter((span) => deleted.has(span) && span.client === (author ?? span.client))
      .flatMap(({ content }) => content ?? []);
    if (to instanceof Y.Text) {
      to.insert(0, parts.filter((part) => typeof part === 'string').join(''));
      return;
    }
    // A map stands in for a plain object that `Y.Array` refuses, and reads the same.
    const items = parts.map((part) =>
      isRefusedByArray(part) ? new Y.Map(Object.entries(part)) : blank(part),
    );
    to.insert(0, items);
    parts.forEach((part, i) => {
      if (part instanceof Y.AbstractType) revive(items[i], part, deleted);
    });
  }
}

/** What was kept, with all that only the lost value had. Of two plain values the kept one stays. */
function unite(shape: Shape, kept: unknown, lost: unknown): unknown {
  if (!isShareable(shape, kept) || !isShareable(shape, lost))
    return kept === undefined ? lost : kept;
  if (typeof kept === 'string' && typeof lost === 'string') {
    // Both may have begun with one text, such as a default.
    if (kept.startsWith(lost)) return kept;
    return lost.startsWith(kept) ? lost : kept + lost;
  }
  if (Array.isArray(kept) && Array.isArray(lost)) {
    const places = new Map(kept.map((item, i) => [identityOf(item), i]));
    const items = [...kept];
    for (const item of lost) {
      const index = places.get(identityOf(item));
      if (index === undefined) items.push(item);
      else items[index] = unite(shape.rest!, items[index], item);
    }
    return items;
  }
  const [winner, loser] = [kept, lost] as Entries[];
  const variant = variantOf(shape, (tag) => own(winner, tag));
  if (variant !== variantOf(shape, (tag) => own(loser, tag))) return kept;
  const added = Object.entries(loser).map(([key, value]) => [
    key,
    unite(childOf(variant, key), own(winner, key), value),
  ]);
  return { ...winner, ...Object.fromEntries(added) };
}
