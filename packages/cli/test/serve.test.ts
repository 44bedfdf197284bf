import { expect, test } from 'vitest';
import {
  folder,
  ipynb,
  sourcesIn,
  sourcesOf,
  TOKEN,
  type,
  until,
} from '../../server/test/setup.js';
import { project, ydocs } from './project.js';
import { serve } from './served.js';

test('after kill -9 in a burst, all that another client saw reaches the file, with nobody connected', async () => {
  const { root, read } = folder({ 'a.txt': '' });
  let seen = '';
  for (const goal of [200, 500, 1000]) {
    const { open, stop } = await serve(root);
    await until(() => expect(read('a.txt').slice(0, seen.length)).toBe(seen));
    const [writer, watcher] = [await open('a.txt'), await open('a.txt')];
    let count = 0;
    const burst = setInterval(
      () => [1, 2, 3, 4].forEach(() => type(writer.model, `${count++} `)),
      1,
    );
    await new Promise((resolve) =>
      watcher.model.changed.connect(
        () => watcher.model.getSource().endsWith(' ') && count > goal && resolve(stop('SIGKILL')),
      ),
    );
    clearInterval(burst);
    await watcher.closed;
    expect(watcher.model.getSource().length).toBeGreaterThan(seen.length);
    seen = watcher.model.getSource();
  }
  await serve(root);
  await until(() => expect(read('a.txt').slice(0, seen.length)).toBe(seen));
});

test('changes made while it was down are merged with the unsaved edits, and a conflict is told later', async () => {
  const { root, read, write } = folder({ 'n.ipynb': ipynb() });
  const first = await serve(root);
  const [writer, watcher] = [await first.open('n.ipynb'), await first.open('n.ipynb')];
  writer.send(Uint8Array.of(1, 22, 1, 7, 1, 18, ...Buffer.from('{"autosave":false}')));
  type(writer.model.cells[0], '!');
  type(writer.model.cells[1], '!');
  await until(() => expect(sourcesOf(watcher.model)).toEqual(['alpha!', 'beta!', 'gamma']));
  await first.stop('SIGKILL');
  expect(read('n.ipynb')).toBe(ipynb());
  write('n.ipynb', ipynb({ a: 'alpha', b: 'beta?', c: 'gamma?' }));

  const second = await serve(root);
  await until(() => expect(second.output.stderr).toContain('room-freed'));
  expect(sourcesIn(read('n.ipynb'))).toEqual(['alpha!', 'beta!', 'gamma?']);
  const back = second.enter(writer.id, writer.model);
  await until(() => expect(back.notices).toMatchObject([{ type: 'conflict' }]));
  expect(ydocs(root, 'restore', 'n.ipynb', String(back.notices[0].theirs)).status).toBe(0);
  expect(sourcesIn(read('n.ipynb'))).toEqual(['alpha', 'beta?', 'gamma?']);
});

test('SIGTERM saves, and the log is JSON without the token', async () => {
  const { root, read } = folder({ 'a.txt': 'a' });
  const { open, stop, output } = await serve(root);
  const [writer, watcher] = [await open('a.txt'), await open('a.txt')];
  type(writer.model, 'b');
  await until(() => expect(watcher.model.getSource()).toBe('ab'));
  expect([await stop('SIGTERM'), read('a.txt')]).toEqual([0, 'ab']);
  const events = output.stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).event);
  expect(events).toEqual(['listening', 'room-loaded', 'room-freed', 'closed']);
  expect(output.stdout + output.stderr).not.toContain(TOKEN);
});

test("it shows a random token once, and hosts the project's types", async () => {
  const { call, output, url } = await serve(project({ 'a.list.json': { items: [] } }), []);
  const [, token] = /token=(\w{48})\n$/.exec(output.stdout);
  expect(url).toContain('//127.0.0.1:');
  const { body } = await call('PUT', `collaboration/session/a.list.json?token=${token}`);
  expect(body.type).toBe('list');
  expect(output.stderr).not.toContain(token);
});

test('a taken port, a served folder and a missing one are clear errors', async () => {
  const [{ root }, other] = [folder(), folder()];
  const { port } = new URL((await serve(root)).url);
  const failure = (...args) => {
    const { status, stderr } = ydocs(other.root, 'serve', ...args);
    return [status, stderr.trim().split('\n').at(-1)];
  };
  expect(failure('.', '--port', port)).toEqual([
    2,
    `ydocs: Port ${port} on 127.0.0.1 is already in use`,
  ]);
  expect(failure(root, '--port', '0')).toEqual([2, `ydocs: Another server is using ${root}`]);
  expect(failure('none', '--port', '0')).toEqual([2, 'ydocs: none is not a folder']);
  expect(failure('.', '--port', 'x')).toEqual([2, 'ydocs: --port: x is not a number']);
});

test('history and restore work from a subfolder, with the server running and without', async () => {
  const { root, file, read } = folder({ 'd/a.txt': 'first', 'd/b.txt': '' });
  const run = (...args) => ydocs(file('d'), ...args);
  expect(run('history', 'a.txt')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has been served'),
  });
  const { open, stop } = await serve(root);
  const client = await open('d/a.txt');
  client.model.setSource('second');
  await client.save();
  const history = JSON.parse(run('history', 'a.txt', '--json').stdout);
  expect(history).toMatchObject({ version: 1, path: 'd/a.txt', type: 'file' });
  const [first, second] = history.versions.map(({ id }) => String(id));

  expect(run('restore', 'a.txt', first).stdout).toBe(`a.txt is restored to version ${first}\n`);
  expect(read('d/a.txt')).toBe('first');
  await until(() => expect(client.model.getSource()).toBe('first'));
  const missing = { status: 2, stderr: 'ydocs: There is no version 999\n' };
  expect(run('restore', 'a.txt', '999')).toMatchObject(missing);

  await stop('SIGKILL');
  expect(run('restore', 'a.txt', '999')).toMatchObject(missing);
  expect(run('restore', 'a.txt', second).status).toBe(0);
  expect(read('d/a.txt')).toBe('second');
  expect(run('history', 'a.txt').stdout).toMatch(
    new RegExp(`^VERSION +TIME[^]*Restores ${second}\n`),
  );
  expect(run('restore', 'b.txt', '1')).toMatchObject({
    status: 2,
    stderr: 'ydocs: d/b.txt has no history\n',
  });
});

test('after git clean and kill -9, all that another client saw reaches the file', async () => {
  const { root, read, sh } = folder({ 'a.txt': '' });
  sh('git init -q && git add a.txt');
  const first = await serve(root);
  const [writer, watcher] = [await first.open('a.txt'), await first.open('a.txt')];
  writer.send(Uint8Array.of(1, 22, 1, 7, 1, 18, ...Buffer.from('{"autosave":false}')));
  type(writer.model, 'before ');
  await until(() => expect(watcher.model.getSource()).toBe('before '));
  expect(sh('git clean -fdx')).toContain('.ydocs');
  type(writer.model, 'after');
  await until(() => expect(watcher.model.getSource()).toBe('before after'));
  await first.stop('SIGKILL');
  expect([read('a.txt'), first.output.stderr]).toEqual(['', expect.stringContaining('state-lost')]);
  await serve(root);
  await until(() => expect(read('a.txt')).toBe('before after'));
});

test('under a heap of 256 MB, 50,000 cells are refused and the server lives', async () => {
  const cells = Object.fromEntries(Array.from({ length: 50_000 }, (_, i) => [`c${i}`, `x = ${i}`]));
  const { root } = folder({ 'n.ipynb': ipynb(cells), 'a.txt': 'a' });
  const { open } = await serve(root, undefined, ['--max-old-space-size=256']);
  await expect(open('n.ipynb')).rejects.toThrow(/4400.*limits.memoryBytes/);
  expect((await open('a.txt')).model.getSource()).toBe('a');
});

test.each([
  [[], [403, 201]],
  [['--allow-vcs'], [201, 201]],
  [['--no-hidden'], [403, 403]],
])('%j decides which hidden files open', async (flags, statuses) => {
  const paths = ['.git/config', '.env'];
  const { root } = folder(Object.fromEntries(paths.map((path) => [path, 'a'])));
  const { call } = await serve(root, ['--token', TOKEN, ...flags]);
  const replies = await Promise.all(
    paths.map((path) => call('PUT', `collaboration/session/${path}`)),
  );
  expect(replies.map(({ status }) => status)).toEqual(statuses);
});

test('history lists an earlier file at the path, and restore takes a version from it', async () => {
  const { root, read, sh } = folder({ 'a.txt': 'original\n', 'copy.txt': 'other\n' });
  const { open, stop } = await serve(root);
  await Promise.all([open('a.txt'), open('copy.txt')]);
  await stop('SIGTERM');
  sh('mv copy.txt a.txt');
  const [, id, version] = /--from (\S+)\nVERSION.*\n(\d+)/.exec(
    ydocs(root, 'history', 'a.txt').stdout,
  );
  expect(ydocs(root, 'restore', 'a.txt', version, '--from', id).status).toBe(0);
  expect(read('a.txt')).toBe('original\n');
});
