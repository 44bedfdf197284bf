import { YAnnotations } from '@ydocs/annotations';
import { validateAnnotation } from '@ydocs/schema/annotation';
import { sync } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import { changesOf, notebookOf, openFile, openNotebook, over, source } from './helpers.js';

const WORDS = ['ash', 'beech', 'cedar', 'elm', 'fir', 'oak', 'ash', 'pine', 'yew'];
const quoted = WORDS.map((word) => `'${word}'`);
const WRAPPED = `names = [${quoted.slice(0, 4).join(', ')},\n         ${quoted.slice(4).join(', ')}]\n`;
const FORMATTED = `names = [\n${WORDS.map((word) => `    "${word}",\n`).join('')}]\n`;
const rangesOf = (text: string, pattern: RegExp) =>
  [...text.matchAll(pattern)].map(({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
  }));
const ranges = (notes: YAnnotations) => notes.all().map(({ range }) => range);

describe('a formatter', () => {
  describe.each([
    ['words', /(?<=['"])\w+/g],
    ['quoted words', /['"]\w+['"]/g],
    ['a list', /\[[^]*\]/g],
  ])('leaves threads on %s', (_, pattern) => {
    function commented() {
      const opened = openFile(WRAPPED);
      for (const target of rangesOf(WRAPPED, pattern)) opened.notes.add({ target });
      return opened;
    }

    it.each(['setSource', 'merge', 'replace'])('after %s, on every replica', (how) => {
      const [a, b] = [commented(), openFile(WRAPPED)];
      sync(a, b);
      if (how === 'merge') a.file.merge(WRAPPED, FORMATTED);
      else if (how === 'replace') a.file.updateSource(0, WRAPPED.length, FORMATTED);
      else a.file.setSource(FORMATTED);
      sync(a, b);
      for (const { notes } of [a, b]) expect(ranges(notes)).toEqual(rangesOf(FORMATTED, pattern));
      if (how === 'merge') return;
      a.file.undo();
      sync(a, b);
      for (const { notes } of [a, b]) expect(ranges(notes)).toEqual(rangesOf(WRAPPED, pattern));
    });

    it('when the one who reloads knows nothing of threads', () => {
      const [a, b] = [commented(), openFile(WRAPPED)];
      b.notes.dispose();
      b.file.setSource(FORMATTED);
      sync(a, b);
      expect(ranges(a.notes)).toEqual(rangesOf(FORMATTED, pattern));
    });

    it('on import', () => {
      const { notes } = openFile(FORMATTED);
      notes.import(commented().notes.toJSON());
      expect(ranges(notes)).toEqual(rangesOf(FORMATTED, pattern));
    });
  });

  it('that nobody watched leaves no thread on a space', () => {
    const { file, notes } = openFile(WRAPPED);
    for (const target of rangesOf(WRAPPED, /'\w+'/g)) notes.add({ target });
    notes.dispose();
    file.setSource(FORMATTED);
    const later = new YAnnotations(file, { source }).all();
    expect(later.map(({ quote }) => quote!.replace(/\W/g, ''))).toEqual(WORDS);
  });
});

it('orphans a thread whose marks a reload leaves on other words, until that is undone', () => {
  const text = 'Before.\nthe cost of the boat, the end\nAfter.\n';
  const [a, b] = [openFile(text), openFile(text)];
  const target = over(text, 'the cost of the boat');
  const { id } = a.notes.add({ target });
  a.file.setSource('Earlier.\nthe quick fox, said nobody\nLater.\n');
  sync(a, b);
  for (const { notes } of [a, b])
    expect(notes.get(id)).toMatchObject({ range: null, quote: 'the cost of the boat' });
  a.file.undo();
  sync(a, b);
  expect(b.notes.get(id)!.range).toEqual(target);
});

it('stays with the unchanged one of two lines, after one is duplicated and either is rewritten', () => {
  const text = 'import os\nexport let meditate\nexport let players\n';
  for (const at of [10, 30]) {
    const { file, notes } = openFile(text);
    const note = notes.add({ target: over(text, 'export let meditate') });
    file.updateSource(30, 30, 'export let meditate\n');
    file.updateSource(at + 11, at + 19, 'topic');
    expect(note.range).toEqual(over(file.source, 'export let meditate'));
  }
});

it('keeps a thread on a value that a reload changes in place', () => {
  const text = 'import os\nrate = 0.05  # a year\nprint(rate)\n';
  const { file, notes } = openFile(text);
  const note = notes.add({ target: over(text, 'rate = 0.05') });
  file.setSource(text.replace('05', '07').replace('os', 'sys'));
  expect(note.quote).toBe('rate = 0.07');
});

describe.each([5, 4])('in a notebook of format 4.%i, a thread follows', (minor) => {
  const SOURCES = ['x = load()\ny = x + 1\nprint(y)', 'plot(y)\nprint(y)'];
  const code = (source: string) => ({ cell_type: 'code', source });
  const cut = (notebook) => notebook.cells[0].updateSource(11, 21);
  const edits: Record<string, [(notebook: any) => void, number]> = {
    splitCell: [(notebook) => notebook.splitCell(0, [11]), 1],
    mergeCells: [(notebook) => notebook.mergeCells(0), 0],
    'a split by hand': [
      (notebook) => {
        notebook.insertCell(0, code('x = load()\ny = x + 1'));
        notebook.cells[1].setSource('print(y)');
      },
      0,
    ],
    'a merge by hand': [
      (notebook) => {
        notebook.cells[1].setSource(`${SOURCES[1]}\n\n${SOURCES[0]}`);
        notebook.deleteCell(0);
      },
      0,
    ],
    'a cell that is cut and pasted under a new id': [
      (notebook) => {
        notebook.deleteCell(0);
        notebook.insertCell(1, code(SOURCES[0]));
      },
      1,
    ],
    'a line that is cut and pasted into another cell': [
      (notebook) => {
        cut(notebook);
        notebook.cells[0].updateSource(0, 0, '# first\n');
        notebook.cells[1].updateSource(8, 8, 'y = x + 1\n');
      },
      1,
    ],
    'a cut and a paste in one transaction': [
      (notebook) =>
        notebook.transact(() => {
          cut(notebook);
          notebook.cells[1].updateSource(0, 0, 'y = x + 1\n');
        }),
      1,
    ],
  };

  it.each(Object.keys(edits))('%s', (name) => {
    const [edit, index] = edits[name];
    const [a, b] = [0, 1].map(() => openNotebook(notebookOf(SOURCES, minor)));
    const part = a.notebook.cells[0].id;
    const { id } = a.notes.add({ target: { part, ...over(SOURCES[0], 'x + 1') } });
    sync(a, b);
    edit(b.notebook);
    sync(a, b);
    const cell = a.notebook.cells[index];
    for (const { notes } of [a, b])
      expect(notes.get(id)!.range).toEqual({ part: cell.id, ...over(cell.source, 'x + 1') });
  });

  it.each([false, true])('a restore, and stays accepted (after a restart: %s)', (restarts) => {
    const content = notebookOf(SOURCES, minor);
    const opened = openNotebook(content);
    const { notebook } = opened;
    let { notes } = opened;
    const part = notebook.cells[0].id;
    notes.add({ target: { part } });
    notes.add({ target: { part, ...over(SOURCES[0], 'x + 1') } });
    notes.suggest({ target: { part, ...over(SOURCES[0], 'load') }, replacement: 'read' }).accept();
    notebook.deleteCell(0);
    expect(ranges(notes)).toEqual([null, null, null]);
    if (restarts) {
      notes.dispose();
      notes = new YAnnotations(notebook, { source });
    }
    notebook.setSource(content);
    const now = notebook.cells[0].id;
    expect(ranges(notes)).toEqual([
      { part: now, start: 0, end: SOURCES[0].length },
      { part: now, ...over(SOURCES[0], 'x + 1') },
      { part: now, ...over(SOURCES[0], 'load') },
    ]);
    expect(new YAnnotations(notebook, { source }).all()[2].status).toBe('accepted');
  });
});

describe('a thread whose line is deleted does not go to', () => {
  const line = 'print(the_total_of_everything)';
  const SOURCES = [`a = 1\n${line}\nb = 2`, `c = 3\n${line}`];
  const edits = {
    'the same line in another cell': () => {},
    'that cell, when it moves': (notebook) => notebook.moveCell(1, 0),
    'a duplicate of its cell': (notebook) =>
      notebook.addCell({ cell_type: 'code', source: SOURCES[0] }),
    'a word that is completed elsewhere': (notebook) =>
      notebook.getCellById('b').updateSource(0, 0, 'print'),
  };
  it.each(Object.keys(edits))('%s', (name) => {
    for (const isFirst of name.includes('duplicate') ? [true] : [true, false]) {
      const { notebook, notes } = openNotebook(SOURCES);
      const note = notes.add({ target: { part: 'a', ...over(SOURCES[0], 'print') } });
      if (isFirst) edits[name](notebook);
      notebook.getCellById('a')!.updateSource(6, 7 + line.length);
      if (!isFirst) edits[name](notebook);
      expect(note.range).toBeNull();
    }
  });
});

it.each([false, true])(
  'follows a cut word only if nothing is typed before the paste (%s)',
  (types) => {
    const { notebook, notes } = openNotebook(['a = load(data)', 'b = ']);
    const note = notes.add({ target: { part: 'a', start: 9, end: 13 } });
    notebook.cells[0].updateSource(9, 13);
    if (types) notebook.cells[0].updateSource(9, 9, 'p');
    notebook.cells[1].updateSource(4, 4, 'data');
    expect(note.range).toEqual(types ? null : { part: 'b', start: 4, end: 8 });
  },
);

describe('retarget', () => {
  it('gives an orphan a place on every replica, in exports too, and can be undone', () => {
    const [a, b, c] = [0, 1, 2].map(() => openNotebook(['alpha', 'beta gamma']));
    const note = a.notes.suggest({ target: { part: 'a', start: 0, end: 5 }, replacement: 'one' });
    note.accept();
    c.notes.import(a.notes.toJSON());
    a.notebook.deleteCell(0);
    sync(a, b);
    const changes = changesOf(b.notes);
    const target = { part: 'b', start: 5, end: 10 };
    note.retarget(target);
    sync(a, b);
    c.notes.import(a.notes.toJSON());
    for (const { notes } of [a, b, c])
      expect(notes.get(note.id)).toMatchObject({
        range: target,
        quote: 'gamma',
        status: 'accepted',
      });
    expect(changes).toEqual(['update', 'found']);
    expect(validateAnnotation(note.toJSON()).issues).toEqual([]);
    a.notes.undo();
    expect(note.range).toBeNull();
    a.notes.redo();
    note.suggest({ replacement: 'delta' });
    note.accept();
    expect([note.quote, a.notebook.cells[0].source]).toEqual(['delta', 'beta delta']);
  });

  it('settles on one of two at once, and refuses a target that is not there', () => {
    const [a, b] = [openFile('one two'), openFile('one two')];
    const note = a.notes.add({});
    sync(a, b);
    note.retarget({ start: 0, end: 3 });
    b.notes.get(note.id)!.retarget({ start: 4, end: 7 });
    sync(a, b);
    expect(() => note.retarget({ start: 0, end: 99 })).toThrow(RangeError);
    expect(note.scope).toBe('range');
    expect(ranges(a.notes)).toEqual(ranges(b.notes));
  });
});

describe('a thread on an output', () => {
  const stream = (name: string) => ({ output_type: 'stream', name, text: 'text\n' });
  const plot = { output_type: 'display_data', data: { 'image/png': 'AAAA' }, metadata: {} };
  function plotted(minor = 5) {
    const content = notebookOf(['a = 1\nplot(a)', 'other'], minor);
    content.cells[0].outputs = [stream('stdout'), plot];
    return openNotebook(content);
  }

  it.each([5, 4])('is exported as valid JSON and read back, in format 4.%i', (minor) => {
    const [a, b] = [plotted(minor), plotted(minor)];
    const part = a.notebook.cells[0].id;
    const note = a.notes.add({ target: { part, output: 1 }, body: 'No axes' });
    expect(note).toMatchObject({ scope: 'output', range: { part, output: 1 }, quote: undefined });
    expect(validateAnnotation(note.toJSON()).issues).toEqual([]);
    expect(note.toJSON().target).toMatchObject({
      selector: { value: part, refinedBy: { type: 'FragmentSelector', value: '/outputs/1' } },
    });
    expect(b.notes.import(a.notes.toJSON()).warnings).toEqual([]);
    expect(b.notes.toJSON()).toEqual(a.notes.toJSON());
    expect([0, 1].map((output) => b.notes.all({ part, output }).length)).toEqual([0, 1]);
  });

  it('follows it through a move, a split and a new run', () => {
    const { notebook, notes } = plotted();
    const note = notes.add({ target: { part: 'a', output: 1 } });
    const changes = changesOf(notes);
    notebook.moveCell(0, 1);
    notebook.splitCell(1, [6]);
    const cell: any = notebook.cells[2];
    expect(note.range).toMatchObject({ part: cell.id, output: 1 });
    cell.setOutputs([]);
    expect(note.range).toBeNull();
    cell.setOutputs([stream('stdout'), stream('stderr'), plot]);
    expect(note.range).toMatchObject({ part: cell.id, output: 2 });
    expect(changes).toEqual(['lost', 'found']);
  });

  it.each([
    ['NAB', 2],
    ['AC', undefined],
    ['A', undefined],
    ['XYZ', 1],
  ])('tells B of ABC from the others of its kind, in %s', (after, index) => {
    const { notebook, notes } = plotted();
    const show = (letters: string) =>
      (notebook.cells[0] as any).setOutputs(
        [...letters].map((png) => ({ ...plot, data: { 'image/png': png } })),
      );
    show('ABC');
    const note = notes.add({ target: { part: 'a', output: 1 } });
    show(after);
    expect(note.range?.output).toBe(index);
  });

  it('is refused where there is none, and takes no suggestion', () => {
    const { notes } = plotted();
    expect(() => notes.add({ target: { part: 'a', output: 2 } })).toThrow(/target.output/);
    expect(() => notes.add({ target: { part: 'b', output: 0 } })).toThrow(RangeError);
    expect(() => notes.add({ target: { part: 'a', output: 0, start: 0, end: 1 } })).toThrow(
      TypeError,
    );
    expect(() => notes.suggest({ target: { part: 'a', output: 0 }, replacement: '' })).toThrow(
      TypeError,
    );
    expect(() => openFile('x').notes.add({ target: { output: 0 } })).toThrow(RangeError);
    expect(notes.all()).toEqual([]);
    const note = notes.add({ target: { part: 'a', output: 0 } });
    expect(() => note.suggest({ replacement: '' })).toThrow(/is on an output/);
  });
});

it('holds a range through typing and a move', () => {
  const { notebook, notes } = openNotebook(['alpha', 'beta']);
  const now = notes.hold({ part: 'a', start: 1, end: 4 });
  notebook.cells[0].updateSource(0, 0, 'xx');
  notebook.moveCell(0, 1);
  expect(now()).toEqual({ part: 'a', start: 3, end: 6 });
  notebook.cells[1].updateSource(2, 7);
  expect([now(), notes.all()]).toEqual([null, []]);
});

describe('an import repairs', () => {
  const base = { '@context': 'http://www.w3.org/ns/anno.jsonld', id: 'urn:a', type: 'Annotation' };

  it('a target that has a selector and no source', () => {
    const { notes } = openFile('one two three');
    const selector = [{ type: 'TextQuoteSelector', exact: 'two' }];
    const { warnings } = notes.import({ ...base, target: { selector } });
    expect(warnings).toMatchObject([{ path: '/target/source', code: 'repaired' }]);
    expect(ranges(notes)).toEqual([{ start: 4, end: 7 }]);
  });

  it('a body that neither holds nor names anything, which is invalid', () => {
    const json = { ...base, target: source, body: { type: 'Rating', stars: 3 } };
    expect(validateAnnotation(json).issues).toMatchObject([{ path: '/body/id' }]);
    const { notes } = openFile('');
    expect(notes.import(json).warnings).toMatchObject([{ path: '/body/id', code: 'repaired' }]);
    notes.import(json);
    expect(notes.get('urn:a')!.toJSON().body).toEqual([{ id: 'urn:a#body-0', ...json.body }]);
  });

  it('such a body that the first release has stored', () => {
    const { ydoc, notes } = openFile('');
    notes.import({ ...base, target: source });
    const key = JSON.stringify([1, 'body', 'urn:a', 'urn:a#body-0']);
    ydoc
      .getMap('ydocs:annotations')
      .set(key, JSON.stringify({ json: { type: 'Rating' }, order: 0 }));
    expect(notes.get('urn:a')!.entries).toHaveLength(1);
    expect(validateAnnotation(notes.toJSON()).issues).toEqual([]);
  });
});
