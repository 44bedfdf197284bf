// Records who really changed a thread, which its `creator` only claims.
//
// Yjs cannot refuse part of an update, and a client whose update is not applied can never send another.
// So a forbidden change is applied, and taken back in the same commit. Other clients never see it.
import { deletedBy, lastOf, predates, writesOf } from '@ydocs/core/internal';
import type * as Y from 'yjs';
import { textOf } from '../facts.js';
import { nameOf } from '../folder.js';
import { jsonFrame } from '../sync/frames.js';
import type { Context } from './context.js';
import { isAutomatic, parseKey, THREADS, type RecordKey } from './thread-records.js';

/** Changes in one fact. A change rewrites only the last. */
const PAGE = 100;
/** Anybody may resolve a thread, and accept or reject a suggestion. */
const OWNED_KINDS = ['head', 'body', 'edit', 'gone'];

/** A change to a thread, by a user whom `authorize` has named. */
export interface ThreadChange {
  /** The thread's id. */
  thread: string;
  /** The entry's id. It is empty for a change to the thread as a whole. */
  entry: string;
  /** The kind of record that has changed, such as `body` for a new comment. */
  kind: string;
  /** What has become of the record. An undo removes one. */
  action: 'add' | 'change' | 'remove';
  /** As `authorize` gave it. */
  user: string;
  /** Milliseconds since the epoch. */
  time: number;
}

const factOf = (page: number): string => `thread-changes:${page}`;

export class Authorship {
  /** Oldest first. */
  readonly changes: ThreadChange[] = [];
  /** By thread and entry, who added it. */
  readonly #owners = new Map<string, Map<string, string>>();

  constructor(private readonly context: Context) {}

  async start(): Promise<void> {
    const { folder, key, document, channel } = this.context;
    while (this.changes.length % PAGE === 0) {
      const page = textOf(
        await folder.store.getFact(nameOf(key), factOf(this.changes.length / PAGE)),
      );
      if (!page) break;
      for (const change of JSON.parse(page) as ThreadChange[]) this.#learn(change);
    }
    document.ydoc.on('beforeObserverCalls', (transaction: Y.Transaction) => {
      const root = document.ydoc.share.get(THREADS);
      const keys = root && transaction.changed.get(root);
      if (keys && channel.sender && !transaction.local)
        this.#review(transaction, keys, channel.sender.user);
    });
  }

  #learn(change: ThreadChange): void {
    const { thread, entry, kind, action, user } = change;
    this.changes.push(change);
    if (action !== 'add' || (kind !== 'head' && kind !== 'body')) return;
    const owners = this.#owners.get(thread) ?? new Map<string, string>();
    if (!owners.has(entry)) this.#owners.set(thread, owners.set(entry, user));
  }

  /** To delete or replace a thread is to do so to all its entries. */
  #isAllowed({ kind, thread, entry }: RecordKey, user: string | undefined): boolean {
    if (!this.context.folder.settings.protectEntries || !OWNED_KINDS.includes(kind)) return true;
    const owners = this.#owners.get(thread) ?? new Map<string, string>();
    const concerned = entry ? [owners.get(entry)] : [...owners.values()];
    return concerned.every((owner) => owner === undefined || owner === user);
  }

  #review(transaction: Y.Transaction, keys: Set<string | null>, user: string | undefined): void {
    const writes = [...keys].flatMap((key) => (key === null ? [] : writeOf(transaction, key)));
    const forbidden = new Set(writes.filter(({ record }) => !this.#isAllowed(record, user)));
    // To delete a thread also deletes the user's own entries, which they would not want by itself.
    const kept = new Set(
      [...forbidden].flatMap(({ record }) => (record.entry ? [] : record.thread)),
    );
    const refused = new Map<string, unknown>();
    const known = this.changes.length;
    for (const write of writes) {
      const { key, record, action, old } = write;
      const isDeletion = action === (record.kind === 'gone' ? 'add' : 'remove');
      if (forbidden.has(write) || (isDeletion && kept.has(record.thread))) refused.set(key, old);
      else if (user !== undefined) this.#learn({ ...record, action, user, time: Date.now() });
    }
    this.#store(known);
    if (refused.size) this.#takeBack(transaction.doc.getMap(THREADS), refused, user);
  }

  #store(from: number): void {
    for (let page = Math.floor(from / PAGE); from < this.changes.length; from = ++page * PAGE) {
      const changes = this.changes.slice(page * PAGE, (page + 1) * PAGE);
      this.context.channel.gate.add({ facts: { [factOf(page)]: JSON.stringify(changes) } });
    }
  }

  #takeBack(map: Y.Map<unknown>, refused: Map<string, unknown>, user: string | undefined): void {
    const { folder, channel } = this.context;
    map.doc!.transact(() => {
      for (const [key, old] of refused) {
        if (typeof old === 'string') map.set(key, old);
        else map.delete(key);
      }
    });
    const threads = [...new Set([...refused.keys()].map((key) => parseKey(key)!.thread))];
    folder.settings.log('warn', 'change-refused', { user, threads });
    const frame = jsonFrame({ type: 'refused', threads });
    channel.gate.after(() =>
      channel.broadcast((peer) => (peer.access.user === user ? frame : undefined)),
    );
  }
}

interface Write {
  key: string;
  record: RecordKey;
  action: ThreadChange['action'];
  old: unknown;
}

/** What a transaction has done to a record, unless that is nothing of a person's. */
function writeOf(transaction: Y.Transaction, key: string): Write[] {
  const record = parseKey(key);
  if (!record || isAutomatic(record)) return [];
  const map = transaction.doc.getMap(THREADS);
  const replaced = writesOf(map, key).find(
    (write) =>
      predates(write, transaction) && (!write.deleted || deletedBy(transaction).has(lastOf(write))),
  );
  const old = replaced?.content?.at(-1);
  if (old === map.get(key)) return [];
  if (old === undefined) return [{ key, record, action: 'add', old }];
  return [{ key, record, action: map.has(key) ? 'change' : 'remove', old }];
}
