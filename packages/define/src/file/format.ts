import { copyObject, equalJSON, own, pointer } from '@ydocs/core/internal';
import type { Issue } from '@ydocs/schema';
import { DocumentFileError } from '../errors.js';
import type { Versions } from '../migrate.js';
import { fill, type Shape } from '../shape.js';
import { decode, encode } from './encoding.js';
import { parse, type Syntax } from './parse.js';
import { printLike } from './print.js';

/** A type's files: JSON objects that state their version under one key. */
export class Format {
  constructor(
    private readonly shape: Shape,
    private readonly versions: Versions,
    private readonly key: string,
  ) {}

  read(data: Uint8Array | string): { content: unknown; warnings: Issue[] } {
    const { text } = decode(data);
    // Editors make a new document as an empty file.
    const isNew = !text.trim();
    const root = parse(isNew ? `{${JSON.stringify(this.key)}:${this.versions.current}}` : text);
    const content = this.#contentOf(text, root);
    const warnings = this.shape.validate(content).issues;
    if (isNew) warnings.unshift({ path: '', code: 'empty', message: 'The file is empty' });
    else if (!root.children!.has(this.key)) {
      warnings.unshift({ path: pointer('', this.key), code: 'required', message: 'required' });
    }
    return { content, warnings };
  }

  write(source: unknown, like: Uint8Array | string = ''): Uint8Array {
    const content = copyObject(source, 'content');
    delete content[this.key];
    const file = { [this.key]: this.versions.current, ...content };
    const { text, ...encoding } = decode(like);
    const root = unlessFaulty(() => parse(text));
    if (!root) return encode(`${JSON.stringify(file, null, 2)}\n`, encoding);
    // Opening adds defaults, which alone is no reason to touch a file.
    const isCurrent = root.children!.get(this.key)?.value === this.versions.current;
    const isSame =
      isCurrent &&
      equalJSON(
        unlessFaulty(() => this.#contentOf(text, root)),
        content,
      );
    return encode(isSame ? text : printLike(file, text, root), encoding);
  }

  #contentOf(text: string, root: Syntax): unknown {
    const content = copyObject(root.value, 'content');
    const stated = own(content, this.key);
    delete content[this.key];
    const before = text.slice(0, (root.children!.get(this.key) ?? root).start);
    return fill(this.shape, this.versions.migrate(content, stated, before), '');
  }
}

/** A file that is being replaced need not be readable. */
function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DocumentFileError) return undefined;
    throw error;
  }
}
