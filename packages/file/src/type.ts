import { isBytes } from '@ydocs/base/internal';
import type { DocumentType } from '@ydocs/core';
import { trustMerge } from '@ydocs/core/internal';
import { YBlob } from './blob.js';
import { copyBytes } from './bytes.js';
import { readText, writeText } from './encoding.js';
import { checkCharacters, TextFileError } from './encoding/errors.js';
import { YFile } from './file.js';

type Verdict = ReturnType<DocumentType['validate']>;

function invalid(code: string, message: string): Verdict {
  return { valid: false, issues: [{ path: '', code, message }] };
}

function validateText(content: unknown): Verdict {
  if (typeof content !== 'string') return invalid('type', 'must be a string');
  try {
    checkCharacters(content);
    return { valid: true, issues: [] };
  } catch (error) {
    if (!(error instanceof TextFileError)) throw error;
    return invalid(error.code, error.message);
  }
}

/** Text, opened as a `YFile`. Named `file`, it takes the files that no other type claims. */
export const fileType: DocumentType<string, YFile> = trustMerge({
  name: 'file',
  extensions: [],
  mimeTypes: ['text/plain'],
  create: (options) => new YFile(options),
  read: readText,
  write: writeText,
  validate: validateText,
});

/** Any bytes, opened as a `YBlob`. Named `blob`, it takes the files that are not text. */
export const blobType: DocumentType<Uint8Array, YBlob> = trustMerge({
  name: 'blob',
  extensions: [],
  mimeTypes: ['application/octet-stream'],
  create: (options) => new YBlob(options),
  read: (data) => ({ content: copyBytes(data, 'data'), warnings: [] }),
  write: (content) => copyBytes(content, 'content'),
  validate: (content) =>
    isBytes(content) ? { valid: true, issues: [] } : invalid('type', 'must be a Uint8Array'),
});
