// Real documents of two projects, each shared with a bare Y.Doc in that project's own layout.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkLayout } from '@ydocs/define';
import { checkConformance } from '@ydocs/registry/conformance';
import { describeWithData, send, sync } from '@ydocs/test-helpers';
import { expect, it } from 'vitest';
import * as Y from 'yjs';
import { defineCadType } from './projects/jupytercad.js';
import { gisType } from './projects/jupytergis.js';

const filesIn = (folder: string, ending: RegExp): [string, Uint8Array][] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => ending.test(name))
    .map((name) => [name, new Uint8Array(readFileSync(join(folder, name)))]);

const parse = (bytes: Uint8Array) => JSON.parse(Buffer.from(bytes).toString());

/** Loads a file, which must be valid and must save unchanged. Returns its model and an old client. */
function open(type: any, like: Uint8Array): [any, Y.Doc] {
  const model = type.create();
  expect(type.read(like).warnings).toEqual([]);
  model.initialize(type.read(like).content);
  expect(model.validate().issues).toEqual([]);
  expect(checkLayout(model.ydoc, type.layout).issues).toEqual([]);
  expect(Buffer.compare(type.write(model.getSource(), { like }), like)).toBe(0);
  const bare = new Y.Doc();
  send(model, bare);
  return [model, bare];
}

describeWithData('JupyterGIS', (data) => {
  const files = filesIn(join(data, 'custom/jupytergis'), /\.jgis$/i);
  const maps = ['layers', 'sources', 'options', 'metadata'];

  it('has its files', () => expect(files).toHaveLength(11));

  it.each(files)('%s is shared with a client that knows only the roots', (_, like) => {
    const [model, bare] = open(gisType, like);
    const file = parse(like);
    const [id] = Object.keys(file.layers);
    const last = file.layerTree.length - 1;
    model.set(['layers', id, 'name'], 'Renamed');
    model.move(['layerTree', 0], ['layerTree', last]);
    bare.getMap('options').set('zoom', 3);
    bare.getArray('layerTree').insert(0, [{ name: 'Group', layers: [] }]);
    sync(model, bare);

    file.layers[id].name = 'Renamed';
    file.options.zoom = 3;
    const layerTree = bare.getArray('layerTree').toArray();
    expect(layerTree.filter((item: any) => item.name !== 'Group')).toEqual([
      ...file.layerTree.slice(1),
      file.layerTree[0],
    ]);
    for (const name of maps)
      expect(Object.fromEntries(bare.getMap(name))).toEqual(file[name] ?? {});
    const saved = parse(gisType.write(model.getSource(), { like }));
    expect(saved).toEqual({ viewState: {}, ...file, layerTree, schemaVersion: '0.6.0' });
  });

  it('reads what such a client has loaded', () => {
    const [file, bare, model] = [parse(files[0][1]), new Y.Doc(), gisType.create()];
    for (const name of maps)
      for (const [key, value] of Object.entries(file[name])) bare.getMap(name).set(key, value);
    bare.getArray('layerTree').push(file.layerTree);
    send(bare, model);
    expect(file).toMatchObject(model.getSource());
    expect(model.get(['layers'])).toEqual(file.layers);
  });

  it('conforms', () =>
    checkConformance(gisType, { samples: files.slice(0, 2).map(([, bytes]) => bytes) }));
});

describeWithData('JupyterCAD', (data) => {
  const folder = join(data, 'custom/jupytercad');
  const files = filesIn(folder, /\.jcad$/);
  const schemas = filesIn(join(folder, 'schema'), /\.json$/).map(([name, bytes]) => [
    `./${name}`,
    parse(bytes),
  ]);
  const cadType = defineCadType(Object.fromEntries(schemas));

  it('has its files', () => expect(files).toHaveLength(3));

  it.each(files)('%s is shared with a client that knows only the roots', (_, like) => {
    const [model, bare] = open(cadType, like);
    const file = parse(like);
    const objects = bare.getArray<Y.Map<unknown>>('objects');
    const added = { name: 'added', visible: true, parameters: { Length: 1 } };
    model.move(['objects', 0], ['objects', 1]);
    model.set(['objects', 0, 'name'], 'renamed');
    objects.get(0).set('visible', !file.objects[0].visible);
    objects.push([new Y.Map(Object.entries(added))]);
    sync(model, bare);

    const [first, second, ...rest] = file.objects;
    const edited = [
      { ...second, name: 'renamed' },
      { ...first, visible: !first.visible },
      ...rest,
      added,
    ];
    expect(objects.map((object) => Object.fromEntries(object))).toEqual(edited);
    expect(parse(cadType.write(model.getSource(), { like }))).toEqual({ ...file, objects: edited });
  });

  it("checks a shape's parameters with the project's schemas, which refer to each other", () => {
    const [model] = open(cadType, new Map(files).get('test.jcad')!);
    expect(() => model.set(['objects', 0, 'parameters', 'Placement', 'Angle'], 'wide')).toThrow(
      '/objects/0/parameters/Placement/Angle: must be number',
    );
  });
});
