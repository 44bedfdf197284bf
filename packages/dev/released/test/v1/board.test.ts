import { YAnnotations } from '@ydocs/annotations';
import { checkLayout } from '@ydocs/define';
import { expect, test } from 'vitest';
import { readThreads, SOURCE } from '../../src/readings.js';
import { boardType, bytesOf, jsonOf, load, sync } from '../fixtures.js';

const expected = jsonOf('v1/board/expected.json');
const file = bytesOf('v1/board/plan.board');
const open = () => load(boardType.create(), 'v1/board/state.bin');

test("a defined type's document opens whole", () => {
  const board = open();
  expect(board.getSource()).toEqual(expected.content);
  expect(board.getSource()).toMatchObject({
    tasks: [
      { id: 'c', shape: { kind: 'label', text: 'Draft' } },
      { id: 'a', title: 'Measure twice', done: true },
      { id: 'b', details: 'In colour', place: { x: 1, y: 2 } },
      { id: 'd', place: null },
    ],
    notes: { monday: 'Bring boots', friday: 'Wind. Rain. ' },
    owner: { name: 'Editor' },
    colour: 'red',
  });
  expect(board.get(['tasks', 1, 'tags'])).toBeUndefined();
  expect(board.validate().issues).toEqual([]);
  expect(readThreads(new YAnnotations(board, { source: SOURCE }))).toMatchObject(expected.threads);
});

test('its file reads as the same content, and keeps its bytes', () => {
  expect(boardType.read(file)).toEqual({ content: expected.content, warnings: [] });
  expect(new Uint8Array(boardType.write(open().getSource(), { like: file }))).toEqual(file);
});

test('two replicas go on editing it, and it still fits the released layout', () => {
  const [ours, theirs] = [open(), open()];
  // The release made this optional text ahead of time, so both edits survive.
  ours.set(['tasks', 3, 'details'], 'A');
  theirs.set(['tasks', 3, 'details'], 'B');
  theirs.updateText(['tasks', 0, 'shape', 'text'], 5, 5, ' 2');
  sync(ours, theirs);
  ours.set(['tasks'], ours.get(['tasks']).toReversed());
  sync(ours, theirs);

  const content = structuredClone(expected.content);
  content.tasks[3].details = expect.toBeOneOf(['AB', 'BA']);
  content.tasks[0].shape.text = 'Draft 2';
  content.tasks.reverse();
  const saved = boardType.write(theirs.getSource(), { like: file });
  expect(boardType.read(saved).content).toEqual(content);
  expect(checkLayout(theirs.ydoc, jsonOf('v1/board/layout.json')).issues).toEqual([]);
});
