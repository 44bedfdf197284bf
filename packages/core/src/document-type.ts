import type { Issue, ValidationResult } from '@ydocs/schema';
import type * as Y from 'yjs';
import type { DocumentChange } from './api.js';
import type { YDocument } from './document.js';

/** A fault in a file, with its place in the text if that is known. */
export interface FileIssue extends Issue {
  /** Counted from 1. */
  line?: number;
  /** Counted from 1, in UTF-16 units. */
  column?: number;
}

/** How a host opens a stored `Y.Doc` that another version of its type wrote. */
export interface Versioning<Source = unknown> {
  /** Stands for the type's version and layout. A host need not look at a document that it has stored under the same one. */
  readonly current: string;
  /**
   * The content of a document of this or an earlier version, brought up to date. `like` is a file of
   * the document, for one that does not record its version. Throws for a version that it cannot read.
   */
  read(ydoc: Y.Doc, options?: { like?: Uint8Array }): Source;
  /**
   * Brings a document that no model is using up to date, and returns whether it was of an earlier
   * version. It throws as `read` does, and has then changed nothing.
   */
  upgrade(ydoc: Y.Doc, options?: { like?: Uint8Array }): boolean;
}

/** All that a host needs to open, share, check and save one kind of document. */
export interface DocumentType<
  Source = unknown,
  Model extends YDocument<DocumentChange, unknown> = YDocument<DocumentChange, Source>,
> {
  /** Unique in a registry. */
  readonly name: string;
  /** The endings of its file names, with the dot. */
  readonly extensions: readonly string[];
  /** The media types of its files. */
  readonly mimeTypes?: readonly string[];
  /** For a type whose versions differ in their `Y.Doc`. */
  readonly versioning?: Versioning<Source>;
  /**
   * Ends what only lasts while its author is connected, such as a cell's being `running`. A host calls
   * it some time after clients have left. `isGone` takes a Yjs client id.
   */
  tidy?(document: Model, isGone: (client: number) => boolean): void;
  /** Makes an empty model. */
  create(options?: YDocument.IOptions): Model;
  /**
   * Parses a file into what `initialize` takes. Throws if the file is unusable; hosts report the
   * error's `code`, `path`, `line` and `column`. `encoding` is for a text that does not name its own.
   */
  read(data: Uint8Array, options?: { encoding?: string }): { content: Source; warnings: Issue[] };
  /** Serialises what `getSource` gave. `like` is the file that it came from. */
  write(content: Source, options?: { like?: Uint8Array; encoding?: string }): Uint8Array;
  /** Checks content against the type's schema. */
  validate(content: unknown): ValidationResult;
  /** Checks a file as it stands, where `read` would repair it. Without this, hosts check what `read` gives. */
  validateFile?(data: Uint8Array): { valid: boolean; issues: FileIssue[] };
}
