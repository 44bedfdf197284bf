import { YAnnotations } from '@ydocs/annotations';
import { checkLayout, defineDocumentType, sharedText } from '@ydocs/define';
import { Registry } from '@ydocs/registry';
import { openStore } from '@ydocs/store';
import { describe, expect, test } from 'vitest';
import * as Y from 'yjs';
import { z } from 'zod';
import { folder, MANUAL, serve } from '../../../../server/test/setup.js';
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

describe('a room that the release has stored, with no record of its version', () => {
  const later = defineDocumentType({
    name: 'board',
    version: 3,
    extensions: ['.board'],
    schema: z.object({
      name: sharedText(),
      tasks: z.array(z.looseObject({ title: sharedText() })),
    }),
    migrations: {
      1: ({ heading, ...rest }) => ({ ...rest, title: heading }),
      2: ({ title, ...rest }) => ({ ...rest, name: title }),
    },
  });
  const { title, ...rest } = JSON.parse(Buffer.from(file).toString());
  const older = JSON.stringify({ ...rest, version: 1, heading: title });

  test.each([
    ['its version', file],
    ['an earlier one', older],
  ])('is migrated with its unsaved edits, if its file has %s', async (_, base) => {
    const disk = folder({ 'plan.board': base });
    const options = { registry: new Registry([later]), ...MANUAL };
    const first = await serve(disk, options);
    const { id } = await first.server.room('plan.board');
    await first.server.close();
    const ydoc = load({ ydoc: new Y.Doc() }, 'v1/board/state.bin').ydoc;
    ydoc.getText('content/title').insert(6, ' 2');
    const store = await openStore(disk.file('.ydocs/history.db'));
    await store.append(id.slice('text:'.length), Y.encodeStateAsUpdate(ydoc), {
      facts: { base, format: '1' },
    });
    await store.close();

    const room = await (await serve(disk, options)).server.room('plan.board');
    await room.save();
    const migrated = { ...structuredClone(rest), version: 3, name: 'Survey 2' };
    // Without the old schema, a field of the variant that it once was looks like an unknown key.
    migrated.tasks[0].shape.radius = 3;
    expect(JSON.parse(disk.read('plan.board'))).toEqual(migrated);
    const [stored] = await room.versions();
    expect(JSON.parse(Buffer.from(await room.read(stored.id)).toString())).toEqual(migrated);
  });
});
