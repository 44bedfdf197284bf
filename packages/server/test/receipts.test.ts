import { rmSync } from 'node:fs';
import { memoryBackend } from '@ydocs/store';
import { expect, test } from 'vitest';
import { MANUAL, pause, start, type, until } from './setup.js';

const receipts = ({ notices }) =>
  notices
    .filter(({ type }) => type === 'ack')
    .map(({ responseTo, status }) => `${responseTo} ${status}`);

test('a client hears when its updates are durable, and when they are in the file', async () => {
  const backend = memoryBackend();
  const commit = backend.commit.bind(backend);
  const { open, read } = await start({ 'a.txt': 'a' }, { backend, ...MANUAL });
  const [client, other] = [await open('a.txt'), await open('a.txt')];
  let resume;
  const held = new Promise((resolve) => (resume = resolve));
  backend.commit = async (changes) => (await held, commit(changes));
  type(client.model, 'b');
  client.ack(1);
  await pause(200);
  const early = receipts(client);
  resume();
  expect(early).toEqual([]);
  await until(() => expect(receipts(client)).toEqual(['1 stored']));
  expect(read('a.txt')).toBe('a');
  await other.save();
  client.ack(2);
  await until(() =>
    expect(receipts(client)).toEqual(['1 stored', '1 saved', '2 stored', '2 saved']),
  );
  expect([read('a.txt'), other.notices]).toEqual(['ab', []]);
});

test('one who never stops typing hears only of what the file has', async () => {
  const { open, read } = await start({ 'a.txt': '' });
  const client = await open('a.txt');
  const shortfalls = [];
  client.socket.on('message', () => {
    const last = client.notices.at(-1);
    if (last?.status === 'saved')
      shortfalls.push(Math.max(0, last.responseTo - read('a.txt').length));
  });
  for (let count = 1; count <= 100; count++) {
    type(client.model, 'x');
    client.ack(count);
    await pause(3);
  }
  await until(() => expect(receipts(client).at(-1)).toBe('100 saved'));
  expect(new Set(shortfalls)).toEqual(new Set([0]));
});

test('a request before the first sync covers what was typed offline', async () => {
  const site = await start({ 'a.txt': 'a' }, MANUAL);
  const first = await site.open('a.txt');
  await first.leave();
  type(first.model, 'b');
  const client = site.enter(first.id, first.model);
  client.socket.on('open', () => client.ack(1));
  await client.synced;
  await until(() => expect(receipts(client)).toEqual(['1 stored']));
  await client.save();
  expect([receipts(client).at(-1), site.read('a.txt')]).toEqual(['1 saved', 'ab']);
});

test('nothing is saved while the file is missing', async () => {
  const { open, file, write } = await start({ 'a.txt': 'a\n' });
  const client = await open('a.txt');
  rmSync(file('a.txt'));
  type(client.model, 'b');
  client.ack(1);
  expect([await client.save(), receipts(client)]).toEqual(['failed', ['1 stored']]);
  write('a.txt', 'a\n');
  await until(() => expect(receipts(client)).toEqual(['1 stored', '1 saved']));
});

test('a reader is refused, and a room without a file stores nothing', async () => {
  const site = await start({ 'a.txt': 'a' }, { authorize: ({ path }) => ({ readOnly: !!path }) });
  const clients = [await site.open('a.txt'), site.enter('lobby')];
  await clients[1].synced;
  for (const client of clients) client.ack(1);
  await until(() => expect(clients.map(receipts)).toEqual([['1 refused'], ['1 skipped']]));
});
