import { JsonFileError, type Position } from '@ydocs/base';
import {
  decodeJson,
  isObject,
  locate,
  own,
  parseJson,
  PLAIN_JSON,
  pointer,
  readTemplate,
  writeJsonFile,
  type Members,
} from '@ydocs/base/internal';
import { copyObject } from '@ydocs/core/internal';
import type { Issue } from '@ydocs/schema';
import { asInFile } from './defaults.js';
import { asDocumentFileError, DocumentFileError } from './errors.js';
import type { Versions } from './migrate.js';
import { fill, type Shape } from './shape.js';

const MAX_BYTES = 64 * 2 ** 20;

/** A file's content as it stands, and the migrations that it needs. */
export interface RawContent {
  content: Members;
  steps: string[];
}

/** A type's files: JSON objects that state their version under one key, or not at all. */
export class Format {
  constructor(
    private readonly shape: Shape,
    private readonly versions: Versions,
    private readonly key: string | null,
  ) {}

  read(data: Uint8Array | string): { content: unknown; warnings: Issue[] } {
    return asDocumentFileError(() => {
      const { text } = decodeJson(data, MAX_BYTES);
      // Editors make a new document as an empty file.
      if (!text.trim()) {
        const warning = { path: '', code: 'empty', message: 'The file is empty' };
        return this.#judge({ content: {}, steps: [] }, [warning]);
      }
      const { value, outline } = parseJson(text);
      const path = this.key === null ? '' : pointer('', this.key);
      const whereIsVersion = (): Position => locate(outline, [path])[0];
      if (!isObject(value))
        throw new JsonFileError('syntax', 'The file must hold an object', whereIsVersion());
      const refusal = this.versions.refusalOf(this.#versionIn(value));
      if (refusal)
        throw new DocumentFileError('unsupported-version', refusal, { position: whereIsVersion() });
      const hasVersion = this.#versionIn(value) !== undefined;
      const warnings = hasVersion ? [] : [{ path, code: 'required', message: 'required' }];
      return this.#judge(this.#rawIn(value)!, warnings);
    });
  }

  /** Undefined for a file that cannot be opened. */
  readRaw(data: Uint8Array): RawContent | undefined {
    return this.#rawIn(readTemplate(data, MAX_BYTES).value);
  }

  write(source: unknown, like: Uint8Array | string = ''): Uint8Array {
    const { key, versions } = this;
    const content: Members = copyObject(source, 'content');
    if (key !== null) delete content[key];
    const template = readTemplate(like, MAX_BYTES);
    const old = this.#migrated(template.value);
    const spelled = (old ? asInFile(this.shape, content, old) : content) as Members;
    // An integer version is brought up to date even in a file that has not been edited.
    const isUnedited =
      spelled === old &&
      (typeof versions.current === 'string' ||
        this.#versionIn(template.value as Members) === versions.current);
    const edited = key === null ? spelled : { [key]: versions.current, ...spelled };
    const file = isUnedited ? template.value : edited;
    return asDocumentFileError(() => writeJsonFile(file, PLAIN_JSON, template, MAX_BYTES));
  }

  #versionIn(file: Members): unknown {
    return this.key === null ? this.versions.current : own(file, this.key);
  }

  #rawIn(file: unknown): RawContent | undefined {
    if (!isObject(file) || this.versions.refusalOf(this.#versionIn(file))) return undefined;
    const content = { ...file };
    if (this.key !== null) delete content[this.key];
    return { content, steps: this.versions.stepsFrom(this.#versionIn(file)) };
  }

  /** What a file that is being replaced holds, without defaults. It need not be usable. */
  #migrated(file: unknown): object | undefined {
    const raw = this.#rawIn(file);
    if (!raw?.steps.length) return raw?.content;
    try {
      return this.versions.migrate(copyObject(raw.content, 'content'), raw.steps);
    } catch (error) {
      if (error instanceof DocumentFileError) return undefined;
      throw error;
    }
  }

  #judge(raw: RawContent, warnings: Issue[]): { content: unknown; warnings: Issue[] } {
    const migrated = this.versions.migrate(copyObject(raw.content, 'content'), raw.steps);
    const content = fill(this.shape, migrated, '');
    return { content, warnings: [...warnings, ...this.shape.validate(content).issues] };
  }
}
