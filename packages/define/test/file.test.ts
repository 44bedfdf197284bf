import { defineDocumentType, DefinitionError, DocumentFileError, sharedText } from '@ydocs/define';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { project } from './project.js';

const utf8 = (text: string) => new Uint8Array(Buffer.from(text));
const utf16 = (text: string) => new Uint8Array(Buffer.from(text, 'utf16le'));
const textOf = (bytes: Uint8Array) => Buffer.from(bytes).toString();
const swapped = (text: string) => new Uint8Array(Buffer.from(text, 'utf16le').swap16());

function load(bytes: Uint8Array) {
  const doc = project.create();
  doc.initialize(project.read(bytes).content);
  return doc;
}

const file = `{
  "title": "Café 😀",
  "version": 1,
  "size": 1,
  "z": { "big": 12345678901234567890, "f": 1.0 },
  "tasks": [
    { "title": "one", "id": "a", "done": false, "mine": [1, 2] }
  ],
  "blocks": [],
  "pages": {},
  "grid": []
}
`;

describe('files', () => {
  it.each<[string, (text: string) => Uint8Array]>([
    ['UTF-8', utf8],
    ['a byte-order mark', (text) => utf8(`\ufeff${text}`)],
    ['UTF-16LE', (text) => utf16(`\ufeff${text}`)],
    ['UTF-16BE without a mark', swapped],
    ['CRLF', (text) => utf8(text.replaceAll('\n', '\r\n'))],
    ['CR and tabs', (text) => utf8(text.replaceAll('\n', '\r').replaceAll('  ', '\t'))],
    ['one line', (text) => utf8(text.replace(/\n */g, '').replace(/(?<=[:,{]) | (?=})/g, ''))],
  ])('keeps %s, unknown keys and their spelling', (_, spell) => {
    const like = spell(file);
    const doc = load(like);
    expect(doc.get(['title'])).toBe('Café 😀');
    expect(project.write(doc.getSource(), { like })).toEqual(like);
    doc.set(['tasks', 0, 'done'], true);
    doc.set(['pages', 'new'], 'é');
    const edited = file.replace('false', 'true').replace('{},', '{\n    "new": "é"\n  },');
    expect(project.write(doc.getSource(), { like })).toEqual(spell(edited));
  });

  it('leaves a file alone that only lacks defaults', () => {
    const like = utf8('{"version":1,"title":"x"}');
    expect(project.write(load(like).getSource(), { like })).toEqual(like);
  });

  it('writes the version first', () => {
    expect(textOf(project.write({ title: 'x' }))).toBe('{\n  "version": 1,\n  "title": "x"\n}\n');
  });

  it('opens an invalid file with warnings, and keeps what it held', () => {
    const bytes = utf8('{"version":1,"title":7,"tasks":{"a":1},"blocks":[{"kind":"new","x":1}]}');
    expect(project.read(bytes).warnings.map(({ path }) => path)).toEqual([
      '/title',
      '/tasks',
      '/blocks/0/kind',
    ]);
    expect(load(bytes).getSource()).toEqual(project.read(bytes).content);
  });

  it('opens an empty file as a new document', () => {
    expect(project.read('').warnings[0].code).toBe('empty');
    expect(load(utf8('\n')).validate().valid).toBe(true);
  });

  it.each([
    [utf8('{\r\n "a": 1,\r\n}'), 'syntax', 3, 1],
    [utf8('\ufeff{"a": "b\\x"}'), 'syntax', 1, 9],
    [utf16('{\n"a": [1'), 'syntax', 2, 8],
    [utf8('[]'), 'syntax', 1, 1],
    [utf8('{} {}'), 'syntax', 1, 4],
    [utf8('{\n<<<<<<< HEAD'), 'syntax', 2, 1],
    [new Uint8Array(Buffer.from('{\n"a": "café"}', 'latin1')), 'encoding', 2, 10],
    [utf8(`{"a":${'['.repeat(100_000)}`), 'too-deep', 1, 261],
    [utf8('{\n "version": 2}'), 'unsupported-version', 2, 13],
    [utf8('{"version": "1"}'), 'unsupported-version', 1, 13],
  ])('says where a file is unusable (%#)', (bytes, code, line, column) => {
    expect(() => project.read(bytes)).toThrow(DocumentFileError);
    expect(() => project.read(bytes)).toThrow(expect.objectContaining({ code, line, column }));
  });
});

describe('migrations', () => {
  const define = (migrations: any) =>
    defineDocumentType({
      name: 'memo',
      version: 3,
      extensions: ['.memo'],
      schema: z.object({ body: sharedText() }),
      migrations,
    });
  const memo = define({
    2: ({ text, ...rest }: any) => ({ ...rest, body: text }),
    1: ({ lines, ...rest }: any) => ({ ...rest, text: lines.join('\n') }),
  });

  it('runs them in order, and writes the new version', () => {
    const like = '{"version": 1, "lines": ["a", "b"], "mine": 1}';
    expect(memo.read(like)).toEqual({ content: { body: 'a\nb', mine: 1 }, warnings: [] });
    expect(textOf(memo.write(memo.read(like).content, { like }))).toBe(
      '{"version": 3, "mine": 1, "body": "a\\nb"}',
    );
  });

  it('refuses what it cannot bring up to date', () => {
    expect(() => memo.read('{"version": 4}')).toThrow(
      'memo version 4, newer than the supported version 3',
    );
    expect(() => memo.read('{"body": ""}')).toThrow('has no version');
    expect(() => memo.read('{"version": 1}')).toThrow('The migration from version 1 failed');
    expect(() => define({ 1: (old: any) => old })).toThrow(DefinitionError);
    expect(() => define({ 2: () => undefined }).read('{"version": 2}')).toThrow(
      'expected an object',
    );
  });
});
