import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readText, TextFileError, writeText } from '../src/index.js';

const raw = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));
const utf8 = (text: string) => new Uint8Array(Buffer.from(text));
const le16 = (text: string) => new Uint8Array(Buffer.from(text, 'utf16le'));
const be16 = (text: string) => new Uint8Array(Buffer.from(text, 'utf16le').swap16());
const le32 = (text: string) =>
  new Uint8Array(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer);
const be32 = (text: string) => new Uint8Array(Buffer.from(le32(text)).swap32());
const codes = (data, options?) => readText(data, options).warnings.map(({ code }) => code);
const rewrite = (content: string, like: string) =>
  Buffer.from(writeText(content, { like })).toString();
const seeded = { seed: 1, numRuns: 1000 };

function failure(run: () => unknown) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(TextFileError);
    return error;
  }
  expect.unreachable();
}

describe.each(Object.entries({ utf8, le16, be16, le32, be32 }))('%s', (name, encode) => {
  it.each(['\n', '\r\n', '\r'])('keeps the mark and %j through an edit', (end) => {
    const like = encode(`\uFEFFcafé${end}😀 \uFFFD\u2028${end}last`);
    expect(readText(like)).toEqual({ content: 'café\n😀 \uFFFD\u2028\nlast', warnings: [] });
    expect(writeText('café\nnew\n', { like })).toEqual(encode(`\uFEFFcafé${end}new${end}`));
  });

  it('reads and writes a file with no mark', () => {
    const like = encode('café\r\n');
    expect(readText(like).content).toBe('café\n');
    expect(codes(like)).toEqual(name === 'utf8' ? [] : ['guessed-encoding']);
    expect(writeText('thé au lait\n', { like })).toEqual(encode('thé au lait\r\n'));
    expect(readText(writeText('日本語', { like })).content).toBe('日本語');
  });

  it('reads a view into a larger buffer', () => {
    const padded = Uint8Array.of(0, ...encode('\uFEFFab'), 0);
    expect(readText(padded.subarray(1, -1)).content).toBe('ab');
  });
});

describe('legacy encodings', () => {
  it.each([
    ['# -*- coding: latin-1 -*-\n', '\xe9\x80', 'é\x80'],
    ['#!/bin/python\n# vim: set fileencoding=cp1252 :\n', '\x80\x93', '€“'],
    ['# coding=iso8859_15\n', '\xa4', '€'],
    ['# coding: koi8_r\n', '\xc4\xc1', 'да'],
    ['# coding: cp932\n', '\x93\xfa\x95\x5c\xfb\xfc', '日表髙'],
    ['<?xml version="1.0" encoding="GBK"?>', '\xd6\xd0\xce\xc4', '中文'],
    ['<!doctype html>\n<meta charset=iso-8859-1>', '\x80', '€'],
    [
      '<html><meta http-equiv="Content-Type" content="text/html; charset=euc-kr">',
      '\xc7\xd1',
      '한',
    ],
    ['@charset "windows-1251";', '\xe4\xe0', 'да'],
  ])('follows %j', (head, bytes, text) => {
    const like = raw(head + bytes);
    expect(readText(like)).toEqual({ content: head + text, warnings: [] });
    expect(writeText(`${head}${text}!${text}`, { like })).toEqual(raw(`${head}${bytes}!${bytes}`));
  });

  it.each([
    'x = 1\n# coding: latin-1\né',
    '#\n#\n# coding: latin-1\né',
    'const tag = "<meta charset=latin1>é"',
    '<!-- <meta charset=latin1> -->é',
    '<?xml version="1.0" encoding="UTF-16"?>é',
  ])('reads %j as UTF-8', (content) => {
    expect(readText(utf8(content))).toEqual({ content, warnings: [] });
    expect(writeText(content)).toEqual(utf8(content));
  });

  it('follows an edited declaration', () => {
    const like = raw('# coding: latin-1\r\n\xe9');
    expect(writeText('# coding: utf-8\né', { like })).toEqual(utf8('# coding: utf-8\r\né'));
    expect(writeText('é', { like })).toEqual(utf8('é'));
  });

  it('ignores a declaration too far into the bytes, in both directions', () => {
    const content = `<p>${'中'.repeat(1500)}<meta charset="gbk">`;
    expect(readText(utf8(content)).content).toBe(content);
    expect(writeText(content, { like: utf8(content) })).toEqual(utf8(content));
  });

  it('takes an encoding from the caller, below a mark', () => {
    const [like, encoding] = [raw('5 \x80\r\n'), 'windows-1252'];
    expect(readText(like, { encoding }).content).toBe('5 €\n');
    expect(writeText('6 €\n', { like, encoding })).toEqual(raw('6 \x80\r\n'));
    expect(readText(le16('\uFEFFé'), { encoding }).content).toBe('é');
    expect(failure(() => readText(like, { encoding: 'nope' })).code).toBe('unsupported-encoding');
  });

  it('warns of a declaration in doubt', () => {
    expect(codes(utf8('# coding: latin-1\né'))).toEqual(['encoding-mismatch']);
    expect(codes(utf8('# coding: style\né'))).toEqual(['unknown-encoding']);
  });
});

describe('refusals', () => {
  it.each([
    [raw('a\r\ncaf\xe9!'), 'invalid-bytes', 2, 4, 6, '0xE9 is not valid UTF-8'],
    [raw('\xef\xbf\xbd\r\xef\xbf!'), 'invalid-bytes', 2, 1, 4, '0xEF'],
    [raw('\xef\xbb\xbfa\xf0\x9f\x98'), 'invalid-bytes', 1, 2, 4, 'cut short'],
    [raw('\xed\xa0\x80'), 'invalid-bytes', 1, 1, 0, '0xED'],
    [le16('\uFEFFa\n\uD8FDb'), 'invalid-bytes', 2, 1, 6, '0xFD 0xD8 is not valid UTF-16LE'],
    [raw('\xfe\xff\0a\xff'), 'invalid-bytes', 1, 2, 4, 'UTF-16BE'],
    [raw('\xff\xfe\0\0\0\0\x11\0'), 'invalid-bytes', 1, 1, 4, 'UTF-32LE'],
    [raw('# coding: sjis\n\x93\xfa\x93'), 'invalid-bytes', 2, 2, 17, 'shift_jis'],
    [raw('# coding: sjis\n\xed\x40'), 'unsupported-encoding', 2, 1, 15, 'written back'],
    [raw('# coding: cp437\n\x82'), 'unsupported-encoding', 2, 1, 16, 'cp437'],
    [raw('text\n\0\0\0'), 'binary', 2, 1, 5, 'NUL'],
    [le16('\uFEFFa\0'), 'binary', 1, 2, 4, 'NUL'],
    [le16('\x01\x02\x03\x04'), 'binary', 1, 2, 1, 'NUL'],
    [raw('\x89PNG\r\n\x1a\n\0'), 'binary', 1, 1, 0, 'a PNG image'],
    ['a\n😀\uD800', 'invalid-character', 2, 3, undefined, 'U+D800'],
  ])('names the cause and the place (%#)', (data, code, line, column, offset, words) => {
    const error = failure(() => readText(data));
    expect(error).toMatchObject({ code, line, column, offset });
    expect(error.message).toContain(words);
  });

  it.each([
    ['# coding: latin-1\né€', 'latin-1 has no U+20AC'],
    ['# coding: gbk\n中😀', 'gbk has no U+1F600'],
    ['\na\uDC00', 'U+DC00 is half'],
    ['\na\0', 'U+0000 marks binary'],
  ])('does not write %j', (content, words) => {
    const error = failure(() => writeText(content));
    expect(error.code).toBe('invalid-character');
    expect(error.message).toContain(`Line 2, column 2: ${words}`);
  });

  it('holds the limit, in bytes', () => {
    const limit = 256 * 2 ** 20;
    expect(failure(() => readText(new Uint8Array(limit))).code).toBe('binary');
    expect(failure(() => readText(new Uint8Array(limit + 1))).code).toBe('too-large');
    expect(failure(() => writeText('a'.repeat(limit + 1))).code).toBe('too-large');
    expect(failure(() => readText('é'.repeat(limit / 2 + 1))).code).toBe('too-large');
  });

  it('names an argument of the wrong type', () => {
    expect(() => readText(new ArrayBuffer(1) as any)).toThrow('data: expected a Uint8Array');
    expect(() => writeText(null)).toThrow('content must be a string');
  });
});

describe('line ends', () => {
  it.each([
    ['a\nB\nc\nd\n', 'a\r\nB\nc\rd\r\n'],
    ['new\na\nb\nc\nd\nend', 'new\r\na\r\nb\nc\rd\r\nend'],
    ['A\nb\nc\nD', 'A\r\nb\nc\rD'],
    ['b\nd\n', 'b\nd\r\n'],
    ['a\r\nb\r\nc\r\nd\r\n', 'a\r\nb\nc\rd\r\n'],
    ['', ''],
  ])('changes only the edited lines for %j', (content, file) => {
    expect(rewrite(content, 'a\r\nb\nc\rd\r\n')).toBe(file);
  });

  it('warns of a mixture', () => {
    expect(readText('a\r\nb\nc\n').warnings).toEqual([
      { path: '', code: 'mixed-line-ends', message: expect.stringContaining('2 LF, 1 CRLF') },
    ]);
  });

  it('does not let a CR swallow an empty line', () => {
    expect(rewrite('a\n\nc', 'a\rb\n\nc')).toBe('a\r\r\nc');
  });

  it('keeps a CRLF whole wherever it falls in a long file', () => {
    const like = 'a\r\n'.repeat(100_000);
    expect(readText(like).content).toBe('a\n'.repeat(100_000));
  });

  it('keeps the ends of untouched lines among thousands of edits', () => {
    const blocks = Array.from({ length: 5000 }, (_, i) => `line ${i}\r\n}\n\r\nx\r\n`);
    const edited = blocks.map((block, i) => `new ${i}\r\n${block}`).join('');
    expect(rewrite(edited.replaceAll('\r', ''), blocks.join(''))).toBe(edited);
  });
});

describe('any file', () => {
  const unit = fc.constantFrom('a', 'b', 'é', '😀', '\uFEFF', '\n', '\r', '\r\n');
  const text = fc.string({ unit, maxLength: 30, size: 'max' });
  const file = fc
    .tuple(fc.constantFrom(utf8, le16, be16, le32, be32), text)
    .map(([encode, body]) => encode(encode === utf8 ? body : `\uFEFF${body}`));

  it('is refused, or comes back byte for byte', () => {
    const head = fc.constantFrom('', '\xff\xfe', 'a\0b\0c\0', '#coding:sjis\n', '#coding:latin1\r');
    const noise = fc.tuple(head, fc.uint8Array()).map(([h, b]) => Uint8Array.of(...raw(h), ...b));
    const property = fc.property(fc.oneof(file, noise), (like) => {
      let content;
      try {
        content = readText(like).content;
      } catch (error) {
        return void expect(error).toBeInstanceOf(TextFileError);
      }
      expect(content).not.toContain('\r');
      expect(writeText(content, { like })).toEqual(like);
    });
    fc.assert(property, { ...seeded, numRuns: 4000 });
  });

  it('reads back whatever was written like it', () => {
    const property = fc.property(file, text, (like, content) => {
      expect(readText(writeText(content, { like })).content).toBe(content.replace(/\r\n?/g, '\n'));
    });
    fc.assert(property, seeded);
  });

  it('keeps the end of every line that an edit leaves alone', () => {
    const row = fc.tuple(fc.constantFrom('\n', '\r\n', '\r'), fc.constantFrom(0, 0, 1, 2, 3));
    const property = fc.property(fc.array(row), (rows) => {
      const like = rows.map(([end], i) => `<${i}>${end}`).join('');
      const content = rows.map(([, op], i) => [`<${i}>\n`, `new\n<${i}>\n`, 'changed\n', ''][op]);
      const lines = rewrite(content.join(''), like).match(/<\d+>(\r\n|\r|\n)/g) ?? [];
      expect(lines).toEqual(rows.flatMap(([end, op], i) => (op < 2 ? `<${i}>${end}` : [])));
    });
    fc.assert(property, seeded);
  });
});
