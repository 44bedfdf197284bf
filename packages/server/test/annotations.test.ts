import { existsSync, renameSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { YAnnotations } from '@ydocs/annotations';
import { expect, test } from 'vitest';
import { folder, ipynb, serve, start, type, until } from './setup.js';

const SIDECAR = 'a.py.annotations.json';
const notesOf = ({ model }) => new YAnnotations(model, { source: 'https://example.org/a' });
const summary = (notes) => notes.all().map(({ entries, range }) => [entries[0].value, range]);

async function commented(
  files = { 'a.py': 'print(x)\nprint(y)\n' },
  target = { start: 0, end: 8 },
) {
  const site = await start(files);
  const client = await site.open(Object.keys(files)[0]);
  const notes = notesOf(client);
  notes.add({ target, body: 'Why?', creator: 'Reviewer' });
  await client.save();
  return { ...site, client, notes };
}

test.each([
  ['a.py', 'print(x)\n', {}],
  ['n.ipynb', ipynb(), { part: 'b' }],
])(
  'threads on %s survive the loss of all state, and opening leaves the sidecar alone',
  async (path, content, part) => {
    const first = await commented({ [path]: content }, { ...part, start: 0, end: 4 });
    type(first.client.model.cells?.[1] ?? first.client.model, '# ', 0);
    await first.client.save();
    await first.server.close();
    rmSync(first.file('.ydocs'), { recursive: true });
    const { ino } = statSync(first.file(`${path}.annotations.json`));
    const client = await (await serve(first.disk)).open(path);
    expect(summary(notesOf(client))).toEqual([['Why?', { ...part, start: 2, end: 6 }]]);
    await client.save();
    expect(statSync(first.file(`${path}.annotations.json`)).ino).toBe(ino);
  },
);

test.each(['runs', 'is stopped', 'has lost its state'])(
  'threads keep their words when a formatter rewrites the file while the server %s',
  async (state) => {
    const before = "x = ['ash', 'elm',\n     'ash', 'oak']\n";
    const after = 'x = [\n    "ash",\n    "elm",\n    "ash",\n    "oak",\n]\n';
    const wordsOf = (text) =>
      [...text.matchAll(/\w{3}/g)].map(({ index }) => ({ start: index, end: index + 3 }));
    const [target, ...others] = wordsOf(before);
    const first = await commented({ 'a.py': before }, target);
    for (const target of others) first.notes.add({ target });
    await first.client.save();
    if (state !== 'runs') await first.server.close();
    if (state === 'has lost its state') rmSync(first.file('.ydocs'), { recursive: true });
    first.write('a.py', after);
    const client = await (state === 'runs' ? first : await serve(first.disk)).open('a.py');
    await client.save();
    expect(client.model.source).toBe(after);
    expect(
      notesOf(client)
        .all()
        .map(({ range }) => range),
    ).toEqual(wordsOf(after));
  },
);

test('a restore brings back the threads of a cell that has no id in its file', async () => {
  const content = JSON.parse(ipynb());
  content.nbformat_minor = 4;
  for (const cell of content.cells) delete cell.id;
  const { open, call } = await start({ 'n.ipynb': JSON.stringify(content) });
  const client = await open('n.ipynb');
  const target = { part: client.model.cells[1].id, start: 0, end: 2 };
  const note = notesOf(client).suggest({ target, replacement: 'ze' });
  await client.save();
  note.accept();
  await client.save();
  client.model.deleteCell(1);
  await client.save();
  const [{ id }] = (await call('GET', 'ydocs/versions/n.ipynb')).body.versions;
  await call('POST', 'ydocs/restore/n.ipynb', { version: id });
  await client.save();
  expect([note.range, note.status]).toEqual([
    { ...target, part: client.model.cells[1].id },
    'accepted',
  ]);
});

test('a file without threads gets no sidecar', async () => {
  const { open, file } = await start({ 'a.py': '' });
  const client = await open('a.py');
  notesOf(client);
  type(client.model, 'x');
  await client.save();
  expect(existsSync(file(SIDECAR))).toBe(false);
});

test('a commented line that another program deletes leaves an orphan, also without the store', async () => {
  const { write, notes, client, server, file, disk } = await commented();
  write('a.py', 'print(y)\n');
  await client.save();
  expect(summary(notes)).toEqual([['Why?', null]]);
  await server.close();
  rmSync(file('.ydocs'), { recursive: true });
  expect(summary(notesOf(await (await serve(disk)).open('a.py')))).toEqual([['Why?', null]]);
});

test('a deleted thread stays deleted', async () => {
  const { notes, client, server, disk, read } = await commented();
  notes.all()[0].delete();
  await client.save();
  expect(read(SIDECAR)).not.toContain('Why?');
  await server.close();
  expect(notesOf(await (await serve(disk)).open('a.py')).all()).toEqual([]);
});

test('the sidecar follows a rename, and is not taken by a new file of the old name', async () => {
  const { file, write, open, read } = await commented();
  renameSync(file('a.py'), file('b.py'));
  write('a.py', 'print(x)\n');
  expect(notesOf(await open('a.py')).all()).toEqual([]);
  expect(read('b.py.annotations.json')).toContain('Why?');
  expect(existsSync(file(SIDECAR))).toBe(false);
});

test('a broken sidecar is not overwritten, does not stop saves, and is merged once mended', async () => {
  const { write, read, notes, client } = await commented();
  const good = read(SIDECAR);
  write(SIDECAR, '{');
  notes.add({ body: 'Second' });
  type(client.model, '#');
  expect(await client.save()).toBe('success');
  expect([read(SIDECAR), read('a.py').at(-1)]).toEqual(['{', '#']);
  expect(client.notices).toMatchObject([{ problem: { code: 'sidecar' } }]);
  write(SIDECAR, good.replaceAll('urn:uuid:', 'urn:other:').replace('Why?', 'Third'));
  await until(() =>
    expect(
      summary(notes)
        .map(([body]) => body)
        .sort(),
    ).toEqual(['Second', 'Third', 'Why?']),
  );
  await until(() => expect(read(SIDECAR)).toContain('Second'));
  await until(() => expect(client.notices.at(-1).problem).toBeNull());
});

test('a sidecar that is a link is neither read nor written', async () => {
  const source = await commented();
  const disk = folder({ 'a.py': 'print(x)\n' });
  symlinkSync(source.file(SIDECAR), disk.file(SIDECAR));
  const client = await (await serve(disk)).open('a.py');
  const notes = notesOf(client);
  expect(notes.all()).toEqual([]);
  notes.add({ body: 'Mine' });
  await client.save();
  expect(source.read(SIDECAR)).not.toContain('Mine');
  expect(client.notices).toMatchObject([{ problem: { code: 'sidecar' } }]);
});

test('a file that is renamed while the server is down keeps its threads from a new file of the old name', async () => {
  const first = await start({ 'a.txt': 'a' });
  (await (await first.server.room('a.txt')).hold()).annotations.add({ body: 'Note' });
  await first.server.close();
  renameSync(first.file('a.txt'), first.file('b.txt'));
  first.write('a.txt', 'new');
  const { server, read } = await serve(first.disk);
  expect((await (await server.room('a.txt')).hold()).annotations.all()).toEqual([]);
  expect(read('b.txt.annotations.json')).toContain('Note');
});

test('a sidecar that another program has spelled keeps its style', async () => {
  const site = await commented();
  const respell = (text) => text.replaceAll('\n', '\r\n').replaceAll('  ', '\t');
  site.write(SIDECAR, respell(site.read(SIDECAR)));
  await site.client.save();
  site.notes.add({ target: { start: 9, end: 14 }, body: 'And here?' });
  await site.client.save();
  const saved = site.read(SIDECAR);
  expect(saved).toContain('And here?');
  expect(saved).toBe(respell(`${JSON.stringify(JSON.parse(saved), null, 2)}\n`));
});
