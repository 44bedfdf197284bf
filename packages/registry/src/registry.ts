import type { IDisposable } from '@lumino/disposable';
import { Signal, type ISignal } from '@lumino/signaling';
import type { DocumentChange, DocumentType, FileIssue, YDocument } from '@ydocs/core';
import {
  CLAIMS,
  faultIn,
  faultInType,
  type RegisterOptions,
  type TypeDeclaration,
} from './declaration.js';
import { Entry } from './entry.js';
import { RegistryError } from './error.js';
import {
  checkBytes,
  issueOf,
  judgeFile,
  type FileContent,
  type FileOptions,
  type FileReport,
} from './files.js';
import { byMimeType, byName, byPath, Table } from './table.js';

type Model = YDocument<DocumentChange, unknown>;

/** What is known of a type without importing it. */
export interface TypeInfo {
  /** What `get` takes. */
  name: string;
  /** The package, or whoever else registered it. */
  owner: string;
}

/** A type came, went, or turned out to be unusable. */
export interface RegistryChange extends TypeInfo {
  /** With `fail`, the reason is the last of `problems`. */
  action: 'add' | 'remove' | 'fail';
}

/**
 * Document types by name, path and media type. A file that none claims goes to the type named
 * `file`, and to `blob` if that one refuses it.
 */
export class Registry {
  /** The plug-ins found faulty so far. It grows as types are imported. */
  readonly problems: RegistryError[] = [];
  readonly #table = new Table();
  readonly #changed = new Signal<this, RegistryChange>(this);
  readonly #origins = new WeakMap<Model, FileOrigin>();

  /** Starts with the given types, by default none. */
  constructor(types: Iterable<DocumentType> = []) {
    for (const type of types) this.register(type);
  }

  /** Emitted after each change to the set of types. */
  get changed(): ISignal<this, RegistryChange> {
    return this.#changed;
  }

  /** Adds a type until the result is disposed. Throws a `RegistryError` for a clash or a non-type. */
  register(type: DocumentType, options: RegisterOptions = {}): IDisposable {
    refuse(faultInType(type), 'document type', options.owner);
    // A clash can only be seen once the others' claims are known.
    for (const claim of options.override ? [] : CLAIMS) {
      if (type[claim]?.length) for (const other of this.#table.undeclared(claim)) other.loadSync();
    }
    const entry = this.#entry({
      ...options,
      name: type.name,
      load: async () => type,
      loadSync: () => type,
    });
    entry.loadSync();
    return this.#add(entry);
  }

  /** As `register`, for a type that is imported when needed. A fault found then goes to `problems`. */
  declare(declaration: TypeDeclaration): IDisposable {
    refuse(faultIn(declaration, ['load']), 'declaration', declaration?.owner);
    return this.#add(this.#entry(declaration));
  }

  /** The usable types, as far as that is known without importing any. */
  list(): TypeInfo[] {
    return this.#table.active.map(({ name, owner }) => ({ name, owner }));
  }

  /** Imports the named types, by default all, and returns those that work. */
  async load(...names: string[]): Promise<DocumentType[]> {
    const wanted = (): Entry[] =>
      this.#table.active.filter(({ name }) => !names.length || names.includes(name));
    // One at a time: a type that fails can bring back the one that it overrode.
    for (;;) {
      const entry = wanted().find(({ isPending }) => isPending);
      if (!entry) break;
      await entry.load();
    }
    return wanted().flatMap(({ type }) => type ?? []);
  }

  /** The type of that name. Like every lookup, it throws a `RegistryError` if that one cannot be imported. */
  get(name: string): DocumentType | undefined {
    return this.#table.findSync(byName(name));
  }

  /** The type with the longest extension that ends the path, in any letter case; else a fallback. */
  forPath(path: string): DocumentType | undefined {
    return this.#table.findSync(byPath(path)) ?? this.get('file') ?? this.get('blob');
  }

  /** The type that lists a media type, whose parameters are ignored; else `file` for text, or `blob`. */
  forMimeType(mimeType: string): DocumentType | undefined {
    const listed = this.#table.findSync(byMimeType(mimeType));
    return listed ?? (/^\s*text\//i.test(mimeType) ? this.get('file') : null) ?? this.get('blob');
  }

  /** Which type claims a path, fallbacks aside. One that declares its extensions is not imported. */
  async identify(path: string): Promise<TypeInfo | undefined> {
    const entry = await this.#table.match(byPath(path));
    return entry && { name: entry.name, owner: entry.owner };
  }

  /** An empty model of the named type, to sync or to `initialize`. */
  create(name: string, options?: YDocument.IOptions): Model {
    const type = this.get(name) ?? this.#unknown(`named "${name}"`);
    const document = type.create(options);
    this.#origins.set(document, { type });
    return document;
  }

  /** Picks a file's type and parses it, without making a model. Throws what the type's `read` does. */
  async read(path: string, data: Uint8Array, options: FileOptions = {}): Promise<FileContent> {
    checkBytes(data);
    const { encoding } = options;
    const refusals: FileIssue[] = [];
    const [first, fallback] = await this.#candidates(path, options);
    try {
      return { ...first.read(data, { encoding }), type: first };
    } catch (error) {
      if (!fallback) throw error;
      refusals.push(issueOf(error));
    }
    const { content, warnings } = fallback.read(data);
    return { type: fallback, content, warnings: [...refusals, ...warnings] };
  }

  /** A model that holds the file as its first load. `read` gives the warnings too. */
  async open(
    path: string,
    data: Uint8Array,
    options: FileOptions & YDocument.IOptions = {},
  ): Promise<Model> {
    checkBytes(data);
    const like = new Uint8Array(data);
    const { type, content } = await this.read(path, like, options);
    const { ydoc, awareness, encoding } = options;
    const document = type.create({ ydoc, awareness });
    try {
      document.initialize(content);
    } catch (error) {
      document.dispose();
      throw error;
    }
    this.#origins.set(document, { type, like, encoding });
    return document;
  }

  /**
   * A model's file, by default spelled like the one that it was opened from. A model that this
   * registry did not make needs `type`.
   */
  write(document: Model, options: FileOptions & { like?: Uint8Array } = {}): Uint8Array {
    const origin = this.#origins.get(document);
    const { type: name, like = origin?.like, encoding = origin?.encoding } = options;
    const type =
      name === undefined
        ? (origin?.type ?? this.#unknown('on record for this model; name one in the options'))
        : (this.get(name) ?? this.#unknown(`named "${name}"`));
    return type.write(document.getSource(), { like, encoding });
  }

  /** Judges a file as it stands. One that cannot be parsed is invalid, not an error. */
  async validate(path: string, data: Uint8Array, options: FileOptions = {}): Promise<FileReport> {
    checkBytes(data);
    const [first, fallback] = await this.#candidates(path, options);
    if (!fallback) return judgeFile(first, data, options.encoding);
    try {
      first.read(data, { encoding: options.encoding });
    } catch (error) {
      const report = judgeFile(fallback, data);
      return { ...report, warnings: [issueOf(error), ...report.warnings] };
    }
    return judgeFile(first, data, options.encoding);
  }

  async #candidates(
    path: string,
    { type: name, encoding }: FileOptions,
  ): Promise<[DocumentType, DocumentType?]> {
    const table = this.#table;
    if (name !== undefined)
      return [(await table.find(byName(name))) ?? this.#unknown(`named "${name}"`)];
    const claimant = await table.find(byPath(path));
    if (claimant) return [claimant];
    const file = await table.find(byName('file'));
    const blob = await table.find(byName('blob'));
    // Whoever names an encoding wants text, or the reason why not.
    if (file && encoding !== undefined) return [file];
    return file ? [file, blob] : [blob ?? this.#unknown(`for ${path}`)];
  }

  #unknown(which: string): never {
    const names = this.list().map(({ name }) => name);
    const faults = this.problems.map(({ message }) => `; ${message}`).join('');
    const message = `There is no document type ${which} (types: ${names.join(', ') || 'none'})${faults}`;
    throw new RegistryError('unknown-type', message);
  }

  #entry(declaration: TypeDeclaration): Entry {
    return new Entry(declaration, (entry) => this.#onImported(entry));
  }

  /** Reports an import that failed, or the clashes that the imported type's claims reveal. */
  #onImported(entry: Entry): void {
    const { entries, active } = this.#table;
    if (!entries.includes(entry)) return;
    if (entry.error) {
      this.#fail(entry, entry.error);
      return;
    }
    if (!active.includes(entry)) return;
    // The later of two loses, whichever was imported first.
    const place = entries.indexOf(entry);
    const others = entries.filter((other) => other !== entry && active.includes(other));
    for (const other of others) {
      const [earlier, later] = entries.indexOf(other) < place ? [other, entry] : [entry, other];
      const clash = later.clashWith(earlier);
      if (clash) this.#fail(later, clash);
      if (entry.error) return;
    }
  }

  #fail(entry: Entry, error: RegistryError): void {
    entry.error = error;
    this.problems.push(error);
    this.#emit('fail', entry);
  }

  #add(entry: Entry): IDisposable {
    const { entries, active } = this.#table;
    for (const other of active) {
      const clash = entry.clashWith(other);
      if (clash) throw clash;
    }
    entries.push(entry);
    this.#emit('add', entry);
    return {
      get isDisposed(): boolean {
        return !entries.includes(entry);
      },
      dispose: () => {
        if (!entries.includes(entry)) return;
        entries.splice(entries.indexOf(entry), 1);
        this.#emit('remove', entry);
      },
    };
  }

  #emit(action: RegistryChange['action'], { name, owner }: Entry): void {
    this.#changed.emit({ action, name, owner });
  }
}

interface FileOrigin {
  type: DocumentType;
  like?: Uint8Array;
  encoding?: string;
}

function refuse(fault: string | undefined, kind: string, owner: string | undefined): void {
  if (fault) throw new RegistryError('invalid-type', `Not a ${kind}: ${fault}`, { owner });
}
