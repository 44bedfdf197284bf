import * as stock from '@jupyter/ydoc';
import { YFile } from '@ydocs/file';
import { YNotebook } from '@ydocs/notebook';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { WebsocketProvider } from 'y-websocket';
import {
  ipynb,
  serve,
  sourcesIn,
  sourcesOf,
  start,
  TOKEN,
  type,
  until,
} from '../../../server/test/setup.js';

async function provide(rooms, id, model, params = {}) {
  const provider = new WebsocketProvider(rooms, id, model.ydoc, {
    WebSocketPolyfill: WebSocket,
    awareness: model.awareness,
    params: { token: TOKEN, ...params },
    disableBc: true,
  });
  onTestFinished(() => (provider.destroy(), model.dispose()));
  await until(() => expect(provider.synced).toBe(true));
  return provider;
}

const names = ({ awareness }) =>
  [...awareness.getStates().values()].flatMap(({ user }) => user?.name ?? []).sort();

test("stock's model and ours share a notebook, with a session id and without", async () => {
  const { rooms, call, read, server } = await start({ 'n.ipynb': ipynb() });
  const { body } = await call('PUT', 'collaboration/session/n.ipynb', {
    format: 'json',
    type: 'notebook',
  });
  const id = `json:notebook:${body.fileId}`;
  const [theirs, ours] = [new stock.YNotebook(), new YNotebook()];
  theirs.awareness.setLocalStateField('user', { name: 'Author' });
  await provide(rooms, id, theirs, { sessionId: body.sessionId });
  await provide(rooms, id, ours);
  expect(sourcesOf(theirs)).toEqual(['alpha', 'beta', 'gamma']);
  type(theirs.cells[0], '1');
  type(ours.cells[2], '2');
  const both = ['alpha1', 'beta', 'gamma2'];
  await until(() =>
    expect([sourcesOf(theirs), sourcesOf(ours), sourcesIn(read('n.ipynb'))]).toEqual([
      both,
      both,
      both,
    ]),
  );
  await until(() => expect([theirs.dirty, ours.dirty]).toEqual([false, false]));
  expect((await (await server.room('n.ipynb')).versions()).at(-1).authors).toEqual(['Author']);
});

test('it reconnects by itself to a restarted server, with what was typed meanwhile', async () => {
  const first = await start({ 'a.txt': 'a' });
  const model = new stock.YFile();
  await provide(first.rooms, await first.roomId('a.txt'), model);
  await first.server.close();
  type(model, 'b');
  const second = await serve(first.disk);
  await second.server.listen({ port: Number(new URL(first.url).port) });
  await until(() => expect(first.read('a.txt')).toBe('ab'));
  expect(model.getSource()).toBe('ab');
});

test('global awareness shows who is there, who left and who came back', async () => {
  const { rooms } = await start({});
  const [author, reviewer] = [new YFile(), new YFile()];
  author.awareness.setLocalStateField('user', { name: 'Author' });
  reviewer.awareness.setLocalStateField('user', { name: 'Reviewer' });
  const provider = await provide(rooms, 'JupyterLab:globalAwareness', author);
  await provide(rooms, 'JupyterLab:globalAwareness', reviewer);
  await until(() =>
    expect([names(author), names(reviewer)]).toEqual(Array(2).fill(['Author', 'Reviewer'])),
  );
  provider.shouldConnect = false;
  provider.ws.terminate();
  await until(() => expect(names(reviewer)).toEqual(['Reviewer']));
  provider.connect();
  await until(() => expect(names(reviewer)).toEqual(['Author', 'Reviewer']));
});
