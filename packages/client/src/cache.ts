// A document's copy in IndexedDB. All tabs of one file share it.
import { clearDocument, fetchUpdates, IndexeddbPersistence } from 'y-indexeddb';
import * as Y from 'yjs';
import type { Room } from './routes.js';
import { Unwritten } from './unwritten.js';

export class Cache {
  /** False once this tab has let go of it, or another has cleared it. What is there now is not ours. */
  #isOpen = true;
  #latest?: IDBTransaction;
  readonly #unwritten: Unwritten;

  /**
   * Runs just after y-indexeddb has begun to write an update. Left alone, each write waits for the page to
   * hear of it, and a reload aborts those that are still queued.
   */
  readonly #commit = (
    update: Uint8Array,
    origin: unknown,
    _: Y.Doc,
    { local }: Y.Transaction,
  ): void => {
    if (origin !== this.persistence && this.#latest) {
      // The server has the others, and a whole document might not fit.
      if (local) this.#unwritten.add(update, this.#latest);
      this.#latest.commit();
    }
    this.#latest = undefined;
  };

  private constructor(private readonly persistence: IndexeddbPersistence) {
    this.#unwritten = new Unwritten(persistence.name);
    // Writing to a database that another tab has deleted would throw in the middle of an edit.
    persistence.db!.addEventListener('versionchange', () => this.#giveUp());
    const database = persistence.db!;
    const begin = database.transaction.bind(database);
    database.transaction = (...args): IDBTransaction => {
      this.#latest = begin(...args);
      return this.#latest;
    };
    persistence.doc.on('update', this.#commit);
  }

  /** Loads what is there into the document, and stores each update from then on. */
  static async open(name: string, doc: Y.Doc): Promise<Cache> {
    const persistence = new IndexeddbPersistence(name, doc);
    // Only this rejects if the database cannot be opened.
    await persistence.get('room');
    await persistence.whenSynced;
    const cache = new Cache(persistence);
    await cache.#collect();
    return cache;
  }

  /** The room that the content is from. */
  async room(): Promise<Room | undefined> {
    const text = (await this.persistence.get('room')) as string | undefined;
    return text ? (JSON.parse(text) as Room) : undefined;
  }

  async setRoom(room: Room): Promise<void> {
    if (this.#isOpen) await this.persistence.set('room', JSON.stringify(room));
  }

  /** Takes in what other tabs have stored. One may have been closed before it could send that. */
  async catchUp(): Promise<void> {
    if (this.#isOpen) await fetchUpdates(this.persistence);
    await this.#collect();
  }

  async clear(): Promise<void> {
    if (!this.#isOpen) return;
    this.#giveUp();
    await clearDocument(this.persistence.name);
  }

  close(): void {
    this.#isOpen = false;
    this.persistence.doc.off('update', this.#commit);
    this.#unwritten.close();
    void this.persistence.destroy();
  }

  #giveUp(): void {
    this.#unwritten.clear();
    this.close();
  }

  /** Takes in what pages were still writing as they went. */
  #collect(): Promise<void> {
    return this.#unwritten.collect(async (update) => {
      if (!this.#isOpen) return false;
      Y.applyUpdate(this.persistence.doc, update, this.persistence);
      return this.#store(update);
    });
  }

  /** As it is, since the document emits nothing of an update that has to wait for another. */
  #store(update: Uint8Array): Promise<boolean> {
    const write = this.persistence.db!.transaction('updates', 'readwrite');
    write.objectStore('updates').add(update);
    return new Promise((resolve) => {
      write.oncomplete = (): void => resolve(true);
      write.onabort = (): void => resolve(false);
    });
  }
}
