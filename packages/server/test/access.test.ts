import { symlinkSync } from 'node:fs';
import { YAnnotations } from '@ydocs/annotations';
import { YBlob, YFile } from '@ydocs/file';
import { describe, expect, test } from 'vitest';
import { ipynb, MANUAL, serve, start, type, until } from './setup.js';

const TEMPORARY = '.ydocs-0123456789abcdef.tmp';
const files = Object.fromEntries(
  ['.git/config', 'd/.HG/hgrc', 'tree/.git', TEMPORARY, '.env', '.d/a', 'a.txt'].map((path) => [
    path,
    'a',
  ]),
);

test.each([
  [{}, ['.env', '.d/a', 'a.txt']],
  [
    { allowVersionControl: true },
    ['.git/config', 'd/.HG/hgrc', 'tree/.git', '.env', '.d/a', 'a.txt', 'link'],
  ],
  [{ allowHidden: false }, ['a.txt']],
])('with %j, only %j open', async (options, allowed) => {
  const { call, file } = await start(files, options);
  symlinkSync('.git/config', file('link'));
  for (const path of [...Object.keys(files), 'link']) {
    const { status } = await call('PUT', `collaboration/session/${encodeURIComponent(path)}`);
    expect(status < 300 || status, path).toBe(allowed.includes(path) || 403);
  }
});

const userOf = (request) => new URL(request.url, 'http://localhost').searchParams.get('user');
const as = (user) => ({ query: `&user=${user}` });

test('the session says whether it is read-only', async () => {
  const { call } = await start(files, { authorize: () => ({ readOnly: true }) });
  expect((await call('PUT', 'collaboration/session/a.txt')).body.readOnly).toBe(true);
});

test('connections that are authorised again are closed, or lose or gain the right to write', async () => {
  const rights = { gone: {}, reader: {}, writer: { readOnly: true }, broken: {} };
  const authorize = ({ request }) => {
    if (rights[userOf(request)] === null) throw new Error('The directory is down');
    return rights[userOf(request)] ?? {};
  };
  const { open, server, read } = await start(files, { authorize });
  const clients = {};
  for (const user in rights) clients[user] = await open('a.txt', as(user));
  const { gone, reader, writer, broken } = clients;
  type(writer.model, 'w');
  expect(await writer.save()).toBe('failed');
  Object.assign(rights, { gone: false, reader: { readOnly: true }, writer: {}, broken: null });
  await server.reauthorize();
  type(reader.model, 'r');
  expect([(await gone.closed).code, (await broken.closed).code]).toEqual([4403, 4403]);
  expect(await reader.save()).toBe('failed');
  await until(() => expect(read('a.txt')).toBe('aw'));
  expect([reader.notices, writer.notices]).toEqual([
    [{ type: 'access', readOnly: true }],
    [{ type: 'access', readOnly: false }],
  ]);
});

describe('threads', () => {
  const authorize = ({ request }) => ({ user: userOf(request) ?? undefined });
  const values = ({ notes }) =>
    notes.all().flatMap(({ entries }) => entries.map(({ value }) => value));

  async function join(site, user) {
    const client = await site.open('a.txt', as(user));
    return Object.assign(client, { notes: new YAnnotations(client.model, { source: 'urn:a' }) });
  }

  /** The author has opened a thread under a false name, and the reviewer has replied. */
  async function discussed(options) {
    const site = await start({ 'a.txt': 'some text' }, { authorize, ...options });
    const [author, reviewer] = [await join(site, 'author'), await join(site, 'reviewer')];
    author.notes.add({ body: 'Question', creator: 'Editor' });
    await until(() => expect(values(reviewer)).toEqual(['Question']));
    reviewer.notes.all()[0].reply({ body: 'Answer' });
    await until(() => expect(values(author)).toEqual(['Question', 'Answer']));
    return { site, author, reviewer };
  }

  test('who really changed them is stored', async () => {
    const { site, reviewer } = await discussed();
    const [thread] = reviewer.notes.all();
    thread.edit(thread.entries[0].id, 'Forged');
    await reviewer.save();
    await site.server.close();
    const { body } = await (await serve(site.disk)).call('GET', 'ydocs/threads/a.txt');
    expect(body.changes.map(({ user, kind, thread }) => [user, kind, thread]).sort()).toEqual([
      ['author', 'body', thread.id],
      ['author', 'head', thread.id],
      ['reviewer', 'body', thread.id],
      ['reviewer', 'edit', thread.id],
    ]);
  });

  const records = ({ model }) => model.ydoc.getMap('ydocs:annotations');
  test.each([
    ['edits', (thread) => thread.edit(thread.entries[0].id, 'Forged')],
    ['deletes', (thread) => thread.deleteEntry(thread.entries[0].id)],
    ['deletes the thread of', (thread) => thread.delete()],
    [
      'overwrites',
      (_, client) => {
        for (const [key, value] of records(client))
          records(client).set(key, value.replace('Question', 'Forged'));
      },
    ],
  ])(
    "a user who %s another's entry has that taken back, also after a restart",
    async (_, change) => {
      const first = await discussed({ protectEntries: true });
      await first.site.server.close();
      const site = await serve(first.site.disk, { authorize, protectEntries: true });
      const [author, reviewer] = [await join(site, 'author'), await join(site, 'reviewer')];
      const seen = new Set();
      author.model.ydoc.on('update', () => seen.add(values(author).join()));
      const [thread] = reviewer.notes.all();
      reviewer.model.ydoc.transact(() => {
        change(thread, reviewer);
        type(reviewer.model, '!');
      });
      await until(() =>
        expect([author.model.getSource(), values(reviewer)]).toEqual([
          'some text!',
          ['Question', 'Answer'],
        ]),
      );
      expect([[...seen], author.notices, reviewer.notices]).toEqual([
        ['Question,Answer'],
        [],
        [{ type: 'refused', threads: [thread.id] }],
      ]);
    },
  );

  test('with protection, users still change their own entries and resolve any thread', async () => {
    const { site, author, reviewer } = await discussed({ protectEntries: true });
    const [thread] = reviewer.notes.all();
    thread.edit(thread.entries[1].id, 'Better answer');
    thread.resolve();
    await until(() =>
      expect([values(author), author.notes.all()[0].status]).toEqual([
        ['Question', 'Better answer'],
        'resolved',
      ]),
    );
    expect((await site.call('PUT', 'collaboration/session/a.txt.annotations.json')).status).toBe(
      403,
    );
  });
});

describe('a model of another type', () => {
  test.each([
    ['n.ipynb', () => new YFile(), (model) => type(model, 'x'), 'file'],
    ['a.txt', () => new YBlob(), (model) => model.setSource(Uint8Array.of(1)), 'blob'],
  ])('in the room of %s is told so, and its save fails', async (path, create, edit, name) => {
    const { open } = await start({ 'n.ipynb': ipynb(), 'a.txt': 'a' }, MANUAL);
    const client = await open(path, { model: create() });
    edit(client.model);
    expect(await client.save()).toBe('failed');
    expect(client.notices).toMatchObject([
      { problem: { code: 'wrong-model', message: expect.stringContaining(`"${name}"`) } },
    ]);
  });

  test("is not an extension's own root", async () => {
    const client = await (await start({ 'n.ipynb': ipynb() })).open('n.ipynb');
    client.model.ydoc.getMap('widgets').set('a', 1);
    expect([await client.save(), client.notices]).toEqual(['success', []]);
  });
});
