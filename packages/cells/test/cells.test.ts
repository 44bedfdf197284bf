import { createStandaloneCell, YBaseCell, YCodeCell, YMarkdownCell, YRawCell } from '@ydocs/cells';
import { updatesOf } from '@ydocs/test-helpers';
import * as Y from 'yjs';
import { describe, expect, it } from 'vitest';

const stream = (text: string) => ({ output_type: 'stream', name: 'stdout', text });

describe('standalone cells', () => {
  it.each([
    [YCodeCell, { cell_type: 'code', outputs: [], execution_count: null }],
    [YMarkdownCell, { cell_type: 'markdown' }],
    [YRawCell, { cell_type: 'raw' }],
  ])('start empty and valid', (Cell, rest) => {
    const cell = Cell.create('x');
    expect(cell).toBeInstanceOf(Cell);
    expect(cell.toJSON()).toStrictEqual({ id: 'x', source: '', metadata: {}, ...rest });
    expect(() => YBaseCell.create()).toThrow(TypeError);
  });

  it('free their document and awareness', () => {
    const cell = YCodeCell.create();
    const { awareness } = cell;
    let destroyed = 0;
    cell.ymodel.doc!.on('destroy', () => destroyed++);
    cell.dispose();
    expect([destroyed, awareness!.getLocalState()]).toEqual([1, null]);
  });

  it('keep a long stream in pieces, and signal only the appended text', () => {
    const cell: any = createStandaloneCell({ cell_type: 'code', outputs: [stream('')] });
    const keys = new Set<string>();
    cell.changed.connect((_: unknown, change: object) => keys.add(Object.keys(change).join()));
    for (let i = 0; i < 100; i++) cell.appendStreamOutput(0, 'x'.repeat(1000));
    const pieces = Y.getTypeChildren(cell.youtputs.get(0).get('text')).map(({ length }) => length);
    expect(Math.max(...pieces)).toBeLessThan(20_000);
    expect([cell.outputs, [...keys]]).toEqual([
      [stream('x'.repeat(100_000))],
      ['streamOutputChange'],
    ]);
  });

  it('report the right delta after a silent change', () => {
    const cell = createStandaloneCell({ cell_type: 'raw', source: 'abcdef' });
    const seen: unknown[] = [];
    cell.changed.connect((_, { sourceChange }) => seen.push(sourceChange));
    cell.updateSource(4, 4, '1');
    cell.transact(() => cell.updateSource(0, 2), false, 'silent-change');
    cell.updateSource(3, 3, '2');
    expect(seen).toEqual([
      [{ retain: 4 }, { insert: '1' }],
      [{ retain: 3 }, { insert: '2' }],
    ]);
  });

  it.each<[string, any[], ErrorConstructor, string]>([
    ['appendStreamOutput', [2, 'x'], RangeError, 'index 2 is out of range 0 to 1 (length 2)'],
    ['appendStreamOutput', [1, 'x'], TypeError, 'outputs/1: not a stream'],
    ['appendStreamOutput', [0, 5], TypeError, 'text: expected a string'],
    ['removeStreamOutput', [0, -1], RangeError, 'start -1'],
    ['updateOutputs', [3, 4, []], RangeError, 'start 3'],
    ['setOutputs', [[stream('a'), null]], TypeError, 'outputs/1: expected an object, got null'],
    ['setExecutionCount', ['1'], TypeError, 'execution_count'],
    ['setSource', [undefined], TypeError, 'source: expected a string, got undefined'],
    ['updateSource', [0, 0, 5], TypeError, 'value: expected a string'],
    ['setMetadata', [{ f: () => 1 }], TypeError, 'metadata/f: expected a JSON value, got function'],
  ])('refuse %s%j and change nothing', (method, args, type, message) => {
    const cell: any = createStandaloneCell({
      cell_type: 'code',
      outputs: [stream('a'), { output_type: 'error' }],
    });
    const updates = updatesOf(cell.ymodel.doc, () => {
      expect(() => cell[method](...args)).toThrow(type);
      expect(() => cell[method](...args)).toThrow(message);
    });
    expect(updates).toEqual([]);
  });
});

describe('a stream that is edited by UTF-16 unit', () => {
  it('keeps an emoji whose second half is redrawn', () => {
    const cell: any = createStandaloneCell({ cell_type: 'code', outputs: [stream('🌑 10%')] });
    const peer = new Y.Doc();
    cell.removeStreamOutput(0, 1);
    cell.appendStreamOutput(0, '🌒 20%'.slice(1));
    Y.applyUpdate(peer, Y.encodeStateAsUpdate(cell.ymodel.doc));
    expect([cell.outputs, peer.getArray().toJSON()[0].outputs]).toEqual(
      Array(2).fill([stream('🌒 20%')]),
    );
  });

  it.each([
    ['🌒'[1], 'a🌒'],
    ['b', 'a\ufffdb'],
  ])('waits with half of a pair for %j', (next, text) => {
    const cell: any = createStandaloneCell({ cell_type: 'code', outputs: [stream('')] });
    cell.appendStreamOutput(0, `a${'🌒'[0]}`);
    cell.appendStreamOutput(0, next);
    expect(cell.outputs).toEqual([stream(text)]);
  });
});
