import { YNotebook } from '@ydocs/notebook';
import { validateNotebook } from '@ydocs/schema';
import { Random, send, updatesOf, weighted } from '@ydocs/test-helpers';
import { expect } from 'vitest';
import * as Y from 'yjs';
import { Marks } from '../simulation/operations.js';
import { operations } from './operations.js';
import { Oracle, type Verdict } from './oracle.js';
import { Room, type Node, type Topology } from './room.js';

/** What people do in a run. */
export interface Habits {
  /** Each operation's name, as often as its weight. */
  operations: string[];
  /** Each step has its own seed, so that a failing run can be cut down by leaving steps out. */
  steps: number[];
  /** One step in so many is followed by a disturbance. */
  calm: number;
  cells(marks: Marks, random: Random): any[];
}

const upTo = (length: number) => Array.from({ length }, (_, i) => i);

export const varied: Habits = {
  operations: weighted(Object.entries(operations).map(([name, [weight]]) => [name, weight])),
  steps: upTo(30),
  calm: 3,
  cells: (marks, random) => upTo(1 + random.int(3)).map(() => marks.cell()),
};

/** With no deletions, the same cells collect long histories of moves and replays. */
export const moving: Habits = {
  operations: [...Array<string>(5).fill('type'), 'move'],
  steps: upTo(80),
  calm: 8,
  cells: (marks) => ['alpha', 'beta', 'gamma'].map((source) => ({ ...marks.cell('raw'), source })),
};

/** Most reshapes are taken back, often while others are changing the same cells. */
export const undoing: Habits = {
  ...varied,
  operations: weighted(
    Object.entries({ type: 4, move: 2, retype: 2, split: 3, merge: 2, undo: 6, redo: 2 }),
  ),
  calm: 6,
};

const sourcesOf = ({ notebook }: Pick<Node, 'notebook'>) =>
  notebook.cells.map((cell: any) => cell.getSource());
const strandedOf = ({ notebook }: Pick<Node, 'notebook'>) =>
  notebook.stranded.map(({ id, text }: any) => [id, text]);

/** Something happens to a connection or a page. */
export function disturb(
  room: Room,
  random: Random,
  forget: (leaver: Node) => void,
  first: Uint8Array,
): string {
  const node = random.pick(room.people);
  const roll = random.int(16);
  if (roll < 4) room.disconnect(node);
  else if (roll < 12) room.connect(node);
  else if (roll < 14) room.reload(node);
  else if (roll < 15 && room.hub) room.reload(room.hub);
  else if (node !== room.people[0]) {
    room.leave(node);
    forget(node);
    room.connect(room.join(node.kind, first));
  }
  return `${node.name} ${['disconnects', 'connects', 'connects', 'reloads or leaves'][roll >> 2]} (${roll})`;
}

/**
 * What some of the people have in place of today's ydocs: @jupyter/ydoc, with which they only move and
 * retype cells or also split and merge them, or the first release, with which they only move them.
 */
export type Stock = 'none' | 'movers' | 'splitters' | 'released';

const leftOut = {
  none: [],
  movers: ['split', 'merge'],
  splitters: [],
  released: ['split', 'merge', 'retype'],
};

/** One seeded run of 2 to 4 people. It tells what happens, step by step, in `story`. */
export function simulate(
  seed: number,
  topology: Topology,
  stock: Stock,
  story: string[] = [],
  habits = varied,
): Verdict {
  const random = new Random(seed);
  const marks = new Marks();
  const loader = new YNotebook();
  const cells = habits.cells(marks, random);
  loader.initialize({ nbformat: 4, nbformat_minor: 5, metadata: {}, cells });
  const oracle = new Oracle(sourcesOf({ notebook: loader }).join());
  const first = Y.encodeStateAsUpdate(loader.ydoc);
  const tell = (node: Node, what: string) =>
    node.notebook &&
    story.push(
      `${node.name} ${what}: ${JSON.stringify([sourcesOf(node), node.notebook.stranded])}`,
    );
  const received = (node: Node, update: Uint8Array) => {
    oracle.look(node, node === room.hub ? update : undefined);
    if (process.env.YDOCS_STORY) tell(node, '  receives');
  };
  const room: Room = new Room(topology, random, { received }, first);
  const other = stock === 'released' ? stock : 'stock';
  for (let i = 0, count = 2 + random.int(3); i < count; i++) {
    room.join(stock !== 'none' && i > 0 && (i === 1 || random.oneIn(2)) ? other : 'ydocs', first);
  }
  room.drain();

  const pace = 1 + random.int(12);
  for (const step of habits.steps) {
    random.reseed(seed * 1000 + step);
    const node = random.pick(room.people);
    const { notebook } = node;
    const cell = random.pick(notebook.cells);
    let name = cell ? random.pick(habits.operations) : 'insert';
    if (node.kind !== 'ydocs' && leftOut[stock].includes(name)) name = 'move';
    notebook.undoManager.captureTimeout = random.oneIn(4) ? Infinity : 0;
    oracle.watch(node, name, () => operations[name][1]({ notebook, cell, random, marks }));
    tell(node, name);
    if (random.oneIn(habits.calm))
      story.push(disturb(room, random, (leaver) => oracle.forget(leaver), first));
    for (let n = random.int(pace * room.people.length); n > 0; n--) room.deliver();
  }
  room.drain();

  const [judge] = room.people;
  tell(judge, 'ends');
  const late = new YNotebook();
  const writes = updatesOf(late, () => send(judge.doc, late));
  for (const node of [
    ...room.nodes.filter(({ notebook }) => notebook),
    { notebook: late, kind: 'ydocs' },
  ]) {
    expect(sourcesOf(node)).toEqual(sourcesOf(judge));
    if (node.kind === 'ydocs') expect(strandedOf(node)).toEqual(strandedOf(judge));
  }
  expect(writes, 'updates of a replica that joins').toHaveLength(1);
  expect(validateNotebook(judge.notebook.toJSON()).issues).toEqual([]);
  const verdict = oracle.judge(judge);
  for (const each of [room, late, loader]) each.dispose();
  return verdict;
}
