import { dropPending, readUpdate } from '@ydocs/core/internal';
import { YNotebook } from '@ydocs/notebook';
import { Random } from '@ydocs/test-helpers';
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { checkUpdate } from '../src/sync/updates.js';
import { frame, ipynb, start, type, until } from './setup.js';

function typed(...values) {
  const doc = new Y.Doc();
  doc.clientID = 5;
  doc.getText('source').insert(0, 'bad');
  doc.getArray('list').push(values);
  return Y.encodeStateAsUpdate(doc);
}

/** Client 5 types `bad`, and then `x` after an item of its own that does not exist. */
const forward = Uint8Array.of(
  1,
  2,
  5,
  0,
  4,
  1,
  ...frame([], 'source'),
  ...frame([], 'bad'),
  0x84,
  5,
  99,
  1,
  120,
  0,
);
const deep = Array.from({ length: 1200 }).reduce((inner) => [inner], []);

test.each([
  ['text', 'hello'],
  ['nothing', Uint8Array.of()],
  ['an unknown step', frame([0, 9], Uint8Array.of(0, 0))],
  ['a frame that is cut short', frame([0, 2], typed()).slice(0, -3)],
  ['an update that is cut short', frame([0, 2], typed().slice(0, -1))],
  ['the same as step 2', frame([0, 1], typed().slice(0, -1))],
  ['an update that fails half way', frame([0, 2], forward)],
  ['a value that is nested too deeply', frame([0, 2], typed(deep))],
  ['a broken state vector', frame([0, 0], Uint8Array.of(9, 1))],
  ['awareness that is not JSON', frame([1], frame([1, 7, 1], '{'))],
  ['awareness that is no object', frame([1], frame([1, 7, 1], '1'))],
  ['a save without an id', frame([2], 'save')],
])('%s closes that socket only, and reaches neither the room nor the store', async (_, message) => {
  const { open, server } = await start({ 'a.txt': 'a' });
  const [bad, good] = [await open('a.txt'), await open('a.txt')];
  const room = await server.room('a.txt');
  const before = await room.versions();
  bad.send(message);
  type(bad.model, 'after');
  expect((await bad.closed).code).toBe(1007);
  expect(await good.save()).toBe('success');
  expect(await room.edit((text) => text.getSource())).toBe('a');
  expect([await room.versions(), good.awareness]).toEqual([before, []]);
});

test('frames of other types are ignored', async () => {
  const { open, read } = await start({ 'a.txt': 'a' });
  const client = await open('a.txt');
  for (const message of [Uint8Array.of(3), frame([125], 'chat'), frame([2], '{}')])
    client.send(message);
  type(client.model, 'b');
  await until(() => expect(read('a.txt')).toBe('ab'));
});

test('a damaged update that passes the check applies, and leaves a document that can be stored', () => {
  const random = new Random(7);
  const notebook = new YNotebook();
  notebook.ydoc.clientID = 1;
  notebook.fromJSON(JSON.parse(ipynb()));
  const [base, vector] = [Y.encodeStateAsUpdate(notebook.ydoc), Y.encodeStateVector(notebook.ydoc)];
  type(notebook.cells[0], 'xyz', 2);
  notebook.cells[1].updateSource(1, 3, 'q');
  notebook.deleteCell(2);
  notebook.ydoc.clientID = 2;
  notebook.addCell({ id: 'd', cell_type: 'raw', source: 'd', metadata: { k: [1] } });
  const samples = [
    Y.encodeStateAsUpdate(notebook.ydoc, vector),
    Y.encodeStateAsUpdate(notebook.ydoc),
  ];
  const outcomes = { refused: 0, applied: 0 };
  for (let round = 0; round < Number(process.env.YDOCS_SEEDS ?? 3000); round++) {
    const update = samples[round % 2].slice();
    for (let n = random.int(3); n >= 0; n--)
      update[random.int(update.length)] = random.int(random.int(2) ? 8 : 256);
    try {
      checkUpdate(readUpdate(update));
    } catch {
      outcomes.refused++;
      continue;
    }
    const [room, stored] = [new Y.Doc(), new Y.Doc()];
    room.on('update', (effect) => Y.applyUpdate(stored, effect));
    Y.applyUpdate(room, base);
    Y.applyUpdate(room, update);
    dropPending(room);
    expect(Y.encodeStateVector(stored)).toEqual(Y.encodeStateVector(room));
    Y.applyUpdate(new Y.Doc(), Y.encodeStateAsUpdate(room));
    outcomes.applied++;
  }
  expect(Math.min(outcomes.refused, outcomes.applied)).toBeGreaterThan(200);
});
