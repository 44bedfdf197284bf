// The rule for a defined type: a tree whose nodes are moved, removed and typed in.
import { checkLayout } from '@ydocs/define';
import { Random, send, updatesOf, weighted } from '@ydocs/test-helpers';
import { expect } from 'vitest';
import * as Y from 'yjs';
import { outline, sketch } from '../../../../define/test/outline.js';
import { Marks } from '../simulation/operations.js';
import { Room, type Node, type Topology } from './room.js';
import { disturb } from './simulate.js';

type Path = (string | number)[];

const pathsIn = (nodes: any[], path: Path = ['nodes']): Path[] =>
  nodes.flatMap((node, i) => [[...path, i], ...pathsIn(node.nodes, [...path, i, 'nodes'])]);

/** Every character, node's name and tag occurs once, so each can be followed. */
const marksIn = (value: unknown): string[] => JSON.stringify(value).match(/[^\0-\xff]/gu) ?? [];
const shownBy = ({ notebook }: Node) => marksIn(notebook.getSource());
const strandedAt = ({ notebook }: Node) => notebook.stranded.map(({ id, text }: any) => [id, text]);
const heldBy = (node: Node) => [...shownBy(node), ...marksIn(strandedAt(node))];

interface Context {
  model: any;
  random: Random;
  marks: Marks;
  /** Some node's. */
  path: Path;
}

const newNode = (marks: Marks) => ({
  name: marks.next(),
  text: marks.next(2),
  tags: [marks.next()],
});

function splice({ model, random, marks }: Context, path: Path, removed: number) {
  const characters = [...model.get(path)];
  const at = random.int(characters.length + 1);
  const [start, end] = [at, at + removed].map(
    (index) => characters.slice(0, index).join('').length,
  );
  model.updateText(path, start, end, marks.next(1 + random.int(2)));
}

/** Somewhere in the list of the top, or of a node that is not inside the one at `path`. */
function anyPlace({ model, random, path }: Context): Path {
  const others = pathsIn(model.get(['nodes'])).filter(
    (other) => !`${other},`.startsWith(`${path},`),
  );
  const list = [...random.pick([[], ...others]), 'nodes'];
  const isSame = `${list}` === `${path.slice(0, -1)}`;
  return [...list, random.int(model.count(list) + (isSame ? 0 : 1))];
}

function regroup({ model, random, marks }: Context) {
  const [first, ...rest] = model.get(['nodes']);
  const grouped = [...rest.toReversed(), { ...newNode(marks), nodes: [first] }];
  model.set(
    ['nodes'],
    random.oneIn(2) ? grouped : [...rest, ...first.nodes, { ...first, nodes: [] }],
  );
}

function moveTag({ model, random, path }: Context) {
  const to = [...random.pick(pathsIn(model.get(['nodes']))), 'tags', 0];
  if (model.count([...path, 'tags'])) model.move([...path, 'tags', 0], to);
}

function note(context: Context) {
  const path = ['notes', `k${context.random.int(2)}`];
  if (context.model.get(path) === undefined) context.model.set(path, context.marks.next());
  else splice(context, path, 0);
}

/** Each operation with its weight, and whether it may take something away. */
const operations: Record<string, [number, (context: Context) => unknown, boolean?]> = {
  type: [8, (c) => splice(c, [...c.path, 'text'], 0)],
  replace: [2, (c) => splice(c, [...c.path, 'text'], 2), true],
  set: [1, (c) => c.model.set([...c.path, 'size'], c.random.int(99))],
  tag: [1, (c) => c.model.push([...c.path, 'tags'], c.marks.next())],
  moveTag: [1, moveTag],
  move: [8, (c) => c.model.move(c.path, anyPlace(c))],
  regroup: [1, regroup],
  add: [2, (c) => c.model.push([...c.path, 'nodes'], newNode(c.marks))],
  remove: [2, (c) => c.model.delete(c.path), true],
  note: [2, note],
  removeNote: [1, (c) => c.model.delete(['notes', 'k0']), true],
  undo: [2, (c) => c.model.undo(), true],
  redo: [1, (c) => c.model.redo(), true],
  restore: [1, (c) => c.random.pick<any>(c.model.stranded)?.restore()],
  dismiss: [1, (c) => c.random.pick<any>(c.model.stranded)?.dismiss(), true],
};

/** With `isGentle`, nobody removes or undoes anything, so nothing may be stranded or be there twice. */
export function simulateTree(
  seed: number,
  topology: Topology,
  isGentle: boolean,
  story: string[] = [],
  steps = Array.from({ length: 30 }, (_, i) => i),
) {
  const names = weighted(
    Object.entries(operations).map(([name, [weight, , takes]]) => [
      name,
      takes && isGentle ? 0 : weight,
    ]),
  );
  const random = new Random(seed);
  const marks = new Marks();
  const loader = outline.create();
  loader.initialize({
    nodes: [{ ...newNode(marks), nodes: [newNode(marks)] }, newNode(marks), newNode(marks)],
  });
  const first = Y.encodeStateAsUpdate(loader.ydoc);
  const held = new Map<Node, Set<string>>();
  const removed = new Set<string>();
  /** What undo has written anew. If two people delete it at once and both undo that, it is there twice. */
  const rewritten = new Set<string>();
  const look = (node: Node, what: string) => {
    if (!node.notebook) return;
    held.set(node, new Set([...(held.get(node) ?? []), ...heldBy(node)]));
    const { nodes, notes } = node.notebook.getSource();
    story.push(`${node.name} ${what}: ${JSON.stringify([sketch(nodes), notes, strandedAt(node)])}`);
  };
  const create = (ydoc: Y.Doc) => outline.create({ ydoc });
  const room = new Room(
    topology,
    random,
    { received: (node) => look(node, '  receives') },
    first,
    create,
  );
  for (let count = 2 + random.int(3); count > 0; count--) room.join('ydocs', first);
  room.drain();

  const pace = 1 + random.int(12);
  for (const step of steps) {
    random.reseed(seed * 1000 + step);
    const node = random.pick(room.people);
    const model = node.notebook;
    const path = random.pick(pathsIn(model.get(['nodes'])));
    const name = path ? random.pick(names) : 'add';
    const before = heldBy(node);
    model.undoManager.captureTimeout = random.oneIn(4) ? Infinity : 0;
    operations[name][1]({ model, random, marks, path: path ?? [] });
    look(node, name);
    const after = heldBy(node);
    const count = (all: string[], mark: string) => all.filter((other) => other === mark).length;
    // Someone who sees a double, and deletes one of the two, has deleted it.
    const fewer = before.filter((mark) => count(after, mark) < count(before, mark));
    if (operations[name][2]) for (const mark of fewer) removed.add(mark);
    const gone = fewer.filter((mark) => !after.includes(mark) && !removed.has(mark));
    expect(gone, `removed by ${name}`).toEqual([]);
    if (name.endsWith('do'))
      for (const mark of after) if (!before.includes(mark)) rewritten.add(mark);
    // Whoever writes back a list in which they see a double has asked for both.
    if (name === 'regroup')
      for (const mark of before) if (count(before, mark) > 1) rewritten.add(mark);
    if (random.oneIn(3)) story.push(disturb(room, random, (leaver) => held.delete(leaver), first));
    for (let n = random.int(pace * room.people.length); n > 0; n--) room.deliver();
  }
  room.drain();

  const [judge] = room.people;
  look(judge, 'ends');
  const late = { notebook: outline.create() } as Node;
  expect(updatesOf(late.notebook, () => send(judge.doc, late.notebook))).toHaveLength(1);
  for (const node of [...room.nodes.filter(({ notebook }) => notebook), late]) {
    expect(node.notebook.getSource()).toEqual(judge.notebook.getSource());
    expect(strandedAt(node)).toEqual(strandedAt(judge));
  }
  expect(judge.notebook.validate().issues).toEqual([]);
  expect(checkLayout(judge.doc, outline.layout).issues).toEqual([]);
  const shown = shownBy(judge);
  const kept = heldBy(judge);
  const owed = [...new Set([...held.values()].flatMap((set) => [...set]))].filter(
    (mark) => !removed.has(mark),
  );
  return {
    owed: owed.length,
    lost: owed.filter((mark) => !kept.includes(mark)),
    doubled: shown.filter((mark, i) => shown.indexOf(mark) < i && !rewritten.has(mark)),
    stranded: kept.length - shown.length,
    needless: isGentle ? kept.slice(shown.length) : [],
  };
}
