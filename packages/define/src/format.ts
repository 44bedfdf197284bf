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
import { copyObject, equalJSON } from '@ydocs/core/internal';
import type { Issue } from '@ydocs/schema';
import { asDocumentFileError, DocumentFileError } from './errors.js';
import type { Versions } from './migrate.js';
import { fill, type Shape } from './shape.js';

const MAX_BYTES = 64 * 2 ** 20;

/** A type's files: JSON objects that state their version under one key. */
export class Format {
  constructor(
    private readonly shape: Shape,
    private readonly versions: Versions,
    private readonly key: string,
  ) {}

  read(data: Uint8Array | string): { content: unknown; warnings: Issue[] } {
    return asDocumentFileError(() => {
      const { text } = decodeJson(data, MAX_BYTES);
      // Editors make a new document as an empty file.
      if (!text.trim()) {
        const warning = { path: '', code: 'empty', message: 'The file is empty' };
        return this.#judge(this.#contentOf({ [this.key]: this.versions.current }), [warning]);
      }
      const { value, outline } = parseJson(text);
      const path = pointer('', this.key);
      const whereIsVersion = (): Position => locate(outline, [path])[0];
      if (!isObject(value))
        throw new JsonFileError('syntax', 'The file must hold an object', whereIsVersion());
      const hasVersion = Object.hasOwn(value, this.key);
      const warnings = hasVersion ? [] : [{ path, code: 'required', message: 'required' }];
      return this.#judge(this.#contentOf(value, whereIsVersion), warnings);
    });
  }

  write(source: unknown, like: Uint8Array | string = ''): Uint8Array {
    const content = copyObject(source, 'content');
    delete content[this.key];
    const template = readTemplate(like, MAX_BYTES);
    // Opening adds defaults, which alone is no reason to touch a file.
    const file = this.#readsAs(template.value, content)
      ? template.value
      : { [this.key]: this.versions.current, ...content };
    return asDocumentFileError(() => writeJsonFile(file, PLAIN_JSON, template, MAX_BYTES));
  }

  #readsAs(file: unknown, content: unknown): boolean {
    if (!isObject(file) || own(file, this.key) !== this.versions.current) return false;
    return equalJSON(this.#contentOf(file), content);
  }

  #contentOf(file: Members, whereIsVersion?: () => Position): unknown {
    const content = copyObject(file, 'content');
    const stated = own(content, this.key);
    delete content[this.key];
    const refusal = this.versions.refusalOf(stated);
    if (refusal) {
      throw new DocumentFileError('unsupported-version', refusal, { position: whereIsVersion?.() });
    }
    return fill(this.shape, this.versions.migrate(content, stated), '');
  }

  #judge(content: unknown, warnings: Issue[]): { content: unknown; warnings: Issue[] } {
    return { content, warnings: [...warnings, ...this.shape.validate(content).issues] };
  }
}
