import './dom.js';
import { EditorState } from '@codemirror/state';
import { EditorView, runScopeHandlers, ViewPlugin } from '@codemirror/view';
import { YAnnotations } from '@ydocs/annotations';
import { mountEditor, selectedRange, sharedEditor } from '@ydocs/codemirror';
import { defineDocumentType, sharedText } from '@ydocs/define';
import { YBlob, YFile } from '@ydocs/file';
import { YNotebook } from '@ydocs/notebook';
import { Random, send, sync } from '@ydocs/test-helpers';
import { YNotebook as Stock } from '@jupyter/ydoc';
import { afterEach, expect, it, onTestFinished } from 'vitest';
import { applyAwarenessUpdate, encodeAwarenessUpdate } from 'y-protocols/awareness';
import { z } from 'zod';
import { notebookOf } from '../../../annotations/test/helpers.js';

const faults: unknown[] = [];
afterEach(() => expect(faults.splice(0)).toEqual([]));

function edit(model, options = {}, more = []) {
  const parent = document.body.appendChild(document.createElement('div'));
  const extensions = [EditorView.exceptionSink.of((error) => faults.push(error)), more];
  onTestFinished(mountEditor(model, { ...options, extensions })(parent));
  return EditorView.findFromDOM(parent)!;
}

function open(options = {}) {
  const notebook = new YNotebook(options);
  notebook.initialize(notebookOf(['alpha', 'beta', 'gamma']));
  notebook.undoManager.captureTimeout = 0;
  onTestFinished(() => notebook.dispose());
  return notebook;
}

const shown = (view) => view.state.doc.toString();
const type = (view, text) => view.dispatch(view.state.replaceSelection(text));
const settled = () => new Promise((resolve) => setTimeout(resolve));
const press = (view, key, more = {}) =>
  runScopeHandlers(view, new KeyboardEvent('keydown', { key, ctrlKey: true, ...more }), 'editor');
const textsOf = (view, selector) =>
  [...view.dom.querySelectorAll(selector)].map((node) => node.textContent);

it('binds a file in both directions, whatever it held and whatever its line ends', async () => {
  const file = new YFile();
  file.initialize('a\r\nb😀');
  const view = new EditorView({ doc: 'old', extensions: sharedEditor(file) });
  await settled();
  expect([shown(view), file.dirty]).toEqual(['a\r\nb😀', false]);
  view.dispatch({
    changes: [
      { from: 0, to: 1, insert: 'x\ny' },
      { from: 4, insert: '!' },
    ],
  });
  file.updateSource(0, 0, '>');
  expect([shown(view), file.source, file.dirty]).toEqual(['>x\ny\r\nb!😀', '>x\ny\r\nb!😀', true]);
  view.destroy();
  file.updateSource(0, 1);
  expect(shown(view)).toMatch(/^>/);
});

it.each([
  ['a move', (notebook) => notebook.moveCell(0, 2)],
  ['a change of type', (notebook) => notebook.changeCellType(0, 'markdown')],
])(
  'changes nothing in the editor for %s during typing, and undoes afterwards',
  async (name, reshape) => {
    for (const disableDocumentWideUndoRedo of [false, true]) {
      const [a, b] = [open({ disableDocumentWideUndoRedo }), open()];
      let changes = 0;
      const view = edit(a, { part: 'a' }, [
        EditorView.updateListener.of((u) => (changes += +u.docChanged)),
      ]);
      view.dispatch({ selection: { anchor: 2 } });
      type(view, '12');
      view.dispatch({ selection: { anchor: 4, head: 1 } });
      changes = 0;
      reshape(b);
      sync(a, b);
      await settled();
      expect([changes, selectedRange(view)]).toEqual([0, { part: 'a', start: 1, end: 4 }]);
      a.getCellById('a')!.undoManager!.stopCapturing();
      view.dispatch({ changes: { from: 0, insert: '>' } });
      sync(a, b);
      expect(b.getCellById('a')!.source).toBe('>al12pha');
      press(view, 'z');
      press(view, 'z');
      await settled();
      // A cell of another type begins a history of its own.
      if (disableDocumentWideUndoRedo && name !== 'a move') continue;
      expect(shown(view)).toBe('alpha');
      press(view, 'y');
      await settled();
      expect(shown(view)).toBe('al12pha');
    }
  },
);

it('takes the cursor to the cell in which a split or a merge puts its text', async () => {
  const [a, b] = [open(), open()];
  const [first, second] = ['a', 'b'].map((part) => edit(a, { part }));
  const typeOn = async (text) => {
    await settled();
    type(EditorView.findFromDOM(document.activeElement as HTMLElement), text);
    sync(a, b);
  };
  second.focus();
  second.dispatch({ selection: { anchor: 3 } });
  await typeOn('1');
  b.mergeCells(0);
  sync(a, b);
  second.destroy();
  await typeOn('2');
  expect(shown(first)).toBe('alpha\n\nbet12a');
  b.splitCell(0, [2]);
  sync(a, b);
  await settled();
  edit(a, { part: a.cells[1].id });
  await typeOn('3');
  expect(b.cells.map(({ source }) => source)).toEqual(['al', 'pha\n\nbet123a', 'gamma']);
});

it('is read-only while its cell is away', async () => {
  const notebook = open();
  const view = edit(notebook, { part: 'b' });
  const early = edit(notebook, { part: 'new' });
  notebook.deleteCell(1);
  await settled();
  expect([view.state.readOnly, early.state.readOnly, selectedRange(view)]).toEqual([
    true,
    true,
    null,
  ]);
  notebook.undo();
  notebook.addCell({ id: 'new', cell_type: 'raw', source: 'here' });
  await settled();
  type(view, '>');
  expect([view.state.readOnly, notebook.cells[1].source, shown(early)]).toEqual([
    false,
    '>beta',
    'here',
  ]);
});

it('follows a text of a defined type when its index changes', async () => {
  const schema = z.object({ cards: z.array(z.object({ title: sharedText() })) });
  const board = defineDocumentType({
    name: 'cards',
    version: 1,
    extensions: ['.cards'],
    schema,
  }).create();
  board.initialize({ cards: [{ title: 'one' }, { title: '' }, { title: 'three' }] });
  const view = edit(board, { part: '/cards/1/title' });
  board.delete(['cards', 0]);
  type(view, 'tw');
  board.move(['cards', 0], ['cards', 1]);
  type(view, 'o');
  expect(board.source.cards).toEqual([{ title: 'three' }, { title: 'two' }]);
  expect(selectedRange(view)).toEqual({ part: '/cards/1/title', start: 3, end: 3 });
  board.delete(['cards', 1]);
  board.push(['cards'], { title: 'other' });
  await settled();
  expect([shown(view), view.state.readOnly]).toEqual(['two', true]);
});

it('stays equal to a text that listeners edit while it is updating', async () => {
  const file = new YFile();
  file.initialize('');
  file.changed.connect(
    () =>
      file.source.endsWith('(') && file.updateSource(file.source.length, file.source.length, ')'),
  );
  const shouts = ViewPlugin.define(() => ({
    update: ({ state }) =>
      state.doc.toString() === '(()' && file.source === '(()' && file.updateSource(0, 0, '!'),
  }));
  const [view, other] = [
    edit(file, {}, [shouts]),
    edit(file, {}, [EditorState.changeFilter.of(() => false)]),
  ];
  type(view, '(');
  await settled();
  view.dispatch({ changes: { from: 0, insert: '(' } });
  await settled();
  file.updateSource(4, 4, '(');
  await settled();
  expect([file.source, shown(view), shown(other)]).toEqual(Array(3).fill('!(()()'));
});

it('highlights open threads, as they come, move to another cell and are resolved', async () => {
  const notebook = open();
  const notes = new YAnnotations(notebook, { source: 'urn:a' });
  const onComment = (target) => notes.add({ target, body: 'Why?' });
  const [a, b] = ['a', 'b'].map((part) => edit(notebook, { part, notes, onComment }));
  a.dispatch({ selection: { anchor: 1, head: 4 } });
  press(a, 'm', { altKey: true });
  notes.suggest({ target: { part: 'b', start: 0, end: 1 }, replacement: 'B' });
  notes.add({ target: { part: 'b' } });
  await settled();
  a.dispatch({
    changes: [
      { from: 1, insert: '<' },
      { from: 2, insert: '-' },
    ],
  });
  notebook.moveCell(0, 1);
  await settled();
  expect([textsOf(a, '.cm-thread'), textsOf(b, '.cm-suggestion')]).toEqual([['l-ph'], ['b']]);
  notes.all()[0].retarget({ part: 'b', start: 2, end: 4 });
  notes.all()[1].resolve();
  await settled();
  expect([textsOf(a, '.cm-thread'), textsOf(b, '.cm-thread')]).toEqual([[], ['ta']]);
});

it('shows a cursor that its peer set before a move, and nothing else of what a peer says', async () => {
  const [a, b] = [open(), open()];
  const views = ['a', 'b'].map((part) => edit(a, { part }));
  const announce = (state) => {
    b.awareness.setLocalState(state);
    applyAwarenessUpdate(a.awareness, encodeAwarenessUpdate(b.awareness, [b.ydoc.clientID]), null);
  };
  const at = b.sharedTexts.createPosition('a', 2);
  announce({
    user: { name: '<b>Me', color: 'red; position: fixed' },
    cursor: { anchor: at, head: at },
  });
  a.moveCell(0, 1);
  await settled();
  expect(views.map((view) => textsOf(view, '.cm-ySelectionInfo'))).toEqual([['<b>Me'], []]);
  expect(views[0].dom.innerHTML).not.toContain('fixed');
  for (const anchor of [
    7,
    {},
    { item: { client: 'x' } },
    { type: { client: a.lineage, clock: -1 } },
    { tname: 'made up' },
  ])
    announce({ user: 3, cursor: { anchor, head: anchor } });
  expect(textsOf(views[0], '.cm-ySelectionInfo')).toEqual([]);
  expect(a.ydoc.share.has('made up')).toBe(false);
});

it('refuses a model without texts, and a notebook without a part', () => {
  expect(() => sharedEditor(new YBlob())).toThrow(/^document: expected a model with shared texts/);
  expect(() => sharedEditor(open())).toThrow(/^part: required/);
  expect(() => sharedEditor(open(), { part: 0 as any })).toThrow(TypeError);
});

it.each(['ours', 'stock'])(
  'keeps every key, in editors that equal their cells, among movers that are %s',
  async (kind) => {
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const typists = [open(), open()];
      const mover = kind === 'stock' ? new Stock() : open();
      onTestFinished(() => mover.dispose());
      sync(...typists, mover);
      const views = typists.flatMap((notebook) =>
        ['a', 'b'].map((part) => ({ notebook, part, view: edit(notebook, { part }) })),
      );
      const typed: string[] = [];
      for (let step = 0; step < 30; step++) {
        const { view } = random.pick(views);
        typed.push(String.fromCharCode(0x4e00 + step));
        view.dispatch({
          changes: { from: random.int(view.state.doc.length + 1), insert: typed.at(-1) },
        });
        if (!random.int(4)) {
          send(random.pick(typists), mover);
          mover.moveCell(0, 1 + random.int(2));
          for (const typist of typists) send(mover, typist);
        }
        if (!random.int(3)) sync(...typists);
        if (random.int(2)) await Promise.resolve();
      }
      sync(...typists, mover);
      await settled();
      for (const { notebook, part, view } of views)
        expect(shown(view), `seed ${seed}`).toBe(notebook.getCellById(part)!.source);
      expect(
        [
          ...mover.cells
            .map(({ source }) => source)
            .join('')
            .replace(/[a-z]/g, ''),
        ].sort(),
        `seed ${seed}`,
      ).toEqual(typed);
    }
  },
);
