// A document's copy in IndexedDB. All tabs of one file share it.
import { clearDocument, fetchUpdates, IndexeddbPersistence } from 'y-indexeddb';
import type * as Y from 'yjs';
import type { Room } from './routes.js';

export class Cache {
  /** False once this tab has let go of it, or another has cleared it. What is there now is not ours. */
  #isOpen = true;
  #latest?: IDBTransaction;

  /**
   * Runs just after y-indexeddb has begun to write an update. Left alone, each write waits for the page to
   * hear of it, and a reload aborts those that are still queued.
   */
  readonly #commit = (_: Uint8Array, origin: unknown): void => {
    if (origin !== this.persistence) this.#latest?.commit();
    this.#latest = undefined;
  };

  private constructor(private readonly persistence: IndexeddbPersistence) {
    // Writing to a database that another tab has deleted would throw in the middle of an edit.
    persistence.db!.addEventListener('versionchange', () => this.close());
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
    return new Cache(persistence);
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
  }

  async clear(): Promise<void> {
    if (!this.#isOpen) return;
    this.close();
    await clearDocument(this.persistence.name);
  }

  close(): void {
    this.#isOpen = false;
    this.persistence.doc.off('update', this.#commit);
    void this.persistence.destroy();
  }
}
