// A served folder among the real tools that people use on it.
import { existsSync, renameSync, rmSync } from 'node:fs';
import { YAnnotations } from '@ydocs/annotations';
import { readHistory, restoreVersion } from '@ydocs/server';
import { describe, expect, test } from 'vitest';
import {
  COMMIT,
  folder,
  has,
  MANUAL,
  pause,
  registry,
  serve,
  start,
  type,
  until,
} from './setup.js';

const TEXT = 'import numpy\n\nrows = load("tides.csv")\nprint(rows.mean())\n';
const EDITED = TEXT.replace('mean', 'max');
const OTHER = 'Buy flour, eggs and a lemon\n';
const SIDECAR = 'a.py.annotations.json';

const saves = [
  ['sed', 'sed -i.bak s/mean/max/ a.py'],
  ['sed', "mkdir old && sed -i'old/*' s/mean/max/ a.py"],
  ['patch', 'diff -u a.py new > fix; patch -b a.py fix'],
  [
    'vim',
    "vim -Es -u NONE -i NONE -c 'set nocp backup bkc=no bex=.was' -c %s/mean/max/ -c wq a.py",
  ],
  ['rsync', 'rsync -I --backup --suffix=.2026 new a.py'],
  ['rsync', 'rsync -I --backup-dir=attic new a.py'],
  ['git', 'git init -q && git add a.py && git mv a.py first-try.py && cp new a.py'],
];

describe.each([true, false])('with the server running: %s', (isRunning) => {
  test.for(saves)('typing stays with the name after %s: %s', async ([tool, command], { skip }) => {
    if (!has(tool)) skip(`${tool} is not installed`);
    let site = await start({ 'a.py': TEXT, new: EDITED });
    const client = await site.open('a.py');
    if (!isRunning) await site.server.close();
    site.sh(command);
    if (!isRunning) site = await serve(site.disk);
    type(client.model, '# ', 0);
    if (!isRunning) await site.enter(client.id, client.model).synced;
    await until(() => expect(site.read('a.py')).toBe(`# ${EDITED}`));
    expect(await site.roomId('a.py')).toBe(client.id);
    expect(site.sh('grep -rl "# import" . --exclude-dir=.ydocs')).toBe('./a.py\n');
  });
});

test('a room that looks in the middle of a save waits for the new file', async () => {
  const { file, write, server } = await start({ 'a.py': TEXT }, { pollInterval: 3_600_000 });
  const room = await server.room('a.py');
  renameSync(file('a.py'), file('a.py.bak'));
  const looking = room.getPath();
  await pause(10);
  write('a.py', EDITED);
  expect(await looking).toBe('a.py');
});

test.each(['b.py', 'a.py.old'])(
  'a rename to %s before an unrelated file moves the room',
  async (to) => {
    const { open, file, write, read } = await start({ 'a.py': TEXT });
    const client = await open('a.py');
    renameSync(file('a.py'), file(to));
    write('a.py', OTHER);
    type(client.model, '# ', 0);
    await until(() => expect([read(to), read('a.py')]).toEqual([`# ${TEXT}`, OTHER]));
  },
);

test.each(['node_modules/x/a.py', 'tools/lib/a.py'])('a search does not look at %s', async (to) => {
  const { file, server } = await start({ 'a.py': TEXT, 'tools/pyvenv.cfg': '', [to]: '' });
  const room = await server.room('a.py');
  renameSync(file('a.py'), file(to));
  expect([await room.getPath(), await server.files()]).toEqual([undefined, []]);
});

test('a file that another is moved over can be read and restored at its path', async () => {
  const { open, file, read, call, server } = await start({ 'a.py': TEXT, copy: OTHER }, MANUAL);
  const [original] = [await open('a.py'), await open('copy')];
  type(original.model, '# ', 0);
  original.ack(1);
  await until(() => expect(original.notices).toHaveLength(1));
  renameSync(file('copy'), file('a.py'));

  const { earlier } = (await call('GET', 'ydocs/versions/a.py')).body;
  expect(earlier).toMatchObject([{ fileId: original.id.split(':')[2], type: 'file' }]);
  const [{ fileId, versions }] = earlier;
  const version = versions.at(-1).id;
  const route = `ydocs/versions/a.py?version=${version}&fileId=${fileId}`;
  expect((await call('GET', route)).body).toBe(`# ${TEXT}`);
  await call('POST', 'ydocs/restore/a.py', { version, fileId });
  expect(read('a.py')).toBe(`# ${TEXT}`);

  const options = { registry: registry() };
  await restoreVersion(file('a.py'), versions[0].id, { ...options, fileId });
  expect(read('a.py')).toBe(TEXT);
  await server.close().catch(() => {});
  expect((await readHistory(file('a.py'), options)).earlier).toEqual(earlier);
});

test("another path's file is no earlier one", async () => {
  const { open, call, file } = await start({ 'a.py': TEXT, secret: OTHER });
  const fileId = (await open('secret')).id.split(':')[2];
  rmSync(file('secret'));
  expect((await call('GET', `ydocs/versions/a.py?version=1&fileId=${fileId}`)).status).toBe(404);
});

async function commented(disk = folder({ 'a.py': TEXT })) {
  const site = await serve(disk);
  const client = await site.open('a.py');
  const notes = new YAnnotations(client.model, { source: 'https://example.org/a' });
  notes.add({ target: { start: 14, end: 38 }, body: 'Which year?' });
  await client.save();
  return { ...site, client, notes };
}

test.each([true, false])(
  'an unrelated file has no threads of a deleted one (sidecar left: %s)',
  async (isLeft) => {
    const { file, read, write, client, notes, server } = await commented();
    const room = await server.room('a.py');
    const { id } = (await room.versions()).at(-1);
    rmSync(file('a.py'));
    if (!isLeft) rmSync(file(SIDECAR));
    await until(() => expect(room.problem?.code).toBe('missing'));
    write('a.py', OTHER);
    await until(async () => expect(await client.save()).toBe('success'));
    await until(() => expect([client.model.getSource(), notes.all()]).toEqual([OTHER, []]));
    expect(existsSync(file(SIDECAR))).toBe(isLeft);
    await room.restore(id);
    expect(JSON.parse(read(SIDECAR)).first.items[0].target.source).toBe('file:///a.py');
    await until(() =>
      expect(notes.all().map(({ range }) => range)).toEqual([{ start: 14, end: 38 }]),
    );
  },
);

test.each([
  ['mv d/b d/a', { 'd/a': 'b' }],
  ['mv d/a t; mv d/b d/a; mv t d/b', { 'd/a': 'b', 'd/b': 'a' }],
  ['mv d/b d/c; mv d/a d/b', { 'd/b': 'a', 'd/c': 'b' }],
  ['mv d/a d/z; mv d e', { 'e/z': 'a', 'e/b': 'b' }],
])('after %s, each sidecar has the threads of its own file', async (command, expected) => {
  const { server, sh, read } = await start({ 'd/a': TEXT, 'd/b': OTHER });
  for (const name of ['a', 'b']) {
    const room = await server.room(`d/${name}`);
    (await room.hold()).annotations.add({ body: `About ${name}` });
    await room.save();
  }
  sh(command);
  await until(() => {
    const paths = sh('find * -name "*.annotations.json"').trim().split('\n');
    const found = paths.map((path) => [
      path.split('.')[0],
      read(path)
        .match(/(?<=About )./g)
        .join(),
    ]);
    expect(Object.fromEntries(found)).toEqual(expected);
  });
});

describe.skipIf(!has('git'))('git', () => {
  test("typing does not write another branch's threads into this one's sidecar", async () => {
    const { sh, client, notes, read } = await commented();
    sh(`git init -qb one && git add . && ${COMMIT} && git checkout -qb two`);
    notes.add({ body: 'Only on two' });
    await client.save();
    sh(`git add . && ${COMMIT} && git checkout -q one`);
    type(client.model, '# ', 0);
    await client.save();
    expect([sh('git status --short'), read('a.py')]).toEqual([' M a.py\n', `# ${TEXT}`]);
  });

  test.each([
    ['like', EDITED],
    ['unlike', OTHER],
  ])('a branch without the sidecar, whose file is %s ours, stays clean', async (_, other) => {
    const disk = folder({ 'a.py': other });
    disk.sh(`git init -qb plain && git add . && ${COMMIT} && git checkout -qb reviewed`);
    disk.write('a.py', TEXT);
    const { sh, client, notes } = await commented(disk);
    sh(`git add . && ${COMMIT}`);
    for (const [branch, text] of [
      ['plain', other],
      ['reviewed', TEXT],
    ]) {
      sh(`git checkout -q ${branch}`);
      await until(() => expect(client.model.getSource()).toBe(text));
      expect([await client.save(), sh('git status --short')]).toEqual(['success', '']);
    }
    await until(() =>
      expect(notes.all().map(({ range }) => range)).toEqual([{ start: 14, end: 38 }]),
    );
  });
});
