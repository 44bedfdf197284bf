import { readdirSync, writeFileSync } from 'node:fs';
import { YAnnotations } from '@ydocs/annotations';
import { postgres } from '@ydocs/postgres';
import { expect, test, vi } from 'vitest';
import { MANUAL, pause, serve, type, until } from '../../../server/test/setup.js';
import { cluster } from './helpers.js';

test('a server that closes hands over at once, with the edits that it could not save', async () => {
  const site = await cluster(
    { 'a.txt': '', 'b.txt': '' },
    { ...MANUAL, cluster: { leaseTime: 6000 } },
  );
  const [a, b] = site.servers;
  const clients = [await a.open('a.txt'), await a.open('b.txt')];
  for (const { model } of clients) type(model, 'typed');
  site.sh('chmod a-w b.txt');
  expect(await clients[1].save()).toBe('failed');
  expect((await a.call('GET', 'metrics')).body).toMatch(
    /^ydocs_rooms 2$[^]*^ydocs_failed_saves_total 1$/m,
  );
  await expect(a.server.close()).rejects.toMatchObject({ code: 'save-failed' });
  site.sh('chmod u+w b.txt');
  expect((await b.open('a.txt')).model.source).toBe('typed');
  await until(() => expect(site.read('b.txt')).toBe('typed'));
  expect((await b.call('GET', 'metrics')).body).toMatch(/^ydocs_takeovers_total 1$/m);
});

/** A server whose renewals do not arrive, and whose next check of a lease stops just after it has passed. */
async function stalling(site) {
  const database = postgres(site.url);
  const control = { isSilent: false, renewals: 0, onCheck: async () => {} };
  const open = async (root) => {
    const state = await database.open(root);
    const { leases } = state;
    const [renew, stillHeld] = [leases.renew.bind(leases), leases.stillHeld.bind(leases)];
    leases.renew = (...args) => {
      control.renewals++;
      return control.isSilent ? Promise.reject(new Error('Silent')) : renew(...args);
    };
    leases.stillHeld = (held) => stillHeld(held).finally(() => control.onCheck());
    return state;
  };
  const server = await serve(site.disk, {
    database: { ...database, open },
    ...MANUAL,
    cluster: { leaseTime: 1200 },
  });
  // The first two renewals check the leases too.
  await until(() => expect(control.renewals).toBeGreaterThan(2));
  return Object.assign(control, { server });
}

test('a former owner neither commits nor relays', async () => {
  const site = await cluster({ 'a.txt': '' }, { cluster: { leaseTime: 1200 } }, 1);
  const old = await stalling(site);
  const [typist, reader] = [await old.server.open('a.txt'), await old.server.open('a.txt')];
  type(typist.model, 'seen');
  await until(() => expect(reader.model.source).toBe('seen'));
  old.isSilent = true;
  await until(() => expect(site.read('a.txt')).toBe('seen'));
  type(typist.model, ' late');
  expect((await reader.closed).code).toBe(1001);
  expect([reader.model.source, (await site.servers[0].open('a.txt')).model.source]).toEqual([
    'seen',
    'seen',
  ]);
  await typist.closed;
  await old.server.enter(typist.id, typist.model).synced;
  await until(() => expect(site.read('a.txt')).toBe('seen late'));
});

test('a takeover whose answer is lost is taken up again', async () => {
  const site = await cluster({ 'a.txt': '' }, {}, 0);
  const old = await stalling(site);
  const typist = await old.server.open('a.txt');
  type(typist.model, 'stored');
  typist.ack(1);
  await until(() => expect(typist.notices).toMatchObject([{ status: 'stored' }]));
  const database = postgres(site.url);
  const open = async (root) => {
    const state = await database.open(root);
    const claim = state.leases.claim.bind(state.leases);
    vi.spyOn(state.leases, 'claim').mockImplementationOnce((...args) =>
      claim(...args).then(() => Promise.reject(new Error('Lost'))),
    );
    return state;
  };
  await site.join('next', { database: { ...database, open } });
  old.isSilent = true;
  await until(() => expect(site.read('a.txt')).toBe('stored'));
});

test('a former owner whose clients are idle lets them go', async () => {
  const site = await cluster({ 'a.txt': '' }, { cluster: { leaseTime: 1200 } }, 1);
  const old = await stalling(site);
  const idle = await old.server.open('a.txt');
  old.isSilent = true;
  await until(() =>
    expect(site.servers[0].logs).toContainEqual(expect.objectContaining({ event: 'takeover' })),
  );
  old.isSilent = false;
  expect((await idle.closed).code).toBe(1001);
});

test('a save that is paused after its last check does not reach the file', async () => {
  const site = await cluster({ 'a.txt': '' }, { cluster: { leaseTime: 1200 } }, 1);
  const old = await stalling(site);
  const typist = await old.server.open('a.txt');
  const drafts = () => readdirSync(site.root).filter((name) => name.endsWith('.tmp'));
  const waiting: (() => void)[] = [];
  old.onCheck = async () => {
    if (drafts().length) await new Promise<void>((resolve) => waiting.push(resolve));
  };
  type(typist.model, 'stale');
  void typist.save();
  await until(() => expect(waiting.length).toBeGreaterThan(0));
  old.isSilent = true;
  await until(() => expect(site.read('a.txt')).toBe('stale'));
  expect(drafts()).toEqual([]);
  await (await site.servers[0].server.room('a.txt')).edit((file: any) => file.setSource('newer'));
  await until(() => expect(site.read('a.txt')).toBe('newer'));
  old.onCheck = async () => {};
  for (const resume of waiting) resume();
  await typist.closed;
  await pause(300);
  expect(site.read('a.txt')).toBe('newer');
});

/** Has `change` made and saved on a server that stops after its check, and is then taken over from. */
async function pausedInPlace(site, change) {
  const old = await stalling(site);
  const typist = await old.server.open('a.txt');
  const fileId = typist.id.split(':').at(-1);
  let resume!: () => void;
  const resumed = new Promise<void>((resolve) => (resume = resolve));
  await change(typist);
  old.onCheck = () => {
    old.onCheck = async () => {};
    old.isSilent = true;
    return resumed;
  };
  void typist.save();
  await until(() =>
    expect(site.servers[0].logs).toContainEqual(
      expect.objectContaining({ event: 'takeover', fileId }),
    ),
  );
  return resume;
}

test('a save in place that is paused after its check cannot follow a newer one', async () => {
  const site = await cluster({ 'a.txt': 'one\n' }, { cluster: { leaseTime: 1200 } }, 1);
  site.sh('ln a.txt link');
  const resume = await pausedInPlace(site, ({ model }) => type(model, 'older\n'));
  await until(() =>
    expect(site.servers[0].logs).toContainEqual(expect.objectContaining({ event: 'left-unsaved' })),
  );
  expect((await site.servers[0].call('GET', 'metrics')).body).toMatch(/^ydocs_unsaved_rooms 1$/m);
  const next = await site.servers[0].open('a.txt');
  const reader = await site.servers[0].open('a.txt');
  next.model.updateSource(4, 9, 'newer');
  await until(() => expect(reader.model.source).toBe('one\nnewer\n'));
  expect([await next.save(), site.read('a.txt')]).toEqual(['failed', 'one\n']);
  expect((await site.servers[0].server.room('a.txt')).problem).toEqual({
    code: 'save-failed',
    message: 'Another server or program has locked the file. The edits are kept until it lets go',
  });
  resume();
  await until(() => expect(site.read('link')).toBe('one\nnewer\n'));
  expect([await next.save(), next.model.source]).toEqual(['success', 'one\nnewer\n']);
  expect(site.servers[0].events.filter(({ type }) => type === 'conflict')).toEqual([]);
});

test('a room whose file is still being written stays unsaved, even with the old content', async () => {
  const site = await cluster({ 'a.txt': 'one' }, { cluster: { leaseTime: 1200 } }, 1);
  site.sh('ln a.txt link');
  const resume = await pausedInPlace(site, ({ model }) => type(model, ' older'));
  const { server } = site.servers[0];
  await (await server.room('a.txt')).edit((file: any) => file.setSource('one'));
  await expect(server.close()).rejects.toMatchObject({ code: 'save-failed' });
  resume();
  await until(() => expect(site.read('a.txt')).toBe('one older'));
  await site.join('third');
  await until(() => expect(site.read('a.txt')).toBe('one'));
});

test('a paused save in place of a sidecar cannot follow a newer one', async () => {
  const site = await cluster({ 'a.txt': 'one' }, { cluster: { leaseTime: 1200 } }, 1);
  const add = ({ model }, body) => new YAnnotations(model, { source: 'urn:a' }).add({ body });
  const resume = await pausedInPlace(site, async (typist) => {
    add(typist, 'First');
    await typist.save();
    site.sh('ln a.txt.annotations.json link');
    add(typist, 'Older');
  });
  const next = await site.servers[0].open('a.txt');
  add(next, 'Newer');
  await next.save();
  expect(site.read('link')).not.toMatch(/Older|Newer/);
  resume();
  await until(() => expect(site.read('link').match(/First|Older|Newer/g)).toHaveLength(3));
});

test("another link's room waits for the takeover of a half-written file", async () => {
  const [old, fresh] = ['one\ntwo\nthree\n', 'zero\none\ntwo\nthree\n'];
  const site = await cluster({ 'a.txt': old }, { cluster: { leaseTime: 1200 } }, 1);
  site.sh('ln a.txt b.txt');
  const other = await site.servers[0].open('b.txt');
  const resume = await pausedInPlace(site, ({ model }) => type(model, 'zero\n', 0));
  writeFileSync(site.file('a.txt'), old + fresh.slice(old.length), { flag: 'r+' });
  type(other.model, '!', 7);
  await until(() => expect(other.notices.at(-1)?.problem?.message).toMatch(/not finished a save/));
  expect(other.model.source).toBe('one\ntwo!\nthree\n');
  resume();
  const both = 'zero\none\ntwo!\nthree\n';
  await until(() => expect([site.read('a.txt'), other.model.source]).toEqual([both, both]));
});

test('a takeover loads a few rooms at a time', async () => {
  const paths = Array.from({ length: 70 }, (_, i) => `${i}.txt`);
  const site = await cluster(Object.fromEntries(paths.map((path) => [path, ''])), {}, 0);
  const old = await stalling(site);
  for (const path of paths)
    await (await old.server.server.room(path)).edit((file: any) => file.setSource(path));
  const next = await site.join('next');
  old.isSilent = true;
  await until(() => expect(paths.map((path) => site.read(path))).toEqual(paths));
  let [loading, most] = [0, 0];
  for (const { event } of next.logs) {
    loading += Number(event === 'takeover') - Number(event === 'room-loaded');
    most = Math.max(most, loading);
  }
  expect(most).toBe(20);
});
