import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { ipynb, start, type, until } from './setup.js';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

test('a freed room can be collected, while its handle is kept', async () => {
  const names = Array.from({ length: 5 }, (_, i) => `${i}.ipynb`);
  const { server, open } = await start(Object.fromEntries(names.map((name) => [name, ipynb()])), {
    idleTimeout: 0,
  });
  const rooms = await Promise.all(names.map((name) => server.room(name)));
  const docs = await Promise.all(
    rooms.map(async (room, i) => {
      const hold = await room.hold();
      hold.annotations.add({ body: 'Note' });
      const client = await open(names[i]);
      type(client.model.cells[0], '!');
      await client.leave();
      hold.release();
      return new WeakRef(hold.document.ydoc);
    }),
  );
  await until(() => {
    collect();
    expect(docs.filter((doc) => doc.deref()).length).toBe(0);
  });
  expect(rooms.filter(({ isLoaded }) => isLoaded)).toEqual([]);
});
