import { atomic, checkLayout, DefinitionError, sharedText, ValidationError } from '@ydocs/define';
import { send, updatesOf } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { z } from 'zod';
import { open, project, sample, typeOf } from './project.js';

describe('definition', () => {
  it.each([
    [z.object({ a: z.array(z.object({ when: z.date() })) }), 'at /a/*/when: date'],
    [z.object({ a: z.string().transform(Number) }), 'at /a: pipe'],
    [z.object({ a: z.coerce.number() }), 'at /a: coercion'],
    [z.object({ a: z.string().trim().optional() }), 'at /a: a check that rewrites'],
    [z.object({ a: atomic(z.object({ b: sharedText() })) }), 'at /a/b: sharedText'],
    [z.object({ a: z.tuple([z.number(), z.bigint()]) }), 'at /a/1: bigint'],
    [
      z.object({ a: z.union([z.object({}), z.object({ b: z.null() })]) }),
      'at /a: a union of objects',
    ],
    [z.object({ a: z.map(z.string(), z.string()) }), 'at /a: map'],
    [z.object({ version: z.string() }), 'at /version'],
    [z.array(z.string()), 'z.object() at the top'],
  ])('refuses an unsupported schema by path (%#)', (schema, message) => {
    expect(() => typeOf(schema)).toThrow(DefinitionError);
    expect(() => typeOf(schema)).toThrow(message);
  });

  it('keeps its marks through checks and descriptions', () => {
    const doc = typeOf(z.object({ a: sharedText().max(3).describe('A').optional() })).create();
    expect(doc.text(['a'])).toBeInstanceOf(Y.Text);
  });

  it('takes a schema that contains itself', () => {
    const node = z.object({
      label: sharedText(),
      get children() {
        return z.array(node).default([]);
      },
      get next() {
        return node.optional();
      },
    });
    const doc = typeOf(node).create();
    doc.initialize({ label: 'top', children: [{ label: 'a', next: { label: 'b' } }] });
    doc.updateText(['children', 0, 'next', 'label'], 1, 1, '!');
    doc.set(['next'], { label: 'n' });
    expect(doc.getSource()).toEqual({
      label: 'top',
      children: [{ label: 'a', children: [], next: { label: 'b!', children: [] } }],
      next: { label: 'n', children: [] },
    });
  });
});

it('takes unions that nest or contain themselves', () => {
  const expr: z.ZodType<any, any> = z.discriminatedUnion('op', [
    z.object({
      op: z.literal('not'),
      get of() {
        return expr;
      },
    }),
    z.discriminatedUnion('as', [
      z.object({ op: z.literal('leaf'), as: z.literal('text'), text: sharedText() }),
      z.object({ op: z.literal('leaf'), as: z.literal('count'), count: z.number().default(0) }),
    ]),
  ]);
  const type = typeOf(z.object({ expr, other: expr.optional() }));
  const doc = type.create();
  doc.initialize({ expr: { op: 'not', of: { op: 'leaf', as: 'text', text: 'a' } } });
  doc.updateText(['expr', 'of', 'text'], 1, 1, 'b');
  doc.set(['expr', 'of', 'as'], 'count');
  expect(doc.getSource()).toEqual({
    expr: { op: 'not', of: { op: 'leaf', as: 'count', count: 0, text: 'ab' } },
  });
  expect(checkLayout(doc.ydoc, type.layout).issues).toEqual([]);
});

describe('edits', () => {
  it('writes nothing until it is edited, and reads defaults', () => {
    const doc = project.create();
    expect(doc.getSource()).toEqual({
      title: '',
      size: 1,
      tasks: [],
      blocks: [],
      pages: {},
      grid: [],
    });
    expect(doc.ydoc.store.clients.size).toBe(0);
  });

  it('reads and writes nested places', () => {
    const doc = open();
    doc.set(['tasks', 1, 'done'], true);
    doc.set(['tasks', 1, 'point'], { x: 1 });
    doc.set(['tasks', 1, 'point', 'x'], 2);
    doc.push(['tasks', 1, 'labels'], 'b');
    doc.insert(['tasks', 1, 'labels'], 0, 'a');
    doc.set(['settings', 'theme'], 'dark');
    doc.set(['tasks', 1, 'review'], null);
    doc.delete(['tasks', 0]);
    expect(doc.get(['tasks', 0])).toEqual({
      id: 'b',
      title: 'beta',
      done: true,
      labels: ['a', 'b'],
      review: null,
      point: { x: 2, y: 0 },
    });
    expect(doc.get(['settings'])).toEqual({ theme: 'dark' });
    expect([doc.count(['tasks']), doc.get(['tasks', 9, 'title'])]).toEqual([2, undefined]);
    doc.delete(['tasks', 0, 'done']);
    doc.delete(['tasks', 0, 'labels']);
    doc.delete(['settings']);
    doc.delete(['settings', 'theme']);
    expect([
      doc.get(['tasks', 0, 'done']),
      doc.get(['tasks', 0, 'labels']),
      doc.get(['settings']),
    ]).toEqual([false, undefined, undefined]);
  });

  it('keeps no reference to a value, and holds only what peers can', () => {
    const [doc, peer] = [open(), project.create()];
    const extra = JSON.parse('{"list":[{"constructor":1}],"__proto__":1,"s":"\\ud800"}');
    doc.set(['extra'], extra);
    doc.set(['pages', 'constructor'], 'x');
    extra.list.push(2);
    (doc.get(['extra']) as any).list.push(3);
    send(doc, peer);
    expect(doc.get(['extra'])).toEqual({ list: [{ constructor: 1 }], s: '\ufffd' });
    expect(peer.getSource()).toEqual(doc.getSource());
    const list = typeOf(z.object({ items: z.array(z.json()) })).create();
    list.push(['items'], 1, { constructor: 2 }, null);
    expect(list.get(['items'])).toEqual([1, { constructor: 2 }, null]);
  });

  const rules = typeOf(
    z.object({
      name: sharedText().max(5),
      list: z.array(z.number()).min(1).max(2),
      span: z
        .object({ from: z.number(), to: z.number() })
        .refine((s) => s.from <= s.to, 'backwards'),
      strict: z.strictObject({ a: z.number().optional() }),
      codes: z.record(z.string().regex(/^[a-z]+$/), z.number()),
      sides: z.record(z.enum(['left']), z.number()),
      shape: z.discriminatedUnion('is', [
        z.object({ is: z.literal('dot') }),
        z.object({ is: z.literal('disc'), r: z.number() }),
      ]),
    }),
  );
  it.each<[string, (doc: any) => void]>([
    ['/name', (doc) => doc.updateText(['name'], 0, 0, 'long')],
    ['/name', (doc) => doc.delete(['name'])],
    ['/name', (doc) => doc.setSource({ ...doc.getSource(), list: [5], name: 1 })],
    ['/list', (doc) => doc.push(['list'], 2, 3)],
    ['/list', (doc) => doc.delete(['list', 0])],
    ['/list/1', (doc) => doc.push(['list'], 'x')],
    ['/list/0', (doc) => doc.set(['list', 0], NaN)],
    ['/span', (doc) => doc.set(['span', 'from'], 9)],
    ['/strict/b', (doc) => doc.set(['strict', 'b'], 1)],
    ['/codes/A', (doc) => doc.set(['codes', 'A'], 1)],
    ['/sides/left', (doc) => doc.delete(['sides', 'left'])],
    ['/sides/up', (doc) => doc.set(['sides', 'up'], 1)],
    ['/shape/r', (doc) => doc.set(['shape', 'is'], 'disc')],
  ])('refuses a fault at %s, and changes nothing (%#)', (path, edit) => {
    const doc = rules.create();
    doc.initialize({
      name: 'abc',
      list: [1],
      span: { from: 1, to: 2 },
      strict: {},
      codes: {},
      sides: { left: 1 },
      shape: { is: 'dot' },
    });
    let error: any;
    const updates = updatesOf(doc, () => {
      try {
        edit(doc);
      } catch (thrown) {
        error = thrown;
      }
    });
    expect(error).toBeInstanceOf(ValidationError);
    expect(error.issues[0].path).toBe(path);
    expect(updates).toEqual([]);
  });

  it('refuses bad arguments', () => {
    const doc: any = open();
    const updates = updatesOf(doc, () => {
      expect(() => doc.set(['tasks', 7, 'done'], true)).toThrow(/\/tasks: index 7 is out of range/);
      expect(() => doc.delete(['tasks', -1])).toThrow(RangeError);
      expect(() => doc.insert(['tasks'], 4, sample().tasks[0])).toThrow(RangeError);
      expect(() => doc.updateText(['title'], 0, 99)).toThrow(RangeError);
      expect(() => doc.text(['size'])).toThrow('/size: there is no shared text');
      expect(() => doc.set('title', 'x')).toThrow(TypeError);
      expect(() => doc.set(['pages', '__proto__'], 'x')).toThrow(TypeError);
      expect(() => doc.set(['ydocs:has:title'], 1)).toThrow('reserved');
      expect(() => doc.set(['extra'], new Date())).toThrow('/extra: expected a JSON value');
      expect(() => doc.push(['title'], 'x')).toThrow('/title: expected an array');
      expect(() => doc.setSource(undefined)).toThrow();
    });
    expect(updates).toEqual([]);
  });

  it('stays readable and editable after a peer breaks the schema', () => {
    const [doc, peer] = [open(), new Y.Doc()];
    send(doc, peer);
    peer.getMap('content').set('size', 'big');
    peer.getArray<any>('content/tasks').get(0).set('title', 5);
    peer.getArray('content/tasks').push([{ id: 'p', title: 'plain' }, 7]);
    send(peer, doc);
    const paths = () => doc.validate().issues.map(({ path }) => path);
    expect(paths()).toEqual(['/size', '/tasks/0/title', '/tasks/4']);
    expect(doc.get(['tasks', 3])).toEqual({ id: 'p', title: 'plain', done: false });
    doc.set(['tasks', 3, 'done'], true);
    doc.setSource({ ...doc.getSource(), title: 'Still editable' });
    expect(() => doc.set(['size'], 'bigger' as any)).toThrow(ValidationError);
    doc.set(['size'], 2);
    doc.set(['tasks', 0, 'title'], 'mended');
    doc.delete(['tasks', 4]);
    expect(paths()).toEqual([]);
    expect(doc.text(['tasks', 0, 'title']).toString()).toBe('mended');
  });

  it('makes setSource minimal, and keeps the texts of items', () => {
    const doc = open();
    doc.set(['title'], 'line\n'.repeat(200_000));
    const texts = [doc.text(['tasks', 1, 'title']), doc.text(['blocks', 1, 'body'])];
    expect(updatesOf(doc, () => doc.setSource(doc.getSource()))).toEqual([]);
    const [update] = updatesOf(doc, () =>
      doc.setSource({ ...doc.getSource(), title: `${doc.get(['title'])}!` }),
    );
    expect(update.length).toBeLessThan(100);
    doc.setSource({
      title: '',
      tasks: [
        { id: 'n', title: 'new' },
        { id: 'm', title: 'more' },
        { id: 'b', title: 'beta 2' },
      ],
      blocks: [{ kind: 'quote', body: 'Other things entirely!', by: 'Reviewer' }],
    });
    expect(doc.text(['tasks', 2, 'title'])).toBe(texts[0]);
    expect(doc.text(['blocks', 0, 'body'])).toBe(texts[1]);
  });
});

describe('signals, undo and dirty', () => {
  const edits = (doc: ReturnType<typeof open>) => {
    doc.set(['tasks', 2, 'done'], true);
    doc.text(['tasks', 2, 'title']).insert(1, '!');
    doc.insert(['tasks'], 1, { id: 'n', title: 'new' });
    doc.delete(['pages', 'home']);
  };
  const expected = [
    [{ type: 'value', path: ['tasks', 2, 'done'] }],
    [{ type: 'text', path: ['tasks', 2, 'title'], delta: [{ retain: 1 }, { insert: '!' }] }],
    [{ type: 'items', path: ['tasks'], delta: [{ retain: 1 }, { insert: 1 }] }],
    [{ type: 'value', path: ['pages', 'home'] }],
  ];

  it('reports local and remote changes alike, until it is disposed', () => {
    const [doc, peer] = [open(), open()];
    doc.ydoc.on('update', (update) => Y.applyUpdate(peer.ydoc, update));
    const logs = [doc, peer].map((model) => {
      const log: unknown[] = [];
      model.changed.connect((_, { contentChanges }) => contentChanges && log.push(contentChanges));
      return log;
    });
    edits(doc);
    peer.dispose();
    expect(logs).toEqual([expected, expected]);
    doc.transact(() => edits(doc));
    expect(logs.map((log) => log.length)).toEqual([5, 4]);
  });

  it('undoes its own edits, those of a binding among them', () => {
    const [doc, peer] = [open(), open()];
    expect([doc.dirty, doc.canUndo()]).toEqual([false, false]);
    edits(doc);
    expect(doc.dirty).toBe(true);
    peer.updateText(['title'], 4, 4, ' B');
    send(peer, doc);
    const edited = doc.getSource();
    while (doc.undo());
    expect(doc.getSource()).toEqual(peer.getSource());
    while (doc.redo());
    expect(doc.getSource()).toEqual(edited);
  });

  it('follows a position as indexes shift', () => {
    const doc = open();
    const texts = doc.sharedTexts;
    doc.set(['pages', 'a/b'], '');
    expect(texts.parts()).toEqual([
      '/title',
      '/tasks/0/title',
      '/tasks/1/title',
      '/tasks/2/title',
      '/blocks/0/body',
      '/blocks/1/body',
      '/pages/a~1b',
      '/pages/home',
    ]);
    for (const part of texts.parts()) expect(texts.get(part)).toBeInstanceOf(Y.Text);
    const position = texts.createPosition!('/tasks/1/title', 2);
    doc.insert(['tasks'], 0, ...Array.from({ length: 30 }, (_, i) => ({ id: `${i}`, title: '' })));
    expect(texts.resolvePosition!(position)).toEqual({ part: '/tasks/31/title', index: 2 });
    doc.undoManager.stopCapturing();
    doc.delete(['tasks', 31]);
    expect(texts.resolvePosition!(position)).toBeNull();
    doc.undo();
    expect(texts.resolvePosition!(position)).toEqual({ part: '/tasks/31/title', index: 2 });
  });
});
