import type { Issue, ValidationResult } from '@ydocs/schema';
import type { DocumentChange } from './api.js';
import type { YDocument } from './document.js';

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
  /** Makes an empty model. */
  create(options?: YDocument.IOptions): Model;
  /** Parses a file into what `initialize` takes. Throws if the file is unusable. */
  read(data: Uint8Array): { content: Source; warnings: Issue[] };
  /** Serialises what `getSource` gave. `like` is the file that it came from. */
  write(content: Source, options?: { like?: Uint8Array }): Uint8Array;
  /** Checks content against the type's schema. */
  validate(content: unknown): ValidationResult;
}
