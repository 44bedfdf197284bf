import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openStore, sqliteBackend, type Damage, type Store } from '@ydocs/store';
import { Random } from '@ydocs/test-helpers';
import Database from 'better-sqlite3';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ON_DISK, storage, textOf, typist } from './helpers.js';

const WRITER = fileURLToPath(new URL('writer.ts', import.meta.url));

/** Starts writer.ts, with a limit on the size of its files. */
function start(args: (string | number)[], blocks: number | 'unlimited' = 'unlimited') {
  const command = [process.execPath, '--import', 'tsx', WRITER, ...args.map(String)];
  const child = spawn('sh', ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', ...command], {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, ...(blocks !== 'unlimited' && { TSX_DISABLE_CACHE: '1' }) },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  return { child, lines: once(child, 'close').then(() => output.split('\n').slice(0, -1)) };
}

async function expectAll(store: Store, lines: string[]): Promise<void> {
  expect(lines.length).toBeGreaterThan(0);
  for (const name of ['a', 'b', 'c']) {
    const keys = [...(await store.read(name)).getMap('entries').keys()];
    const acknowledged = lines.filter((line) => line[0] === name).map((line) => line.slice(2));
    expect(acknowledged.filter((key) => !keys.includes(key))).toEqual([]);
    // Each update went with a fact, so the two must agree.
    for (const writer of new Set(keys.map((key) => key.split('-')[0]))) {
      const count = keys.filter((key) => key.startsWith(`${writer}-`)).length;
      expect(Buffer.from((await store.getFact(name, writer))!).toString()).toBe(`${count - 1}`);
    }
    expect((await store.verify(name)).filter(({ kind }) => kind !== 'torn')).toEqual([]);
  }
}

function logsIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((file) => file.endsWith('.log'))
    .map((file) => join(folder, file));
}

/** Changes a bit wherever a file has the text. */
function spoil(file: string, text: string, which: 'first' | 'all' = 'all'): void {
  const bytes = readFileSync(file);
  for (let at; (at = bytes.indexOf(text)) >= 0;) {
    bytes[at] ^= 1;
    if (which === 'first') break;
  }
  writeFileSync(file, bytes);
}

describe.each(ON_DISK)('%s', (kind) => {
  it('loses nothing acknowledged to kill -9, with two writers at once', async () => {
    const { path, open } = storage(kind);
    const random = new Random(1);
    const lines: string[] = [];
    for (let round = 0; round < 4; round++) {
      const runs = ['x', 'y'].map(async (writer) => {
        const { child, lines } = start([kind, path, writer + round, 1e9, 2000]);
        const delay = random.int(150);
        child.stdout.once('data', () => setTimeout(() => child.kill('SIGKILL'), delay));
        return lines;
      });
      lines.push(...(await Promise.all(runs)).flat());
    }
    expect(lines.filter((line) => line.startsWith('failed'))).toEqual([]);
    await expectAll(await open(), lines);
    if (kind === 'files')
      expect(readdirSync(path).filter((name) => name.startsWith('lock.'))).toEqual([]);
  });

  it('refuses appends on a full disk, and goes on once there is room', async () => {
    const { path, open } = storage(kind);
    const lines = await start([kind, path, 'x', 500, 9000], 600).lines;
    // SQLite tells only ENOSPC from other failed writes.
    expect(lines).toContain(kind === 'files' ? 'failed full' : 'failed io');
    const store = await open();
    await expectAll(store, lines);
    expect(await store.verify('a')).toEqual([]);
    await store.append('a', typist()('more'));
    expect(await textOf(store.read('a'))).toBe('more');
  });

  it('sets a corrupt record aside, says whose it was, and reads the rest', async () => {
    const { path, open } = storage(kind);
    const first = await open();
    for (const text of ['<', 'PRECIOUS', '>']) await first.append('a', typist()(text));
    await first.append('b', typist()('fine'));
    await first.close();
    for (const file of kind === 'files' ? logsIn(path) : [path]) spoil(file, 'PRECIOUS');
    const heard: Damage[] = [];
    const store = await open({ onDamage: (damage) => heard.push(damage) });
    expect([...(await textOf(store.read('a')))].sort()).toEqual(['<', '>']);
    expect(heard).toMatchObject([{ name: 'a', kind: 'corrupt' }]);
    await store.compact('a');
    expect([await store.verify('a'), await store.verify('b')]).toEqual([heard, []]);
    await store.remove('a');
    await store.close();
    if (kind === 'files')
      return expect(readFileSync(heard[0].location).includes('QRECIOUS')).toBe(true);
    const db = new Database(path);
    expect(
      (db.prepare('SELECT data FROM damaged').pluck().get() as Buffer).includes('QRECIOUS'),
    ).toBe(true);
    db.close();
  });

  it.each(['update', 'checkpoint'])(
    'loses no content with a corrupt %s that the other covers',
    async (victim) => {
      const { path, open } = storage(kind);
      const options = { retention: { recentUpdates: 0 } };
      const [first, type] = [await open(options), typist()];
      for (const text of ['<', 'PRECIOUS', '>'])
        await first.append('a', type(text), { separate: true });
      await first.compact('a');
      await first.close();
      if (kind === 'files')
        spoil(logsIn(path)[0], victim === 'update' ? 'PRECIOUS' : '<PRECIOUS>', 'first');
      else
        new Database(path)
          .exec(`UPDATE records SET data = x'00' WHERE seq = ${victim === 'update' ? 2 : 4}`)
          .close();
      const store = await open(options);
      expect(await textOf(store.read('a'))).toBe('<PRECIOUS>');
      const id = await store.append('a', type('!'));
      await store.append('a', type('?'), { separate: true });
      await store.compact('a');
      expect(await textOf(store.read('a'))).toBe('<PRECIOUS>!?');
      expect(await textOf(store.history('a').read(id))).toBe('<PRECIOUS>!');
      expect(await store.verify('a')).toHaveLength(1);
    },
  );

  it('refuses a newer format untouched', async () => {
    const { folder, path, open } = storage(kind);
    const first = await open();
    await first.append('a', typist()('x'));
    await first.close();
    if (kind === 'files') writeFileSync(join(path, 'format'), 'ydocs-store 2\n');
    else new Database(path).exec('PRAGMA user_version = 2').close();
    const look = () =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => {
        return [
          file,
          statSync(join(folder, file)).isFile() && readFileSync(join(folder, file), 'hex'),
        ];
      });
    const before = look();
    await expect(open()).rejects.toMatchObject({
      code: 'format',
      message: expect.stringContaining('version 2'),
    });
    expect(look()).toEqual(before);
  });
});

describe('files', () => {
  it('survives a cut or a changed byte at each place in a record', async () => {
    const { path, open } = storage('files');
    const store = await open();
    await store.append('a', typist()('a'));
    const [file] = logsIn(path);
    const start = statSync(file).size;
    await store.append('a', typist()('b'));
    const end = statSync(file).size;
    await store.append('a', typist()('c'));
    const whole = readFileSync(file);
    for (let at = start + 1; at < end; at += at < start + 22 ? 1 : 9) {
      writeFileSync(file, whole.subarray(0, at));
      await store.append('a', typist()('a'));
      expect(await textOf(store.read('a'))).toBe('aa');
      writeFileSync(
        file,
        whole.map((byte, i) => (i === at ? ~byte : byte)),
      );
      expect(await textOf(store.read('a'))).toMatch(/^(ac|ca)$/);
    }
    const torn = (await store.verify('a')).filter(({ kind }) => kind === 'torn');
    expect(torn.map(({ location }) => readFileSync(location))).toContainEqual(
      whole.subarray(start, start + 9),
    );
  });
});

describe('sqlite', () => {
  it('drops only the commit that a torn WAL cuts', async () => {
    const [source, copy] = [storage('sqlite'), storage('sqlite')];
    const [store, type] = [await source.open(), typist()];
    for (const letter of 'abc') await store.append('a', type(letter));
    for (const end of ['', '-wal']) copyFileSync(source.path + end, copy.path + end);
    truncateSync(`${copy.path}-wal`, statSync(`${copy.path}-wal`).size - 100);
    expect(await textOf((await copy.open()).read('a'))).toBe('ab');
  });

  it('reports a quota as full, and stays usable', async () => {
    const { path, open } = storage('sqlite');
    const store = await open({}, sqliteBackend(path, { maxBytes: 100_000 }));
    await expect(store.append('a', typist()('x'.repeat(200_000)))).rejects.toMatchObject({
      code: 'full',
    });
    await store.append('a', typist()('small'));
    expect(await textOf(store.read('a'))).toBe('small');
  });

  it("leaves other programs' files alone", async () => {
    const { path } = storage('sqlite');
    new Database(path).exec('CREATE TABLE theirs (x)').close();
    writeFileSync(`${path}.txt`, 'Plain text, and no database at all.');
    for (const file of [path, `${path}.txt`]) {
      const before = readFileSync(file);
      await expect(openStore(file)).rejects.toMatchObject({ code: 'format' });
      expect(readFileSync(file).equals(before)).toBe(true);
    }
  });
});
