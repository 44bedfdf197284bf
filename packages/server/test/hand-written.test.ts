// Types that the server cannot take on trust.
import { setArray, YDocument } from '@ydocs/core';
import { defineDocumentType } from '@ydocs/define';
import { checkConformance } from '@ydocs/registry/conformance';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { registry, start, until } from './setup.js';

function listType(appends: boolean): any {
  class YList extends YDocument {
    readonly version = '1';
    getSource = () => this.ydoc.getArray<string>('items').toArray();
    setSource(items: any) {
      if (appends) this.ydoc.getArray('items').push(items);
      else setArray(this.ydoc.getArray('items'), items);
    }
  }
  return {
    name: 'list',
    extensions: ['.list'],
    create: (options) => new YList(options),
    read: (data) => ({ content: JSON.parse(Buffer.from(data).toString()), warnings: [] }),
    write: (content) => Buffer.from(JSON.stringify(content)),
    validate: () => ({ valid: true, issues: [] }),
  };
}

async function serveList(appends: boolean) {
  const types = registry();
  const type = listType(appends);
  types.register(type);
  const served = await start({ 'a.list': '["a"]' }, { registry: types });
  return { ...served, client: await served.open('a.list', { model: type.create() }) };
}

it('merges a change on disk into a sound model', async () => {
  const { client, write } = await serveList(false);
  write('a.list', '["a","b"]');
  await until(() => expect(client.model.getSource()).toEqual(['a', 'b']));
});

it('refuses a merge or a restore that would double the content', async () => {
  const { client, write, read, server } = await serveList(true);
  const room = await server.room('a.list');
  await expect(room.restore((await room.versions())[0].id)).resolves.toBe(false);
  await room.edit((model) => model.ydoc.getArray('items').push(['mine']));
  await expect(room.restore((await room.versions())[0].id)).rejects.toThrow('cannot take in');
  await room.save();
  write('a.list', '["a","b"]');
  await until(() =>
    expect(client.notices.at(-1)?.problem?.message).toContain('The type "list" cannot take in'),
  );
  expect([client.model.getSource(), read('a.list')]).toEqual([['a', 'mine'], '["a","b"]']);
});

it('has each of its faults named by the conformance check', () => {
  let error: any;
  try {
    checkConformance(listType(true), { samples: ['["a"]', '["b"]'] });
  } catch (thrown) {
    error = thrown;
  }
  expect(error.faults.signals).toEqual([
    'sample 0: changed is not emitted for a local change',
    'sample 0: changed is not emitted for a remote change',
  ]);
  expect(error.faults.merge).toHaveLength(2);
  expect(error.message).toContain('setSource adds to the content instead of replacing it');
  expect(error.failures.signals).toBe(error.faults.signals[0]);
});

it.each([
  [
    '.sketch',
    () =>
      defineDocumentType({
        name: 'drawing',
        version: 1,
        extensions: ['.sketch'],
        schema: z.object({ at: z.date() }),
      }),
    'date is not a JSON type',
  ],
  ['.drawing', () => JSON.parse('?'), 'not valid JSON'],
])(
  'names a broken plug-in and its fault for a %s file, and does not host that as text',
  async (ending, load, cause) => {
    const types = registry();
    types.declare({ name: 'drawing', owner: 'my-plug-in', load: async () => load() });
    const { call, logs, open } = await start(
      { [`a${ending}`]: '{}', 'b.txt': 'text' },
      { registry: types },
    );
    const fault = new RegExp(`my-plug-in: cannot load the type "drawing": .*${cause}`);
    for (const body of [{}, { type: 'drawing' }]) {
      const reply = await call('PUT', `collaboration/session/a${ending}`, body);
      expect([reply.status, reply.body.message]).toEqual([422, expect.stringMatching(fault)]);
    }
    await expect(types.open(`a${ending}`, Buffer.from('{}'))).rejects.toThrow(fault);
    expect(logs.find(({ event }) => event === 'type-failed').message).toMatch(fault);
    expect((await open('b.txt')).model.getSource()).toBe('text');
  },
);
