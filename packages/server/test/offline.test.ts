import { existsSync, rmSync } from 'node:fs';
import { readHistory, restoreVersion } from '@ydocs/server';
import { describe, expect, test } from 'vitest';
import { ipynb, registry, start, type } from './setup.js';

describe.each([true, false])('with the server running: %s', (isRunning) => {
  async function edited() {
    const site = await start({ 'n.ipynb': ipynb() });
    const client = await site.open('n.ipynb');
    type(client.model.cells[0], '!');
    await client.save();
    if (!isRunning) await site.server.close();
    const [file, options] = [site.file('n.ipynb'), { registry: registry() }];
    const versions = async () => (await readHistory(file, options)).versions;
    return {
      ...site,
      file,
      versions,
      restore: (version) => restoreVersion(file, version, options),
    };
  }

  test('a restore replaces a broken file, and keeps that as a version', async () => {
    const { write, read, versions, restore } = await edited();
    const good = read('n.ipynb');
    write('n.ipynb', 'broken\n');
    expect(await restore((await versions()).at(-1).id)).toBe(true);
    expect(read('n.ipynb')).toBe(good);
    expect((await versions()).at(-1)).toMatchObject({ kind: 'kept-bytes' });
  });

  test('a deleted file has its history, and a restore recreates it', async () => {
    const { file, read, versions, restore } = await edited();
    rmSync(file);
    const [first] = await versions();
    await expect(restore(999)).rejects.toMatchObject({ code: 'not-found' });
    expect(existsSync(file)).toBe(false);
    expect(await restore(first.id)).toBe(true);
    expect(read('n.ipynb')).toBe(ipynb());
  });

  test('an outside change that a restore replaces stays in the history', async () => {
    const { write, read, versions, restore } = await edited();
    const outside = ipynb({ a: 'outside' });
    write('n.ipynb', outside);
    await restore((await versions())[0].id);
    expect(read('n.ipynb')).toBe(ipynb());
    const all = await versions();
    await restore(all[all.findIndex(({ restores }) => restores) - 1].id);
    expect(read('n.ipynb')).toBe(outside);
  });
});
