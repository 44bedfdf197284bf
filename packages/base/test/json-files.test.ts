// The three readers of JSON files share one base, so they must agree on what they take and refuse.
import { gzipSync } from 'node:zlib';
import { readSidecar, writeSidecar, YAnnotations } from '@ydocs/annotations';
import { JsonFileError, YdocsError } from '@ydocs/base';
import { PLAIN_JSON, readJsonFile, readTemplate, writeJsonFile } from '@ydocs/base/internal';
import { defineDocumentType } from '@ydocs/define';
import { YFile } from '@ydocs/file';
import { readNotebook, writeNotebook } from '@ydocs/nbformat';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';

const memo = defineDocumentType({
  name: 'memo',
  version: 1,
  extensions: ['.memo'],
  schema: z.object({ note: z.string() }),
});

function threads() {
  const file = new YFile();
  file.initialize('one two');
  const notes = new YAnnotations(file, { source: 'https://example.org/a.txt' });
  notes.add({ target: { start: 0, end: 3 }, body: 'first' });
  return notes.toJSON();
}

const readers: Record<string, any> = {
  notebook: {
    sample: { cells: [], metadata: {}, nbformat: 4, nbformat_minor: 5 },
    read: readNotebook,
    write: writeNotebook,
  },
  'custom type': { sample: { version: 1 }, read: memo.read, write: memo.write },
  sidecar: { sample: threads(), read: readSidecar, write: writeSidecar },
};

const utf8 = (text: string) => new Uint8Array(Buffer.from(text));
const utf16 = (text: string) => new Uint8Array(Buffer.from(text, 'utf16le'));
const swapped = (text: string) => new Uint8Array(Buffer.from(text, 'utf16le').swap16());

describe.each(Object.entries(readers))('a %s', (_, { sample, read, write }) => {
  const text = JSON.stringify({ ...sample, note: 'café', odd: '#' }, null, 4).replace(
    '"#"',
    '[NaN, -Infinity, 1.0, 1e999]',
  );

  it.each<[string, (text: string) => Uint8Array]>([
    ['UTF-8', utf8],
    ['a byte-order mark', (text) => utf8(`\ufeff${text}`)],
    ['UTF-16LE', (text) => utf16(`\ufeff${text}`)],
    ['UTF-16BE without a mark', swapped],
    ['CRLF and tabs', (text) => utf8(text.replaceAll('\n', '\r\n').replaceAll('    ', '\t'))],
    ['CR', (text) => utf8(`${text.replaceAll('\n', '\r')}\r\r`)],
    ['one line', (text) => utf8(text.replace(/\n */g, ''))],
    ['escapes', (text) => utf8(text.replaceAll('é', '\\u00e9'))],
  ])("reads and keeps %s, with Python's NaN", (_, spell) => {
    const like = spell(text);
    const { content } = read(like);
    expect(content).toMatchObject({ note: 'café', odd: [NaN, -Infinity, 1, Infinity] });
    expect(write(content, { like })).toEqual(like);
    expect(write({ ...content, note: 'thé' }, { like })).toEqual(
      spell(text.replace('café', 'thé')),
    );
  });

  it.each<[string, Uint8Array | string, string, number?, number?]>([
    ['syntax', '{\r\n "a": 1,\r\n}', 'expected a key', 3, 1],
    ['syntax', '{\n "a": [', 'cut short', 2, 8],
    ['merge-conflict', '{\n<<<<<<< HEAD\n"a": 1\n=======\n>>>>>>> b\n}', 'conflict', 2, 1],
    ['git-lfs', 'version https://git-lfs.github.com/spec/v1\noid sha256:00\n', 'Git LFS'],
    ['html', '\n<!DOCTYPE html><html>', 'HTML', 2, 1],
    ['encoding', Buffer.from('{\n"caf\xe9": 1}', 'latin1'), 'save it as UTF-8', 2, 5],
    ['encoding', Buffer.from([0x7b, 0, 0, 0, 0x7d, 0, 0, 0]), 'UTF-32'],
    ['encoding', gzipSync('{}'), 'gzip'],
    ['too-deep', `{"a":${'['.repeat(1000)}`, '256 levels', 1, 261],
  ])('names the cause %s (%#)', (code, data, words, line, column) => {
    let error: any;
    try {
      read(data);
    } catch (thrown) {
      error = thrown;
    }
    expect(error).toBeInstanceOf(YdocsError);
    expect(error.message).toContain(words);
    expect(error.cause).toBeInstanceOf(JsonFileError);
    expect(error.cause).toMatchObject({ code, line, column });
    expect(error.issues?.[0].line ?? error.line).toBe(line);
  });

  it('writes over a file that cannot be read', () => {
    const { content } = read(text);
    for (const like of [Buffer.from('{"\xe9', 'latin1'), '{', '7']) {
      expect(read(write(content, { like })).content).toEqual(content);
    }
  });
});

describe('plain JSON', () => {
  const textOf = (bytes: Uint8Array) => Buffer.from(bytes).toString();
  const rewrite = (like: string, value: unknown) =>
    textOf(writeJsonFile(value, PLAIN_JSON, readTemplate(like)));
  const key = fc.constantFrom('id', 'a', 'b', 'constructor', 'é');
  const { value } = fc.letrec<any>((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(1, 2.5, 1e-7, true, null, '', 'x', '😀\n"'),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(key, tie('value'), { noNullPrototype: true }),
    ),
  }));

  it('is written as JSON.stringify writes it, and any change to it reads back', () => {
    const property = fc.property(value, value, fc.constantFrom(0, 1, 4), (a, b, indent) => {
      const before = JSON.stringify({ v: a }, null, indent);
      expect(textOf(writeJsonFile(a, PLAIN_JSON))).toBe(`${JSON.stringify(a, null, 2)}\n`);
      expect(rewrite(before, { v: a })).toBe(before);
      expect(readJsonFile(rewrite(before, { v: b })).value).toEqual({ v: b });
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('follows an item by its id, and adds keys at the end', () => {
    expect(
      rewrite('[{"id": "a", "n": 1.0}, {"n": 2.0, "id": "b"}]', [{ id: 'b', n: 2, z: 1, m: 0 }]),
    ).toBe('[{"n": 2.0, "id": "b", "z": 1, "m": 0}]');
    expect(rewrite('{}\r\n', { a: [1] })).toBe('{\r\n  "a": [\r\n    1\r\n  ]\r\n}\r\n');
  });
});
