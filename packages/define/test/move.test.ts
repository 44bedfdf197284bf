import { YAnnotations } from '@ydocs/annotations';
import { atomic, checkLayout, sharedText, ValidationError } from '@ydocs/define';
import { send, sync, updatesOf } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { z } from 'zod';
import { outline, sketch } from './outline.js';
import { typeOf } from './project.js';

const node = (name: string, ...nodes: object[]): any => ({ name, text: '', nodes });
const first = { nodes: [node('a', node('x')), node('b'), node('c')] };
const shown = (model: any) => sketch(model.get(['nodes']));
const stranded = (model: any) => model.stranded.map(({ text }: any) => text);
const write = (model: any, path: unknown[], text: string) => {
  const shared = model.text([...path, 'text']);
  shared.insert(shared.length, text);
};

function open(type: any = outline, content: object = first): any {
  const model = type.create();
  model.initialize(content);
  model.undoManager.captureTimeout = 0;
  return model;
}

function reloaded(model: any): any {
  const ydoc = new Y.Doc();
  send(model, ydoc);
  return outline.create({ ydoc });
}

/** Runs concurrent edits for each order of the client ids and of arrival, and gives each result. */
function race(edit: (a: any, b: any) => void, make = open): any[] {
  return [0, 1, 2, 3].map((round) => {
    const models = [make(), make()];
    models.forEach((model, i) => (model.ydoc.clientID = 1 + (i ^ (round & 1))));
    edit(models[0], models[1]);
    if (round > 1) models.reverse();
    sync(models[0], models[1]);
    expect(models[0].getSource()).toEqual(models[1].getSource());
    expect(stranded(models[0])).toEqual(stranded(models[1]));
    return models[0];
  });
}

describe('move', () => {
  it.each([
    [['nodes', 0], ['nodes', 2], 'b c a(x)'],
    [['nodes', 2], ['nodes', 0], 'c a(x) b'],
    [['nodes', 0], ['nodes', 1, 'nodes', 0], 'b(a(x)) c'],
    [['nodes', 0, 'nodes', 0], ['nodes', 3], 'a b c x'],
  ])('takes %j to %j, and is undone and redone', (from, to, result) => {
    const model = open();
    model.move(from, to);
    expect([shown(model), model.dirty]).toEqual([result, true]);
    expect(checkLayout(model.ydoc, outline.layout).issues).toEqual([]);
    model.undo();
    expect(shown(model)).toBe('a(x) b c');
    model.redo();
    expect(shown(model)).toBe(result);
  });

  it('is reported as items that went and came', () => {
    const model = open();
    const seen: unknown[] = [];
    model.changed.connect((_, { contentChanges = [] }) => seen.push(...contentChanges));
    model.move(['nodes', 0], ['nodes', 1]);
    const delta = [{ delete: 1 }, { retain: 1 }, { insert: 1 }];
    expect(seen).toEqual([{ type: 'items', path: ['nodes'], delta }]);
  });

  const lists = typeOf(
    z.object({
      one: z.array(z.object({ text: sharedText() })).min(1),
      other: z.array(z.object({ text: z.string(), done: z.boolean().default(false) })).max(1),
      later: z.array(z.object({ text: sharedText() })).optional(),
      numbers: z.array(z.number()).refine(([head]) => head === 1),
      whole: atomic(z.array(z.number())),
    }),
  );
  const content = {
    one: [{ text: 'a' }, { text: 'b' }],
    other: [],
    numbers: [1, 2],
    whole: [3, 4],
  };

  it('reaches arrays of another schema, unset ones, and those that are stored whole', () => {
    const model = open(lists, content);
    model.move(['one', 0], ['other', 0]);
    model.move(['whole', 0], ['whole', 1]);
    model.move(['numbers', 1], ['whole', 0]);
    model.push(['one'], { text: 'c' });
    model.move(['one', 0], ['later', 0]);
    expect(model.getSource()).toEqual({
      one: [{ text: 'c' }],
      other: [{ text: 'a', done: false }],
      later: [{ text: 'b' }],
      numbers: [1],
      whole: [2, 4, 3],
    });
    expect(checkLayout(model.ydoc, lists.layout).issues).toEqual([]);
    while (model.undo());
    expect(model.getSource()).toEqual(content);
  });

  it('refuses what cannot be done, and changes nothing', () => {
    const tree = open();
    const model = open(lists, { ...content, one: [{ text: 'a' }] });
    const updates = updatesOf([tree, model], () => {
      expect(() => tree.move(['nodes', 3], ['nodes', 0])).toThrow(
        '/nodes: index 3 is out of range',
      );
      expect(() => tree.move(['nodes', 0], ['nodes', 3])).toThrow(RangeError);
      expect(() => tree.move(['nodes', 0], ['nodes', 0, 'nodes', 0])).toThrow('into itself');
      expect(() => tree.move(['nodes', 0, 'text'], ['nodes', 1])).toThrow(
        '/nodes/0: expected an array',
      );
      expect(() => tree.move([], ['nodes', 1])).toThrow(TypeError);
      expect(() => model.move(['one', 0], ['other', 0])).toThrow('/one: must have at least 1');
      expect(() => model.move(['numbers', 1], ['one', 0])).toThrow(ValidationError);
      expect(() => model.move(['numbers', 0], ['numbers', 1])).toThrow(ValidationError);
      tree.move(['nodes', 1], ['nodes', 1]);
    });
    expect(updates).toEqual([]);
  });
});

const reordered = (model: any) => {
  const [a, b, c] = model.get(['nodes']);
  return [c, b, a];
};

describe.each<[string, (model: any) => void, string]>([
  ['move', (m) => m.move(['nodes', 0], ['nodes', 2]), 'b c a:1(x:2 y)'],
  [
    'move to another array',
    (m) => m.move(['nodes', 0], ['nodes', 1, 'nodes', 0]),
    'b(a:1(x:2 y)) c',
  ],
  ['set', (m) => m.set(['nodes'], reordered(m)), 'c b a:1(x:2 y)'],
  [
    'setSource',
    (m) => m.setSource({ nodes: [node('new', m.get(['nodes', 0]))] }),
    'new(a:1(x:2 y))',
  ],
  ['merge', (m) => m.merge(m.getSource(), { nodes: reordered(m) }), 'c b a:1(x:2 y)'],
])('while an item is reordered by %s', (_, reorder, result) => {
  const edit = (model: any) => {
    write(model, ['nodes', 0], '1');
    write(model, ['nodes', 0, 'nodes', 0], '2');
    model.push(['nodes', 0, 'nodes'], node('y'));
    model.set(['nodes', 0, 'size'], 7);
  };

  it('edits at every depth follow it', () => {
    for (const model of race((a, b) => [reorder(a), edit(b)])) {
      expect([shown(model), stranded(model)]).toEqual([result, []]);
      expect(JSON.stringify(model.getSource())).toContain('"text":"1","size":7');
    }
  });

  it('they do so when their author reloads, or leaves before hearing of it', () => {
    const [mover, typist] = [open(), open()];
    edit(typist);
    reorder(mover);
    const returned = reloaded(typist);
    send(mover, returned);
    send(typist, mover);
    expect([shown(mover), shown(returned)]).toEqual([result, result]);
    sync(mover, returned);
    expect(shown(mover)).toBe(result);
  });

  it('a thread follows it on every replica', () => {
    const content = structuredClone(first);
    content.nodes[0].nodes[0].text = 'same same';
    const [mover, reader] = [open(outline, content), open(outline, content)];
    const position = reader.sharedTexts.createPosition('/nodes/0/nodes/0/text', 5);
    const notes = new YAnnotations(reader, { source: 'file:///plan.outline' });
    const note = notes.add({ target: { part: '/nodes/0/nodes/0/text', start: 5, end: 9 } });
    reorder(mover);
    sync(mover, reader);
    const part = mover.sharedTexts.parts().find((part) => mover.sharedTexts.get(part).length);
    for (const model of [mover, reader, reloaded(mover)])
      expect(model.sharedTexts.resolvePosition(position)).toEqual({ part, index: 5 });
    expect(note.range).toEqual({ part, start: 5, end: 9 });
  });
});

describe('at the same time', () => {
  const moveA = (model: any) => model.move(['nodes', 0], ['nodes', 2]);

  it.each<[string, (a: any, b: any) => unknown, string[]]>([
    [
      'two moves leave one item, with the edits of both',
      (a, b) => {
        moveA(a);
        write(a, ['nodes', 2], '1');
        b.move(['nodes', 0], ['nodes', 1]);
        write(b, ['nodes', 1, 'nodes', 0], '2');
      },
      ['b c a:1(x:2)', 'b a:1(x:2) c'],
    ],
    [
      'an item that is moved out does not come back with its moved parent',
      (a, b) => {
        a.move(['nodes', 0, 'nodes', 0], ['nodes', 1, 'nodes', 0]);
        moveA(b);
        write(b, ['nodes', 2, 'nodes', 0], '!');
      },
      ['b(x:!) c a'],
    ],
    [
      'an item that is moved in follows its new parent',
      (a, b) => [a.move(['nodes', 1], ['nodes', 0, 'nodes', 1]), moveA(b)],
      ['c a(x b)'],
    ],
    [
      'crossed moves make no cycle and lose no node',
      (a, b) => {
        a.move(['nodes', 0], ['nodes', 1, 'nodes', 0]);
        b.move(['nodes', 1], ['nodes', 0, 'nodes', 0]);
      },
      ['a(b x) c', 'b(a(x)) c', 'a(x) b c'],
    ],
    [
      'a move into an item that is removed is taken back',
      (a, b) => [a.move(['nodes', 0], ['nodes', 1, 'nodes', 0]), b.delete(['nodes', 1])],
      ['a(x) c'],
    ],
    [
      'an item that is moved and removed stays',
      (a, b) => [moveA(a), b.delete(['nodes', 0])],
      ['b c a(x)'],
    ],
    [
      'a removal inside a moved item holds',
      (a, b) => [moveA(a), b.delete(['nodes', 0, 'nodes', 0])],
      ['b c a'],
    ],
  ])('%s', (_, edit, results) => {
    for (const model of race(edit))
      expect([shown(model), stranded(model)]).toEqual([expect.toBeOneOf(results), []]);
  });

  const numbers = () => open(typeOf(z.object({ list: z.array(z.number()) })), { list: [1, 2] });

  it.each<[string, (a: any, b: any) => unknown, number[][]]>([
    [
      'set one index',
      (a, b) => [a.set(['list', 0], 10), b.set(['list', 0], 30)],
      [
        [10, 2],
        [30, 2],
      ],
    ],
    [
      'set the list',
      (a, b) => [a.set(['list'], [10, 2]), b.set(['list'], [30, 2])],
      [
        [10, 2],
        [30, 2],
      ],
    ],
    ['move one', (a, b) => [a, b].map((model) => model.move(['list', 0], ['list', 1])), [[2, 1]]],
    [
      'move and set one',
      (a, b) => [a.move(['list', 0], ['list', 1]), b.set(['list', 0], 30)],
      [[2, 30]],
    ],
  ])('two who %s of plain items keep its length', (_, edit, results) => {
    for (const model of race(edit, numbers)) expect(results).toContainEqual(model.get(['list']));
  });
});

describe('edits in a removed item', () => {
  const strand = (a: any, b: any) => {
    a.delete(['nodes', 0]);
    write(b, ['nodes', 0, 'nodes', 0], 'typed');
    b.set(['nodes', 0, 'size'], 7);
  };

  it('are stranded on every replica, through reloads, until they are restored', () => {
    for (const model of race(strand)) {
      const peer = reloaded(model);
      let signals = 0;
      model.strandedChanged.connect(() => signals++);
      expect([shown(peer), stranded(peer)]).toEqual(['b c', ['typed\nsize: 7']]);
      peer.stranded[0].restore();
      sync(model, peer);
      expect([shown(model), model.get(['nodes', 0, 'size'])]).toEqual(['a(x:typed) b c', 7]);
      expect([stranded(model), stranded(peer), signals]).toEqual([[], [], 1]);
    }
  });

  it('can be dismissed', () => {
    for (const model of race(strand)) {
      model.stranded[0].dismiss();
      expect([shown(model), stranded(model), stranded(reloaded(model))]).toEqual(['b c', [], []]);
    }
  });

  it('go back into it when the removal is undone', () => {
    const [a, b] = [open(), open()];
    strand(a, b);
    sync(a, b);
    a.undo();
    sync(a, b);
    expect([shown(b), stranded(b)]).toEqual(['a(x:typed) b c', []]);
  });

  it('are not listed if the one who removed it had seen them', () => {
    for (const model of race((a, b) => [
      write(b, ['nodes', 0], 'seen'),
      send(b, a),
      a.delete(['nodes', 0]),
    ]))
      expect(stranded(model)).toEqual([]);
  });

  it("include those under a record's key", () => {
    const make = () => open(outline, { notes: { k: 'old' } });
    for (const model of race(
      (a, b) => [a.delete(['notes', 'k']), b.updateText(['notes', 'k'], 3, 3, '!')],
      make,
    )) {
      expect(stranded(model)).toEqual(['!']);
      model.stranded[0].restore();
      expect([model.get(['notes']), stranded(model)]).toEqual([{ k: 'old!' }, []]);
    }
  });
});

it('keeps what someone put under a new key, even if they leave before the two entries meet', () => {
  for (const client of [1, 3]) {
    const [stays, leaves] = [open(), open()];
    [stays.ydoc.clientID, leaves.ydoc.clientID] = [2, client];
    stays.set(['notes', 'k'], 'a');
    leaves.set(['notes', 'k'], 'b');
    send(leaves, stays);
    expect(['ab', 'ba']).toContain(stays.get(['notes', 'k']));
  }
});

describe('undo', () => {
  it('finds typing, values and removals in an item that a peer has moved', () => {
    const [mine, peer] = [open(), open()];
    write(mine, ['nodes', 0], 'abc');
    mine.updateText(['nodes', 0, 'text'], 1, 2);
    mine.set(['nodes', 0, 'size'], 7);
    mine.delete(['nodes', 0, 'nodes', 0]);
    send(mine, peer);
    peer.move(['nodes', 0], ['nodes', 2]);
    send(peer, mine);
    const states = [0, 1, 2, 3].map(
      () => mine.undo() && `${shown(mine)} ${mine.get(['nodes', 2, 'size'])}`,
    );
    expect(states).toEqual(['b c a:ac(x) 7', 'b c a:ac(x) 0', 'b c a:abc(x) 0', 'b c a(x) 0']);
  });

  it('moves an item back with what a peer has typed since, and keeps an added one that a peer wrote in', () => {
    const [mine, peer] = [open(), open()];
    mine.push(['nodes'], node('d'));
    mine.move(['nodes', 0], ['nodes', 2]);
    send(mine, peer);
    write(peer, ['nodes', 2], '1');
    write(peer, ['nodes', 3], '2');
    send(peer, mine);
    while (mine.undo());
    expect(shown(mine)).toBe('a:1(x) b c d:2');
  });

  const rules = typeOf(
    z.object({
      list: z.array(z.number()).min(1),
      span: z.object({ from: z.number(), to: z.number() }).refine(({ from, to }) => from <= to),
      shape: z.discriminatedUnion('is', [
        z.strictObject({ is: z.literal('disc'), r: z.number() }),
        z.strictObject({ is: z.literal('box'), r: z.string() }),
      ]),
    }),
  );
  it.each<[string, (model: any) => void, (model: any) => void]>([
    ['a length', (m) => m.push(['list'], 2), (m) => m.delete(['list', 0])],
    ['a refinement', (m) => m.set(['span', 'to'], 9), (m) => m.set(['span', 'from'], 5)],
    [
      'a variant',
      (m) => m.set(['shape'], { is: 'box', r: 'a' }),
      (m) => m.set(['shape', 'r'], 'b'),
    ],
  ])('passes over a step that would break %s', (_, mineEdit, peerEdit) => {
    const content = { list: [1], span: { from: 1, to: 2 }, shape: { is: 'disc', r: 1 } };
    const [mine, peer] = [open(rules, content), open(rules, content)];
    mineEdit(mine);
    send(mine, peer);
    peerEdit(peer);
    send(peer, mine);
    const before = mine.getSource();
    expect([mine.undo(), mine.canRedo()]).toEqual([false, false]);
    sync(mine, peer);
    expect([mine.getSource(), peer.getSource()]).toEqual([before, before]);
  });
});
