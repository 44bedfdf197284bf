// Two rooms on one file: under two hard links, or as two types.
import { open } from 'node:fs/promises';
import { fileType } from '@ydocs/file/type';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { folder, MANUAL, pause, registry, serve, type, until } from './setup.js';

const OLD = 'one\ntwo\nthree\nfour\n';
const NEW = `zero\n${OLD}`;

/** Runs `after` when the next write to an open file is done. */
async function afterWrite(after) {
  const handle = await open(import.meta.filename);
  const [handles, { write }] = [Object.getPrototypeOf(handle), handle];
  await handle.close();
  const spy = vi.spyOn(handles, 'write').mockImplementationOnce(async function (...args) {
    const result = await write.apply(this, args);
    await after();
    return result;
  });
  onTestFinished(() => spy.mockRestore());
}

async function linked() {
  const disk = folder({ 'a.txt': OLD });
  disk.sh('ln a.txt b.txt');
  const types = registry();
  types.register({ ...fileType, name: 'other', extensions: ['.other'], mimeTypes: [] });
  return serve(disk, { ...MANUAL, registry: types });
}

describe.each([
  ['another link', 'b.txt', undefined],
  ['another type', 'a.txt', 'other'],
])('a save in place that has stopped halfway, seen under %s', (_, path, kind) => {
  /** Writes the end of a longer file, and leaves the room unable to write the rest. */
  async function tear(site) {
    const client = await site.open('a.txt', { type: 'file' });
    type(client.model, 'zero\n', 0);
    await afterWrite(async () => {
      site.sh('chmod a-w a.txt');
      await pause(1100);
    });
    expect(await client.save()).toBe('failed');
    expect(site.read('a.txt')).toBe(OLD + NEW.slice(OLD.length));
    // Without its link, only the type leads from one room to the other.
    if (kind) site.sh('rm b.txt');
    return client;
  }

  test('is neither merged nor written over', async () => {
    const site = await linked();
    const other = await site.open(path, { type: kind });
    const first = await tear(site);
    type(other.model, '!', 7);
    await until(() =>
      expect(other.notices.at(-1)?.problem?.message).toMatch(/has not finished a save/),
    );
    expect([await other.save(), other.model.source]).toEqual([
      'failed',
      OLD.replace('o\n', 'o!\n'),
    ]);
    site.sh('chmod u+w a.txt');
    const both = NEW.replace('two', 'two!');
    await until(async () => expect(await other.save()).toBe('success'));
    await until(() =>
      expect([site.read('a.txt'), first.model.source, other.model.source]).toEqual([
        both,
        both,
        both,
      ]),
    );
    expect(site.events.filter(({ type }) => type === 'conflict')).toEqual([]);
  });

  test('is not what a new room begins with', async () => {
    const site = await linked();
    await tear(site);
    const room = await site.server.room(path, { type: kind });
    await expect(room.hold()).rejects.toMatchObject({
      code: 'store-failed',
      message: expect.stringMatching(/has not finished a save/),
    });
    site.sh('chmod u+w a.txt');
    await until(async () => expect(await room.edit((file: any) => file.source)).toBe(NEW));
  });
});

test('two links that are saved at once do not mix their bytes', async () => {
  const site = await linked();
  const [a, b] = [await site.open('a.txt'), await site.open('b.txt')];
  let expected = OLD;
  for (const round of [1, 2, 3, 4, 5]) {
    type(a.model, `first ${round}\n`, 0);
    type(b.model, `the last ${round}\n`);
    expected = `first ${round}\n${expected}the last ${round}\n`;
    await until(async () =>
      expect(await Promise.all([a.save(), b.save()])).toEqual(['success', 'success']),
    );
    await until(() =>
      expect([site.read('a.txt'), a.model.source, b.model.source]).toEqual(Array(3).fill(expected)),
    );
  }
});
