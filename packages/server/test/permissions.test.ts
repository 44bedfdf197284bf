// A save changes nothing but a file's content.
import { chmodSync, chownSync, linkSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { memoryBackend } from '@ydocs/store';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { folder, has, MANUAL, pause, serve, start, type, until } from './setup.js';

async function edit(site, path = 'a.txt') {
  const room = await site.server.room(path);
  await room.edit((model) => type(model, 'b'));
  await room.save();
  expect(site.read(path)).toBe('ab');
}

describe.skipIf(process.platform !== 'linux' || !has('setfacl') || !has('setfattr'))(
  'attributes',
  () => {
    const show = ({ sh }, path) => sh(`getfacl -cn ${path}; getfattr -d -m '^user' ${path}`);

    test.each([
      'setfacl -m u:4321:rw,g::r a.txt',
      'setfattr -n user.origin -v survey a.txt',
      'setfacl -d -m u:4321:rw .',
    ])('are as before after %s', async (command) => {
      const site = await start({ 'a.txt': 'a' }, MANUAL);
      site.sh(command);
      const [before, { ino }] = [show(site, 'a.txt'), statSync(site.file('a.txt'))];
      await edit(site);
      expect(show(site, 'a.txt')).toBe(before);
      expect(statSync(site.file('a.txt')).ino).not.toBe(ino);
    });

    test('a new sidecar gives nobody more than its file does', async () => {
      const site = await start({ 'a.txt': 'a' }, MANUAL);
      site.sh('setfacl -m u:4321:rw,g::-,o::- a.txt');
      const room = await site.server.room('a.txt');
      (await room.hold()).annotations.add({ body: 'Note' });
      await room.save();
      expect(show(site, 'a.txt.annotations.json')).toBe(show(site, 'a.txt'));
    });
  },
);

test('hard links go on sharing their content', async () => {
  const site = await start({ 'a.txt': 'a' }, MANUAL);
  linkSync(site.file('a.txt'), site.file('link.txt'));
  await edit(site);
  expect(site.read('link.txt')).toBe('ab');
});

/** Root may do anything, so its tests go on as another user. */
function asOrdinaryUser(disk) {
  if (process.geteuid() !== 0) return;
  chownSync(disk.root, 4321, 0);
  disk.sh('chown -R 4321 .ydocs');
  process.seteuid(4321);
  onTestFinished(() => process.seteuid(0));
}

test.each([
  ['that takes no new file', 0o555],
  ['in which a new file would get another owner', 0o777],
])('a writable file is saved in a folder %s', async (_, mode) => {
  const site = await start({ 'd/a.txt': 'a', 'warm.txt': 'a' }, MANUAL);
  // Modules that load late may be out of that user's reach.
  await edit(site, 'warm.txt');
  chmodSync(site.file('d/a.txt'), 0o666);
  chmodSync(site.file('d'), mode);
  onTestFinished(() => chmodSync(site.file('d'), 0o755));
  const { uid } = statSync(site.file('d/a.txt'));
  asOrdinaryUser(site);
  await edit(site, 'd/a.txt');
  expect(statSync(site.file('d/a.txt'))).toMatchObject({ uid, mode: 0o100666 });
});

describe.each([
  ['small', ''],
  ['large', Array.from({ length: 9000 }, (_, i) => `row ${i}\n`).join('')],
])('a crash during a save in place of a %s file', (_, rows) => {
  const [old, fresh] = [`${rows}one\ntwo\nthree\n`, `${rows}zero\none\ntwo\nthree\n`];

  /** A store as it is just before the file is touched, and a folder in which the file is `found`. */
  async function crashed(found) {
    const [backend, frozen] = [memoryBackend(), memoryBackend()];
    const commit = backend.commit.bind(backend);
    let isDown = false;
    backend.commit = async (changes) => {
      if (!isDown) await frozen.commit(changes);
      isDown ||= changes.some(({ add }) => add.some(({ key, data }) => key === 'writing' && data));
      return commit(changes);
    };
    const disk = folder({ 'a.txt': old });
    linkSync(disk.file('a.txt'), disk.file('link.txt'));
    const { server } = await serve(disk, { backend, ...MANUAL });
    await (await server.room('a.txt')).edit((model) => type(model, 'zero\n', rows.length));
    await server.close();
    disk.write('a.txt', found);
    return serve(disk, { backend: frozen });
  }

  test.each([
    ['before the first byte', old],
    ['after the end', old + fresh.slice(old.length)],
    ['in the middle', fresh.slice(0, -12) + old.slice(fresh.length - 12) + fresh.slice(old.length)],
    ['after the last byte', fresh],
  ])('%s is repaired at the next start', async (_, found) => {
    const { read, server, events } = await crashed(found);
    await (await server.room('a.txt')).hold();
    await until(() => expect(read('link.txt')).toBe(fresh));
    expect([await (await server.room('a.txt')).edit((model) => model.getSource()), events]).toEqual(
      [fresh, []],
    );
  });

  test.each([
    ['half', old + fresh.slice(old.length)],
    ['all', fresh],
  ])('keeps what is appended to %s of it', async (_, found) => {
    const { read, server, events } = await crashed(`${found}four\n`);
    const room = await server.room('a.txt');
    await until(async () =>
      expect(await room.edit((model) => model.getSource())).toBe(`${fresh}four\n`),
    );
    await room.save();
    expect([read('link.txt'), events]).toEqual([`${fresh}four\n`, []]);
  });

  test("does not make another program's later change look like ours", async () => {
    const { read } = await crashed(`${old}four\n`);
    await until(() => expect(read('a.txt')).toBe(`${fresh}four\n`));
  });
});

test.each([
  ['shorter', 'two\nthree\n', 'echo four >> a.txt', 'two\nthree\nfour\n'],
  ['longer', 'zero\none\ntwo\nthree\n', 'echo four >> a.txt', 'zero\none\ntwo\nthree\nfour\n'],
  ['shorter', 'two\nthree\n', 'printf "one\\ntwo\\nthree\\nfour\\n" > a.txt', 'two\nthree\nfour\n'],
  [
    'longer',
    'zero\none\ntwo\nthree\n',
    'printf "one\\ntwo\\nTHREE\\n" > a.txt',
    'zero\none\ntwo\nTHREE\n',
  ],
])(
  'a pause within a save in place of a %s file loses no outside write: %j, %s',
  async (_, typed, command, expected) => {
    const site = await start({ 'a.txt': 'one\ntwo\nthree\n' }, MANUAL);
    site.sh('ln a.txt link.txt');
    const room = await site.server.room('a.txt');
    await room.edit((model) => model.setSource(typed));
    const handle = await open(site.file('a.txt'));
    const [handles, { write }] = [Object.getPrototypeOf(handle), handle];
    await handle.close();
    const spy = vi.spyOn(handles, 'write').mockImplementationOnce(async function (
      this: any,
      ...args
    ) {
      const result = await write.apply(this, args as any);
      site.sh(command);
      await pause(1100);
      return result;
    });
    onTestFinished(() => spy.mockRestore());
    await room.save();
    expect([site.read('a.txt'), await room.edit((model) => model.getSource())]).toEqual([
      expected,
      expected,
    ]);
  },
);
