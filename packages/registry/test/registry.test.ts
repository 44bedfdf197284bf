import { YBlob, YFile } from '@ydocs/file';
import { blobType, fileType } from '@ydocs/file/type';
import { YNotebook } from '@ydocs/notebook';
import { notebookType } from '@ydocs/notebook/type';
import { Registry, RegistryError } from '@ydocs/registry';
import { sync } from '@ydocs/test-helpers';
import { describe, expect, it, vi } from 'vitest';
import * as Y from 'yjs';
import { bytes, notebookFile, textType } from './helpers.js';

const builtIn = () => new Registry([notebookType, fileType, blobType]);

describe('lookup', () => {
  it('takes the longest extension in any letter case, whatever the order', () => {
    const types = [textType('json', ['.json']), textType('geo', ['.Geo.json'])];
    for (const registry of [new Registry(types), new Registry(types.toReversed())]) {
      const paths = ['a/B.GEO.JSON', 'geo.json', 'a.geo.json/b.json', 'a.json/b', 'json'];
      expect(paths.map((path) => registry.forPath(path)?.name)).toEqual([
        'geo',
        'json',
        'json',
        undefined,
        undefined,
      ]);
    }
  });

  it('falls back to file, then blob', async () => {
    const registry = builtIn();
    expect(registry.forPath('Makefile')).toBe(fileType);
    expect(await registry.identify('Makefile')).toBeUndefined();
    expect(new Registry([blobType]).forPath('Makefile')).toBe(blobType);
    expect(registry.forMimeType('Application/X-IPYNB+json; charset=utf-8')).toBe(notebookType);
    expect(registry.forMimeType('text/csv')).toBe(fileType);
    expect(registry.forMimeType('image/png')).toBe(blobType);
    expect(registry.get('constructor')).toBeUndefined();
  });
});

describe('register', () => {
  it('signals, and disposes once', () => {
    const registry = new Registry();
    const changes: string[] = [];
    registry.changed.connect((_, { action, name, owner }) => changes.push(action + name + owner));
    const registration = registry.register(textType('A'), { owner: '1' });
    expect(registration.isDisposed).toBe(false);
    registration.dispose();
    registry.register(textType('A'), { owner: '2' });
    registration.dispose();
    expect(registration.isDisposed).toBe(true);
    expect(changes).toEqual(['addA1', 'removeA1', 'addA2']);
    expect(registry.list()).toEqual([{ name: 'A', owner: '2' }]);
  });

  it.each([
    [textType('a'), 'its name'],
    [textType('b', ['.A']), '.a'],
    [textType('b', [], ['text/x-a']), 'text/x-a'],
  ])('names both owners in a clash, and changes nothing: %#', (type, key) => {
    const registry = new Registry();
    registry.register(textType('a', ['.a'], ['text/x-a']), { owner: 'first' });
    expect(() => registry.register(type, { owner: 'second' })).toThrow(
      new RegExp(`^second: .* claims ${key}, .* of first`),
    );
    expect(registry.list()).toEqual([{ name: 'a', owner: 'first' }]);
  });

  it('overrides until disposed', () => {
    const registry = builtIn();
    const byExtension = registry.register(textType('raw', ['.ipynb']), { override: true });
    expect(registry.forPath('a.ipynb')?.name).toBe('raw');
    expect(registry.get('notebook')).toBe(notebookType);
    byExtension.dispose();
    const byName = registry.register(textType('notebook', ['.nb']), { override: true });
    expect(registry.forPath('a.ipynb')).toBe(fileType);
    byName.dispose();
    expect(registry.forPath('a.ipynb')).toBe(notebookType);
  });

  it.each([
    [undefined, 'not an object'],
    [textType(''), 'no name'],
    [textType('a', ['txt']), 'extensions must be'],
    [{ ...textType('a'), extensions: undefined }, 'no extensions'],
    [{ ...textType('a'), write: 1 }, 'no method write'],
  ])('refuses what is not a type: %#', (type: any, fault) => {
    expect(() => new Registry([type])).toThrow(RegistryError);
    expect(() => new Registry([type])).toThrow(fault);
  });
});

describe('declare', () => {
  it('imports once, when needed', async () => {
    const registry = builtIn();
    const type = textType('log', ['.log']);
    const load = vi.fn(async () => type);
    registry.declare({ name: 'log', extensions: ['.log'], load });
    await registry.open('a.txt', bytes(''));
    expect(await registry.identify('a.log')).toEqual({ name: 'log', owner: 'the application' });
    expect(() => registry.get('log')).toThrow('await registry.load()');
    expect(load).not.toHaveBeenCalled();
    await Promise.all([registry.open('a.log', bytes('')), registry.load()]);
    expect(registry.get('log')).toBe(type);
    expect(load).toHaveBeenCalledOnce();
  });

  it('does not answer with a fallback while a claim is unknown', async () => {
    const registry = builtIn();
    registry.declare({ name: 'log', load: async () => textType('log', ['.log']) });
    expect(registry.forPath('a.ipynb')).toBe(notebookType);
    expect(() => registry.forPath('a.log')).toThrow('await registry.load()');
    expect((await registry.read('a.log', bytes(''))).type.name).toBe('log');
  });

  it.each([
    ['a', 'b'],
    ['b', 'a'],
  ])('lets the later lose a clash, loading %s first', async (...order) => {
    const registry = new Registry();
    for (const name of ['a', 'b'])
      registry.declare({ name, owner: `${name}-owner`, load: async () => textType(name, ['.x']) });
    for (const name of order) await registry.load(name);
    expect(registry.forPath('1.x')?.name).toBe('a');
    expect(registry.problems).toMatchObject([{ code: 'clash', owner: 'b-owner' }]);
  });

  it('keeps the files of a broken type from passing as text', async () => {
    const registry = builtIn();
    registry.declare({ name: 'log', extensions: ['.log'], load: async () => textType('log') });
    await expect(registry.validate('a.log', bytes(''))).rejects.toThrow('declared as [.log]');
    expect(registry.list().map(({ name }) => name)).toEqual(['notebook', 'file', 'blob']);
  });

  it('goes back to the original when an override is broken', async () => {
    const registry = builtIn();
    const load = () => Promise.reject(new Error('no'));
    registry.declare({ name: 'notebook', extensions: ['.ipynb'], override: true, load });
    expect(await registry.open('a.ipynb', bytes(notebookFile()))).toBeInstanceOf(YNotebook);
    expect(registry.problems).toMatchObject([{ code: 'load-failed' }]);
  });
});

describe('files', () => {
  it.each([
    ['a.ipynb', bytes(notebookFile('a')), YNotebook],
    ['a.txt', bytes('\ufeffone\r\ntwo\r\n'), YFile],
    ['a.txt', Uint8Array.of(0x63, 0xe9), YBlob],
    ['a.png', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0), YBlob],
  ])('opens %s as a first load, and writes the same bytes', async (path, data, Model) => {
    const registry = builtIn();
    const given = data.slice();
    const [a, b] = [await registry.open(path, given), await registry.open(path, data)];
    given.fill(1);
    sync(a, b);
    expect(a).toBeInstanceOf(Model);
    expect([a.dirty, a.canUndo()]).toEqual([false, false]);
    expect(registry.write(a)).toEqual(data);
  });

  it('says why a file is not text, and takes its encoding', async () => {
    const [registry, data, ydoc] = [builtIn(), Uint8Array.of(0x63, 0xe9), new Y.Doc()];
    const expected = { warnings: [{ code: 'invalid-bytes', line: 1, column: 2 }] };
    expect(await registry.read('a', data)).toMatchObject(expected);
    expect(await registry.validate('a', data)).toMatchObject({ ...expected, type: 'blob' });
    await expect(registry.open('a', data, { type: 'file' })).rejects.toThrow('not valid UTF-8');
    await expect(registry.open('a', data, { encoding: 'none' })).rejects.toThrow('none');
    const file = await registry.open('a', data, { encoding: 'windows-1252', ydoc });
    expect(ydoc.getText('source').toString()).toBe('cé');
    file.setSource('é');
    expect(registry.write(file)).toEqual(Uint8Array.of(0xe9));
  });

  it('creates and writes by name', () => {
    const registry = builtIn();
    const file = registry.create('file');
    file.setSource('new');
    expect(registry.write(file)).toEqual(bytes('new'));
    expect(registry.write(new YFile(), { type: 'file' })).toEqual(bytes(''));
    expect(() => registry.write(new YFile())).toThrow('name one in the options');
    expect(() => registry.create('cad')).toThrow('"cad" (types: notebook, file, blob)');
  });

  it('validates a notebook as it stands, not as repaired', async () => {
    const data = bytes(notebookFile('a', 'a'));
    expect(notebookType.validate(notebookType.read(data).content).valid).toBe(true);
    expect(await builtIn().validate('a.ipynb', data)).toMatchObject({
      valid: false,
      issues: [{ path: '/cells/1/id', code: 'duplicateId', line: 11, column: 19 }],
    });
  });

  it('never falls back from a claimed file', async () => {
    await expect(builtIn().open('a.ipynb', bytes('{'))).rejects.toThrow('cut short');
    expect(await builtIn().validate('a.ipynb', bytes('{'))).toMatchObject({
      issues: [{ code: 'syntax', line: 1, column: 2 }],
    });
    await expect(builtIn().open('a.txt', 'text' as any)).rejects.toThrow('expected a Uint8Array');
  });

  it('judges the content of text and bytes', () => {
    expect(['a', 'a\0', 1].map((text) => fileType.validate(text).valid)).toEqual([
      true,
      false,
      false,
    ]);
    expect([bytes(''), []].map((data) => blobType.validate(data).valid)).toEqual([true, false]);
  });
});
