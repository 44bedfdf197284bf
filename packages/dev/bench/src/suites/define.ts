// A defined type as its document grows, beside bare Yjs and Loro's movable list.
import assert from 'node:assert/strict';
import { defineDocumentType, sharedText } from '@ydocs/define';
import { LoroDoc, LoroMap, LoroText } from 'loro-crdt';
import * as Y from 'yjs';
import { z } from 'zod';
import { compare, heapOf, table, type Trial } from '../measure.js';

const SIZES = (process.env.ITEMS ?? '2000,20000,200000').split(',').map(Number);
const ROUNDS = Number(process.env.ROUNDS ?? 3);
const EDITS = 500;
/** Loro's time to fill a list grows with about the square of its length. */
const MAX_LORO = 20_000;

const task = z.object({ id: z.string(), title: sharedText(), rank: z.number() });
const type = defineDocumentType({
  name: 'board',
  version: 1,
  extensions: ['.board'],
  schema: z.object({ tasks: z.array(task) }),
});
type Task = z.infer<typeof task>;

/** The same list of tasks in one library. */
interface List {
  load(tasks: Task[]): void;
  receive(update: Uint8Array): void;
  state(): Uint8Array;
  /** Hears of each change, with the update that peers get. */
  watch(listener: (update: Uint8Array) => void): void;
  count(): number;
  setRank(index: number, rank: number): void;
  type(index: number): void;
  insert(index: number, task: Task): void;
  move(from: number, to: number): void;
}

function onYjs(doc: Y.Doc): Pick<List, 'receive' | 'state' | 'watch' | 'count'> {
  return {
    receive: (update) => Y.applyUpdate(doc, update),
    state: () => Y.encodeStateAsUpdate(doc),
    watch: (listener) => doc.on('update', listener),
    count: () => doc.getArray('content/tasks').length,
  };
}

const lists = {
  ydocs(): List {
    const board = type.create();
    return {
      ...onYjs(board.ydoc),
      load: (tasks) => board.initialize({ tasks }),
      setRank: (index, rank) => board.set(['tasks', index, 'rank'], rank),
      type: (index) => board.updateText(['tasks', index, 'title'], 0, 0, 'x'),
      insert: (index, added) => board.insert(['tasks'], index, added),
      move: (from, to) => board.move(['tasks', from], ['tasks', to]),
    };
  },
  yjs(): List {
    const doc = new Y.Doc();
    const list = doc.getArray<Y.Map<unknown>>('content/tasks');
    const mapOf = (added: Task): Y.Map<unknown> =>
      new Y.Map(Object.entries({ ...added, title: new Y.Text(added.title) }));
    return {
      ...onYjs(doc),
      load: (tasks) => list.push(tasks.map(mapOf)),
      setRank: (index, rank) => list.get(index).set('rank', rank),
      type: (index) => (list.get(index).get('title') as Y.Text).insert(0, 'x'),
      insert: (index, added) => list.insert(index, [mapOf(added)]),
      move: (from, to) =>
        doc.transact(() => {
          const copy = mapOf(list.get(from).toJSON() as Task);
          list.delete(from);
          list.insert(to, [copy]);
        }),
    };
  },
  loro(): List {
    const doc = new LoroDoc();
    const list = doc.getMovableList('tasks');
    const add = (index: number, { id, title, rank }: Task): void => {
      const map = list.insertContainer(index, new LoroMap());
      map.set('id', id);
      map.set('rank', rank);
      map.setContainer('title', new LoroText()).insert(0, title);
    };
    const edit = (change: () => void): void => {
      change();
      doc.commit();
    };
    const at = (index: number): LoroMap => list.get(index) as LoroMap;
    return {
      load: (tasks) => edit(() => tasks.forEach((added, i) => add(i, added))),
      receive: (update) => doc.import(update),
      state: () => doc.export({ mode: 'snapshot' }),
      watch: (listener) => doc.subscribeLocalUpdates(listener),
      count: () => list.length,
      setRank: (index, rank) => edit(() => at(index).set('rank', rank)),
      type: (index) => edit(() => (at(index).get('title') as LoroText).insert(0, 'x')),
      insert: (index, added) => edit(() => add(index, added)),
      move: (from, to) => edit(() => list.move(from, to)),
    };
  },
};
type Name = keyof typeof lists;
const names = Object.keys(lists) as Name[];

const tasksOf = (size: number): Task[] =>
  Array.from({ length: size }, (_, i) => ({ id: `${i}`, title: `Task ${i}`, rank: 0 }));

const edits: Record<string, (list: List, index: number, step: number) => void> = {
  'Set a field': (list, index, step) => list.setRank(index, step + 1),
  'Type a character': (list, index) => list.type(index),
  'Insert an item': (list, index, step) =>
    list.insert(index, { id: `n${step}`, title: 'New', rank: 0 }),
  'Move an item': (list, index, step) => list.move(index, (index * 31 + step + 1) % list.count()),
};

function each<T>(size: number, make: (name: Name) => T): Record<Name, T> {
  const taking = names.filter((name) => name !== 'loro' || size <= MAX_LORO);
  return Object.fromEntries(taking.map((name) => [name, make(name)])) as Record<Name, T>;
}

function loaded(name: Name, size: number): List {
  const list = lists[name]();
  list.load(tasksOf(size));
  return list;
}

async function wholeDocuments(): Promise<void> {
  const row = table(
    'Work',
    'Items',
    'ydocs ms',
    'Yjs ms',
    'Loro ms',
    'Of bare Yjs',
    'Heap MB: ydocs, Yjs',
  );
  for (const size of SIZES) {
    const states = each(size, (name) => loaded(name, size).state());
    const works: Record<string, (list: List, name: Name) => void> = {
      Opening: (list) => list.load(tasksOf(size)),
      Joining: (list, name) => list.receive(states[name]),
    };
    for (const [work, run] of Object.entries(works)) {
      const trials = each(size, (name) => (): Trial => {
        const list = lists[name]();
        return { run: () => run(list, name), check: () => assert.equal(list.count(), size) };
      });
      const { ydocs, yjs, loro } = await compare(trials, ROUNDS);
      const heaps =
        work === 'Joining' ? [await heapOf(trials.ydocs), await heapOf(trials.yjs)] : [];
      row(
        work,
        size,
        ydocs.ms,
        yjs.ms,
        loro?.ms ?? '-',
        ydocs.ms / yjs.ms,
        heaps.map((mb) => mb.toFixed(1)).join(', '),
      );
    }
  }
}

async function saving(): Promise<void> {
  const row = table(
    'Items',
    '`JSON.stringify` ms',
    '`getSource`',
    '`write`',
    '`write` with `like`, one edit',
  );
  for (const size of SIZES) {
    const board = type.create();
    board.initialize({ tasks: tasksOf(size) });
    const like = type.write(board.getSource());
    board.set(['tasks', size >> 1, 'rank'], 1);
    const content = board.getSource();
    const works = {
      stringify: () => JSON.stringify(content, null, 2),
      read: () => board.getSource(),
      write: () => type.write(content),
      patch: () => type.write(content, { like }),
    };
    const trials = Object.entries(works).map(([name, run]) => [name, (): Trial => ({ run })]);
    const { stringify, read, write, patch } = await compare<string>(
      Object.fromEntries(trials),
      ROUNDS,
    );
    row(
      size,
      stringify.ms,
      ...[read, write, patch].map(({ ms }) => `${(ms / stringify.ms).toFixed(1)}x`),
    );
  }
}

/** Microseconds for each edit, made here and received by a peer. Each round goes on with the same two lists. */
async function editing(name: Name, size: number): Promise<Map<string, number>> {
  const author = loaded(name, size);
  const peer = lists[name]();
  peer.receive(author.state());
  const updates: Uint8Array[] = [];
  author.watch((update) => updates.push(update));
  const times = new Map<string, number>();
  let step = 0;
  for (const [work, edit] of Object.entries(edits)) {
    const make = (): void => {
      for (const end = step + EDITS; step < end; step++) edit(author, (step * 7919) % size, step);
    };
    const receive = (): void => updates.splice(0).forEach((update) => peer.receive(update));
    const check = (): void => assert.equal(peer.count(), author.count());
    const local = (): Trial => ({ run: make, dispose: receive });
    const remote = (): Trial => {
      make();
      return { run: receive, check };
    };
    const results = await compare({ local, remote }, ROUNDS);
    times.set(work, (results.local.ms * 1000) / EDITS);
    times.set(`${work}, from a peer`, (results.remote.ms * 1000) / EDITS);
  }
  return times;
}

async function singleEdits(): Promise<void> {
  const ours: Map<string, number>[] = [];
  for (const size of SIZES) ours.push(await editing('ydocs', size));
  const largest = SIZES.at(-1)!;
  const loroSize = Math.min(largest, MAX_LORO);
  const peers = [await editing('yjs', largest), await editing('loro', loroSize)];
  const row = table(
    'Edit, µs',
    ...SIZES.map((size) => `${size} items`),
    'Largest / smallest',
    `Yjs, ${largest}`,
    `Loro, ${loroSize}`,
  );
  for (const work of ours[0].keys()) {
    const times = ours.map((all) => all.get(work)!);
    row(work, ...times, times.at(-1)! / times[0], ...peers.map((all) => all.get(work)!));
  }
}

export default async function run(): Promise<void> {
  for (const part of [wholeDocuments, saving, singleEdits]) {
    await part();
    console.log();
  }
}
