// A folder that is served again after its type's version has changed.
import { defineDocumentType, sharedText } from '@ydocs/define';
import { Registry } from '@ydocs/registry';
import { send } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { z } from 'zod';
import { folder, MANUAL, serve, until } from './setup.js';

const task = z.object({ id: z.string(), text: sharedText(), note: sharedText().optional() });
const common = { name: 'plan', extensions: ['.plan'] };
const v1 = defineDocumentType({
  ...common,
  version: 1,
  schema: z.object({
    name: sharedText(),
    tags: sharedText().default(''),
    tasks: z.array(task).default([]),
  }),
});
const migrate = ({ name, tags = '', ...rest }) => ({
  ...rest,
  title: name,
  tags: tags.split(' ').filter(Boolean),
});
const v2 = defineDocumentType({
  ...common,
  version: 2,
  schema: z.object({
    title: sharedText(),
    tags: z.array(z.string()),
    tasks: z.array(task.extend({ answer: sharedText().optional() })).default([]),
  }),
  migrations: { 1: migrate },
});
const file = '{"version":1,"name":"Spring","tags":"a b","tasks":[{"id":"t","text":"Sow"}]}';
const content = { title: 'Spring', tags: ['a', 'b'], tasks: [{ id: 't', text: 'Sow' }] };

const serveAs = (type, disk, options = {}) =>
  serve(disk, { registry: new Registry([type]), ...MANUAL, ...options });
const json = (bytes) => JSON.parse(Buffer.from(bytes).toString());

/** Serves version 1, and stops with an edit that only the store has. Returns the client's model. */
async function withUnsavedEdit(disk) {
  const old = await serveAs(v1, disk);
  const { model } = await old.open('a.plan', { model: v1.create() });
  model.updateText(['name'], 6, 6, ' 2027');
  const room = await old.server.room('a.plan');
  await until(async () =>
    expect(await room.edit((live) => live.get(['name']))).toBe('Spring 2027'),
  );
  // A broken file keeps the server from saving as it closes.
  disk.write('a.plan', '{');
  await old.server.close().catch(() => {});
  disk.write('a.plan', file);
  return model;
}

describe('a room of an earlier version', () => {
  it('is migrated once with its unsaved edits, and its history can be read and restored', async () => {
    const disk = folder({ 'a.plan': file });
    await withUnsavedEdit(disk);
    const first = await serveAs(v2, disk);
    const client = await first.open('a.plan', { model: v2.create() });
    expect(client.model.getSource()).toEqual({ ...content, title: 'Spring 2027' });
    expect(client.model.otherVersion).toBeUndefined();
    client.model.text(['tasks', 0, 'answer']).insert(0, 'Done');
    expect(await client.save()).toBe('success');
    expect(JSON.parse(disk.read('a.plan'))).toMatchObject({
      version: 2,
      title: 'Spring 2027',
      tasks: [{ answer: 'Done' }],
    });
    await first.server.close();

    const second = await serveAs(v2, disk);
    const again = await second.open('a.plan', { model: client.model });
    const room = await second.server.room('a.plan');
    const [oldest] = await room.versions();
    expect(json(await room.read(oldest.id))).toEqual({ version: 2, ...content });
    await room.restore(oldest.id);
    await until(() => expect(again.model.getSource()).toEqual(content));
    const migrations = [first, second].map(
      ({ logs }) => logs.filter(({ event }) => event === 'migrated').length,
    );
    expect(migrations).toEqual([1, 0]);
  });

  it.each([true, false])(
    'turns away a client that has missed that, and keeps its edits (%s)',
    async (hasEdits) => {
      const disk = folder({ 'a.plan': file });
      const model = await withUnsavedEdit(disk);
      if (hasEdits) model.updateText(['tasks', 0, 'text'], 3, 3, ' peas');
      const { server, enter, roomId } = await serveAs(v2, disk);
      const client = enter(await roomId('a.plan'), model);
      expect((await client.closed).reason).toContain('reloadable');
      expect([client.isSynced, model.get(['name'])]).toEqual([false, 'Spring 2027']);
      const room = await server.room('a.plan');
      expect(await room.edit((live) => live.get(['tasks', 0, 'text']))).toBe('Sow');
      const kept = (await room.versions()).filter(({ label }) =>
        label?.includes('earlier version'),
      );
      const contents = await Promise.all(kept.map(async ({ id }) => json(await room.read(id))));
      expect(contents).toMatchObject(
        hasEdits ? [{ title: 'Spring 2027', tasks: [{ text: 'Sow peas' }] }] : [],
      );
    },
  );

  it('turns away an old cache that is loaded after the sync', async () => {
    const disk = folder({ 'a.plan': file });
    const cached = await withUnsavedEdit(disk);
    cached.updateText(['name'], 0, 0, 'Late ');
    const { server, open } = await serveAs(v2, disk);
    const client = await open('a.plan', { model: v2.create() });
    send(cached, client.model);
    expect((await client.closed).reason).toContain('reloadable');
    const room = await server.room('a.plan');
    expect(await room.edit((live) => live.get(['title']))).toBe('Spring 2027');
    const kept = (await room.versions()).find(({ label }) => label)!;
    expect(Buffer.from(await room.read(kept.id)).toString()).toContain('Late ');
  });

  it('is left untouched if its migration fails', async () => {
    const disk = folder({ 'a.plan': file });
    await withUnsavedEdit(disk);
    const migrations = { 1: () => JSON.parse('?') };
    const broken = await serveAs(
      defineDocumentType({ ...common, version: 2, schema: z.object({}), migrations }),
      disk,
    );
    await expect(broken.open('a.plan')).rejects.toThrow('The migration from version 1 failed');
    await broken.server.close();
    const { model } = await (await serveAs(v1, disk)).open('a.plan', { model: v1.create() });
    expect(model.get(['name'])).toBe('Spring 2027');
  });
});

it('a room of a later version is refused untouched', async () => {
  const disk = folder({ 'a.plan': file });
  const newer = await serveAs(v2, disk);
  await newer.open('a.plan', { model: v2.create() });
  const versions = await (await newer.server.room('a.plan')).versions();
  await newer.server.close();
  const older = await serveAs(v1, disk);
  await expect(older.open('a.plan')).rejects.toThrow(
    'version 2, newer than the supported version 1',
  );
  await older.server.close();
  const { server } = await serveAs(v2, disk);
  expect([await (await server.room('a.plan')).versions(), disk.read('a.plan')]).toEqual([
    versions,
    file,
  ]);
});

it.each([
  ['an earlier', v2, v1, 'name', 'title'],
  ['a later', v1, v2, 'title', 'name'],
])(
  'a new client of %s version can tell, and is turned away once it writes',
  async (_, served, own, field, live) => {
    const { server, open } = await serveAs(served, folder({ 'a.plan': file }));
    const client = await open('a.plan', { model: own.create() });
    expect(client.model.otherVersion).toBe(served.version);
    client.model.set([field], 'Mine');
    expect((await client.closed).reason).toContain('reloadable');
    const room = await server.room('a.plan');
    expect(await room.edit((model) => [model.get([live]), model.otherVersion])).toEqual([
      'Spring',
      undefined,
    ]);
    const kept = (await room.versions()).find(({ label }) => label)!;
    if (served === v2) expect(json(await room.read(kept.id)).title).toBe('Mine');
    else await expect(room.read(kept.id)).rejects.toThrow('newer than the supported version');
  },
);

it('without a server, a model can tell that its Y.Doc is of another version, and a host can upgrade it', () => {
  const [old, ydoc] = [v1.create(), new Y.Doc()];
  old.initialize(v1.read(file).content);
  send(old, ydoc);
  const reader = v2.create();
  expect(reader.isForeignUpdate(Y.encodeStateAsUpdate(ydoc))).toBe(true);
  send(old, reader);
  expect([old.otherVersion, reader.otherVersion]).toEqual([undefined, 1]);
  expect([v2.versioning!.upgrade(ydoc), v2.versioning!.upgrade(ydoc)]).toEqual([true, false]);
  const model = v2.create({ ydoc });
  expect([model.getSource(), model.otherVersion]).toEqual([content, undefined]);
});

describe('a schema that has changed under the same version', () => {
  const changed = (fields) =>
    defineDocumentType({
      ...common,
      version: 1,
      schema: z.object({ name: sharedText(), tags: sharedText(), tasks: z.array(task), ...fields }),
    });

  it('keeps a value that is now stored in another way, in the file and in the history', async () => {
    const disk = folder({ 'a.plan': file });
    await withUnsavedEdit(disk);
    const room = await (await serveAs(changed({ name: z.string() }), disk)).server.room('a.plan');
    await room.save();
    expect(json(disk.read('a.plan')).name).toBe('Spring 2027');
    expect(json(await room.read((await room.versions())[0].id)).name).toBe('Spring');
  });

  it('lets clients stay if it only has a new field', async () => {
    const disk = folder({ 'a.plan': file });
    const model = await withUnsavedEdit(disk);
    const served = await serveAs(changed({ owner: sharedText().optional() }), disk);
    expect((await served.open('a.plan', { model })).isSynced).toBe(true);
    expect(served.logs.map(({ event }) => event)).not.toContain('migrated');
  });
});

it('restores stranded edits as it migrates', () => {
  const [a, b] = [v1.create(), v1.create()];
  for (const model of [a, b]) model.initialize(v1.read(file).content);
  a.delete(['tasks', 0]);
  b.updateText(['tasks', 0, 'text'], 3, 3, ' beans');
  send(a, b);
  expect(b.stranded).toHaveLength(1);
  const ydoc = new Y.Doc();
  send(b, ydoc);
  v2.versioning.upgrade(ydoc);
  const model = v2.create({ ydoc });
  expect([model.get(['tasks']), model.stranded]).toEqual([[{ id: 't', text: 'Sow beans' }], []]);
});
