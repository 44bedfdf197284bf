// Formats that were there before their type was defined.
import {
  atomic,
  checkLayout,
  defineDocumentType,
  DefinitionError,
  keyed,
  sharedText,
} from '@ydocs/define';
import { createValidator } from '@ydocs/schema';
import { send, sync } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { z } from 'zod';
import { concurrently } from './project.js';

const define = (schema: z.ZodType, more: object = {}): any =>
  defineDocumentType({
    name: 'test',
    version: 1,
    versionKey: null,
    extensions: ['.test'],
    schema,
    ...more,
  });

function open(type: any, content: object): any {
  const model = type.create();
  model.initialize(content);
  return model;
}

/** The file after an edit. */
function saved(type: any, like: string, edit: (model: any) => void = () => {}): string {
  const model = open(type, type.read(like).content);
  edit(model);
  return Buffer.from(type.write(model.getSource(), { like })).toString();
}

describe('versions in files', () => {
  const schema = z.object({ title: z.string() });
  const step = (name: string) => (old: any) => ({ title: `${old.title} ${name}` });
  const migrations = { '0.10.0': step('ten'), '0.9.0': step('nine'), 0: step('none') };
  const type = define(schema, { version: '0.11.0', versionKey: 'schemaVersion', migrations });

  it('may be absent', () => {
    const plain = define(schema);
    expect(plain.read('{"title": "a", "version": "mine"}')).toEqual({
      content: { title: 'a', version: 'mine' },
      warnings: [],
    });
    expect(saved(plain, '{"title":"a"}')).toBe('{"title":"a"}');
    expect(saved(plain, '{"title":"a"}', (model) => model.set(['title'], 'b'))).toBe(
      '{"title":"b"}',
    );
    expect(plain.jsonSchema.required).toEqual(['title']);
  });

  it.each([
    ['0.11.0', 'a'],
    ['0.10.0', 'a ten'],
    ['0.9.3', 'a nine ten'],
    [undefined, 'a none nine ten'],
  ])('may be a string such as %s, and change only with an edit', (schemaVersion, title) => {
    const like = JSON.stringify({ schemaVersion, title: 'a' });
    expect(type.read(like).content).toEqual({ title });
    expect(saved(type, like)).toBe(like);
    const edited = saved(type, like, (model) => model.set(['title'], 'b'));
    expect(JSON.parse(edited)).toEqual({ schemaVersion: '0.11.0', title: 'b' });
  });

  it('are refused if they cannot be read', () => {
    expect(() => type.read('{"schemaVersion": "0.100.0"}')).toThrow(
      'newer than the supported version 0.11.0',
    );
    expect(() => type.read('{"schemaVersion": 1}')).toThrow('must be a string');
    const recent = define(schema, { version: '2.0', versionKey: 'v' });
    expect(() => recent.read('{"v": "1.0"}')).toThrow(
      'the oldest test version that can be opened is 2.0',
    );
    expect(() => define(schema, { version: '1.0', migrations: { '1.1': step('') } })).toThrow(
      'migrations/1.1',
    );
  });
});

describe('defaults that a file leaves out', () => {
  const layer = z.object({
    name: z.string().optional(),
    visible: z.boolean().default(true),
    style: atomic(z.object({ width: z.number().default(1), colour: z.string() })).optional(),
  });
  const view = z.object({ zoom: z.number().default(1), tilt: z.number().default(0) });
  const type = define(
    z.object({ size: z.number().default(5), layers: z.array(layer), view: view.prefault({}) }),
  );

  it.each<[string, (model: any) => void, string]>([
    ['{"layers":[{},{}]}', (m) => m.set(['size'], 6), '{"layers":[{},{}],"size":6}'],
    [
      '{"layers":[{},{}]}',
      (m) => m.set(['layers', 1, 'visible'], false),
      '{"layers":[{},{"visible":false}]}',
    ],
    ['{"layers":[]}', (m) => m.set(['view', 'zoom'], 2), '{"layers":[],"view":{"zoom":2}}'],
    ['{"size":6,"layers":[]}', (m) => m.set(['size'], 5), '{"size":5,"layers":[]}'],
    [
      '{"layers":[{"name":"a"},{"name":"b","visible":true}]}',
      (m) => m.move(['layers', 0], ['layers', 1]),
      '{"layers":[{"name":"b","visible":true},{"name":"a"}]}',
    ],
    [
      '{"layers":[{"style":{"colour":"red"}}]}',
      (m) => m.set(['layers', 0, 'style', 'colour'], 'blue'),
      '{"layers":[{"style":{"colour":"blue"}}]}',
    ],
  ])('stay out of %s (%#)', (like, edit, result) => {
    expect(saved(type, like, edit)).toBe(result);
  });

  it('are written if they are random, so that they last', () => {
    const random = define(z.object({ id: z.string().default(() => crypto.randomUUID()) }));
    expect(saved(random, '{}')).toContain('"id"');
  });
});

describe('roots', () => {
  const schema = z.object({
    layers: z.record(z.string(), z.json()),
    view: z.object({ zoom: z.number(), tags: z.array(z.string()).optional() }).optional(),
    size: z.number().optional(),
  });
  const type = define(schema, { roots: { layers: 'layers', view: 'options' } });

  it('are shared with a client that writes no markers', () => {
    const [model, bare] = [type.create(), new Y.Doc()];
    bare.getMap('layers').set('a', { name: 'A' });
    bare.getMap('options').set('zoom', 2);
    send(bare, model);
    expect(model.getSource()).toEqual({ layers: { a: { name: 'A' } }, view: { zoom: 2 } });
    model.set(['layers', 'a', 'name'], 'B');
    model.push(['view', 'tags'], 'x');
    send(model, bare);
    expect(bare.getMap('layers').get('a')).toEqual({ name: 'B' });
    expect(bare.getMap('options').toJSON()).toMatchObject({ zoom: 2, tags: ['x'] });
    expect(checkLayout(bare, type.layout).issues).toEqual([]);
    model.delete(['view']);
    expect(model.get(['view'])).toBeUndefined();
  });

  it.each([
    [{ other: 'x' }, 'roots/other: the top object has no such field'],
    [{ size: 'size' }, 'roots/size: a root must be'],
    [{ layers: 'state' }, 'roots/layers: expected a name other than'],
    [{ layers: 'x', view: 'x' }, 'roots/layers: another field'],
  ])('%j are refused', (roots, message) => {
    expect(() => define(schema, { roots })).toThrow(message);
  });
});

describe('unions', () => {
  const group = z.object({
    name: sharedText(),
    get layers() {
      return z.array(z.union([z.string(), group]));
    },
  });
  const item = z.union([z.string(), group]);
  const tree = define(z.object({ tree: z.array(item), chosen: item.optional() }));

  it('of a scalar and an object merge inside the object', () => {
    const make = () => open(tree, { tree: ['a', { name: 'Group', layers: ['b'] }] });
    for (const model of concurrently((a: any, b: any) => {
      a.set(['tree', 1, 'name'], 'Renamed');
      b.push(['tree', 1, 'layers'], { name: 'Inner', layers: [] });
      b.move(['tree', 0], ['tree', 1, 'layers', 0]);
    }, make) as any[]) {
      expect(model.get(['tree'])).toEqual([
        { name: 'Renamed', layers: ['a', 'b', { name: 'Inner', layers: [] }] },
      ]);
      expect(checkLayout(model.ydoc, tree.layout).issues).toEqual([]);
    }
  });

  it('of a scalar and an object change from one to the other, and back by undo', () => {
    const model = open(tree, { tree: ['a'], chosen: 'a' });
    model.undoManager.captureTimeout = 0;
    const values = ['a', { name: 'Group', layers: ['a'] }, 'b'];
    for (const value of values.slice(1)) {
      model.setSource({ tree: [value], chosen: value });
      expect(model.getSource()).toEqual({ tree: [value], chosen: value });
      expect(checkLayout(model.ydoc, tree.layout).issues).toEqual([]);
    }
    expect(() => model.set(['tree', 0], 5)).toThrow('/tree/0');
    for (const value of [values[1], values[0]]) {
      model.undo();
      expect(model.getSource()).toEqual({ tree: [value], chosen: value });
    }
  });

  const feature = z.strictObject({ type: z.literal('Feature'), name: sharedText() });
  const collection = z.strictObject({
    type: z.literal('FeatureCollection'),
    features: z.array(feature),
  });
  const geo = define(z.discriminatedUnion('type', [feature, collection]), {
    versionKey: 'version',
  });

  it('can be the top', () => {
    const content = { type: 'FeatureCollection', features: [{ type: 'Feature', name: 'a' }] };
    const [a, b] = [open(geo, content), open(geo, content)];
    a.updateText(['features', 0, 'name'], 1, 1, '!');
    b.push(['features'], { type: 'Feature', name: 'b' });
    sync(a, b);
    expect(b.get(['features']).map(({ name }) => name)).toEqual(['a!', 'b']);
    expect(checkLayout(a.ydoc, geo.layout).issues).toEqual([]);
    a.setSource({ type: 'Feature', name: 'one' });
    const file = JSON.parse(Buffer.from(geo.write(a.getSource())).toString());
    expect(file).toEqual({ version: 1, type: 'Feature', name: 'one' });
    expect(createValidator(geo.jsonSchema)(file).issues).toEqual([]);
  });
});

describe('keyed', () => {
  const part = z.object({ name: z.string(), size: z.number() });
  const type = define(z.object({ parts: keyed(z.array(part), 'name').default([]) }));

  it('keeps an edit from landing on the item that replaces its own', () => {
    const base = { parts: [{ name: 'box', size: 1 }] };
    const model = open(type, base);
    model.set(['parts', 0, 'size'], 2);
    const conflicts = model.merge(base, { parts: [{ name: 'lid', size: 1 }] });
    expect(conflicts).toMatchObject([{ ours: { name: 'box', size: 2 }, theirs: undefined }]);
    expect(model.get(['parts'])).toEqual([
      { name: 'box', size: 2 },
      { name: 'lid', size: 1 },
    ]);
  });

  it.each([
    [keyed(z.array(part), 'title'), 'at /parts: the items have no field "title"'],
    [keyed(part, 'name'), 'at /parts: keyed() takes an array'],
  ])('is refused where it means nothing (%#)', (parts, message) => {
    expect(() => define(z.object({ parts }))).toThrow(DefinitionError);
    expect(() => define(z.object({ parts }))).toThrow(message);
  });
});

describe('an unedited file', () => {
  const type = defineDocumentType({
    name: 'notes',
    version: '1.0.0',
    extensions: ['.notes'],
    schema: z.object({ nodes: z.array(z.object({ id: z.string(), text: sharedText() })) }),
    migrations: { '0.9.0': (content) => content },
  });

  it.each([
    ['lacks a required text', '{"version":"1.0.0","nodes":[{"id":"a"}]}'],
    ['is of a pre-release', '{"version":"1.0.0-rc.1","nodes":[]}'],
  ])('keeps its bytes if it %s', (_, like) => {
    const model = type.create();
    model.initialize(type.read(like).content);
    expect(Buffer.from(type.write(model.getSource(), { like })).toString()).toBe(like);
  });
});
