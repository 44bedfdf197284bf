import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import {
  isSidecarPath,
  readSidecar,
  sidecarPath,
  writeSidecar,
  YAnnotations,
} from '@ydocs/annotations';
import { ANNOTATION_CONTEXT, validateAnnotation } from '@ydocs/schema';
import { describeWithData, sync, updatesOf } from '@ydocs/test-helpers';
import { expect, it, onTestFinished, vi } from 'vitest';
import { notebookOf, openFile, openNotebook, over, source } from './helpers.js';

const TEXT = 'a😀b\nsecond line\nthird line\n';
const foreign = (more: object) => ({
  '@context': ANNOTATION_CONTEXT,
  id: 'urn:x:1',
  type: 'Annotation',
  target: source,
  ...more,
});
const selecting = (selector: unknown) => foreign({ target: { source, selector } });

it('exports a range in a cell in code points, and reads it back', () => {
  const { notes } = openNotebook(['first', TEXT]);
  const note = notes.suggest({ target: { part: 'b', start: 2, end: 4 }, replacement: 'c' });
  note.reply({ body: 'Agreed', creator: 'Author' });
  note.resolve();
  expect(note.toJSON().target).toEqual({
    type: 'SpecificResource',
    source,
    selector: {
      type: 'FragmentSelector',
      value: 'b',
      refinedBy: [
        { type: 'TextQuoteSelector', exact: '😀b', prefix: 'a', suffix: TEXT.slice(4) },
        { type: 'TextPositionSelector', start: 1, end: 3 },
      ],
    },
  });
  notes.add({ target: { part: 'a' }, body: 'Cell' });
  notes.add({ body: 'All' });
  notes.suggest({ target: { part: 'a', start: 2, end: 2 }, replacement: '-' });
  const fresh = openNotebook(['first', TEXT]);
  const bytes = writeSidecar(notes.toJSON());
  expect(fresh.notes.import(readSidecar(bytes).content).warnings).toEqual([]);
  expect(writeSidecar(fresh.notes.toJSON())).toEqual(bytes);
  expect(updatesOf(fresh, () => fresh.notes.import(notes.toJSON()))).toEqual([]);
  for (const each of fresh.notes.all()) if (each.scope === 'range') each.accept();
  expect(fresh.notebook.cells.map((cell) => cell.source.slice(0, 6))).toEqual([
    'fi-rst',
    'ac\nsec',
  ]);
});

it('exports no page when there are no threads', () => {
  const json = openFile('').notes.toJSON();
  expect([json.total, json.first, validateAnnotation(json).valid]).toEqual([0, undefined, true]);
});

it('imports on several replicas at once without undoing what one has changed since', () => {
  const { notes } = openFile(TEXT);
  const [kept, removed] = ['second', 'third'].map((quote) =>
    notes.add({ target: over(TEXT, quote), body: quote }),
  );
  for (const client of [1, 3]) {
    const [a, b] = [openFile(TEXT), openFile(TEXT)];
    [a.ydoc.clientID, b.ydoc.clientID] = [client, 2];
    for (const each of [a, b]) each.notes.import(notes.toJSON());
    a.notes.get(kept.id)!.edit(kept.entries[0].id, 'edited');
    a.notes.get(kept.id)!.resolve();
    a.notes.get(removed.id)!.delete();
    sync(a, b);
    b.notes.import(notes.toJSON(), { skipDeleted: true });
    expect(b.notes.all()).toMatchObject([{ status: 'resolved', entries: [{ value: 'edited' }] }]);
    b.notes.import(notes.toJSON());
    expect(b.notes.get(removed.id)!.entries).toEqual(removed.entries);
  }
});

it('takes in later changes to a file that it has imported, under another name', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const a = openFile(TEXT);
  const b = new YAnnotations(openFile(TEXT).file, { source: 'urn:x:renamed' });
  const note = a.notes.add({ target: over(TEXT, 'third'), body: 'old' });
  const steps = [
    () => note.suggest({ replacement: '3rd' }),
    () => note.edit(note.entries[0].id, 'new'),
    () => note.reject(),
    () => note.resolve(),
    () => note.reopen(),
  ];
  for (const step of steps) {
    vi.advanceTimersByTime(1000);
    step();
    b.import(a.notes.toJSON());
    expect(b.get(note.id)).toMatchObject({
      status: note.status,
      entries: note.entries,
      range: note.range,
    });
  }
  expect(b.get(note.id)!.toJSON().target).toMatchObject({ source: 'urn:x:renamed' });
});

it('repairs what real tools write, with a warning for each', () => {
  const { file, notes } = openFile(TEXT);
  const input = {
    '@context': 'https://www.w3.org/ns/anno.jsonld',
    id: '#0b1c2d3e-0000-4000-8000-000000000001',
    type: 'Annotation',
    creator: 'A Reviewer',
    created: '2023-7-5T10:00:00Z',
    body: [
      {
        id: 7,
        value: 'Hi',
        created: '2023-07-05T01:30:00.25+02:00',
        creator: { id: 'reviewer 1' },
      },
    ],
    target: { source: 'notes.md', selector: { type: 'TextQuoteSelector', exact: 'third' } },
  };
  const copy = structuredClone(input);
  const { ids, warnings } = notes.import(input);
  expect(input).toEqual(copy);
  expect(warnings.map(({ path }) => path).sort()).toEqual([
    '/@context',
    '/body/0/created',
    '/body/0/creator/id',
    '/body/0/id',
    '/created',
    '/creator',
    '/id',
    '/target/source',
  ]);
  expect(notes.get(ids[0])!.toJSON()).toMatchObject({
    id: 'urn:uuid:0b1c2d3e-0000-4000-8000-000000000001',
    creator: { name: 'A Reviewer' },
    created: '2023-07-05T10:00:00Z',
    body: [{ created: '2023-07-04T23:30:00.25Z' }],
  });
  expect(notes.get(ids[0])!.range).toEqual(over(TEXT, 'third'));
  expect(validateAnnotation(notes.toJSON()).issues).toEqual([]);
  expect(updatesOf(file, () => notes.import(input))).toEqual([]);
});

it('refuses what it cannot repair, and changes nothing', () => {
  const { notes } = openFile(TEXT);
  expect(() => notes.import([foreign({}), foreign({ created: '2023-2-30T10:00:00Z' })])).toThrow(
    /^\/1\/created: must be a time/,
  );
  for (const bad of [null, undefined, 'text', {}, [1]])
    expect(() => notes.import(bad)).toThrow(expect.objectContaining({ code: 'invalid' }));
  expect(notes.all()).toEqual([]);
});

it('warns of each NaN and Infinity, which it stores as null', () => {
  const { file, notes } = openFile(TEXT);
  const { content } = readSidecar(`{
    "@context": ["${ANNOTATION_CONTEXT}", {"ex:limit": Infinity}],
    "type": "AnnotationPage",
    "items": [
      {"id": "urn:x:1", "type": "Annotation", "target": "${source}", "ex:a/b": NaN,
       "body": {"value": "Hi", "ex:scores": [0.5, -Infinity, null]}},
      {"id": "urn:x:2", "type": "Annotation", "target": "urn:x:1", "motivation": "replying",
       "bodyValue": "Yes", "ex:weight": 1e999}
    ]
  }`);
  const copy = structuredClone(content);
  expect(notes.import(content).warnings).toEqual(
    [
      ['/@context/1/ex:limit', 'Infinity'],
      ['/items/0/ex:a~1b', 'NaN'],
      ['/items/0/body/ex:scores/1', '-Infinity'],
      ['/items/1/ex:weight', 'Infinity'],
    ].map(([path, number]) => ({
      path,
      code: 'repaired',
      message: `${number}, which JSON cannot hold, read as null`,
    })),
  );
  expect(content).toEqual(copy);
  expect(notes.get('urn:x:1')!.toJSON()).toMatchObject({
    '@context': expect.arrayContaining([{ 'ex:limit': null }]),
    'ex:a/b': null,
    body: [{ 'ex:scores': [0.5, null, null] }, { 'ex:weight': null }],
  });
  expect(updatesOf(file, () => notes.import(content))).toEqual([]);
});

it.each([NaN, Infinity, -Infinity])('refuses %s where it needs a real number', (end) => {
  const { notes } = openFile(TEXT);
  expect(() => notes.import(selecting({ type: 'TextPositionSelector', start: 0, end }))).toThrow(
    expect.objectContaining({
      code: 'invalid',
      issues: expect.arrayContaining([
        expect.objectContaining({ path: '/target/selector/end', code: 'type' }),
      ]),
    }),
  );
  expect(notes.all()).toEqual([]);
});

it('keeps what it does not interpret', () => {
  const { file, notes } = openFile(TEXT);
  const css = { type: 'CssSelector', value: 'p' };
  const context = [ANNOTATION_CONTEXT, 'https://example.org/more.jsonld'];
  const own = {
    source,
    styleClass: 'red',
    selector: [css, { type: 'TextQuoteSelector', exact: 'third', 'ex:x': 1 }],
  };
  notes.import(
    foreign({
      '@context': context,
      canonical: 'urn:x:0',
      constructor: 1,
      body: ['urn:x:b'],
      target: ['urn:x:other', own],
    }),
  );
  file.updateSource(0, 3);
  const json = notes.get('urn:x:1')!.toJSON();
  expect(json).toMatchObject({
    canonical: 'urn:x:0',
    constructor: 1,
    body: ['urn:x:b'],
    target: [
      'urn:x:other',
      { styleClass: 'red', selector: [{ exact: 'third', 'ex:x': 1 }, { start: 14 }, css] },
    ],
  });
  expect(json['@context']).toEqual(expect.arrayContaining(context));
});

it('joins replies, and replies to replies, to their thread', () => {
  const { notes } = openFile(TEXT);
  const reply = (n: number) =>
    foreign({
      id: `urn:x:${n}`,
      motivation: 'replying',
      target: `urn:x:${n - 1}`,
      bodyValue: `${n}`,
      created: `2024-01-0${n}T00:00:00Z`,
    });
  notes.import([reply(3), reply(2), foreign({ bodyValue: '1' })]);
  notes.import([reply(4), reply(2)]);
  expect(notes.all().map(({ entries }) => entries.map(({ value }) => value))).toEqual([
    ['1', '2', '3', '4'],
  ]);
  const loop = [
    foreign({ id: 'urn:y:1', motivation: 'replying', target: 'urn:y:2', bodyValue: 'p' }),
    foreign({ id: 'urn:y:2', motivation: 'replying', target: 'urn:y:1', bodyValue: 'q' }),
  ];
  expect(notes.import(loop).ids.flatMap((id) => notes.get(id)!.entries)).toHaveLength(2);
});

const md5 = createHash('md5').update(TEXT).digest('hex');
it.each([
  ['char=1,3', '😀b'],
  ['char=2', ''],
  ['line=1,2', 'second line\n'],
  ['line=2,', 'third line\n'],
  ['line=,1', 'a😀b\n'],
  ['char=21,999', ' line\n'],
  [`char=0,1;length=27;md5=${md5},UTF-8`, 'a'],
  ['char=0,1;length=28', undefined],
  [`char=0,1;md5=${'0'.repeat(32)}`, undefined],
  ['char=3,1', undefined],
])('reads the fragment %s', (value, quote) => {
  for (const json of [
    selecting({ type: 'FragmentSelector', value }),
    foreign({ target: `${source}#${value}` }),
  ]) {
    const { notes } = openFile(TEXT);
    notes.import(json);
    expect([notes.all()[0].quote, !notes.all()[0].range]).toEqual([quote, quote === undefined]);
    expect(validateAnnotation(notes.toJSON()).issues).toEqual([]);
  }
});

it('reads refined selectors, and trusts a quote over a position', () => {
  const line = { type: 'TextQuoteSelector', exact: 'line' };
  const at = (start: number, end: number) => ({ type: 'TextPositionSelector', start, end });
  for (const selector of [
    { type: 'FragmentSelector', value: 'line=2,3', refinedBy: line },
    [line, at(23, 27)],
    at(22, 26),
    { type: 'RangeSelector', startSelector: at(22, 23), endSelector: at(26, 27) },
  ]) {
    const { notes } = openFile(TEXT);
    notes.import(selecting(selector));
    expect(notes.all()[0].range).toEqual({ start: 23, end: 27 });
  }
});

it('saves in the metadata of a notebook without cell ids, and finds the cells again', () => {
  const sources = ['print(x)', 'data = load()\nrows = data.filter(valid)', 'print(x)', 'gone()'];
  const { notebook, notes } = openNotebook(notebookOf(sources, 4));
  const all = notebook.cells.flatMap(({ id }) => [
    notes.add({ target: { part: id } }),
    notes.add({ target: { part: id, start: 0, end: 4 } }),
  ]);
  expect(notebook.toJSON()).toEqual(notebookOf(sources, 4));
  notes.saveToMetadata();
  const { cells } = notebookOf(
    ['# new', sources[0], sources[1].replace('()', '(2)'), sources[2]],
    4,
  );
  const fresh = openNotebook({ ...notebook.toJSON(), cells });
  fresh.notes.loadFromMetadata();
  const indexes = all.map(({ id }) =>
    fresh.notebook.cells.findIndex((cell) => cell.id === fresh.notes.get(id)!.range?.part),
  );
  expect(indexes).toEqual([1, 1, 2, 2, 3, 3, -1, -1]);
  for (const note of all) note.delete();
  notes.saveToMetadata();
  expect(notebook.metadata).toEqual({});
  expect(() => openFile('').notes.saveToMetadata()).toThrow(/sidecar/);
});

it('names and reads sidecar files', () => {
  expect([
    sidecarPath('a/b.ipynb'),
    isSidecarPath(sidecarPath('b')),
    isSidecarPath('b.json'),
  ]).toEqual(['a/b.ipynb.annotations.json', true, false]);
  const little = Buffer.from('\ufeff["é"]', 'utf16le');
  for (const data of [
    Buffer.from('\ufeff["é"]\r\n'),
    little,
    little.subarray(2),
    Buffer.from(little).swap16(),
  ])
    expect(readSidecar(data).content).toEqual(['é']);
  expect(readSidecar(new Uint8Array())).toMatchObject({
    content: [],
    warnings: [{ code: 'empty' }],
  });
  expect(() => readSidecar(Buffer.from('["é"]', 'latin1'))).toThrow(/save it as UTF-8/);
  expect(() => readSidecar('{\n<<<<<<< HEAD\n}')).toThrow(/merge-conflict/);
});

describeWithData('the valid W3C samples', (data) => {
  it('come back valid, with their targets and other keys', () => {
    for (const name of readdirSync(`${data}/w3c/valid`)) {
      const json = JSON.parse(readFileSync(`${data}/w3c/valid/${name}`, 'utf8'));
      const { notes, file } = openFile(TEXT);
      notes.import(json);
      expect(
        updatesOf(file, () => notes.import(json)),
        name,
      ).toEqual([]);
      expect(validateAnnotation(notes.toJSON()).issues, name).toEqual([]);
      if (json.type !== 'Annotation') continue;
      const body = json.bodyValue ? [{ value: json.bodyValue }] : json.body && [json.body].flat();
      for (const key of ['@context', 'body', 'bodyValue']) delete json[key];
      expect(notes.get(json.id)!.toJSON(), name).toMatchObject({ ...json, ...(body && { body }) });
    }
  });
});
