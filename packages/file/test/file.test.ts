import { LineageError } from '@ydocs/core';
import { YBlob, YFile } from '@ydocs/file';
import { Random, send, sync, updatesOf } from '@ydocs/test-helpers';
import * as Y from 'yjs';
import { describe, expect, it } from 'vitest';

function open(text: string): YFile {
  const file = new YFile();
  file.initialize(text);
  return file;
}

describe('YFile', () => {
  it.each([
    [2, 2, 'x', 'a😀xb'],
    [0, 2, '', 'b'],
    [2, 4, 'x', 'ax'],
    [2, 3, '\ude01', 'a😁b'],
    [1, 2, '\ud83e', 'a\u{1fa00}b'],
    [0, 0, '\ud83d', '\ufffda😀b'],
  ])('keeps pairs whole in updateSource(%i, %i)', (start, end, value, expected) => {
    const [a, b] = [open('a😀b'), open('a😀b')];
    a.updateSource(start, end, value);
    sync(a, b);
    expect([a.source, b.source]).toEqual([expected, expected]);
  });

  it.each([
    [-1, 0],
    [4, 4],
    [2, 1],
    [0, 4],
    [0.5, 1],
    [NaN, 1],
  ])('refuses the range %d to %d', (start, end) => {
    const file = open('abc');
    expect(
      updatesOf(file, () =>
        expect(() => file.updateSource(start, end, 'x')).toThrow(/out of range.*length 3/),
      ),
    ).toEqual([]);
  });

  it.each(['a line of text\n', 'x', '😀'])(
    'sends under 100 bytes for one character in 1 MB of %j',
    (unit) => {
      const text = unit.repeat(2 ** 20 / unit.length);
      const file = open(text);
      const at = unit.length * 30_000;
      const [update, ...more] = updatesOf(file, () =>
        file.setSource(`${text.slice(0, at)}!${text.slice(at)}`),
      );
      expect([update.length < 100, more]).toEqual([true, []]);
    },
  );

  it('merges first loads and changes to different lines', () => {
    const [a, b] = [open('one\ntwo\n'), open('one\ntwo\n')];
    a.setSource('ONE\ntwo\n');
    b.setSource('one\nTWO\n');
    sync(a, b);
    expect(b.source).toBe('ONE\nTWO\n');
    expect(() => a.initialize('other')).toThrow(LineageError);
  });

  it('has the same first load in every release, or another id', () => {
    const file = open('text');
    expect([file.lineage, Buffer.from(Y.encodeStateAsUpdate(file.ydoc)).toString('base64')])
      .toMatchInlineSnapshot(`
      [
        4053088806,
        "AQKm9NSMDwAEAQZzb3VyY2UEdGV4dCgBDXlkb2NzOmxpbmVhZ2UGb3JpZ2luAXYCB3ZlcnNpb259AQJpZHtB7jKnRMAAAAA=",
      ]
    `);
  });

  it("spots the first load of Jupyter's server", () => {
    const server = new Y.Doc();
    server.clientID = 0;
    server.getText('source').insert(0, 'text');
    expect(open('text').isForeignUpdate(Y.encodeStateAsUpdate(server))).toBe(true);
  });

  it.each([
    ['a\nb\nc', 'A\nb\nc', 'a\nB\nc', 'A\nB\nc', []],
    ['a', 'a!', 'a\nb', 'a!\nb', []],
    ['a\nb', 'A\nnew\nb', 'a\nnew\nb', 'A\nnew\nb', []],
    ['a\nb', 'a\nnew\nb', 'a\nnew\nB', 'a\nnew\nB', []],
    ['a\nb', 'a\nB', 'a\nB', 'a\nB', []],
    [
      'a\nb\nc',
      'z\na\nX\nc',
      'a\nY\nc\nd',
      'z\na\nX\nc\nd',
      [{ path: '', line: 3, base: 'b', ours: 'X', theirs: 'Y' }],
    ],
    [
      'a\nb',
      'a\nX\nb',
      'a\nY\nb',
      'a\nX\nb',
      [{ path: '', line: 2, base: '', ours: 'X', theirs: 'Y' }],
    ],
    [
      'a\nb\nc',
      'a\nb!\nc',
      'a',
      'a\nb!\nc',
      [{ path: '', line: 2, base: 'b\nc', ours: 'b!\nc', theirs: '' }],
    ],
  ])('merges %j, %j and %j by line', (base, ours, theirs, merged, conflicts) => {
    const file = open(ours);
    expect(file.merge(base, theirs)).toEqual(conflicts);
    expect([file.source, file.dirty, file.canUndo()]).toEqual([merged, false, false]);
  });

  it("treats a binding's edits as its own", () => {
    const [a, b] = [open('text'), open('text')];
    a.ysource.insert(0, '>');
    send(a, b);
    expect([a.dirty, b.undo(), a.undo(), a.source]).toEqual([true, false, true, 'text']);
  });

  it('reports the deltas that Yjs would, in seeded edits on two replicas', () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const files = [open('0123456789'), open('0123456789')];
      const logs = files.map((file) => {
        const log = { ours: [] as unknown[], yjs: [] as unknown[] };
        file.changed.connect((_, { sourceChange }) => sourceChange && log.ours.push(sourceChange));
        file.ysource.observe((event) => log.yjs.push(event.delta));
        file.undoManager.captureTimeout = 0;
        return log;
      });
      const edit = (file: YFile) => {
        const start = random.int(file.ysource.length + 1);
        const end = Math.min(file.ysource.length, start + random.int(4));
        file.updateSource(start, end, random.pick(['', 'a', 'bcd', '😀']));
      };
      for (let step = 0; step < 80; step++) {
        const file = random.pick(files);
        random.pick([
          () => edit(file),
          () => edit(file),
          () => file.transact(() => [0, 1, 2].forEach(() => edit(file))),
          () => file.undo(),
          () => send(random.pick(files), file),
        ])();
      }
      for (const { ours, yjs } of logs) expect(ours, `seed ${seed}`).toEqual(yjs);
      for (const file of files) expect(file.source).not.toContain('\ufffd');
    }
  });
});

describe('YBlob', () => {
  const bytes = (...values: number[]) => Uint8Array.from(values);

  it('shares a copy of its bytes, with signals and undo', () => {
    const [a, b] = [new YBlob(), new YBlob()];
    for (const blob of [a, b]) blob.initialize(bytes(1));
    const seen: unknown[] = [];
    b.changed.connect((_, change) => change.bytesChange && seen.push(b.getSource()));
    const buffer = Buffer.from([2, 3]);
    a.setSource(buffer);
    buffer[0] = a.getSource()[1] = 9;
    sync(a, b);
    expect([seen, b.dirty, b.ydoc.getMap('source').get('bytes')]).toEqual([
      [bytes(2, 3)],
      true,
      bytes(2, 3),
    ]);
    a.undo();
    expect(a.getSource()).toEqual(bytes(1));
    expect(() => a.setSource('text' as any)).toThrow('source: expected a Uint8Array, got string');
  });

  it('takes an outside change unless it has one of its own', () => {
    const blob = new YBlob();
    blob.initialize(bytes(1));
    expect(blob.merge(bytes(1), bytes(2))).toEqual([]);
    expect(blob.merge(bytes(1), bytes(3))).toEqual([
      { path: '', base: bytes(1), ours: bytes(2), theirs: bytes(3) },
    ]);
  });
});
