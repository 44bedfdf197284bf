import { createHash } from 'node:crypto';
import { isContentRoot } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { NewRecord, Query, StoredRecord } from './backend.js';
import { StoreError, storeError } from './error.js';
import type { Journal } from './journal.js';
import { authorsOf, checkName, copyBytes, copyUpdate, factRecords, type Facts } from './options.js';
import { checkpointed, metaOf, select, writeMeta } from './records.js';
import { rewind, transplant } from './restore.js';
import { applyAll, capture, contentOf } from './updates.js';
import { recordAt, summarize, versionsOf, type Point, type Version } from './versions.js';

/** One stored update. In older history it stands for many. */
export interface Step {
  /** Can be read or restored like a version's id. */
  id: number;
  /** Milliseconds since the epoch. */
  time: number;
  /** Who made it, as far as is known. */
  authors: string[];
  /** How many appended updates it stands for. */
  updates: number;
  /** In Yjs's version 1 encoding. */
  update: Uint8Array;
}

/** What goes with kept content. */
export interface KeepOptions {
  /** What to call the version. */
  label: string;
  /** Whose content it is. */
  author?: string;
  /** Written atomically with it. */
  facts?: Facts;
}

/** How to bring a version back. */
export interface RestoreOptions {
  /** Who asked for it. */
  author?: string;
  /** Which roots go back. By default `state` and the models' own `ydocs:` records stay. */
  roots?: (name: string) => boolean;
  /**
   * Makes the edit instead, at once, on a copy of the present document: for example with a model's
   * `setSource`. For a version of kept bytes, `past` is empty and `bytes` has them.
   */
  apply?: (present: Y.Doc, past: Y.Doc, bytes?: Uint8Array) => void;
}

/** The past of one document. A point that is not in it rejects with the code `not-found`. */
export interface History {
  /** Oldest first. */
  versions(): Promise<Version[]>;
  /** Labels a point so that it is never thinned, or unlabels it with null. Gives its id. */
  label(point: Point, label: string | null): Promise<number>;
  /** A new document with the content as of a point. */
  read(point: Point): Promise<Y.Doc>;
  /** The updates that build the document, in order. */
  replay(): Promise<Step[]>;
  /**
   * Brings back a point's content as a new, durable edit, which followers hear. Gives that update,
   * or undefined if there was nothing to change.
   */
  restore(point: Point, options?: RestoreOptions): Promise<Uint8Array | undefined>;
  /**
   * Stores a whole Yjs document, or any bytes, as a version without merging it, and gives its id.
   * The same content under the same label is stored once.
   */
  keep(
    content: { update: Uint8Array } | { bytes: Uint8Array },
    options: KeepOptions,
  ): Promise<number>;
  /** What was given to `keep`. */
  kept(point: Point): Promise<Uint8Array>;
  /** Deletes a version that `keep` made. */
  discard(point: Point): Promise<void>;
}

const POINTS: Query = { kinds: ['update', 'name', 'kept'], withoutData: true };
const EVERYTHING: Query = { kinds: [...POINTS.kinds, 'checkpoint'] };

/** The updates that build the content at a record. */
function contentAt(records: StoredRecord[], target: StoredRecord): Uint8Array[] {
  if (target.kind === 'kept') return metaOf(target).bytes ? [] : [target.data];
  const query: Query =
    checkpointed(records) <= target.seq
      ? { kinds: ['checkpoint', 'update'], after: 'checkpoint' }
      : { kinds: ['update'] };
  return contentOf(
    select(records, query).filter((r) => r.kind !== 'update' || r.seq <= target.seq),
  );
}

export class DocumentHistory implements History {
  constructor(
    private readonly journal: Journal,
    private readonly name: string,
  ) {}

  versions(): Promise<Version[]> {
    return this.#with(POINTS, (records) => versionsOf(records, this.journal.retention));
  }

  label(point: Point, label: string | null): Promise<number> {
    return this.journal.run(this.name, async () => {
      if (label !== null) checkName('A label', label);
      let id = 0;
      await this.journal.revise(this.name, POINTS, async (reading) => {
        id = this.#find(reading?.records ?? [], point).seq;
        const meta = label === null ? '' : writeMeta({ label });
        const data = label === null ? null : new Uint8Array();
        return { add: [{ kind: 'name', key: String(id), time: this.journal.now(), meta, data }] };
      });
      return id;
    });
  }

  read(point: Point): Promise<Y.Doc> {
    return this.#with(EVERYTHING, (records) => {
      const target = this.#find(records, point);
      if (metaOf(target).bytes) throw this.#holdsBytes(target, 'read it with kept()');
      return applyAll(new Y.Doc(), contentAt(records, target));
    });
  }

  replay(): Promise<Step[]> {
    return this.#with({ kinds: ['update'] }, (records) =>
      records.map((record) => {
        const { authors, count } = summarize([record]);
        return { id: record.seq, time: record.time, authors, updates: count, update: record.data };
      }),
    );
  }

  restore(point: Point, options: RestoreOptions = {}): Promise<Uint8Array | undefined> {
    return this.#with(EVERYTHING, async (records) => {
      const target = this.#find(records, point);
      const authors = authorsOf(options.author);
      const data = this.#editBack(records, target, options);
      if (!data) return undefined;
      const meta = writeMeta({ authors, separate: true, restores: target.seq });
      await this.journal.write(this.name, [
        { kind: 'update', key: '', time: this.journal.now(), meta, data },
      ]);
      return data;
    });
  }

  async keep(
    content: { update: Uint8Array } | { bytes: Uint8Array },
    { label, author, facts }: KeepOptions,
  ): Promise<number> {
    checkName('A label', label);
    const bytes = 'bytes' in content;
    const data = bytes
      ? copyBytes('Kept content', content.bytes)
      : copyUpdate(this.name, content.update);
    const key = createHash('sha256')
      .update(JSON.stringify([label, bytes]))
      .update(data)
      .digest('base64url');
    const time = this.journal.now();
    const meta = writeMeta({ label, authors: authorsOf(author), bytes });
    const others = factRecords(facts, time);
    return this.#with({ kinds: ['kept'], key }, async ([known]) => {
      if (!known)
        return this.journal.write(this.name, [{ kind: 'kept', key, time, meta, data }, ...others]);
      if (others.length) await this.journal.write(this.name, others);
      return known.seq;
    });
  }

  kept(point: Point): Promise<Uint8Array> {
    return this.#with({ kinds: ['kept', 'name'] }, (records) => {
      return new Uint8Array(this.#find(records, point, 'kept version').data);
    });
  }

  discard(point: Point): Promise<void> {
    return this.#with({ kinds: ['kept', 'name'] }, async (records) => {
      const target = this.#find(records, point, 'kept version');
      const gone: NewRecord = { ...target, meta: '', data: null };
      await this.journal.write(this.name, [gone, { ...gone, kind: 'name', key: `${target.seq}` }]);
    });
  }

  #editBack(
    records: StoredRecord[],
    target: StoredRecord,
    { apply, roots = isContentRoot }: RestoreOptions,
  ): Uint8Array | undefined {
    const past = contentAt(records, target);
    const present = contentOf(
      select(records, { kinds: ['checkpoint', 'update'], after: 'checkpoint' }),
    );
    const bytes = metaOf(target).bytes ? new Uint8Array(target.data) : undefined;
    if (!apply) {
      if (bytes) throw this.#holdsBytes(target, 'restore it with the apply option');
      if (target.kind === 'kept') return transplant(past, present, roots);
      return rewind(past, present, roots);
    }
    const doc = applyAll(new Y.Doc(), present);
    const old = applyAll(new Y.Doc(), past);
    try {
      return capture(doc, () => apply(doc, old, bytes));
    } catch (error) {
      throw storeError(
        error,
        `Restoring version ${target.seq} of ${JSON.stringify(this.name)}`,
        'invalid',
      );
    } finally {
      doc.destroy();
      old.destroy();
    }
  }

  #with<T>(query: Query, use: (records: StoredRecord[]) => T | Promise<T>): Promise<T> {
    return this.journal.run(this.name, async () =>
      use((await this.journal.backend.read(this.name, query))?.records ?? []),
    );
  }

  #find(records: StoredRecord[], point: Point, what = 'version'): StoredRecord {
    const record = recordAt(records, point);
    if (record) return record;
    throw new StoreError(
      'not-found',
      `${JSON.stringify(this.name)} has no ${what} at ${JSON.stringify(point)}`,
    );
  }

  #holdsBytes({ seq }: StoredRecord, advice: string): StoreError {
    return new StoreError(
      'invalid',
      `Version ${seq} of ${JSON.stringify(this.name)} holds plain bytes: ${advice}`,
    );
  }
}
