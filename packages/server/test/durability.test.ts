import { statSync } from 'node:fs';
import { YFile } from '@ydocs/file';
import { YNotebook } from '@ydocs/notebook';
import { memoryBackend, openStore } from '@ydocs/store';
import { Random } from '@ydocs/test-helpers';
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import {
  folder,
  frame,
  ipynb,
  MANUAL,
  pause,
  serve,
  sourcesIn,
  sourcesOf,
  start,
  type,
  until,
} from './setup.js';

/** A store whose commits can be held up or refused, and that outlives its server. */
function faultyBackend() {
  const backend = memoryBackend();
  const commit = backend.commit.bind(backend);
  const control = { backend, before: undefined };
  backend.commit = async (changes) => (await control.before?.(changes), commit(changes));
  backend.close = async () => {};
  return control;
}

test('no client, fork, route or file shows an edit before it is durable', async () => {
  const control = faultyBackend();
  const { open, enter, read, call } = await start({ 'a.txt': 'a' }, { backend: control.backend });
  const [writer, watcher] = [await open('a.txt'), await open('a.txt')];
  await writer.save();
  let resume;
  const held = new Promise((resolve) => (resume = resolve));
  control.before = () => held;
  type(writer.model, 'b');
  await pause(100);
  const late = enter(writer.id);
  const answers = [];
  const calls = [
    call('PUT', `collaboration/fork/${writer.id}`),
    call('GET', 'collaboration/timeline/a.txt?format=text&type=file'),
    writer.save(),
  ].map((answer) => answer.then((value) => answers.push(value)));
  await pause(300);
  const seen = [watcher.model.getSource(), late.model.getSource(), read('a.txt'), [...answers]];
  resume();
  expect(seen).toEqual(['a', '', 'a', []]);
  await Promise.all([...calls, late.synced]);
  await until(() =>
    expect([watcher.model.getSource(), late.model.getSource(), read('a.txt')]).toEqual([
      'ab',
      'ab',
      'ab',
    ]),
  );
});

test('while the store fails nothing is relayed, and afterwards nothing is missing', async () => {
  const control = faultyBackend();
  const { open, read, call } = await start({ 'a.txt': 'a' }, { backend: control.backend });
  const [writer, watcher] = [await open('a.txt'), await open('a.txt')];
  control.before = () => Promise.reject(new Error('No space left'));
  type(writer.model, 'b');
  expect(await writer.save()).toBe('failed');
  type(writer.model, 'c');
  expect(await call('GET', 'health')).toMatchObject({
    status: 503,
    body: { status: 'store-failed' },
  });
  expect(writer.notices).toMatchObject([{ problem: { code: 'store-failed' } }]);
  expect([watcher.model.getSource(), read('a.txt')]).toEqual(['a', 'a']);
  control.before = undefined;
  await until(() => expect([watcher.model.getSource(), read('a.txt')]).toEqual(['abc', 'abc']));
  expect(writer.notices.at(-1)).toEqual({ type: 'problem', problem: null });
});

test('a crash between writing the file and noting it is no conflict', async () => {
  const control = faultyBackend();
  const first = await start({ 'a.txt': 'a\n' }, { ...MANUAL, backend: control.backend });
  const room = await first.server.room('a.txt');
  const { document } = await room.hold();
  await room.save();
  type(document, 'b', 1);
  let isDead = false;
  control.before = ([change]) => {
    const keys = change?.add.map(({ key }) => key) ?? [];
    if (keys.includes('saving') && !keys.includes('base')) type(document, 'c', 2);
    if ((isDead ||= keys.includes('base'))) throw new Error('Crashed');
  };
  await expect(room.save()).rejects.toThrow('Crashed');
  await first.server.close().catch(() => {});
  expect(first.read('a.txt')).toBe('ab\n');
  control.before = undefined;
  const second = await serve(first.disk, { backend: control.backend });
  await until(() => expect(second.read('a.txt')).toBe('abc\n'));
  expect(second.events).toEqual([]);
});

test('an update that lacks an earlier one is shown to nobody, and its sender is asked for both', async () => {
  const { open, read } = await start({ 'a.txt': 'a' });
  const client = await open('a.txt');
  const stranger = new YFile();
  Y.applyUpdate(stranger.ydoc, Y.encodeStateAsUpdate(client.model.ydoc));
  stranger.ysource.insert(1, 'x');
  const vector = Y.encodeStateVector(stranger.ydoc);
  stranger.ysource.insert(2, 'y');
  client.send(frame([0, 2], Y.encodeStateAsUpdate(stranger.ydoc, vector)));
  await client.save();
  expect((await open('a.txt')).model.ydoc.store.pendingStructs).toBeNull();

  client.isMuted = true;
  type(client.model, 'b');
  client.isMuted = false;
  type(client.model, 'c');
  await until(() => expect(read('a.txt')).toBe('abc'));
});

test("the server's own repairs are stored and relayed", async () => {
  const first = await start({ 'n.ipynb': ipynb() }, MANUAL);
  const [mover, watcher] = [await first.open('n.ipynb'), await first.open('n.ipynb')];
  const room = await first.server.room('n.ipynb');
  const { document } = await room.hold();
  const origins = [];
  document.ydoc.on('update', (_, origin) => origins.push(origin));
  mover.model.moveCell(0, 2);
  type(document.cells[0], '!');
  await until(() => expect(sourcesOf(watcher.model)).toEqual(['beta', 'gamma', 'alpha!']));
  expect(origins).toContain('ydocs:repair');
  const store = await openStore(first.file('.ydocs/history.db'));
  const ydoc = await store.read((await store.list())[0]);
  await store.close();
  expect(sourcesOf(new YNotebook({ ydoc }))).toEqual(['beta', 'gamma', 'alpha!']);
});

test('what another process appends to the store reaches the clients and the file', async () => {
  const { open, read, file } = await start({ 'a.txt': 'a' });
  const client = await open('a.txt');
  const store = await openStore(file('.ydocs/history.db'));
  const [name] = await store.list();
  const doc = await store.read(name);
  doc.on('update', (update) => store.append(name, update));
  doc.getText('source').insert(1, 'b');
  await store.close();
  await until(() => expect([client.model.getSource(), read('a.txt')]).toEqual(['ab', 'ab']));
});

test('a history without a base, as imported from Jupyter, gives way to the file', async () => {
  const { roomId, open, server, file } = await start({ 'a.txt': 'on disk' });
  const store = await openStore(file('.ydocs/history.db'));
  const past = new Y.Doc();
  past.getText('source').insert(0, 'imported');
  await store.append((await roomId('a.txt')).slice('text:'.length), Y.encodeStateAsUpdate(past));
  await store.close();
  expect((await open('a.txt')).model.getSource()).toBe('on disk');
  const room = await server.room('a.txt');
  expect(Buffer.from(await room.read((await room.versions())[0].id)).toString()).toBe('imported');
});

test('a counter that is printed every 50 ms for an hour keeps the store within a small multiple of the notebook', async () => {
  const { server, file, read } = await start({ 'n.ipynb': ipynb() }, MANUAL);
  const { document, flush } = await (await server.room('n.ipynb')).hold();
  const [cell] = document.cells;
  cell.setOutputs([{ output_type: 'stream', name: 'stdout', text: '' }]);
  for (let count = 0; count < 72_000; count++) {
    cell.appendStreamOutput(0, `${count}\n`);
    if (count % 200 === 0) await flush();
  }
  await server.close();
  expect(read('n.ipynb')).toContain('71999');
  expect(statSync(file('.ydocs/history.db')).size).toBeLessThan(4 * statSync(file('n.ipynb')).size);
}, 400_000);

test.each([1, 2, 3])(
  'typing, moves, reconnects, restarts and outside edits converge (seed %i)',
  async (seed) => {
    const random = new Random(seed);
    const disk = folder({ 'n.ipynb': ipynb() });
    let site = await serve(disk, { idleTimeout: 0, saveInterval: 5 });
    const clients = [
      await site.open('n.ipynb'),
      await site.open('n.ipynb'),
      await site.open('n.ipynb'),
    ];
    const { id } = clients[0];
    const marks = [];
    for (let step = 0; step < 80; step++) {
      const [i, roll] = [random.int(3), random.int(20)];
      const { model } = clients[i];
      if (roll < 12)
        type(model.cells[random.int(model.cells.length)], marks[marks.push(`<${step}>`) - 1], 0);
      else if (roll < 15)
        model.moveCell(random.int(model.cells.length), random.int(model.cells.length));
      else if (roll < 19) {
        clients[i].socket.terminate();
        clients[i] = site.enter(id, model);
      } else {
        await site.server.close();
        const content = JSON.parse(disk.read('n.ipynb'));
        content.metadata[`step${step}`] = marks[marks.push(`<${step}>`) - 1];
        disk.write('n.ipynb', JSON.stringify(content));
        site = await serve(disk, { idleTimeout: 0, saveInterval: 5 });
        clients.forEach((client, k) => (clients[k] = site.enter(id, client.model)));
      }
      if (random.int(2)) await pause(random.int(8));
    }
    await until(() => {
      const saved = disk.read('n.ipynb');
      expect(saved.match(/<\d+>/g).sort()).toEqual(marks.toSorted());
      for (const { model } of clients)
        expect([sourcesOf(model), model.dirty]).toEqual([sourcesIn(saved), false]);
    });
  },
);
